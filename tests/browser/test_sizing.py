"""The homework on the page "Size a double pipe"."""

import pytest
from playwright.sync_api import expect

pytestmark = pytest.mark.slow


def test_the_homework_takes_only_typing_its_numbers(visit):
    student = visit("size_double_pipe")
    for label, text in (
        ("Hot flow by volume, m³/h", "2"),
        ("Hot inlet, °C", "80"),
        ("Hot outlet, °C", "50"),
        ("Cold flow by volume, m³/h", "3,0"),
    ):
        student.type(label, text)
    expect(student.main).to_contain_text("to pass 67.8 kW. The cold stream leaves at 34.5 °C.")
    expect(student.main).to_contain_text("A twisted tape does not pay")
    expect(student.field("Cold outlet, °C")).to_have_value("34.48")

    student.choose("Unknown", "The cold flow")
    expect(student.field("Cold flow by volume, m³/h")).to_be_disabled()
    student.type("Cold outlet, °C", "25")
    expect(student.main).to_contain_text("The cold flow is 5.84 m³/h.")
    expect(visit(student.page.url).main).to_contain_text("The cold flow is 5.84 m³/h.")


def test_a_mistyped_number_loses_nothing_else(visit):
    student = visit("size_double_pipe?preset=water-water&hot_in=85")
    student.type("Tube bore, mm", "2o")
    expect(student.main).to_contain_text("is not a number")
    expect(student.field("Hot inlet, °C")).to_have_value("85")
    student.type("Tube bore, mm", "20")
    student.expect_query(hot_in="85", tube_id="0.02")
