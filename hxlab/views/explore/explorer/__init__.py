"""Any output against any input: curves, a map, and goal seek."""

from dataclasses import replace

from hxlab.links import Link
from hxlab.views import general
from hxlab.views.base import EXPLORE, Live, Study, Trial, View
from hxlab.views.explore.explorer import curves
from hxlab.views.explore.explorer.goal import with_goal
from hxlab.views.explore.explorer.maps import map_view
from hxlab.views.explore.explorer.settings import options
from thermo.i18n import N_, _
from thermo.messages import format_amount, format_number
from thermo.studies import progress
from thermo.studies.starting_points import main_variables

_SLIDERS = 3


def build(link: Link) -> View:
    solved = curves.solve(Trial(link))
    settings, view = solved.settings, curves.scene(solved)
    if settings.shows_map:
        with progress.stage(0.1, 1):
            view = replace(map_view(settings), figures=view.figures)
    else:
        tables = [curves.table(solved, chart.title) for chart in view.charts]
        view = replace(view, notes=curves.notes(solved), tables=tables)
    view = replace(view, sliders=_sliders(solved))
    if not view.figures:
        return replace(view, answer=_("No point of this range has a solution."))
    if (target := settings[f"target.{settings['output']}"]) is not None:
        return with_goal(link, view, settings, target)
    along = settings.subject.quantity(settings["x"])
    answer = _(
        "{output} lies between {low} and {high} as {input} goes from {start} to {end}."
    ).format(
        output=view.figures[0].label,
        low=view.figures[1].value,
        high=view.figures[2].value,
        input=general.in_sentence(along),
        start=format_number(along.unit.show(solved.x[0])),
        end=format_amount(solved.x[-1], along.unit),
    )
    return replace(view, answer=answer)


def _sliders(solved: curves.Solved) -> dict[str, tuple[float, float] | None]:
    """The chart's own inputs, and then those that matter most."""
    settings = solved.settings
    variables = main_variables(settings.subject)
    names = dict.fromkeys(n for n in (settings["x"], settings["by"], *variables) if n in variables)
    ends = float(solved.x[0]), float(solved.x[-1])
    return {name: ends if name == settings["x"] else None for name in list(names)[:_SLIDERS]}


STUDY = Study(
    route="explorer",
    group=EXPLORE,
    name=N_("Explorer"),
    question=N_("How does any result depend on any input?"),
    summary=N_("Curves, families and maps for your case of any model, with goal seek."),
    model=None,
    primary=(),
    options=options,
    build=build,
    live=Live(curves.solve, curves.scene),
    method=(
        N_(
            "**The study** starts from your case and changes only the chosen inputs. A point that "
            "makes no sense, such as a bore wider than its tube, counts as infeasible. The key "
            "figures and the goal seek belong to your case's own curve."
        ),
        N_(
            "**Goal seek** scans at least 400 points and refines each crossing, so it finds every "
            "root that is not closer than that to another. **Limits:** 10 000 points on a curve "
            "and 500 on a side of the map. *hxlab sweep* takes up to 20 million."
        ),
    ),
)
