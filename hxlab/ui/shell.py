"""A study page: the question, the answer, the key figures, the charts, and the details."""

import streamlit as st

from hxlab.drawings.svg import drawing_svg
from hxlab.languages import in_language
from hxlab.live.sliders import main_sliders
from hxlab.live.stage import is_live, makes_demo
from hxlab.numbers import unbroken
from hxlab.reduction import MODEL as RIG
from hxlab.ui.actions import draw_action
from hxlab.ui.built_views import view_of
from hxlab.ui.charts import draw_chart
from hxlab.ui.details import TAB, draw_details, draw_grid
from hxlab.ui.form import draw_form
from hxlab.ui.frame import PRODUCT, draw_navigation, open_page
from hxlab.ui.heading import PRESENT, draw_heading, is_presenting
from hxlab.ui.rig_upload import draw_rig_upload
from hxlab.ui.sidebar import draw_case_tables, draw_sidebar, draw_table_inputs, visible_names
from hxlab.ui.stage import draw_stage
from hxlab.ui.text import plain
from hxlab.ui.turns import TURNS
from hxlab.ui.visit import Visit, current_visit
from hxlab.views import STUDIES
from hxlab.views.base import Study, View
from hxlab.views.changes import describe_changes, with_labels
from thermo import InputError
from thermo.i18n import _


def show_study(route: str) -> None:
    """Draw a whole page. A deep link runs nothing else, so this sets up all that it needs."""
    visit = current_visit()
    visit.greet()
    with TURNS.at_once(), in_language(visit.language):
        _draw(visit, STUDIES[route])
    visit.finish()


def _draw(visit: Visit, study: Study) -> None:
    visit.arrive(study, {"tab": TAB, "present": PRESENT})
    presenting = is_presenting(visit)
    open_page(f"{_(study.name)} · {_(PRODUCT)}", presenting)
    visible = visible_names(visit, study)
    visit.refused = {name: entry for name, entry in visit.refused.items() if name in visible}

    draw_navigation(visit, study)
    draw_heading(visit, study)
    form = study.form(visit.case)
    form_slot = st.container() if form.rows else None
    # Under a form there is no height left for the answer above the chart, so they stand abreast.
    answer_slot, chart_slot = st.columns([2, 3]) if form.rows else [st.container()] * 2
    with answer_slot:
        # One slot for all that comes and goes, so that the stage keeps its place and its state.
        with st.container(key="lead", gap="xsmall"):
            view, problems, blamed = _solve(visit, study)
            _draw_link_problems(visit)
            _draw_answer(visit, view, study, problems)
        has_sliders = study.has_inputs and study.has_main_sliders and not form.rows
        sliders = main_sliders(study, visit.link, view) if has_sliders else []
        draw_stage(visit, study, view, sliders)
    computed = view.result.outputs if view and view.result else {}
    if form_slot:
        with form_slot:
            draw_form(visit, form, computed)
    live, editable = is_live(study, view), study.has_inputs and not presenting
    with chart_slot, st.container(key="first-chart", gap="xsmall"):
        if editable:
            draw_case_tables(visit)
        if editable and study.model == RIG:
            draw_rig_upload(visit)
        if view:
            _draw_under_stage(visit, study, view, live)
    with st.container(key="rest"):
        if editable:
            draw_table_inputs(visit, blamed)
        if view:
            _draw_evidence(visit, view, live)
        if view and not presenting:
            draw_details(visit, study, view, sliders if makes_demo(study, view) else [])
    if editable:
        with st.sidebar:
            draw_sidebar(visit, study, computed, blamed, [slider.name for slider in sliders])


def _solve(visit: Visit, study: Study) -> tuple[View | None, list[str], set[str]]:
    """The view; or what is wrong, and the fields to blame."""
    if visit.refused:
        return None, [entry.problem for entry in visit.refused.values()], set(visit.refused)
    try:
        return view_of(study, visit.link, visit.language), [], set()
    except InputError as error:
        return None, [str(error)], set(error.fields)


def _worded(visit: Visit, message: str) -> str:
    return plain(with_labels(message, visit.case.model.inputs))


def _draw_link_problems(visit: Visit) -> None:
    if remark := visit.link.upload_remark():
        st.info(remark, icon=":material/link_off:")
    if visit.link_problems:
        lead = _("Some of this link could not be used and was left out. The rest is kept.")
        st.warning(
            "\n\n".join(map(plain, [lead, *visit.link_problems])), icon=":material/link_off:"
        )


def _draw_answer(visit: Visit, view: View | None, study: Study, problems: list[str]) -> None:
    errors = view.result.errors if view and view.result else ()
    for problem in [*problems, *(flag.message for flag in errors)]:
        st.error(_worded(visit, problem), icon=":material/error:")
    if view and view.has_answer(study):
        with st.container(key="answer"):
            st.markdown(plain(unbroken(view.answer)))


def _draw_under_stage(visit: Visit, study: Study, view: View, live: bool) -> None:
    """The first chart, unless the stage has drawn it, and what to beware of."""
    listed = {rule.code for rule in view.result.rules} if view.result else set()
    flags = view.result.warnings if view.result and view.has_answer(study) else ()
    warnings = [flag.message for flag in flags if flag.code not in listed]
    if view.listings_first:
        _draw_listings(visit, view)
    if view.charts and not live:
        if warnings:
            # The whole of them would push the chart off the screen.
            lead = _("Warnings about this case: {count}. They are under the chart.").format(
                count=len(warnings)
            )
            st.caption(f":orange-badge[:material/warning: {plain(lead)}]")
        draw_chart(view.charts[0])
    elif view.charts and view.charts[0].caption:
        st.caption(plain(view.charts[0].caption))
    for warning in warnings:
        st.warning(_worded(visit, warning), icon=":material/warning:")
    _draw_notes(visit, view)


def _draw_evidence(visit: Visit, view: View, live: bool) -> None:
    _draw_drawings(view)
    if not view.listings_first:
        _draw_listings(visit, view)
    for chart in view.charts[1:]:
        with st.container(gap="xsmall"):
            draw_chart(chart, like_stage=live)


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
                        draw_action(visit, action)


def _draw_notes(visit: Visit, view: View) -> None:
    if STUDIES[visit.route].pins and (baseline := visit.link.baseline):
        st.caption(plain(_("Baseline: {case}").format(case=describe_changes(baseline))))
    for note in view.notes:
        if note.severity == "error":
            st.info(_worded(visit, note.text), icon=":material/block:")
        else:
            st.caption(_worded(visit, note.text))
