"""Tables as an Excel workbook, with translated headings, filters and frozen panes.

XlsxWriter lays out the workbook and its heading rows. The rows below are spelled out by Polars a column at a
time, because writing them cell by cell takes minutes on a national inventory. Text is always stored as text.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from io import BytesIO
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile

import polars as pl
from xlsxwriter import Workbook
from xlsxwriter.utility import xl_range

from sismaula.i18n import Lang
from sismaula.survey.field import NO, YES
from sismaula.writing.atomic_files import atomic
from sismaula.writing.document import footer_text
from sismaula.writing.xlsx_layout import (
    FONT,
    LINE_POINTS,
    STYLES,
    Column,
    Sheet,
    columns,
    lay_out,
    set_up_printing,
)

__all__ = ["Sheet", "write_xlsx"]

MAX_ROWS = 1_048_575
MAX_CELL_LENGTH = 32_767
_ROWS_AT_ONCE = 20_000
_MOST_LINES = 31  # Excel's tallest row.
_END_OF_ROWS = "</sheetData>"


def write_xlsx(
    path: Path, sheets: Sequence[Sheet], lang: Lang, *, header: str = "", footer: str | None = None
) -> None:
    """`header` and `footer` are on every printed page. None stands for the screening disclaimer."""
    parts = [part for sheet in sheets for part in _split(_in_words(sheet, lang))]
    layout, bodies = BytesIO(), {}
    with Workbook(layout, {"in_memory": True, "default_format_properties": FONT}) as book:
        formats = {kind: book.add_format({"valign": "top", **style}) for kind, style in STYLES.items()}
        for n, sheet in enumerate(parts, 1):
            laid = list(columns(sheet, lang))
            page = lay_out(book, sheet, laid, formats, lang)
            set_up_printing(page, sheet, header, footer_text(footer, lang), lang)
            bodies[f"xl/worksheets/sheet{n}.xml"] = sheet.frame, laid
    with (
        atomic(path) as partial,
        TemporaryDirectory() as scratch,
        ZipFile(layout) as source,
        ZipFile(partial, "w", ZIP_DEFLATED, compresslevel=2) as target,
    ):
        for name in source.namelist():
            if name in bodies:
                filled = Path(scratch, "sheet.xml")
                _fill(filled, source.read(name).decode(), *bodies[name], formats)
                target.write(filled, name)
            else:
                target.writestr(name, source.read(name))


def _in_words(sheet: Sheet, lang: Lang) -> Sheet:
    def worded(column: pl.Series) -> pl.Series:
        if column.dtype.is_numeric():
            return column
        choices = sheet.fields[column.name].choices if column.name in sheet.fields else ()
        labels = {c.code: c.label(lang) for c in choices}
        if column.dtype == pl.Boolean:
            labels = {"true": YES.label(lang), "false": NO.label(lang)}
        text = column.cast(pl.String)
        return text.alias("").replace(labels).alias(column.name) if labels else text

    names = dict.fromkeys((*sheet.leading, *sheet.frame.columns))
    return replace(sheet, frame=pl.DataFrame([worded(sheet.frame[name]) for name in names]))


def _split(sheet: Sheet) -> Iterator[Sheet]:
    for n, start in enumerate(range(0, sheet.frame.height or 1, MAX_ROWS), 1):
        name = sheet.name[:31] if n == 1 else f"{sheet.name[:25]} ({n})"
        yield replace(sheet, name=name, frame=sheet.frame.slice(start, MAX_ROWS))


def _fill(
    path: Path, layout: str, frame: pl.DataFrame, laid: Sequence[Column], formats: Mapping[str, Any]
) -> None:
    """Cells go in order without their optional addresses, which would double the file's size."""
    extent = f'<dimension ref="{xl_range(0, 0, frame.height, frame.width - 1)}"/>'
    head, tail = re.sub(r"<dimension [^>]*>", extent, layout, count=1).split(_END_OF_ROWS)
    numbered = pl.DataFrame({str(i): column for i, column in enumerate(frame)})
    cells = [
        _cell(values, formats[column.style].xf_index).fill_null("<c/>")
        for values, column in zip(numbered, laid, strict=True)
    ]
    needed = (
        pl.col(str(i)).str.len_chars() // (column.width - 3) + 1
        for i, column in enumerate(laid)
        if column.style == "wrapped"
    )
    lines = pl.max_horizontal(1, *needed).clip(1, _MOST_LINES)
    row = pl.concat_str(
        pl.format('<row r="{}" ht="{}">', "row", lines * LINE_POINTS + 2), *cells, pl.lit("</row>")
    )
    with path.open("wb") as file:
        file.write(head.encode())
        for rows in numbered.with_row_index("row", 2).iter_slices(_ROWS_AT_ONCE):
            rows.select(row).write_csv(file, include_header=False, quote_style="never")
        file.write((_END_OF_ROWS + tail).encode())


def _cell(values: pl.Series, style: int) -> pl.Expr:
    value = pl.col(values.name)
    if values.dtype.is_numeric():
        finite = pl.when(value.cast(pl.Float64).is_finite()).then(value)
        return pl.format(f'<c s="{style}"><v>{{}}</v></c>', finite)
    text = _escaped(value, values)
    return pl.format(f'<c s="{style}" t="inlineStr"><is><t xml:space="preserve">{{}}</t></is></c>', text)


def _escaped(text: pl.Expr, values: pl.Series) -> pl.Expr:
    """As XML text. Excel writes a control character as ``_x0007_``, so that spelling is escaped too."""
    if (values.str.len_bytes() > MAX_CELL_LENGTH).any():
        too_long = text.str.len_chars() > MAX_CELL_LENGTH
        text = pl.when(too_long).then(text.str.head(MAX_CELL_LENGTH - 1) + "…").otherwise(text)
    if not values.str.contains(r"[&<>\x00-\x1f\u{fffe}\u{ffff}]|_x").any():
        return text
    controls = (*range(9), *range(11, 32), 0xFFFE, 0xFFFF)
    escapes = {"&": "&amp;", "<": "&lt;", ">": "&gt;"} | {chr(c): f"_x{c:04X}_" for c in controls}
    return text.str.replace_all(r"_(x[0-9A-Fa-f]{4}_)", "_x005F_${1}").str.replace_many(escapes)
