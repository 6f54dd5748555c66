"""The rows of a table, without its titles, totals and footnotes.

Every row with any content that is left out is reported. When in doubt, a row is kept.
"""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Callable, Collection
from dataclasses import dataclass, replace

import polars as pl

from sismaula.errors import InputError
from sismaula.i18n import Text
from sismaula.reading.layout.header_rows import Header
from sismaula.reading.sources.cell_grid import Sheet
from sismaula.survey.names import fold
from sismaula.survey.problems import Severity

TITLE = Text(
    "Above the header, so it is not read as data.", "Está sobre el encabezado y no se lee como dato."
)
TOTAL = Text("Taken for a row of totals and left out.", "Se toma como una fila de totales y se omite.")
NOTE = Text("Taken for a note or a heading and left out.", "Se toma como una nota o un título y se omite.")
REPEATED = Text("It repeats the header and is left out.", "Repite el encabezado y se omite.")
MERGED = Text(
    "Merged cells in this column: every row that they cover takes their value.",
    "Celdas combinadas en esta columna: cada fila que abarcan toma su valor.",
)
SHIFTED = Text(
    "This row has more cells than the header, so its answers may be in the wrong columns and are treated as "
    "unknown. Put in quotes any text or decimal number that holds the separator.",
    "Esta fila tiene más celdas que el encabezado; sus respuestas pueden estar corridas y se tratan como "
    "desconocidas. Ponga entre comillas los textos o decimales que contengan el separador.",
)
SHORT = Text(
    "This row has fewer cells than the others. The last columns are taken as blank; check that no cell "
    "before them is missing.",
    "Esta fila tiene menos celdas que las demás. Las últimas columnas se toman en blanco; revise que no "
    "falte una celda anterior.",
)
OTHER_ORDER = Text(
    "{file} has a second header in row {row}, with its columns in another order. Put all rows under one "
    "header.",
    "{file} tiene otro encabezado en la fila {row}, con las columnas en otro orden. Ponga todas las filas "
    "bajo un solo encabezado.",
)

_TOTAL = (
    r"(?i)^\s*(?:(?:gran |grand |sub-? ?)?total(?:e?s)?(?: [a-záéíóúñ0-9 .()°º]+)?|suma|sumatoria|sum"
    r"|promedio|average)\s*:?\s*$"
)
_NOTE = re.compile(
    r"(?:fuentes?|notas?|sources?|notes?|observaci[oó]n(?:es)?|fecha(?: de \w+)?)\s*(?:\d\s*)?[:.]|"
    r"(?:elabor|revis|aprob)[oó]\s*:|firmas?(?:$|:| del? )|vo?[.°º] ?bo?\b|convenciones\b|_{5}|"
    r"total[^:]*:\s*\d|"
    r"(?:elabora|actualiza|genera|exporta)(?:do|ción|ó)\b|(?:updated|generated|exported|prepared) |"
    r"p[aá]g(?:ina|e) \d|\*+ ?\w+ \w+ \w|# \D|\d/ |```|\(?\d+ (?:rows?|filas?|registros?)\b",
    re.IGNORECASE,
)
_FIGURE = re.compile(r"(?i)\W*[\d.,\s%e+-]*(?: (?:sedes|bloques|edificios|locales|schools|buildings))?")
_SENTENCE_WORDS = 15
_LAST_ROWS = 100
_SPELLINGS: tuple[Callable[[str], str], ...] = (str, str.lower, str.upper, str.capitalize, "\ufeff{}".format)


@dataclass(frozen=True)
class Remark:
    """A problem of the reading itself. `column` is a position."""

    text: Text
    row: int | None = None
    column: int | None = None
    value: str | None = None
    severity: Severity = "warning"


@dataclass(frozen=True)
class Body:
    """The rows of data. `cells` has ``_row`` and ``_shifted`` besides the sheet's columns."""

    cells: pl.DataFrame
    numbers: dict[int, pl.Series]
    remarks: list[Remark]


