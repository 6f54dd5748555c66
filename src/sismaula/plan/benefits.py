"""What each option achieves on the risk scale: occupants out of heavy damage, and lives."""

from __future__ import annotations

import polars as pl

from sismaula.assessment.result import Assessment
from sismaula.plan.actions import WORK, Actions
from sismaula.plan.changes import change_options
from sismaula.plan.standing import Standing
from sismaula.plan.work_options import work_options
from sismaula.risk.evidence import gather_evidence

#: Assumed: the years that a work lasts. A life saved in the last counts as one saved in the first.
HORIZON_YEARS = 50
_OUTCOMES = ("p_heavy_before", "p_heavy_after", "risk_ratio_before", "risk_ratio_after")
_ADDED = {
    **dict.fromkeys((*_OUTCOMES, "_people_after"), pl.Float64),
    **dict.fromkeys(("provisional", "_remedy"), pl.Boolean),
}
#: A gain under this share of what there was is rounding.
_NOISE = 1e-6


def add_benefits(
    offers: pl.DataFrame, buildings: pl.DataFrame, assessment: Assessment, actions: Actions
) -> pl.DataFrame:
    """The options worth offering, with ``benefit``, ``lives_saved`` and the figures behind them.

    ``_remedy`` says whether one deals with an urgent building's danger, and is null if only its author knows.
    """
    options, inputs = assessment.options, assessment.inputs
    evidence = gather_evidence(inputs, options.settings, assessment.results.buildings)
    standing = Standing.of(evidence, inputs.buildings["site_pga_g"], options.hazard)
    found = [offers.drop_nulls("benefit"), pl.DataFrame(schema=_ADDED)]
    if (changes := offers.drop_nulls("_change")).height:
        found.append(change_options(changes, assessment, actions, standing))
    if (works := offers.drop_nulls(WORK.name)).height:
        medium_from = options.policy["priority"]["medium_from"]
        found.append(work_options(works, buildings, standing, medium_from, assessment.lang))
    computed, built_in = (
        pl.col("benefit").is_null(),
        pl.col("benefit").is_null() & pl.col("_change").is_null(),
    )
    people = pl.when(built_in).then("_people").otherwise("occupants")

    def gain(name: str) -> pl.Expr:
        before = people * pl.col(f"{name}_before")
        less = before - pl.coalesce("_people_after", people) * pl.col(f"{name}_after")
        return pl.when(less.abs() <= _NOISE * before).then(0).otherwise(less)

    lives = standing.risk.reference_death * standing.risk.capacity.scale["time_occupied"] * HORIZON_YEARS
    sizes = buildings.select("_building", "_people", "occupants", "area_estimated", "occupants_estimated")
    return (
        pl.concat(found, how="diagonal_relaxed")
        .join(sizes, on="_building")
        .with_columns(
            pl.col("provisional").fill_null(False),
            pl.col("area_estimated") & pl.col("_by_area"),
            pl.col("occupants_estimated") & built_in,
            benefit=pl.coalesce("benefit", gain("p_heavy")),
            # With no place, the scale's hazard is a stand-in, on which no money should be spent.
            lives_saved=pl.when(pl.col("p_heavy_before").is_not_null()).then(lives * gain("risk_ratio")),
            model=pl.when(computed).then(pl.lit("risk")),
        )
        .drop("_people", "occupants")
    )
