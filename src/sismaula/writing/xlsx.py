"""Tables as an Excel workbook, with translated headings, filters and frozen panes.

XlsxWriter lays out the workbook and its heading rows. The rows below are spelled out by Polars a column at a
time, because writing them cell by cell takes minutes on a national inventory. Text is always stored as text.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from io import BytesIO
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile

import polars as pl
from xlsxwriter import Workbook
from xlsxwriter.utility import xl_range

from sismaula.i18n import Lang
from sismaula.survey.field import NO, YES, Field
from sismaula.writing.atomic_files import atomic

MAX_ROWS = 1_048_575
MAX_CELL_LENGTH = 32_767
_ROWS_AT_ONCE = 20_000
_WIDEST = 70
_LEADING_COLUMNS = 12  # Only their long texts wrap: a note far to the right would make every row tall.
_ROWS_MEASURED = 500
_LINE_POINTS, _MOST_LINES = 15, 12
_STYLES: dict[str, dict[str, object]] = {
    "number": {"align": "right", "indent": 1},
    "text": {},
    "wrapped": {"text_wrap": True},
}
_END_OF_ROWS = "</sheetData>"


@dataclass(frozen=True)
class Sheet:
    """One table. What does not fit on an Excel sheet continues on the next.

    Attributes:
        fields: give the headings and the labels of choices; other columns keep their names.
        frozen: how many columns stay in view.
        tints: background colours, by column and then by choice code.
    """

    name: str
    frame: pl.DataFrame
    fields: Mapping[str, Field] = field(default_factory=dict)
    frozen: int = 1
    tints: Mapping[str, Mapping[str, str]] = field(default_factory=dict)


def write_xlsx(path: Path, sheets: Sequence[Sheet], lang: Lang) -> None:
    parts = [part for sheet in sheets for part in _split(_in_words(sheet, lang))]
    layout = BytesIO()
    with Workbook(layout, {"in_memory": True}) as book:
        formats = {kind: book.add_format({"valign": "top", **style}) for kind, style in _STYLES.items()}
        for sheet in parts:
            _lay_out(book, sheet, formats, lang)
    bodies = {f"xl/worksheets/sheet{n}.xml": sheet.frame for n, sheet in enumerate(parts, 1)}
    with (
        atomic(path) as partial,
        TemporaryDirectory() as scratch,
        ZipFile(layout) as source,
        ZipFile(partial, "w", ZIP_DEFLATED, compresslevel=2) as target,
    ):
        for name in source.namelist():
            if name in bodies:
                filled = Path(scratch, "sheet.xml")
                _fill(filled, source.read(name).decode(), bodies[name], formats)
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

    return replace(sheet, frame=pl.DataFrame([worded(column) for column in sheet.frame]))


def _split(sheet: Sheet) -> Iterator[Sheet]:
    for n, start in enumerate(range(0, sheet.frame.height or 1, MAX_ROWS), 1):
        name = sheet.name[:31] if n == 1 else f"{sheet.name[:25]} ({n})"
        yield replace(sheet, name=name, frame=sheet.frame.slice(start, MAX_ROWS))


def _lay_out(book: Any, sheet: Sheet, formats: Mapping[str, Any], lang: Lang) -> None:
    """Add the sheet without its rows."""
    page = book.add_worksheet(sheet.name)
    heading = book.add_format(
        {"bold": True, "font_color": "#ffffff", "bg_color": "#17405c", "text_wrap": True, "valign": "top"}
    )
    for i, column in enumerate(sheet.frame):
        declared = sheet.fields.get(column.name)
        title = declared.heading(lang) if declared else column.name
        word = max(map(len, title.split()), default=0)
        width = max(min(_longest(column), _WIDEST) + 3, word + 4, min(len(title) // 2 + 4, 30))
        page.set_column(i, i, width, formats[_style(i, column)])
        page.write_string(0, i, title, heading)
        for code, colour in sheet.tints.get(column.name, {}).items():
            label = declared.choice_label(code)(lang) if declared else code
            rule = {"type": "cell", "criteria": "==", "value": '"{}"'.format(label.replace('"', '""'))}
            tint = book.add_format({"bg_color": colour})
            page.conditional_format(1, i, max(sheet.frame.height, 1), i, rule | {"format": tint})
    page.set_row(0, 46)
    page.freeze_panes(1, sheet.frozen)
    page.autofilter(0, 0, sheet.frame.height, sheet.frame.width - 1)
    page.set_landscape()
    page.repeat_rows(0)


def _longest(column: pl.Series) -> int:
    return max(map(len, filter(None, column[:_ROWS_MEASURED].cast(pl.String))), default=0)


def _style(position: int, column: pl.Series) -> str:
    if column.dtype.is_numeric():
        return "number"
    return "wrapped" if position < _LEADING_COLUMNS and _longest(column) > _WIDEST else "text"


def _fill(path: Path, layout: str, frame: pl.DataFrame, formats: Mapping[str, Any]) -> None:
    """Cells go in order without their optional addresses, which would double the file's size."""
    extent = f'<dimension ref="{xl_range(0, 0, frame.height, frame.width - 1)}"/>'
    head, tail = re.sub(r"<dimension [^>]*>", extent, layout, count=1).split(_END_OF_ROWS)
    numbered = pl.DataFrame({str(i): column for i, column in enumerate(frame)})
    styles = {column.name: _style(i, column) for i, column in enumerate(numbered)}
    cells = [
        _cell(numbered[name], formats[style].xf_index).fill_null("<c/>") for name, style in styles.items()
    ]
    lengths = (pl.col(name).str.len_chars() for name, style in styles.items() if style == "wrapped")
    lines = (pl.max_horizontal(0, *lengths) // _WIDEST + 1).clip(1, _MOST_LINES)
    row = pl.concat_str(
        pl.format('<row r="{}" ht="{}">', "row", lines * _LINE_POINTS), *cells, pl.lit("</row>")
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
