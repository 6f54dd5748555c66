"""One point for a shape, in degrees."""

from __future__ import annotations

import struct
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np
import polars as pl

from sismaula.errors import InputError, missing_extra
from sismaula.i18n import Text

UNKNOWN_CRS = Text(
    '"{crs}" is not a known coordinate system. Give its EPSG code, such as "EPSG:9377".',
    '"{crs}" no es un sistema de coordenadas conocido. Indique su código EPSG, por ejemplo "EPSG:9377".',
)
_PROJECTED = Text("Reading projected coordinates", "Leer coordenadas planas")
#: WGS 84, and the datums of Colombia and SIRGAS, which differ from it by less than a building's width.
_DEGREES = ("CRS84", ":4326", ":4686", ":4674")
_WKB_TYPES = ("Point", "LineString", "Polygon")

Point = tuple[float, float]


def centroid(shape: Mapping[str, Any] | None) -> Point | None:
    """The x and y of a GeoJSON geometry: the centre of its area, or else the mean of its points."""
    if not shape:
        return None
    if shape["type"] == "Point":
        at = shape["coordinates"]
        return (float(at[0]), float(at[1])) if at else None
    runs = [(np.array([p[:2] for p in ring], float), sign) for ring, sign in rings(shape) if ring]
    if not runs:
        return None
    origin = runs[0][0][0]  # Measured from a corner, so that a small roof far from (0, 0) keeps its digits.
    area, moment = 0.0, np.zeros(2)
    for ring, sign in runs:
        here = ring - origin
        ahead = np.roll(here, -1, axis=0)
        cross = here[:, 0] * ahead[:, 1] - ahead[:, 0] * here[:, 1]
        cross *= sign * np.sign(cross.sum())
        area += cross.sum() / 2
        moment += cross @ (here + ahead) / 6
    x, y = origin + moment / area if area > 0 else np.vstack([ring for ring, _ in runs]).mean(axis=0)
    return float(x), float(y)


def rings(shape: Mapping[str, Any]) -> Iterator[tuple[Sequence[Any], int]]:
    """Each run of points, with 1 if it bounds an area, -1 for a hole and 0 otherwise."""
    kind = shape["type"]
    if kind == "GeometryCollection":
        for part in shape["geometries"]:
            yield from rings(part)
    elif kind.startswith("Multi"):
        for part in shape["coordinates"]:
            yield from rings({"type": kind.removeprefix("Multi"), "coordinates": part})
    elif kind == "Polygon":
        yield from ((ring, -1 if i else 1) for i, ring in enumerate(shape["coordinates"]))
    else:
        yield [shape["coordinates"]] if kind == "Point" else shape["coordinates"], 0


def from_wkb(data: bytes, at: int = 0) -> tuple[dict[str, Any], int]:
    """A geometry in well-known binary as GeoJSON, and the offset at which it ends."""
    order = "<" if data[at] else ">"
    (code,) = struct.unpack_from(f"{order}I", data, at + 1)
    extra, kind = divmod(code & 0xFFFF, 1000)
    size = 2 + (extra + 1) // 2 + (code >> 31 & 1) + (code >> 30 & 1)
    at += 5

    def count() -> int:
        nonlocal at
        at += 4
        return int(struct.unpack_from(f"{order}I", data, at - 4)[0])

    def points(number: int) -> Any:
        nonlocal at
        start, at = at, at + 8 * size * number
        return np.frombuffer(data, f"{order}f8", size * number, start).reshape(-1, size).tolist()

    if kind in (1, 2, 3):
        runs = [points(1 if kind == 1 else count()) for _ in range(count() if kind == 3 else 1)]
        coordinates = runs if kind == 3 else runs[0] if kind == 2 else runs[0][0]
        return {"type": _WKB_TYPES[kind - 1], "coordinates": coordinates}, at
    parts = []
    for _ in range(count()):
        part, at = from_wkb(data, at)
        parts.append(part)
    return {"type": "GeometryCollection", "geometries": parts}, at


def to_degrees(x: pl.Series, y: pl.Series, crs: str) -> tuple[pl.Series, pl.Series]:
    """Longitude and latitude from easting and northing; infinite where a point is outside the system."""
    if crs.upper().endswith(_DEGREES):
        return x, y
    try:
        from pyproj import Transformer
        from pyproj.exceptions import ProjError
    except ImportError as error:
        raise missing_extra("gis", _PROJECTED) from error
    try:
        transformer = Transformer.from_crs(crs, "EPSG:4326", always_xy=True)
    except ProjError as error:
        raise InputError(UNKNOWN_CRS, crs=crs[:60]) from error
    known = x.is_not_null() & y.is_not_null()
    longitude, latitude = transformer.transform(x.fill_null(0).to_list(), y.fill_null(0).to_list())
    return (
        pl.Series(longitude, dtype=pl.Float64).round(8).set(~known, None),
        pl.Series(latitude, dtype=pl.Float64).round(8).set(~known, None),
    )
