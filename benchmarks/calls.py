"""Times the quick calls of the Python package: python benchmarks/calls.py RUN. It needs psutil."""

from __future__ import annotations

import importlib
import shutil
import statistics
import sys
import tempfile
import time
from collections.abc import Callable
from functools import partial

gamescape, psutil = map(importlib.import_module, ("gamescape", "psutil"))
CALLS = 21


def processor_seconds() -> float:
    return time.process_time() + sum(sum(child.cpu_times()[:2]) for child in psutil.Process().children())


def measure(label: str, calls: list[Callable[[], object]]) -> None:
    """The first call apart, and then the mean processor time and the median wall time of the others."""
    used, waited = [], []
    for call in calls:
        before, start = processor_seconds(), time.perf_counter()
        call()
        waited.append(1000 * (time.perf_counter() - start))
        used.append(1000 * (processor_seconds() - before))
    print(
        f"{label}: first {used[0]:.0f} ms, then {statistics.mean(used[1:]):.0f} ms of processor time "
        f"and {statistics.median(waited[1:]):.0f} ms of wall time"
    )


measure("solve", [partial(gamescape.solve, [[0, -1, 1], [1, 0, -1], [-1, 1, 0]])] * CALLS)
for folder in sys.argv[1:]:
    measure(f"load {folder}", [partial(gamescape.load, folder)] * CALLS)
    with tempfile.TemporaryDirectory() as scratch:
        # Copies, since the networks of one folder are read only once.
        runs = [gamescape.load(shutil.copytree(folder, f"{scratch}/{number}")) for number in range(CALLS)]
        measure("  a run's first agent", [partial(run.agent, 0) for run in runs])
        measure("  its later agents", [partial(runs[0].agent, 0)] * CALLS)
