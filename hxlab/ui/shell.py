"""A study page: the question, the answer, the key figures, the charts, and the details."""

from dataclasses import replace

import plotly.graph_objects as go
import streamlit as st

from hxlab.charts.screen import plotly_figure
from hxlab.drawings.svg import drawing_svg
from hxlab.languages import in_language
from hxlab.links import Link
from hxlab.ui.details import TAB, draw_details, draw_grid
from hxlab.ui.form import draw_form
from hxlab.ui.frame import PRODUCT, draw_navigation, open_page, page_link
from hxlab.ui.progress_bar import progress_bar
from hxlab.ui.sidebar import draw_sidebar, draw_table_inputs, visible_names
from hxlab.ui.text import plain
from hxlab.ui.visit import Visit, current_visit
from hxlab.views import STUDIES
from hxlab.views.base import Note, Study, View
from hxlab.views.changes import describe_changes
from thermo import InputError
from thermo.i18n import _

CACHED_VIEWS, CACHED_LARGE_VIEWS = 256, 16
_CHART_TOOLS = {"displayModeBar": False}


def show_study(route: str) -> None:
    """Draw a whole page. A deep link runs nothing else, so this sets up all that it needs."""
    visit = current_visit()
    visit.greet()
    with in_language(visit.language):
        _draw(visit, STUDIES[route])
    visit.finish()


def _draw(visit: Visit, study: Study) -> None:
    open_page(f"{_(study.name)} · {_(PRODUCT)}")
    visit.arrive(study, {"tab": TAB})
    visible = visible_names(visit, study)
    visit.refused = {name: entry for name, entry in visit.refused.items() if name in visible}

    draw_navigation(visit, study)
    st.title(_(study.question), anchor=False)
    form = study.form(visit.case)
    form_slot = st.container() if form.rows else None
    # One slot for all that comes and goes, so that the charts below keep their place.
    with st.container():
        view, problems, blamed = _solve(visit, study)
        _draw_link_problems(visit)
        for problem in problems:
            st.error(plain(problem), icon=":material/error:")
        if view:
            _draw_answer(view, study)
            if view.notes_lead:
                _draw_notes(visit, view)
    computed = view.result.outputs if view and view.result else {}
    if form_slot:
        with form_slot:
            draw_form(visit, form, computed)
    if study.has_inputs:
        draw_table_inputs(visit, blamed)
    if view:
        leading = view.charts_before_listings
        _draw_drawings(view)
        _draw_charts(visit, view, range(len(view.charts))[:leading])
        _draw_listings(visit, view)
        _draw_charts(visit, view, range(len(view.charts))[leading:])
        draw_details(visit, study, view)
    if study.has_inputs:
        with st.sidebar:
            draw_sidebar(visit, study, computed, blamed)


def _solve(visit: Visit, study: Study) -> tuple[View | None, list[str], set[str]]:
    """The view; or what is wrong, and the fields to blame."""
    if visit.refused:
        return None, [entry.problem for entry in visit.refused.values()], set(visit.refused)
    link = visit.link
    options = {name: value for name, value in link.options.items() if name != "tab"}
    link = replace(link, options=options, baseline=link.baseline if study.pins else None)
    try:
        cached = _view if study.model and not link.has_upload else _large_view
        return cached(study.route, link.query(), visit.language, link), [], set()
    except InputError as error:
        return None, [str(error)], set(error.fields)


@st.cache_data(max_entries=CACHED_VIEWS, show_spinner=False)
def _view(route: str, query: dict[str, str], language: str, _link: Link) -> View:
    """Cached by the link's text, which says all that `_link` does."""
    with progress_bar():
        return build_view(STUDIES[route], _link)


@st.cache_data(max_entries=CACHED_LARGE_VIEWS, show_spinner=False)
def _large_view(route: str, query: dict[str, str], language: str, _link: Link) -> View:
    """The same, for views that can hold megabytes."""
    with progress_bar():
        return build_view(STUDIES[route], _link)


def build_view(study: Study, link: Link) -> View:
    """The view; without its baseline, and with a note, if the pinned inputs are nonsense."""
    try:
        return study.build(link)
    except InputError as error:
        if not link.baseline:
            raise
        view = study.build(replace(link, baseline=None))
        note = Note("error", _("The baseline is not drawn. {reason}").format(reason=error))
        return replace(view, notes=[note, *view.notes])


def _draw_link_problems(visit: Visit) -> None:
    if remark := visit.link.upload_remark():
        st.info(remark, icon=":material/link_off:")
    if visit.link_problems:
        lead = _("Some of this link could not be used and was left out. The rest is kept.")
        st.warning(
            "\n\n".join(map(plain, [lead, *visit.link_problems])), icon=":material/link_off:"
        )


def _draw_answer(view: View, study: Study) -> None:
    result = view.result
    for flag in result.errors if result else ():
        st.error(plain(flag.message), icon=":material/error:")
    if not view.has_answer(study):
        return
    with st.container(key="answer"):
        st.markdown(plain(view.answer.replace(" %", "\u00a0%")))
    with st.container(horizontal=True):
        for figure in view.figures:
            st.metric(
                figure.label,
                figure.value,
                delta_description=figure.remark or None,
                border=True,
                height="stretch",
            )
    if result is None:
        return
    listed = {rule.code for rule in result.rules}
    for flag in result.warnings:
        if flag.code not in listed:
            st.warning(plain(flag.message), icon=":material/warning:")


def _draw_drawings(view: View) -> None:
    with st.container():
        columns = st.columns(len(view.drawings)) if view.drawings else []
        for column, drawing in zip(columns, view.drawings, strict=True):
            with column, st.container(gap="xsmall", key=f"drawing-{drawing.name}"):
                st.subheader(plain(drawing.title), anchor=False)
                st.image(drawing_svg(drawing), alt=drawing.title)
                st.caption(plain(drawing.caption))


def _draw_listings(visit: Visit, view: View) -> None:
    with st.container():
        for number, listing in enumerate(view.listings):
            st.subheader(plain(listing.table.title), anchor=False)
            if listing.lead:
                st.markdown(plain(listing.lead))
            draw_grid(listing.table)
            if listing.actions:
                with st.container(horizontal=True, key=f"actions-{number}"):
                    for action in listing.actions:
                        page_link(
                            f"pages/{action.route}.py",
                            plain(action.label),
                            ":material/arrow_forward:",
                            visit.address(action.query),
                        )


def _draw_charts(visit: Visit, view: View, numbers: range) -> None:
    for number in numbers:
        chart = view.charts[number]
        with st.container(gap="xsmall"):
            st.subheader(plain(chart.title), anchor=False)
            # The tests validate every chart; doing it here too would take a fifth of the run.
            figure = go.Figure(plotly_figure(chart), _validate=False)
            st.plotly_chart(figure, key=f"chart-{chart.name}", config=_CHART_TOOLS, alt=chart.title)
            if chart.caption:
                st.caption(plain(chart.caption))
            if number == 0 and not view.notes_lead:
                _draw_notes(visit, view)


def _draw_notes(visit: Visit, view: View) -> None:
    if STUDIES[visit.route].pins and (baseline := visit.link.baseline):
        st.caption(plain(_("Baseline: {case}").format(case=describe_changes(baseline))))
    for note in view.notes:
        if note.severity == "error":
            st.info(plain(note.text), icon=":material/block:")
        else:
            st.caption(plain(note.text))
