"""A survey before and after its rows are checked."""

from __future__ import annotations

import dataclasses
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Literal

import polars as pl

from sismaula.i18n import Text
from sismaula.survey.field import TableName
from sismaula.survey.numbers import Mark


@dataclass(frozen=True)
class ColumnUse:
    """What became of one column of the input.

    Attributes:
        status: ``read`` as `field`; ``passed`` to the results as text; ``dropped`` after it was taken for a
            field; or ``personal``, and held back unless the user asks for it.
        name: its name in the survey's table; None when it is not there by itself.
        unit: the unit in which its values were taken to be.
        why: for a dropped or personal column, the reason; for another, how its meaning was inferred.
        samples: its first few distinct values. A personal column shows none.
        values: the distinct values of a choice, each with its code or None; and those of a column that was
            not read, if they are few.
    """

    table: str
    file: str | None
    sheet: str
    header: str
    status: Literal["read", "passed", "dropped", "personal"]
    field: str | None = None
    name: str | None = None
    unit: str = ""
    why: Text | None = None
    samples: tuple[str, ...] = ()
    values: Mapping[str, str | None] = dataclasses.field(default_factory=dict)


@dataclass(frozen=True)
class RawTable:
    """One table as a reader hands it to the checks.

    Attributes:
        frame: declared columns under their canonical names, as text or already typed, and any other
            columns under the user's own headers. ``_row`` is the row as the spreadsheet numbers it, and
            an optional ``_invalid`` marks rows of which the reader already discarded something.
        file: the file's name, for messages.
        headers: what the user called each declared column.
        numbers: for a column of text, the cells that the file stored as numbers; null for the others.
        scales: what a column is multiplied by to be in its field's unit.
        decimal: the decimal mark, when the user stated it.
        written_by_program: the format is one in which programs write decimal points, as in a CSV file with
            commas between its cells.
    """

    frame: pl.DataFrame
    file: str | None = None
    headers: Mapping[str, str] = field(default_factory=dict)
    numbers: Mapping[str, pl.Series] = field(default_factory=dict)
    scales: Mapping[str, float] = field(default_factory=dict)
    decimal: Mark | None = None
    written_by_program: bool = True
    columns: tuple[ColumnUse, ...] = ()

    @property
    def given(self) -> tuple[str, ...]:
        return tuple(name for name in self.frame.columns if not name.startswith("_"))

    def filter(self, rows: pl.Series) -> RawTable:
        numbers = {name: values.filter(rows) for name, values in self.numbers.items()}
        return replace(self, frame=self.frame.filter(rows), numbers=numbers)


@dataclass(frozen=True)
class InputFile:
    name: str
    sha256: str


@dataclass(frozen=True)
class Survey:
    """Checked tables. Every declared field is a column of its type, null where unknown or invalid.

    Columns that start with an underscore are internal and never written out:

    - ``_row``: the row as the spreadsheet numbers it.
    - ``_file``: only in a table from several sheets, the file and the sheet of that row.
    - ``_invalid``: a cell of this row was invalid, so a null in it may not be a blank.
    - ``_building``: in `buildings`, the row's position from 0; in `walls` and `storeys`, the position of
      their building, null when it is missing or ambiguous.

    Attributes:
        given: the columns that each table really had, in its own order, undeclared ones included, then
            those worked out from them: the name, the place and whatever was inferred.
        origins: each table's file and headers, with an empty frame.
        columns: what became of each column of the input, table by table.
        withheld: the buildings' personal columns, for a user who then asks for one by name.
    """

    buildings: pl.DataFrame
    walls: pl.DataFrame
    storeys: pl.DataFrame
    problems: pl.DataFrame
    given: Mapping[TableName, tuple[str, ...]]
    origins: Mapping[TableName, RawTable] = field(default_factory=dict)
    files: tuple[InputFile, ...] = ()
    columns: tuple[ColumnUse, ...] = ()
    withheld: Mapping[str, pl.Series] = field(default_factory=dict)
