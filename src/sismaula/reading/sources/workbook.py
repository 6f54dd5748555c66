"""Excel and OpenDocument workbooks. Each cell keeps its own type: no column's type is inferred."""

from __future__ import annotations

import io
import posixpath
import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from zipfile import ZipFile

import polars as pl
from python_calamine import CalamineError, CalamineWorkbook, PasswordError, SheetTypeEnum, SheetVisibleEnum

from sismaula.errors import InputError
from sismaula.i18n import Text
from sismaula.reading.sources.cell_grid import Sheet, grid_of_values
from sismaula.reading.sources.limits import DAMAGED, ENTITIES, check_shape, parse_xml, unzip
from sismaula.survey.numbers import DIGITS

PASSWORD = Text(
    "{file} is protected by a password. Save a copy without it.",
    "{file} está protegido con contraseña. Guarde una copia sin ella.",
)

_ENCRYPTED = "EncryptedPackage".encode("utf-16-le")
_CELL = re.compile(rb'<(?:\w+:)?c [^>]*?r="([A-Z]{1,3})([0-9]+)"[^>]*>')
_FILLED_FAR_RIGHT = re.compile(rb' r="([A-Z]{2,3})[0-9]+"[^>/]*>')
_FILLED_ROW = re.compile(rb' r="[A-Z]{1,3}([0-9]{5,})"[^>/]*>')
_ERROR = re.compile(rb' t="e"[^>]*>(?:<f[^>]*/>|<f[^<]*</f>)?<v>([^<]*)')
_ODS_ROWS = re.compile(rb'[^>]*number-rows-repeated="([0-9]{1,18})"')
_ODS_COLUMNS = re.compile(rb'number-columns-repeated="([0-9]{1,18})"')
_NOT_CALCULATED = re.compile(rb"</f>(?:<v ?/>|<v></v>)?</c>")


@dataclass(frozen=True)
class _Unseen:
    """What the library does not tell of a sheet.

    Attributes:
        lost: by row and column, cells that it gives as blank although they are not.
        percentages: by column, the rows that have a percent format.
    """

    lost: dict[tuple[int, int], str] = field(default_factory=dict)
    percentages: dict[int, list[int]] = field(default_factory=dict)


def read_workbook(data: bytes, archive: ZipFile | None, file: str) -> list[Sheet]:
    unseen = _inspect(archive, file) if archive else {}
    try:
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        return [
            _sheet(
                book,
                about.name,
                file,
                unseen.get(about.name, _Unseen()),
                hidden=about.visible != SheetVisibleEnum.Visible,
            )
            for about in book.sheets_metadata
            if about.typ == SheetTypeEnum.WorkSheet
        ]
    except PasswordError as error:
        raise InputError(PASSWORD, file=file) from error
    except BaseException as error:
        # A panic in the library's Rust code is not an Exception.
        if not isinstance(error, CalamineError | OSError) and type(error).__name__ != "PanicException":
            raise
        raise InputError(PASSWORD if _ENCRYPTED in data else DAMAGED, file=file) from error


def _sheet(book: CalamineWorkbook, name: str, file: str, unseen: _Unseen, *, hidden: bool) -> Sheet:
    sheet = book.get_sheet_by_name(name)
    if sheet.end:
        check_shape(sheet.end[0] + 1, sheet.end[1] + 1, file, by_cell=True)
    rows = sheet.to_python(skip_empty_area=False)
    for (row, column), text in unseen.lost.items():
        if row < len(rows) and column < len(rows[row]):
            rows[row][column] = text
    cells, numbers = grid_of_values(zip(*rows, strict=True))
    for column in unseen.percentages.keys() & numbers.keys():
        shown = (numbers[column] * 100).round_sig_figs(DIGITS).cast(pl.String).str.strip_suffix(".0") + "%"
        styled = pl.int_range(cells.height, eager=True).is_in(unseen.percentages[column])
        shown = shown.zip_with(styled & shown.is_not_null(), cells[str(column)])
        cells = cells.with_columns(shown.alias(str(column)))
    merged = tuple((*first, *last) for first, last in sheet.merged_cell_ranges or ())
    return Sheet(name, file, cells, numbers, merged=merged, hidden=hidden)


