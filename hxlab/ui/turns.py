"""Whose turn it is on one core: pages go first, then frames, one reel at a time.

Frames that nobody has asked for yet are solved only for a visitor who has the server alone.
"""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from threading import Condition, get_ident

# In seconds. Longer work is a large study, which shares the core instead of holding up frames.
_LONGEST_TURN = 1.0
_BETWEEN_CHECKS = 0.1
# For how long a visitor counts as present. A class is never silent for so long.
_PRESENCE = 3.0


class BusyError(Exception):
    """The server has no time to spare."""


class Turns:
    def __init__(
        self, clock: Callable[[], float] = time.monotonic, patience: float = _LONGEST_TURN
    ) -> None:
        self._clock, self._patience = clock, patience
        self._changed = Condition()
        # When each working thread began.
        self._working: dict[int, float] = {}
        self._waiting: list[int] = []
        # When each of the last two visitors asked for something.
        self._seen: dict[str, float] = {}

    def note(self, visitor: str) -> None:
        """This visitor has asked for a page, or for the frames of a slider in hand."""
        with self._changed:
            others = [item for item in self._seen.items() if item[0] != visitor]
            self._seen = dict([*others[-1:], (visitor, self._clock())])

    def has_company(self, visitor: str) -> bool:
        with self._changed:
            recent = self._clock() - _PRESENCE
            return any(t > recent for other, t in self._seen.items() if other != visitor)

    @contextmanager
    def at_once(self) -> Iterator[None]:
        """Work that waits for nothing."""
        with self._changed:
            self._working[get_ident()] = self._clock()
        try:
            yield
        finally:
            self._leave()

    @contextmanager
    def when_free(self, check: Callable[[], object]) -> Iterator[None]:
        """Work that waits for all other. Meanwhile `check` is called, and may raise to give up."""
        thread = get_ident()
        if thread in self._working:
            yield
            return
        with self._changed:
            self._waiting.append(thread)
            self._changed.notify_all()
        try:
            while not self._begin(thread):
                check()
            yield
        finally:
            self._leave()

    @contextmanager
    def if_idle(self, visitor: str) -> Iterator[None]:
        """Work that may be in vain. It waits only a moment, as for the visitor's own page to end.

        It is refused in company, and as soon as other work waits.
        """

        def is_unwelcome() -> bool:
            return bool(self._waiting) or self.has_company(visitor)

        with self._changed:
            self._changed.wait_for(lambda: not self._working or is_unwelcome(), self._patience)
            if self._working or is_unwelcome():
                raise BusyError
            self._working[get_ident()] = self._clock()
        try:
            yield
        finally:
            self._leave()

    def _begin(self, thread: int) -> bool:
        def is_free() -> bool:
            recent = self._clock() - _LONGEST_TURN
            return self._waiting[0] == thread and all(t < recent for t in self._working.values())

        with self._changed:
            if free := self._changed.wait_for(is_free, _BETWEEN_CHECKS):
                self._working[self._waiting.pop(0)] = self._clock()
            return free

    def _leave(self) -> None:
        thread = get_ident()
        with self._changed:
            self._working.pop(thread, None)
            self._waiting = [other for other in self._waiting if other != thread]
            self._changed.notify_all()


TURNS = Turns()
