"""A second process, which lets a server solve frames on another core while it draws pages.

The process pools of `multiprocessing` and AnyIO would start it by running the main module again,
and under Streamlit that is whichever page ran last.
"""

import gc
import logging
import os
import pickle
import signal
import subprocess
import sys
from collections.abc import Callable
from contextlib import suppress
from importlib import import_module
from threading import Lock, Thread, Timer
from weakref import finalize

Job = Callable[[], bytes]
# On a host with no core to spare, pages still go first.
_NICENESS = 10
# In seconds. One that takes longer has hung, and would keep the server from stopping.
_LONGEST_JOB = 20.0
_LOST = OSError, EOFError, pickle.UnpicklingError
_log = logging.getLogger(__name__)


class Worker:
    """Does one job at a time. It ends when its input closes, so it never outlives the server."""

    def __init__(self) -> None:
        self._process: subprocess.Popen[bytes] | None = None
        self._unstarted, self._busy = Lock(), Lock()

    @property
    def is_running(self) -> bool:
        return self._process is not None

    def start(self) -> Thread | None:
        """Only once, and without waiting. One that fails, as for lack of memory, stays down."""
        if not self._unstarted.acquire(blocking=False):
            return None
        thread = Thread(target=self._launch, daemon=True)
        thread.start()
        return thread

    def do(self, job: Job) -> bytes | None:
        """None if it is busy or down, or if the job fails."""
        if not self._busy.acquire(blocking=False):
            return None
        try:
            return _ask(self._process, job) if self._process else None
        except pickle.PicklingError:
            # As when a source file has changed since the page was drawn.
            return None
        except _LOST:
            self._give_up()
            return None
        finally:
            self._busy.release()

    def _launch(self) -> None:
        # The same modules as here, wherever the server found them.
        environment = os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)}
        try:
            process = subprocess.Popen(
                [sys.executable, "-P", "-m", __name__],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                env=environment,
            )
            # A changed source file gives the server new modules, and so a new worker.
            finalize(self, process.kill)
            _ask(process, bytes)
        except _LOST:
            self._give_up()
        else:
            self._process = process

    def _give_up(self) -> None:
        self._process = None
        _log.warning("The process for sliders' frames is down; the server now solves them itself.")


def _ask(process: subprocess.Popen[bytes], job: Job) -> bytes | None:
    assert process.stdin and process.stdout
    # Twice, so that a job that cannot be read there leaves the pipe in step.
    order = pickle.dumps(job)
    watchdog = Timer(_LONGEST_JOB, process.kill)
    watchdog.daemon = True
    watchdog.start()
    try:
        pickle.dump(order, process.stdin)
        process.stdin.flush()
        answer: bytes | None = pickle.load(process.stdout)
    except _LOST:
        process.kill()
        process.wait()
        raise
    finally:
        watchdog.cancel()
    return answer


def _serve() -> None:
    # Ctrl+C reaches this process too, and is the server's to answer.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    # What a library prints must not mix with the answers.
    answers = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)
    if hasattr(os, "nice"):
        os.nice(_NICENESS)
    import_module("hxlab.live.order")
    gc.freeze()
    with suppress(EOFError, BrokenPipeError), answers:
        while True:
            pickle.dump(_outcome(pickle.load(sys.stdin.buffer)), answers)
            answers.flush()


def _outcome(job: bytes) -> bytes | None:
    try:
        answer: bytes = pickle.loads(job)()
    except Exception:
        _log.exception("A job failed in the process for sliders' frames.")
        return None
    return answer


if __name__ == "__main__":
    _serve()
