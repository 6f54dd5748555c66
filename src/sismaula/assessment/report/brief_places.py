"""The places that a brief can be about, and the part of an assessment that lies in one."""

from __future__ import annotations

from dataclasses import dataclass, field
from difflib import get_close_matches
from typing import Literal

import polars as pl

from sismaula.assessment.result import Assessment
from sismaula.errors import InputError
from sismaula.hazard.places import officially_named, places
from sismaula.i18n import Text
from sismaula.survey.columns import attach, joined
from sismaula.survey.names import fold, gist

Level = Literal["department", "municipality"]
_LEVELS: dict[Level, Text] = {
    "department": Text("department", "departamento"),
    "municipality": Text("municipality or district", "municipio o distrito"),
}
_UNKNOWN = Text(
    'No building is in "{asked}". Give the name or code of a municipality or department, or "all" for the '
    "whole inventory. For example: {some}.",
    'Ningún edificio está en "{asked}". Indique el nombre o código de un municipio o departamento, o "todo" '
    "para el inventario completo. Por ejemplo: {some}.",
)
_NO_PLACES = Text(
    'The buildings have no municipality or department. Add one, or give "all" for the whole inventory.',
    'Los edificios no tienen municipio ni departamento. Agréguelo, o indique "todo" para el inventario '
    "completo.",
)
_SEVERAL = Text(
    '"{asked}" may be several places. Give the code of one: {some}.',
    '"{asked}" puede ser varios lugares. Indique el código de uno: {some}.',
)


@dataclass(frozen=True)
class Place:
    """`key` is its official code, after its country's for a department; or its name, if it has no code."""

    key: str
    label: str
    level: Level
    names: tuple[str, ...] = field(repr=False)

    @property
    def described(self) -> Text:
        return Text.same("{key} ({label}; {level})").fill(
            key=self.key, label=self.label, level=_LEVELS[self.level]
        )


def located(assessment: Assessment) -> pl.DataFrame:
    """For each building, in the input's order, the key, label and name of its place at both levels."""
    code, department = pl.col("admin_code"), pl.col("department")
    named = officially_named(
        assessment.results.buildings.select("admin_code", "department", "municipality", "country")
    )
    official = places().select("admin_code", "province", _country="country")
    rows = attach(named, official, on="admin_code")
    known = pl.col("_country").is_not_null()
    codes = (
        places()
        .select("country", "department", _key=pl.format("{}-{}", "country", code.str.head(2)))
        .unique()
    )
    # A row with a department and no municipality belongs with the others of that department.
    by_name = {
        (country, name): [
            k for c, d, k in codes.iter_rows() if gist(d) == gist(name) and country in (None, c)
        ]
        for country, name in rows.filter(~known)
        .select("country", "department")
        .drop_nulls("department")
        .unique()
        .rows()
    }
    found = {f"{c or ''}/{name}": keys[0] for (c, name), keys in by_name.items() if len(keys) == 1}
    uncoded = pl.format("{}/{}", pl.col("country").cast(pl.String).fill_null(""), department)
    has_namesake = code.n_unique().over("department", "municipality") > 1
    label = joined([pl.col("municipality"), pl.when(has_namesake).then("province"), department], ", ")
    return rows.select(
        department_key=pl.when(known)
        .then(pl.format("{}-{}", "_country", code.str.head(2)))
        .otherwise(uncoded.replace_strict(found, default=department, return_dtype=pl.String)),
        department_label=department,
        department=department,
        municipality_key=pl.when(known).then(code).when(pl.col("municipality").is_not_null()).then(label),
        municipality_label=label,
        municipality="municipality",
    )


def brief_places(assessment: Assessment) -> list[Place]:
    """The departments that have buildings, then the municipalities, each in alphabetical order."""
    rows, found = located(assessment), []
    for level in _LEVELS:
        own = (
            rows.select(f"{level}_key", f"{level}_label", level)
            .drop_nulls()
            .unique(f"{level}_key", keep="first")
        )
        listed = (Place(key, label, level, (key, label, name)) for key, label, name in own.iter_rows())
        found += sorted(listed, key=lambda place: (fold(place.label), place.key))
    return found


def find(assessment: Assessment, asked: str) -> Place:
    """By its key, its code with or without the leading zero, or its name."""
    offered = brief_places(assessment)
    if not offered:
        raise InputError(_NO_PLACES)

    def is_called(place: Place) -> bool:
        if asked.strip().isdigit():
            return place.key.rpartition("-")[2].lstrip("0") == asked.strip().lstrip("0")
        return gist(asked) in map(gist, place.names)

    matches = [p for p in offered if p.key == asked] or [p for p in offered if is_called(p)]
    if len(matches) == 1:
        return matches[0]
    if matches:
        raise InputError(_SEVERAL, asked=asked, some=Text.join(place.described for place in matches))
    close = get_close_matches(fold(asked), {fold(place.names[2]) for place in offered})
    alike = [p for p in offered if fold(p.names[2]) in close or fold(asked) in fold(p.label)] or offered
    raise InputError(_UNKNOWN, asked=asked, some=Text.join(place.described for place in alike[:3]))


def within(assessment: Assessment, place: Place) -> Assessment:
    """With only that place's buildings among its results."""
    inside = located(assessment)[f"{place.level}_key"] == place.key
    return assessment.only(inside)
