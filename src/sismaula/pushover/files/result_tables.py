"""The tables inside a sheet of results: plain ones, and ETABS's and SAP2000's with title and unit rows."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from sismaula.errors import InputError
from sismaula.i18n import Text
from sismaula.pushover.quantities import Dimension, unit_factor
from sismaula.pushover.sections import Floats
from sismaula.reading.sources.cell_grid import Sheet
from sismaula.survey.names import fold
from sismaula.survey.numbers import Mark, parse_numbers

#: A column's role, by its folded header without the unit.
_ROLES = {
    "case": r"(output|load)?case|loadcasecombo|caso(decarga)?",
    "case_type": r"casetype",
    "step": r"step(num(ber)?)?|paso",
    "story": r"store?y|piso",
    "location": r"location",
    "label": r"label|joint|point",
    "unique": r"uniquename",
    "displacement": r"(monitored|roof|top)?displ?(acement)?|roof|desp.*|d|delta",
    "force": r"(base)?(force|shear)|(fuerza)?cortante.*|fuerza.*|vb?",
    "ux": r"u[x1]",
    "uy": r"u[y2]",
    "vx": r"vx|(global)?fx|f1",
    "vy": r"vy|(global)?fy|f2",
    "element": r"(frame|area|link|solid)(elem)?|sectioncut|element(type|name)",
}
DIMENSIONS: dict[str, Dimension] = {
    **dict.fromkeys(("displacement", "ux", "uy"), "length"),
    **dict.fromkeys(("force", "vx", "vy"), "force"),
}
_UNIT = re.compile(r"(.*?)(?:\s*[(\[]([^()\[\]]*)[)\]]|[\s_,]+([^\s_,]+))")
_DIGIT_FIRST = re.compile(r"[-+−]?[.,]?\d")
_HEADER_WITHIN = 10

_CELL = Text(
    '{file}, row {row}, column {column}: "{value}" cannot be read as one number. Correct it, and use one '
    "decimal mark and no thousands separator.",
    '{file}, fila {row}, columna {column}: "{value}" no se puede leer como un número. Corríjalo; use una '
    "sola marca decimal y ningún separador de miles.",
)
_NO_UNIT = Text(
    '{file}: column {column} has no unit that is known. Write it in the header, as "Displacement (cm)" or '
    '"Base shear (tonf)", or pass --units cm tonf.',
    "{file}: la columna {column} no tiene una unidad conocida. Escríbala en el encabezado, como "
    '"Desplazamiento (cm)" o "Cortante (tonf)", o use --units cm tonf.',
)
_SIDE_BY_SIDE = Text(
    "{file} has several columns of displacement or of shear: {columns}. Keep one of each, and put each curve "
    'on its own sheet, or one under another with a "case" column.',
    "{file} trae varias columnas de desplazamiento o de cortante: {columns}. Deje una de cada tipo y ponga "
    'cada curva en su propia hoja, o una debajo de otra con una columna "caso".',
)
_RATIO = Text(
    '{file}: column {column} is in "{unit}". Give the roof displacement as a length and the base shear as a '
    "force.",
    '{file}: la columna {column} está en "{unit}". Indique el desplazamiento del techo como longitud y el '
    "cortante basal como fuerza.",
)


@dataclass(frozen=True)
class Table:
    """`columns` and `units` go by role. `rows` hold each row's number in the spreadsheet and its cells."""

    file: str
    name: str
    headers: Sequence[str]
    columns: Mapping[str, int]
    units: Mapping[str, str]
    rows: Sequence[tuple[int, Sequence[str]]]
    mark: Mark | None

    def has(self, *roles: str) -> bool:
        return all(role in self.columns for role in roles)

    def texts(self, role: str, default: str = "") -> list[str]:
        return [cells[self.columns[role]] if role in self.columns else default for _, cells in self.rows]

    def only(self, keep: Sequence[bool]) -> Table:
        rows = [row for row, kept in zip(self.rows, keep, strict=True) if kept]
        return Table(self.file, self.name, self.headers, self.columns, self.units, rows, self.mark)

    def numbers(self, role: str, given: Mapping[Dimension, float] | None = None) -> Floats:
        """In metres or kilonewtons. `given` are the units to take where the file has none."""
        column, cells = self.headers[self.columns[role]] or self.columns[role] + 1, self.texts(role)
        values = parse_numbers([cell or None for cell in cells], default=self.mark).values
        if values.null_count():
            first = values.is_null().arg_true()[0]
            raise InputError(
                _CELL, file=self.file, row=self.rows[first][0], column=column, value=cells[first][:40]
            )
        if role not in DIMENSIONS:
            return values.to_numpy()
        unit = self.units.get(role, "")
        if unit.strip().lower() in ("%", "g", "rad"):
            raise InputError(_RATIO, file=self.file, column=column, unit=unit)
        factor = unit_factor(unit, DIMENSIONS[role]) or (given or {}).get(DIMENSIONS[role])
        if factor is None:
            raise InputError(_NO_UNIT, file=self.file, column=column)
        return np.asarray(values.to_numpy() * factor)


