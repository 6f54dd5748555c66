"""Keeping personal data out of the results, because results get e-mailed."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

import polars as pl

from sismaula.i18n import Lang, Text
from sismaula.reading.meaning.personal import EMAIL, PHONE
from sismaula.survey.catalog import FIELDS
from sismaula.survey.field import TABLE_NAMES
from sismaula.survey.model import ColumnUse, Survey
from sismaula.survey.names import fold
from sismaula.survey.problems import gather, problem

LEFT_OUT = Text(
    "Left out of the results, as they look like personal data: {headers}. To keep them, use --keep-personal.",
    "Se omiten de los resultados, pues parecen datos personales: {headers}. Para conservarlas, use "
    "--keep-personal.",
)
MASKED = Text(
    "E-mails and telephones within its text are replaced by …",
    "Los correos y teléfonos dentro de su texto se cambian por …",
)
_IN_A_TEXT = rf"{EMAIL}|\p{{L}}[.:,]?\s+(?:{PHONE})"


def hold_back(survey: Survey, lang: Lang) -> Survey:
    """The survey without its personal columns, which no job can then write."""
    frames = {table: getattr(survey, table) for table in TABLE_NAMES}
    given, problems = dict(survey.given), survey.problems
    withheld: dict[str, pl.Series] = {}
    for table, frame in frames.items():
        held = [use for use in survey.columns if use.table == table and use.status == "personal"]
        names = [name for use in held if (name := use.name) and name in frame.columns]
        if not names:
            continue
        declared = [name for name in names if name in FIELDS[table]]
        others = [name for name in names if name not in declared]
        withheld |= {name: frame[name] for name in names if table == "buildings"}
        frames[table] = frame.drop(others).with_columns(pl.when(False).then(c).alias(c) for c in declared)
        given[table] = tuple(name for name in given[table] if name not in names)
        about_them = pl.col("column").is_in([use.header for use in held]) & (pl.col("table") == table)
        problems = problems.filter(~about_them.fill_null(False))
    problems = problems.with_columns(pl.col("value").str.replace_all(EMAIL, "…"))
    whole_row = pl.col("column").is_null()  # A title or a footnote.
    masked = pl.when(whole_row).then(pl.col("value").str.replace_all(PHONE, "…")).otherwise("value")
    problems = gather([*_warnings(survey.columns, lang), problems.with_columns(masked)])
    return _masked(replace(survey, **frames, problems=problems, given=given, withheld=withheld))


def _masked(survey: Survey) -> Survey:
    """Without the stray e-mail or telephone in a column of notes or addresses."""
    buildings, columns, fields = survey.buildings, [], FIELDS["buildings"]
    for use in survey.columns:
        name = use.name or ""
        is_text = name not in fields or (fields[name].kind == "text" and not fields[name].technical)
        stray = None
        if use.table == "buildings" and is_text and name in survey.given["buildings"]:
            cells = buildings[name]
            worded = cells.filter(cells.str.contains("@|[0-9][0-9 -]{7}")).str.contains(_IN_A_TEXT)
            if worded.any():
                masked = cells.str.replace_all(f"{EMAIL}|{PHONE}", "…")
                stray = masked.zip_with(cells.str.contains(_IN_A_TEXT).fill_null(False), cells)
                buildings = buildings.with_columns(stray)
        columns.append(use if stray is None else replace(use, why=MASKED, samples=(), values={}))
    return replace(survey, buildings=buildings, columns=tuple(columns))


def notices(survey: Survey) -> Iterator[Text]:
    """What a run says of the personal data that it found."""
    if held := [use.header for use in survey.columns if use.status == "personal" and use.why]:
        yield LEFT_OUT.fill(headers=", ".join(held))
    if masked := [use.header for use in survey.columns if use.why is MASKED]:
        yield Text.join((Text.same(", ".join(masked)), MASKED), ": ")


def keep(survey: Survey) -> Survey:
    """The survey with its personal columns. Jobs write no private field, so each passes through as text."""
    buildings, given, columns = survey.buildings, list(survey.given["buildings"]), []
    for use in survey.columns:
        if use.status == "personal" and use.why and use.field in given:
            name = use.header if use.header not in buildings.columns else f"input_{use.header}"
            buildings = buildings.with_columns(buildings[use.field].alias(name))
            given.insert(given.index(use.field), name)
        columns.append(replace(use, status="passed") if use.status == "personal" else use)
    all_given = {**survey.given, "buildings": tuple(given)}
    return replace(survey, buildings=buildings, given=all_given, columns=tuple(columns))


def release(survey: Survey, names: Iterable[str | None], lang: Lang) -> Survey:
    """The survey with those of its withheld columns that the user asks for by name."""
    asked = {fold(name) for name in names if name}
    freed = {
        n: cells for n, cells in survey.withheld.items() if fold(n) in asked and n not in FIELDS["buildings"]
    }
    if not freed:
        return survey
    columns = tuple(replace(u, status="passed", why=None) if u.name in freed else u for u in survey.columns)
    outdated = [warning["message"][0] for warning in _warnings(survey.columns, lang)]
    return replace(
        survey,
        buildings=survey.buildings.with_columns(freed.values()),
        problems=gather(
            [*_warnings(columns, lang), survey.problems.filter(~pl.col("message").is_in(outdated))]
        ),
        given={**survey.given, "buildings": (*survey.given["buildings"], *freed)},
        columns=columns,
    )


def _warnings(columns: Sequence[ColumnUse], lang: Lang) -> Iterator[pl.DataFrame]:
    """That our own form's contacts stay out is no surprise, and needs none."""
    for table in TABLE_NAMES:
        held = (use for use in columns if use.table == table and use.status == "personal" and use.why)
        if strange := [use for use in held if not _is_ours(use.header)]:
            text = LEFT_OUT(lang, headers=", ".join(use.header for use in strange))
            yield problem("warning", table, text, file=strange[0].file)


def _is_ours(header: str) -> bool:
    private = (field for field in FIELDS["buildings"].values() if field.private)
    return any(header in (field.name, field.label.en, field.label.es) for field in private)
