"""Where a scenario's shaking comes from: one value, a column of the input, or a grid."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Literal

import numpy as np
import polars as pl

from sismaula.errors import InputError
from sismaula.hazard.grid import Grid
from sismaula.hazard.intensity import WORDEN, Relation
from sismaula.hazard.shaking import Shaking
from sismaula.hazard.shaking_limits import LIMITS, ROMAN
from sismaula.i18n import Lang, Text
from sismaula.survey.catalog import BUILDING_FIELDS
from sismaula.survey.columns import message
from sismaula.survey.model import Survey
from sismaula.survey.names import fold
from sismaula.survey.numbers import parse_numbers
from sismaula.survey.problems import Severity, row_problems

DESIGN_PGA = "site_pga_g"
_PLACE = ("department", "province", "municipality", "country")
NO_COLUMN = Text(
    'The input has no column "{name}". Use one of: {known}.',
    'La entrada no tiene la columna "{name}". Use una de estas: {known}.',
)
WRONG_UNIT = Text(
    'Column "{name}" is not {what}, by its name or its values. Convert it, or name another column.',
    'La columna "{name}" no es {what}, según su nombre o sus valores. Conviértala o indique otra columna.',
)
_WHAT = {
    "pga_g": Text("a PGA in g, from {low} to {high}", "un PGA en g, de {low} a {high}"),
    "mmi": Text("an intensity from {low} to {high}", "una intensidad de {low} a {high}"),
}
_INVALID = Text(
    "The shaking is treated as unknown. Write {what}.",
    "La sacudida se trata como desconocida. Escriba {what}.",
)
_BLANK = Text(
    "The shaking is unknown, and so is the damage. Fill in this cell.",
    "Se desconoce la sacudida y, por tanto, el daño. Llene esta celda.",
)
_NO_SITE = Text(
    "The design PGA is unknown, and so is the damage. Give the municipality's or district's code.",
    "Se desconoce el PGA de diseño y, por tanto, el daño. Indique el código del municipio o distrito.",
)
_NO_COORDINATES = Text(
    "Without latitude and longitude the shaking is unknown, and so is the damage. Add them.",
    "Sin latitud y longitud se desconoce la sacudida y, por tanto, el daño. Agréguelas.",
)
_OUTSIDE = Text(
    "The ShakeMap has no value here, so the damage is unknown. Check the coordinates.",
    "El ShakeMap no tiene valor aquí y se desconoce el daño. Revise las coordenadas.",
)
CONTRADICTED = Text(
    "The ShakeMap's intensity and accelerations contradict each other here, so the worse is used. Download "
    "it again from the USGS.",
    "La intensidad y las aceleraciones del ShakeMap se contradicen aquí y se usa lo peor. Descárguelo de "
    "nuevo del USGS.",
)
#: More values than this share above the limit mean another unit, in which the small ones are wrong too.
_WRONG_UNIT_SHARE = 0.1
_OTHER_UNIT = re.compile(r"%|pctg|m[/_ ]?s(\^?2|²)|(?<![a-z])(gals?|mg)(?![a-z])", re.IGNORECASE)
_Report = Callable[[Severity, pl.Series, pl.Series, Text], pl.DataFrame]


@dataclass(frozen=True)
class Source:
    """`origin` is one value for all buildings, a column's name, or a grid, which has its own measures."""

    origin: float | str | Grid = DESIGN_PGA
    measure: Literal["pga_g", "mmi"] = "pga_g"
    relation: Relation = WORDEN


@dataclass(frozen=True)
class Sampled:
    """`gap` is the status of each building whose shaking is unknown, and null for the others."""

    shaking: Shaking
    gap: pl.Series
    problems: list[pl.DataFrame]


def input_column(name: str, survey: Survey, sited: pl.DataFrame) -> pl.Series:
    """A column by its name or the user's own header, or one that the site gives. None is private."""
    given = [
        c for c in survey.given["buildings"] if not (c in BUILDING_FIELDS and BUILDING_FIELDS[c].private)
    ]
    origin = survey.origins.get("buildings")
    offered = {c: c for c in (*given, *_PLACE, DESIGN_PGA)}
    names = offered | {h: c for c, h in (origin.headers if origin else {}).items() if c in given}
    found = names.get(name) or next((c for header, c in names.items() if fold(header) == fold(name)), None)
    if found is None:
        raise InputError(NO_COLUMN, name=name, known=", ".join(offered))
    return (survey.buildings if found in given and found not in BUILDING_FIELDS else sited)[found]


