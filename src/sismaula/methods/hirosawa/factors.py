"""Hirosawa's configuration index SD and deterioration index T, with their ranges over blank items."""

from __future__ import annotations

import math

import polars as pl

from sismaula.methods.scale import band, exact
from sismaula.sources import coefficients
from sismaula.survey.catalog import BUILDING_FIELDS
from sismaula.survey.columns import lookup

GRADES = (1.0, 0.9, 0.8)  # G for good, fair and poor
SD_ITEMS = tuple(name for name in BUILDING_FIELDS if name.startswith("sd_"))
T_ITEMS = tuple(name for name in BUILDING_FIELDS if name.startswith("t_"))


def _item_factors() -> dict[str, tuple[pl.Expr, list[float]]]:
    """For each item, its answer's rank and the factor of each rank."""
    length, width = pl.col("plan_length_m"), pl.col("plan_width_m")
    measured = {
        "sd_aspect": band(
            exact(pl.max_horizontal(length / width, width / length)), (5, 8), upper_inclusive=True
        ),
        "sd_storey_height": 2 - band(exact(pl.col("_hirosawa_height_ratio")), (0.7, 0.8)),
    }
    factors = {
        item: (
            pl.coalesce(pl.col(item).to_physical(), measured.get(item)),
            [base - (1 - grade) * r for grade in GRADES],
        )
        for item, r, base in coefficients("methods", "hirosawa_configuration").iter_rows()
    }
    for item in T_ITEMS:
        table = dict(
            coefficients("methods", "hirosawa_deterioration").filter(item=item).drop("item").iter_rows()
        )
        factors[item] = (pl.col(item), [table[code] for code in BUILDING_FIELDS[item].codes])
    return factors


def add_factors(buildings: pl.DataFrame) -> pl.DataFrame:
    """Add ``hirosawa_sd`` and ``hirosawa_t``, the ends of their ranges, and each item's factor or null."""
    factors = _item_factors()
    ends = {}
    for end, pick in (("min", min), ("max", max)):
        q = {item: pl.col(f"_hirosawa_{item}").fill_null(pick(f)) for item, (_, f) in factors.items()}
        configuration = math.prod((q[item] for item in SD_ITEMS), start=pl.lit(1.0))
        ends[f"_hirosawa_sd_{end}"] = pl.coalesce("hirosawa_sd", configuration)
        ends[f"_hirosawa_t_{end}"] = pl.coalesce("hirosawa_t", pl.min_horizontal(q[item] for item in T_ITEMS))
    return (
        buildings.with_columns(
            lookup(rank, values, pl.Float64).alias(f"_hirosawa_{item}")
            for item, (rank, values) in factors.items()
        )
        .with_columns(**ends)
        .with_columns(
            hirosawa_sd=pl.mean_horizontal("_hirosawa_sd_min", "_hirosawa_sd_max"),
            hirosawa_t=pl.mean_horizontal("_hirosawa_t_min", "_hirosawa_t_max"),
        )
    )
