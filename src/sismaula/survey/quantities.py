"""Reading columns of numbers: their decimal mark, unit and range."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

import polars as pl

from sismaula.i18n import Text
from sismaula.survey.angles import decimal_degrees
from sismaula.survey.cells import Column, means_unknown, tidy
from sismaula.survey.columns import dtype
from sismaula.survey.field import Field
from sismaula.survey.model import RawTable
from sismaula.survey.numbers import DIGITS, MARKS, Mark, Numbers, parse_numbers
from sismaula.survey.problems import Fault
from sismaula.survey.units import USUAL_MISTAKES, conversion

NOT_A_NUMBER = Text(
    "Not a number, so it is treated as unknown. Write only the number, or leave the cell blank.",
    "No es un número y se trata como desconocido. Escriba solo el número o deje la celda en blanco.",
)
AMBIGUOUS = Text(
    "The mark may separate decimals or thousands, so it is treated as unknown. Write it without a thousands "
    'mark or with another count of decimals, or set decimal = "," or "." in a --map file.',
    "El signo puede separar decimales o miles, y se trata como desconocido. Escríbalo sin separador de miles "
    'o con otra cantidad de decimales, o ponga decimal = "," o "." en un archivo --map.',
)
BY_OTHER_COLUMNS = Text(
    'This column does not show its decimal mark, and is read with "{mark}" like the others. Check that this '
    "value is then right.",
    'Esta columna no deja ver su signo decimal y se lee con "{mark}", como las demás. Revise que así este '
    "valor sea correcto.",
)
FRACTION = Text(
    "Under 1 %, and used as given. If it is a fraction or the cell has a percent format, write 30 for 30 %.",
    "Es menos del 1 % y se usa tal cual. Si es una fracción o la celda tiene formato de porcentaje, escriba "
    "30 para el 30 %.",
)
MIXED_MARKS = Text(
    "This column mixes decimal points and decimal commas; both are read as decimals. Use only one.",
    "Esta columna mezcla punto y coma decimal; ambos se leen como decimales. Use solo uno.",
)
NOT_WHOLE = Text(
    "Not a whole number, so it is treated as unknown. Write it without decimals.",
    "No es un número entero y se trata como desconocido. Escríbalo sin decimales.",
)
IMPOSSIBLE = Text(
    "Not possible, so it is treated as unknown. Write a value {span}.",
    "No es posible y se trata como desconocido. Escriba un valor {span}.",
)
UNUSUAL = Text(
    "Unusual: most values are {span}. It is used as given; check it.",
    "Es inusual: lo común es un valor {span}. Se usa tal cual; revíselo.",
)
LIKELY_UNIT = Text(
    "It may be in {unit}; if the whole column is, write ({unit}) in its header.",
    "Quizá esté en {unit}; si toda la columna lo está, escriba ({unit}) en su encabezado.",
)
PROJECTED = Text(
    "Its decimal mark may be lost. If it is a projected coordinate, name its system in a --map file, such as "
    'crs = "EPSG:9377".',
    "Quizá perdió su signo decimal. Si es una coordenada plana, indique su sistema en un archivo --map, por "
    'ejemplo crs = "EPSG:9377".',
)
#: No school has this many pupils.
_RARE_COUNT = 10_000
_BETWEEN = Text("from {low} to {high}", "de {low} a {high}")
_ABOVE = Text("above {low} and up to {high}", "mayor que {low} y hasta {high}")


def read_quantities(fields: Sequence[Field], raw: RawTable) -> dict[str, Column]:
    """The number columns of one table. They are read together because one may settle another's mark."""
    parsed = {field.name: _parsed(field, raw) for field in fields}
    # Coordinates are pasted from a map with points, whatever the rest of the file uses.
    shown = {mark for field in fields if field.unit != "°" for mark in parsed[field.name].marks}
    return {field.name: _checked(field, raw, parsed[field.name], shown) for field in fields}


