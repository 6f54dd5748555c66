"""The result of assessing a survey."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import polars as pl

from sismaula.assessment.options import Options
from sismaula.assessment.parts import Held, Kind, Spilled
from sismaula.assessment.reasons import add_summaries
from sismaula.assessment.result_columns import APPROXIMATE, DECISION, REMARKS, RISK, SITE
from sismaula.assessment.schools import PLACE_COLUMNS, SCHOOL_COLUMNS, roll_up, totals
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
_KEPT_AS: dict[TableName, Kind] = {"buildings": "buildings", "walls": "piers", "storeys": "storeys"}
#: Each table's result columns. Those given as fields are rounded.
_FIRST: dict[TableName, tuple[str | Field, ...]] = {
    "buildings": (
        "id",
        *DECISION,
        *_ALWAYS,
        *(field.name for field in (*RISK, *APPROXIMATE)),
        *SITE,
        *(field for method in METHODS.values() for field in method.columns),
        *REMARKS,
    ),
    "walls": ("building_id", "wall_id", *(f for m in METHODS.values() for f in m.pier_outputs)),
    "storeys": (
        "building_id",
        "storey",
        "direction",
        *(f for m in METHODS.values() for f in m.storey_outputs),
    ),
}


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
    kept: Held | Spilled
    problems: pl.DataFrame

    def __repr__(self) -> str:
        return f"<Assessment of {self.inputs.buildings.height} buildings, {self.problems.height} problems>"

    @property
    def has_errors(self) -> bool:
        """Whether any cell was invalid."""
        return count_errors(self.problems) > 0

    @cached_property
    def results(self) -> Tables:
        return self.kept.whole()

    def only(self, rows: pl.Series) -> Assessment:
        """With only these of `results`' buildings, which keep their ranks."""
        return replace(self, kept=Held(self.results.with_buildings(self.results.buildings.filter(rows))))

    @cached_property
    def tables(self) -> Tables:
        """`results` with the buildings in rank order and every method's summary. It is a large copy."""
        return self.results.with_buildings(add_summaries(self.results.buildings.sort("rank"), self.lang))

    @cached_property
    def buildings(self) -> pl.DataFrame:
        """Every input row, in rank order."""
        return pl.concat(self.pieces("buildings"))

    @cached_property
    def schools(self) -> pl.DataFrame:
        """One row per school, which takes the priority of its worst block."""
        by_deaths = self.options.by_risk and self.options.policy["priority"]["order"] == "deaths"
        return roll_up(self.kept.columns(SCHOOL_COLUMNS).sort("rank"), self.lang, by_deaths=by_deaths)

    @cached_property
    def municipalities(self) -> pl.DataFrame:
        """Totals by municipality or district, most risk first."""
        return totals(self._placed, ("country", "department", "admin_code", "municipality"))

    @cached_property
    def departments(self) -> pl.DataFrame:
        """Totals by department, most risk first."""
        return totals(self._placed, ("country", "department"))

    @cached_property
    def _placed(self) -> pl.DataFrame:
        return officially_named(self.kept.columns(PLACE_COLUMNS).sort("rank"))

    @cached_property
    def walls(self) -> pl.DataFrame:
        """One row per pier."""
        return pl.concat(self.pieces("walls"))

    @cached_property
    def storeys(self) -> pl.DataFrame:
        """One row per storey and direction."""
        return pl.concat(self.pieces("storeys"))

    def pieces(self, table: TableName) -> Iterator[pl.DataFrame]:
        """`buildings`, `walls` or `storeys` in pieces, so that a very large one is never whole in memory."""
        if table in vars(self):
            return iter([vars(self)[table]])
        return self.kept.pieces(_KEPT_AS[table], lambda frame: self._public(frame, table, _FIRST[table]))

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
        inputs = (
            name for name in inputs if getattr(self.inputs, table)[name].count()
        )  # A template has many blank columns.
        public = frame.select(*columns.values(), *(name for name in inputs if name not in columns))
        source: pl.DataFrame = getattr(self.survey, table)
        return public.hstack(
            [
                source[name].gather(frame["_source"]).alias(free_name(name, public.columns, given))
                for name in given
                if name not in declared
            ]
        )
