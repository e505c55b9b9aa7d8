"""What surrounds every page: its settings, style and navigation."""

from contextlib import suppress
from functools import cache
from pathlib import Path

import streamlit as st
from streamlit.errors import StreamlitPageNotFoundError

from hxlab.languages import LANGUAGES
from hxlab.ui.visit import Visit
from hxlab.views import STUDIES
from hxlab.views.base import Study
from thermo.i18n import N_, _

PRODUCT = N_("Heat Exchanger Lab")
_STYLES = Path(__file__).parent / "styles"


@cache
def _style(name: str) -> str:
    return (_STYLES / f"{name}.css").read_text(encoding="utf-8")


def open_page(title: str, presenting: bool = False) -> None:
    st.set_page_config(
        page_title=title,
        # A Material icon would be fetched from the network.
        page_icon="♨️",
        layout="wide",
        initial_sidebar_state="collapsed" if st.context.is_embedded else 300,
    )
    style = _style("page").replace("LABEL", _("Choose a file"))
    st.html(f"<style>{style}{_style('presenting') if presenting else ''}</style>")


def groups() -> dict[str, list[Study]]:
    grouped: dict[str, list[Study]] = {}
    for study in STUDIES.values():
        grouped.setdefault(study.group, []).append(study)
    return grouped


def page_link(
    script: str, label: str, icon: str | None = None, query: dict[str, str] | None = None
) -> None:
    # A page that is run as the main script has no others to link to.
    with suppress(StreamlitPageNotFoundError):
        st.page_link(script, label=label, icon=icon, query_params=query)


def language_button(visit: Visit) -> None:
    for code, name in LANGUAGES.items():
        if code != visit.language:
            st.button(
                name,
                type="tertiary",
                icon=":material/translate:",
                on_click=visit.set_language,
                args=(code,),
                key=f"language-{code}",
            )


def draw_navigation(visit: Visit, current: Study) -> None:
    """The pages of this group at hand, and all groups in a menu."""
    with st.container(
        horizontal=True, vertical_alignment="center", gap="xsmall", wrap=False, key="navigation"
    ):
        page_link("app.py", _("Home"), ":material/home:")
        with st.popover(_("All pages"), type="tertiary", key=f"pages-from-{current.route}"):
            for group, studies in groups().items():
                st.caption(_(group))
                for study in studies:
                    study_link(study)
        language_button(visit)
        for study in groups()[current.group]:
            study_link(study)


def study_link(study: Study) -> None:
    page_link(f"pages/{study.route}.py", _(study.name))
