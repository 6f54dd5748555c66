"""Which files and sheets of an input hold the buildings, the walls and the storeys."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path

import polars as pl

from sismaula.errors import InputError
from sismaula.i18n import Lang, Text
from sismaula.reading.layout.header_rows import SEARCHED_ROWS, Header, find_header
from sismaula.reading.meaning.header_names import Vocabulary
from sismaula.reading.meaning.mapping_file import TableMap
from sismaula.reading.sources.cell_grid import Sheet
from sismaula.reading.sources.detect import is_table
from sismaula.survey.catalog import FIELDS
from sismaula.survey.field import TABLE_NAMES, TableName
from sismaula.survey.model import RawTable
from sismaula.survey.names import fold, words
from sismaula.survey.problems import problem

#: The template states its format in a cell with this text and the version beside it.
FORMAT_MARK = "sismaula format"
FORMAT_VERSION = 1

NO_BUILDINGS = Text(
    "The folder {folder} has no table named buildings or edificios. Name one so, or give the file's path.",
    "La carpeta {folder} no tiene una tabla llamada edificios o buildings. Nombre así una, o dé la ruta del "
    "archivo.",
)
TWO_TABLES = Text(
    "Both {first} and {second} could be the {table} table. Keep one, or choose with sheet in a --map file.",
    "Tanto {first} como {second} pueden ser la tabla {table}. Deje uno, o elija con sheet en un archivo "
    "--map.",
)
NO_SUCH_SHEET = Text(
    '{mapping} names the sheet "{sheet}", but the input has only: {sheets}.',
    '{mapping} nombra la hoja "{sheet}", pero la entrada solo tiene: {sheets}.',
)
NO_BUILDINGS_SHEET = Text(
    "{file} has no sheet of buildings. Add one named buildings.",
    "{file} no tiene una hoja de edificios. Agregue una llamada edificios.",
)
UNUSED_SHEET = Text(
    'The sheet "{sheet}" is not read; this table comes from "{used}". Move its rows there, or choose it with '
    "sheet in a --map file.",
    'La hoja "{sheet}" no se lee; esta tabla sale de "{used}". Pase allí sus filas, o elíjala con sheet en '
    "un archivo --map.",
)
NEWER_FORMAT = Text(
    "{file} is of format {version}, and this sismaula reads format {known}. Update sismaula.",
    "{file} es de formato {version}, y este sismaula lee el formato {known}. Actualice sismaula.",
)
SIDEWAYS = Text(
    "{file} seems to have its questions down the side. Put them in the first row, with one building in each "
    "row below (in Excel: Copy, Paste Special, Transpose).",
    "{file} parece tener las preguntas en una columna. Póngalas en la primera fila, con un edificio en cada "
    "fila siguiente (en Excel: Copiar, Pegado especial, Transponer).",
)
FEW_HEADERS = Text(
    "Most headers are not recognised, and their columns are not assessed: {headers}. If any holds an answer, "
    'name it as in "sismaula template", or use --map.',
    "La mayoría de los encabezados no se reconoce, y sus columnas no se evalúan: {headers}. Si alguna trae "
    'una respuesta, llámela como en "sismaula template", o use --map.',
)

_FEW_HEADERS = 4
_SHARED_HEADERS = 0.65
_SHOWN_HEADERS = 6
_NAMES: dict[TableName, tuple[str, ...]] = {
    "buildings": ("buildings", "edificios", "edificaciones", "bloques"),
    "walls": ("walls", "muros", "paredes"),
    "storeys": ("storeys", "stories", "pisos", "niveles"),
}


@dataclass(frozen=True)
class Found:
    """`more` are the other sheets of its file that have the same headers."""

    sheet: Sheet
    header: Header
    more: tuple[Found, ...] = ()


@cache
def vocabulary(table: TableName) -> Vocabulary:
    return Vocabulary(FIELDS[table].values())


def table_files(folder: Path, maps: Mapping[TableName, TableMap]) -> list[Path]:
    """The files of a folder that are named after a table, or else its only table."""
    listed = sorted(folder.iterdir())
    files = [
        path
        for path in listed
        if is_table(path, listed) and not path.name.startswith((".", "~$")) and path.is_file()
    ]
    asked = {fold(m.sheet): table for table, m in maps.items() if m.sheet}
    named = {path: asked.get(fold(path.stem)) or table_named(path.stem) for path in files}
    for table in reversed(TABLE_NAMES):  # As in muros_jerico.csv. Its headers will tell.
        named |= {p: table for p in files if not named[p] and set(words(p.stem)) & set(_NAMES[table])}
    if len(files) == 1:
        return files
    if "buildings" in named.values():
        return [path for path in files if named[path]]
    others = [path for path in files if not named[path] and path.suffix.lower() != ".txt"]
    # ODK Central's export, unzipped: form.csv, and form-repeat.csv for each repeat group.
    if any(all(p == main or p.name.startswith(f"{main.stem}-") for p in others) for main in others):
        return [*others, *(path for path in files if named[path])]
    raise InputError(NO_BUILDINGS, folder=folder)


def find_tables(
    sheets: Sequence[Sheet], maps: Mapping[TableName, TableMap], lang: Lang
) -> tuple[dict[TableName, Found], list[pl.DataFrame]]:
    """By the mapping, then by name, then by their headers. A lone sheet of any name is the buildings."""

    def as_table(sheet: Sheet, table: TableName) -> Found:
        return Found(
            sheet, find_header(sheet, vocabulary(table), maps[table].columns, maps[table].header_row)
        )

    left = [sheet for sheet in sheets if not _is_guide(sheet)]
    chosen: dict[TableName, Found] = {}
    for table in TABLE_NAMES:
        lone = table == "buildings" and len(left) == 1 and not maps[table].sheet
        if sheet := left[0] if lone else _named_sheet(left, table, maps[table]):
            chosen[table] = as_table(sheet, table)
            left = [other for other in left if other is not sheet]
    unused = []
    candidates = [(table, as_table(s, table)) for s in left if not s.hidden for table in TABLE_NAMES]
    for table, found in sorted(candidates, key=lambda pair: -len(pair[1].header.recognised)):
        recognised = found.header.recognised
        fits = table == "buildings" or (
            len(recognised) > 2 and ("building_id" in recognised or maps[table].rules)
        )
        if fits and any(found.sheet is sheet for sheet in left):
            left = [other for other in left if other is not found.sheet]
            if table not in chosen:
                chosen[table] = found
            elif not maps[table].sheet and _continues(found, chosen[table]):
                chosen[table] = replace(chosen[table], more=(*chosen[table].more, found))
            elif recognised:
                unused.append((table, found))
    if "buildings" not in chosen:
        raise InputError(NO_BUILDINGS_SHEET, file=sheets[0].file)
    hidden = (as_table(sheet, "buildings") for sheet in left if sheet.hidden)
    unused += [("buildings", found) for found in hidden if len(found.header.recognised) > 2]
    _refuse_sideways(chosen["buildings"])
    problems = [_unused(table, found, chosen[table], lang) for table, found in unused]
    order = [id(sheet) for sheet in sheets]
    for table, found in chosen.items():
        first, *more = sorted((replace(found, more=()), *found.more), key=lambda f: order.index(id(f.sheet)))
        chosen[table] = replace(first, more=tuple(more))
    return chosen, problems


def _continues(found: Found, first: Found) -> bool:
    """A town may have added a column or two, or left them out."""
    own, others = ({fold(name) for name in each.header.names if name} for each in (found, first))
    alike = len(own & others) >= _SHARED_HEADERS * len(own | others)
    return alike and found.sheet.file == first.sheet.file and bool(found.header.recognised)


def _refuse_sideways(found: Found) -> None:
    """More headers down the side than along the top."""
    rows = found.sheet.top(SEARCHED_ROWS)[found.header.start :]
    sides = (vocabulary("buildings").match(next(filter(None, row), "")) for row in rows)
    if len({match.field.name for match in sides if match}) > max(len(found.header.recognised), 2):
        raise InputError(SIDEWAYS, file=found.sheet.file)


def doubt_header(buildings: RawTable, header: Header, lang: Lang) -> list[pl.DataFrame]:
    """A header that is barely recognised may be a row of data, or another table's."""
    others = [name for name in buildings.given if name not in FIELDS["buildings"]]
    known = len(buildings.given) - len(others)
    is_register = {"school_id", "school_name"} <= set(buildings.given) or "taxonomy" in buildings.given
    if is_register or known > _FEW_HEADERS or len(others) <= max(known, 2):
        return []
    text = FEW_HEADERS(lang, headers=listed_headers(others))
    return [problem("warning", "buildings", text, row=header.end or None, file=buildings.file)]


