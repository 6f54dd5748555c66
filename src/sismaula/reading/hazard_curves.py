"""Reading hazard curves: OpenQuake's ``hazard_curve`` CSV, or a table of PGA by return period.

Any fault refuses the file: a curve with a point wrong would silently be another hazard.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby
from pathlib import Path

import numpy as np
import polars as pl

from sismaula.errors import InputError
from sismaula.hazard.curves import HazardFile, completed
from sismaula.hazard.places import places
from sismaula.hazard.spectrum import Floats
from sismaula.i18n import Text
from sismaula.reading.sources.detect import read_sheets
from sismaula.survey.model import InputFile
from sismaula.survey.names import fold

_NAMES = {
    "admin_code": r"admincode|danecode|(cod(igo)?)?(dane|divipola|ubigeo|mpio|municipio)|codigo",
    "latitude": r"lat(itude?)?",
    "longitude": r"lon(g|gitude?)?",
    "period": r"(returnperiod|periodo(de)?retorno|tr|rp)(years|anos)?",
    "pga": r"pgag?",
}
_BY_PERIOD = re.compile(r"(?:pga)?g?(?:tr|rp|t)?(\d+)(?:years|yr|y|anos|a)?g?")
_POE = re.compile(r"poe-(\d*\.?\d+(?:e-?\d+)?)", re.IGNORECASE)
_PLACES = pl.Schema({"admin_code": pl.String, "latitude": pl.Float64, "longitude": pl.Float64})
_HEADER_WITHIN = 10
#: Past this, a probability has too few digits left to give a rate.
_CERTAIN = 0.9999
_HIGHEST_G = 5

NO_CURVES = Text(
    "{file} holds no hazard curve. Give OpenQuake's hazard_curve CSV for PGA; or columns such as pga_475 and "
    "pga_2475, in g, with admin_code or with latitude and longitude.",
    "{file} no trae curvas de amenaza. Use el CSV hazard_curve de OpenQuake para PGA, o columnas como "
    "pga_475 y pga_2475, en g, con admin_code o con latitude y longitude.",
)
NO_TIME = Text(
    "{file} does not say its investigation_time and imt. Export it again from OpenQuake, with its first "
    "line.",
    "{file} no indica investigation_time e imt. Expórtelo de nuevo desde OpenQuake, con su primera línea.",
)
NOT_PGA = Text(
    "{file} has curves of {imt}. Export those of PGA.", "{file} trae curvas de {imt}. Exporte las de PGA."
)
BAD_CELL = Text(
    '{file}, row {row}, column "{column}": "{value}" is not valid. {remedy}',
    '{file}, fila {row}, columna "{column}": "{value}" no es válido. {remedy}',
)
BAD_ROW = Text("{file}, row {row}: {why}", "{file}, fila {row}: {why}")
_RANGE = Text("Write a number from {low} to {high}.", "Escriba un número de {low} a {high}.")
_IN_G = Text("Write the PGA in g, above 0 and up to 5.", "Escriba el PGA en g, mayor que 0 y hasta 5.")
_PLACE = Text("Write a DANE code or a UBIGEO.", "Escriba un código DANE o un UBIGEO.")
_NOT_RISING = Text(
    "a stronger PGA must be rarer, and each return period be given once for each place. Correct the curve.",
    "un PGA mayor debe ser menos frecuente, y cada período de retorno debe aparecer una vez por lugar. "
    "Corrija la curva.",
)
_EMPTY = Text(
    "this curve has no usable point. Fill it in or remove it.",
    "esta curva no tiene puntos útiles. Llénela o quítela.",
)
_NOWHERE = Text(
    "say where this curve applies, with admin_code or with both latitude and longitude.",
    "indique dónde aplica esta curva, con admin_code o con latitude y longitude.",
)

_Place = tuple[str | None, float | None, float | None]


@dataclass(frozen=True)
class _Row:
    file: str
    number: int
    headers: Sequence[str]
    cells: Sequence[str]

    def fault(self, column: int, remedy: Text) -> InputError:
        return InputError(
            BAD_CELL,
            file=self.file,
            row=self.number,
            column=self.headers[column],
            value=self.cells[column],
            remedy=remedy,
        )

    def value(self, column: int | None, low: float, high: float, remedy: Text | None = None) -> float | None:
        if column is None or not self.cells[column]:
            return None
        try:
            number = float(self.cells[column].replace(",", "."))
        except ValueError:
            number = np.nan
        if not low <= number <= high:
            raise self.fault(column, remedy or _RANGE.fill(low=low, high=high))
        return number


def read_hazard(path: Path) -> tuple[HazardFile, InputFile]:
    source = read_sheets(path)
    for sheet in source.sheets:
        rows = sheet.rows()
        for at, headers in enumerate(rows[:_HEADER_WITHIN]):
            body = [
                _Row(path.name, n, headers, cells)
                for n, cells in enumerate(rows[at + 1 :], at + 2)
                if any(cells)
            ]
            above = " ".join(cell for row in rows[:at] for cell in row)
            if found := list(_points(path.name, headers, body, above)):
                return _curves(found), source.file
    raise InputError(NO_CURVES, file=path.name)


def _points(
    file: str, headers: Sequence[str], body: Sequence[_Row], above: str
) -> Iterator[tuple[_Place, _Row, list[tuple[float, float]]]]:
    """For each row its place and its points, as PGA and yearly rate. Nothing if these are not the headers."""
    folded = [fold(header) for header in headers]
    named = {
        name: next((i for i, h in enumerate(folded) if re.fullmatch(pattern, h)), None)
        for name, pattern in _NAMES.items()
    }
    levels = {i: float(match[1]) for i, header in enumerate(headers) if (match := _POE.fullmatch(header))}
    periods = {
        i: float(match[1])
        for i, header in enumerate(folded)
        if (match := _BY_PERIOD.fullmatch(header)) and int(match[1])
    }
    long = named["period"] is not None and named["pga"] is not None
    if not (levels or long or (periods and any(h and not h.isdecimal() for h in folded))):
        return
    years = _investigation_time(file, above) if levels else 1.0
    known = set(places()["admin_code"])
    for row in body:
        if levels:
            chances = ((level, row.value(i, 0, 1)) for i, level in levels.items())
            points = [(g, -float(np.log1p(-p)) / years) for g, p in chances if p and p < _CERTAIN and g > 0]
        else:
            columns = {named["pga"]: row.value(named["period"], 1, 1e6)} if long else periods
            given = ((row.value(i, 1e-6, _HIGHEST_G, _IN_G), period) for i, period in columns.items())
            points = [(g, 1 / period) for g, period in given if g and period]
        if not points:
            raise InputError(BAD_ROW, file=file, row=row.number, why=_EMPTY)
        yield _place(row, named, known), row, points


def _investigation_time(file: str, above: str) -> float:
    time, imt = re.search(r"investigation_time=(\d+\.?\d*)", above), re.search(r"imt=['\"]*([\w().]+)", above)
    if not (time and imt and float(time[1])):
        raise InputError(NO_TIME, file=file)
    if imt[1] != "PGA":
        raise InputError(NOT_PGA, file=file, imt=imt[1])
    return float(time[1])


def _place(row: _Row, named: dict[str, int | None], known: set[str]) -> _Place:
    code, column = None, named["admin_code"]
    if column is not None and (given := row.cells[column]):
        # A spreadsheet drops the leading zero: 5001 is Colombian, and so is 68001, but 60401 is Peruvian.
        codes = (given, f"0{given}")
        peruvian = "ubigeo" in fold(row.headers[column])
        code = next((c for c in codes if c in known and (len(c) == 6 or not peruvian)), None)
        if code is None:
            raise row.fault(column, _PLACE)
    north, east = row.value(named["latitude"], -90, 90), row.value(named["longitude"], -180, 180)
    if (north is None) != (east is None):
        raise InputError(BAD_ROW, file=row.file, row=row.number, why=_NOWHERE)
    return code, north, east


def _curves(found: list[tuple[_Place, _Row, list[tuple[float, float]]]]) -> HazardFile:
    order = {place: i for i, place in enumerate(dict.fromkeys(place for place, *_ in found))}
    curves: list[tuple[Floats, Floats]] = []
    for place, group in groupby(sorted(found, key=lambda item: order[item[0]]), key=lambda item: item[0]):
        items = list(group)
        row = items[-1][1]
        if not any(part is not None for part in place) and len(order) > 1:
            raise InputError(BAD_ROW, file=row.file, row=row.number, why=_NOWHERE)
        pga, rate = np.array(sorted({point for *_, points in items for point in points})).T
        # OpenQuake's curves may run level; a table of return periods may not.
        level_allowed = any(map(_POE.fullmatch, row.headers))
        if (
            (np.diff(pga) <= 0).any()
            or (np.diff(rate) > 0).any()
            or (not level_allowed and (np.diff(rate) == 0).any())
        ):
            raise InputError(BAD_ROW, file=row.file, row=row.number, why=_NOT_RISING)
        curves.append(completed(pga, rate))
    return HazardFile(curves, pl.DataFrame(list(order), schema=_PLACES, orient="row"))
