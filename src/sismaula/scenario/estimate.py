"""One earthquake over a survey: each building's shaking and damage, totals and an inspection order."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
import polars as pl

from sismaula.assessment.engine import prepare
from sismaula.assessment.options import Options
from sismaula.assessment.reasons import conflicts
from sismaula.hazard.shaking import Shaking
from sismaula.hazard.shaking_source import Source, input_column, sample
from sismaula.i18n import Lang, Text
from sismaula.risk.damage import PROBABILITIES, Assignment, DamageOptions
from sismaula.risk.damage_notes import OUT_OF_RANGE, Note, in_words
from sismaula.risk.stock import Stock
from sismaula.scenario.result_columns import RESULT_FIELDS, STATUS
from sismaula.scenario.totals import DAMAGING_MMI, SEVERELY_DAMAGED, inspection_order, totals
from sismaula.simulation.fuzzy import FuzzyIndex
from sismaula.survey.catalog import BUILDING_FIELDS
from sismaula.survey.columns import dtype, joined, spelled
from sismaula.survey.model import InputFile, Survey
from sismaula.survey.names import free_name
from sismaula.survey.problems import count_errors, gather, problem

DECIMALS, PROBABILITY_DECIMALS = 6, 8
_IDENTITY = (
    "name",
    "school_id",
    "school_name",
    "department",
    "municipality",
    "latitude",
    "longitude",
    "occupants",
)
_RESULTS = (
    "rank", "status", "pga_g", "mmi", "model", "curve", *PROBABILITIES, "p_heavy", "mean_damage_percent",
    "p_wall_failure", "fuzzy_index", "occupants_heavy_damage", "injured", "deaths", "loss", "out_of_range",
)  # fmt: skip
_UNMATCHED = Text(
    "Buildings with no function in the fragility file: {count}. Write a function's id, such as {example}, in "
    "their taxonomy column.",
    "Edificios sin función en el archivo de fragilidad: {count}. Escriba en su columna taxonomy el id de una "
    "función, como {example}.",
)


@dataclass(frozen=True, repr=False)
class Scenario:
    """A scenario's results.

    `buildings`, `schools`, `totals`, `problems` and `has_errors` are the public interface. The other
    attributes serve the reports and may change.

    Attributes:
        files, asked: every file and option that it came from, for ``run.json``.
        shaking, assignment: in the order of the input.
        ranked: the identity and results of each building, in inspection order. ``_building`` is its position
            in the input, and ``_group`` its value of the column `by`.
    """

    survey: Survey
    options: Options
    source: Source
    lang: Lang
    shaking: Shaking
    assignment: Assignment
    ranked: pl.DataFrame
    by: str
    problems: pl.DataFrame
    files: tuple[InputFile, ...] = ()
    asked: Mapping[str, object] = field(default_factory=dict)

    def __repr__(self) -> str:
        return f"<Scenario of {self.ranked.height} buildings, {self.problems.height} problems>"

    @property
    def has_errors(self) -> bool:
        return count_errors(self.problems) > 0

    @cached_property
    def buildings(self) -> pl.DataFrame:
        """Every input row with its results, then the input's other columns, save the private ones."""
        table = _rounded(self.ranked.select("id", *_RESULTS, *_IDENTITY, "approximate_location", "notes"))
        given = self.survey.given["buildings"]
        inputs: dict[str, pl.Series] = {}
        for name in given:
            declared = BUILDING_FIELDS.get(name)
            if not (declared and (declared.private or name in table.columns)):
                inputs[free_name(name, {*table.columns, *inputs}, given)] = self.survey.buildings[name]
        return table.hstack(pl.DataFrame(inputs)[self.ranked["_building"]]) if inputs else table

    @cached_property
    def schools(self) -> pl.DataFrame:
        """A building with no ``school_id`` is a school under its own id."""
        alone = pl.col("school_id").is_null()
        keyed = self.ranked.with_columns(
            pl.coalesce("school_id", "id"),
            pl.coalesce("school_name", pl.when(alone).then("name")),
            _alone=pl.when(alone).then("rank"),
        )
        return _rounded(totals(keyed, ["school_id", "_alone"], _IDENTITY[2:-1]).drop("_alone"))

    @cached_property
    def totals(self) -> pl.DataFrame:
        """By the column `by`. Municipalities of the same name are kept apart by their department."""
        keys = ["department", "_group"] if self.by == "municipality" else ["_group"]
        groups = _rounded(totals(self.ranked, keys))
        return groups.rename({"_group": free_name(self.by, set(groups.columns))})

    @cached_property
    def overall(self) -> dict[str, float | None]:
        return _rounded(totals(self.ranked, [])).drop("rank").row(0, named=True)