def listed_headers(names: Sequence[str]) -> str:
    shown = [repr(name[:40]) for name in names if name]
    return ", ".join(shown[:_SHOWN_HEADERS] + ["…"] * (len(shown) > _SHOWN_HEADERS))


def table_named(name: str) -> TableName | None:
    """``Edificios``, ``1. Muros`` and ``walls (2)`` are all names of tables."""
    letters = "".join(word for word in words(name) if not word.isdecimal())
    return next((table for table, names in _NAMES.items() if letters in names), None)


def _named_sheet(sheets: Sequence[Sheet], table: TableName, mapping: TableMap) -> Sheet | None:
    if mapping.sheet:
        found = [sheet for sheet in sheets if fold(sheet.name) == fold(mapping.sheet)]
        if not found:
            names = ", ".join(sheet.name for sheet in sheets)
            raise InputError(NO_SUCH_SHEET, mapping=mapping.source, sheet=mapping.sheet, sheets=names)
    else:
        found = [sheet for sheet in sheets if table_named(sheet.name) == table]
    if len(found) > 1 and (mapping.sheet or found[0].file != found[1].file):
        first, second = (s.name if found[0].file == found[1].file else s.file for s in found[:2])
        raise InputError(TWO_TABLES, first=first, second=second, table=table)
    return found[0] if found else None


def _is_guide(sheet: Sheet) -> bool:
    """Whether it is the template's sheet of help, whose format must be one that is known."""
    for cells in sheet.top(3):
        if FORMAT_MARK in cells[:-1]:
            version = cells[cells.index(FORMAT_MARK) + 1]
            if version != str(FORMAT_VERSION):
                raise InputError(NEWER_FORMAT, file=sheet.file, version=version, known=FORMAT_VERSION)
            return True
    return False


def _unused(table: TableName, found: Found, used: Found, lang: Lang) -> pl.DataFrame:
    """An error when the sheet looks like more rows of the same table."""
    same = found.header.recognised == used.header.recognised and not found.sheet.hidden
    text = UNUSED_SHEET(lang, sheet=found.sheet.name, used=used.sheet.name)
    return problem("error" if same else "warning", table, text, file=found.sheet.file)
