"""GIS layers: GeoJSON, GeoPackage and shapefile. A feature is a row, numbered from 1."""

from __future__ import annotations

import json
import re
import struct
import warnings
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

import polars as pl

from sismaula.errors import InputError, missing_extra
from sismaula.i18n import Text
from sismaula.reading.sources.cell_grid import Sheet, grid_of_values
from sismaula.reading.sources.geometry import Point, centroid, from_wkb, to_degrees
from sismaula.reading.sources.limits import DAMAGED, check_shape
from sismaula.survey.names import fold

BAD_JSON = Text(
    "{file} is not valid JSON (line {line}). Export it again.",
    "{file} no es JSON válido (línea {line}). Expórtelo de nuevo.",
)
NOT_FEATURES = Text(
    "{file} is JSON, but neither GeoJSON features nor a list of records. Export it as GeoJSON or CSV.",
    "{file} es JSON, pero no trae elementos GeoJSON ni una lista de registros. Expórtelo como GeoJSON o CSV.",
)
BAD_GEOMETRY = Text(
    "Feature {number} of {file} has a geometry that cannot be read. Repair it in a GIS and export it again.",
    "El elemento {number} de {file} tiene una geometría ilegible. Repárela en un SIG y expórtelo de nuevo.",
)
SHAPEFILE_PARTS = Text(
    "{file} needs its .shx and .dbf files beside it. Copy all the files of the shapefile.",
    "{file} necesita a su lado sus archivos .shx y .dbf. Copie todos los archivos del shapefile.",
)
_GIS_FILES = Text("Reading a GeoPackage or shapefile", "Leer un GeoPackage o shapefile")
_PACKED_TAG = re.compile(r'"([^"]+)"=>"((?:[^"\\]|\\.)*)"')
_AXES = {"longitude": ("longitude", "longitud", "lon", "lng"), "latitude": ("latitude", "latitud", "lat")}


def read_json(text: str, name: str, file: str) -> Sheet:
    try:
        content = json.loads(text)
    except (ValueError, RecursionError) as error:
        raise InputError(BAD_JSON, file=file, line=getattr(error, "lineno", 1)) from error
    if isinstance(content, list) and not any(isinstance(r, dict) and "geometry" in r for r in content[:1]):
        return _layer(name, file, _columns(content, file), [], None)
    try:
        collection: Any = {"features": content} if isinstance(content, list) else content
        if "elements" in collection:
            collection = {"features": [_map_feature(e) for e in collection["elements"] if e.get("tags")]}
        features = [collection] if collection.get("type") == "Feature" else collection["features"]
        records = [feature.get("properties") or {} for feature in features]
        crs = ((collection.get("crs") or {}).get("properties") or {}).get("name")
    except (AttributeError, KeyError, TypeError) as error:
        raise InputError(NOT_FEATURES, file=file) from error
    shapes = [feature.get("geometry") for feature in features]
    return features_sheet(name, file, records, shapes, crs and str(crs))


def features_sheet(
    name: str, file: str, records: Sequence[Any], shapes: Sequence[Any], crs: str | None = None
) -> Sheet:
    """From each feature's attributes and its GeoJSON geometry."""
    return _layer(name, file, _columns(records, file), shapes, crs)


def _map_feature(element: Mapping[str, Any]) -> dict[str, Any]:
    """An element of OpenStreetMap, as its Overpass service gives it."""
    nodes = element.get("geometry") or [element.get("center", element)]
    points = [[node["lon"], node["lat"]] for node in nodes if node and "lon" in node]
    return {
        "properties": {"id": f"{element['type']}/{element['id']}", **element["tags"]},
        "geometry": {"type": "Polygon", "coordinates": [points]},
    }


def read_layers(path: Path, file: str) -> list[Sheet]:
    """Every layer of a GeoPackage, or the one of a shapefile."""
    try:
        import pyogrio
        from pyogrio.errors import DataLayerError, DataSourceError
    except ImportError as error:
        raise missing_extra("gis", _GIS_FILES) from error
    if path.suffix.lower() == ".shp":
        beside = {other.name.lower() for other in path.parent.iterdir()}
        if not {f"{path.stem.lower()}.{part}" for part in ("shx", "dbf")} <= beside:
            raise InputError(SHAPEFILE_PARTS, file=file)
    sheets = []
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            for name, _ in pyogrio.list_layers(path):
                about = pyogrio.read_info(path, layer=name)
                check_shape(about["features"], len(about["fields"]), file, by_cell=True)
                meta, _, shapes, values = pyogrio.raw.read(path, layer=name, datetime_as_string=True)
                columns = {str(k): v.tolist() for k, v in zip(meta["fields"], values, strict=True)}
                sheets.append(_layer(str(name), file, columns, () if shapes is None else shapes, meta["crs"]))
    except (DataSourceError, DataLayerError, UnicodeError) as error:
        raise InputError(DAMAGED, file=file) from error
    return sheets


def _columns(records: Sequence[Any], file: str) -> dict[str, list[Any]]:
    if not all(isinstance(record, dict) for record in records):
        raise InputError(NOT_FEATURES, file=file)
    records = [{**r, **r["tags"], "tags": None} if isinstance(r.get("tags"), dict) else r for r in records]
    keys = dict.fromkeys(key for record in records for key in record)
    check_shape(len(records), len(keys), file, by_cell=True)
    return {key: [record.get(key) for record in records] for key in keys}


def _located(shape: Any, number: int, file: str) -> tuple[Any, Point | None]:
    try:
        shape = from_wkb(shape)[0] if isinstance(shape, bytes) else shape
        return shape, centroid(shape)
    except (AttributeError, LookupError, TypeError, ValueError, RecursionError, struct.error) as error:
        raise InputError(BAD_GEOMETRY, file=file, number=number) from error


def _layer(
    name: str, file: str, columns: Mapping[str, list[Any]], geometries: Iterable[Any], crs: str | None
) -> Sheet:
    """The geometry gives the coordinates; an attribute of the same name serves where there is none."""
    table = dict(columns)
    for row, tags in enumerate(
        packed := table.pop("other_tags", [])
    ):  # As GDAL and QGIS keep OpenStreetMap's.
        for key, value in _PACKED_TAG.findall(str(tags or "")):
            if key not in table:
                check_shape(len(packed), len(table) + 1, file, by_cell=True)
                table[key] = [None] * len(packed)
            table[key][row] = value
    located = [_located(shape, number, file) for number, shape in enumerate(geometries, 1)]
    shapes, points = [shape for shape, _ in located], [point for _, point in located]
    if any(points):
        x, y = (pl.Series([p and p[i] for p in points], dtype=pl.Float64).fill_nan(None) for i in (0, 1))
        degrees = to_degrees(x, y, crs) if crs else (x, y)
        for (axis, names), values in zip(_AXES.items(), degrees, strict=True):
            own = next((key for key in table if fold(key) in names), None)
            written = table.pop(own) if own else [None] * len(points)
            table[axis] = [other if v is None else v for v, other in zip(values, written, strict=True)]
    cells, numbers = grid_of_values(table.values())
    return Sheet(
        name, file, cells, numbers, headers=tuple(table), written_by_program=True, shapes=shapes, crs=crs
    )
