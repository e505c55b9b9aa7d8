"""One visitor's state. The address bar holds all of it for the open page."""

from dataclasses import dataclass, field, replace
from typing import Any

import streamlit as st

from hxlab.cases import Case
from hxlab.links import FIRST_MODEL, Link, Options, read_link
from hxlab.views.base import Study
from hxlab.views.general import in_use, offers


@dataclass(frozen=True)
class Draft:
    """Text in a field that could not be used, kept so that it can be corrected."""

    text: str
    problem: str


@dataclass
class Visit:
    """Cases are kept by model, so they follow the visitor between pages; options by page too."""

    route: str = ""
    model: str = FIRST_MODEL
    any_model: bool = False
    query: dict[str, str] = field(default_factory=dict)
    cases: dict[str, Link] = field(default_factory=dict)
    # The models whose case is the visitor's own doing, and not just a page's opening preset.
    chosen: set[str] = field(default_factory=set)
    options: dict[tuple[str, str], dict[str, Any]] = field(default_factory=dict)
    # The open page's options that have a use, and those of them that are not the default.
    offered: Options = field(default_factory=dict)
    settings: dict[str, Any] = field(default_factory=dict)
    drafts: dict[str, Draft] = field(default_factory=dict)
    link_problems: list[str] = field(default_factory=list)
    widgets: dict[str, tuple[int, Any]] = field(default_factory=dict)
    editor_starts: dict[str, list[dict[str, str]]] = field(default_factory=dict)

    @property
    def link(self) -> Link:
        return replace(self.cases[self.model], options=self.settings, names_model=self.any_model)

    @property
    def case(self) -> Case:
        return self.cases[self.model].case

    def arrive(self, study: Study, more: Options) -> None:
        """Take the state from the address if the visitor brought one, and write it back there.

        `more` are the options that every page has.
        """
        query = st.query_params.to_dict()
        moved = study.route != self.route
        if moved:
            self.route, self.any_model = study.route, study.model is None
            self.use_model(study.model or self.model)
            if study.model and study.model not in self.chosen:
                self.cases[self.model] = Link(Case.start(self.model, study.preset))
        # A link in the menu has no query. Any query but our own is a shared link, or Back.
        if query and (moved or query != self.query):
            link, problems = read_link(
                study.model, lambda case: {**study.options_for(case), **more}, query, study.preset
            )
            self.use_model(link.case.model.name)
            self.chosen.add(self.model)
            self.cases[self.model], self.options[self.route, self.model] = link, dict(link.options)
            self.link_problems = problems
        self._offer(study.options_for(self.case), more)
        written, self.query = self.query, self.link.query()
        # Also when only `written` differs: a link to the same page leaves the address as it was.
        if not query == written == self.query:
            st.query_params.from_dict(self.query)

    def _offer(self, declared: Options, more: Options) -> None:
        """Keep aside the options that have no use just now; they come back with their use."""
        kept = self.options.setdefault((self.route, self.model), {})
        if self.any_model:
            declared = in_use(declared, kept)
            kept = {
                name: value
                for name, value in kept.items()
                if name in more or (name in declared and offers(declared[name], value))
            }
        self.offered, self.settings = declared, kept

    def use_model(self, model: str) -> None:
        self.model, self.drafts, self.link_problems = model, {}, []
        self.cases.setdefault(model, Link(Case.start(model)))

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
        others = {
            key: kept for key, kept in self.options[self.route, self.model].items() if key != name
        }
        self.options[self.route, self.model] = (
            others if value in (None, default) else {**others, name: value}
        )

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
