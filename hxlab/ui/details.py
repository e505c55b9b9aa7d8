"""The tabs under the charts. Only the open one is drawn."""

import math
from collections.abc import Callable
from functools import partial
from itertools import groupby
from typing import Any

import streamlit as st

from hxlab.charts.files import chart_file
from hxlab.drawings.dxf import drawing_dxf
from hxlab.drawings.svg import drawing_svg
from hxlab.tables import Table
from hxlab.ui.text import plain
from hxlab.ui.visit import Visit
from hxlab.views.base import Study, View
from thermo.i18n import N_, _
from thermo.notation import symbol_text
from thermo.quantities import Choice, quantities
from thermo.results import Step

TAB = Choice(
    label=N_("Tab"),
    help=N_("The open tab under the charts."),
    default="table",
    options={
        "table": N_("Table"),
        "results": N_("All results"),
        "steps": N_("Worked solution"),
        "method": N_("Method and limits"),
        "downloads": N_("Downloads"),
    },
)


def draw_details(visit: Visit, study: Study, view: View) -> None:
    names = {TAB.describe(name): name for name in TAB.options}
    opened = visit.link.options.get("tab", TAB.default)
    label = TAB.describe(opened)
    key = visit.key("tabs", label)
    tabs = st.tabs(
        list(names),
        default=label,
        key=key,
        on_change=lambda: visit.set_option("tab", names[visit.receive(key)], TAB.default),
    )
    draw = {
        "table": _tables,
        "results": _results,
        "steps": _steps,
        "method": _method,
        "downloads": _downloads,
    }
    with tabs[list(TAB.options).index(opened)]:
        draw[opened](study, view)


def _tables(study: Study, view: View) -> None:
    for number, table in enumerate(view.tables, start=1):
        st.markdown(f"**{plain(table.title)}**")
        if table.on_screen:
            draw_grid(table)
        _csv_buttons(table, f"{study.route}-{number}")


def draw_grid(table: Table) -> None:
    cells = table.readable()
    rows = ["|".join(map(plain, row)) for row in (cells, *zip(*cells.values(), strict=True))]
    rule = "|".join(
        ":--" if isinstance(values[0], str) else "--:" for values in table.columns.values()
    )
    # Markdown, as Streamlit's data grid costs more to load and redraw than all the charts.
    with st.container(
        height=400 if len(rows) > 12 else "content", border=False, key=f"grid-{table.title}"
    ):
        st.markdown("\n".join(f"|{row}|" for row in (rows[0], rule, *rows[1:])))


def _results(study: Study, view: View) -> None:
    table = _results_table(view)
    if view.result.valid:
        draw_grid(table)
        _csv_buttons(table, f"{study.route}-results")


def _results_table(view: View) -> Table:
    declared = quantities(type(view.result))
    known = {
        name: float(value) for name, value in view.result.outputs.items() if not math.isnan(value)
    }
    columns: dict[str, list[Any]] = {
        _("Quantity"): [_(declared[name].label) for name in known],
        _("Symbol"): [symbol_text(declared[name].symbol) for name in known],
        _("Value"): [declared[name].unit.show(value) for name, value in known.items()],
        _("Unit"): [_(declared[name].unit.shown) for name in known],
        _("Meaning"): [_(declared[name].help) for name in known],
    }
    return Table(_("All results"), columns)


def _steps(study: Study, view: View) -> None:
    st.caption(_("The working point, in SI units. Iterated values are shown as they settled."))
    for section, steps in groupby(view.result.steps, key=lambda step: step.section):
        lines = [_step_line(step) for step in steps]
        st.markdown("\n\n".join([f"#### {plain(_(section))}", *lines]), anchors=False)
    for flag in view.result.errors:
        st.markdown(plain(_("The calculation stops here. {reason}").format(reason=flag.message)))


def _step_line(step: Step) -> str:
    # The unit stays outside the formula: KaTeX has no middle dot in text.
    equation = " = ".join(step.latex_parts())
    return rf"{plain(_(step.title))}: &ensp; $\displaystyle {equation}$ {plain(_(step.unit.si))}"


def _method(study: Study, view: View) -> None:
    st.markdown("\n\n".join(map(_, study.method)))


def _downloads(study: Study, view: View) -> None:
    st.caption(
        _("To share this view, copy the address from the address bar: it holds every input.")
    )
    for chart in view.charts:
        with st.container(horizontal=True, vertical_alignment="center"):
            st.markdown(plain(chart.title), width=420)
            for suffix, mime in (("svg", "image/svg+xml"), ("png", "image/png")):
                build = partial(chart_file, chart, suffix)  # type: ignore[arg-type]
                _download(suffix.upper(), build, f"{chart.name}.{suffix}", mime)
    for drawing in view.drawings:
        with st.container(horizontal=True, vertical_alignment="center"):
            st.markdown(plain(drawing.title), width=420)
            _download("SVG", partial(drawing_svg, drawing), f"{drawing.name}.svg", "image/svg+xml")
            _download("DXF", partial(drawing_dxf, drawing), f"{drawing.name}.dxf", "image/vnd.dxf")
    for number, table in enumerate(
        [*view.tables, *(item.table for item in view.listings)], start=1
    ):
        _csv_buttons(table, f"{study.route}-{number}", titled=True)


def _csv_buttons(table: Table, stem: str, titled: bool = False) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        if titled:
            st.markdown(plain(table.title), width=420)
        _download(_("CSV"), table.csv, f"{stem}.csv", "text/csv")
        _download(
            _("CSV with decimal commas"),
            partial(table.csv, decimal_comma=True),
            f"{stem}-commas.csv",
            "text/csv",
        )


def _download(label: str, build: Callable[[], bytes | str], name: str, mime: str) -> None:
    st.download_button(
        label,
        build,
        name,
        mime,
        key=f"download:{name}",
        on_click="ignore",
        icon=":material/download:",
    )
