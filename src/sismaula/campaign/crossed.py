"""Merging revisions of one record whose authors did not see each other's changes.

Each answer takes the latest change to it. Where two people changed the same answer, the worse is kept, or the
last to arrive if neither is worse, and that is a clash. An answer wins over its erasure, and a changed row
over its removal.
"""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any

from sismaula.campaign.answers import ENGINEER, LAST_NUMBER, NUMBER, Row
from sismaula.campaign.lineage import Node, RowPath, block_paths, inner_paths, is_blank, is_repeat, latest
from sismaula.campaign.worse import worst


@dataclass(frozen=True)
class Option:
    value: Any
    author: str


@dataclass(frozen=True)
class Clash:
    """`row` leads to a row of the merged answers, by repeats' names and positions.

    With no `name`, one person changed the row, whose option is true, and another removed it.
    """

    row: list[str | int]
    name: str | None
    kept: Any
    options: list[Option]


@dataclass
class Merged:
    """`paths` tells which row each of the answers' blocks is."""

    answers: Row = field(default_factory=dict)
    paths: list[RowPath] = field(default_factory=list)
    clashes: list[Clash] = field(default_factory=list)


def merge_heads(nodes: list[Node]) -> Merged:
    heads = latest(nodes)
    if len(heads) == 1:
        return Merged(heads[0].version.body["answers"], block_paths(heads[0]))
    merged = Merged()
    paths = inner_paths(path for head in heads for path in head.rows)
    merged.answers = _row(nodes, paths, (), [], merged)
    return merged


def _row(
    nodes: list[Node],
    paths: dict[RowPath, dict[str, list[RowPath]]],
    path: RowPath,
    at: list[str | int],
    merged: Merged,
) -> Row:
    holders = [node for node in nodes if path in node.rows]
    row: Row = {}
    given = [cell for node in holders for cell in node.rows[path].items()]
    repeats = {name for name, value in given if is_repeat(value)}
    for name in dict.fromkeys(name for name, _ in given if name not in repeats):
        options = [
            Option(node.rows[path].get(name), node.version.author)
            for node in latest([node for node in holders if _changes(node, path, name)])
        ]
        if (value := _answer(name, options, at, merged)) is not None:
            row[name] = value
    for repeat, inside in paths.get(path, {}).items():
        rows = row[repeat] = []
        for inner in inside:
            changes = latest([node for node in holders if _touches(node, inner)])
            options = [Option(inner in node.rows, node.version.author) for node in changes]
            if any(option.value for option in options):
                where = [*at, repeat, len(rows)]
                if not all(option.value for option in options):
                    merged.clashes.append(Clash(where, None, True, options))
                if (path, repeat) == ((), "blocks"):
                    merged.paths.append(inner)
                rows.append(_row(nodes, paths, inner, where, merged))
        _renumber(row, rows)
    return row


def _changes(node: Node, path: RowPath, name: str) -> bool:
    before = [parent.rows[path] for parent in node.parents if path in parent.rows] or [{}]
    return any(row.get(name) != node.rows[path].get(name) for row in before)


def _touches(node: Node, path: RowPath) -> bool:
    """Whether it adds or removes the row, or changes anything inside it."""
    before = [parent.rows.get(path) for parent in node.parents] or [None]
    return any(row != node.rows.get(path) for row in before)


def _answer(name: str, options: list[Option], at: list[str | int], merged: Merged) -> Any:
    given = [option for option in options if not is_blank(option.value)]
    values = [option.value for option in given]
    if not values:
        return options[-1].value if options else None
    if all(isinstance(value, list) for value in values):  # Photos and recordings.
        return list(dict.fromkeys(file for value in values for file in value))
    if name == ENGINEER:
        return True in values
    kept = worst(name, values)
    if name not in (NUMBER, LAST_NUMBER) and any(value != kept for value in values):
        merged.clashes.append(Clash(at, name, kept, given))
    return kept


def _renumber(around: Row, rows: list[Row]) -> None:
    """Rows that two people added under one number."""
    numbers = [row.get(NUMBER) for row in rows]
    last = max((n for n in (*numbers, around.get(LAST_NUMBER)) if isinstance(n, int | float)), default=0)
    for at, row in enumerate(rows):
        if row.get(NUMBER) is not None and row[NUMBER] in numbers[:at]:
            last = row[NUMBER] = last + 1
    if last:
        around[LAST_NUMBER] = last
