"""One sheet of an export: the submissions, or the rows of one repeat.

Kobo numbers rows in ``_index`` and links them by ``_parent_index``; it puts ``/`` between a group and a
question. Central links ``KEY`` and ``PARENT_KEY`` and puts ``-``.
"""

from __future__ import annotations

import re
from dataclasses import dataclass

import polars as pl

from sismaula.reading.layout.sheet_roles import vocabulary
from sismaula.reading.odk.question_names import POINT, export_headers
from sismaula.reading.sources.cell_grid import Sheet
from sismaula.survey.cells import tidy
from sismaula.survey.field import TABLE_NAMES, TableName

_KEYS, _PARENTS = ("KEY", "_index"), ("PARENT_KEY", "_parent_index")
_BOOKKEEPING = re.compile(
    r"(?:.*/)?_.*|(?:.*[/-])?(?:instanceID|instanceName|rootUuid|sismaula_format)|.*_URL"
    r"|.*-(?:Altitude|Accuracy)|start|end|today|username|deviceid|phonenumber|(?:PARENT_)?KEY|SubmissionDate"
    r"|Submitter(?:ID|Name)|Attachments(?:Present|Expected)|Status|ReviewState|DeviceID|Edits|FormVersion"
)
_AXES = ("latitude", "longitude")


@dataclass(frozen=True)
class Level:
    """`cells` has the sheet's columns by position, and ``_row``."""

    sheet: Sheet
    headers: tuple[str, ...]
    cells: pl.DataFrame

    @staticmethod
    def of(sheet: Sheet) -> Level | None:
        """None unless the sheet has the columns that these tools add."""
        headers = tuple(sheet.top(1)[0]) if sheet.headers is None and sheet.cells.height else ()
        stamps = {"SubmissionDate", "SubmitterID", "_uuid", "_submission_time", "_id"}
        if not set(headers) & set(_PARENTS) and not (set(headers) & set(_KEYS) and set(headers) & stamps):
            return None
        cells = pl.DataFrame([tidy(column) for column in sheet.cells]).with_row_index("_row", 1).slice(1)
        return Level(sheet, headers, cells.filter(pl.any_horizontal(pl.exclude("_row").is_not_null())))

    @property
    def is_repeat(self) -> bool:
        return bool(set(self.headers) & set(_PARENTS))

    def column(self, *names: str) -> pl.Series:
        """The first of these columns that the sheet has; else nulls."""
        found = next((str(self.headers.index(name)) for name in names if name in self.headers), None)
        return self.cells[found] if found else pl.repeat(None, self.cells.height, dtype=pl.String, eager=True)

    def table(self) -> TableName | None:
        """The table that a repeat's questions are of."""
        counts = {
            t: sum(bool(vocabulary(t).match(name)) for name in self._named(t).values()) for t in TABLE_NAMES
        }
        best = max(TABLE_NAMES, key=counts.__getitem__)
        return best if counts[best] > 1 else None

    def answers(self, table: TableName) -> pl.DataFrame:
        """The answers under their questions' names, with ``_row``, ``_key`` and ``_parent``."""
        columns: dict[str, pl.Expr] = {}
        for position, name in self._named(table).items():
            cell = pl.col(str(position))
            if name == POINT:
                parts = cell.str.split(" ")
                columns |= {axis: parts.list.get(i, null_on_oob=True) for i, axis in enumerate(_AXES)}
            elif name == "admin_code":
                columns[name] = cell.str.replace(r"^.*\(([0-9]+)\)$", "${1}")
            else:
                columns[f"{name} [{position + 1}]" if name in columns else name] = cell
        return self.cells.select(
            *(cell.alias(name) for name, cell in columns.items()),
            _row=pl.col("_row").cast(pl.Int64),
            _key=self.column(*_KEYS),
            _parent=self.column(*_PARENTS),
        )

    def _named(self, table: TableName) -> dict[int, str]:
        named = {i: _question(header, table) for i, header in enumerate(self.headers)}
        return {i: name for i, name in named.items() if name}


def _question(header: str, table: TableName) -> str | None:
    """A header without its groups. A question that the office added to the form keeps its header."""
    if axis := re.fullmatch(rf"(?:.*-)?{POINT}-(Latitude|Longitude)", header):
        return axis[1].lower()
    if _BOOKKEEPING.fullmatch(header):
        return None
    known = export_headers(table)
    # Longest first, since a label may itself hold a slash.
    tails = [header, *(header[gap.end() :] for gap in re.finditer("[/-]", header))]
    for tail in tails:
        if tail in known:
            return known[tail]
    own = (tail for tail in tails if tail.lower() in vocabulary(table).fields)
    return next(own, header.lstrip("^*"))
