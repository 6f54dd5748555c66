"""Reading a survey from a file, a folder or data frames."""

from __future__ import annotations

from collections.abc import Mapping
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from pathlib import Path

import polars as pl

from sismaula.errors import InputError
from sismaula.i18n import Lang, Text
from sismaula.reading.layout.header_rows import find_header
from sismaula.reading.layout.sheet_roles import (
    Found,
    doubt_header,
    find_tables,
    listed_headers,
    table_files,
    vocabulary,
)
from sismaula.reading.layout.stacked_sheets import stack
from sismaula.reading.meaning.column_uses import UnknownHeaders
from sismaula.reading.meaning.declared_columns import raw_table
from sismaula.reading.meaning.inferred import infer_structure
from sismaula.reading.meaning.mapping_file import MappingSource, TableMap, read_mapping
from sismaula.reading.meaning.places import locate
from sismaula.reading.meaning.registers import join_services, open_rows
from sismaula.reading.meaning.school_codes import check_sites, read_codes
from sismaula.reading.meaning.withholding import hold_back, keep
from sismaula.reading.odk.derived_columns import as_exported, derive
from sismaula.reading.odk.exports import read_export
from sismaula.reading.sources.cell_grid import Sheet
from sismaula.reading.sources.data_frames import frame_sheet
from sismaula.reading.sources.detect import read_sheets
from sismaula.survey.checks import check_survey
from sismaula.survey.coordinates import check_coordinates, split_points
from sismaula.survey.field import TABLE_NAMES, TableName
from sismaula.survey.model import InputFile, RawTable, Survey
from sismaula.survey.typed import TypedTable

NO_ROWS = Text(
    "{file} has no buildings. Fill in one row for each, below the header.",
    "{file} no tiene edificios. Llene una fila por cada uno, debajo del encabezado.",
)
NO_HEADERS = Text(
    'No column of {file} is recognised (its headers: {headers}). Use the headers of "sismaula template", or '
    "map yours with --map.",
    'No se reconoce ninguna columna de {file} (sus encabezados: {headers}). Use los de "sismaula template", '
    "o traduzca los suyos con --map.",
)


def read_survey(
    path: Path, *, mapping: MappingSource | None = None, lang: Lang = "en", keep_personal: bool = False
) -> Survey:
    """Read and check one table, a workbook or a folder."""
    maps, map_files = _maps(mapping)
    sheets: list[Sheet] = []
    files: list[InputFile] = []
    paths = table_files(path, maps) if path.is_dir() else [path]
    with ThreadPoolExecutor(len(TABLE_NAMES)) as pool:
        sources = list(pool.map(read_sheets, paths) if len(paths) > 1 else map(read_sheets, paths))
    for file, source in zip(paths, sources, strict=True):
        lone = path.is_dir() and len(source.sheets) == 1
        sheets += [replace(source.sheets[0], name=file.stem)] if lone else source.sheets
        files += [source.file, *source.companions]
    exported, problems = read_export(sheets, maps, lang)
    if exported:
        maps = {name: as_exported(name, exported.get(name), table) for name, table in maps.items()}
        tables = _raw_tables(_with_headers(exported, maps), maps, lang, problems)
        for name, table in tables.items():
            tables[name], noticed = derive(name, table, lang)
            problems += noticed
    else:
        found, problems = find_tables(sheets, maps, lang)
        tables = _raw_tables(found, maps, lang, problems)
        if not maps["buildings"].rules:
            problems += doubt_header(tables["buildings"], found["buildings"].header, lang)
    return _checked(tables, lang, problems, (*files, *map_files), keep_personal=keep_personal)


def survey_from_frames(
    frames: Mapping[TableName, object],
    *,
    mapping: MappingSource | None = None,
    lang: Lang = "en",
    keep_personal: bool = False,
) -> Survey:
    """Check tables that are already in memory. The first row of each is row 2, and none is left out."""
    maps, files = _maps(mapping)
    sheets = {name: frame_sheet(frames.get(name, []), name) for name in TABLE_NAMES}
    if not sheets["buildings"].cells.width:
        raise InputError(NO_ROWS, file="buildings")
    problems: list[pl.DataFrame] = []
    tables = _raw_tables(_with_headers(sheets, maps), maps, lang, problems)
    return _checked(tables, lang, problems, files, keep_personal=keep_personal)


def _checked(
    tables: Mapping[TableName, RawTable],
    lang: Lang,
    problems: list[pl.DataFrame],
    files: tuple[InputFile, ...],
    *,
    keep_personal: bool,
) -> Survey:
    survey = check_survey(tables, lang, problems=problems, files=files, complete=_complete)
    return keep(survey) if keep_personal else hold_back(survey, lang)


def _complete(buildings: TypedTable) -> None:
    read_codes(buildings)
    infer_structure(buildings)
    locate(buildings)
    check_coordinates(buildings)
    check_sites(buildings)
    join_services(buildings)


def _with_headers(
    sheets: Mapping[TableName, Sheet], maps: Mapping[TableName, TableMap]
) -> dict[TableName, Found]:
    return {
        name: Found(sheet, find_header(sheet, vocabulary(name), maps[name].columns))
        for name, sheet in sheets.items()
        if sheet.cells.width
    }


def _maps(path: MappingSource | None) -> tuple[dict[TableName, TableMap], tuple[InputFile, ...]]:
    if path is None:
        return dict.fromkeys(TABLE_NAMES, TableMap()), ()
    maps, file = read_mapping(path)
    return maps, (file,)


def _raw_tables(
    found: Mapping[TableName, Found],
    maps: Mapping[TableName, TableMap],
    lang: Lang,
    problems: list[pl.DataFrame],
) -> dict[TableName, RawTable]:
    """What is noticed on the way is added to `problems`."""
    tables = {}
    for name, table in found.items():
        parts = {}
        for part in (table, *table.more):
            sheet = part.sheet
            sheet = replace(sheet, file=f"{sheet.file} ({sheet.name})") if table.more else sheet
            parts[sheet.name], noticed = raw_table(
                name, sheet, part.header, vocabulary(name), maps[name], lang
            )
            problems += noticed
        tables[name], noticed = stack(name, table.sheet.file, parts, lang)
        problems += noticed
    buildings, noticed = open_rows(split_points(tables["buildings"]), lang)
    tables["buildings"] = buildings
    problems += noticed
    file = buildings.file or "buildings"
    if not buildings.headers:
        error = UnknownHeaders(NO_HEADERS, file=file, headers=listed_headers(found["buildings"].header.names))
        error.columns = tuple(use for table in tables.values() for use in table.columns)
        raise error
    if buildings.frame.is_empty():
        raise InputError(NO_ROWS, file=file)
    return tables
