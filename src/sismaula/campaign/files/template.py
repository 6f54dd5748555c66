"""The workbook to fill in, empty or with a survey in it.

Each sheet has the columns' labels in row 1 and their names in row 2. The names do not change with the
language or the version, so a workbook stays readable when a label is reworded.
"""

from __future__ import annotations

import io
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any, BinaryIO

import polars as pl
import xlsxwriter
from xlsxwriter.utility import xl_range_abs

from sismaula.campaign.files.template_guide import STYLES, allowed, full_guide, is_basic, write_guide
from sismaula.errors import InputError
from sismaula.i18n import Lang, Text
from sismaula.survey.catalog import FIELDS
from sismaula.survey.field import TABLE_NAMES, Field, TableName
from sismaula.writing.atomic_files import write_bytes

TOO_MANY_ROWS = Text(
    "A workbook holds at most {limit} rows in a sheet. Use CSV files.",
    "Un libro admite hasta {limit} filas por hoja. Use archivos CSV.",
)

SHEET_NAMES: dict[TableName, Text] = {
    "buildings": Text("Buildings", "Edificios"),
    "walls": Text("Walls", "Muros"),
    "storeys": Text("Storeys", "Pisos"),
}
_LISTS = Text("Lists", "Listas")
_NOT_ALLOWED = Text("Check this answer", "Revise esta respuesta")
_HEADER_ROWS = 2
_LAST_ROW = 1_048_575
_LONGEST_TEXT = 32_767


def write_workbook(
    target: Path | BinaryIO, lang: Lang, tables: Mapping[TableName, pl.DataFrame] | None = None
) -> None:
    """Write the template, filled with `tables` under our column names. Other columns go at the end."""
    with new_workbook(target) as (book, styles):
        sheets = {table: book.add_worksheet(SHEET_NAMES[table](lang)) for table in TABLE_NAMES}
        write_guide(book, styles, full_guide(SHEET_NAMES), lang)
        if not tables:
            book.worksheets()[-1].activate()  # The guide.
        lists = Lists(book, lang)
        for table, sheet in sheets.items():
            fields = sorted(FIELDS[table].values(), key=lambda f: (not is_basic(f), f.technical))
            frame = (tables or {}).get(table, pl.DataFrame())
            answered = {cells.name for cells in frame if cells.count()}
            for column, field in enumerate(fields):
                folded = table == "buildings" and not is_basic(field)
                outline = {"level": 1, "hidden": field.name not in answered} if folded else {}
                colour = "technical" if field.technical else "label" if is_basic(field) else "optional"
                write_head(sheet, column, field, styles, lang, colour, outline)
                validate(sheet, column, validation(field, lists, lang))
            freeze_heads(sheet)
            _fill(sheet, fields, frame, styles, lang)


@contextmanager
def new_workbook(target: Path | BinaryIO) -> Iterator[tuple[Any, dict[str, Any]]]:
    """An empty workbook and its styles. It is written whole, once it is finished."""
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True, "nan_inf_to_errors": True}) as book:
        yield book, {name: book.add_format(style) for name, style in STYLES.items()}
    if isinstance(target, Path):
        write_bytes(target, content.getvalue())
    else:
        target.write(content.getvalue())


class Lists:
    """The hidden sheet that the drop-downs take their choices from."""

    def __init__(self, book: Any, lang: Lang) -> None:
        self.sheet = book.add_worksheet(_LISTS(lang))
        self.ranges: dict[tuple[str, ...], str] = {}
        self.sheet.hide()

    def range_of(self, labels: tuple[str, ...]) -> str:
        if labels not in self.ranges:
            column = len(self.ranges)
            self.sheet.write_column(0, column, labels)
            self.ranges[labels] = f"{self.sheet.name}!{xl_range_abs(0, column, len(labels) - 1, column)}"
        return self.ranges[labels]


def write_head(
    sheet: Any,
    column: int,
    field: Field,
    styles: Mapping[str, Any],
    lang: Lang,
    colour: str,
    outline: Mapping[str, object],
) -> None:
    longest = max((len(choice.label(lang)) for choice in field.choices), default=0)
    width = 28 if field.kind == "text" else max(15, min(longest + 3, 34), len(field.heading(lang)) // 3 + 3)
    sheet.set_column(column, column, width, styles["number" if field.limits else "text"], outline)
    sheet.write_string(0, column, field.heading(lang), styles[colour])
    sheet.write_string(1, column, field.name, styles["name"])


def freeze_heads(sheet: Any) -> None:
    sheet.set_row(0, 64)
    sheet.freeze_panes(_HEADER_ROWS, 1)
    sheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})


def validate(sheet: Any, column: int, rule: dict[str, Any]) -> None:
    sheet.data_validation(_HEADER_ROWS, column, _LAST_ROW, column, rule)


def validation(field: Field, lists: Lists, lang: Lang) -> dict[str, Any]:
    """What a cell accepts, and the help shown while it is selected, within Excel's limits on their length."""
    accepts = allowed(field, lang)
    about = field.help(lang) if field.help else "" if field.choices else accepts
    rule: dict[str, Any] = {"validate": "any"}
    if field.choices:
        labels = tuple(choice.label(lang) for choice in field.choices)
        rule = {"validate": "list", "source": f"={lists.range_of(labels)}"}
    elif field.limits:
        kind = "integer" if field.kind == "integer" else "decimal"
        rule = {
            "validate": kind,
            "criteria": "between",
            "minimum": field.limits[0],
            "maximum": field.limits[1],
        }
    if about:
        rule |= {"input_title": _clipped(field.label(lang), 32), "input_message": _clipped(about, 255)}
    return rule | {"error_title": _NOT_ALLOWED(lang), "error_message": _clipped(accepts, 255)}


def _clipped(text: str, length: int) -> str:
    return text if len(text) <= length else text[: length - 1].rsplit(" ", 1)[0] + "…"


def _fill(
    sheet: Any, fields: list[Field], frame: pl.DataFrame, styles: Mapping[str, Any], lang: Lang
) -> None:
    if frame.height > _LAST_ROW + 1 - _HEADER_ROWS:
        raise InputError(TOO_MANY_ROWS, limit=_LAST_ROW + 1 - _HEADER_ROWS)
    declared = {field.name: field for field in fields}
    names = [*declared, *(n for n in frame.columns if n not in declared and not n.startswith("_"))]
    for column, name in enumerate(names):
        if name not in declared:
            sheet.set_column(column, column, 20)
            sheet.write_string(0, column, name, styles["own"])
        if name in frame.columns:
            _write_cells(sheet, column, frame[name], declared.get(name), lang)


def _write_cells(sheet: Any, column: int, cells: pl.Series, field: Field | None, lang: Lang) -> None:
    """Text is always written as text, never as a formula."""
    write = sheet.write_number
    if not cells.dtype.is_numeric() or (field and not field.limits):
        labels = {choice.code: choice.label(lang) for choice in field.choices} if field else {}
        cells, write = cells.cast(pl.String).replace(labels).str.head(_LONGEST_TEXT), sheet.write_string
    for row, value in zip(cells.is_not_null().arg_true() + _HEADER_ROWS, cells.drop_nulls(), strict=True):
        write(row, column, value)
