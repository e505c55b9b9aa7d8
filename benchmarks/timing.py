"""What the benchmarks share."""

import os
import platform
import resource
import sys
import time
from collections.abc import Callable

import numpy as np


def best_time(work: Callable[[], object], repeats: int = 5) -> float:
    """Seconds of the quickest run, after one that warms the caches."""
    work()
    times = []
    for _repeat in range(repeats):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)


def peak_of_children() -> int:
    """Bytes of memory that the largest finished child process held."""
    unit = 1 if sys.platform == "darwin" else 1024
    return resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss * unit


def print_machine() -> None:
    versions = f"Python {platform.python_version()}, NumPy {np.__version__}"
    print(f"{platform.machine()}, {os.cpu_count()} cores, {versions}\n")


def report(what: str, ratio: float, least: float | None = None, most: float | None = None) -> None:
    """A ratio beside its target."""
    met = (least is None or ratio >= least) and (most is None or ratio <= most)
    target = f"at least {least:g}" if least else f"at most {most:.2g}"
    print(
        f"  {what}: {ratio:.{0 if ratio >= 20 else 2}f}× ({target}: {'met' if met else 'MISSED'})"
    )
