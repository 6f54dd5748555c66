"""One survey out of the phones' records and the uploaded files.

- A newer upload replaces an older one's rows with the same id and school.
- A surveyed block replaces the uploaded one of the same school and name, which gives it its id and fills its
  blanks, except those that describe another structural system.
- A school's registry row, which says nothing about a structure, gives way to the school's blocks and lends
  them its place and soil.
- An inspection lands on the block of the same school and name, or stands as a block of its own.
"""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace

import polars as pl

from sismaula.campaign.answers import Block, Reading, Row
from sismaula.survey.catalog import FIELDS
from sismaula.survey.columns import dtype
from sismaula.survey.field import TABLE_NAMES, Group, TableName
from sismaula.survey.fields import identity, inspection, school, site
from sismaula.survey.names import fold

Frames = dict[TableName, pl.DataFrame]


def _names(*groups: Group) -> set[str]:
    return {field.name for group in groups for field in group.fields}


_INSPECTED = _names(inspection.INSPECTION) | {"placard"}
_PLACE_NAMES = {"country", "admin_code", "department", "province", "municipality"}
_OF_THE_SITE = _names(identity.PLACE, site.SITE)
STRUCTURAL = (
    FIELDS["buildings"].keys() - _OF_THE_SITE - _names(identity.IDENTITY, school.SCHOOL, school.CONTACT)
)
_OF_THE_SYSTEM = STRUCTURAL - _INSPECTED - {"wall_damage", "roof_damage", "replacement_cost"}
_DATE, _DAY = "inspection_date", re.compile(r"\d{4}-\d\d-\d\d")
NAMES = ("id", "name", "school_id", "school_name")
_SCHOOL = pl.coalesce("school_id", "id")


@dataclass(frozen=True)
class Inventory:
    """`records` gives the record behind each building id that has one."""

    frames: Frames
    records: dict[str, str]


def _add_upload(older: Frames, newer: Frames, position: int) -> Frames:
    """Two files may both have a block "1", so an id is the same block only if the school is the same too.

    Another school's block is told apart by that school, so that its next upload finds it again.
    """
    shared = _schools(newer).join(_schools(older), on="id", suffix="_before")
    clashing = shared.filter((pl.col("school") != pl.col("school_before")).fill_null(True))
    longer = clashing.select(pl.format("{} ({})", "id", pl.col("school").fill_null(str(position))))
    newer = {
        table: frame.with_columns(pl.col(_key(table)).replace(clashing["id"], longer.to_series()))
        for table, frame in newer.items()
    }
    return _stack(_without(older, newer["buildings"]["id"]), newer)


def _schools(frames: Frames) -> pl.DataFrame:
    """Each block's school: its code, or else its name and municipality, since names repeat."""
    name = pl.coalesce("school_name", "name")
    placed = (
        pl.concat_str(name, "admin_code", separator=", ") if "admin_code" in frames["buildings"] else name
    )
    return frames["buildings"].select("id", school=pl.coalesce("school_id", placed, name))


def _key(table: TableName) -> str:
    return "id" if table == "buildings" else "building_id"


def dated(reading: Reading, first_received: str, last_received: str) -> Reading:
    """An inspection whose date is missing, or after its latest revision's arrival, takes its first day."""
    given = reading.school.get(_DATE, "")
    day = given if _DAY.fullmatch(given) and given <= last_received[:10] else first_received[:10]
    return replace(reading, blocks=[replace(block, row=block.row | {_DATE: day}) for block in reading.blocks])


def assemble(
    uploads: Iterable[Frames], surveys: Sequence[Reading], inspections: Sequence[Reading]
) -> Inventory:
    """Each argument is in order of arrival, and the inspections are `dated`. None is changed."""
    uploaded = _as_frames([])
    for position, newer in enumerate(uploads, start=1):
        uploaded = _add_upload(uploaded, newer, position)
    visited = {reading.school["school_id"] for reading in (*surveys, *inspections)}
    ids = [block.row["id"] for reading in (*surveys, *inspections) for block in reading.blocks]
    touched = uploaded["buildings"].filter(_SCHOOL.is_in(list(visited)) | pl.col("id").is_in(ids))["id"]
    merged = _Merge(_as_blocks(uploaded, touched), visited)
    for reading in surveys:
        for block in reading.blocks:
            merged.survey(block)
    inspected = (block for reading in inspections for block in reading.blocks)
    for block in sorted(inspected, key=lambda block: block.row[_DATE]):
        merged.inspect(block)
    records = {name: block.record_id for name, block in merged.blocks.items() if block.record_id}
    return Inventory(_stack(_as_frames(list(merged.blocks.values())), _without(uploaded, touched)), records)