def find_body(sheet: Sheet, header: Header, answers: Collection[int]) -> Body:
    """`answers` are the positions of the columns of choices, which a note leaves blank."""
    rows = (
        pl.int_range(1, sheet.cells.height + 1, eager=True)
        if sheet.row_numbers is None
        else sheet.row_numbers
    )
    if sheet.headers is not None:
        return Body(sheet.cells.with_columns(_row=rows, _shifted=False), dict(sheet.numbers), [])
    if header.leftovers:
        cleared = (sheet.cells[str(i)].clone().scatter(header.end, None) for i in header.leftovers)
        sheet = replace(sheet, cells=sheet.cells.with_columns(cleared))
    above = zip(rows, sheet.top(header.start), strict=False)
    remarks = [Remark(TITLE, row, value=_shown(cells)) for row, cells in above if any(cells)]
    cells = sheet.cells.with_columns(_row=rows).slice(header.end)
    blank = _blank_rows(cells)
    others = _other_rows(
        sheet, cells.filter(~pl.col("_row").is_in(blank)) if blank else cells, header, answers
    )
    remarks += others
    cells, numbers = _unmerged(sheet, header, remarks)
    cells = cells.with_columns(_row=rows, _shifted=_shifted(sheet, header))
    if left_out := [*blank, *(remark.row for remark in others)]:
        keep = ~rows.is_in(left_out) & (rows > header.end)
        cells, numbers = cells.filter(keep), {i: column.filter(keep) for i, column in numbers.items()}
    else:
        cells, numbers = (
            cells.slice(header.end),
            {i: column.slice(header.end) for i, column in numbers.items()},
        )
    for row, first in cells.select("_row", "0", "_shifted").filter("_shifted").drop("_shifted").iter_rows():
        remarks.append(Remark(SHIFTED, row, value=first, severity="error"))
    remarks += [Remark(SHORT, row) for row in _short_rows(sheet, header, cells["_row"])]
    return Body(cells, numbers, remarks)


def _shown(cells: Collection[str | None]) -> str:
    return " | ".join(cell.strip() for cell in cells if cell and cell.strip())[:80]


def _blank_rows(cells: pl.DataFrame) -> list[int]:
    """Narrowed column by column, fullest first, so that a clean table costs one pass over one column."""
    for column in sorted(cells.drop("_row"), key=pl.Series.null_count):
        texts = cells[column.name]
        if ((texts >= "!") & (texts < "\x7f")).all(ignore_nulls=False):
            return []
        cells = cells.filter(~texts.str.contains(r"\S").fill_null(False))
    return cells["_row"].to_list()


def _other_rows(sheet: Sheet, cells: pl.DataFrame, header: Header, answers: Collection[int]) -> list[Remark]:
    """Totals, notes and repeated headers."""
    data = pl.exclude("_row")
    names = sheet.top(header.end)[header.start :]
    position = next((i for i, name in enumerate(header.names) if name), 0)
    words = {name for row in names for name in row if name}
    lead = cells["0"] if not cells["0"].has_nulls() else cells.select(pl.coalesce(data)).to_series()
    across = {top + 1 for top, left, _, right in sheet.merged if 2 * (right - left) >= sheet.cells.width}
    last = cells["_row"].tail(_LAST_ROWS).to_list()
    suspects = cells.filter(
        lead.str.contains(_TOTAL).fill_null(False)
        | cells[str(position)].is_in([spell(w) for w in words for spell in _SPELLINGS]).fill_null(False)
        | cells["_row"].is_in([*across, *last])
    )
    found, folded = [], [list(map(fold, row)) for row in names]
    in_notes = False
    for *values, row in suspects.iter_rows():
        texts = [(value or "").strip().lstrip("\ufeff") for value in values]
        filled = [text for text in texts if text]
        answered = any(texts[i].strip("-") for i in answers if texts[i] != filled[0])
        if len(filled) > 1 and list(map(fold, texts)) in folded:
            found.append(Remark(REPEATED, row))
        elif _is_reordered(texts, names, words):
            raise InputError(OTHER_ORDER, file=sheet.file, row=row)
        elif _is_total(filled):
            found.append(Remark(TOTAL, row, value=_shown(filled)))
        elif not answered and _is_note(filled, header, merged=row in across, in_notes=in_notes):
            found.append(Remark(NOTE, row, value=_shown(filled)))
            in_notes = in_notes or bool(_NOTE.match(filled[0]))
        else:
            in_notes = False
    return found


