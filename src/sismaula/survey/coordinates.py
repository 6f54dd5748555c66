"""Checks on a building's coordinates."""

from __future__ import annotations

import re
from dataclasses import replace

import polars as pl

from sismaula.i18n import Text
from sismaula.survey.model import RawTable
from sismaula.survey.names import fold
from sismaula.survey.problems import Fault
from sismaula.survey.typed import TypedTable

ZERO = Text(
    "A zero stands here for a missing coordinate, so the point is not used. Leave both blank or correct "
    "them.",
    "Un cero indica aquí una coordenada que falta, y el punto no se usa. Deje ambas en blanco o corríjalas.",
)
SWAPPED = Text(
    "Latitude and longitude look swapped, so the point is not used. Exchange them.",
    "La latitud y la longitud parecen intercambiadas, y el punto no se usa. Intercámbielas.",
)
ABROAD = Text(
    "The point is outside the building's country, so it is not used. Check both signs: south and west are "
    "negative.",
    "El punto queda fuera del país del edificio y no se usa. Revise los signos: el sur y el oeste son "
    "negativos.",
)
HALF = Text(
    "Only one coordinate is given, so the building is not on the map. Give both.",
    "Solo hay una coordenada y el edificio no sale en el mapa. Indique ambas.",
)

#: South, north, west and east of a generous box around each country, islands included.
_BOXES = {"CO": (-4.5, 16.0, -82.0, -66.5), "PE": (-18.6, 0.2, -81.6, -68.4), "EC": (-5.2, 1.9, -92.3, -75.0)}
_POINT_HEADER = re.compile(
    "coord|gps|latlon|latitudy?longitud|ubicaci|localizaci|location|geor+eferen|geopoint"
)
_WKT = r"(?i)^point ?z? ?\( ?(?<longitude>-?[0-9.]+) (?<latitude>-?[0-9.]+)"
_ANGLE = r"-?[0-9]{1,3}[.,][0-9]+°?|[0-9]{1,3}[°º][^NSEWO]*[NSEWO]"
_POINT = rf"^(?<latitude>{_ANGLE})\s*[,;\s]\s*(?<longitude>{_ANGLE})$"
_LATITUDE, _LONGITUDE = pl.col("latitude"), pl.col("longitude")


def split_points(raw: RawTable) -> RawTable:
    """Take latitude and longitude from one column of points such as ``6.25, -75.56``, as maps copy them."""
    if {"latitude", "longitude"} & set(raw.given):
        return raw
    for header in (name for name in raw.given if name not in raw.headers):
        cells = raw.frame[header].cast(pl.String)
        pattern = _POINT if _POINT_HEADER.match(fold(header)) else None
        pattern = _WKT if cells.drop_nulls().head(1).str.contains(_WKT).any() else pattern
        if pattern is None:
            continue
        halves = cells.str.strip_chars("() ").str.extract_groups(pattern).struct.unnest()
        if halves["latitude"].count():
            # What is not a point is left whole, to be reported.
            frame = raw.frame.with_columns(halves["latitude"].fill_null(cells), halves["longitude"])
            read = (
                replace(use, status="read", field="latitude", unit="°") if use.name == header else use
                for use in raw.columns
            )
            headers = {**raw.headers, "latitude": header, "longitude": header}
            return replace(raw, frame=frame, headers=headers, columns=tuple(read))
    return raw


def inside(country: str, latitude: pl.Expr = _LATITUDE, longitude: pl.Expr = _LONGITUDE) -> pl.Expr:
    south, north, west, east = _BOXES[country]
    return (latitude.is_between(south, north) & longitude.is_between(west, east)).fill_null(False)


def check_coordinates(table: TypedTable) -> None:
    """A point that cannot be right is reported and dropped. Its row is kept."""
    both = _LATITUDE.is_not_null() & _LONGITUDE.is_not_null()
    for blank, other in (("latitude", _LONGITUDE), ("longitude", _LATITUDE)):
        half = pl.col(blank).is_null() & other.is_not_null() & ~pl.col("_invalid")
        half = half if blank in table.raw.given else half & half.is_first_distinct()  # A whole column.
        table.report(blank, Fault(table.where(half), HALF, "warning"))
    abroad = both & pl.any_horizontal((pl.col("country") == code) & ~inside(code) for code in _BOXES)
    # Swapped, any point of the three countries falls in Antarctica.
    swapped = pl.any_horizontal(inside(code, _LONGITUDE, _LATITUDE) for code in _BOXES)
    zero = (_LONGITUDE == 0) & ((_LATITUDE == 0) | abroad)
    for condition, text in ((zero, ZERO), (swapped, SWAPPED), (abroad, ABROAD)):
        point = pl.format("{}, {}", _LATITUDE, _LONGITUDE)
        table.discard("latitude", Fault(table.where(condition), text, "warning"), "longitude", value=point)
