"""Reading pairwise comparison matrices, and writing the weights that they give as a policy file."""

from __future__ import annotations

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from sismaula.errors import InputError
from sismaula.hazard.spectrum import Floats
from sismaula.i18n import Text
from sismaula.methods.ahp import MOST_CRITERIA
from sismaula.methods.rural.method import PARAMETERS
from sismaula.reading.sources.detect import read_sheets
from sismaula.survey.catalog import BUILDING_FIELDS
from sismaula.survey.names import fold
from sismaula.writing.atomic_files import write_text

RECIPROCAL_TOLERANCE = 0.11  # Lets 0.1 stand for 1/9.
NOT_A_MATRIX = Text(
    "{name} is not a comparison matrix. Write the same 2 to {most} criteria along a header row and down the "
    "first column.",
    "{name} no es una matriz de comparación. Escriba los mismos 2 a {most} criterios en una fila de "
    "encabezado y en la primera columna.",
)
BAD_CELL = Text(
    '{name}, row {row}, column {column}, "{value}": {why}',
    '{name}, fila {row}, columna {column}, "{value}": {why}',
)
_NOT_A_RATIO = Text(
    "write a number from 1/9 to 9, such as 3, 1/3 or 0.33. If Excel turned 1/3 into a date, type =1/3.",
    "escriba un número de 1/9 a 9, como 3, 1/3 o 0,33. Si Excel convirtió 1/3 en fecha, escriba =1/3.",
)
_NOT_ONE = Text("a criterion against itself is 1.", "un criterio frente a sí mismo vale 1.")
_NOT_RECIPROCAL = Text(
    "it must be 1 over its mirror cell, which is {mirror}. Correct one, or leave one blank.",
    "debe ser 1 sobre su celda espejo, que vale {mirror}. Corrija una, o deje una en blanco.",
)
_BOTH_BLANK = Text("fill in this cell or its mirror.", "llene esta celda o su espejo.")
OTHER_CRITERIA = Text(
    "{name} compares other criteria than {first}. Give every expert the same ones.",
    "{name} compara criterios distintos de los de {first}. Dé los mismos a todos los expertos.",
)
NOT_RURAL = Text(
    "A policy file takes weights for the rural index's ten parameters. Name the criteria: {names}.",
    "Un archivo de reglas recibe pesos para los diez parámetros del índice rural. Llame a los criterios: "
    "{names}.",
)
_RATIO = re.compile(r"=?(\d*[.,]?\d+)(?:\s*/\s*(\d*[.,]?\d+))?")


@dataclass(frozen=True)
class Comparison:
    """One expert's matrix, exactly reciprocal."""

    name: str
    criteria: tuple[str, ...]
    matrix: Floats


def read_comparisons(paths: Sequence[Path]) -> list[Comparison]:
    """One matrix for each sheet of each file, all with their criteria in the order of the first."""
    found = []
    for path in paths:
        sheets = [(sheet.name, sheet.rows()) for sheet in read_sheets(path).sheets]
        filled = [(name, rows) for name, rows in sheets if any(map(any, rows))] or sheets[:1]
        found += [
            _matrix(f"{path.name} [{name}]" if len(filled) > 1 else path.name, rows) for name, rows in filled
        ]
    first = found[0]
    aligned = []
    for other in found:
        keys = [fold(name) for name in other.criteria]
        if sorted(keys) != sorted(map(fold, first.criteria)):
            raise InputError(OTHER_CRITERIA, name=other.name, first=first.name)
        order = [keys.index(fold(name)) for name in first.criteria]
        aligned.append(Comparison(other.name, first.criteria, other.matrix[np.ix_(order, order)]))
    return aligned


def _matrix(name: str, rows: list[list[str]]) -> Comparison:
    """The header is the first row whose names all start a later row; titles and totals are passed over."""
    first = min((next(i for i, cell in enumerate(row) if cell) for row in rows if any(row)), default=0)
    for top, header in enumerate(rows):
        below = {fold(row[first]): at for at, row in enumerate(rows) if at > top and row[first]}
        named = [(i, cell) for i, cell in enumerate(header) if i > first and cell]
        totals = {
            key for key in (*below, *(fold(cell) for _, cell in named)) if key in ("sum", "suma", "total")
        }
        named = [(i, cell) for i, cell in named if fold(cell) not in totals]
        keys = [fold(cell) for _, cell in named]
        if (
            2 <= len(set(keys)) == len(keys) <= MOST_CRITERIA
            and set(keys) == _matrix_rows(rows, below, first) - totals
        ):
            cells = [[rows[below[key]][i] for i, _ in named] for key in keys]
            criteria = tuple(cell for _, cell in named)
            return Comparison(
                name, criteria, _ratios(name, cells, criteria, [below[key] + 1 for key in keys])
            )
    raise InputError(NOT_A_MATRIX, name=name, most=MOST_CRITERIA)


def _matrix_rows(rows: list[list[str]], named: Mapping[str, int], first: int) -> set[str]:
    """The names of the rows that belong to the block of the first one, up to an empty row."""
    start = min(named.values(), default=0)
    end = next((at for at in range(start, len(rows)) if not rows[at][first]), len(rows))
    return {name for name, at in named.items() if at < end}


def _ratios(name: str, cells: list[list[str]], criteria: Sequence[str], row_numbers: list[int]) -> Floats:
    def fault(i: int, j: int, why: Text) -> InputError:
        return InputError(
            BAD_CELL, name=name, row=row_numbers[i], column=criteria[j], value=cells[i][j], why=why
        )

    def ratio(i: int, j: int) -> float | None:
        if not cells[i][j]:
            return None
        parts = _RATIO.fullmatch(cells[i][j])
        above, below = (float(part.replace(",", ".")) for part in parts.groups("1")) if parts else (0.0, 0.0)
        if not below or not 0.1 <= above / below <= 9.1:
            raise fault(i, j, _NOT_A_RATIO)
        return above / below

    matrix = np.ones((len(criteria), len(criteria)))
    for i in range(len(criteria)):
        if ratio(i, i) not in (None, 1):
            raise fault(i, i, _NOT_ONE)
        for j in range(i):
            value, mirror = ratio(i, j), ratio(j, i)
            if value and mirror and not math.isclose(value * mirror, 1, abs_tol=RECIPROCAL_TOLERANCE):
                raise fault(i, j, _NOT_RECIPROCAL.fill(mirror=cells[j][i]))
            # Of 3 and 0.33, the whole number is the judgement and the decimal its rounded inverse.
            if value and (not mirror or value >= mirror):
                matrix[i, j] = value
            elif mirror:
                matrix[i, j] = 1 / mirror
            else:
                raise fault(i, j, _BOTH_BLANK)
            matrix[j, i] = 1 / matrix[i, j]
    return matrix


def write_rural_weights(path: Path, percent: Mapping[str, float], scenarios: Sequence[str]) -> None:
    """Criteria may be named as the parameters, their columns or the columns' labels."""
    known = {
        fold(name): parameter
        for parameter, column in PARAMETERS.items()
        for name in (parameter, column, BUILDING_FIELDS[column].label.en, BUILDING_FIELDS[column].label.es)
    }
    weights = {known.get(fold(name)): weight for name, weight in percent.items()}
    if set(weights) != set(PARAMETERS) or len(percent) != len(PARAMETERS):
        raise InputError(NOT_RURAL, names=", ".join(PARAMETERS))
    lines = "".join(f"{parameter} = {weight:.4f}\n" for parameter, weight in weights.items())
    write_text(path, "format_version = 1\n" + "".join(f"\n[rural_weights.{s}]\n{lines}" for s in scenarios))
