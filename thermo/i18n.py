"""Gettext hooks. Text is marked where it is written and translated where it is shown."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from gettext import NullTranslations

_ENGLISH = NullTranslations()
# One server thread per visitor: the language must not be a process-wide setting.
_active: ContextVar[NullTranslations] = ContextVar("translations", default=_ENGLISH)
_decimal_mark: ContextVar[str] = ContextVar("decimal_mark", default=".")


class Text(str):
    """English text that has a translation, unlike a name or what a user typed."""

    __slots__ = ()


def N_(message: str) -> Text:
    """Mark text for translation without translating it yet."""
    return Text(message)


def _(message: str) -> str:
    """Translate text into the active language."""
    return str(_active.get().gettext(message)) if message else ""


def decimal_mark() -> str:
    return _decimal_mark.get()


@contextmanager
def translated(translations: NullTranslations, mark: str = ".") -> Iterator[None]:
    """Show all text inside the block in another language, and numbers with its decimal mark."""
    tokens = _active.set(translations), _decimal_mark.set(mark)
    try:
        yield
    finally:
        _active.reset(tokens[0])
        _decimal_mark.reset(tokens[1])
