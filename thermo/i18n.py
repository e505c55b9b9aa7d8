"""Gettext hooks. Text is marked where it is written and translated where it is shown."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from gettext import NullTranslations

_ENGLISH = NullTranslations()
# One server thread per visitor: the language must not be a process-wide setting.
_active: ContextVar[NullTranslations] = ContextVar("translations", default=_ENGLISH)


class Text(str):
    """English text that has a translation, unlike a name or what a user typed."""

    __slots__ = ()


def N_(message: str) -> Text:
    """Mark text for translation without translating it yet."""
    return Text(message)


def _(message: str) -> str:
    """Translate text into the active language."""
    return str(_active.get().gettext(message)) if message else ""


@contextmanager
def translated(translations: NullTranslations) -> Iterator[None]:
    """Show all text inside the block in another language."""
    token = _active.set(translations)
    try:
        yield
    finally:
        _active.reset(token)