def estimate(
    survey: Survey,
    source: Source,
    damage: DamageOptions | None = None,
    options: Options | None = None,
    *,
    by: str = "municipality",
    lang: Lang = "en",
    problems: Iterable[pl.DataFrame] = (),
) -> Scenario:
    """`problems` are those found in the other files that were read."""
    options, damage = options or Options(), damage or DamageOptions()
    stock = Stock(prepare(survey, options), options.settings)
    sited = stock.tables.buildings
    group, sampled = input_column(by, survey, sited), sample(source, survey, sited, lang)
    assignment, shaking = Assignment(stock, damage), sampled.shaking
    index = damage.simulation.index if damage.simulation else FuzzyIndex()
    fuzzy = stock.fuzzy_index(index) if stock.has_classes else np.full(len(stock), np.nan)
    measures = {"pga_g": shaking.pga_g, "mmi": shaking.mmi}
    unserved = pl.when(pl.col("model").is_null()).then(pl.lit("no_model")).otherwise(pl.lit("estimated"))
    first = pl.col("_severe") & (pl.col("mmi") >= DAMAGING_MMI).fill_null(False)
    results = (
        sited.select(
            "id", *_IDENTITY, "approximate_location", "open_conflicts", "_building", _severe=SEVERELY_DAMAGED
        )
        .hstack(assignment.damage(shaking))
        .with_columns(
            *(
                pl.Series(n, np.where(shaking.known, v, np.nan), nan_to_null=True)
                for n, v in measures.items()
            ),
            fuzzy_index=pl.Series(fuzzy, nan_to_null=True),
            status=pl.coalesce(sampled.gap, unserved).cast(dtype(STATUS)),
            out_of_range=pl.when(pl.Series(shaking.known)).then(pl.col("_notes") & int(OUT_OF_RANGE) > 0),
            _group=group,
        )
        .with_columns(_inspect_first=first)
        .with_columns(pl.col("_notes") | pl.col("_inspect_first").cast(pl.Int64) * int(Note.INSPECT_FIRST))
    )
    ranked = results[inspection_order(results, damage.beta)]
    ranked = ranked.with_columns(
        rank=pl.int_range(1, pl.len() + 1),
        notes=joined(
            [conflicts(lang), pl.lit(spelled(ranked["_notes"], lambda notes: in_words(notes, lang)))]
        ),
    )
    found = gather([survey.problems, *problems, *sampled.problems, *_unmatched(ranked, damage, lang)])
    return Scenario(survey, options, source, lang, shaking, assignment, ranked, group.name, found)


def _unmatched(ranked: pl.DataFrame, damage: DamageOptions, lang: Lang) -> Iterable[pl.DataFrame]:
    count = ranked.filter(pl.col("_notes") & int(Note.NO_FUNCTION) > 0).height
    if count and damage.fragility:
        text = _UNMATCHED(lang, count=count, example=next(iter(damage.fragility)))
        yield problem("warning", "buildings", text, column="taxonomy")


def _rounded(frame: pl.DataFrame) -> pl.DataFrame:
    numbers = (name for name, kind in frame.schema.items() if name in RESULT_FIELDS and kind == pl.Float64)
    return frame.with_columns(
        pl.col(name).round(PROBABILITY_DECIMALS if name.removeprefix("max_").startswith("p_") else DECIMALS)
        for name in numbers
    )
