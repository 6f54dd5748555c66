"""Which revision of a record comes after which, and which rows are the same row in each.

Only what a revision says it replaces orders it. No clock does.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from graphlib import CycleError, TopologicalSorter
from typing import Any

from sismaula.campaign.answers import NUMBER, Row
from sismaula.survey.form.layout import UNKNOWN
from sismaula.survey.names import gist

#: A repeat's name, and the number and the name, or else the content, that its row was first sent with.
Step = tuple[str, str, str]
#: The steps from the school, which has none, to a block or to one of its walls.
RowPath = tuple[Step, ...]


@dataclass(frozen=True)
class Version:
    """A revision with what the server knows about it. `body` is as the phone sent it."""

    id: str
    author: str
    received_at: str
    body: dict[str, Any]
    clock_ahead_s: float | None = None


@dataclass(frozen=True, eq=False)
class Node:
    """A version among the others.

    Attributes:
        parents: the latest of those that it replaces.
        gap: it also replaces one, later than these, that has not arrived.
        bit, ancestors: its own bit, and those of all the versions before it.
        rows: its answers, for the school and for each row of a repeat.
    """

    version: Version
    parents: tuple[Node, ...]
    gap: bool
    bit: int
    ancestors: int
    rows: dict[RowPath, Row]


def lineage(versions: Sequence[Version]) -> list[Node]:
    """From versions in order of arrival. Each node comes after its parents."""
    position = {version.id: at for at, version in enumerate(versions)}
    replaced = {v.id: position.keys() & set(v.body["replaces"]) - {v.id} for v in versions}
    try:
        order = list(TopologicalSorter(replaced).static_order())
    except CycleError:
        replaced = {name: {p for p in replaced[name] if position[p] < at} for name, at in position.items()}
        order = list(position)
    nodes: dict[str, Node] = {}
    for name in order:
        version, earlier = versions[position[name]], [nodes[p] for p in replaced[name]]
        parents = latest(earlier)
        absent = set(version.body["replaces"]) - position.keys()
        ancestors = 0
        for parent in parents:
            ancestors |= parent.ancestors | parent.bit
            absent -= set(parent.version.body["replaces"])
        rows = _rows(version.body["answers"], parents)
        nodes[name] = Node(version, tuple(parents), bool(absent), 1 << position[name], ancestors, rows)
    return list(nodes.values())


def latest(nodes: Sequence[Node]) -> list[Node]:
    """Those that none of the others comes after, in order of arrival."""
    passed = 0
    for node in nodes:
        passed |= node.ancestors
    return sorted((node for node in nodes if not node.bit & passed), key=lambda node: node.bit)


def is_blank(value: object) -> bool:
    return value in (None, "", UNKNOWN, [])


def block_paths(node: Node) -> list[RowPath]:
    return [path for path in node.rows if len(path) == 1 and path[0][0] == "blocks"]


def is_repeat(value: object) -> bool:
    return isinstance(value, list) and bool(value) and isinstance(value[0], dict)


def inner_paths(paths: Iterable[RowPath]) -> dict[RowPath, dict[str, list[RowPath]]]:
    """By the row that they are in, and by their repeat."""
    found: dict[RowPath, dict[str, list[RowPath]]] = {}
    for path in filter(None, dict.fromkeys(paths)):
        found.setdefault(path[:-1], {}).setdefault(path[-1][0], []).append(path)
    return found


def _rows(answers: Row, parents: list[Node]) -> dict[RowPath, Row]:
    earlier = [(parent.rows, inner_paths(parent.rows)) for parent in parents]

    def walk(path: RowPath, row: Row) -> Iterator[tuple[RowPath, Row]]:
        yield path, row
        for name in (name for name in row if is_repeat(row[name])):
            before = [(p, rows[p]) for rows, inner in earlier for p in inner.get(path, {}).get(name, ())]
            for found in zip(_identify(path, name, row[name], before), row[name], strict=True):
                yield from walk(*found)

    return dict(walk((), answers))


def _identify(
    path: RowPath, repeat: str, rows: list[Row], before: list[tuple[RowPath, Row]]
) -> list[RowPath]:
    """A row is the earlier one of its name, or else of its number. Two people may number new rows alike."""
    found: dict[int, RowPath] = {}
    for keys in ((NUMBER, "name"), ("name",), (NUMBER,)):
        marks = [(other, _mark(old, keys)) for other, old in before]
        for at, row in enumerate(rows):
            mark = _mark(row, keys)
            if at not in found and (NUMBER in keys or mark != [""]):
                same = (other for other, old in marks if old == mark and other not in found.values())
                if other := next(same, None):
                    found[at] = other
    for at, row in enumerate(rows):
        if at not in found:
            step = (repeat, str(row.get(NUMBER)), _mark(row, ("name",))[0] or repr(sorted(row.items())))
            while (*path, step) in found.values():
                step = (*step[:2], f"{step[2]}'")
            found[at] = (*path, step)
    return [found[at] for at in range(len(rows))]


def _mark(row: Row, keys: tuple[str, ...]) -> list[str]:
    return [gist(str(row.get(key) or "")) for key in keys]
