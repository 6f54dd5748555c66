"""Applying a mapping file to a table."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace

import polars as pl

from sismaula.errors import InputError
from sismaula.i18n import Lang, Text
from sismaula.reading.layout.data_rows import Body
from sismaula.reading.meaning.header_names import BRACKETED
from sismaula.reading.meaning.mapping_file import Rule, TableMap
from sismaula.reading.sources.cell_grid import grid_of_values
from sismaula.survey.field import Field
from sismaula.survey.model import RawTable
from sismaula.survey.names import fold
from sismaula.survey.numbers import DIGITS
from sismaula.survey.problems import Fault
from sismaula.survey.typed import TypedTable
from sismaula.survey.units import conversion

NO_SUCH_COLUMN = Text(
    '{mapping} names the column "{column}", which {file} does not have. The nearest are: {near}.',
    '{mapping} nombra la columna "{column}", que {file} no tiene. Las más parecidas son: {near}.',
)
TWO_COLUMNS = Text(
    '{mapping} names the column "{column}", but {file} has more than one. Rename them.',
    '{mapping} nombra la columna "{column}", pero {file} tiene más de una. Cámbieles el nombre.',
)
BLANK_TERM = Text(
    "Blank, so the sum for {name} is unknown. Write 0 if there is none.",
    "Está en blanco, así que la suma para {name} se desconoce. Escriba 0 si no hay.",
)
_AXES = ("longitude", "latitude")


def locate_columns(mapping: TableMap, headers: Sequence[str], file: str) -> dict[str, int]:
    """The position of each column that the mapping names."""
    positions = {}
    for column in (*mapping.columns, *mapping.ignore):
        found = [i for i, header in enumerate(headers) if header == column]
        found = found or [i for i, header in enumerate(headers) if fold(header) == fold(column)]
        if len(found) != 1:
            from difflib import get_close_matches

            near = ", ".join(get_close_matches(column, headers, 3, 0))
            text = TWO_COLUMNS if found else NO_SUCH_COLUMN
            raise InputError(text, mapping=mapping.source, column=column, file=file, near=near)
        positions[column] = found[0]
    return positions


def remap(
    name: str,
    raw: RawTable,
    body: Body,
    positions: Mapping[str, int],
    mapping: TableMap,
    fields: Mapping[str, Field],
    lang: Lang,
) -> tuple[RawTable, list[pl.DataFrame]]:
    """Add the mapped fields, blank out the table's own codes for "unknown", and unproject coordinates."""
    problems: list[pl.DataFrame] = []
    blanks = dict.fromkeys(mapping.unknown, "")
    for field in (field for field in fields if blanks and field in raw.frame.columns):
        cells, numbers = _recoded(
            raw.frame[field], raw.numbers.get(field), _blanks_for(fields[field], blanks)
        )
        raw = _with_column(raw, field, cells, numbers, raw.headers[field], raw.scales[field])
    for field, rule in mapping.rules.items():
        codes = {**_blanks_for(fields[field], blanks), **rule.codes}
        terms = {
            column: _recoded(body.cells[str(positions[column])], body.numbers.get(positions[column]), codes)
            for column in rule.columns
        }
        if len(terms) > 1:
            raw = _summed(name, raw, fields[field], rule, terms, lang, problems)
        else:
            cells, numbers = next(iter(terms.values()), None) or _constant(rule.value, raw.frame.height)
            header = next(iter(terms), field)
            raw = _with_column(raw, field, cells, numbers, header, _scale(rule, header, fields[field]))
    if mapping.crs and set(_AXES) <= set(raw.frame.columns) & set(fields):
        raw = _unprojected(name, raw, mapping.crs, lang, problems)
    return raw, problems


def mapped_unit(rule: Rule, header: str, field: Field) -> str:
    """The rule's unit, else the header's, else the field's own."""
    bracketed = BRACKETED.fullmatch(header)
    unit = rule.unit or (bracketed[2] if bracketed else "")
    return unit if conversion(unit, field.unit) else field.unit


def _scale(rule: Rule, header: str, field: Field) -> float:
    return conversion(mapped_unit(rule, header, field), field.unit) or 1.0


