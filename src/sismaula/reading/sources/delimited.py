"""CSV and other delimited text."""

from __future__ import annotations

import codecs
import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice

import numpy as np
import polars as pl
from numpy.typing import NDArray

from sismaula.errors import InputError
from sismaula.i18n import Text
from sismaula.reading.sources.cell_grid import Sheet, grid_of_text
from sismaula.reading.sources.limits import EMPTY, check_shape

OPEN_QUOTE = Text(
    '{file} has a quotation mark (") in row {row} that is never closed, so its rows cannot be told apart. '
    "Close or delete it.",
    '{file} tiene una comilla (") en la fila {row} que no se cierra, y no se distinguen sus filas. Ciérrela '
    "o bórrela.",
)
SWALLOWED = Text(
    "A quoted cell in row {row} seems to hold other rows, which are then not read. Check its quotation "
    "marks.",
    "Una celda entre comillas en la fila {row} parece contener otras filas, que así no se leen. Revise sus "
    "comillas.",
)

#: On a tie the comma loses, since it may be a decimal mark.
_SEPARATORS = "\t;|,"
_SAMPLE_BYTES = 200_000
_SAMPLE_ROWS = 200
_PIECE = 1 << 18


def read_delimited(data: bytes, name: str, file: str) -> Sheet:
    """Read UTF-8 text. Blank lines are kept, so that rows are numbered as in a spreadsheet."""
    if b"\r" in data:
        data = data.replace(b"\r\r\n", b"\n").replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    if b"\x00" in data or b"\x1a" in data:
        data = data.translate(None, b"\x00\x1a")
    if not data.isascii():  # Files that were joined each bring their byte-order mark.
        data = data.replace(codecs.BOM_UTF8, b"")
    stated = re.match(rb'"?sep=([ -~\t])"?[,;\t]*\n', data, re.IGNORECASE)
    data = data[stated.end() :] if stated else data
    if not data or data.isspace():
        raise InputError(EMPTY, file=file)
    if data.endswith(b"\n\n") or not data.endswith(b"\n"):
        data = data.rstrip(b"\n") + b"\n"
    head = data[:_SAMPLE_BYTES].decode("utf-8", "ignore")
    separator = stated[1].decode() if stated else _likeliest_separator(head)
    sample = _sample(head, separator)
    lengths = {len(row) for row in sample if row}
    lines = sum(int(np.count_nonzero(found)) for _, found in _scan(data, "\n"))
    check_shape(lines, max(lengths, default=1), file)
    cells = _read_regular(data, separator, max(lengths)) if len(lengths) == 1 else None
    counts = None
    if cells is None:
        rows = _read_irregular(data.decode("utf-8"), separator, file)
        check_shape(len(rows), max(map(len, rows)), file)
        cells, counts = grid_of_text(rows), pl.Series(list(map(len, rows)))
    sheet = Sheet(name, file, cells, lengths=counts, written_by_program=separator == ",")
    lost = _swallowed(cells, separator) if cells.height < lines else None
    return replace(sheet, doubts=((lost, "error"),)) if lost else sheet


def split_lines(sheet: Sheet) -> Sheet:
    """Split a sheet whose rows are whole lines in one cell, as when Excel expected another separator."""
    filled = [column for column in sheet.cells if column.null_count() < len(column)]
    if sheet.headers is not None or len(filled) != 1:
        return sheet
    first = filled[0].drop_nulls().head(_SAMPLE_ROWS)
    if not any(first.str.count_matches(mark, literal=True).ge(2).all() for mark in _SEPARATORS):
        return sheet
    text = filled[0].fill_null("").str.join("\n").item()
    return replace(read_delimited(text.encode(), sheet.name, sheet.file or ""), hidden=sheet.hidden)


def _swallowed(cells: pl.DataFrame, separator: str) -> Text | None:
    """Two stray quotes in different rows make one cell of all that lies between them."""
    enough = pl.all().str.count_matches(separator, literal=True) >= max(cells.width - 1, 1)
    rows = cells.select(pl.any_horizontal(enough & pl.all().str.contains("\n", literal=True))).to_series()
    return SWALLOWED.fill(row=rows.arg_true()[0] + 1) if rows.any() else None


