"""One visitor's state. The address bar holds all of it for the open page."""

from dataclasses import dataclass, field, replace
from typing import Any

import streamlit as st

from hxlab.cases import Case
from hxlab.languages import LANGUAGES, preferred
from hxlab.links import FIRST_MODEL, Link, Options, read_link, shortened
from hxlab.views import STUDIES
from hxlab.views.base import Study
from hxlab.views.explore.batch import CaseTable
from hxlab.views.general import in_use, offers
from thermo import InputError

_KEPT_UPLOADS = 6


@dataclass(frozen=True)
class RefusedEntry:
    """Text in a field that could not be used, kept so that it can be corrected."""

    text: str
    error: InputError

    @property
    def problem(self) -> str:
        return str(self.error)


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
    refused: dict[str, RefusedEntry] = field(default_factory=dict)
    link_problems: list[str] = field(default_factory=list)
    widgets: dict[str, tuple[int, Any]] = field(default_factory=dict)
    editor_starts: dict[str, list[dict[str, str]]] = field(default_factory=dict)
    language: str = ""
    # Only a language that was chosen goes into the address, so that a link opens in the reader's.
    language_in_address: str | None = None
    language_chosen: bool = False
    # The long tables that this visitor's addresses stand for, by their marks.
    uploads: dict[str, str] = field(default_factory=dict)
    loaded_file: str = ""
    loaded_cases: tuple[str, str] = ("", "")

    @property
    def link(self) -> Link:
        return replace(self.cases[self.model], options=self.settings, names_model=self.any_model)

    @property
    def case(self) -> Case:
        return self.cases[self.model].case

    def greet(self) -> None:
        """Settle the language: the one in a new address, else the visitor's, else the browser's."""
        asked = st.query_params.get("lang")
        if asked != self.language_in_address and asked in LANGUAGES:
            self.set_language(asked)
        self.language = self.language or preferred(st.context.locale)
        self.language_in_address = asked

    def set_language(self, language: str) -> None:
        self.language, self.language_chosen = language, True
        # The browser holds labels, so every widget starts anew; and so does typed text.
        self.widgets = {
            name: (version + 1, "" if name.startswith("text:") else held)
            for name, (version, held) in self.widgets.items()
        }

    def address(self, query: dict[str, str]) -> dict[str, str]:
        short = shortened(query)
        self.uploads |= {mark: query[name] for name, mark in short.items() if mark != query[name]}
        self.uploads = dict(list(self.uploads.items())[-_KEPT_UPLOADS:])
        return short

    def write_address(self, query: dict[str, str]) -> None:
        self.language_in_address = self.language if self.language_chosen else None
        st.query_params.from_dict(query | ({"lang": self.language} if self.language_chosen else {}))

    def arrive(self, study: Study, more: Options) -> None:
        """Take the state from the address if the visitor brought one, and write it back there.

        `more` are the options that every page has.
        """
        query = st.query_params.to_dict()
        query.pop("lang", None)
        moved = study.route != self.route
        if moved:
            self.route, self.any_model, self.settings = study.route, study.model is None, {}
            self.use_model((study.model if study.has_inputs else None) or self.model)
            if study.model and study.has_inputs and study.model not in self.chosen:
                self.cases[self.model] = Link(Case.start(self.model, study.preset))
        # A link in the menu has no query. Any query but our own is a shared link, or Back.
        if query and (moved or query != self.query):
            link, problems = read_link(
                study.model if study.has_inputs else self.model,
                lambda case: {**study.options_for(case), **more},
                {name: self.uploads.get(text, text) for name, text in query.items()},
                study.preset,
            )
            self.use_model(link.case.model.name)
            self.options[self.route, self.model] = dict(link.options)
            if study.has_inputs:
                self.chosen.add(self.model)
                self.cases[self.model] = link
            self.link_problems = problems
        self._offer(study.options_for(self.case), more)
        written, self.query = (
            self.query,
            self.address(self.link.query())
            if study.has_inputs
            else {k: str(v) for k, v in self.settings.items()},
        )
        # Also when only `written` differs: a link to the same page leaves the address as it was.
        if not query == written == self.query or self.language_is_unwritten:
            self.write_address(self.query)

    @property
    def language_is_unwritten(self) -> bool:
        return self.language_chosen and self.language != self.language_in_address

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
        # A table of cases stays when the visitor tries it on another model.
        tables = {
            n: v for n, v in self.settings.items() if isinstance(self.offered.get(n), CaseTable)
        }
        self.options.setdefault((self.route, model), {}).update(tables)
        self.model, self.refused, self.link_problems = model, {}, []
        self.cases.setdefault(model, Link(Case.start(model)))

    def leave(self) -> None:
        self.route = ""

    def set_case(self, case: Case) -> None:
        self.cases[self.model] = replace(self.cases[self.model], case=case)
        self.chosen.add(self.model)
        self.link_problems = []

    def start_over(self, preset: str) -> None:
        self.set_case(Case.start(self.model, preset))
        self.refused = {}

    def choose_preset(self, preset: str) -> None:
        to_preset = STUDIES[self.route].to_preset
        if to_preset is None:
            self.start_over(preset)
            return
        link = to_preset(replace(self.link, options=self.options[self.route, self.model]), preset)
        self.options[self.route, self.model] = dict(link.options)
        self.set_case(link.case)
        self.refused = {}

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
