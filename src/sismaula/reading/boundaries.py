"""A GIS file of boundaries, to draw on the maps."""

from __future__ import annotations

import re
from collections.abc import Iterator
from pathlib import Path

import numpy as np
import polars as pl

from sismaula.errors import InputError
from sismaula.i18n import Text
from sismaula.reading.sources.cell_grid import Sheet
from sismaula.reading.sources.detect import read_sheets
from sismaula.reading.sources.geometry import rings, to_degrees
from sismaula.survey.cells import tidy
from sismaula.survey.names import fold
from sismaula.writing.boundaries import Boundaries
from sismaula.writing.simplify import Points

_NO_SHAPES = Text(
    "{file} has no polygons or lines to draw. Give the boundaries as GeoJSON, KML, GeoPackage or a zipped "
    "shapefile.",
    "{file} no tiene polígonos ni líneas que dibujar. Entregue los límites en GeoJSON, KML, GeoPackage o un "
    "shapefile comprimido.",
)
_NOT_DEGREES = Text(
    "The coordinates of {file} are not longitude and latitude, and it does not say in which system they "
    "are. Export it again in WGS 84 (EPSG:4326), or add its .prj file.",
    "Las coordenadas de {file} no son longitud y latitud, y el archivo no dice en qué sistema están. "
    "Expórtelo de nuevo en WGS 84 (EPSG:4326) o agregue su archivo .prj.",
)
#: Headers of names, such as NAME_2, NOMBRE_VER, NOMBDIST and DANE's MPIO_CNMBR; then of places.
_NAMING = re.compile("name|nom|nmbr|label|etiqueta|depart|provin|munic|distri|comuna|localidad|barrio|vereda")
_LONGEST_NAME = 40


def read_boundaries(path: Path) -> Boundaries:
    """Every polygon and line of the file, with the names that it gives them. Points are left out."""
    shapes = [shape for sheet in read_sheets(path).sheets for shape in _shapes(sheet, path.name)]
    boundaries = Boundaries.of(path.name, shapes) if shapes else None
    if boundaries is None or not boundaries.lines:
        raise InputError(_NO_SHAPES, file=path.name)
    return boundaries


def _shapes(sheet: Sheet, file: str) -> Iterator[tuple[str | None, list[Points]]]:
    runs = [
        [np.array([point[:2] for point in run], float) for run, _ in rings(shape) if len(run) > 1]
        for shape in (shape or {"type": "LineString", "coordinates": []} for shape in sheet.shapes)
    ]
    if not (lines := [line for own in runs for line in own]):
        return
    points = np.concatenate(lines)
    if sheet.crs:
        points = np.column_stack(to_degrees(pl.Series(points[:, 0]), pl.Series(points[:, 1]), sheet.crs))
    if not (np.abs(points) <= (180, 90)).all():
        raise InputError(_NOT_DEGREES, file=file)
    in_degrees = iter(np.split(points, np.cumsum([len(line) for line in lines])[:-1]))
    for name, own in zip(_names(sheet), runs, strict=True):
        if own:
            yield name, [next(in_degrees) for _ in own]


def _names(sheet: Sheet) -> list[str | None]:
    """From the column of words that tells most shapes apart, among those headed as names if there are any."""
    best, names = (False, 0), pl.Series([None] * len(sheet.shapes), dtype=pl.String)
    for header, cells in zip(sheet.headers or (), sheet.cells, strict=False):
        text = tidy(cells)
        words = text.filter(text.str.contains(r"^[^<{]*\p{L}{3}") & ~text.str.contains(r"\d{4}|://"))
        if 2 * words.len() > text.count():
            merit = (bool(_NAMING.search(fold(header))), words.n_unique())
            best, names = max((best, names), (merit, text), key=lambda pair: pair[0])
    return [
        name if name is None or len(name) <= _LONGEST_NAME else name[: _LONGEST_NAME - 1] + "…"
        for name in names
    ]
