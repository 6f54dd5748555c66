"""The municipalities of Colombia and the districts of Peru, with their hazard."""

from __future__ import annotations

from functools import cache

import polars as pl

from sismaula.sources import coefficients
from sismaula.survey.columns import attach


@cache
def places() -> pl.DataFrame:
    """One row per place.

    Columns: ``country``, ``admin_code``, ``department``, ``province`` (Peru), ``municipality``, ``aa`` and
    ``av`` (Colombia), ``zone_2018`` and ``zone_2026`` (Peru). Codes have 5 digits in Colombia and 6 in Peru.
    """
    colombia = coefficients("hazard", "nsr10_a4_municipalities", text=("dane_code",)).select(
        "department", "municipality", country=pl.lit("CO"), admin_code="dane_code", aa="Aa", av="Av"
    )
    peru = coefficients("hazard", "e030_zones_by_district", text=("ubigeo_inei",)).select(
        "department",
        "province",
        "zone_2018",
        "zone_2026",
        municipality="district",
        country=pl.lit("PE"),
        admin_code="ubigeo_inei",
    )
    return pl.concat([colombia, peru], how="diagonal")


@cache
def seats() -> pl.DataFrame:
    """`places` that have a known seat, with its ``latitude`` and ``longitude``."""
    points = coefficients("hazard", "seats", text=("admin_code",))
    return places().join(points, on=["country", "admin_code"], maintain_order="left")


def officially_named(rows: pl.DataFrame) -> pl.DataFrame:
    """With the official ``department`` and ``municipality`` of each known code, however they were spelled."""
    names = ("department", "municipality")
    known = places().select("admin_code", *(pl.col(name).alias(f"_{name}") for name in (*names, "country")))
    # Ecuador's codes look like Peru's.
    same = pl.col("country").cast(pl.String) == pl.col("_country")
    return (
        attach(rows, known, on="admin_code")
        .with_columns(pl.coalesce(pl.when(same).then(f"_{name}"), name).alias(name) for name in names)
        .select(rows.columns)
    )
