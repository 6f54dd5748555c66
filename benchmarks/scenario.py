"""A scenario on 100,000 buildings beside OpenQuake's ``scenario_damage``: whole processes, CSV out, one core.

Set ``SISMAULA_OPENQUAKE`` to the ``oq`` executable for the comparison, which takes several minutes.
"""

from __future__ import annotations

import os
import shutil
from pathlib import Path

import numpy as np
import polars as pl

from benchmarks import openquake
from benchmarks.inventory import write_inventory
from benchmarks.measure import SISMAULA, timed
from sismaula.risk.hazus import CANDIDATES

BUILDINGS = 100_000
CASES = {"one site a building": BUILDINGS, "1,000 shared sites": 1000}
_SHAKING = ("--pga-column", "shaking_g")


def write_buildings(path: Path, buildings: int, sites: int) -> Path:
    """Made-up buildings of known class, on sites about 500 m apart."""
    rng = np.random.default_rng(0)
    site = np.arange(buildings) % sites
    pl.DataFrame(
        {
            "id": [f"B{n}" for n in range(buildings)],
            "country": "CO",
            "latitude": (4 + 0.005 * (site // 320)).round(5),
            "longitude": (-76 + 0.005 * (site % 320)).round(5),
            "structural_system": rng.choice(list(CANDIDATES), buildings),
            "storeys": rng.integers(1, 6, buildings),
            "year_built": rng.integers(1950, 2025, buildings),
            "occupants": rng.integers(5, 400, buildings),
            "shaking_g": rng.uniform(0.02, 0.8, sites).round(5)[site],
        }
    ).write_csv(path)
    return path


def run(work: Path) -> dict[str, str]:
    one_core = ("taskset", "-c", str(max(os.sched_getaffinity(0)))) if shutil.which("taskset") else ()
    figures = {}

    def in_openquake(survey: Path) -> tuple[float, float]:
        job = work / f"job-{survey.stem}"
        timed((*SISMAULA, "export", survey, *_SHAKING, "--to", "openquake", "--out", job))
        seconds = openquake.run_job(job, work / "oqdata", one_core).seconds
        return seconds, openquake.largest_difference(job)

    if openquake.executable():
        in_openquake(
            write_buildings(work / "warm.csv", 10, 10)
        )  # Its first run compiles and makes a database.
    else:
        figures["OpenQuake"] = f"not compared: {openquake.VARIABLE} is not set"
    for case, sites in CASES.items():
        survey = write_buildings(work / f"{sites}.csv", BUILDINGS, sites)
        command = (*SISMAULA, "scenario", survey, *_SHAKING, "--formats", "csv", "--out", work / "out")
        own = timed((*one_core, *command), repeats=5)
        figures[f"sismaula, {case}"] = str(own)
        if openquake.executable():
            seconds, difference = in_openquake(survey)
            figures[f"OpenQuake, {case}"] = (
                f"{seconds:.1f} s: {seconds / own.seconds:.0f} times as long; agrees within {difference:.0e}"
            )
    inventory = write_inventory(work / "inventory", BUILDINGS)
    full = (*SISMAULA, "scenario", inventory, "--pga-column", "site_pga_g", "--out", work / "full")
    figures["Full survey with 500,000 walls, every default format, all cores"] = str(timed(full))
    return figures
