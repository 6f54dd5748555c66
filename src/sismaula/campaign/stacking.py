"""The uploaded files as one set of tables.

- A newer file's block replaces an older one's of the same school and the same id or name.
- A row that stands for a whole school, as a registry's do, replaces only such rows. It keeps their pupils if
  it gives none.
- A sign of danger that the replacement lacks is held.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Iterable
from dataclasses import dataclass
from functools import cached_property

import polars as pl

from sismaula.campaign.answers import Block, Row
from sismaula.campaign.frames import (
    NAMES,
    REST,
    SCHOOL,
    SEEN,
    Frames,
    any_of,
    as_blocks,
    as_frames,
    filled_rows,
    id_column,
    stack,
    with_blank,
    without,
)
from sismaula.campaign.statements import Entry, Source, Statement
from sismaula.campaign.worse import SIGN_NAMES, badness, gravity
from sismaula.survey.dangers import SIGNS
from sismaula.survey.names import gist

#: Added to each row: its file's name and arrival, what tells it from every other, and whether it is a school.
ADDED = _FILE, _AT, _KEY, _WHOLE = "_file", "_at", "_key", "_whole"
#: Names repeat, so a school with no code is told by its name and municipality.
_TOLD_BY = pl.coalesce(
    "school_id",
    pl.concat_str(pl.coalesce("school_name", "name"), "admin_code", separator=", "),
    "school_name",
    "name",
)


@dataclass(frozen=True)
class UploadedFile:
    name: str
    received_at: str
    frames: Frames


@dataclass(frozen=True, eq=False)
class Uploaded:
    """`held` are rows that were replaced or removed, each under the id of its successor if it has one."""

    frames: Frames
    held: list[Row]

    @cached_property
    def ids(self) -> frozenset[str]:
        return frozenset(self.frames["buildings"]["id"])

    @cached_property
    def unsettled(self) -> set[str]:
        """The schools whose rows cannot be ranked as they stand."""
        whole = pl.col(_WHOLE)
        schools = (
            with_blank(self.frames["buildings"], "all_blocks_seen")
            .group_by(school=SCHOOL)
            .agg(
                wanting=~whole.all()
                & (
                    whole.any()
                    | (pl.col("all_blocks_seen") == "no").any()
                    | (pl.col("school_pupils").max() > pl.col("occupants").sum())
                )
            )
        )
        return {*schools.filter("wanting")["school"], *map(_school, self.held)}

    def entries(self, schools: Collection[str]) -> dict[str, list[Entry]]:
        found: dict[str, list[Entry]] = defaultdict(list)
        held = defaultdict(list)
        for row in self.held:
            if _school(row) in schools:
                held[row["id"]].append(_entry(Block(row), gone=True))
        for block in as_blocks(self.frames, SCHOOL.is_in(list(schools))):
            found[_school(block.row)].append(_entry(block, held.pop(block.row["id"], [])))
        for entry in (entry for left in held.values() for entry in left):
            found[_school(entry.block.row)].append(entry)
        return found


def stack_uploads(files: Iterable[UploadedFile], held: Iterable[Row] = ()) -> Uploaded:
    """`files` are in order of arrival. `held` are rows that `lost_dangers` gave earlier."""
    frames, lost = _marked(UploadedFile("", "", as_frames([]))), list(held)
    for position, file in enumerate(files, start=1):
        older, newer = frames, _told_apart(frames, _marked(file), position)
        newer["buildings"] = _with_pupils_of(older["buildings"], newer["buildings"])
        replaced = _replaced(older["buildings"], newer["buildings"])
        lost += _lost(_dangerous(older["buildings"].filter(replaced)), older["buildings"], newer["buildings"])
        frames = stack(without(older, replaced), newer)
    return Uploaded(frames, _placed(lost, frames["buildings"]))


def lost_dangers(received_at: str, before: Uploaded, after: Uploaded) -> list[Row]:
    """The rows of the file received then, which is about to go, whose signs of danger would go with it."""
    buildings = before.frames["buildings"]
    rows = _dangerous(buildings.filter(pl.col(_AT) == received_at))
    rows += [row for row in before.held if row[_AT] == received_at]
    return _lost(rows, buildings, after.frames["buildings"])


def held_statements(row: Row) -> tuple[Statement, ...]:
    source = Source(row[_FILE], row[_AT])
    return tuple(
        Statement((f"{row[_KEY]}/{name}",), name, row[name], source)
        for name in SIGN_NAMES
        if gravity(name, row.get(name))
    )


def _school(row: Row) -> str:
    return str(row.get("school_id", row["id"]))


def _entry(block: Block, replaced: Iterable[Entry] = (), *, gone: bool = False) -> Entry:
    row = block.row
    return Entry(
        "gone" if gone else "school" if row[_WHOLE] else "upload",
        row[_KEY],
        Source(row[_FILE], row[_AT]),
        Block({name: value for name, value in row.items() if name not in ADDED}, block.inner),
        (*held_statements(row), *(danger for entry in replaced for danger in entry.dangers)),
    )


def _marked(file: UploadedFile) -> Frames:
    """The rest of a school, in a downloaded workbook, stands for the whole school again."""
    buildings = with_blank(file.frames["buildings"], "admin_code", "occupants", "school_pupils")
    measured = pl.concat([file.frames["walls"]["building_id"], file.frames["storeys"]["building_id"]])
    seen = any_of(buildings, SEEN) | pl.col("id").is_in(measured.implode())
    rest = (pl.col("id") == pl.col("school_id") + REST).fill_null(False) & ~seen
    own_name = pl.col("name").ne_missing(pl.col("school_name")) & (pl.col("id") != SCHOOL)
    named = (pl.col("name").is_not_null() & own_name & pl.col("school_name").is_not_null()).fill_null(False)
    notes = [
        name for name in ("name", "open_conflicts", "all_blocks_seen", "block_notes") if name in buildings
    ]
    buildings = buildings.with_columns(
        *(pl.when(~rest).then(name).alias(name) for name in notes),
        pl.when(rest).then("school_id").otherwise("id").alias("id"),
        pl.when(rest).then("school_pupils").otherwise("occupants").alias("occupants"),
        pl.lit(file.name).alias(_FILE),
        pl.lit(file.received_at).alias(_AT),
        pl.format("{}/{}", pl.lit(file.received_at), "id").alias(_KEY),
        (rest | ~(seen | named).any().over(SCHOOL)).alias(_WHOLE),
    )
    return file.frames | {"buildings": buildings}


def _told_apart(older: Frames, newer: Frames, position: int) -> Frames:
    """Two files may both have a block "1", so an id is the same block only if the school is the same too.

    Another school's block is told apart by that school, so that its next upload finds it again.
    """
    ids = [frames["buildings"].select("id", school=_TOLD_BY) for frames in (newer, older)]
    shared = ids[0].join(ids[1], on="id", suffix="_before")
    clashing = shared.filter((pl.col("school") != pl.col("school_before")).fill_null(True)).unique("id")
    longer = clashing.select(pl.format("{} ({})", "id", pl.col("school").fill_null(str(position))))
    return {
        table: frame.with_columns(pl.col(id_column(table)).replace(clashing["id"], longer.to_series()))
        for table, frame in newer.items()
    }


def _with_pupils_of(older: pl.DataFrame, newer: pl.DataFrame) -> pl.DataFrame:
    known = older.filter(_WHOLE, pl.col("occupants").is_not_null())
    before = known.group_by(school=SCHOOL).agg(pl.col("occupants").sum())
    pupils = SCHOOL.replace_strict(before["school"], before["occupants"], default=None, return_dtype=pl.Int64)
    silent = pl.col(_WHOLE) & (pl.col("occupants").count().over(SCHOOL) == 0) & SCHOOL.is_first_distinct()
    return newer.with_columns(occupants=pl.when(silent).then(pupils).otherwise("occupants"))


def _replaced(older: pl.DataFrame, newer: pl.DataFrame) -> pl.Expr:
    blocks = newer.filter(~pl.col(_WHOLE))
    shared = pl.col("school_id").is_in(older.filter(~pl.col(_WHOLE))["school_id"].implode())
    again = {name for name, ids in _by_name(blocks.filter(shared)).items() if len(ids) == 1}
    before = _by_name(older.filter(pl.col("school_id").is_in(list({school for school, _ in again}))))
    namesakes = [ids[0] for name, ids in before.items() if name in again and len(ids) == 1]
    return (
        pl.when(_WHOLE)
        .then(SCHOOL.is_in(newer.filter(_WHOLE).select(SCHOOL).to_series().implode()))
        .otherwise(pl.col("id").is_in(blocks["id"].implode()) | pl.col("id").is_in(namesakes))
    )


def _by_name(buildings: pl.DataFrame) -> dict[tuple[str, str], list[str]]:
    """The ids of the rows that have a name, by their school and that name."""
    found = defaultdict(list)
    for school, name, block_id in buildings.select(_TOLD_BY, "name", "id").drop_nulls().iter_rows():
        found[school, gist(name)].append(block_id)
    return dict(found)


def _dangerous(buildings: pl.DataFrame) -> list[Row]:
    signs = [sign.seen for sign in SIGNS if sign.name in buildings]
    return filled_rows(buildings.filter(pl.any_horizontal(signs))) if signs else []


def _successors(rows: list[Row], buildings: pl.DataFrame, before: pl.DataFrame | None) -> list[Row | None]:
    """Each row's namesake in its school, or else the row with its id.

    Ids may be mere row numbers. So the same id must be of the same school, or, if the rows as they were
    `before` are known, have a name that no other had.
    """
    if not rows:
        return []
    names, known = _by_name(buildings), {} if before is None else _by_name(before)
    schools = dict(buildings.select("id", school=_TOLD_BY).iter_rows())
    moved = {block_id for name in known.keys() & names.keys() for block_id in names[name]}
    own = with_blank(as_frames([Block(row) for row in rows])["buildings"], "admin_code").select(_TOLD_BY)
    ids = []
    for row, school in zip(rows, own.to_series(), strict=True):
        same = names.get((school, gist(row.get("name", ""))), [])
        stays = row["id"] in schools and (
            row["id"] in same
            or (row["id"] not in moved and (before is not None or schools[row["id"]] == school))
        )
        ids.append(same[0] if len(same) == 1 else row["id"] if stays else None)
    found = {row["id"]: row for row in filled_rows(buildings.filter(pl.col("id").is_in(ids)))}
    return [found.get(block_id) for block_id in ids]


def _lost(rows: list[Row], before: pl.DataFrame, after: pl.DataFrame) -> list[Row]:
    lost = []
    for row, heir in zip(rows, _successors(rows, after, before), strict=True):
        if heir is None:
            lost.append(row)
        elif any(badness(s.name, s.value) > badness(s.name, heir.get(s.name)) for s in held_statements(row)):
            lost.append(_named_as(heir, row))
    return lost


def _placed(rows: list[Row], buildings: pl.DataFrame) -> list[Row]:
    taken = set(buildings["id"]) if rows else set()
    return [
        _named_as(heir, row)
        if heir
        else row | {"id": f"{row['id']} ({row[_FILE]})"}
        if row["id"] in taken
        else row
        for row, heir in zip(rows, _successors(rows, buildings, None), strict=True)
    ]


def _named_as(heir: Row, row: Row) -> Row:
    names = (*NAMES, "admin_code")
    return {n: v for n, v in row.items() if n not in names} | {n: heir[n] for n in names if n in heir}
