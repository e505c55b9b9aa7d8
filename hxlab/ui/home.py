"""The home page: each study, with the question it answers."""

import streamlit as st

from hxlab.languages import in_language
from hxlab.ui.frame import PRODUCT, groups, language_button, open_page, page_link
from hxlab.ui.visit import Visit, current_visit
from thermo.i18n import _


def show_home() -> None:
    visit = current_visit()
    visit.leave()
    visit.greet()
    visit.write_address({})
    with in_language(visit.language):
        _draw(visit)
    visit.finish()


def _draw(visit: Visit) -> None:
    open_page(_(PRODUCT))
    with st.container(horizontal=True, vertical_alignment="center"):
        st.title(_(PRODUCT), anchor=False)
        language_button(visit)
    with st.container(key="answer"):
        st.markdown(_("See what really intensifies a heat exchanger, and what that costs."))
    st.markdown(
        _(
            "Each study opens on a published case. Change any number, with a decimal point or a "
            "comma, and share the result by copying the address. Dashed lines are outside a "
            "formula's range."
        )
    )
    for group, studies in groups().items():
        st.header(_(group), anchor=False)
        with st.container(horizontal=True):
            for study in studies:
                with st.container(border=True, width=325, height="stretch", gap="xsmall"):
                    page_link(
                        f"pages/{study.route}.py",
                        f"**{_(study.name)}**",
                        ":material/arrow_forward:",
                    )
                    st.markdown(_(study.question))
                    st.caption(_(study.summary))
