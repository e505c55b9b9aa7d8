"""One visitor's state. The address bar holds all of it for the open page."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Any
from uuid import uuid4

import streamlit as st

from hxlab.cases import Case
from hxlab.languages import LANGUAGES, preferred
from hxlab.links import FIRST_MODEL, Link, Options, read_link
from hxlab.ui import runs
from hxlab.ui.address_bar import AddressBar
from hxlab.ui.widgets import Widgets
from hxlab.views import STUDIES
from hxlab.views.base import Study
from hxlab.views.explore.batch import CaseTable
from hxlab.views.general import in_use, offers
from thermo import InputError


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
    unread_problems: list[str] = field(default_factory=list)
    widgets: Widgets = field(default_factory=Widgets)
    address_bar: AddressBar = field(default_factory=AddressBar)
    language: str = ""
    # Only a language that was chosen goes into the address, so that a link opens in the reader's.
    language_chosen: bool = False
    loaded_file: str = ""
    loaded_cases: tuple[str, str] = ("", "")
    # By these the stage tells whether a slider's release has arrived, and at which server.
    last_release: str = ""
    name: str = field(default_factory=lambda: uuid4().hex)
    # How often Back or Forward was pressed. Each abandons the releases that it has overtaken.
    history_moves: int = 0

    @property
    def link(self) -> Link:
        return replace(self.cases[self.model], options=self.settings, names_model=self.any_model)

    @property
    def case(self) -> Case:
        return self.cases[self.model].case

    def greet(self) -> None:
        """Begin a run. The language is a new address's, else the visitor's, else the browser's."""
        states = runs.sent_states()
        if states and (not self.language or self.widgets.inherited):
            self.widgets.inherit(states)
        else:
            self.widgets.disinherit()
        self.link_problems, self.unread_problems = self.unread_problems or self.link_problems, []
        self.address_bar.read(edited=bool(states))
        if runs.is_back_or_forward():
            self.history_moves += 1
            # A field may hold an edit that never arrived.
            self.widgets.renew_all()
        asked = self.address_bar.sent.get("lang")
        if self.address_bar.followed and asked in LANGUAGES:
            self.set_language(asked)
        self.language = self.language or preferred(st.context.locale)

    def finish(self) -> None:
        """End a run. An edit on a page that this server did not draw takes effect only now."""
        if self.widgets.inherited:
            # That edit was made before these could be read, so it must not dismiss them.
            self.unread_problems = self.link_problems
            self.widgets.replay()

    def set_language(self, language: str) -> None:
        if language != self.language:
            # The browser holds labels, so every widget starts anew.
            self.widgets.renew_all()
        self.language, self.language_chosen = language, True

    def address(self, query: dict[str, str]) -> dict[str, str]:
        return self.address_bar.short(query)

    def write_address(self, query: dict[str, str]) -> None:
        language = {"lang": self.language} if self.language_chosen else {}
        self.address_bar.show(self.route, query | language)

    def arrive(self, study: Study, more: Options) -> None:
        """Take the state from the address if the visitor brought one, and write it back there.

        `more` are the options that every page has.
        """
        query = {name: text for name, text in self.address_bar.sent.items() if name != "lang"}
        # A link on the home page comes with that page's widgets, like an edit.
        followed = self.address_bar.followed or not self.route
        moved = study.route != self.route
        if moved:
            self.route, self.any_model, self.settings = study.route, study.model is None, {}
            self.use_model((study.model if study.has_inputs else None) or self.model)
            if study.model and study.has_inputs and study.model not in self.chosen:
                self.cases[self.model] = Link(Case.start(self.model, study.preset))
        # A link in the menu has no query.
        if query and followed and (moved or query != self.query):
            link, problems = read_link(
                study.model if study.has_inputs else self.model,
                lambda case: {**study.options_for(case), **more},
                self.address_bar.whole(query),
                study.preset,
            )
            self.use_model(link.case.model.name)
            self.options[self.route, self.model] = dict(link.options)
            if study.has_inputs:
                self.chosen.add(self.model)
                self.cases[self.model] = link
            self.link_problems = problems
        self._offer(study.options_for(self.case), more)
        self.query = (
            self.address(self.link.query())
            if study.has_inputs
            else {k: str(v) for k, v in self.settings.items()}
        )
        self.write_address(self.query)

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
        """The key under which a widget shows `value`."""
        return self.widgets.key(widget, value)

    def held(self, widget: str, default: Any) -> Any:
        """What a widget holds now."""
        return self.widgets.held(widget, default)

    def receive(self, key: str) -> Any:
        """What the visitor put into a widget, which therefore keeps its key and its focus."""
        value = self.widgets.sent(key)
        self.widgets.hold(key, value)
        return value

    def on_edit(
        self, key: str, store: Callable[[Any], None], read: Callable[[Any], Any] = lambda sent: sent
    ) -> Callable[[], None]:
        """A widget's callback, which stores only a real edit of the case that it was drawn for."""
        place = self.route, self.model

        def edited() -> None:
            if place == (self.route, self.model):
                value = read(self.widgets.sent(key))
                if self.widgets.hold(key, value):
                    store(value)

        return edited


def current_visit() -> Visit:
    return st.session_state.setdefault("visit", Visit())
