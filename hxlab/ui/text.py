"""Text that must stay text in Streamlit's Markdown."""

import re

_QUOTED = re.compile("“(.*?)”")
_MARKUP = re.compile(r"([!-/:-@\[-`{-~])")


def plain(text: str) -> str:
    """Markdown that shows exactly this. What a user gave, in curly quotes, becomes code.

    Escaping is not enough there: an escaped address would still be turned into a link.
    """
    parts = _QUOTED.split(text)
    parts[::2] = [_MARKUP.sub(r"\\\1", part) for part in parts[::2]]
    parts[1::2] = ["` {} `".format(part.replace("`", "'")) for part in parts[1::2]]
    return "".join(parts)
