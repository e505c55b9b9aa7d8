"""One visitor's state. The address bar holds all of it for the open page."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

import streamlit as st

from hxlab.cases import Case
from hxlab.links import Link, read_link
from thermo.quantities import Declaration


@dataclass(frozen=True)
class Draft:
    """Text in a field that could not be used, kept so that it can be corrected."""

    text: str
    problem: str


@dataclass
class Visit:
    """Cases are kept by model, so they follow the visitor between pages; options by page."""

    route: str = ""
    model: str = ""
    query: dict[str, str] = field(default_factory=dict)
    cases: dict[str, Link] = field(default_factory=dict)
    # The models whose case is the visitor's own doing, and not just a page's opening preset.
    chosen: set[str] = field(default_factory=set)
    options: dict[str, dict[str, Any]] = field(default_factory=dict)
    drafts: dict[str, Draft] = field(default_factory=dict)
    link_problems: list[str] = field(default_factory=list)
    widgets: dict[str, tuple[int, Any]] = field(default_factory=dict)
    editor_starts: dict[str, list[dict[str, str]]] = field(default_factory=dict)

    @property
    def link(self) -> Link:
        return replace(self.cases[self.model], options=self.options[self.route])

    @property
    def case(self) -> Case:
        return self.cases[self.model].case

    def arrive(
        self, route: str, model: str, preset: str | None, options: Mapping[str, Declaration]
    ) -> None:
        """Take the state from the address if the visitor brought one, and write it back there."""
        query = st.query_params.to_dict()
        moved = route != self.route
        if moved:
            self.route, self.model = route, model
            self.drafts, self.link_problems = {}, []
            if model not in self.chosen:
                self.cases[model] = Link(Case.start(model, preset))
            self.options.setdefault(route, {})
        # A link in the menu has no query. Any query but our own is a shared link, or Back.
        if query and (moved or query != self.query):
            link, self.link_problems = read_link(model, options, query, preset)
            self.chosen.add(model)
            self.cases[model], self.options[route] = link, dict(link.options)
            self.drafts = {}
        written, self.query = self.query, self.link.query()
        # Also when only `written` differs: a link to the same page leaves the address as it was.
        if not query == written == self.query:
            st.query_params.from_dict(self.query)

    def leave(self) -> None:
        self.route = ""

    def set_case(self, case: Case) -> None:
        self.cases[self.model] = replace(self.cases[self.model], case=case)
        self.chosen.add(self.model)
        self.link_problems = []

    def start_over(self, preset: str) -> None:
        self.set_case(Case.start(self.model, preset))
        self.drafts = {}

    def pin(self, baseline: Case | None) -> None:
        self.cases[self.model] = replace(self.cases[self.model], baseline=baseline)
        self.chosen.add(self.model)

    def set_option(self, name: str, value: Any, default: Any) -> None:
        others = {key: kept for key, kept in self.options[self.route].items() if key != name}
        self.options[self.route] = others if value in (None, default) else {**others, name: value}

    def key(self, widget: str, value: Any) -> str:
        """The key under which a widget shows `value`: a new one if it holds anything else.

        Pushing a value into the old widget would race with the browser, whose next message can
        still carry the old value and would then undo what the visitor just entered.
        """
        version, held = self.widgets.get(widget, (0, value))
        version += held != value
        self.widgets[widget] = (version, value)
        return f"{widget}-{version}"

    def held(self, widget: str, default: Any) -> Any:
        """What a widget holds now."""
        return self.widgets.get(widget, (0, default))[1]

    def receive(self, key: str) -> Any:
        """What the visitor put into a widget, which therefore keeps its key and its focus."""
        self.hold(key, st.session_state[key])
        return st.session_state[key]

    def hold(self, key: str, value: Any) -> None:
        widget, _dash, version = key.rpartition("-")
        if self.widgets[widget][0] == int(version):
            self.widgets[widget] = (int(version), value)


def current_visit() -> Visit:
    return st.session_state.setdefault("visit", Visit())