class _Merge:
    def __init__(self, uploaded: Iterable[Block], visited: set[str]) -> None:
        self.blocks: dict[str, Block] = {}
        self._registry: dict[str, Row] = {}
        self._by_school: dict[str, set[str]] = defaultdict(set)
        for block in uploaded:
            code = block.row.setdefault("school_id", block.row["id"])
            if code in visited and STRUCTURAL.isdisjoint(block.row) and not any(block.inner.values()):
                self._registry[code] = block.row
            else:
                self._put(block)

    def survey(self, block: Block) -> None:
        row, inner = dict(block.row), block.inner
        uploaded = [mate for mate in self._namesakes(row) if mate.record_id is None]
        if len(uploaded) > 1:
            uploaded = [mate for mate in uploaded if mate.row["id"] == row["id"]]
        if uploaded:
            earlier = uploaded[0]
            rebuilt = len({known.get("structural_system") for known in (row, earlier.row)} - {None}) > 1
            kept = earlier.row.keys() - (_OF_THE_SYSTEM if rebuilt else set())
            row = _with_blanks_from(earlier.row, kept, row) | {"id": earlier.row["id"]}
            if not rebuilt:
                inner = {table: inner.get(table) or earlier.inner[table] for table in TABLE_NAMES[1:]}
        elif row["id"] in self.blocks:
            row["id"] = _longer_id(block)
        self._put(Block(self._with_registry(row), inner, block.record_id))

    def inspect(self, block: Block) -> None:
        """Only an inspection of a later day improves an answer, and a blank never does."""
        row, same = block.row, self._namesakes(block.row)
        if len(same) != 1:
            self._put(Block(self._with_registry(row | {"id": _longer_id(block)}), {}, block.record_id))
            return
        found = same[0].row
        later = _DAY.match(found.get(_DATE, "")) and row[_DATE] > found[_DATE]
        for name in row.keys() & _INSPECTED:
            field = FIELDS["buildings"][name]
            if later or name not in found:
                found[name] = row[name]
            elif field.graded:
                found[name] = max(found[name], row[name], key=field.codes.index)
        if "occupants" in row:
            found.setdefault("occupants", row["occupants"])
        same[0].record_id = same[0].record_id or block.record_id

    def _namesakes(self, row: Row) -> list[Block]:
        """The blocks of the same school that have this row's name as their name or id."""
        name = fold(row.get("name", ""))
        mates = (self.blocks[mate] for mate in self._by_school[row["school_id"]])
        return [
            mate for mate in mates if name and name in (fold(mate.row.get("name", "")), fold(mate.row["id"]))
        ]

    def _put(self, block: Block) -> None:
        self.blocks[block.row["id"]] = block
        self._by_school[block.row["school_id"]].add(block.row["id"])

    def _with_registry(self, row: Row) -> Row:
        listed = self._registry.get(row["school_id"], {})
        return _with_blanks_from(listed, _OF_THE_SITE | (listed.keys() - FIELDS["buildings"]), row)


def _with_blanks_from(source: Row, names: set[str], row: Row) -> Row:
    """A row that has its own municipality takes no part of another's."""
    names = names - _PLACE_NAMES if "admin_code" in row else names
    return {name: value for name, value in source.items() if name in names} | row


def _longer_id(block: Block) -> str:
    return f"{block.row['id']}-{str(block.record_id)[:8]}"


def _as_blocks(frames: Frames, ids: pl.Series) -> list[Block]:
    def rows(table: TableName) -> Iterable[Row]:
        for row in frames[table].filter(pl.col(_key(table)).is_in(ids.implode())).iter_rows(named=True):
            yield {name: value for name, value in row.items() if value is not None}

    blocks = {row["id"]: Block(row, {table: [] for table in TABLE_NAMES[1:]}) for row in rows("buildings")}
    for table in TABLE_NAMES[1:]:
        for row in rows(table):
            blocks[row["building_id"]].inner[table].append(row)
    return list(blocks.values())


def _as_frames(blocks: Sequence[Block]) -> Frames:
    frames: Frames = {"buildings": _frame("buildings", [block.row for block in blocks], *NAMES)}
    for table in TABLE_NAMES[1:]:
        rows = [row | {"building_id": b.row["id"]} for b in blocks for row in b.inner.get(table, ())]
        frames[table] = _frame(table, rows, "building_id")
    return frames


def _frame(table: TableName, rows: Sequence[Row], *always: str) -> pl.DataFrame:
    """Declared columns in their declared order, then the uploads' own."""
    used = dict.fromkeys((*always, *(name for row in rows for name in row)))
    declared = {
        name: pl.String() if f.kind == "choice" else dtype(f)
        for name, f in FIELDS[table].items()
        if name in used
    }
    names = [*declared, *(name for name in used if name not in declared)]
    return pl.DataFrame(
        [pl.Series(name, [row.get(name) for row in rows], dtype=declared.get(name)) for name in names]
    )


def _without(frames: Frames, ids: pl.Series) -> Frames:
    return {table: frame.filter(~pl.col(_key(table)).is_in(ids.implode())) for table, frame in frames.items()}


def _stack(first: Mapping[TableName, pl.DataFrame], second: Mapping[TableName, pl.DataFrame]) -> Frames:
    return {table: pl.concat([first[table], second[table]], how="diagonal_relaxed") for table in TABLE_NAMES}
