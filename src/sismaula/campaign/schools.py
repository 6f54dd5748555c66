"""One school out of its uploaded rows and its records.

Entries with the same name are one block. Until all the blocks are seen, the rest of the school stays as a row
with no structure and with the pupils that no block holds.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Container, Sequence
from dataclasses import dataclass

from sismaula.campaign.answers import Row
from sismaula.campaign.blocks import SHARED_OUT, MergedBlock, merge_block, with_site_of
from sismaula.campaign.coverage import State
from sismaula.campaign.frames import INSPECTED, OF_THE_SITE, REST, SEEN
from sismaula.campaign.pupils import Count, school_pupils, share
from sismaula.campaign.statements import Decisions, Entry
from sismaula.campaign.worse import SIGN_NAMES, worst
from sismaula.i18n import Text
from sismaula.survey.names import gist

_REST_NAME = Text("Rest of the school (not yet seen)", "Resto de la sede (aún sin ver)")
_SEEN = "all_blocks_seen"


@dataclass(frozen=True)
class School:
    """`doubt` is about its pupils or whether it is complete. A coordinator's confirmation ends it."""

    id: str
    blocks: list[MergedBlock]
    pupils: int | None = None
    complete: bool = False
    confirmed: bool = False
    doubt: Text | None = None

    @property
    def name(self) -> str | None:
        names = (block.row.get(name) for name in ("school_name", "name") for block in self.blocks)
        return next((name for name in names if isinstance(name, str)), None)

    @property
    def surveyed(self) -> int:
        return sum(map(_is_surveyed, self.blocks))

    @property
    def state(self) -> State:
        """As `school_states` reads it from the rows."""
        if self.complete and (self.surveyed == len(self.blocks) or self.blocks[0].row[_SEEN]):
            return "visited"
        return "partly" if self.surveyed else "pending"


def merge_school(code: str, entries: Sequence[Entry], decisions: Decisions, taken: Container[str]) -> School:
    """Uploaded entries come first, then records' in order of arrival. `taken` has the uploads' ids."""
    registry = [entry for entry in entries if entry.kind == "school"]
    merged = (merge_block(same, registry, decisions) for same in _same_blocks(entries))
    blocks = [block for block in merged if not block.gone or _holds_danger(block)]
    if not blocks:
        return School(code, [merge_block([entry], [], decisions) for entry in registry])
    _name(code, blocks, taken)
    listed = [entry.block.row for entry in registry]
    for block in blocks if listed else ():
        if all(entry.block.row.get("school_id") != code for entry in block.entries):  # It was linked.
            block.row["school_name"] = listed[0].get("school_name", listed[0].get("name"))
    enrolled = max((row.get("school_pupils", 0) for row in listed), default=0)
    standing = [block for block in blocks if not block.gone]
    said = [row for block in standing for row in _firsthand(block)]
    pupils = school_pupils(
        enrolled or sum(row.get("occupants", 0) for row in listed),
        [row["school_pupils"] for row in said if "school_pupils" in row],
    ) or _unnamed_occupants(standing)
    surveyed = sum(map(_is_surveyed, blocks))
    confirmed = surveyed >= (decisions.value("complete", code) or surveyed + 1)
    claims = {row.get(_SEEN) for row in said}
    # A school in the registry is not done on silence, unless its pupils are all accounted for.
    unproven = listed and (not surveyed or (not pupils and any(block.record_ids for block in blocks)))
    all_seen = True if "yes" in claims else False if "no" in claims or unproven else None
    shares = share([_count(block) for block in blocks], pupils, all_seen, confirmed=confirmed)
    for block, occupants in zip(blocks, shares.occupants, strict=True):
        block.note = SHARED_OUT if occupants and "occupants" not in block.row else None
        block.row["occupants"] = occupants
    if not shares.complete:
        blocks.append(MergedBlock(_rest(code, listed, blocks) | {"occupants": shares.rest}))
    for block in blocks:
        block.row[_SEEN] = "no" if not shares.complete else "yes" if confirmed or all_seen else None
        block.row["school_pupils"] = pupils
        block.conflicts += filter(None, [shares.doubt])
    return School(code, blocks, pupils, shares.complete, confirmed, shares.doubt)


