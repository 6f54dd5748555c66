"""Minimum shares of the budget for rural schools or for municipalities."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field

import polars as pl

from sismaula.errors import InputError
from sismaula.i18n import Text
from sismaula.survey.columns import answered
from sismaula.survey.names import fold

NO_RURAL = Text(
    "No building is marked as rural. Fill in the column area_type with urban or rural.",
    "Ningún edificio está marcado como rural. Llene la columna area_type con urbana o rural.",
)
NO_PLACE = Text(
    'No building is in a municipality with the code or name "{place}". Use its admin_code.',
    'Ningún edificio está en un municipio con el código o nombre "{place}". Use su admin_code.',
)
NO_PLACES = Text(
    "No building with an action has a municipality. Fill in the column admin_code.",
    "Ningún edificio con alguna acción tiene municipio. Llene la columna admin_code.",
)
MANY_PLACES = Text(
    'Several municipalities are called "{place}". Use one of these codes: {codes}.',
    'Varios municipios se llaman "{place}". Use uno de estos códigos: {codes}.',
)


@dataclass(frozen=True)
class Shares:
    """Shares of the budget, from 0 to 1. `municipalities`, by code or name, override `each_municipality`."""

    rural: float = 0.0
    each_municipality: float = 0.0
    municipalities: Mapping[str, float] = field(default_factory=dict)


@dataclass(frozen=True)
class Share:
    name: Text
    members: pl.Expr
    share: float


def resolve(shares: Shares, buildings: pl.DataFrame, with_actions: pl.DataFrame) -> list[Share]:
    """The groups of buildings that are owed a share. "Each" covers the municipalities `with_actions`."""
    resolved = []
    if shares.rural:
        rural = answered("area_type", "rural")
        if buildings.filter(rural).is_empty():
            raise InputError(NO_RURAL)
        resolved.append(Share(Text("rural schools", "sedes rurales"), rural, shares.rural))
    names = dict(buildings.drop_nulls("admin_code").select("admin_code", "municipality").unique().iter_rows())
    owed = dict.fromkeys(with_actions["admin_code"].drop_nulls().unique(), shares.each_municipality)
    if shares.each_municipality and not owed:
        raise InputError(NO_PLACES)
    owed |= {_code(place, names): share for place, share in shares.municipalities.items()}
    for code, share in sorted(owed.items()):
        if share:
            name = Text.same(f"{names[code]} ({code})" if names[code] else code)
            resolved.append(Share(name, pl.col("admin_code").eq_missing(code), share))
    return resolved


def _code(place: str, names: Mapping[str, str | None]) -> str:
    codes = (
        [place]
        if place in names
        else sorted(c for c, name in names.items() if fold(name or "") == fold(place))
    )
    if not codes:
        raise InputError(NO_PLACE, place=place)
    if len(codes) > 1:
        raise InputError(MANY_PLACES, place=place, codes=", ".join(codes))
    return codes[0]
