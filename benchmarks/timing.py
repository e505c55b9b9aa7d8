"""What the benchmarks share."""

import os
import platform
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


def print_machine() -> None:
    versions = f"Python {platform.python_version()}, NumPy {np.__version__}"
    print(f"{platform.machine()}, {os.cpu_count()} cores, {versions}\n")
