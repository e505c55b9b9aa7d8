"""`hxlab report -o demo.html`, the sliders' stops, and the figures' changes."""

import json
import re

import pytest

from hxlab.cases import Case
from hxlab.cli import main
from hxlab.links import Link
from hxlab.live.figures import change
from hxlab.live.sliders import main_sliders
from hxlab.reports import demo
from hxlab.views import STUDIES
from hxlab.views.base import Figure
from thermo import units


def written(tmp_path, *arguments):
    file = tmp_path / "demo.html"
    assert not main(["report", *arguments, "-o", str(file)])
    text = file.read_text(encoding="utf-8")
    return file.stat().st_size, json.loads(re.search('id="frames"[^>]*>(.*?)</script>', text)[1])


@pytest.mark.slow
@pytest.mark.parametrize("study", [s for s in STUDIES.values() if s.live], ids=lambda s: s.route)
def test_every_live_page_makes_a_demo_under_8_mb(study, tmp_path):
    preset = ["--preset", study.preset] if study.preset else []
    model = study.model or "oil-cooler"
    size, data = written(tmp_path, model, *preset, "--page", study.route, "--language", "uk")
    assert size < 8e6
    assert 1 <= len(data["sliders"]) <= 3
    start = 0
    for slider in data["sliders"]:
        start = start * len(slider["stops"]) + slider["stops"].index(slider["value"])
    assert data["frames"][start]["figures"]


def test_any_numeric_input_can_be_a_slider_and_a_large_demo_gets_fewer_stops(tmp_path, monkeypatch):
    arguments = ("oil-cooler", "--slider", "water_fouling")
    size, fine = written(tmp_path, *arguments)
    assert [slider["name"] for slider in fine["sliders"]] == ["water_fouling"]
    monkeypatch.setattr(demo, "MOST_BYTES", size)
    smaller, coarse = written(tmp_path, *arguments)
    assert smaller < size
    assert 2 < len(coarse["frames"]) < len(fine["frames"])


@pytest.mark.parametrize(
    ("arguments", "told"),
    [
        (["--slider", "arrangement"], "has no slider in this case. Choose from: cooling_ratio"),
        (["--slider", "oil_inn"], "Did you mean oil_in?"),
        ([f"--slider={n}" for n in ("oil_in", "oil_out", "water_in", "oil_flow")], "up to three"),
        (["--page", "batch"], "set --page to: cooling_ratio, water_velocity"),
    ],
)
def test_a_demo_that_cannot_be_made_says_why(arguments, told, tmp_path, capsys):
    assert main(["report", "oil-cooler", *arguments, "-o", str(tmp_path / "demo.html")])
    assert told in capsys.readouterr().err
    assert list(tmp_path.iterdir()) == []


def test_a_demo_of_an_own_double_pipe_takes_a_page_that_has_sliders(tmp_path):
    _size, data = written(tmp_path, "double-pipe", "--preset", "water-water", "--slider", "hot_out")
    assert len(list(filter(None, data["frames"]))) > 10


def slider(name, **changes):
    study, link = (
        STUDIES["cooling_ratio"],
        Link(Case(Case.start("oil-cooler").model, "mb-63-90", changes)),
    )
    return next(s for s in main_sliders(study, link, study.build(link)) if s.name == name)


def test_stops_are_round_and_hold_the_cases_own_value():
    assert slider("cooling_ratio", cooling_ratio=1.63).stops(6) == [0.5, 1, 1.5, 1.63, 2, 2.5, 3]


def test_a_case_far_from_the_usual_gets_a_span_around_itself():
    assert slider("oil_flow", oil_flow=2 / 3600).span == (0.5, 8)
    assert slider("oil_flow", oil_flow=12 / 3600).span == (3, 48)


@pytest.mark.parametrize(
    ("now", "before", "unit", "told"),
    [
        (0.9, 0.87, units.PERCENT, "+3 points"),
        (-2, 4, units.AREA, "was 4 m²"),
        (3, 0, units.AREA, "was 0 m²"),
        (3, float("nan"), units.AREA, "was –"),
        (56.231, 56.232, units.AREA, "same"),
    ],
)
def test_a_change_is_never_a_meaningless_percentage(now, before, unit, told):
    assert change(Figure.of("", now, unit), Figure.of("", before, unit)) == told