def _blanks_for(field: Field, blanks: Mapping[str, str]) -> Mapping[str, str]:
    """A building may well have the id 999."""
    return {} if field.kind == "code" else blanks


def _with_column(
    raw: RawTable, name: str, cells: pl.Series, numbers: pl.Series | None, header: str, scale: float = 1.0
) -> RawTable:
    exact = {other: values for other, values in raw.numbers.items() if other != name}
    return replace(
        raw,
        frame=raw.frame.with_columns(cells.alias(name)),
        headers={**raw.headers, name: header},
        numbers=exact if numbers is None else {**exact, name: numbers},
        scales={**raw.scales, name: scale},
    )


def _constant(value: object, height: int) -> tuple[pl.Series, pl.Series | None]:
    cells, numbers = grid_of_values([[value]])
    return cells["0"].new_from_index(0, height), numbers[0].new_from_index(0, height) if numbers else None


def _recoded(
    cells: pl.Series, numbers: pl.Series | None, codes: Mapping[str, str | float]
) -> tuple[pl.Series, pl.Series | None]:
    if not codes:
        return cells, numbers
    keys = pl.Series([code.strip().lower() for code in codes])
    written = cells.str.strip_chars().str.to_lowercase().str.replace(r"^(-?[0-9]+)\.0$", "${1}").fill_null("")
    first = keys.is_first_distinct()
    at = written.replace_strict(keys.filter(first), first.arg_true(), default=None)
    texts, values = grid_of_values([list(codes.values())])
    nothing = pl.Series([None], dtype=pl.Float64)
    new = values[0].gather(at) if values else nothing.new_from_index(0, len(cells))
    old = nothing.new_from_index(0, len(cells)) if numbers is None else numbers
    return texts["0"].gather(at).zip_with(at.is_not_null(), cells), new.zip_with(at.is_not_null(), old)


def _summed(
    name: str,
    raw: RawTable,
    field: Field,
    rule: Rule,
    terms: Mapping[str, tuple[pl.Series, pl.Series | None]],
    lang: Lang,
    problems: list[pl.DataFrame],
) -> RawTable:
    """Each term is checked as a column of its own. The sum is unknown unless all are known."""
    low, high = field.limits or (0, 0)
    parts = replace(raw, frame=raw.frame.select("_row", "_invalid"), numbers={})
    for i, (header, (cells, numbers)) in enumerate(terms.items()):
        parts = _with_column(parts, str(i), cells, numbers, header, _scale(rule, header, field))
    term = replace(field, limits=(min(low, 0), high), positive=False, typical=None)
    names = [str(i) for i in range(len(terms))]
    typed = TypedTable(name, parts, (replace(term, name=column) for column in names), lang)
    for column in names:
        blank = (
            pl.col(column).is_null() & ~pl.col("_invalid") & pl.any_horizontal(pl.col(names).is_not_null())
        )
        typed.report(column, Fault(typed.where(blank), BLANK_TERM.fill(name=field.name), "warning"))
    problems += typed.problems
    total = typed.frame.select(
        pl.sum_horizontal(names, ignore_nulls=False).cast(pl.Float64).round_sig_figs(DIGITS)
    ).to_series()
    raw = replace(raw, frame=raw.frame.with_columns(typed.frame["_invalid"]))
    return _with_column(raw, field.name, total, None, " + ".join(terms))


def _unprojected(name: str, raw: RawTable, crs: str, lang: Lang, problems: list[pl.DataFrame]) -> RawTable:
    from sismaula.reading.sources.geometry import to_degrees

    metres = [Field(axis, "number", Text.same(axis), limits=(-1e8, 1e8)) for axis in _AXES]
    parts = replace(raw, frame=raw.frame.select(*_AXES, "_row", "_invalid"), written_by_program=False)
    typed = TypedTable(name, parts, metres, lang)
    problems += typed.problems
    raw = replace(raw, frame=raw.frame.with_columns(typed.frame["_invalid"]))
    x, y = (typed.frame[axis] for axis in _AXES)
    for axis, degrees in zip(_AXES, to_degrees(x, y, crs), strict=True):
        raw = _with_column(raw, axis, degrees, None, raw.headers[axis])
    return raw
