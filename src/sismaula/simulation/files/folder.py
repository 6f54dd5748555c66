"""A simulation's folder: its functions, matrices and settings, which a scenario reads back."""

from __future__ import annotations

from itertools import groupby
from pathlib import Path

import polars as pl

from sismaula.errors import InputError
from sismaula.i18n import Lang, Text
from sismaula.reading.sources.detect import read_sheets
from sismaula.reading.sources.text_files import load_toml
from sismaula.simulation.settings import (
    FORMAT_VERSION,
    SETTINGS,
    Values,
    fuzzy_index,
    make_settings,
)
from sismaula.simulation.vulnerability import COEFFICIENTS, DAMAGE_BANDS, INDEX_BANDS, Vulnerability
from sismaula.survey.model import InputFile
from sismaula.survey.numbers import parse_numbers
from sismaula.writing.atomic_files import write_csv

SETTINGS_FILE, FUNCTIONS_FILE, MATRICES_FILE = "settings.toml", "functions.csv", "matrices.csv"
_PREFACE = Text(
    "# The settings of this simulation. To describe your own town, change a copy and run:\n"
    "#   sismaula simulate --settings COPY.toml --out DIR\n"
    "# Ranges are [lowest, highest]. A line that you delete takes its default.",
    "# Los ajustes de esta simulación. Para describir su municipio, cambie una copia y ejecute:\n"
    "#   sismaula simulate --settings COPIA.toml --out CARPETA\n"
    "# Los rangos son [mínimo, máximo]. Una línea que usted borre toma su valor por defecto.",
)
CHANGED = Text("your value", "valor suyo")
NOT_A_FOLDER = Text(
    "{folder} is not a folder that sismaula simulate wrote. Name the one given to its --out.",
    "{folder} no es una carpeta escrita por sismaula simulate. Indique la que le dio en --out.",
)
NO_COLUMN = Text(
    "{file} has no column {column}. Run sismaula simulate again.",
    "{file} no tiene la columna {column}. Ejecute de nuevo sismaula simulate.",
)
BAD_ROW = Text("{file}, row {row}: {fault}", "{file}, fila {row}: {fault}")
_NOT_A_NUMBER = Text("column {column} needs a number.", "la columna {column} necesita un número.")
_NOT_RISING = Text(
    "aa_g must be above zero and rise from row to row.",
    "aa_g debe ser mayor que cero y crecer de fila en fila.",
)
_NOT_100 = Text(
    "the five bands must add up to 100, none of them negative.",
    "las cinco bandas deben sumar 100, sin valores negativos.",
)
_ROWS = Text(
    "{file} needs the rows {bands}, in that order, for each aa_g of {functions}. Excel may have turned them "
    "into dates; run sismaula simulate again.",
    "{file} necesita las filas {bands}, en ese orden, para cada aa_g de {functions}. Puede que Excel las "
    "haya convertido en fechas; ejecute de nuevo sismaula simulate.",
)


def read_settings(path: Path) -> tuple[Values, InputFile]:
    content, file = load_toml(path)
    return make_settings(content, path.name), file


def settings_text(values: Values, lang: Lang) -> str:
    lines = [_PREFACE(lang), f"format_version = {FORMAT_VERSION}"]
    for section, settings in groupby(SETTINGS, lambda setting: setting.name.partition(".")[0]):
        lines.append(f"\n[{section}]")
        for setting in settings:
            value = values[setting.name]
            origin = setting.origin if value == setting.default else CHANGED
            spelled = list(value) if isinstance(value, tuple) else value
            lines.append(
                f"{setting.name.partition('.')[2]} = {spelled} # {setting.label(lang)} ({origin(lang)})"
            )
    return "\n".join(lines) + "\n"


def write_vulnerability(folder: Path, vulnerability: Vulnerability) -> None:
    write_csv(folder / MATRICES_FILE, vulnerability.matrices)
    write_csv(folder / FUNCTIONS_FILE, vulnerability.functions.with_columns(pl.col(COEFFICIENTS).round(9)))


def read_vulnerability(folder: Path) -> tuple[Vulnerability, list[InputFile]]:
    """Without a settings file, the index is the default one."""
    if not all((folder / name).is_file() for name in (FUNCTIONS_FILE, MATRICES_FILE)):
        raise InputError(NOT_A_FOLDER, folder=folder)
    functions, functions_file = _table(folder / FUNCTIONS_FILE, ("aa_g", *COEFFICIENTS))
    matrices, matrices_file = _table(folder / MATRICES_FILE, ("aa_g", "index_band", *DAMAGE_BANDS))
    for name in ("aa_g", *COEFFICIENTS):
        _refuse(functions, pl.col(name).is_null(), FUNCTIONS_FILE, _NOT_A_NUMBER.fill(column=name))
    _refuse(functions, pl.col("aa_g") <= pl.col("aa_g").shift(fill_value=0), FUNCTIONS_FILE, _NOT_RISING)
    expected = [(aa_g, band) for aa_g in functions["aa_g"] for band in INDEX_BANDS]
    if not expected or matrices.select("aa_g", "index_band").rows() != expected:
        raise InputError(_ROWS, file=MATRICES_FILE, bands=", ".join(INDEX_BANDS), functions=FUNCTIONS_FILE)
    bands = pl.col(DAMAGE_BANDS)
    whole = ((pl.sum_horizontal(bands) - 100).abs() <= 1) & pl.all_horizontal((bands >= 0).fill_null(False))
    _refuse(matrices, ~whole & pl.any_horizontal(bands.is_not_null()), MATRICES_FILE, _NOT_100)
    values, files = make_settings(), [functions_file, matrices_file]
    if (folder / SETTINGS_FILE).exists():
        values, file = read_settings(folder / SETTINGS_FILE)
        files.append(file)
    return Vulnerability(functions.drop("_row"), matrices.drop("_row"), fuzzy_index(values)), files


def _table(path: Path, names: tuple[str, ...]) -> tuple[pl.DataFrame, InputFile]:
    source = read_sheets(path)
    header, *rows = source.sheets[0].rows() or [[]]
    filled = {number: row for number, row in enumerate(rows, start=2) if any(row)}
    frame = pl.DataFrame({"_row": list(filled)}, schema={"_row": pl.Int64})
    for name in names:
        if name not in header:
            raise InputError(NO_COLUMN, file=path.name, column=name)
        cells = pl.Series(name, [row[header.index(name)] or None for row in filled.values()], pl.String)
        if name != "index_band":
            numbers = parse_numbers(cells, default=".")
            _refuse(
                frame,
                pl.lit(numbers.unreadable | numbers.ambiguous),
                path.name,
                _NOT_A_NUMBER.fill(column=name),
            )
            cells = numbers.values.alias(name)
        frame = frame.with_columns(cells)
    return frame, source.file


def _refuse(frame: pl.DataFrame, where: pl.Expr, file: str, fault: Text) -> None:
    if (rows := frame.filter(where)).height:
        raise InputError(BAD_ROW, file=file, row=rows["_row"][0], fault=fault)
