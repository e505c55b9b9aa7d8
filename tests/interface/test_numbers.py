import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from hxlab.numbers import could_mean_thousands, number_text, parse_number
from thermo.messages import format_number


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("1,6", 1.6),
        ("1.6", 1.6),
        ("0,05", 0.05),
        ("1e-4", 1e-4),
        ("2,5E+3", 2500),
        ("1е-4", 1e-4),  # With the Cyrillic letter.
        ("1 000", 1000),
        ("1\u00a0000,5", 1000.5),
        ("12\u202f345\u202f678", 12_345_678),
        ("  7. ", 7),
        (",5", 0.5),
        ("−5", -5),
        ("4·10⁻⁴", 4e-4),
        ("4*10^-4", 4e-4),
        ("1,250", 1.25),
        ("∞", math.inf),
    ],
)
def test_numbers_as_people_type_them(text, value):
    assert parse_number(text) == value


@pytest.mark.parametrize(
    "text",
    [
        "",
        "abc",
        "nan",
        "NaN",
        "1,000.5",
        "1.000,5",
        "1,2,3",
        "1 6",
        "1_000",
        "1e",
        "5 kg",
        "10²",
        "2**3",
        "٣",
    ],
)
def test_anything_unclear_is_not_guessed(text):
    assert parse_number(text) is None


def test_only_a_comma_before_three_digits_could_mean_thousands():
    assert [could_mean_thousands(t) for t in ("1,000", "0,022", "1,6", "1.000")] == [
        True,
        False,
        False,
        False,
    ]


@given(st.floats(-1e15, 1e15).filter(lambda x: x == 0 or abs(x) > 1e-15))
def test_what_is_written_reads_back(value):
    assert parse_number(number_text(value)) == pytest.approx(value, rel=1e-11)
    assert parse_number(format_number(value)) == pytest.approx(value, rel=5.1e-4)
