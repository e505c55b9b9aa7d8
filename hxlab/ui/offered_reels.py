"""The reels of frames that each visitor's page may fetch, by plain HTTP and with no script run.

Streamlit merges the reruns that a browser asks for in one instant, so a request for frames sent as
a rerun could swallow a click, or undo Back.
"""

import gzip
import time
from collections.abc import Callable, Mapping
from contextlib import AbstractContextManager
from dataclasses import dataclass
from functools import lru_cache
from http import HTTPStatus
from weakref import WeakValueDictionary

import streamlit as st
from anyio import CapacityLimiter, from_thread, to_thread
from starlette.requests import Request
from starlette.responses import Response

from hxlab.live.worker import Job, Worker
from hxlab.ui.turns import TURNS, BusyError, Turns

CACHED_REELS = 48
# In seconds of the processor. A guess cannot be stopped, so a long one here slows the next page.
_LONGEST_GUESS = 1.0
# Threads of their own: waiting reels must not use up those that serve the page's files.
_THREADS = CapacityLimiter(64)
_PRIVATE = {"Cache-Control": "no-store"}


@dataclass
class _Offer:
    # By a name that stands for all that the frames depend on, what gives them as JSON in gzip.
    reels: Mapping[str, Job]
    # The seconds that this visitor's last reel took to solve in this process.
    cost: float = 0.0


class _UnwantedError(Exception):
    """The visitor has left, or has been drawn another page."""


# By the visit's name, which only its browser knows. An offer ends with its session.
_OFFERS: WeakValueDictionary[str, _Offer] = WeakValueDictionary()
_WORKER, _WORKERS_TURNS = Worker(), Turns()


def offer(visit: str, reels: Mapping[str, Job]) -> None:
    """Let this visitor fetch these reels, and no longer those of the page drawn before."""
    _OFFERS[visit] = st.session_state.setdefault("offered-reels", _Offer({}))
    _OFFERS[visit].reels = reels
    TURNS.note(visit)


async def answer(request: Request) -> Response:
    """‘Gone’ tells the page that this server did not draw it, as after a restart.

    With `?guess`, nobody has touched the slider yet, and ‘No Content’ declines to solve it.
    """
    visit, name = request.path_params["visit"], request.path_params["reel"]
    offered = _OFFERS.get(visit)
    if offered is None:
        return Response(status_code=HTTPStatus.GONE, headers=_PRIVATE)
    if (job := offered.reels.get(name)) is None:
        return Response(status_code=HTTPStatus.NOT_FOUND, headers=_PRIVATE)

    def check() -> None:
        if name not in offered.reels or from_thread.run(request.is_disconnected):
            raise _UnwantedError

    guessed = "guess" in request.query_params
    if not guessed:
        TURNS.note(visit)

    def turn(turns: Turns) -> AbstractContextManager[None]:
        return turns.if_idle(visit) if guessed else turns.when_free(check)

    def in_worker() -> bytes | None:
        check()
        return _WORKER.do(job)

    def here() -> bytes:
        check()
        if guessed and offered.cost >= _LONGEST_GUESS:
            raise BusyError
        start = time.thread_time()
        body = job()
        offered.cost = time.thread_time() - start
        return body

    def packed() -> bytes:
        alone = not TURNS.has_company(visit)
        # Here, a guess would hold up its visitor's next touch, and a touch the others' pages.
        if (alone if guessed else not alone) and _worker_is_up():
            _shelve(name, in_worker, turn(_WORKERS_TURNS))
        return _shelve(name, here, turn(TURNS))[0]

    try:
        body = await to_thread.run_sync(packed, limiter=_THREADS)
    except BusyError:
        return Response(status_code=HTTPStatus.NO_CONTENT, headers=_PRIVATE)
    except _UnwantedError:
        return Response(status_code=HTTPStatus.NOT_FOUND, headers=_PRIVATE)
    if "gzip" not in request.headers.get("Accept-Encoding", ""):
        return Response(gzip.decompress(body), headers=_PRIVATE, media_type="application/json")
    headers = _PRIVATE | {"Content-Encoding": "gzip"}
    return Response(body, headers=headers, media_type="application/json")


@lru_cache(maxsize=CACHED_REELS)
def _shelf(name: str) -> list[bytes]:
    """A place for one reel, so that a class on one link has it solved once."""
    return []


def _shelve(
    name: str, solve: Callable[[], bytes | None], turn: AbstractContextManager[None]
) -> list[bytes]:
    """The reel's shelf, filled in its turn unless somebody else has filled it by then."""
    shelf = _shelf(name)
    if not shelf:
        with turn:
            if not shelf and (body := solve()):
                shelf.append(body)
    return shelf


def _worker_is_up() -> bool:
    """It is started only here, so that it does not slow the first page."""
    _WORKER.start()
    return _WORKER.is_running
