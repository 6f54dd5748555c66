"""What would help most: the risk worked out again as if each work had been done."""

from __future__ import annotations

import polars as pl

from sismaula.assessment.options import Options
from sismaula.assessment.risk_columns import building_risk
from sismaula.methods import priority_index
from sismaula.methods.base import Tables
from sismaula.methods.run import run_method
from sismaula.risk.annual import risk_of
from sismaula.risk.works import HELPS_UNDER, WORKS, without_study

TOGETHER = "together"
WALL_STEP_M2 = 0.01
#: Replacing a building always helps, and is for the budget plan to weigh.
REPAIRS = {key: work for key, work in WORKS.items() if key != "replacement"}


def repair_effects(inputs: Tables, assessed: pl.DataFrame, options: Options) -> pl.DataFrame:
    """One row for each repair that applies to each building of `assessed`, the most useful first.

    A building with several also gets a last row for all of them, `TOGETHER`. Columns: ``_building``,
    ``repair``, ``risk_ratio``, ``risk_ratio_after`` and ``helps``.
    """
    own = inputs.with_buildings(inputs.buildings[assessed["_building"]])
    before = without_study(building_risk(own, options, assessed).capacity).with_columns(
        assessed["risk_ratio"]
    )
    # A building of low priority is not told to add walls or columns that nothing calls for.
    called_for = pl.lit(assessed["priority"] != "low")
    before = before.with_columns(
        (work.applies & (called_for | (key not in ("walls", "confinement")))).alias(f"_{key}")
        for key, work in REPAIRS.items()
    )
    together = before.filter(pl.sum_horizontal(f"_{key}" for key in REPAIRS) > 1)
    trials = []
    for key, work in REPAIRS.items():
        trials.append(work.done(before.filter(f"_{key}")).with_columns(repair=pl.lit(key)))
        together = work.done(together, pl.col(f"_{key}"))
    after = pl.concat([*trials, together.with_columns(repair=pl.lit(TOGETHER))])
    ratio = pl.min_horizontal("risk_ratio", pl.Series(risk_of(after, options.hazard).ratio))
    return (
        after.select("_building", "repair", "risk_ratio", risk_ratio_after=ratio)
        .with_columns(helps=pl.col("risk_ratio_after") < HELPS_UNDER * pl.col("risk_ratio"))
        .sort("_building", pl.col("repair") == TOGETHER, "risk_ratio_after", "repair")
    )


def walls_needed(inputs: Tables, assessed: pl.DataFrame, options: Options) -> pl.DataFrame:
    """The least concrete wall, in steps of 0.01 m², that takes a building out of the severe band.

    It is the Priority Index's own measure, solved for the area and confirmed by running the index again.
    Columns: ``_building``, ``add_x_m2``, ``add_y_m2``.
    """

    def needed(d: str) -> pl.Expr:
        short_by = priority_index.SEVERE_UP_TO - pl.col("pi_column_index") - pl.col(f"_pi_wall_{d}")
        steps = (short_by / 100 * pl.col("total_floor_area_m2") / WALL_STEP_M2 + 1e-3).floor() + 1
        return (steps.clip(0) * WALL_STEP_M2).round(2).alias(f"add_{d}_m2")

    added = assessed.filter(pl.col("pi_damage") == "severe").select("_building", needed("x"), needed("y"))
    walled = added.join(inputs.buildings, on="_building", maintain_order="left").with_columns(
        pl.col(f"concrete_wall_{d}_m2") + pl.col(f"add_{d}_m2") for d in "xy"
    )
    after = run_method(priority_index.METHOD, inputs.with_buildings(walled), options.settings).buildings
    return added.filter(after["pi_damage"] != "severe")