def _records(text: str, separator: str, *, strict: bool = False) -> Iterator[list[str]]:
    return csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True, strict=strict)


def _sample(head: str, separator: str) -> list[list[str]]:
    whole_lines = head[: head.rfind("\n") + 1] or head
    try:
        return list(islice(_records(whole_lines, separator), _SAMPLE_ROWS))
    except csv.Error:
        return [line.split(separator) for line in whole_lines.split("\n")[:_SAMPLE_ROWS]]


def _likeliest_separator(head: str) -> str:
    return max(_SEPARATORS, key=lambda mark: _fit(_sample(head, mark) if mark in head else []))


def _fit(rows: list[list[str]]) -> tuple[int, int]:
    """How well a separator splits: the rows that agree on a width above one, then a header's width."""
    widths = Counter(len(row) for row in rows if len(row) > 1)
    worded = [len(row) for row in rows if len(row) > 1 and not any(c[:1].isdigit() for c in row[1:])]
    agreeing = max(widths.values(), default=0)
    return agreeing * (2 if worded else 1), min(max(worded, default=0), 3)


def _read_regular(data: bytes, separator: str, width: int) -> pl.DataFrame | None:
    """The quick way, for lines of one length with quotes where they belong."""
    if b'"' in data and not _quoted_properly(data, separator):
        return None
    try:
        cells = pl.read_csv(
            data,
            has_header=False,
            separator=separator,
            schema={str(i): pl.String for i in range(width)},
            null_values="" if b'"' in data and b'""' in data else None,
        ).rechunk()
    except pl.exceptions.PolarsError:
        return None
    if cells[:, -1].has_nulls() and _separators(data, separator) != cells.height * (width - 1):
        return None  # Some line is short.
    padded = re.search(re.escape(separator).encode() + rb" +[0-9\n%b]" % separator.encode(), data[:5000])
    return cells.select(pl.all().str.strip_chars().replace("", None)) if padded else cells


def _scan(data: bytes, character: str) -> Iterator[tuple[int, NDArray[np.bool_]]]:
    """Where a character is, in pieces that fit the processor's cache."""
    text = np.frombuffer(data, np.uint8)
    for start in range(0, len(text), _PIECE):
        yield start, text[start : start + _PIECE] == ord(character)


def _separators(data: bytes, separator: str) -> int:
    """How many there are outside quotes."""
    quoted = b"".join(re.findall(rb'"[^"]*"', data)) if b'"' in data else b""
    return sum(int(np.count_nonzero(f)) for _, f in _scan(data, separator)) - quoted.count(separator.encode())


def _quoted_properly(data: bytes, separator: str) -> bool:
    text = np.frombuffer(data, np.uint8)
    quotes = np.concatenate([start + np.flatnonzero(found) for start, found in _scan(data, '"')])
    edges = np.frombuffer(f'{separator}\n"'.encode(), np.uint8)
    # The byte "before" the first is the last, which is a line end.
    beside = np.concatenate([text[quotes[0::2] - 1], text[quotes[1::2] + 1]])
    return len(quotes) % 2 == 0 and bool(np.isin(beside, edges).all())


def _read_irregular(text: str, separator: str, file: str) -> list[list[str]]:
    rows: list[list[str]] = []
    try:
        rows.extend(_records(text, separator, strict=True))
        return rows
    except csv.Error:
        first_bad = len(rows)
    # Text after a closing quote is harmless, as long as the quote has not swallowed other rows.
    rows = []
    try:
        for row in _records(text, separator):
            if len(rows) >= first_bad and any(_holds_rows(cell, separator) for cell in row):
                break
            rows.append(row)
        else:
            return rows
    except csv.Error:
        pass
    raise InputError(OPEN_QUOTE, file=file, row=len(rows) + 1)


def _holds_rows(cell: str, separator: str) -> bool:
    return "\n" in cell and (separator in cell or cell.endswith("\n"))