def _inspect(archive: ZipFile, file: str) -> dict[str, _Unseen]:
    """Check each part before the library builds whole sheets in memory."""
    names = _sheet_names(archive, file) if "xl/workbook.xml" in archive.namelist() else {}
    styles = _percent_styles(archive, file) if "xl/styles.xml" in archive.namelist() else []
    unseen = {}
    for member in archive.namelist():
        part = unzip(archive, member, file)
        if member.endswith((".xml", ".rels")) and b"<!ENTITY" in part:
            raise InputError(ENTITIES, file=file)
        if member == "content.xml":
            for table in part.split(b"<table:table ")[1:]:
                check_shape(*_ods_extent(table), file, by_cell=True)
        elif member in names:
            columns = max(map(_column, set(_FILLED_FAR_RIGHT.findall(part))), default=25) + 1
            rows = max(map(int, set(_FILLED_ROW.findall(part))), default=1)
            check_shape(rows, columns, file, by_cell=True)
            unseen[names[member]] = _Unseen(dict(_lost_cells(part)), _styled_cells(part, styles))
    return unseen


def _percent_styles(archive: ZipFile, file: str) -> list[int]:
    """The styles that show a number times 100. A quoted or escaped percent sign does not."""
    styles = parse_xml(unzip(archive, "xl/styles.xml", file), file)
    codes = {f.get("numFmtId"): f.get("formatCode", "") for f in styles.iterfind("{*}numFmts/*")}
    formats = {"9": "0%", "10": "0.00%", **codes}
    percent = {key for key, code in formats.items() if "%" in re.sub(r'"[^"]*"|[\\_*].', "", code)}
    return [i for i, style in enumerate(styles.iterfind("{*}cellXfs/*")) if style.get("numFmtId") in percent]


def _styled_cells(part: bytes, styles: list[int]) -> dict[int, list[int]]:
    rows = defaultdict(list)
    for style in styles:
        for letters, row in re.findall(rb' r="([A-Z]{1,3})([0-9]{1,7})" s="%d"' % style, part):
            rows[_column(letters)].append(int(row) - 1)
    return rows


def _ods_extent(table: bytes) -> tuple[int, int]:
    """The last row and column with a value. A run of equal rows or cells is written once, with a count."""
    passed = rows = columns = 0
    for row in table.split(b"<table:table-row")[1:]:
        repeated = _ODS_ROWS.match(row)
        passed += int(repeated[1]) if repeated else 1
        if (last := row.rfind(b"office:value-type")) >= 0:
            filled = row[: row.find(b">", last)]
            cells = filled.count(b"<table:table-cell") + sum(int(n) - 1 for n in _ODS_COLUMNS.findall(filled))
            rows, columns = passed, max(columns, cells)
    return rows, columns


def _sheet_names(archive: ZipFile, file: str) -> dict[str, str]:
    """The name of the sheet that each part holds."""
    book, links = (
        parse_xml(unzip(archive, member, file), file)
        for member in ("xl/workbook.xml", "xl/_rels/workbook.xml.rels")
    )
    parts = {link.get("Id"): posixpath.join("/xl", link.get("Target", "")).lstrip("/") for link in links}
    return {
        parts[value]: sheet.get("name", "")
        for sheet in book.iterfind(".//{*}sheet")
        for key, value in sheet.items()
        if key.endswith("}id") and value in parts
    }


def _lost_cells(part: bytes) -> Iterator[tuple[tuple[int, int], str]]:
    """Errors such as ``#DIV/0!``, and formulas that were saved without a result."""
    for pattern in (_ERROR, _NOT_CALCULATED):
        for found in pattern.finditer(part):
            cell = _CELL.match(part, max(part.rfind(b"<c ", 0, found.start()), 0))
            if cell and b't="str"' not in cell[0]:
                text = found[1].decode("utf-8", "replace") if pattern is _ERROR else "#FORMULA"
                yield (int(cell[2]) - 1, _column(cell[1])), text


def _column(letters: bytes) -> int:
    return sum((letter - 64) * 26**power for power, letter in enumerate(reversed(letters))) - 1
