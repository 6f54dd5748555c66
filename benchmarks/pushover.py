"""The bundled model's running time, and random school frames pushed with the usual step and a finer one.

It takes 40 minutes of processor time. To be able to stop and resume it, name a folder for its records:
``python -m benchmarks.pushover FOLDER``. Use an empty one after any change to the analysis.
"""

from __future__ import annotations

import json
import os
import sys
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from multiprocessing import get_context
from pathlib import Path
from typing import Any

from benchmarks.frames import random_school
from benchmarks.measure import SISMAULA, timed
from sismaula.assessment.options import Options
from sismaula.pushover.capacity import ULTIMATE_STRENGTH
from sismaula.pushover.cases import Case
from sismaula.pushover.evaluation import evaluate
from sismaula.pushover.files.model import parse_building
from sismaula.pushover.files.site import read_site
from sismaula.pushover.files.toml_entries import Entries
from sismaula.writing.atomic_files import write_json

FRAMES = 200
STEP_SHARES = {"usual": 1.0, "fine": 0.2}
TOLERANCES = {"peak_kn": 0.02, "ultimate_m": 0.05}
PAST_PEAK = "past its peak"
_NO_TIME_LIMIT_S = 86400
Record = dict[str, Any]


def record(seed: int, folder: Path) -> Record:
    """One frame under each step, taken from `folder` if it is already there."""
    path = folder / f"{seed:03}.json"
    if not path.exists():
        write_json(path, {name: _evaluated(seed, share) for name, share in STEP_SHARES.items()})
    return dict(json.loads(path.read_text(encoding="utf-8")))


def _evaluated(seed: int, step_share: float) -> Record:
    model, start = random_school(seed), sum(os.times()[:4])
    site = read_site(Entries(model["site"], "site"), Options())
    result = evaluate(parse_building(model, "model"), site, _NO_TIME_LIMIT_S, step_share=step_share)
    return {
        "level": result.detailed_level,
        "pushed_level": result.pushed_level,
        "pga_g": result.pga_g,
        "pushes": [_push(case) for case in result.cases],
        "cpu_s": sum(os.times()[:4]) - start,
    }


def _push(case: Case) -> Record:
    """Past its peak means a converged step under 80 % of the peak."""
    if case.curve is None or case.performance is None:
        return {"ending": case.ending}
    fell = case.curve.force[-1] < ULTIMATE_STRENGTH * case.curve.peak
    return {
        "ending": PAST_PEAK if fell else case.ending,
        "peak_kn": case.curve.peak,
        "ultimate_m": case.performance.ultimate_m,
    }


def _share(flags: list[bool]) -> str:
    return f"{sum(flags)} of {len(flags)} ({100 * sum(flags) / len(flags):.1f} %)"


def figures(frames: list[Record]) -> dict[str, str]:
    """A push that has no result under either step counts as one that changed."""
    pairs = [pair for f in frames for pair in zip(f["usual"]["pushes"], f["fine"]["pushes"], strict=True)]
    close = {
        key: [key in a and key in b and abs(b[key] / a[key] - 1) < tolerance for a, b in pairs]
        for key, tolerance in TOLERANCES.items()
    }
    endings = Counter(usual["ending"] for usual, _ in pairs)
    return {
        "Frames with every push past its peak": _share(
            [{push["ending"] for push in f["usual"]["pushes"]} == {PAST_PEAK} for f in frames]
        ),
        "Their pushes, by ending": ", ".join(f"{count} {ending}" for ending, count in endings.most_common()),
        "Five times finer: peak shear within 2 %": _share(close["peak_kn"]),
        "Five times finer: displacement at failure within 5 %": _share(close["ultimate_m"]),
        "Five times finer: both": _share([all(both) for both in zip(*close.values(), strict=True)]),
        **{
            f"Five times finer: the same {name}": _share([f["usual"][key] == f["fine"][key] for f in frames])
            for key, name in (("level", "level"), ("pushed_level", "level by the pushes alone"))
        },
        "Processor time": ", ".join(
            f"{sum(f[name]['cpu_s'] for f in frames):.0f} s {name}" for name in STEP_SHARES
        ),
    }


def frame_figures(folder: Path) -> dict[str, str]:
    with ProcessPoolExecutor(os.cpu_count(), mp_context=get_context("spawn")) as pool:
        return figures(list(pool.map(partial(record, folder=folder), range(FRAMES))))


def run(work: Path) -> dict[str, str]:
    example = timed([*SISMAULA, "pushover", "--example", "--out", work])
    return {"Chota 1982: linear step, 8 pushes and reports": f"{example.seconds:.1f} s"} | frame_figures(work)


if __name__ == "__main__":
    for label, value in frame_figures(Path(sys.argv[1])).items():
        print(f"| {label} | {value} |")
