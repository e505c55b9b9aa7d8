"""A study's question, with the buttons that pin a baseline and present the page."""

import streamlit as st

from hxlab.ui.visit import Visit
from hxlab.views.base import Study
from thermo.i18n import N_, _
from thermo.quantities import Choice

PRESENT = Choice(
    label=N_("Present"),
    help=N_("Large type and no sidebar, for a projector."),
    default="off",
    options={"off": N_("Leave"), "on": N_("Present")},
)


def is_presenting(visit: Visit) -> bool:
    return visit.link.options.get("present") == "on"


def draw_heading(visit: Visit, study: Study) -> None:
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall", key="heading"):
        st.title(_(study.question), anchor=False)
        if study.pins and study.has_inputs:
            _pin_button(visit)
        other = "off" if is_presenting(visit) else "on"
        st.button(
            PRESENT.describe(other),
            icon=":material/close_fullscreen:" if other == "off" else ":material/co_present:",
            help=_(PRESENT.help) if other == "on" else None,
            key=f"present-{other}",
            on_click=visit.set_option,
            args=("present", other, PRESENT.default),
        )


def _pin_button(visit: Visit) -> None:
    if visit.link.baseline:
        st.button(_("Unpin baseline"), icon=":material/keep_off:", on_click=visit.pin, args=(None,))
    else:
        st.button(
            _("Pin as baseline"),
            icon=":material/keep:",
            help=_("Keep this case on the chart while you change the inputs."),
            on_click=lambda: visit.pin(visit.case),
        )
