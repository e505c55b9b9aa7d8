"""What each widget holds in the browser, and under which key."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from typing import Any

import streamlit as st
from streamlit.proto.WidgetStates_pb2 import WidgetState

from hxlab.ui import runs

_KEY = re.compile(r"(?P<widget>.+)-(?P<version>\d{1,9})(?:~(?P<note>[\w=]*))?")
# A message on its way can still name a key that was replaced a few runs ago.
_KEPT_KEYS = 8
_NOTHING = object()


@dataclass(frozen=True)
class Key:
    """A `note` is kept by the browser, and so outlives the server."""

    widget: str
    version: int = 0
    note: str = ""

    def __str__(self) -> str:
        return f"{self.widget}-{self.version}" + (f"~{self.note}" if self.note else "")

    @classmethod
    def read(cls, text: str) -> "Key":
        found = _KEY.fullmatch(text)
        assert found, text
        return cls(found["widget"], int(found["version"]), found["note"] or "")


@dataclass
class Widgets:
    # For each widget, what its latest keys hold; the last is the one on the page.
    values: dict[str, dict[Key, Any]] = field(default_factory=dict)
    outdated: set[str] = field(default_factory=set)
    # What a page drawn by a server that has since restarted, or forgotten it, has sent.
    inherited: dict[str, WidgetState] = field(default_factory=dict)
    inherited_keys: dict[str, tuple[Key, WidgetState]] = field(default_factory=dict)

    def key(self, widget: str, value: Any, note: str = "") -> str:
        """The key under which a widget shows `value`: a new one if it holds anything else.

        Pushing a value into the old widget would race with the browser, whose next message can
        still carry the old value and would then undo what the visitor just entered.
        """
        key = self._latest(widget)
        if key is None:
            inherited = self.inherited_keys.get(widget)
            key = inherited[0] if inherited else Key(widget, note=note)
        elif widget in self.outdated or self.values[widget][key] != value:
            key = replace(key, version=key.version + 1, note=note)
        self.outdated.discard(widget)
        kept = {**self.values.get(widget, {}), key: value}
        self.values[widget] = dict(list(kept.items())[-_KEPT_KEYS:])
        return str(key)

    def held(self, widget: str, default: Any) -> Any:
        if key := self._latest(widget):
            # Typed text is written anew too, with the language's decimal mark.
            retyped = widget in self.outdated and isinstance(default, str)
            return default if retyped else self.values[widget][key]
        if widget in self.inherited_keys and isinstance(default, str):
            return self.inherited_keys[widget][1].string_value
        return default

    def sent(self, key: str) -> Any:
        # Unlike st.session_state[key], this cannot be cut short by the browser's next message,
        # after which Streamlit would never report the change again.
        return st.session_state.to_dict().get(key, self._value(key, None))

    def hold(self, key: str, value: Any) -> bool:
        """Whether `value` is news. Streamlit also reports a replaced widget's unchanged value."""
        before = self._value(key, _NOTHING)
        if before is _NOTHING or before == value or self.inherited:
            return False
        known = Key.read(key)
        self.values[known.widget][known] = value
        return True

    def renew(self, widget: str) -> None:
        """Have it drawn anew, even with the same value."""
        self.outdated.add(widget)

    def renew_all(self) -> None:
        self.outdated.update(self.values)

    def has_left_the_page(self, widget: str) -> bool:
        key = self._latest(widget)
        return key is not None and not self.inherited and str(key) not in st.session_state

    def inherit(self, states: list[WidgetState]) -> None:
        """Draw the page under the browser's keys first, so that `replay` can tell what changed."""
        runs.withhold(states)
        self.inherited |= {state.id: state for state in states}
        keyed = [(Key.read(k), s) for s in states if _KEY.fullmatch(k := runs.key_of(s))]
        for key, state in sorted(keyed, key=lambda pair: pair[0].version):
            self.inherited_keys[key.widget] = key, state

    def were_showing(self, names: Iterable[str]) -> bool:
        """Whether the inherited page has a field for any of these; folds do not report."""
        keys = (runs.key_of(state) for state in self.inherited.values())
        return not {key.partition(":")[2].rsplit("-", 1)[0] for key in keys}.isdisjoint(names)

    def disinherit(self) -> None:
        self.inherited, self.inherited_keys = {}, {}

    def replay(self) -> None:
        states = list(self.inherited.values())
        self.disinherit()
        runs.run_again_with(states)

    def _latest(self, widget: str) -> Key | None:
        return next(reversed(self.values.get(widget, {})), None)

    def _value(self, key: str, default: Any) -> Any:
        known = Key.read(key)
        return self.values[known.widget].get(known, default)
