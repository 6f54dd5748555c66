"""The bundled model's running time, and how many random school frames are pushed past their peak."""

from __future__ import annotations

import os
import time
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path

from benchmarks.frames import random_school
from benchmarks.measure import SISMAULA, timed
from sismaula.assessment.options import Options
from sismaula.pushover.capacity import ULTIMATE_STRENGTH
from sismaula.pushover.evaluation import evaluate
from sismaula.pushover.files.model import parse_building
from sismaula.pushover.files.site import read_site
from sismaula.pushover.files.toml_entries import Entries

FRAMES = 200
PAST_PEAK = "past its peak"


def endings(seed: int) -> list[str]:
    """How each push of one frame ended. Past its peak means a converged step under 80 % of the peak."""
    model = random_school(seed)
    site = read_site(Entries(model["site"], "site"), Options())
    return [
        PAST_PEAK
        if case.curve and case.curve.force[-1] < ULTIMATE_STRENGTH * case.curve.peak and case.performance
        else case.ending
        for case in evaluate(parse_building(model, "model"), site).cases
    ]


def run(work: Path) -> dict[str, str]:
    example = timed([*SISMAULA, "pushover", "--example", "--out", work])
    start = time.perf_counter()
    with ProcessPoolExecutor(os.cpu_count(), mp_context=get_context("spawn")) as pool:
        frames = list(pool.map(endings, range(FRAMES)))
    pushes = Counter(ending for frame in frames for ending in frame)
    whole = sum(set(frame) == {PAST_PEAK} for frame in frames)
    return {
        "Chota 1982: linear step, 8 pushes and reports": f"{example.seconds:.1f} s",
        f"Of {FRAMES} frames, every push past its peak": f"{whole} ({100 * whole / FRAMES:.1f} %)",
        "Their pushes, by ending": ", ".join(f"{count} {ending}" for ending, count in pushes.most_common()),
        f"Their evaluation on {os.cpu_count()} processes": f"{time.perf_counter() - start:.0f} s",
    }
