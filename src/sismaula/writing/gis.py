"""Tables with ``latitude`` and ``longitude`` as GeoJSON and GeoPackage points, in WGS 84.

A row without coordinates is kept, with no geometry, so that counts agree with the other files.
"""

from __future__ import annotations

import struct
from collections.abc import Mapping
from importlib.util import find_spec
from pathlib import Path

import numpy as np
import polars as pl

from sismaula.errors import InputError, missing_extra
from sismaula.i18n import Text
from sismaula.writing.atomic_files import NOT_WRITTEN, atomic

_ROWS_AT_ONCE = 20_000
_WKB_POINT = struct.Struct("<BIdd")


def write_geojson(path: Path, frame: pl.DataFrame) -> None:
    point = pl.format('{{"type":"Point","coordinates":[{},{}]}}', "longitude", "latitude").fill_null("null")
    with atomic(path) as partial, partial.open("wb") as file:
        file.write(b'{"type":"FeatureCollection","features":[\n')
        for start in range(0, frame.height, _ROWS_AT_ONCE):
            rows = frame.slice(start, _ROWS_AT_ONCE)
            parts = rows.select(geometry=point).with_columns(
                properties=rows.to_struct().struct.json_encode(),
                comma=pl.when(pl.int_range(pl.len()) + start < frame.height - 1).then(pl.lit(",")),
            )
            feature = pl.format(
                '{{"type":"Feature","geometry":{},"properties":{}}}{}',
                "geometry",
                "properties",
                pl.col("comma").fill_null(""),
            )
            parts.select(feature).write_csv(file, include_header=False, quote_style="never")
        file.write(b"]}\n")


def require_geopackage() -> None:
    """Call this before writing anything, so that a missing extra leaves no half-finished folder."""
    if find_spec("pyogrio") is None:
        raise missing_extra("gis", Text.same("GeoPackage"))


def write_geopackage(path: Path, layers: Mapping[str, pl.DataFrame]) -> None:
    require_geopackage()
    from pyogrio.errors import DataLayerError, DataSourceError

    with atomic(path) as partial:
        partial.unlink(missing_ok=True)
        try:
            for name, frame in layers.items():
                _write_layer(partial, name, frame)
        except (DataSourceError, DataLayerError) as error:
            raise InputError(NOT_WRITTEN, file=path, reason=error) from error


def _write_layer(path: Path, layer: str, frame: pl.DataFrame) -> None:
    from pyogrio.raw import write

    points = [
        None if x is None or y is None else _WKB_POINT.pack(1, 1, x, y)
        for x, y in frame.select("longitude", "latitude").iter_rows()
    ]
    *names, key, geometry = _distinct([*frame.columns, "fid", "geom"])
    plain = (c if c.dtype.is_numeric() or c.dtype == pl.Boolean else c.cast(pl.String) for c in frame)
    columns = [column.alias("") for column in plain]
    write(
        str(path),
        np.array(points, dtype=object),
        [(c if c.dtype == pl.String else c.fill_null(strategy="zero")).to_numpy() for c in columns],
        names,
        field_mask=[None if c.dtype == pl.String else c.is_null().to_numpy() for c in columns],
        layer=layer,
        driver="GPKG",
        geometry_type="Point",
        crs="EPSG:4326",
        dataset_options={"VERSION": "1.2"},  # Older QGIS and ArcGIS warn about later versions.
        layer_options={"FID": key, "GEOMETRY_NAME": geometry},
    )


def _distinct(names: list[str]) -> list[str]:
    """SQLite takes names that differ only in case for the same one."""
    taken: dict[str, str] = {}
    for name in names:
        while name.lower() in taken:
            name += "_"
        taken[name.lower()] = name
    return list(taken.values())