def tables(sheet: Sheet, file: str) -> Iterator[Table]:
    """Each ``TABLE:`` row starts another table."""
    rows = [(number, cells) for number, cells in enumerate(sheet.rows(), start=1) if any(cells)]
    titles = [i for i, (_, cells) in enumerate(rows) if cells[0].upper().startswith("TABLE:")]
    for start, end in pairwise(sorted({0, *titles, len(rows)})):
        if table := _table(rows[start:end], file, sheet.name, exported=start in titles):
            yield table


def _table(rows: list[tuple[int, list[str]]], file: str, name: str, *, exported: bool) -> Table | None:
    head = next((i for i, (_, cells) in enumerate(rows[:_HEADER_WITHIN]) if _names_values(cells)), None)
    if head is None:
        return None if exported else _two_columns(rows, file, name)
    headers, body = rows[head][1], rows[head + 1 :]
    columns, units = _roles(headers)
    if "element" in columns and "vx" in columns:  # Forces inside the structure are no base shear.
        return None
    plotted = [header for header in headers if _roles([header])[0].keys() & {"displacement", "force"}]
    if len(plotted) > 2:
        raise InputError(_SIDE_BY_SIDE, file=file, columns=", ".join(plotted))
    measured = {role: columns[role] for role in columns if role in DIMENSIONS}
    if body and not any(_DIGIT_FIRST.match(body[0][1][column]) for column in measured.values()):
        units |= {
            role: body[0][1][column].strip("()[]") for role, column in measured.items() if body[0][1][column]
        }
        body = body[1:]
    body = [row for row in body if not row[1][0].upper().startswith("END TABLE")]
    shown = parse_numbers([cells[column] or None for _, cells in body for column in measured.values()]).mark
    return Table(file, name, headers, columns, units, body, shown or ("." if exported else None))


def _two_columns(rows: list[tuple[int, list[str]]], file: str, name: str) -> Table | None:
    """Displacement then force, unless the headers' units say otherwise."""
    first = next(
        (i for i, (_, cells) in enumerate(rows) if sum(map(bool, map(_DIGIT_FIRST.match, cells))) > 1), None
    )
    used = sorted({i for _, cells in rows[first:] for i, cell in enumerate(cells) if cell})
    if first is None or len(used) != 2:
        return None
    headers = rows[first - 1][1] if first else [""] * len(rows[0][1])
    units = [_split(headers[column])[1] or headers[column] for column in used]
    roles = ("force", "displacement") if unit_factor(units[0], "force") else ("displacement", "force")
    mark = parse_numbers([cells[column] or None for _, cells in rows[first:] for column in used]).mark
    columns, by_role = dict(zip(roles, used, strict=True)), dict(zip(roles, units, strict=True))
    return Table(file, name, headers, columns, by_role, rows[first:], mark)


def _names_values(cells: Sequence[str]) -> bool:
    found = _roles(cells)[0].keys()
    return any(found >= {*pair} for pair in (("displacement", "force"), ("ux", "uy"), ("vx", "vy")))


def _roles(headers: Sequence[str]) -> tuple[dict[str, int], dict[str, str]]:
    columns, units = {}, {}
    for position, header in enumerate(headers):
        name, unit = _split(header)
        role = next((role for role, pattern in _ROLES.items() if re.fullmatch(pattern, fold(name))), None)
        if role is not None and role not in columns:
            columns[role], units[role] = position, unit
    return columns, units


def _split(header: str) -> tuple[str, str]:
    """``Base shear (tonf)`` or ``roof_mm`` as name and unit."""
    match = _UNIT.fullmatch(header)
    if match and (match[2] is not None or unit_factor(match[3], "length") or unit_factor(match[3], "force")):
        return match[1], match[2] or match[3] or ""
    return header, ""