def _parsed(field: Field, raw: RawTable) -> Numbers:
    cells = raw.frame[field.name]
    exact = cells.cast(pl.Float64) if cells.dtype.is_numeric() else raw.numbers.get(field.name)
    text = cells.cast(pl.String) if exact is None else cells.cast(pl.String).set(exact.is_not_null(), None)
    if exact is not None and field.unit == "%":  # A workbook stores 30% as 0.3.
        as_percent = cells.cast(pl.String).str.ends_with("%").fill_null(False)
        exact = (exact * 100).round_sig_figs(DIGITS).zip_with(as_percent, exact)
    if field.kind == "integer":
        text = _without_thousands(field, text)
    numbers = parse_numbers(text, default=raw.decimal)
    if numbers.unreadable.any() and field.unit and field.unit != "°":
        numbers = _with_own_units(field, raw, text)
    if numbers.unreadable.any():
        others = text.filter(numbers.unreadable).unique()
        blank = [cell for cell, clean in zip(others, tidy(others), strict=True) if means_unknown(clean or "")]
        numbers = replace(numbers, unreadable=numbers.unreadable & ~text.is_in(blank).fill_null(False))
        if field.unit == "°":
            exact = _first(exact, decimal_degrees(text, field.name))
    if exact is None:
        return numbers
    values = _first(exact.fill_nan(None), numbers.values)
    return replace(numbers, values=values, unreadable=numbers.unreadable & values.is_null())


def _without_thousands(field: Field, text: pl.Series) -> pl.Series:
    """A count is whole, so ``2.000`` is two thousand, unless a program gave three decimals to every cell."""
    grouped = text.str.contains(r"^\s*[1-9][0-9]{0,2}[.,][0-9]{3}\s*$").fill_null(False)
    if not grouped.any():
        return text
    digits = text.str.replace_all(r"[.,\s]", "")
    values = digits.cast(pl.Float64, strict=False)
    if text.str.contains(r"[.,]000\s*$").all() and (
        grouped.sum() < text.count()
        or (values >= _RARE_COUNT).any()
        or not _within_limits(field, values).all()
    ):
        return text.str.replace(r"[.,]000\s*$", "")
    return digits.zip_with(grouped, text)


def _with_own_units(field: Field, raw: RawTable, text: pl.Series) -> Numbers:
    """Read cells such as ``12 cm``, in the unit of their column."""
    parts = text.str.extract_groups(r"^(?<number>[^\p{L}%]*[0-9])\s*(?<unit>[\p{L}%].*)$").struct.unnest()
    sizes = {unit: _size(unit, field) for unit in parts["unit"].drop_nulls().unique()}
    size = parts["unit"].replace_strict(sizes, default=None, return_dtype=pl.Float64)
    numbers = parse_numbers(parts["number"].zip_with(size.is_not_null(), text), default=raw.decimal)
    return numbers.times((size / raw.scales.get(field.name, 1.0)).fill_null(1.0))


def _size(unit: str, field: Field) -> float | None:
    return 1.0 if unit == field.unit else conversion(unit, field.unit)


def _first(preferred: pl.Series | None, other: pl.Series) -> pl.Series:
    return other if preferred is None else preferred.fill_null(other)


def _checked(field: Field, raw: RawTable, numbers: Numbers, shown: set[Mark]) -> Column:
    scale = raw.scales.get(field.name, 1.0)
    faults = [Fault(numbers.unreadable, NOT_A_NUMBER)]
    if len(numbers.marks) > 1:
        commas = raw.frame[field.name].str.contains(r",[0-9]*\s*$") & numbers.values.is_not_null()
        faults.append(Fault(_first_of(commas), MIXED_MARKS, "warning"))
    if numbers.by_mark:
        readings = {m: v.filter(numbers.ambiguous) * scale for m, v in numbers.by_mark.items()}
        possible = [mark for mark in MARKS if _possible(field, readings[mark]).all()]
        mark = _settling_mark(field, raw, numbers, readings, possible, shown)
        if mark is not None and len(possible) > 1:
            doubtful = numbers.ambiguous
            if raw.written_by_program and mark == ".":
                doubtful = doubtful & (numbers.by_mark[mark].abs() >= 1000)
            faults.append(Fault(_first_of(doubtful), BY_OTHER_COLUMNS.fill(mark=mark), "warning"))
        numbers = numbers.settled(mark)
        faults.append(Fault(numbers.ambiguous, AMBIGUOUS))
    values = numbers.values if scale == 1 else (numbers.values * scale).round_sig_figs(DIGITS)
    valid = _possible(field, values)
    faults += _range_faults(field, values, hint=scale == 1)
    return Column((values if valid.all() else values.set(~valid, None)).cast(dtype(field)), tuple(faults))


