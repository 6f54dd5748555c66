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
from sismaula.reading.meaning.gazetteer import by_name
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


def _departments(rows: pl.DataFrame) -> pl.DataFrame:
    """The key of each department that `rows` name. A row with no municipality has only that name."""
    key = pl.format("{}-{}", "country", pl.col("admin_code").str.head(2))
    official = places().select("country", "department", key.alias("key")).unique().rows()

    def key_of(country: str | None, name: str) -> str:
        keys = [k for c, department, k in official if gist(department) == gist(name) and country in (None, c)]
        return keys[0] if len(keys) == 1 else name

    named = rows.select("country", "department").drop_nulls("department").unique()
    return named.with_columns(
        department_key=pl.Series([key_of(*row) for row in named.rows()], dtype=pl.String)
    )


def _located(assessment: Assessment) -> pl.DataFrame:
    """For each building, in the input's order, the key, label and name of its place at both levels."""
    code, country = pl.col("admin_code"), pl.col("country").cast(pl.String)
    rows = officially_named(assessment.results.buildings.select(code, country, "department", "municipality"))
    rows = attach(rows, places().select(code, "province", _country="country"), on="admin_code")
    rows = rows.join(
        _departments(rows), on=["country", "department"], how="left", nulls_equal=True, maintain_order="left"
    )
    has_namesake = code.n_unique().over("department", "municipality") > 1
    label = joined(
        [pl.col("municipality"), pl.when(has_namesake).then("province"), pl.col("department")], ", "
    )
    key = (
        pl.when(pl.col("_country") == country)
        .then(code)
        .when(pl.col("municipality").is_not_null())
        .then(label)
    )
    return rows.with_columns(department_label="department", municipality_key=key, municipality_label=label)


def brief_places(assessment: Assessment) -> list[Place]:
    """The departments that have buildings, then the municipalities, each in alphabetical order."""
    return _places_of(_located(assessment))


def _places_of(rows: pl.DataFrame) -> list[Place]:
    found: list[Place] = []
    for level in _LEVELS:
        own = (
            rows.select(f"{level}_key", f"{level}_label", level)
            .drop_nulls()
            .unique(f"{level}_key", keep="first")
        )
        listed = (Place(key, label, level, (key, label, name)) for key, label, name in own.iter_rows())
        found += sorted(listed, key=lambda place: (fold(place.label), place.key))
    return found


def _find(offered: list[Place], asked: str) -> Place:
    """By its key, its code with or without the leading zero, or its name."""
    if not offered:
        raise InputError(_NO_PLACES)

    namesakes = {place.code for place in by_name().get(gist(asked), ())}

    def is_called(place: Place) -> bool:
        if asked.strip().isdigit():
            return place.key.rpartition("-")[2].lstrip("0") == asked.strip().lstrip("0")
        return place.key in namesakes or gist(asked) in map(gist, place.names)

    matches = [p for p in offered if p.key == asked] or [p for p in offered if is_called(p)]
    if len(matches) == 1:
        return matches[0]
    if matches:
        raise InputError(_SEVERAL, asked=asked, some=Text.join(place.described for place in matches))
    close = get_close_matches(fold(asked), {fold(place.names[2]) for place in offered})
    alike = [p for p in offered if fold(p.names[2]) in close or fold(asked) in fold(p.label)] or offered
    raise InputError(_UNKNOWN, asked=asked, some=Text.join(place.described for place in alike[:3]))


def within(assessment: Assessment, asked: str) -> tuple[Place, Assessment, int]:
    """The place that is asked for, its buildings' results alone, and how many buildings have no place."""
    rows = _located(assessment)
    place = _find(_places_of(rows), asked)
    keys = rows[f"{place.level}_key"]
    return place, assessment.only(keys == place.key), keys.null_count()
