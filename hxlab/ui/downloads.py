"""Download buttons. A file is built only when its button is pressed."""

import mimetypes
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

import streamlit as st

from hxlab.charts.files import chart_file
from hxlab.drawings.dxf import drawing_dxf
from hxlab.drawings.svg import drawing_svg
from hxlab.languages import in_language
from hxlab.live.sliders import DEMO_SLIDERS, Slider
from hxlab.reports.report import Report
from hxlab.tables import Table
from hxlab.ui.built_views import link_for_view
from hxlab.ui.text import plain
from hxlab.ui.visit import Visit
from hxlab.views.base import Study, View
from thermo.i18n import _

_TYPES = {
    "docx": "application/vnd.openxmlformats-officedocument.wordprocessingml.document",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    "dxf": "image/vnd.dxf",
}


def download(visit: Visit, label: str, build: Callable[[], bytes | str], name: str) -> None:
    language = visit.language

    def built() -> bytes | str:
        # This runs later, on a thread that knows nothing of the visitor.
        with in_language(language):
            return build()

    mime = _TYPES.get(name.rpartition(".")[2]) or mimetypes.guess_type(name)[0]
    st.download_button(
        label,
        built,
        name,
        mime,
        key=f"download:{name}",
        on_click="ignore",
        icon=":material/download:",
    )


def template_button(visit: Visit, table: Callable[[], Table], stem: str) -> None:
    commas = visit.language != "en"
    download(visit, _("Template"), lambda: table().csv(commas), f"{stem}-template.csv")


def csv_buttons(visit: Visit, table: Table, stem: str, titled: bool = False) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        if titled:
            st.markdown(plain(table.title), width=420)
        download(visit, _("CSV"), table.csv, f"{stem}.csv")
        download(
            visit, _("CSV with decimal commas"), partial(table.csv, True), f"{stem}-commas.csv"
        )


def _demo_button(visit: Visit, report: Report, sliders: Sequence[Slider]) -> None:
    labels = {slider.name: _(slider.quantity.label) for slider in sliders}
    with st.container(horizontal=True, vertical_alignment="bottom"):
        chosen = st.multiselect(
            _("Sliders of the demo, up to three"),
            list(labels),
            list(labels)[:DEMO_SLIDERS],
            labels.__getitem__,
            key=f"demo:{visit.language}:{','.join(labels)}",
            help=_("One HTML file that opens with no server and no network."),
            max_selections=DEMO_SLIDERS,
            placeholder=_("Choose a slider"),
            width=560,
        )
        if chosen:
            build = partial(report.file, "html", visit.language, chosen)
            download(visit, _("Live demo"), build, f"{report.study.route}.html")


def draw_downloads(visit: Visit, study: Study, view: View, sliders: Sequence[Slider]) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        address = (st.context.url or "").rstrip("/").removesuffix(f"/{study.route}")
        for_print = bool(st.session_state.get("for-print"))
        report = Report(study, visit.link, view, f"{address}/{study.route}", for_print)
        for label, suffix in ((_("Word note"), "docx"), (_("Excel workbook"), "xlsx")):
            download(
                visit,
                label,
                partial(report.file, suffix, visit.language),
                f"{study.route}.{suffix}",
            )
        st.toggle(_("Figures in black and white"), key="for-print")
    if sliders:
        _demo_button(visit, replace(report, link=link_for_view(study, visit.link)), sliders)
    if not visit.link.has_upload:
        st.caption(
            _("To share this view, copy the address from the address bar: it holds every input.")
        )
    for chart in view.charts:
        with st.container(horizontal=True, vertical_alignment="center"):
            st.markdown(plain(chart.title), width=420)
            download(
                visit, "SVG", partial(chart_file, chart, "svg", for_print), f"{chart.name}.svg"
            )
            download(
                visit, "PNG", partial(chart_file, chart, "png", for_print), f"{chart.name}.png"
            )
    for drawing in view.drawings:
        with st.container(horizontal=True, vertical_alignment="center"):
            st.markdown(plain(drawing.title), width=420)
            download(visit, "SVG", partial(drawing_svg, drawing), f"{drawing.name}.svg")
            download(visit, "DXF", partial(drawing_dxf, drawing), f"{drawing.name}.dxf")
    for number, table in enumerate(
        [*view.tables, *(item.table for item in view.listings)], start=1
    ):
        csv_buttons(visit, table, f"{study.route}-{number}", titled=True)
