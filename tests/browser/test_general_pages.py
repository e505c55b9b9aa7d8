import pytest
from playwright.sync_api import expect

pytestmark = pytest.mark.slow


def test_the_explorer_starts_from_the_visitors_case_and_changes_model(visit):
    student = visit("double_pipe?cold_in=17")
    student.page.get_by_role("button", name="All pages").click()
    student.page.get_by_role("link", name="Explorer").click()
    student.expect_query(model="double-pipe", cold_in="17")
    student.choose("Model", "Turbine oil cooler")
    student.expect_query(model="oil-cooler", preset="mb-63-90")
    student.type("Goal seek: Area, m²", "58")
    student.page.get_by_role("link", name="Use 1.078 m/s").click()
    expect(student.values.first).to_have_text("58 m²")
    student.choose("And by", "Oil velocity")
    student.choose("Show as", "A map")
    expect(student.main.locator(".contour").first).to_be_attached()
    student.expect_query(show="map")
    expect(visit(student.page.url).main.locator(".contour").first).to_be_attached()


def test_long_work_shows_its_progress(visit):
    student = visit("sensitivity?model=double-pipe&method=mean")
    student.unfold("Sampling")
    student.type("Monte Carlo samples", "300 000")
    expect(student.main.get_by_role("progressbar")).to_be_visible()
    expect(student.main).to_contain_text("of 300 000")
    expect(student.main.get_by_role("progressbar")).to_have_count(0)
