"""The two answers of the rural index that can be worked out (Gutiérrez 2023, tables 28 to 31).

Each comes as the best and the worst rank (0 to 2) that the data allow.
"""

from __future__ import annotations

import polars as pl

from sismaula.methods.base import Tables
from sismaula.survey.columns import answered, lookup

DANGEROUS = 2


def worst_wall(tables: Tables) -> pl.DataFrame:
    """``_traits_lo`` and ``_traits_hi`` of each ``_building`` that has walls."""
    thickness, height, length = pl.col("thickness_m"), pl.col("height_m"), pl.col("length_m")
    unloaded = pl.coalesce(
        pl.when(answered("carries", "nothing")).then(True),
        pl.col("top_load_kn") == 0,
        pl.when(pl.col("carries").is_not_null()).then(False),
    )
    roof_only = pl.coalesce(pl.col("carries") == "roof", pl.when(pl.col("storeys") <= 1).then(True))
    dangerous = (thickness <= 0.10, height > 2.8, length > 15, unloaded)
    inadequate = (thickness < 0.15, height > 2.4, length > 10, roof_only)

    def rank(if_blank: bool) -> pl.Expr:
        two = pl.sum_horizontal(sign.fill_null(if_blank) for sign in inadequate) >= 2
        one = pl.any_horizontal(sign.fill_null(if_blank) for sign in dangerous)
        return pl.max_horizontal(one.cast(pl.UInt8) * DANGEROUS, two.cast(pl.UInt8))

    return (
        tables.walls.lazy()
        .join(tables.buildings.lazy().select("_building", "storeys"), on="_building")
        .select("_building", _traits_lo=rank(False), _traits_hi=rank(True))
        .group_by("_building")
        .max()
        .collect()
    )


def roof_layout(if_blank: int) -> pl.Expr:
    """The worse of the overhang's anchorage and the roof's ties."""
    overhang = lookup(pl.col("rural_roof_overhang"), (0, 0, 1, 2), pl.UInt8)
    ties = pl.col("rural_roof_ties").to_physical()
    return pl.max_horizontal(overhang.fill_null(if_blank), ties.fill_null(if_blank))
