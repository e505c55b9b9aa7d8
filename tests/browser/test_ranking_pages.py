"""The ranking's limits and links, as a student uses them."""

import pytest
from playwright.sync_api import expect

pytestmark = pytest.mark.slow


def test_a_velocity_limit_is_typed_and_said_to_bind(visit):
    student = visit("what_pays_oil_cooler")
    student.unfold("Velocity limits")
    student.type("Water velocity: from, m/s", "1,3")
    student.expect_query(**{"from.water_velocity": "1.3"})
    expect(student.main).to_contain_text("sits on a limit (water velocity 1.3 m/s)")
    student.type("Water velocity: to, m/s", "1")
    expect(student.main).to_contain_text("the lower limit, 1.3 m/s, is above the upper one")


def test_a_whole_cooler_becomes_the_case(visit):
    student = visit("what_pays_oil_cooler")
    row = student.main.get_by_role("table").first.get_by_role("row", name="Corrugated tube")
    area = row.get_by_role("cell").nth(-2).inner_text()
    student.page.get_by_role("link", name="Use: corrugated tube").click()
    student.expect_query(insert="corrugated")
    expect(student.figures.first).to_contain_text(f"{area} m²")
    expect(student.main).to_contain_text("Corrugated tube (you have it)")
