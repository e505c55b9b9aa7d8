"""Numbers as people type them."""

import math
import re

from thermo.i18n import decimal_mark

_SPACES = str.maketrans(dict.fromkeys("\u00a0\u2007\u2009\u202f", " "))
# Minus signs and superscripts from Word, and the Cyrillic letter that looks like e.
_LOOKALIKES = str.maketrans("−–⁻⁺⁰¹²³⁴⁵⁶⁷⁸⁹е", "---+0123456789e")
_SUPERSCRIPT = re.compile("(?=[⁻⁺⁰¹²³⁴⁵⁶⁷⁸⁹])")
_NUMBER = re.compile(
    r"(?P<sign>[+-]?) ?"
    r"(?P<digits>(?:\d{1,3}(?: \d{3})+|\d+)(?:[.,]\d*)?|[.,]\d+)"
    r"(?:(?:e| ?[·⋅×*x] ?10\^)(?P<power>[+-]?\d{1,3}))?",
    re.ASCII,
)
_LIKE_THOUSANDS = re.compile(r"[+-]?[1-9]\d{0,2},\d{3}")
_UNIT_START = re.compile(r'[^\W\d_]|[°˚℃℉%‰"″”]|(?<= )1(?=/|0[\^⁻])')
_LONGEST_NUMBER = 40
_IN_A_FIGURE = re.compile(r" (?=%)|(?<=\d) (?=\d{3})")
_INFINITY = ("inf", "infinity", "∞")


def parse_number(text: str) -> float | None:
    """The number, or None. A comma is always a decimal mark, and spaces group thousands.

    >>> [parse_number(text) for text in ("1,6", "1.6", "1e-4", "1 000", "4·10⁻⁴", "1 6")]
    [1.6, 1.6, 0.0001, 1000.0, 0.0004, None]
    """
    cleaned = _SUPERSCRIPT.sub("^", text.translate(_SPACES).strip().lower(), count=1)
    if cleaned in _INFINITY:
        return math.inf
    parts = _NUMBER.fullmatch(cleaned.translate(_LOOKALIKES))
    if not parts:
        return None
    digits = parts["digits"].replace(" ", "").replace(",", ".")
    return float(f"{parts['sign']}{digits}e{parts['power'] or 0}")


def split_unit(text: str) -> tuple[str, str] | None:
    """A number and the words after it; None for a plain number, and for what has no number.

    >>> [split_unit(text) for text in ("1,5 кгс/см²", "1e5Pa", "1e5", "hot")]
    [('1,5', 'кгс/см²'), ('1e5', 'Pa'), None, None]
    """
    if parse_number(text) is not None:
        return None
    text = text.translate(_SPACES).strip()
    for start in reversed(list(_UNIT_START.finditer(text, 1, _LONGEST_NUMBER))):
        digits = text[: start.start()].rstrip()
        if parse_number(digits) not in (None, math.inf):
            return digits, text[start.start() :]
    return None


def could_mean_thousands(text: str) -> bool:
    """Whether an English writer may have meant this comma as a thousands separator."""
    return bool(_LIKE_THOUSANDS.fullmatch(text.strip()))


def field_text(value: float, digits: int = 12) -> str:
    """`number_text` with the decimal mark of the active language."""
    return number_text(value, digits).replace(".", decimal_mark())


def number_text(value: float, digits: int = 12) -> str:
    """A number for a field, a link or a file, without the noise of a unit conversion.

    >>> number_text(79.2 / 3600), number_text(2.1e-5), number_text(1e12)
    ('0.022', '2.1e-05', '1e12')
    """
    return f"{value:.{digits}g}".replace("e+", "e")


def unbroken(text: str) -> str:
    """With no-break spaces inside its figures, so that a line does not end in one.

    >>> unbroken("16 % at Re 11 587").split(" ")
    ['16\\xa0%', 'at', 'Re', '11\\xa0587']
    """
    return _IN_A_FIGURE.sub("\u00a0", text)
