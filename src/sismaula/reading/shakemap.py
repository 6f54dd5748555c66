"""USGS ShakeMaps: ``grid.xml`` of versions 3 and 4, and CoverageJSON, either of them zipped or not."""

from __future__ import annotations

import io
import json
import re
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

import numpy as np

from sismaula.errors import InputError
from sismaula.hazard.grid import Event, Grid
from sismaula.hazard.intensity import GRAVITY_CM_S2, HIGHEST_MMI
from sismaula.hazard.spectrum import Floats
from sismaula.i18n import Text
from sismaula.reading.sources.limits import checksum, open_zip, parse_xml, read_bytes, unzip
from sismaula.reading.sources.text_files import decode
from sismaula.survey.model import InputFile

_DOWNLOAD = Text(
    "On the earthquake's USGS page, open ShakeMap, Downloads, and take the XML grid or the intensity's "
    "CoverageJSON.",
    "En la página del sismo en el USGS, abra ShakeMap, Downloads, y descargue la malla XML (grid.xml) o el "
    "CoverageJSON de intensidad.",
)
NOT_A_SHAKEMAP = Text(
    "{file} is not a ShakeMap grid. {remedy}", "{file} no es una malla de ShakeMap. {remedy}"
)
NO_SHAKING = Text(
    "{file} has neither PGA nor intensity, only {layers}. {remedy}",
    "{file} no trae PGA ni intensidad, solo {layers}. {remedy}",
)
BROKEN = Text(
    "{file} is incomplete, or its values do not fit its grid. {remedy}",
    "{file} está incompleto, o sus valores no encajan en su malla. {remedy}",
)
UNKNOWN_UNIT = Text(
    '{file} gives {layer} in "{unit}", which is not a known unit. {remedy}',
    '{file} da {layer} en "{unit}", que no es una unidad conocida. {remedy}',
)
IMPOSSIBLE = Text(
    "{file} has impossible values of {layer}, from {low} to {high}. {remedy}",
    "{file} trae valores imposibles de {layer}, de {low} a {high}. {remedy}",
)

_TO_G: dict[str, Callable[[Floats], Floats]] = {
    "%g": lambda values: values / 100,
    "pctg": lambda values: values / 100,
    "g": lambda values: values,
    "ln(g)": np.exp,
    "cm/s2": lambda values: values / GRAVITY_CM_S2,
    "m/s2": lambda values: 100 * values / GRAVITY_CM_S2,
}
_HIGHEST_G = 20
_SPECTRAL = re.compile(r"PSA(\d)(\d)|SA\((\d+)\.(\d+)\)")
#: A layer's values, a row per latitude, and its unit.
_Layers = Mapping[str, tuple[Floats, str]]


def read_shakemap(path: Path) -> tuple[Grid, InputFile]:
    data = read_bytes(path)
    content = _unzipped(data, path.name) if data.startswith(b"PK") else data
    start = decode(content[:200]).lstrip()[:1]
    if start not in ("<", "{"):
        raise _refusal(NOT_A_SHAKEMAP, path.name)
    try:
        grid = _grid_xml(content, path.name) if start == "<" else _coverage(content, path.name)
    except (KeyError, ValueError, TypeError, IndexError, AttributeError, RecursionError) as error:
        raise _refusal(BROKEN, path.name) from error
    return grid, checksum(path.name, data)


def _refusal(text: Text, file: str, **values: object) -> InputError:
    return InputError(text, file=file, remedy=_DOWNLOAD, **values)


def _unzipped(data: bytes, name: str) -> bytes:
    archive = open_zip(data, name)
    members = [m for m in archive.namelist() if not m.startswith("__MACOSX/")]
    for ending in ("grid.xml", (".xml", ".covjson", ".json")):
        found = [member for member in members if member.lower().endswith(ending)]
        found = [member for member in found if Path(member).name.lower() == ending] or found
        if len(found) == 1:
            return unzip(archive, found[0], name)
    raise _refusal(NOT_A_SHAKEMAP, name)


