"""Finding a fluid in the list by typing."""

import re

import pytest
from playwright.sync_api import expect

pytestmark = pytest.mark.slow


@pytest.mark.parametrize(
    ("language", "field", "typed", "label", "name"),
    [
        ("en", "Fluid", "амі", "Ammonia", "Ammonia"),
        ("en", "Fluid", "повіт", "Air", "air"),
        ("uk", "Теплоносій", "seaw", "Морська вода", "MITSW-3.5%"),
        ("uk", "Теплоносій", "CH4", "Метан", "Methane"),
    ],
)
def test_part_of_a_name_in_either_language_finds_the_fluid(
    visit, language, field, typed, label, name
):
    student = visit(f"fluid_properties?lang={language}")
    box = student.page.get_by_role("combobox", name=field, exact=True)
    box.click()
    box.fill(typed)
    student.page.get_by_role("option", name=re.compile(f"^{label}")).first.click()
    student.expect_query(fluid=name)
    expect(box).to_have_value(label)


def test_a_concentration_that_is_not_listed_can_be_typed(visit):
    student = visit("fluid_properties")
    box = student.page.get_by_role("combobox", name="Fluid", exact=True)
    box.click()
    box.fill("етиленгліколь 32,5 %")
    box.press("Enter")
    student.expect_query(fluid="MEG-32.5%")
    expect(box).to_have_value("Ethylene glycol 32.5 %")


def test_enter_takes_the_one_fluid_that_starts_so(visit):
    student = visit("fluid_properties")
    box = student.page.get_by_role("combobox", name="Fluid", exact=True)
    box.click()
    box.fill("carbon dio")
    box.press("Enter")
    student.expect_query(fluid="CO2")
