"""Google Earth's KML. A placemark is a row, numbered from 1."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from sismaula.errors import InputError
from sismaula.i18n import Text
from sismaula.reading.sources.cell_grid import Sheet
from sismaula.reading.sources.gis_layers import BAD_GEOMETRY, features_sheet
from sismaula.reading.sources.html_tables import table_rows
from sismaula.reading.sources.limits import parse_nested_xml

if TYPE_CHECKING:
    from xml.etree.ElementTree import Element

NO_PLACEMARKS = Text(
    "{file} has no placemarks. If it only links to an online map, export the map's data themselves.",
    "{file} no tiene marcas de posición. Si solo enlaza a un mapa en línea, exporte los datos del mapa.",
)


def read_kml(text: bytes, name: str, file: str) -> Sheet:
    """`text` is in UTF-8, whatever it declares."""
    root = parse_nested_xml(re.sub(rb"^\s*(?:<\?xml[^>]*>)?", b"", text, count=1), file)
    records, shapes = [], []
    for number, (folder, placemark) in enumerate(_placemarks(root, None), 1):
        records.append({**_attributes(placemark, file), **({"folder": folder} if folder else {})})
        try:
            shapes.append(_geometry(placemark))
        except (ValueError, IndexError) as error:
            raise InputError(BAD_GEOMETRY, file=file, number=number) from error
    if not records:
        raise InputError(NO_PLACEMARKS, file=file)
    return features_sheet(name, file, records, shapes)


def _tag(element: Element) -> str:
    return element.tag.rpartition("}")[2]


def _placemarks(element: Element, folder: str | None) -> Iterator[tuple[str | None, Element]]:
    if _tag(element) == "Placemark":
        yield folder, element
        return
    if _tag(element) == "Folder":
        folder = element.findtext("{*}name")
    for child in element:
        yield from _placemarks(child, folder)


def _attributes(placemark: Element, file: str) -> dict[str, str | None]:
    """Its own data; else those that a GIS wrote as a table in its description."""
    own = {data.get("name", ""): data.findtext("{*}value") for data in placemark.iterfind(".//{*}Data")}
    own |= {data.get("name", ""): data.text for data in placemark.iterfind(".//{*}SimpleData")}
    if not own and (description := placemark.findtext("{*}description")):
        rows = table_rows(description, file) if "<t" in description.lower() else []
        own = {row[0]: row[1] for row in rows if len(row) == 2 and row[0]} or {"description": description}
    own = {key: None if value == "<Null>" else value for key, value in own.items()}
    name = placemark.findtext("{*}name")
    return {"name": name, **own} if name else own


def _geometry(placemark: Element) -> dict[str, Any] | None:
    def runs(element: Element, path: str) -> list[list[list[float]]]:
        texts = (re.sub(r"\s*,\s*", ",", found.text or "").split() for found in element.iterfind(path))
        return [[[float(at.split(",")[i]) for i in (0, 1)] for at in text] for text in texts if text]

    parts: list[dict[str, Any]] = []
    for shape in placemark.iter():
        kind = _tag(shape)
        if kind == "Polygon":
            rings = [runs(shape, f"{{*}}{side}BoundaryIs//{{*}}coordinates") for side in ("outer", "inner")]
            parts.append({"type": kind, "coordinates": rings[0] + rings[1]})
        elif kind in ("Point", "LineString"):
            found = runs(shape, "{*}coordinates")
            parts += [{"type": kind, "coordinates": run[0] if kind == "Point" else run} for run in found]
    if len(parts) > 1:
        return {"type": "GeometryCollection", "geometries": parts}
    return parts[0] if parts else None
