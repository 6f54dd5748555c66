"""A ministry's register, whose rows are services or years, as one row for each open school.

A table with any answer about a structure is a survey: its rows are blocks, and all are kept.
"""

from __future__ import annotations

import re

import polars as pl

from sismaula.errors import InputError
from sismaula.i18n import Lang, Text
from sismaula.survey.catalog import BUILDING_FIELDS
from sismaula.survey.columns import known_sum
from sismaula.survey.fields.identity import IDENTITY, PLACE
from sismaula.survey.fields.school import CONTACT, SCHOOL
from sismaula.survey.fields.site import SITE
from sismaula.survey.model import RawTable
from sismaula.survey.names import fold, gist
from sismaula.survey.problems import problem
from sismaula.survey.typed import TypedTable

CLOSED = Text(
    "Closed services or sites are left out: {n} of {total} rows. To keep them, rename this column.",
    "Se omiten los servicios o sedes cerrados: {n} de {total} filas. Para conservarlos, cambie el nombre de "
    "esta columna.",
)
ALL_CLOSED = Text(
    'Every row of {file} is closed, by its column "{column}". To assess them, rename that column.',
    'Todas las filas de {file} están cerradas, según su columna "{column}". Para evaluarlas, renómbrela.',
)
EARLIER_YEARS = Text(
    "Schools are listed for several years, and only the latest of each is read. Rows left out: {n}.",
    "Las sedes figuran en varios años, y solo se lee el último de cada una. Filas omitidas: {n}.",
)
JOINED = Text(
    "Services that share this code are one school, with their pupils added. Rows: {n}. Schools: {schools}.",
    "Los servicios que comparten este código son un local, con sus alumnos sumados. Filas: {n}. "
    "Locales: {schools}.",
)
SOME_PUPILS = Text(
    "Schools in which some service has no count of pupils, so that the sum may be short: {n}.",
    "Locales en que algún servicio no trae sus alumnos, de modo que la suma puede quedar corta: {n}.",
)

_OF_A_SCHOOL = {f.name for group in (IDENTITY, PLACE, SITE, SCHOOL, CONTACT) for f in group.fields}
_STATUS = re.compile(r"d?estado(?:sede|ie|servicio(?:educativo)?|establecimiento|ee|institucion)?|status")
_CLOSED = r"(?i)^\s*(?:inactiv[oae]|cerrad[oa]|cierre definitivo|closed)\s*$"
_YEAR = ("ano", "ao", "anno", "annoinf", "year", "vigencia", "periodo", "anolectivo")
_MODULAR = ("codigomod", "codmod", "codigomodular")
#: Peru's counts of pupils by sex, teachers and classes.
_COUNTS = re.compile(r"(?i)t(?:alum|doc|sec)\w*|docentes.*|secciones.*")


def _is_register(raw: RawTable) -> bool:
    answers = (name for name in raw.given if name in BUILDING_FIELDS and name not in _OF_A_SCHOOL)
    listed = {"school_id", "school_name"}.intersection(raw.given)
    return bool(listed) and not any(raw.frame[name].count() for name in answers)


def _others(raw: RawTable) -> dict[str, str]:
    return {gist(name): name for name in raw.given if name not in BUILDING_FIELDS}


def _by_premises(raw: RawTable) -> bool:
    return "local" in fold(raw.headers.get("school_id", ""))


def open_rows(raw: RawTable, lang: Lang) -> tuple[RawTable, list[pl.DataFrame]]:
    """Without the rows of earlier years and of closed services, which are counted."""
    if not _is_register(raw):
        return raw, []
    others, problems = _others(raw), []

    def leave_out(rows: pl.Series, column: str, text: Text) -> RawTable:
        if rows.all():
            raise InputError(ALL_CLOSED, file=raw.file or "buildings", column=column)
        said = text(lang, n=rows.sum(), total=len(rows))
        problems.append(problem("warning", "buildings", said, column=column, file=raw.file))
        return raw.filter(~rows)

    year = next((others[key] for key in _YEAR if key in others), None)
    if year and "school_id" in raw.given and not {"id", "name"} & set(raw.given):
        when = pl.col(year).str.replace(r"^([12])[.,]", "${1}").str.extract(r"^\s*((?:19|20)[0-9]{2})\b")
        earlier = (when < when.max().over("school_id")) & pl.col("school_id").str.contains("[1-8]")
        if (rows := raw.frame.select(earlier.fill_null(False)).to_series()).any():
            raw = leave_out(rows, year, EARLIER_YEARS)
    states = [name for key, name in others.items() if _STATUS.fullmatch(key)]
    for name in states:
        closed = raw.frame[name].str.contains(_CLOSED)
        if states == ["ESTADO"] and _by_premises(raw) and set(raw.frame[name].drop_nulls()) == {"1", "2"}:
            closed = raw.frame[name] == "2"  # Peru's code, without the column that spells it out.
        if closed.any():
            raw = leave_out(closed.fill_null(False), name, CLOSED)
    return raw, problems


def join_services(table: TypedTable) -> None:
    """Peru lists each level that is taught on some premises. They share its buildings, and so a row."""
    raw = table.raw
    if not _by_premises(raw):
        return
    modular = next((name for key, name in _others(raw).items() if key in _MODULAR), None)
    if modular and "school_codes" not in raw.given:
        table.add(table.frame[modular].str.zfill(7).alias("school_codes"))
    shared = table.where(pl.col("school_id").is_not_null() & pl.col("school_id").is_duplicated())
    named_blocks = not modular and {"id", "name"} & set(raw.given)
    if named_blocks or not shared.any() or not _is_register(raw):
        return
    columns = [name for name in (*table.given, "_invalid") if name != "school_id"]
    services = table.frame.filter(shared).group_by("school_id", maintain_order=True)
    partly = pl.col("occupants").null_count().is_between(1, pl.len() - 1)
    schools = services.agg(*(_joined(name) for name in columns), _partly=partly)
    table.remark("school_id", JOINED.fill(n=shared.sum(), schools=schools.height))
    if schools["_partly"].any():
        table.remark("occupants", SOME_PUPILS.fill(n=schools["_partly"].sum()))
    table.keep(~shared | table.frame["school_id"].is_first_distinct())
    table.frame = table.frame.update(schools.drop("_partly"), on="school_id", include_nulls=True)


def _joined(name: str) -> pl.Expr:
    cell = pl.col(name)
    if name == "_invalid":
        return cell.any()
    if name == "occupants":
        return known_sum(cell)
    if name in ("latitude", "longitude"):  # Both from one row.
        return cell.filter(pl.col("latitude").is_not_null() & pl.col("longitude").is_not_null()).first()
    if _COUNTS.fullmatch(name):
        return known_sum(cell.cast(pl.Int64, strict=False)).cast(pl.String)
    if name in BUILDING_FIELDS and name not in ("school_name", "school_codes"):
        return cell.first(ignore_nulls=True)
    listed = cell.drop_nulls().unique(maintain_order=True).str.join(" " if name == "school_codes" else " / ")
    return pl.when(cell.count() > 0).then(listed)
