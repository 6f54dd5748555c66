"""One table from several sheets under the same headers, such as one for each town."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace

import polars as pl

from sismaula.i18n import Lang, Text
from sismaula.reading.meaning.gazetteer import by_name
from sismaula.survey.field import TableName
from sismaula.survey.model import ColumnUse, RawTable
from sismaula.survey.names import free_name, gist
from sismaula.survey.problems import Severity, problem

STACKED = Text(
    "These sheets have the same headers and are read as one table: {sheets}. To read only one, choose it "
    "with sheet in a --map file.",
    "Estas hojas tienen los mismos encabezados y se leen como una tabla: {sheets}. Para leer solo una, "
    "elíjala con sheet en un archivo --map.",
)
COPY = Text(
    'The sheet "{sheet}" is not read, as all its rows are also in "{other}".',
    'La hoja "{sheet}" no se lee, pues todas sus filas están también en "{other}".',
)
OTHER_UNITS = Text(
    'The sheet "{sheet}" is not read, as its units differ from those of "{other}". Use the same in both.',
    'La hoja "{sheet}" no se lee, pues sus unidades difieren de las de "{other}". Use las mismas en ambas.',
)
OWN_IDS = Text(
    "The sheets use the same ids for different buildings, so each id is preceded by its sheet's name.",
    "Las hojas usan los mismos códigos para edificios distintos, así que cada uno lleva delante su hoja.",
)
TOWNS = Text(
    "No column gives the municipality or district, so it is inferred from each sheet's name.",
    "Ninguna columna da el municipio o distrito, así que se infiere del nombre de cada hoja.",
)


def stack(
    table: TableName, file: str | None, parts: Mapping[str, RawTable], lang: Lang
) -> tuple[RawTable, list[pl.DataFrame]]:
    """`parts` are by sheet. Each row keeps its sheet's name, in the results and in its problems."""
    problems = []

    def say(text: Text, severity: Severity = "warning") -> None:
        problems.append(problem(severity, table, text(lang), file=file))

    kept = {name: part for name, part in parts.items() if part.frame.height} or dict(parts)
    for name, part in reversed(list(kept.items())):
        if whole := next((o for o in kept if o != name and _is_within(part, kept[o])), None):
            say(COPY.fill(sheet=name, other=whole))
            del kept[name]
        elif unlike := next((o for o in kept if _other_units(part, kept[o])), None):
            say(OTHER_UNITS.fill(sheet=name, other=unlike), "error")
            del kept[name]
    if len(kept) == 1:
        return next(iter(kept.values())), problems
    say(STACKED.fill(sheets=", ".join(kept)))
    sheet = free_name("sheet", (name for part in kept.values() for name in part.given))
    frames = (p.frame.with_columns(pl.lit(n).alias(sheet), _file=pl.lit(p.file)) for n, p in kept.items())
    frame = pl.concat(frames, how="diagonal_relaxed", rechunk=True)
    names = [name for name in ("name", "school_name", "school_id") if name in frame.columns]
    if table == "buildings" and "id" in frame.columns and names:
        ids = frame.select("id", sheet, *names).drop_nulls("id")
        if ids["id"].is_duplicated().any() and not ids.drop(sheet).is_duplicated().any():
            frame = frame.with_columns(id=pl.format("{}-{}", sheet, "id"))
            say(OWN_IDS)
    placed = {"admin_code", "municipality"} & set(frame.columns)
    within = {"department", "province", "country"} & set(frame.columns)
    if within and not placed and all(gist(name) in by_name() for name in kept):
        frame = frame.with_columns(municipality=sheet)
        say(TOWNS)
    return _joined(list(kept.values()), frame, file), problems


def _other_units(part: RawTable, other: RawTable) -> bool:
    return any(other.scales.get(name, scale) != scale for name, scale in part.scales.items())


def _is_within(part: RawTable, whole: RawTable) -> bool:
    """As a town's sheet is within the sheet of all towns. A row or two may be alike by chance."""
    names = list(part.given)
    identified = "school_id" in names or part.frame.height > 2
    if not identified or part.frame.height > whole.frame.height or not set(names) <= set(whole.given):
        return False
    rows, others = (raw.frame.select(names).cast(pl.String) for raw in (part, whole))
    return rows.join(others, on=names, how="anti", nulls_equal=True).is_empty()


def _joined(parts: list[RawTable], frame: pl.DataFrame, file: str | None) -> RawTable:
    def numbers(part: RawTable, name: str) -> pl.Series:
        return part.numbers.get(name, pl.repeat(None, part.frame.height, dtype=pl.Float64, eager=True))

    uses: dict[str | None, ColumnUse] = {}
    for use in (use for part in parts for use in part.columns):
        if use.name not in uses or (use.status == "personal" and use.why):
            uses[use.name] = replace(use, file=file, sheet=parts[0].columns[0].sheet)
    return replace(
        parts[0],
        frame=frame,
        file=file,
        headers={name: header for part in reversed(parts) for name, header in part.headers.items()},
        scales={name: scale for part in parts for name, scale in part.scales.items()},
        numbers={n: pl.concat(numbers(p, n) for p in parts) for n in {n for p in parts for n in p.numbers}},
        columns=tuple(uses.values()),
    )
