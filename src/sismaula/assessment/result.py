"""The result of assessing a survey."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

import polars as pl

from sismaula.assessment.options import Options
from sismaula.assessment.reasons import add_summaries
from sismaula.assessment.result_columns import APPROXIMATE, DECISION, REMARKS, RISK, SITE
from sismaula.assessment.schools import COLUMNS, roll_up, totals
from sismaula.hazard.places import officially_named
from sismaula.i18n import Lang
from sismaula.methods.base import Case, Tables
from sismaula.methods.registry import METHODS
from sismaula.survey.catalog import FIELDS
from sismaula.survey.field import Field, TableName
from sismaula.survey.model import Survey
from sismaula.survey.names import free_name
from sismaula.survey.problems import count_errors

DECIMALS = 6
_ALWAYS = (
    "name", "school_id", "school_name", "country", "admin_code", "department", "municipality",
    "latitude", "longitude", "occupants", "structural_system",
)  # fmt: skip


@dataclass(frozen=True, repr=False)
class Assessment:
    """Ranked buildings and schools, with the tables behind them, as Polars data frames.

    `buildings`, `schools`, `municipalities`, `departments`, `walls`, `storeys`, `problems` and `has_errors`
    are the public interface. The other attributes serve the reports and may change: `inputs` are the checked
    tables with the site added, and `results` those with the intermediate columns, in the input's order.
    """

    survey: Survey
    options: Options
    lang: Lang
    inputs: Tables
    results: Tables
    problems: pl.DataFrame

    def __repr__(self) -> str:
        return f"<Assessment of {self.results.buildings.height} buildings, {self.problems.height} problems>"

    @property
    def has_errors(self) -> bool:
        """Whether any cell was invalid."""
        return count_errors(self.problems) > 0

    @cached_property
    def tables(self) -> Tables:
        """`results` with the buildings in rank order and every method's summary. It is a large copy."""
        return self.results.with_buildings(add_summaries(self.results.buildings.sort("rank"), self.lang))

    @cached_property
    def buildings(self) -> pl.DataFrame:
        """Every input row, in rank order."""
        method_columns = (field for method in METHODS.values() for field in method.columns)
        fields = (*SITE, *method_columns, *REMARKS)
        first: tuple[str | Field, ...] = (
            "id",
            *DECISION,
            *_ALWAYS,
            *(f.name for f in (*RISK, *APPROXIMATE)),
            *fields,
        )
        return self._public(self.results.buildings, "buildings", first).sort("rank")

    @cached_property
    def schools(self) -> pl.DataFrame:
        """One row per school, which takes the priority of its worst block."""
        by_deaths = self.options.by_risk and self.options.policy["priority"]["order"] == "deaths"
        return roll_up(self._ranked, self.lang, by_deaths=by_deaths)

    @cached_property
    def municipalities(self) -> pl.DataFrame:
        """Totals by municipality or district, most risk first."""
        return totals(officially_named(self._ranked), ("country", "department", "admin_code", "municipality"))

    @cached_property
    def departments(self) -> pl.DataFrame:
        """Totals by department, most risk first."""
        return totals(officially_named(self._ranked), ("country", "department"))

    @property
    def _ranked(self) -> pl.DataFrame:
        return self.results.buildings.select(COLUMNS).sort("rank")

    @cached_property
    def walls(self) -> pl.DataFrame:
        """One row per pier."""
        fields = (field for method in METHODS.values() for field in method.pier_outputs)
        return self._public(self.results.piers, "walls", ("building_id", "wall_id", *fields))

    @cached_property
    def storeys(self) -> pl.DataFrame:
        """One row per storey and direction."""
        fields = (field for method in METHODS.values() for field in method.storey_outputs)
        return self._public(self.results.storeys, "storeys", ("building_id", "storey", "direction", *fields))

    def case(self, rank: int) -> Case:
        """The building of this rank with all its intermediate values, to show the working."""
        building = self.tables.buildings.row(rank - 1, named=True)
        own = pl.col("_building") == building["_building"]
        return Case(
            building, self.tables.piers.filter(own).to_dicts(), self.tables.storeys.filter(own).to_dicts()
        )

    def _public(self, frame: pl.DataFrame, table: TableName, first: Iterable[str | Field]) -> pl.DataFrame:
        """The columns in `first`, then the rest of the input. Private fields never leave the survey."""
        columns = {}
        for column in first:
            name = column if isinstance(column, str) else column.name
            rounds = (
                isinstance(column, Field) and column.kind == "number" and not name.endswith("probability")
            )
            columns[name] = pl.col(name).round(DECIMALS) if rounds else pl.col(name)
        declared = FIELDS[table]
        given = self.survey.given[table]
        inputs = (name for name in given if name in declared and not declared[name].private)
        inputs = (name for name in inputs if frame[name].count())  # A template has many blank columns.
        public = frame.select(*columns.values(), *(name for name in inputs if name not in columns))
        source: pl.DataFrame = getattr(self.survey, table)
        return public.hstack(
            [
                source[name].gather(frame["_source"]).alias(free_name(name, public.columns, given))
                for name in given
                if name not in declared
            ]
        )
