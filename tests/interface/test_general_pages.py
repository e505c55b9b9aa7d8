"""The pages that serve any model, and `hxlab sweep`."""

import csv
import io

import plotly.graph_objects as go
import pytest

import thermo
from hxlab.cases import Case
from hxlab.charts.files import chart_file
from hxlab.charts.screen import plotly_figure
from hxlab.cli import main
from hxlab.links import read_link
from hxlab.views import STUDIES
from hxlab.views.general import bounds
from thermo.surfaces.library import PUBLISHED

GENERAL = [route for route, study in STUDIES.items() if study.model is None]


def read(route, query):
    return read_link(None, STUDIES[route].options_for, {k: str(v) for k, v in query.items()})


def view_of(route, query):
    link, problems = read(route, query)
    assert not problems
    assert read(route, link.query()) == (link, [])
    return STUDIES[route].build(link)


@pytest.mark.parametrize(
    "model",
    [pytest.param(m, marks=pytest.mark.slow) if m == "rig" else m for m in thermo.MODELS],
)
@pytest.mark.parametrize("route", GENERAL)
def test_every_model_is_served(route, model):
    view = view_of(route, {"model": model})
    assert view.answer.endswith(".")
    assert "–" not in view.answer
    assert all(go.Figure(plotly_figure(chart)).data for chart in view.charts)
    case = Case.start(model)
    assert {name.partition(".")[0] for name in STUDIES[route].options_for(case)}.isdisjoint(
        case.model.inputs
    )


@pytest.mark.parametrize(
    ("route", "query"),
    [
        ("explorer", {"points": 1e9}),
        ("explorer", {"map_points": 501}),
        ("sensitivity", {"samples": 1e9}),
        ("sensitivity", {"sobol_rows": 2**16}),
    ],
)
def test_a_link_cannot_get_round_a_limit(route, query):
    link, [problem] = read(route, query)
    assert "must be at most" in problem
    assert link.options == {}


def test_a_link_keeps_its_options_while_its_case_is_nonsense_or_its_model_unknown():
    link, problems = read("explorer", {"tube_id": 0.5, "x": "oil_in", "model": "teapot"})
    assert (link.case.changes, link.options) == ({"tube_id": 0.5}, {"x": "oil_in"})
    assert ["teapot" in problem for problem in problems] == [True]


def test_a_goal_becomes_the_case_or_is_said_to_be_out_of_reach():
    [action] = view_of("explorer", {"target.area": 58}).listings[0].actions
    assert view_of(action.route, action.query).result.area == pytest.approx(58)
    assert view_of("explorer", {"target.area": 50}).answer.startswith(
        "No value in this range gives 50 m²"
    )
    twice = {"model": "exchanger", "output": "capacity_ratio", "target.capacity_ratio": 0.9}
    assert "is reached at 2 values" in view_of("explorer", twice).answer


def test_a_family_by_a_choice_has_a_curve_for_each_option():
    curves = view_of("explorer", {"by": "insert"}).charts[0].panels[0].curves
    assert len({curve.colour for curve in curves}) == 1 + len(PUBLISHED)
    assert [curve.name for curve in curves[:3]] == [
        "Nothing: a plain tube",
        "A twisted tape",
        "Spiral corrugations",
    ]
    assert curves[1].y[60] < curves[0].y[60]


@pytest.mark.parametrize("scale", ["linear", "log"])
def test_a_map_marks_its_infeasible_and_doubtful_regions(scale):
    query = {"x": "cooling_ratio", "from.cooling_ratio": 0.1, "by": "water_velocity", "show": "map"}
    view = view_of("explorer", query | dict.fromkeys(("x_scale", "by_scale", "y_scale"), scale))
    [chart] = view.charts
    assert (chart.values[:, 0] != chart.values[:, 0]).all()
    assert chart.doubtful[0, -1] and not chart.doubtful[-1, -1]
    assert any("infeasible, such as: Temperature cross" in note.text for note in view.notes)
    assert go.Figure(plotly_figure(chart)).data[0].type == "contour"
    assert chart_file(chart, "png").startswith(b"\x89PNG")


def test_a_link_reproduces_the_samples_and_shows_the_infeasible_ones():
    query = {"seed": 7, "plus_minus.water_in": 12}
    first, again, other = (view_of("sensitivity", query | more) for more in ({}, {}, {"seed": 8}))
    assert first.tables[0].csv() == again.tables[0].csv() != other.tables[0].csv()
    assert first.figures == again.figures
    assert first.figures[-1].value != "0"
    assert "infeasible" in first.notes[0].text


def test_a_point_on_the_front_becomes_the_case_and_keeps_the_limit():
    view = view_of("optimum", {"limit_1": "pump_power", "most.pump_power": 900})
    listing = view.listings[0]
    for action, area in zip(listing.actions, listing.table.columns["Area, m²"], strict=True):
        result = view_of(action.route, action.query).result
        assert result.area == pytest.approx(area, rel=1e-4)
        assert result.pump_power <= 900.01


