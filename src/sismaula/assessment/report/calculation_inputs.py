"""The calculation sheet's record of what was surveyed."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence

import polars as pl

from sismaula.assessment.result import Assessment
from sismaula.i18n import Lang, Text
from sismaula.methods.base import Row
from sismaula.survey.catalog import FIELDS, GROUPS
from sismaula.survey.field import TABLE_NAMES, Field, TableName
from sismaula.writing.document import Block, Facts, Heading, Table
from sismaula.writing.problems_sheet import PROBLEM_FIELDS, TABLE_TITLES

BLANK = "—"
_PROBLEMS = Text("Problems in these data", "Problemas en estos datos")
_STOREYS_ACROSS = 6


def shown(field: Field, value: object, lang: Lang) -> str:
    """A value as it was given, not rounded."""
    if value is None:
        return BLANK
    if field.kind == "choice":
        return field.choice_label(str(value))(lang)
    return f"{value:.10g}" if isinstance(value, float) else str(value)


def input_blocks(assessment: Assessment, building: int) -> Iterator[Block]:
    """The answers of the building at this position of the survey, its walls, storeys and problems."""
    lang = assessment.lang
    own = pl.col("_building") == building
    tables: dict[TableName, list[dict[str, object]]] = {
        table: getattr(assessment.survey, table).filter(own).to_dicts() for table in TABLE_NAMES
    }
    for group in GROUPS:
        fields = _answered(group.fields, tables["buildings"]) if group.table == "buildings" else []
        if fields:
            yield Heading(group.title(lang), 3)
            yield Facts([(f.heading(lang), shown(f, tables["buildings"][0][f.name], lang)) for f in fields])
    for table, lay_out in zip(TABLE_NAMES[1:], (_walls, _storeys), strict=True):
        if rows := tables[table]:
            yield Heading(TABLE_TITLES[table](lang), 3)
            fields = [f for f in _answered(FIELDS[table].values(), rows) if f.name != "building_id"]
            yield from lay_out(fields, rows, lang)
    yield from _problems(assessment, tables)


def _answered(fields: Iterable[Field], rows: Sequence[Row]) -> list[Field]:
    return [f for f in fields if not f.private and any(row[f.name] is not None for row in rows)]


def table_of(fields: Sequence[Field], rows: Sequence[Row], lang: Lang) -> Table:
    return Table(
        [field.heading(lang) for field in fields],
        [[shown(field, row[field.name], lang) for field in fields] for row in rows],
        [i for i, field in enumerate(fields) if field.kind in ("number", "integer")],
    )


def _walls(fields: Sequence[Field], rows: Sequence[Row], lang: Lang) -> Iterator[Block]:
    """What all the walls share is said once, above their table."""
    shared = [f for f in fields if len({row[f.name] for row in rows}) == 1]
    if shared:
        yield Facts([(f.heading(lang), shown(f, rows[0][f.name], lang)) for f in shared])
    if varying := [f for f in fields if f not in shared]:
        yield table_of(varying, rows, lang)


def _storeys(fields: Sequence[Field], rows: Sequence[Row], lang: Lang) -> Iterator[Block]:
    """A column for each storey and direction: there are more kinds of element than fit across a page."""
    for start in range(0, len(rows) if fields else 0, _STOREYS_ACROSS):
        some = rows[start : start + _STOREYS_ACROSS]
        headers, *lines = ([f.heading(lang), *(shown(f, row[f.name], lang) for row in some)] for f in fields)
        yield Table(headers, lines, range(1, len(headers)))


def _problems(assessment: Assessment, tables: dict[TableName, list[dict[str, object]]]) -> Iterator[Block]:
    """Those of its own rows, and those of whole columns of the tables in which it has rows."""
    own = (
        (pl.col("table") == table) & pl.col("row").is_in([row["_row"] for row in rows]).fill_null(True)
        for table, rows in tables.items()
        if rows
    )
    origins = assessment.survey.origins
    private = [
        header
        for table, origin in origins.items()
        for name, header in origin.headers.items()
        if name in FIELDS[table] and FIELDS[table][name].private
    ] + [f.name for fields in FIELDS.values() for f in fields.values() if f.private]
    found = assessment.problems.filter(
        pl.any_horizontal(own), ~pl.col("column").is_in(private).fill_null(False)
    )
    if found.height:
        fields = [field for name, field in PROBLEM_FIELDS.items() if name not in ("file", "table")]
        yield Heading(_PROBLEMS(assessment.lang), 3)
        yield table_of([PROBLEM_FIELDS["table"], *fields], found.to_dicts(), assessment.lang)