def _same_blocks(entries: Sequence[Entry]) -> list[list[Entry]]:
    """Two blocks that one source lists under one name stay apart, as do those of different municipalities."""
    groups: list[list[Entry]] = []
    for entry in sorted(entries, key=lambda entry: entry.kind == "gone"):
        if entry.kind == "school":
            continue
        same = [] if entry.kind == "upload" else [group for group in groups if _may_join(entry, group)]
        own = [group for group in same if group[0].block.row["id"] == entry.block.row["id"]]
        if len(same) == 1 or own:
            (own or same)[0].append(entry)
        else:
            groups.append([entry])
    return groups


def _may_join(entry: Entry, group: list[Entry]) -> bool:
    row, first = entry.block.row, group[0].block.row
    name, record = gist(row.get("name", "")), entry.source.record_id
    if entry.kind != "gone" and any(other.source.record_id == record for other in group):
        return False
    places = {e.block.row.get("admin_code") for e in (entry, *group) if e.source.record_id} - {None}
    if name:
        return len(places) < 2 and name in (gist(first.get("name", "")), gist(first["id"]))
    return "name" not in first and row["id"] == first["id"]


def _holds_danger(block: MergedBlock) -> bool:
    return any(verdict.danger for verdict in block.verdicts)


def _is_surveyed(block: MergedBlock) -> bool:
    return any(
        entry.kind == "survey"
        or (entry.kind == "upload" and (entry.block.inner or entry.block.row.keys() & (SEEN - INSPECTED)))
        for entry in block.entries
    )


def _firsthand(block: MergedBlock) -> list[Row]:
    """Its surveys' rows, or else its upload's."""
    rows = [[e.block.row for e in block.entries if e.kind == kind] for kind in ("survey", "upload")]
    return rows[0] or rows[1]


def _unnamed_occupants(blocks: list[MergedBlock]) -> int | None:
    """An uploaded row under its school's own code, with no name of its own, may describe the whole school."""
    for block in blocks if len(blocks) > 1 else ():
        row = block.row
        if row["id"] == row["school_id"] and row.get("name") in (None, row.get("school_name")):
            return row.get("occupants")
    return None


def _count(block: MergedBlock) -> Count:
    source = next(iter(block.record_ids), block.entries[0].source.at)
    row = block.row
    return Count(
        row.get("occupants"),
        source,
        _is_surveyed(block),
        block.gone,
        row.get("total_floor_area_m2"),
        row.get("storeys", 1),
    )


def _name(code: str, blocks: list[MergedBlock], taken: Container[str]) -> None:
    """A block keeps its upload's id, or takes its school's code and its number, lengthened if need be."""
    used: Counter[str] = Counter()
    for block in blocks:
        row, record = block.row, block.entries[0].source.record_id
        if record:
            row["id"] = f"{code}-{block.entries[0].block.row['id'].rpartition('-')[2]}"
            if row["id"] in taken or used[row["id"]]:
                row["id"] += f"-{record[:8]}"
        used[row["id"]] += 1
        if used[row["id"]] > 1:
            row["id"] += f" #{used[row['id']]}"
        row["school_id"] = code


def _rest(code: str, listed: list[Row], blocks: list[MergedBlock]) -> Row:
    """It stands on the ground that the visit found."""
    row: Row = {}
    for block in blocks:
        row = with_site_of(block.row, row)
    for name in OF_THE_SITE.intersection(SIGN_NAMES, row):
        row[name] = worst(name, (block.row.get(name) for block in blocks))
    declared = {
        name: value for name, value in row.items() if name in OF_THE_SITE or name.startswith("school_")
    }
    known = {name: value for one in listed for name, value in one.items() if name not in OF_THE_SITE}
    return known | declared | {"id": code + REST, "school_id": code, "name": _REST_NAME}
