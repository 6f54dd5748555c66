"""``plan`` as a whole process: 10,000 buildings with three actions each, and 55,000 with built-in works."""

from __future__ import annotations

import json
from pathlib import Path

import numpy as np
import polars as pl

from benchmarks.inventory import make_inventory
from benchmarks.measure import SISMAULA, timed

BUILDINGS, COUNTRY, TOWN = 10_000, 55_000, 150
#: Made up, per square metre.
PRICES = {"ring_beam": 30, "short_columns": 25, "confinement": 140, "walls": 220, "replacement": 800}
#: Made-up cost of each action per square metre, and the Hazus design level that it reaches.
ACTIONS = {"light": (90, "low_code"), "retrofit": (220, "moderate_code"), "rebuild": (600, "high_code")}


def run(work: Path) -> dict[str, str]:
    return _own_actions(work) | _built_in_works(work)


def _measure(work: Path, survey: str, actions: str, budget: float, *more: str) -> str:
    options = ("--actions", work / actions, "--budget", round(budget), "--out", work / "out", *more)
    timing = timed((*SISMAULA, "plan", work / survey, *options))
    summary = json.loads((work / "out" / "run.json").read_text(encoding="utf-8"))["summary"]
    return f"gap {100 * summary['gap']:.4f} %, {timing}"


def _built_in_works(work: Path) -> dict[str, str]:
    pl.DataFrame({"builtin_work": list(PRICES), "cost_per_m2": list(PRICES.values())}).write_csv(
        work / "prices.csv"
    )
    surveyed = make_inventory(COUNTRY)["buildings"]
    registry = surveyed.select("id", "country", "admin_code", "occupants")
    # In one town, with areas that follow the pupils, every school is as good a buy as any other.
    town = registry.head(TOWN).with_columns(country=pl.lit("PE"), admin_code=pl.lit("060401"))
    cases = {
        "55,000 surveyed buildings, built-in works": surveyed,
        "A bare registry of 55,000": registry,
        "A bare registry of 150, all equally good buys": town,
    }
    figures = {}
    for label, buildings in cases.items():
        buildings.write_csv(work / "schools.csv")
        budget = 50 * float(buildings["occupants"].sum()) + 37
        figures[label] = _measure(work, "schools.csv", "prices.csv", budget, "--objective", "lives")
    return figures


def _own_actions(work: Path) -> dict[str, str]:
    rng = np.random.default_rng(0)
    buildings = make_inventory(BUILDINGS)["buildings"].with_columns(
        pl.col("occupants", "total_floor_area_m2").fill_null(strategy="mean")
    )
    buildings.write_csv(work / "survey.csv")
    priced = pl.concat(
        buildings.select(
            building_id="id",
            action=pl.lit(name),
            cost=(
                pl.col("total_floor_area_m2") * price * pl.Series(rng.uniform(0.7, 1.3, BUILDINGS))
            ).round(),
            change=pl.lit(f"structural_system=rc_wall; hazus_code_level={level}"),
        )
        for name, (price, level) in ACTIONS.items()
    )
    priced.write_csv(work / "computed.csv")
    # A benefit that follows the cost closely is the hard case for a knapsack.
    close = (pl.col("cost") ** 0.9 * pl.Series(rng.uniform(0.9, 1.1, priced.height))).round(2)
    priced.drop("change").with_columns(benefit=close).write_csv(work / "given.csv")
    budget = round(0.05 * priced["cost"].sum())
    cases = {
        "Benefits from the risk scale": ("computed.csv",),
        "The same, 60 % for rural schools": ("computed.csv", "--min-rural-share", "0.6"),
        "Given benefits that follow the costs": ("given.csv",),
    }
    return {
        label: _measure(work, "survey.csv", actions, budget, *more)
        for label, (actions, *more) in cases.items()
    }
