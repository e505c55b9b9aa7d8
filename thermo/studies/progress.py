"""How a long study tells whoever is waiting how far it is."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

Listener = Callable[[float], None]
_listener: ContextVar[Listener | None] = ContextVar("progress", default=None)


def report(done: float) -> None:
    """`done` is a share, from 0 to 1, of the work in hand."""
    if listener := _listener.get():
        listener(done)


@contextmanager
def reporting_to(listener: Listener) -> Iterator[None]:
    token = _listener.set(listener)
    try:
        yield
    finally:
        _listener.reset(token)


@contextmanager
def stage(start: float, end: float) -> Iterator[None]:
    """The work inside the block is this part of the whole."""
    outer = _listener.get()
    with reporting_to(lambda done: outer(start + done * (end - start)) if outer else None):
        yield
    report(end)
