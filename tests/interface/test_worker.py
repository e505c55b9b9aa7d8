"""The second process gives the same frames as the first, and its failures lose none."""

import gzip
import os
import signal
import sys
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

import pytest

from hxlab.cases import Case
from hxlab.links import Link
from hxlab.live.frames import Detail
from hxlab.live.order import Order
from hxlab.live.sliders import main_sliders
from hxlab.live.worker import Worker
from hxlab.views import STUDIES
from thermo import MODELS

pytestmark = pytest.mark.slow

PAGES = [
    (route, model)
    for route, study in STUDIES.items()
    if study.live
    for model in ([study.model] if study.model else MODELS)
]


def started():
    worker = Worker()
    worker.start().join(60)
    return worker


@pytest.fixture(scope="module")
def worker():
    return started()


def assert_same_frames(worker, route, link):
    view = STUDIES[route].build(link)
    order = Order(route, link, "uk", Detail.of(view), view.figures)
    job = order.job(main_sliders(STUDIES[route], link, view)[0])
    assert gzip.decompress(worker.do(job)) == gzip.decompress(job())


@pytest.mark.parametrize(("route", "model"), PAGES)
def test_every_live_page_gets_the_same_frames(worker, route, model):
    case = Case.start(model, STUDIES[route].preset)
    assert_same_frames(worker, route, Link(case, baseline=case))


@pytest.mark.parametrize(
    "fluid", ["Therminol66", {"base": "water", "particle": "CuO", "volume_fraction": 0.02}]
)
def test_so_does_another_fluid(worker, fluid):
    case = Case.start("double-pipe", "water-water").overlaid({"hot_fluid": fluid})
    assert_same_frames(worker, "double_pipe", Link(case))


def test_neither_an_error_nor_printing_spoils_the_next_answer(worker):
    assert worker.do(partial(bytes, -1)) is None
    assert worker.do(partial(os.write, 1, b"noise")) == 5
    assert worker.do(partial(bytes, 2)) == b"\0\0"


def test_a_job_of_a_replaced_module_is_declined(worker, monkeypatch):
    job = partial(gzip.compress, b"")
    monkeypatch.setattr(gzip, "compress", bytes)
    assert worker.do(job) is None
    assert worker.is_running


def test_a_second_job_is_declined_while_one_runs(worker, tmp_path):
    os.mkfifo(gate := tmp_path / "gate")
    with ThreadPoolExecutor(1) as pool:
        first = pool.submit(worker.do, partial(Path.read_bytes, gate))
        with gate.open("wb") as opened:
            assert worker.do(partial(bytes, 2)) is None
            opened.write(b"through")
        assert first.result(30) == b"through"


def test_one_that_dies_stays_down(caplog):
    worker = started()
    assert worker.is_running
    assert worker.do(partial(os._exit, 1)) is None
    assert worker.start() is None
    assert not worker.is_running
    assert "is down" in caplog.text


def test_one_that_hangs_is_ended(monkeypatch):
    worker = started()
    process = worker._process
    monkeypatch.setattr("hxlab.live.worker._LONGEST_JOB", 0.1)
    process.send_signal(signal.SIGSTOP)
    assert worker.do(partial(bytes, 2)) is None
    assert (worker.is_running, process.returncode) == (False, -signal.SIGKILL)


def test_a_host_may_allow_no_second_process(monkeypatch, tmp_path):
    monkeypatch.setattr(sys, "executable", str(tmp_path / "missing"))
    assert started().do(partial(bytes, 2)) is None


def test_it_ends_with_the_server():
    worker = started()
    worker._process.stdin.close()
    assert worker._process.wait(30) == 0


def test_it_ends_when_nobody_holds_it():
    process = started()._process
    assert process.wait(30) == -signal.SIGKILL