def sample(source: Source, survey: Survey, sited: pl.DataFrame, lang: Lang) -> Sampled:
    """`sited` are the survey's buildings with their site."""
    report = partial(_problems, survey, lang)
    if isinstance(source.origin, Grid):
        return _from_grid(source.origin, source.relation, sited, report)
    found: list[pl.DataFrame] = []
    if isinstance(source.origin, str):
        cells = input_column(source.origin, survey, sited)
        values, found = _from_column(cells, source.measure, report)
    else:
        values = pl.repeat(float(source.origin), sited.height, eager=True)
    if source.measure == "mmi":
        shaking = Shaking.of(mmi=values.to_numpy(), relation=source.relation)
    else:
        shaking = Shaking.of(pga_g=values.to_numpy(), relation=source.relation)
    return Sampled(shaking, _gap(no_shaking=values.is_null()), found)


def _from_grid(grid: Grid, relation: Relation, sited: pl.DataFrame, report: _Report) -> Sampled:
    longitude, latitude = (sited[name].to_numpy() for name in ("longitude", "latitude"))
    shaking = grid.shaking_at(longitude, latitude, relation)
    unplaced = pl.Series(np.isnan(longitude + latitude))
    outside = pl.Series(~shaking.known) & ~unplaced
    point = sited.select(pl.format("{}, {}", "latitude", "longitude").alias("latitude")).to_series()
    found = [report("warning", unplaced, point, _NO_COORDINATES), report("warning", outside, point, _OUTSIDE)]
    if (doubtful := pl.Series(grid.contradicted_at(longitude, latitude, relation)) & ~outside).any():
        found.append(report("warning", doubtful, point, CONTRADICTED))
    return Sampled(shaking, _gap(no_coordinates=unplaced, outside_grid=outside), found)


def _from_column(cells: pl.Series, measure: str, report: _Report) -> tuple[pl.Series, list[pl.DataFrame]]:
    low, high = LIMITS[measure]
    what, values = _WHAT[measure].fill(low=low, high=high), _numbers(cells, measure)
    if _OTHER_UNIT.search(cells.name) or (values > high).sum() > _WRONG_UNIT_SHARE * values.count():
        raise InputError(WRONG_UNIT, name=cells.name, what=what)
    values = values.set(~values.is_between(low, high).fill_null(False), None)
    blank = cells.is_null()
    to_fill, remedy = (cells.alias("admin_code"), _NO_SITE) if cells.name == DESIGN_PGA else (cells, _BLANK)
    return values, [
        report("warning", blank, to_fill, remedy),
        report("error", ~blank & values.is_null(), cells, _INVALID.fill(what=what)),
    ]


def _problems(
    survey: Survey, lang: Lang, severity: Severity, where: pl.Series, cells: pl.Series, text: Text
) -> pl.DataFrame:
    origin = survey.origins.get("buildings")
    return row_problems(
        survey.buildings.select("_row", where=where, cell=cells),
        pl.col("where"),
        severity=severity,
        table="buildings",
        column=origin.headers.get(cells.name, cells.name) if origin else cells.name,
        value=pl.col("cell"),
        message=message(text, lang),
        file=origin.file if origin else None,
    )


def _numbers(cells: pl.Series, measure: str) -> pl.Series:
    if cells.dtype.is_numeric():
        return cells.cast(pl.Float64)
    text = cells.cast(pl.String).alias("")
    if measure == "mmi":
        text = text.str.strip_chars().str.to_uppercase().replace({r: str(n) for r, n in ROMAN.items()})
    # No shaking runs into the thousands, so a comma is always a decimal mark.
    return parse_numbers(text.str.replace(",", ".", literal=True), default=".").values


def _gap(**statuses: pl.Series) -> pl.Series:
    codes = (pl.when(where).then(pl.lit(code)) for code, where in statuses.items())
    return pl.select(pl.coalesce(codes)).to_series()
