"""A progress bar that appears only once work has gone on for a while."""

import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import streamlit as st

from thermo.i18n import _
from thermo.studies.progress import reporting_to

_QUIET_SECONDS = 0.7
_BETWEEN_UPDATES = 0.25


@contextmanager
def progress_bar() -> Iterator[None]:
    due = time.monotonic() + _QUIET_SECONDS
    slot: Any = None

    def show(done: float) -> None:
        nonlocal due, slot
        if time.monotonic() > due:
            slot = slot or st.empty()
            slot.progress(min(done, 1.0), _("Calculating…"))
            due = time.monotonic() + _BETWEEN_UPDATES

    try:
        with reporting_to(show):
            yield
    finally:
        if slot:
            slot.empty()
