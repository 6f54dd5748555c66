"""The survey's three tables, and their rows as blocks."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

import polars as pl

from sismaula.campaign.answers import Block, Row
from sismaula.survey.catalog import FIELDS
from sismaula.survey.columns import dtype
from sismaula.survey.field import TABLE_NAMES, Group, TableName
from sismaula.survey.fields import identity, inspection, school, site

Frames = dict[TableName, pl.DataFrame]


def _names(*groups: Group) -> set[str]:
    return {field.name for group in groups for field in group.fields}


NAMES = ("id", "name", "school_id", "school_name")
OF_THE_SITE = _names(identity.PLACE, site.SITE)
INSPECTED = _names(inspection.INSPECTION) | {"placard"}
STRUCTURAL = (
    FIELDS["buildings"].keys() - OF_THE_SITE - _names(identity.IDENTITY, school.SCHOOL, school.CONTACT)
)
#: What only someone who has looked at a block can say. A registry may give the others.
SEEN = STRUCTURAL - {"year_built", "total_floor_area_m2", "replacement_cost", "survey_year", "open_conflicts"}
#: How the id of the row for the unvisited rest of a school ends.
REST = "-rest"
#: A row with no school's code is a school under its own id.
SCHOOL = pl.coalesce("school_id", "id")


def any_of(frame: pl.DataFrame, names: Iterable[str]) -> pl.Expr:
    """Whether a row answers any of these."""
    present = [pl.col(name).is_not_null() for name in names if name in frame]
    return pl.any_horizontal(pl.col("id").is_null(), *present)


def with_blank(frame: pl.DataFrame, *names: str) -> pl.DataFrame:
    """The buildings, with those of these columns that they lack."""
    absent = (name for name in names if name not in frame)
    return frame.with_columns(pl.lit(None, _dtype("buildings", name)).alias(name) for name in absent)


def id_column(table: TableName) -> str:
    return "id" if table == "buildings" else "building_id"


def filled_rows(frame: pl.DataFrame) -> list[Row]:
    used = frame.select(cells.name for cells in frame if cells.count())
    return [{name: v for name, v in row.items() if v is not None} for row in used.iter_rows(named=True)]


def as_blocks(frames: Frames, where: pl.Expr) -> list[Block]:
    buildings = frames["buildings"].filter(where)
    inner: dict[str, dict[TableName, list[Row]]] = {}
    for table in TABLE_NAMES[1:]:
        for row in filled_rows(frames[table].filter(pl.col("building_id").is_in(buildings["id"].implode()))):
            inner.setdefault(row["building_id"], {}).setdefault(table, []).append(row)
    return [Block(row, inner.get(row["id"], {})) for row in filled_rows(buildings)]


def as_frames(blocks: Sequence[Block]) -> Frames:
    frames: Frames = {"buildings": _frame("buildings", [block.row for block in blocks], *NAMES)}
    for table in TABLE_NAMES[1:]:
        rows = [row | {"building_id": b.row["id"]} for b in blocks for row in b.inner.get(table, ())]
        frames[table] = _frame(table, rows, "building_id")
    return frames


def without(frames: Frames, where: pl.Expr) -> Frames:
    """Without some buildings, and the rows that belong to no other."""
    buildings = frames["buildings"].filter(~where)
    belongs = pl.col("building_id").is_in(buildings["id"].implode())
    return {table: buildings if table == "buildings" else frames[table].filter(belongs) for table in frames}


def stack(*parts: Frames) -> Frames:
    return {
        table: pl.concat([part[table] for part in parts], how="diagonal_relaxed") for table in TABLE_NAMES
    }


def _dtype(table: TableName, name: str) -> pl.DataType:
    field = FIELDS[table].get(name)
    return pl.String() if field is None or field.kind == "choice" else dtype(field)


def _frame(table: TableName, rows: Sequence[Row], *always: str) -> pl.DataFrame:
    """Declared columns in their declared order, then the uploads' own."""
    used = dict.fromkeys(always)
    for row in rows:
        used |= row
    declared = {name: _dtype(table, name) for name in FIELDS[table] if name in used}
    names = [*declared, *(name for name in used if name not in declared)]
    return pl.DataFrame(
        [pl.Series(name, [row.get(name) for row in rows], dtype=declared.get(name)) for name in names]
    )
