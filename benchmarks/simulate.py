"""The building simulation: computing time at the paper's size, and memory with a million buildings."""

from __future__ import annotations

import statistics
import time
from pathlib import Path

from benchmarks.measure import SISMAULA, timed
from sismaula.simulation.sampling import simulate
from sismaula.simulation.settings import make_settings


def run(work: Path) -> dict[str, str]:
    seconds, gaps = [], []
    for seed in range(20):
        start = time.perf_counter()
        simulation = simulate(make_settings(), 6000, seed)
        seconds.append(time.perf_counter() - start)
        gaps.append(max(simulation.comparison()["difference"].abs()))
    command = (*SISMAULA, "simulate", "--out", work, "--buildings")
    return {
        "6,000 buildings at six accelerations, computing": f"{statistics.median(seconds):.3f} s",
        "The same on the first call, which loads SciPy": f"{seconds[0]:.3f} s",
        "6,000 buildings, whole process": str(timed((*command, 6000), repeats=3)),
        "1,000,000 buildings, whole process": str(timed((*command, 1_000_000))),
        "Worst of the 18 rows against the paper, seeds 0 to 19": f"{min(gaps):.1f} to {max(gaps):.1f} points",
    }
