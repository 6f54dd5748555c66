"""One record, read from all its revisions: its answers now, and every sign of danger that it ever gave."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date, timedelta
from itertools import zip_longest
from typing import Any

from sismaula.campaign.answers import MADE_UP_CODE, Block, Reading, Row, read_answers
from sismaula.campaign.crossed import Merged, merge_heads
from sismaula.campaign.lineage import Node, RowPath, Version, block_paths, latest, lineage
from sismaula.campaign.statements import Entry, Source, Statement
from sismaula.campaign.wording import clash_text
from sismaula.campaign.worse import SIGN_NAMES, gravity
from sismaula.survey.names import gist

#: A sender's clock is off beyond this.
CLOCK_SLACK_S = 3600
_DATES = ("survey_date", "inspection_date")
#: When one of these changes, someone has looked again, and a danger that is left as it was is news.
_EVIDENCE = (*_DATES, "photos", "block_notes", "inspection_notes")
#: A block, the name of a sign and its code.
_Sign = tuple[RowPath, str, str]


@dataclass(frozen=True)
class History:
    """`heads` are the versions that no other replaces, and `aside` the entries if it is set aside."""

    versions: Sequence[Version]
    heads: list[Version]
    merged: Merged
    reading: Reading
    entries: list[Entry]
    aside: list[Entry]

    @property
    def current(self) -> Version:
        return self.heads[-1]

    @property
    def media(self) -> dict[str, Any]:
        return {name: file for head in self.heads for name, file in head.body["media"].items()}

    @property
    def clock_off(self) -> bool:
        """A sender's clock was off, or the visit is dated after its arrival."""
        return any(abs(head.clock_ahead_s or 0) > CLOCK_SLACK_S for head in self.heads) or any(
            _is_ahead(self.reading.school.get(name), self.current) for name in _DATES
        )


def read_history(record_id: str, versions: Sequence[Version]) -> History:
    """`versions` are in order of arrival."""
    nodes = lineage(versions)
    heads, merged = [node.version for node in latest(nodes)], merge_heads(nodes)
    readings = {v.id: read_answers(record_id, v.body["form"], v.body["answers"]) for v in versions}
    current, form = heads[-1], heads[-1].body["form"]
    reading = readings[current.id] if len(heads) == 1 else read_answers(record_id, form, merged.answers)
    source = Source(current.author, current.received_at, record_id)
    blocks = _by_path(merged.paths, reading)
    kept: dict[RowPath, list[Statement]] = defaultdict(list)
    gone = []
    for path, danger, then in _dangers(record_id, nodes, readings):
        moved = _is_another_school(then.row, reading.school)
        if path in blocks and not moved:
            kept[path].append(danger)
        elif moved or reading.school.get(danger.name) != danger.value:
            gone.append(Entry("gone", danger.keys[0], danger.source, then, (danger,)))
    entries = []
    for at, (path, block) in enumerate(blocks.items()):
        own = (clash for clash in merged.clashes if clash.row[:2] in ([], ["blocks", at]))
        dated = {name: current.received_at[:10] for name in _DATES if _is_ahead(block.row.get(name), current)}
        entries.append(
            Entry(
                form,
                f"{record_id}/{block.row['id'].rpartition('-')[2]}",
                source,
                replace(block, row=block.row | dated),
                tuple(kept[path]),
                tuple(filter(None, map(clash_text, own))),
            )
        )
    aside = [replace(entry, kind="gone", clashes=()) for entry in entries if entry.dangers]
    return History(versions, heads, merged, reading, [*entries, *gone], [*aside, *gone])


def _by_path(paths: list[RowPath], reading: Reading) -> dict[RowPath, Block]:
    """A record that lists no block is read as one."""
    return {path or (): block for path, block in zip_longest(paths, reading.blocks)}


def _dangers(
    record_id: str, nodes: list[Node], readings: dict[str, Reading]
) -> Iterator[tuple[RowPath, Statement, Block]]:
    """Each report of a danger, with its block as it was when the report was last repeated.

    A revision that only leaves a sign as it found it repeats that report, so that an edit to something else
    does not undo a coordinator's clearing.
    """
    reports: list[tuple[RowPath, Statement, Block]] = []
    repeated: dict[Node, dict[_Sign, set[int]]] = {}
    for node in nodes:
        version, own = node.version, {}
        reading = readings[version.id]
        for at, (path, block) in enumerate(_by_path(block_paths(node), reading).items()):
            for name in (name for name in SIGN_NAMES if gravity(name, block.row.get(name))):
                sign = (path, name, block.row[name])
                key = f"{record_id}/{version.id}/{'school' if name in reading.school else at}/{name}"
                own[sign] = {
                    report
                    for parent in node.parents
                    if not node.gap and _evidence(parent, path) == _evidence(node, path)
                    if not _is_another_school(readings[parent.version.id].school, reading.school)
                    for report in repeated[parent].get(sign, ())
                }
                for report in own[sign]:
                    first = reports[report][1]
                    reports[report] = path, replace(first, keys=(*first.keys, key)), block
                if not own[sign]:
                    own[sign].add(len(reports))
                    source = Source(version.author, version.received_at, record_id)
                    reports.append((path, Statement((key,), name, sign[2], source), block))
        repeated[node] = own
    return iter(reports)


def _is_another_school(then: Row, now: Row) -> bool:
    """A record whose school gets a code, or a mended code or name, is still about the same school."""
    return (
        not MADE_UP_CODE.fullmatch(then["school_id"])
        and then["school_id"] != now["school_id"]
        and gist(then.get("school_name", "")) != gist(now.get("school_name", ""))
    )


def _evidence(node: Node, path: RowPath) -> list[object]:
    row = node.rows[()] | node.rows.get(path, {})
    return [row.get(name) or None for name in _EVIDENCE]


def _is_ahead(day: str | None, version: Version) -> bool:
    """The server's day is UTC's, which may be a day behind the phone's."""
    tomorrow = date.fromisoformat(version.received_at[:10]) + timedelta(days=1)
    return bool(day and re.fullmatch(r"\d{4}-\d\d-\d\d", day) and day > tomorrow.isoformat())
