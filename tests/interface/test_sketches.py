"""A sketch shows the case that was solved, and is safe to put inside a page."""

from dataclasses import replace
from xml.etree import ElementTree

import pytest

import thermo
from hxlab.languages import in_language
from hxlab.sketches import sketch_of

SKETCHED = ("oil-cooler", "oil-cooler-design", "double-pipe")
PRESETS = [(model, preset) for model in SKETCHED for preset in thermo.get_model(model).presets]


def sketch(model, preset=None, **inputs):
    return sketch_of(thermo.solve(model, preset, **inputs))


def texts(picture):
    """Each text with its x."""
    return {t.text: float(t.get("x")) for t in ElementTree.fromstring(picture.svg()).iter("text")}


@pytest.mark.parametrize(("model", "preset"), PRESETS)
def test_every_preset_has_a_small_self_contained_picture(model, preset):
    picture = sketch(model, preset)
    root = ElementTree.fromstring(picture.svg())
    assert root.attrib == {"viewBox": "0 0 250 112", "role": "img", "aria-label": picture.title}
    assert {element.tag for element in root.iter()} == {"svg", "g", "path", "text"}
    assert not any({"id", "href", "style"} & set(element.attrib) for element in root.iter())
    assert len(picture.svg()) < 3500
    labels = [text.text for text in root.iter("text")]
    assert sum(label.endswith(" °C") for label in labels) == 4
    assert sum(label.endswith("/h") for label in labels) == 2


def test_there_is_none_of_another_model_an_impossible_case_or_a_sweep():
    assert sketch("spiral") is None
    assert sketch("oil-cooler", cooling_ratio=0.05) is None
    assert sketch("oil-cooler", cooling_ratio=[1, 2]) is None


def test_the_numbers_are_those_of_the_case_in_its_language():
    assert sketch("oil-cooler").title.endswith(
        "Oil: 79.2 m³/h, from 55 °C to 44.5 °C. Water: 127 m³/h, from 33 °C to 35.7 °C."
    )
    with in_language("uk"):
        assert {"Вода 158 м³/год", "44,5 °C"} < set(texts(sketch("oil-cooler", cooling_ratio=2)))


def test_a_rated_cooler_shows_the_outlet_that_it_reaches():
    result = thermo.solve("oil-cooler", find="outlets", installed_area=200)
    assert result.oil_out < 44
    assert sketch_of(result).shell.outlet == f"{round(result.oil_out, 1):g} °C"


@pytest.mark.parametrize(("model", "inlet"), [("oil-cooler", "33 °C"), ("double-pipe", "20 °C")])
def test_the_streams_enter_at_the_same_end_only_in_parallel_flow(model, inlet):
    cooler = {"cold_out": 40} if model == "double-pipe" else {}
    assert texts(sketch(model, arrangement="parallel", **cooler))[inlet] < 125
    assert texts(sketch(model, arrangement="counterflow", **cooler))[inlet] > 125


@pytest.mark.parametrize("passes", range(1, 7))
def test_water_leaves_where_it_entered_after_an_even_number_of_passes(passes):
    art = sketch("oil-cooler-design", water_passes=passes).art
    assert (art.inlet.on_left == art.outlet.on_left) == (passes % 2 == 0)


def test_the_tube_holds_the_stream_that_was_put_there_with_its_flow_as_given():
    assert sketch("double-pipe", "water-water").tubes == ("Hot", "1.5 m³/h", "90 °C", "60 °C")
    assert sketch("double-pipe", "dryer-air").tubes == ("Cold", "50 kg/h", "20 °C", "70 °C")


def test_vapour_given_by_its_quality_enters_at_saturation():
    vapour = sketch("double-pipe", "steam-condenser", hot_in_quality=1).shell
    assert vapour == ("Vapour", "80 kg/h", "111.3 °C", "90 °C")


def test_each_kind_of_apparatus_has_its_own_picture():
    boiling = {"cold_fluid": {"latent_heat": 1e6}, "alpha_cold": 3000, "cold_volume_flow": None}
    pictures = [
        sketch("oil-cooler"),
        sketch("oil-cooler", "m-540"),
        sketch("oil-cooler", finning_ratio=2),
        sketch("oil-cooler", arrangement="counterflow", oil_side="along"),
        sketch("oil-cooler", arrangement="shell-1-2n"),
        sketch("double-pipe", "dryer-air"),
        sketch("double-pipe", "fuel-oil-steam"),
        sketch("double-pipe", "diesel-flue-gas"),
        sketch("double-pipe", "diesel-flue-gas", inner_fins=0),
        sketch("double-pipe", "water-water"),
        sketch("double-pipe", "water-water", insert="twisted-tape"),
        sketch("double-pipe", "water-water", insert="corrugated"),
        sketch("double-pipe", "water-water", **boiling),
    ]
    assert len({picture.art for picture in pictures}) == len(pictures)


def test_a_change_of_numbers_reuses_the_art():
    assert sketch("oil-cooler").art is sketch("oil-cooler", cooling_ratio=2).art
    assert sketch("double-pipe").art is sketch("double-pipe", hot_in=140).art


def test_text_stays_text_and_a_long_one_is_fitted_into_the_picture():
    words = '<b>"oil" & a very long name</b>'
    plain = sketch("oil-cooler")
    picture = replace(plain, title=words, shell=plain.shell._replace(name=words))
    root = ElementTree.fromstring(picture.svg())
    label = next(text for text in root.iter("text") if text.text.startswith(words))
    assert root.get("aria-label") == words
    assert float(label.get("x")) + float(label.get("textLength")) <= 250
