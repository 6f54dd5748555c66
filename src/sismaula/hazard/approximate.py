"""A place for a row that has only a point, and a point for a row that has only a place."""

from __future__ import annotations

import polars as pl

from sismaula.hazard.nearest import nearest
from sismaula.hazard.places import seats
from sismaula.survey.columns import attach

#: Assumed: how far a school may be from the nearest seat. With no country it may be across a border.
WITHIN_KM = {"CO": 250, "PE": 250, None: 40}
_OWN_HAZARD = pl.any_horizontal(pl.col("site_aa", "site_av", "site_z").is_not_null())
_HAS_POINT = pl.col("latitude").is_not_null() & pl.col("longitude").is_not_null()


def with_seats(buildings: pl.DataFrame) -> pl.DataFrame:
    """Fill in from the seats of the municipalities, and add the two ``approximate_*`` columns."""
    country, code = pl.col("country").cast(pl.String), pl.col("admin_code")
    points = seats().select("admin_code", _country="country", _north="latitude", _east="longitude")
    seat = attach(buildings.select("admin_code", "country", "latitude", "longitude"), points, on="admin_code")
    seat = seat.select(
        "_north",
        "_east",
        used=~_HAS_POINT & (pl.col("_country") == country.fill_null(pl.col("_country"))).fill_null(False),
    )
    guessed = pl.repeat(None, buildings.height, dtype=pl.String, eager=True)
    for name, within_km in WITHIN_KM.items():
        lacking = code.is_null() & _HAS_POINT & ~_OWN_HAZARD & country.eq_missing(pl.lit(name, pl.String))
        if (rows := buildings.select(lacking).to_series().arg_true()).len():
            targets = seats() if name is None else seats().filter(country=name)
            found = nearest(buildings.select("latitude", "longitude")[rows], targets, within_km)
            guessed = guessed.scatter(rows, targets["admin_code"].gather(found))
    return buildings.with_columns(
        admin_code=code.fill_null(guessed),
        latitude=pl.when(seat["used"]).then(seat["_north"]).otherwise("latitude"),
        longitude=pl.when(seat["used"]).then(seat["_east"]).otherwise("longitude"),
        approximate_location=seat["used"],
        approximate_place=guessed.is_not_null(),
    )
