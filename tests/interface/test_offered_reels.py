"""Which requests for frames the server answers, and which of its processes solves them."""

import gzip
from concurrent.futures import ThreadPoolExecutor
from threading import Event
from types import SimpleNamespace
from uuid import uuid4

import anyio
import pytest
from starlette.requests import Request

from hxlab.ui import offered_reels
from hxlab.ui.turns import Turns


class Desk:
    """A server whose reels take `seconds` to solve."""

    def __init__(self):
        self.seconds, self.spent, self.solved, self.mark = 0.1, 0.0, [], uuid4().hex

    def open_page(self, visit):
        offered_reels.offer(visit, {self.mark + n: lambda n=n: self._solve(n) for n in "abc"})

    def status(self, visit, name, query=b"guess"):
        path = {"visit": visit, "reel": self.mark + name}
        scope = {"type": "http", "path_params": path, "query_string": query, "headers": []}
        request = Request(scope, anyio.sleep_forever)
        # After any browser test, Playwright's event loop is running in this thread.
        with ThreadPoolExecutor(1) as pool:
            return pool.submit(anyio.run, offered_reels.answer, request).result().status_code

    def _solve(self, name):
        self.spent += self.seconds
        self.solved.append(name)
        return gzip.compress(b"{}")


class Worker:
    """Runs as soon as it is started. It gives nothing while it is `failing`."""

    def __init__(self):
        self.is_running, self.failing, self.jobs = False, False, 0

    def start(self):
        self.is_running = True

    def do(self, job):
        self.jobs += 1
        return None if self.failing else job()


@pytest.fixture
def desk(monkeypatch):
    desk = Desk()
    desk.worker = Worker()
    monkeypatch.setattr(offered_reels, "_WORKER", desk.worker)
    monkeypatch.setattr(offered_reels, "TURNS", Turns(lambda: 0.0))
    monkeypatch.setattr(offered_reels, "st", SimpleNamespace(session_state={}))
    monkeypatch.setattr(offered_reels, "time", SimpleNamespace(thread_time=lambda: desk.spent))
    desk.open_page("teacher")
    return desk


def test_in_company_a_guess_gets_only_what_is_solved_already(desk):
    assert desk.status("teacher", "a") == 200
    desk.open_page("student")
    assert [desk.status("student", name) for name in "ab"] == [200, 204]
    assert desk.solved == ["a"]
    assert desk.status("student", "b", query=b"") == 200


def test_without_a_second_process_no_guess_follows_a_slow_reel_until_a_quick_one(desk):
    desk.seconds, desk.worker.failing = 3, True
    assert [desk.status("teacher", name) for name in "ab"] == [200, 204]
    desk.seconds = 0.1
    assert desk.status("teacher", "b", query=b"") == 200
    assert desk.status("teacher", "c") == 200


def test_a_touch_does_not_wait_for_a_guess(desk):
    begun, may_end = Event(), Event()

    def held_up(job):
        begun.set()
        assert may_end.wait(30)
        return job()

    desk.worker.do = held_up
    with ThreadPoolExecutor(1) as pool:
        guess = pool.submit(desk.status, "teacher", "a")
        assert begun.wait(30)
        assert desk.status("teacher", "b", query=b"") == 200
        may_end.set()
        assert guess.result(30) == 200
    assert desk.solved == ["b", "a"]


def test_a_touch_goes_to_the_second_process_only_in_company(desk):
    assert desk.status("teacher", "a", query=b"") == 200
    assert not desk.worker.is_running
    desk.open_page("student")
    assert [desk.status("student", name, query=b"") for name in "ab"] == [200, 200]
    assert (desk.solved, desk.worker.jobs) == (["a", "b"], 1)


def test_the_server_solves_what_the_second_process_does_not(desk):
    desk.open_page("student")
    desk.worker.failing = True
    assert desk.status("student", "a", query=b"") == 200
    assert (desk.solved, desk.worker.jobs) == (["a"], 1)
