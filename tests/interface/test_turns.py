"""Frames wait for pages and for each other, but not for a large study."""

from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import suppress
from threading import Event

import pytest

from hxlab.ui.turns import BusyError, Turns


class Reel:
    """A request for frames, on a thread of its own."""

    def __init__(self, turns, pool, done):
        self.waited, self.cancelled = Event(), False
        self.future = pool.submit(self._run, turns, done)

    def _check(self):
        self.waited.set()
        if self.cancelled:
            raise InterruptedError

    def _run(self, turns, done):
        with turns.when_free(self._check):
            done.append(self)


@pytest.fixture
def pool():
    with ThreadPoolExecutor(3) as pool:
        yield pool


def test_reels_wait_for_a_page_and_go_in_their_order_unless_given_up(pool):
    turns, done, reels = Turns(lambda: 0.0), [], []
    with turns.at_once():
        for _reel in range(3):
            reels.append(Reel(turns, pool, done))
            assert reels[-1].waited.wait(30)
        reels[0].cancelled = True
        assert isinstance(reels[0].future.exception(30), InterruptedError)
        assert done == []
    reels[2].future.result(30)
    assert done == reels[1:]


def test_a_large_study_holds_up_no_reel(pool):
    now, done = [0.0], []
    turns = Turns(lambda: now[0])
    with turns.at_once():
        now[0] = 5.0
        Reel(turns, pool, done).future.result(30)
    assert done


def test_a_page_waits_neither_for_a_reel_nor_for_itself(pool):
    turns = Turns(lambda: 0.0)

    def page():
        with turns.at_once(), turns.when_free(pytest.fail):
            return True

    with turns.when_free(pytest.fail):
        assert pool.submit(page).result(30)


def is_guessed(turns, visitor):
    try:
        with turns.if_idle(visitor):
            return True
    except BusyError:
        return False


def test_a_guess_is_only_for_a_visitor_who_has_been_alone_for_a_while():
    now = [0.0]
    turns = Turns(lambda: now[0])
    for visitor in ("student", "teacher", "teacher"):
        turns.note(visitor)
    now[0] = 2.0
    assert not is_guessed(turns, "teacher")
    now[0] = 10.0
    turns.note("teacher")
    assert is_guessed(turns, "teacher")
    assert not is_guessed(turns, "student")


def test_a_guess_is_refused_beside_any_work_even_a_large_study(pool):
    now = [0.0]
    turns = Turns(lambda: now[0], patience=0)
    for work in (turns.at_once(), turns.when_free(pytest.fail), turns.if_idle("teacher")):
        with work:
            now[0] += 5
            assert not pool.submit(is_guessed, turns, "teacher").result(30)
    assert is_guessed(turns, "teacher")


def test_a_guess_waits_for_its_own_page_but_not_behind_a_held_slider(pool):
    turns = Turns(lambda: 0.0, patience=30)
    with turns.at_once():
        overtaken = pool.submit(is_guessed, turns, "teacher")
        reel = Reel(turns, pool, [])
        assert not overtaken.result(20)
    reel.future.result(30)
    with turns.at_once():
        patient = pool.submit(is_guessed, turns, "teacher")
        assert not wait([patient], 0.05).done
    assert patient.result(20)


def test_a_held_slider_waits_for_one_guess_at_most(pool):
    turns, done = Turns(lambda: 0.0), []
    with turns.if_idle("teacher"):
        reel = Reel(turns, pool, done)
        assert reel.waited.wait(30)
    with suppress(BusyError), turns.if_idle("teacher"):
        assert done == [reel]
    reel.future.result(30)
    assert done == [reel]
