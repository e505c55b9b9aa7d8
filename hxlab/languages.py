"""The languages of the interface. A catalogue is compiled in memory when it is first used."""

import io
import tomllib
from contextlib import AbstractContextManager
from functools import cache
from gettext import GNUTranslations, NullTranslations
from pathlib import Path

from thermo.i18n import translated

LOCALES = Path(__file__).parent / "locales"
# Each in its own language, so that a visitor who cannot read the page can still find theirs.
LANGUAGES = {"en": "English", "uk": "Українська"}
_DECIMAL_MARKS = {"en": ".", "uk": ","}


@cache
def translations(language: str) -> NullTranslations:
    if language == "en":
        return NullTranslations()
    from babel.messages import mofile, pofile

    compiled = io.BytesIO()
    with (LOCALES / f"{language}.po").open("rb") as file:
        mofile.write_mo(compiled, pofile.read_po(file))
    compiled.seek(0)
    return GNUTranslations(compiled)


def in_language(language: str) -> AbstractContextManager[None]:
    return translated(translations(language), _DECIMAL_MARKS[language])


def preferred(locale: str | None) -> str:
    """
    >>> preferred("uk-UA"), preferred("de"), preferred(None)
    ('uk', 'en', 'en')
    """
    language = (locale or "").lower().partition("-")[0]
    return language if language in LANGUAGES else "en"


def in_every_language(text: str) -> list[str]:
    """With the translations that it once had."""
    present = [translations(language).gettext(text) for language in LANGUAGES] if text else []
    return present + _former_labels().get(text, [])


@cache
def _former_labels() -> dict[str, list[str]]:
    return tomllib.loads((LOCALES / "former_labels.toml").read_text(encoding="utf-8"))
