"""The stage as a Streamlit component, and the frames that it may fetch."""

from collections.abc import Sequence
from functools import cache
from typing import Any

import streamlit as st

from hxlab.live.figures import pinned_figures
from hxlab.live.frames import Detail
from hxlab.live.order import Order
from hxlab.live.reel import reel
from hxlab.live.sliders import Slider
from hxlab.live.stage import is_live, slider_data, stage_script, web_file, words
from hxlab.numbers import number_text
from hxlab.ui.built_views import link_for_view, view_of
from hxlab.ui.fields import input_field
from hxlab.ui.offered_reels import offer
from hxlab.ui.visit import Visit
from hxlab.views.base import Study, View
from thermo.quantities import Quantity


@cache
def _component() -> Any:
    return st.components.v2.component(
        "hx_stage",
        js=stage_script("courier", "page"),
        css=web_file("stage.css"),
        isolate_styles=False,
    )


def draw_stage(visit: Visit, study: Study, view: View | None, sliders: Sequence[Slider]) -> None:
    """The key figures, the sketch and the main sliders; on a live page, the first chart too."""
    link, live = link_for_view(study, visit.link), is_live(study, view)
    pinned = pinned_figures(link, lambda pinned: view_of(study, pinned, visit.language))
    order = Order(study.route, link, visit.language, Detail.of(view), pinned)
    reels = {order.reel_name(s): order.job(s) for s in sliders if live}
    offer(visit.name, reels)
    data = {
        **reel([view if view and (live or view.has_answer(study)) else None], pinned, live),
        "live": live,
        "words": words(),
        "sliders": [
            slider_data(slider, slider.stops(order.detail.stops[0]))
            | ({"key": order.key(slider), "reel": order.reel_name(slider)} if live else {})
            for slider in sliders
        ],
        "answered": visit.last_release,
        "visit": visit.name,
        "moves": visit.history_moves,
    }
    _component()(
        key="stage",
        data=data,
        on_release_change=lambda: _take_release(visit),
        on_redraw_change=lambda: None,
    )


def _take_release(visit: Visit) -> None:
    """A release is a state, not a trigger: Streamlit drops a trigger with an interrupted run."""
    # As in `Widgets.sent`, the browser's next message cannot cut this reading short.
    state = st.session_state.to_dict()
    release = state.get("stage", {}).get("release")
    # One from before a restart may be older than the address; the stage repeats it if it is not.
    if not release or release["visit"] != visit.name or release["serial"] == visit.last_release:
        return
    if release["moves"] != visit.history_moves:
        return
    for name, value in release["values"].items():
        if isinstance(quantity := visit.case.model.inputs.get(name), Quantity):
            input_field(visit, name).accept_text(number_text(value), quantity.unit.scale)
    visit.last_release = release["serial"]