def _is_reordered(texts: list[str], names: list[list[str]], words: set[str]) -> bool:
    """Whether a row is mostly the header's own words, of which some are in other columns."""
    moved = {text for i, text in enumerate(texts) if text in words and all(text != row[i] for row in names)}
    return len(moved) > 1 and 2 * len(words.intersection(texts)) > sum(map(bool, texts))


def _is_total(filled: list[str]) -> bool:
    """The word, then only figures."""
    figures = all(_FIGURE.fullmatch(text) for text in filled[1:])
    return figures and bool(re.match(_TOTAL, filled[0]))


def _is_note(filled: list[str], header: Header, *, merged: bool, in_notes: bool) -> bool:
    if len(filled) > 1 and not (filled[0].endswith(":") and (len(filled) == 2 or _NOTE.match(filled[0]))):
        return False
    if _NOTE.match(filled[0]) or merged:
        return True
    length = len(filled[0].split())
    return sum(map(bool, header.names)) > 2 and length >= (5 if in_notes else _SENTENCE_WORDS)


def _unmerged(
    sheet: Sheet, header: Header, remarks: list[Remark]
) -> tuple[pl.DataFrame, dict[int, pl.Series]]:
    """Copy each cell that is merged downwards into the rows it covers."""
    spans = defaultdict(list)
    for top, left, bottom, right in sorted(sheet.merged):
        if header.end <= top < min(bottom, sheet.cells.height) and left == right < sheet.cells.width:
            spans[left].append((top, min(bottom, sheet.cells.height - 1)))
    cells, numbers = sheet.cells, dict(sheet.numbers)
    for position, runs in spans.items():
        covered, tops = zip(
            *((row, top) for top, bottom in runs for row in range(top, bottom + 1)), strict=True
        )
        origin = pl.int_range(cells.height, eager=True).scatter(list(covered), list(tops))
        cells = cells.with_columns(cells[str(position)].gather(origin))
        if position in numbers:
            numbers[position] = numbers[position].gather(origin)
        remarks.append(Remark(MERGED, runs[0][0] + 1, position, cells[str(position)][runs[0][0]]))
    return cells, numbers


def _short_rows(sheet: Sheet, header: Header, rows: pl.Series) -> list[int]:
    """Lines of a text file that stop before the last header, when most do not."""
    if sheet.lengths is None:
        return []
    width = max((i + 1 for i, name in enumerate(header.names) if name), default=0)
    short = rows.filter(sheet.lengths.gather(rows - 1) < width)
    return short.to_list() if 2 * len(short) <= len(rows) else []


def _shifted(sheet: Sheet, header: Header) -> pl.Expr:
    """Lines of a text file that are longer than the header, other than by a separator that ends them all."""
    if sheet.lengths is None:
        return pl.lit(False)
    width = max(sheet.lengths.slice(header.start, header.end - header.start).to_list(), default=0)
    body = sheet.lengths.slice(header.end)
    usual = min(body.filter(body > 1).mode().to_list(), default=width)
    beyond = [pl.col(name).is_not_null() for name in sheet.cells.columns[width:]]
    return pl.any_horizontal(pl.lit(sheet.lengths > max(width, usual)), *beyond)
