"""The model file: a building described in TOML (docs/engineer/pushover-model.md)."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from itertools import accumulate
from pathlib import Path
from typing import Any

from sismaula.assessment.options import Options
from sismaula.errors import InputError
from sismaula.i18n import Text
from sismaula.pushover.demand import Site
from sismaula.pushover.files.members import Grid
from sismaula.pushover.files.sections import (
    MASONRY_KEYS,
    MATERIAL_KEYS,
    is_beam,
    read_masonry,
    read_materials,
    read_section,
)
from sismaula.pushover.files.site import read_site
from sismaula.pushover.files.toml_entries import Entries, measured
from sismaula.pushover.model import (
    AXES,
    Behaviour,
    Building,
    Deck,
    Grade,
    Settings,
    Storey,
    Structure,
    Supports,
)
from sismaula.pushover.soundness import faults
from sismaula.reading.sources.text_files import load_toml
from sismaula.survey.model import InputFile

FORMATS = (1, 2)  # Version 2 must answer [structure].
MOST_STOREYS = 8
_MOST_BAYS = 25
_KEYS = (
    "format_version id name site structure analysis grid materials masonry sections storeys columns beams "
    "walls infills"
)
_GRADES: tuple[Grade, ...] = ("good", "fair", "poor")
_BEHAVIOURS: tuple[Behaviour, ...] = ("A", "B", "C")
_SUPPORTS: tuple[Supports, ...] = ("concrete", "masonry")
_DECKS: tuple[Deck, ...] = ("slab", "light")
_SPANS = {"x": (0,), "y": (1,), "both": (0, 1)}

_FORMAT = Text(
    "this version of sismaula reads models that start with format_version = 2, or 1. Add that line, or "
    "update sismaula",
    "esta versión de sismaula lee modelos que empiezan con format_version = 2, o 1. Agregue esa línea "
    "o actualice sismaula",
)
_TOO_MANY = Text("give from 1 to {most}", "indique de 1 a {most}")
_QUESTIONS = {
    "supports": Text(
        'say what carries the building: "concrete" columns or walls, or "masonry" walls, confined or not',
        'indique qué sostiene el edificio: "concrete" (columnas o muros de concreto) o "masonry" (muros de '
        "mampostería, confinados o no)",
    ),
    "floors": Text(
        'say what the upper floors are: concrete "slab", or "light" if any is of timber or the like',
        'indique qué son los entrepisos: "slab" (losa de concreto) o "light" si alguno es de madera o '
        "similar",
    ),
    "roof": Text(
        'say what the roof is: a concrete "slab", or "light" for sheets or tiles on timber or steel',
        'indique qué es la cubierta: "slab" (losa de concreto) o "light" (láminas o tejas sobre madera o '
        "acero)",
    ),
}
_NO_ID = Text(
    "write the building's id, as in the survey", "escriba el código del edificio, como en la encuesta"
)


@dataclass(frozen=True)
class Model:
    building: Building
    site: Site
    file: InputFile


def read_model(path: Path, options: Options | None = None) -> Model:
    """`options` bring the tabulated spectra."""
    content, file = load_toml(path)
    building = parse_building(content, path.name)
    return Model(building, read_site(Entries(content, path.name).table("site"), options or Options()), file)


def parse_building(content: Mapping[str, Any], file: str) -> Building:
    model = Entries(content, file)
    if content.get("format_version") not in FORMATS:
        raise model.error("format_version", _FORMAT)
    model.allow(*_KEYS.split())
    plan = model.table("grid").allow(*AXES)
    lines = _lines(plan, "x"), _lines(plan, "y")
    storeys = tuple(map(_storey, model.tables("storeys", required=True)))
    if not 1 <= len(storeys) <= MOST_STOREYS:
        raise Entries({}, file).error("storeys", _TOO_MANY.fill(most=MOST_STOREYS))
    materials = read_materials(model.table("materials").allow(*MATERIAL_KEYS))
    masonry = read_masonry(model.table("masonry").allow(*MASONRY_KEYS)) if "masonry" in model else None
    tables = {name: model.table("sections").table(name) for name in model.table("sections").content}
    columns, beams = (
        {
            name: read_section(name, table, materials)
            for name, table in tables.items()
            if is_beam(table) == wanted
        }
        for wanted in (False, True)
    )
    grid = Grid((len(lines[0]), len(lines[1])), storeys)
    building = Building(
        _identifier(model),
        model.text("name", ""),
        lines,
        storeys,
        grid.columns(model.tables("columns"), columns),
        grid.beams(model.tables("beams"), beams),
        grid.walls(model.tables("walls"), materials),
        grid.infills(model.tables("infills"), masonry),
        _settings(model.table("analysis", required=False)),
        _structure(model, len(storeys)),
    )
    for fault in faults(building):
        raise InputError(Text.same("{file}: {fault}."), file=file, fault=fault)
    return building


def _identifier(model: Entries) -> str:
    value = model.raw("id")
    if type(value) not in (str, int) or not str(value).strip():
        raise model.error("id", _NO_ID)
    return str(value).strip()


def _lines(grid: Entries, axis: str) -> tuple[float, ...]:
    bays = grid.items(axis)
    if len(bays) > _MOST_BAYS:
        raise grid.error(axis, _TOO_MANY.fill(most=_MOST_BAYS))
    with grid.blaming(axis):
        return tuple(accumulate((measured(bay, "length", (0.5, 20)) for bay in bays), initial=0.0))


def _storey(table: Entries) -> Storey:
    table.allow("height", "dead", "live", "slab")
    return Storey(
        table.measure("height", "length", (1.5, 8)),
        table.measure("dead", "stress", (0.05, 30)),
        table.measure("live", "stress", (0, 30)),
        _SPANS[table.choice("slab", list(_SPANS), "both")],
    )


def _structure(model: Entries, storeys: int) -> Structure:
    table = model.table("structure", required=False).allow(*_QUESTIONS)
    for key, question in _QUESTIONS.items():
        if key not in table and model.raw("format_version") > 1 and (key != "floors" or storeys > 1):
            raise table.error(key, question)
    floors, roof = (table.choice(key, _DECKS) if key in table else None for key in ("floors", "roof"))
    return Structure(table.choice("supports", _SUPPORTS) if "supports" in table else None, floors, roof)


def _settings(table: Entries) -> Settings:
    table.allow(
        "r_x",
        "r_y",
        "regular",
        "quality",
        "condition",
        "live_share",
        "rigid_joints",
        "behaviour",
        "rare_factor",
    )
    usual = Settings()

    def optional(key: str, low: float, high: float) -> float | None:
        return table.number(key, (low, high)) if key in table else None

    return Settings(
        (optional("r_x", 1, 8), optional("r_y", 1, 8)),
        table.choice("regular", (True, False), usual.regular),
        table.choice("quality", _GRADES, usual.quality),
        table.choice("condition", _GRADES, usual.condition),
        optional("live_share", 0, 1),
        table.number("rigid_joints", (0, 1), usual.rigid_joints),
        table.choice("behaviour", _BEHAVIOURS, usual.behaviour),
        table.number("rare_factor", (1, 3), usual.rare_factor),
    )