def _grid_xml(data: bytes, name: str) -> Grid:
    root = parse_xml(data, name)
    if root.tag.rpartition("}")[2] != "shakemap_grid":
        raise _refusal(NOT_A_SHAKEMAP, name)
    size = root.findall("{*}grid_specification")[0].attrib
    west, east, south, north = (float(size[key]) for key in ("lon_min", "lon_max", "lat_min", "lat_max"))
    table = np.loadtxt(io.StringIO(root.findtext("{*}grid_data", "").strip() or "-"), ndmin=2)
    shape = int(size["nlat"]), int(size["nlon"])
    if len(table) != shape[0] * shape[1]:
        raise ValueError("rows are missing")
    fields = {
        # Version 3 may leave the unit blank; it is always percent of g.
        field.attrib["name"].upper(): (table[:, int(field.attrib["index"]) - 1], field.get("units") or "%g")
        for field in root.findall("{*}grid_field")
    }
    longitudes = np.linspace(west, east + 360 * (east < west), shape[1])
    latitudes = np.linspace(south, north, shape[0])
    column, row = _nodes(fields.pop("LON")[0], longitudes), _nodes(fields.pop("LAT")[0], latitudes)
    order = np.argsort(np.ravel_multi_index((row, column), shape))
    if len(np.unique(row * shape[1] + column)) != len(table):
        raise ValueError("a node is repeated")
    layers = {key: (values[order].reshape(shape), unit) for key, (values, unit) in fields.items()}
    event = next((element.attrib for element in root.findall("{*}event")), {})
    numbers = (float(event[key]) if event.get(key) else None for key in ("magnitude", "lat", "lon"))
    return _grid(longitudes, latitudes, layers, Event(event.get("event_description") or name, *numbers), name)


def _nodes(degrees: Floats, axis: Floats) -> Any:
    """The nearest node of each coordinate, which is printed rounded and may have gone round the globe."""
    step = axis[1] - axis[0]
    if not step > 0:
        raise ValueError("an axis has no length")
    return np.floor((degrees - axis[0] + step / 2) % 360 / step).astype(np.intp)


def _coverage(data: bytes, name: str) -> Grid:
    coverage = json.loads(decode(data))
    if coverage.get("type") != "Coverage" or "ranges" not in coverage:
        raise _refusal(NOT_A_SHAKEMAP, name)
    axes = {key: coverage["domain"]["axes"][key] for key in "yx"}
    counts = {
        key: len(axis["values"]) if "values" in axis else int(axis["num"]) for key, axis in axes.items()
    }
    grids = {}
    for key, array in coverage["ranges"].items():
        values = np.array(array["values"], dtype=np.float64).reshape(array["shape"])
        values = np.moveaxis(values, [array["axisNames"].index(axis) for axis in "yx"], [0, 1])
        if values.shape[:2] != tuple(counts.values()):
            raise ValueError("the shape is not that of the axes")
        symbol = coverage["parameters"][key].get("unit", {}).get("symbol", "")
        grids[key.upper()] = (
            values.reshape(values.shape[:2]),
            symbol if isinstance(symbol, str) else symbol["value"],
        )
    if not grids:
        raise ValueError("no ranges")
    y, x = (
        np.array(a["values"], float) if "values" in a else np.linspace(a["start"], a["stop"], counts[key])
        for key, a in axes.items()
    )
    rows, columns = np.argsort(y), np.argsort(x)
    layers = {key: (values[np.ix_(rows, columns)], unit) for key, (values, unit) in grids.items()}
    return _grid(x[columns], y[rows], layers, Event(name), name)


def _grid(longitudes: Floats, latitudes: Floats, layers: _Layers, event: Event, name: str) -> Grid:
    for axis, limit in ((longitudes, 540), (latitudes, 90)):
        if len(axis) < 2 or not (np.diff(axis) > 0).all() or np.abs(axis).max() > limit:
            raise ValueError("not a grid in degrees")
    if not layers.keys() & {"PGA", "MMI"}:
        raise _refusal(NO_SHAKING, name, layers=", ".join(layers))

    def checked(key: str) -> Floats:
        values, unit = layers[key]
        if key != "MMI":
            convert = _TO_G.get(re.sub(r"[\s^*]", "", unit.lower()))
            if convert is None:
                raise _refusal(UNKNOWN_UNIT, name, layer=key, unit=unit)
            values = convert(values)
        if ((values < 0) | (values > (HIGHEST_MMI if key == "MMI" else _HIGHEST_G))).any():
            low, high = (f"{end(values):g}" for end in (np.nanmin, np.nanmax))
            raise _refusal(IMPOSSIBLE, name, layer=key, low=low, high=high)
        return values

    periods = {key: _SPECTRAL.fullmatch(key) for key in layers}
    spectral = {float(".".join(filter(None, m.groups()))): checked(key) for key, m in periods.items() if m}
    pga, mmi = (checked(key) if key in layers else None for key in ("PGA", "MMI"))
    if mmi is not None:  # No scale has an intensity of 0: with no acceleration either, it fills a gap.
        mmi = np.where((mmi == 0) & (pga is None or pga == 0), np.nan, mmi)
    return Grid(longitudes, latitudes, pga, mmi, spectral, event)
