"""From buildings to schools: a school takes its worst block."""

from __future__ import annotations

import polars as pl

_FROM_WORST_BLOCK = ("priority", "score", "reasons", "next_step")
_FIRST_KNOWN = ("school_name", "country", "admin_code", "department", "municipality", "latitude", "longitude")


def roll_up(ranked_buildings: pl.DataFrame) -> pl.DataFrame:
    """One row per school, in rank order. A building with no ``school_id`` is a school under its own id.

    ``occupants`` adds up the blocks where it is known, and is null when it is known for none.
    """
    occupants = pl.col("occupants")
    alone = pl.col("school_id").is_null()
    return (
        ranked_buildings.select(
            "id",
            "name",
            "school_id",
            occupants,
            *_FROM_WORST_BLOCK,
            *_FIRST_KNOWN,
            _alone=pl.when(alone).then("rank"),
        )
        .group_by("school_id", "_alone", maintain_order=True)
        .agg(
            pl.col("name", *_FROM_WORST_BLOCK).first(),
            pl.col(_FIRST_KNOWN).first(ignore_nulls=True),
            occupants.sum(),
            worst_building_id=pl.col("id").first(),
            buildings=pl.len().cast(pl.Int64),
            occupants_unknown=occupants.null_count().cast(pl.Int64),
        )
        .select(
            pl.coalesce("school_id", "worst_building_id"),
            pl.int_range(1, pl.len() + 1).alias("rank"),
            "priority",
            "score",
            pl.coalesce("school_name", pl.when(alone).then("name")),
            "worst_building_id",
            "buildings",
            pl.when(pl.col("occupants_unknown") < pl.col("buildings")).then(occupants),
            "occupants_unknown",
            "reasons",
            "next_step",
            *_FIRST_KNOWN[1:],
        )
    )
