"""Answers that a row leaves blank and another of its cells implies."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from datetime import date

import polars as pl

from sismaula.i18n import Text
from sismaula.reading.meaning.gem_taxonomy import Answers, read_taxonomy
from sismaula.reading.meaning.map_tags import TAGS
from sismaula.reading.meaning.wall_materials import names_wall_material, read_wall_material
from sismaula.survey.catalog import BUILDING_FIELDS
from sismaula.survey.columns import dtype, joined
from sismaula.survey.names import fold
from sismaula.survey.typed import TypedTable

INFERRED = Text(
    'Inferred from this column where it was blank: {fields}. Rows: {n}. See "{mark}" in the results.',
    'Se infiere de esta columna donde faltaba: {fields}. Filas: {n}. Vea "{mark}" en los resultados.',
)
#: The results' column that lists each row's inferred fields.
MARK = "inferred"
_WHATEVER_THE_SYSTEM = ("structural_system", "storeys", "year_built")
_DAYTIME = ("occupantsperassetday", "day")


def infer_structure(table: TypedTable) -> None:
    """From the walls' material, then GEM taxonomy strings, then OpenStreetMap's tags."""
    others = {fold(name): name for name in table.raw.given if name not in BUILDING_FIELDS}
    if "structural_system" in table.raw.given:  # Bahareque reads as "other", and its word gives the walls.
        is_other = table.frame["structural_system"].eq_missing("other")
        written = table.raw.frame["structural_system"].cast(pl.String).set(~is_other, None)
        _infer(table, written, read_wall_material)
    for name in filter(names_wall_material, others.values()):
        _infer(table, table.frame[name], read_wall_material)
    if "taxonomy" in table.raw.given:
        _infer(table, table.frame["taxonomy"], read_taxonomy)
        if day := next((others[key] for key in _DAYTIME if key in others), None):  # An exposure model's mean.
            fill_blanks(table, day, {"occupants": table.frame[day].cast(pl.Float64, strict=False).round()})
    for key in ("typology", "tipologia"):
        if key in others:
            _infer(table, table.frame[others[key]], read_taxonomy)
    from_map = any(key.startswith(("osm", "building", "amenity")) for key in others) or "levels" in map(
        fold, table.raw.headers.values()
    )
    for key, read in TAGS.items():
        if key in others and (from_map or key != "startdate"):
            _infer(table, table.frame[others[key]], read)


def _infer(table: TypedTable, cells: pl.Series, read: Callable[[str], Answers]) -> None:
    said = {cell: answers for cell in cells.drop_nulls().unique() if (answers := read(cell))}
    values = {}
    for name in (name for name in BUILDING_FIELDS if any(name in answers for answers in said.values())):
        known = {cell: answers[name] for cell, answers in said.items() if name in answers}
        values[name] = cells.replace_strict(known, default=None)
    if (
        "structural_system" in values
    ):  # Where the row states another system, the rest is not of this building.
        other = (table.frame["structural_system"].cast(pl.String) != values["structural_system"]).fill_null(
            False
        )
        values = {n: v if n in _WHATEVER_THE_SYSTEM else v.set(other, None) for n, v in values.items()}
    if "fema_era" in values:  # An era would override the year.
        dated = table.where(pl.any_horizontal(pl.col("year_built", "hazus_code_level").is_not_null()))
        if "year_built" in values:
            dated |= values["year_built"].is_not_null()
        values["fema_era"] = values["fema_era"].set(dated, None)
    fill_blanks(table, cells.name, values)


def fill_blanks(table: TypedTable, source: str, values: Mapping[str, pl.Series]) -> None:
    """Give these values to the blanks of their fields, mark the rows, and say so once."""
    taken = {}
    for name, column in values.items():
        field = BUILDING_FIELDS[name]
        usable = table.frame[name].is_null() & column.is_not_null()
        if field.limits:
            usable &= column.is_between(
                field.limits[0], date.today().year if "year" in name else field.limits[1]
            )
        if usable.any():
            taken[name] = usable
            table.add(table.frame[name].fill_null(column.set(~usable, None).cast(dtype(field))))
    if not taken:
        return
    earlier = [pl.col(MARK)] if MARK in table.frame.columns else []
    marks = joined([*earlier, *(pl.when(pl.lit(rows)).then(pl.lit(name)) for name, rows in taken.items())])
    table.add(table.frame.select(marks.alias(MARK)).to_series())
    labels = Text.join(BUILDING_FIELDS[name].label for name in taken)
    count = pl.DataFrame(taken).select(pl.any_horizontal(pl.all()).sum()).item()
    table.remark(source, INFERRED.fill(fields=labels, n=count, mark=MARK))
