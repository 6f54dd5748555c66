"""A grid of cells: what every file format is read into."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime, time
from decimal import Decimal
from itertools import zip_longest
from numbers import Integral, Real
from typing import Any

import polars as pl

from sismaula.i18n import Text
from sismaula.survey.cells import tidy
from sismaula.survey.problems import Severity

#: First row, first column, last row and last column, from 0.
Span = tuple[int, int, int, int]


@dataclass(frozen=True)
class Sheet:
    """The cells of one sheet as text, null where blank.

    Attributes:
        cells: its columns are named by position: "0", "1" and so on.
        numbers: by position, the cells that the file stored as numbers; null for the others. One that a
            workbook shows as a percentage is 0.3 here and "30%" in `cells`.
        headers: the columns' names, in a format that keeps them apart from the cells.
        row_numbers: what users know the rows by, when it is not their order from 1.
        row_files: the file and sheet of each row, in a table that was put together from several.
        lengths: how many cells each line of a text file had, when they differ.
        written_by_program: the format is one in which programs write decimal points.
        doubts: what may be wrong with the whole sheet.
        shapes: in a GIS layer, each row's GeoJSON geometry or None, in the coordinates of `crs`.
    """

    name: str
    file: str | None
    cells: pl.DataFrame
    numbers: Mapping[int, pl.Series] = field(default_factory=dict)
    headers: tuple[str, ...] | None = None
    row_numbers: pl.Series | None = None
    merged: tuple[Span, ...] = ()
    lengths: pl.Series | None = None
    written_by_program: bool = False
    hidden: bool = False
    doubts: tuple[tuple[Text, Severity], ...] = ()
    shapes: Sequence[Any] = ()
    crs: str | None = None
    row_files: pl.Series | None = None

    def top(self, count: int) -> list[list[str]]:
        """The first rows of cells, trimmed, with "" for a blank."""
        head = self.cells.head(count)
        flat = tidy(pl.Series([cell for row in head.iter_rows() for cell in row], dtype=pl.String))
        cells = flat.fill_null("").to_list()
        return [cells[i * head.width : (i + 1) * head.width] for i in range(head.height)]

    def rows(self) -> list[list[str]]:
        """Every row, headers included. A stored 1.234 is written 1.2340, which can be read only one way."""
        columns = [tidy(column) for column in self.cells]
        for position, numbers in self.numbers.items():
            padded = _shortest(numbers).str.replace(r"^(-?[1-9][0-9]{0,2}\.[0-9]{3})$", "${1}0")
            columns[position] = padded.zip_with(numbers.is_not_null(), columns[position])
        body = [list(row) for row in pl.DataFrame(columns).fill_null("").iter_rows()]
        return body if self.headers is None else [list(self.headers), *body]


def grid(columns: Sequence[pl.Series]) -> tuple[pl.DataFrame, dict[int, pl.Series]]:
    """`Sheet.cells` and `Sheet.numbers` from typed columns."""
    return _assembled(_from_series(column) for column in columns)


def grid_of_values(columns: Iterable[Sequence[object]]) -> tuple[pl.DataFrame, dict[int, pl.Series]]:
    """`Sheet.cells` and `Sheet.numbers` from columns of Python values of any mix of types."""
    return _assembled(_from_values(column) for column in columns)


def grid_of_text(rows: Sequence[Sequence[str | None]]) -> pl.DataFrame:
    columns = (pl.Series(str(i), cells, dtype=pl.String) for i, cells in enumerate(zip_longest(*rows)))
    return pl.DataFrame([tidy(column) for column in columns])


def _assembled(
    columns: Iterable[tuple[pl.Series, pl.Series | None]],
) -> tuple[pl.DataFrame, dict[int, pl.Series]]:
    listed = list(columns)
    cells = pl.DataFrame([text.alias(str(i)) for i, (text, _) in enumerate(listed)])
    return cells, {i: numbers for i, (_, numbers) in enumerate(listed) if numbers is not None}


def _from_series(column: pl.Series) -> tuple[pl.Series, pl.Series | None]:
    if column.dtype.is_nested() or column.dtype in (pl.Object, pl.Binary, pl.Duration):
        return _from_values(column.to_list())
    if column.dtype.is_float():
        numbers = (column.cast(pl.String) if column.dtype == pl.Float32 else column).cast(pl.Float64)
        numbers = numbers.fill_nan(None)
        return _shortest(numbers), numbers
    return column.cast(pl.String), column.cast(pl.Float64) if column.dtype.is_numeric() else None


def _from_values(values: Sequence[object]) -> tuple[pl.Series, pl.Series | None]:
    kinds = set(map(type, values))
    if kinds <= {str, type(None)}:
        return _text(values), None
    if not kinds <= {str, float, type(None)}:
        values = [_plain(value) for value in values]
    numbers = pl.Series([v if type(v) is float else None for v in values], dtype=pl.Float64).fill_nan(None)
    return _text([v if type(v) is str else None for v in values]).fill_null(_shortest(numbers)), numbers


def _text(values: Sequence[object]) -> pl.Series:
    try:
        return pl.Series(values, dtype=pl.String).replace("", None)
    except UnicodeError:  # Half of a surrogate pair.
        return _text([v.encode("utf-8", "replace").decode() if isinstance(v, str) else v for v in values])


def _shortest(numbers: pl.Series) -> pl.Series:
    return numbers.cast(pl.String).str.strip_suffix(".0")


def _plain(value: object) -> str | float | None:
    if value is None or type(value) in (str, float):
        return value  # type: ignore[return-value]
    if type(value).__name__ in ("NAType", "NaTType"):
        return None
    if type(value).__name__ in ("bool", "bool_"):
        return "true" if value else "false"
    if isinstance(value, Integral):
        return float(value) if abs(int(value)) < 2**53 else str(value)
    if isinstance(value, Real | Decimal):
        return float(value)
    if isinstance(value, datetime) and value.time() == time():
        return value.date().isoformat()
    return value.hex() if isinstance(value, bytes) else str(value)
