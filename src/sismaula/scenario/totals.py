"""The inspection order, and totals over groups of buildings."""

from __future__ import annotations

from collections.abc import Sequence

import polars as pl

from sismaula.risk.fragility import EXTENSIVE, lognormal
from sismaula.risk.hazus import plain_masonry_medians
from sismaula.survey.columns import known_sum
from sismaula.survey.dangers import URGENT, any_of

#: Assumed: from this intensity, a building that was already severely damaged is inspected first.
DAMAGING_MMI = 5
SEVERELY_DAMAGED = any_of(URGENT)
_SUMS = {
    "occupants_heavy_damage": "with_occupants",
    "injured": None,
    "deaths": "with_casualties",
    "loss": "with_loss",
}


def inspection_order(buildings: pl.DataFrame, beta: float) -> pl.Series:
    """The positions of the rows, first to inspect first; those with unknown shaking come last.

    A building with no model is placed as old unreinforced masonry would be, so that knowing nothing of it
    never sends it to the back.
    """
    as_masonry = lognormal(buildings["pga_g"].to_numpy(), plain_masonry_medians()[[EXTENSIVE]], beta)
    keys = (
        pl.col("_inspect_first"),
        pl.coalesce("p_heavy", pl.Series(as_masonry[:, 0], nan_to_null=True)).round(12),
        pl.col("pga_g"),
        pl.col("occupants"),
    )
    return buildings.select(
        pl.arg_sort_by(keys, descending=True, nulls_last=True, maintain_order=True)
    ).to_series()


def totals(ranked: pl.DataFrame, keys: Sequence[str], first_known: Sequence[str] = ()) -> pl.DataFrame:
    """One row per group, in the order of its first building to inspect; one row in all with no `keys`.

    A sum covers the buildings where it is known, which the ``with_*`` columns count, and is null for none.
    """
    figures = (
        *(pl.col(name).first(ignore_nulls=True) for name in first_known),
        pl.len().alias("buildings"),
        known_sum("occupants"),
        pl.col("pga_g", "mmi", "p_heavy").max().name.prefix("max_"),
        known_sum("p_heavy").alias("heavy_damage_buildings"),
        pl.col("mean_damage_percent").mean(),
        *map(known_sum, _SUMS),
        pl.col("pga_g").count().alias("with_shaking"),
        pl.col("p_heavy").count().alias("with_damage"),
        *(pl.col(name).count().alias(counted) for name, counted in _SUMS.items() if counted),
    )
    groups = ranked.group_by(keys, maintain_order=True).agg(figures) if keys else ranked.select(figures)
    return groups.insert_column(len(keys), pl.int_range(1, pl.len() + 1).alias("rank"))
