"""From a checked survey to an assessment."""

from __future__ import annotations

from collections.abc import Iterable

import polars as pl

from sismaula.assessment import parts
from sismaula.assessment.options import Options
from sismaula.assessment.priority import RANKED_BY, add_priority, add_rank, add_score
from sismaula.assessment.reasons import add_reasons
from sismaula.assessment.result import Assessment
from sismaula.assessment.risk_columns import risk_columns
from sismaula.assessment.risk_words import risk_checks
from sismaula.assessment.site_remarks import site_checks
from sismaula.hazard.approximate import with_seats
from sismaula.hazard.site import add_site
from sismaula.i18n import Lang, Text
from sismaula.methods.base import Check, Tables
from sismaula.methods.registry import METHODS
from sismaula.methods.run import run_method
from sismaula.progress import Progress
from sismaula.survey.catalog import FIELDS
from sismaula.survey.columns import answered
from sismaula.survey.field import TableName
from sismaula.survey.model import Survey
from sismaula.survey.problems import gather, row_problems

_UNSEEN = Text(
    "Some blocks of this school were not seen, and their pupils are not in the results. Add a row for the "
    "rest of the school, with its school_id, place and occupants only.",
    "Faltan bloques de esta sede por ver, y sus estudiantes no están en los resultados. Agregue una fila "
    "para el resto de la sede, solo con su school_id, su lugar y sus ocupantes.",
)


def prepare(survey: Survey, options: Options) -> Tables:
    """The declared columns, with the site added.

    The user's other columns stay in the survey, where no result can overwrite them; ``_source`` is the
    position of each row there.
    """

    def declared(table: TableName) -> pl.DataFrame:
        frame: pl.DataFrame = getattr(survey, table)
        return frame.select(*FIELDS[table], "_row", "_invalid", "_building", "^_file$").with_row_index(
            "_source"
        )

    return Tables(
        add_site(with_seats(declared("buildings")), options.site), declared("walls"), declared("storeys")
    )


def evaluate(inputs: Tables, options: Options, progress: Progress | None = None) -> Tables:
    """Run every method, the risk scale and the priority rule. Rows keep their order; nothing is worded."""
    settings, tables = options.settings, inputs
    for done, method in enumerate(METHODS.values(), start=1):
        tables = run_method(method, tables, settings)
        if progress:
            progress(done / (len(METHODS) + 1))
    buildings = tables.buildings.hstack(risk_columns(inputs, tables.buildings, options))
    return tables.with_buildings(add_priority(buildings, options.policy))


def assess_survey(
    survey: Survey, options: Options | None = None, lang: Lang = "en", progress: Progress | None = None
) -> Assessment:
    options = options or Options()
    inputs = prepare(survey, options)
    checks = [
        *site_checks(options.curves),
        *risk_checks(options),
        *(check for m in METHODS.values() for check in m.checks),
    ]
    problems, total = (
        [survey.problems, _unseen_blocks(inputs.buildings, survey, lang)],
        inputs.buildings.height,
    )

    def assessed(part: Tables, progress: Progress | None) -> Tables:
        tables = evaluate(part, options, progress)
        problems.extend(_found(checks, tables, survey, lang))
        return tables.with_buildings(add_reasons(tables.buildings, options, lang))

    def in_parts() -> Iterable[Tables]:
        for done, part in enumerate(parts.split(inputs), start=1):
            yield assessed(part, None)
            if progress:
                progress(min(done * parts.PART_SIZE / total, 1))

    kept = (
        parts.Spilled(in_parts()) if total > parts.IN_PARTS_OVER else parts.Held(assessed(inputs, progress))
    )
    kept.add(add_rank(add_score(kept.columns(RANKED_BY), options.policy)).drop(RANKED_BY))
    return Assessment(survey, options, lang, inputs, kept, gather(problems))


def _unseen_blocks(buildings: pl.DataFrame, survey: Survey, lang: Lang) -> pl.DataFrame:
    """Schools said to have more blocks, with no row that stands for them."""
    school, origin = pl.coalesce("school_id", "id"), survey.origins.get("buildings")
    unseen = (
        answered("all_blocks_seen", "no").any()
        & ~answered("all_blocks_seen", "yes").any()
        & ~pl.col("structural_system").has_nulls()
    )
    return row_problems(
        buildings if buildings["all_blocks_seen"].count() else buildings.clear(),
        unseen.over(school) & school.is_first_distinct(),
        severity="warning",
        table="buildings",
        column="all_blocks_seen",
        message=pl.lit(_UNSEEN(lang)),
        file=origin.file if origin else None,
    )


def _found(checks: list[Check], tables: Tables, survey: Survey, lang: Lang) -> Iterable[pl.DataFrame]:
    frames = {"buildings": tables.buildings, "walls": tables.piers, "storeys": tables.storeys}
    for table, frame in frames.items():
        own = [check for check in checks if check.table == table]
        hits = frame.select(check.when.any().alias(str(i)) for i, check in enumerate(own)).row(0)
        for check in (check for check, hit in zip(own, hits, strict=True) if hit):
            origin = survey.origins.get(check.table)
            given = f"_given_{check.column}"
            yield row_problems(
                frame,
                check.when,
                severity=check.severity,
                table=table,
                column=origin.headers.get(check.column, check.column) if origin else check.column,
                value=pl.col(given if given in frame.columns else check.column),
                message=pl.lit(check.text(lang)),
                file=origin.file if origin else None,
            ).unique(maintain_order=True)
