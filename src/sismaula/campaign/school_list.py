"""The schools that phones choose from: codes, names, places and sizes, and nothing about their state."""

from __future__ import annotations

from typing import Any

import polars as pl

from sismaula.campaign.frames import REST, SCHOOL, with_blank

_FIRST_KNOWN = ("school_name", "country", "admin_code", "municipality", "latitude", "longitude")


def school_list(buildings: pl.DataFrame) -> list[dict[str, Any]]:
    return school_table(buildings).to_dicts()


def school_table(buildings: pl.DataFrame) -> pl.DataFrame:
    """One row for each school that has a name."""
    name, occupants = pl.col("name"), pl.col("occupants")
    whole = pl.col("_whole") if "_whole" in buildings else pl.lit(False)
    codes = pl.col("school_codes").str.extract_all(r"[^\s;,|]+")
    return (
        with_blank(buildings, *_FIRST_KNOWN, "school_codes", "occupants", "school_pupils")
        .select(
            *_FIRST_KNOWN[1:],
            "school_pupils",
            codes,
            name=pl.when(~pl.col("id").str.ends_with(REST)).then(name),
            school_id=SCHOOL,
            school_name=pl.coalesce("school_name", name),
            listed=pl.when(whole).then(occupants),
            counted=occupants,
        )
        .group_by("school_id", maintain_order=True)
        .agg(
            pl.col(_FIRST_KNOWN).first(ignore_nulls=True),
            pl.col("school_pupils").max(),
            pl.col("listed", "counted").sum().replace(0, None),
            pl.col("school_codes").first(ignore_nulls=True),
            blocks=name.filter(name != pl.col("school_name")),
        )
        .drop_nulls("school_name")
        .select(
            "school_id",
            *_FIRST_KNOWN,
            "blocks",
            pl.col("school_codes").fill_null([]),
            pupils=pl.coalesce("school_pupils", "listed", "counted"),
        )
    )