def _first_of(rows: pl.Series) -> pl.Series:
    """What holds of a whole column is said once."""
    return rows & rows.is_first_distinct()


def _settling_mark(
    field: Field,
    raw: RawTable,
    numbers: Numbers,
    readings: dict[Mark, pl.Series],
    possible: list[Mark],
    shown: set[Mark],
) -> Mark | None:
    """The decimal mark of a column that does not show one, if anything else does."""
    if len(shown) == 1 and field.unit != "°" and not numbers.marks:
        return next(iter(shown))
    if len(possible) == 1:
        return possible[0]
    if raw.written_by_program and not numbers.marks and "," not in shown:
        decimals = (readings["."].abs() < 1000).all()
        if decimals and readings["."].is_between(*(field.typical or _limits(field))).all():
            return "."
    return None


def _limits(field: Field) -> tuple[float, float]:
    return field.limits or (-1e15, 1e15)


def _within_limits(field: Field, values: pl.Series) -> pl.Series:
    low, high = _limits(field)
    return (values > low if field.positive else values >= low) & (values <= high)


def _possible(field: Field, values: pl.Series) -> pl.Series:
    within = _within_limits(field, values)
    return within & (values == values.floor()) if field.kind == "integer" else within


def _range_faults(field: Field, values: pl.Series, *, hint: bool) -> Iterator[Fault]:
    within = _within_limits(field, values)
    if not within.all():
        text = IMPOSSIBLE.fill(span=span(field))
        for rows, advice in _hints(field, values, ~within, hint):
            yield Fault(rows, Text.join((text, *advice), " "))
    if field.kind == "integer":
        yield Fault(within & (values != values.floor()), NOT_WHOLE)
    if field.unit == "%":
        yield Fault((values != 0) & (values.abs() < 1), FRACTION, "warning")
    if field.typical:
        low, high = field.typical
        if (unusual := within & ((values < low) | (values > high))).any():
            text = UNUSUAL.fill(span=_span(_BETWEEN, field.typical, field.unit))
            for rows, advice in _hints(field, values, unusual, hint):
                yield Fault(rows, Text.join((text, *advice), " "), "warning")


def _hints(
    field: Field, values: pl.Series, rows: pl.Series, hint: bool
) -> Iterator[tuple[pl.Series, tuple[Text, ...]]]:
    """Split the rows by the unit in which their value would be an ordinary one."""
    hints = [(values.abs() > 10_000, PROJECTED)] if field.unit == "°" else []
    for unit in USUAL_MISTAKES.get(field.unit, ()) if hint else ():
        converted = values * (conversion(unit, field.unit) or 0)
        fits = (values > 0) & converted.is_between(*(field.typical or _limits(field)))
        hints.append((fits, LIKELY_UNIT.fill(unit=unit)))
    for fits, advice in hints:
        yield rows & fits, (advice,)
        rows = rows & ~fits
    yield rows, ()


def span(field: Field) -> Text:
    """A field's limits in words."""
    return _span(_ABOVE if field.positive else _BETWEEN, _limits(field), field.unit)


def _span(text: Text, ends: tuple[float, float], unit: str) -> Text:
    low, high = (f"{end:,.0f}".replace(",", " ") if end >= 10_000 else f"{end:g}" for end in ends)
    high = f"{high} {unit}".replace(" °", "°").strip()
    return Text(text("en", low=low, high=high), text("es", low=low, high=high).replace(".", ","))