@pytest.mark.parametrize("query", [{}, {"oil_passes": 12}, {"vary_2": "cooling_ratio"}])
def test_the_optimum_offers_coolers_with_whole_passes(query):
    listing = view_of("optimum", query).listings[1]
    columns = listing.table.columns
    for row, action in enumerate(listing.actions):
        case = read(action.route, action.query)[0].case
        built = case.solve(oil_passes=None)
        assert (built.water_passes, built.oil_passes, built.area, built.pump_power / 1000) == (
            pytest.approx(
                [
                    columns[h][row]
                    for h in ("Water passes", "Oil passes", "Area, m²", "Pump power, kW")
                ],
                rel=1e-3,
            )
        )
    assert columns["Point"] == ["Picked on the front", "Least yearly cost"]


def test_whole_passes_keep_a_limit_if_they_can_and_say_so_if_not():
    kept = view_of("optimum", {"limit_1": "pump_power", "most.pump_power": 900})
    assert max(kept.listings[1].table.columns["Pump power, kW"]) <= 0.9
    assert any(note.text.startswith("With whole passes (") for note in kept.notes)
    between = view_of("optimum", {"from.water_velocity": 0.85, "to.water_velocity": 1.1})
    assert "outside your bounds" in between.listings[1].lead
    assert not any("whole passes" in note.text for note in between.notes)


def test_impossible_limits_are_said_to_be_so():
    assert view_of("optimum", {"limit_1": "area", "most.area": 1}).answer.startswith(
        "No point is allowed"
    )


def test_sweep_writes_every_point_with_its_flag(capsys):
    assert (
        main(
            [
                "sweep",
                "oil-cooler",
                "--vary",
                "cooling_ratio=0,1:1,6:2",
                "water_velocity=0.1:10:3:log",
                "--outputs",
                "area",
            ]
        )
        == 0
    )
    rows = list(csv.DictReader(io.StringIO(capsys.readouterr().out)))
    assert [row["water_velocity"] for row in rows] == ["0.1", "1", "10"] * 2
    assert (rows[0]["area"], rows[0]["flags"], rows[4]["flags"]) == ("", "temperature-cross", "")
    assert "water-not-turbulent" in rows[3]["flags"]
    assert float(rows[4]["area"]) == pytest.approx(
        thermo.solve("oil-cooler", water_velocity=1).area
    )


def test_sweep_seeks_a_goal(capsys):
    command = [
        "sweep",
        "oil-cooler",
        "--vary",
        "water_velocity=0.4:3:50",
        "--outputs",
        "area",
        "--seek",
    ]
    assert main([*command, "area=58"]) == 0
    [row] = csv.DictReader(io.StringIO(capsys.readouterr().out))
    assert thermo.solve(
        "oil-cooler", water_velocity=float(row["water_velocity"])
    ).area == pytest.approx(58)
    assert main([*command, "area=5"]) == 2
    assert "No value in this range" in capsys.readouterr().err


def test_sweep_takes_a_family_of_choices(capsys):
    assert (
        main(
            [
                "sweep",
                "oil-cooler",
                "--vary",
                "oil_in=54:56:2",
                "arrangement=counterflow,parallel",
                "--outputs",
                "correction_factor",
            ]
        )
        == 0
    )
    rows = list(csv.DictReader(io.StringIO(capsys.readouterr().out)))
    assert [(row["arrangement"], float(row["correction_factor"]) < 1) for row in rows] == [
        ("counterflow", False)
    ] * 2 + [("parallel", True)] * 2


@pytest.mark.parametrize(
    ("arguments", "told"),
    [
        (["--vary", "oil_in=50:60:1e9"], "the limit is"),
        (["--vary", "oil_in=50:60"], "START:STOP:COUNT"),
        (["--vary", "oil_inn=50:60:3"], "Did you mean oil_in"),
        (["--vary", "oil_flow=0:1:3"], "must be above 0"),
        (["--vary", "water_in=0:30:3:log"], "logarithmic"),
        (["--vary", "arrangement=sideways"], "is not an option"),
        (["--vary", "oil_in=50:60:3", "--outputs", "aera"], "Did you mean area"),
        (["--vary", "oil_in=50:60:3", "water_in=5:9:3", "--seek", "area=50"], "one input"),
    ],
)
def test_a_bad_sweep_is_refused_and_leaves_the_file_alone(arguments, told, capsys, tmp_path):
    file = tmp_path / "out.csv"
    assert main(["sweep", "oil-cooler", *arguments, "-o", str(file)]) == 2
    assert told in capsys.readouterr().err
    assert not file.exists()


def test_the_shell_is_varied_from_a_workable_gap():
    subject = Case.start("double-pipe", "water-water").subject()
    low, high = bounds(subject, "shell_id", {"from.shell_id": None, "to.shell_id": None})
    assert subject.values["tube_od"] + 0.004 < low < subject.values["shell_id"] < high
