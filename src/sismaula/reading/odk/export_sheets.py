"""One sheet of an export: the submissions, or the rows of one repeat, and the row that each belongs to.

Kobo numbers each sheet's rows in ``_index``, and names a row's parent by ``_parent_table_name`` and
``_parent_index``. Central's ``KEY`` and ``PARENT_KEY`` are unique in the whole export.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

import polars as pl

from sismaula.reading.sources.cell_grid import Sheet
from sismaula.survey.cells import tidy
from sismaula.survey.names import fold

_KEYS, _PARENTS = ("KEY", "_index"), ("PARENT_KEY", "_parent_index")
_STAMPS = {"SubmissionDate", "SubmitterID", "_uuid", "_submission_time", "_id"}
#: Excel allows a sheet's name 31 characters, and Kobo ends a longer one so.
_CUT = re.compile(r"\.\.\.(?: \([0-9]+\))?$")
_LONGEST_NAME = 31


@dataclass(frozen=True, eq=False)
class Level:
    """`cells` has the sheet's columns by position, and ``_row``."""

    sheet: Sheet
    headers: tuple[str, ...]
    cells: pl.DataFrame

    @staticmethod
    def of(sheet: Sheet) -> Level | None:
        """None unless the sheet has the columns that these tools add."""
        headers = tuple(sheet.top(1)[0]) if sheet.headers is None and sheet.cells.height else ()
        if not set(headers) & set(_PARENTS) and not (set(headers) & set(_KEYS) and set(headers) & _STAMPS):
            return None
        cells = pl.DataFrame([tidy(column) for column in sheet.cells]).with_row_index("_row", 1).slice(1)
        return Level(sheet, headers, cells.filter(pl.any_horizontal(pl.exclude("_row").is_not_null())))

    @property
    def is_repeat(self) -> bool:
        return bool(set(self.headers) & set(_PARENTS))

    def column(self, *patterns: str) -> pl.Series:
        """In each row, the first value among the columns with these headers."""
        found = (str(i) for p in patterns for i, header in enumerate(self.headers) if re.fullmatch(p, header))
        blank = pl.repeat(None, pl.len(), dtype=pl.String)
        return self.cells.select(pl.coalesce(*found, blank)).to_series()

    def is_called(self, name: str) -> bool:
        own = self.sheet.name
        if _CUT.search(own) or len(own) == _LONGEST_NAME:
            return fold(name).startswith(fold(_CUT.sub("", own)))
        return fold(name) == fold(own) or own.endswith(f"-{name}")


@dataclass(eq=False)
class Entry:
    """A submission, or one row of a repeat. `position` is its place among the level's `cells`."""

    level: Level
    position: int
    row: int
    parent: Entry | None = None
    children: list[Entry] = field(default_factory=list)

    def lineage(self) -> list[Entry]:
        """Itself, its parent and so on."""
        return [self, *(self.parent.lineage() if self.parent else ())]

    def descendants(self) -> Iterator[Entry]:
        for child in self.children:
            yield child
            yield from child.descendants()


def linked_entries(levels: Sequence[Level], usual_parents: dict[Level, Level]) -> dict[Level, list[Entry]]:
    """Every row, tied to the parent that it declares. `usual_parents` serve where no sheet is declared."""
    entries = {lv: [Entry(lv, i, row) for i, row in enumerate(lv.cells["_row"])] for lv in levels}
    keyed = {lv: dict(zip(lv.column(*_KEYS), entries[lv], strict=True)) for lv in levels}
    submissions = {lv: lv.column("_submission__uuid", "_uuid").to_list() for lv in levels}
    for level in (level for level in levels if level.is_repeat):
        others = [other for other in levels if other is not level]
        tables = level.column("_parent_table_name")
        candidates = {
            name: others if "PARENT_KEY" in level.headers else _called(name, others, usual_parents[level])
            for name in tables.unique()
        }
        for entry, table, key in zip(entries[level], tables, level.column(*_PARENTS), strict=True):
            own = submissions[level][entry.position]
            found = [keyed[other][key] for other in candidates[table] if key and key in keyed[other]]
            # Rows that were sorted or deleted by hand may point at another submission's row.
            found = [p for p in found if not own or submissions[p.level][p.position] in (None, own)]
            if len(found) == 1 and all(above.level is not level for above in found[0].lineage()):
                entry.parent = found[0]
                found[0].children.append(entry)
    return entries


def _called(name: str | None, levels: Sequence[Level], usual: Level) -> list[Level]:
    """A title that no sheet has is the form's, unless it is a mere name: that of a repeat that is missing."""
    if name is None:
        return [usual]
    found = [level for level in levels if level.sheet.name == name]
    found = found or [level for level in levels if level.is_called(name)]
    missing = usual.is_repeat and re.fullmatch(r"\w+", name)
    return found or [level for level in levels if not level.is_repeat and not missing]
