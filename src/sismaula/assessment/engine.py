"""From a checked survey to an assessment."""

from __future__ import annotations

from collections.abc import Iterable

import polars as pl

from sismaula.assessment.options import Options
from sismaula.assessment.priority import add_priority, add_rank, add_score
from sismaula.assessment.reasons import add_reasons
from sismaula.assessment.result import Assessment
from sismaula.assessment.risk_columns import risk_columns
from sismaula.assessment.risk_words import risk_checks
from sismaula.assessment.site_remarks import site_checks
from sismaula.hazard.approximate import with_seats
from sismaula.hazard.site import add_site
from sismaula.i18n import Lang
from sismaula.methods.base import Check, Tables
from sismaula.methods.registry import METHODS
from sismaula.methods.run import run_method
from sismaula.progress import Progress
from sismaula.survey.catalog import FIELDS
from sismaula.survey.field import TableName
from sismaula.survey.model import Survey
from sismaula.survey.problems import gather, row_problems


def prepare(survey: Survey, options: Options) -> Tables:
    """The declared columns, with the site added.

    The user's other columns stay in the survey, where no result can overwrite them; ``_source`` is the
    position of each row there.
    """

    def declared(table: TableName) -> pl.DataFrame:
        frame: pl.DataFrame = getattr(survey, table)
        return frame.select(*FIELDS[table], "_row", "_invalid", "_building").with_row_index("_source")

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
    tables = evaluate(inputs, options, progress)
    checks = [
        *site_checks(options.curves),
        *risk_checks(options),
        *(check for m in METHODS.values() for check in m.checks),
    ]
    problems = gather([survey.problems, *_found(checks, tables, survey, lang)])
    buildings = add_rank(add_score(add_reasons(tables.buildings, options, lang), options.policy))
    return Assessment(survey, options, lang, inputs, tables.with_buildings(buildings), problems)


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
