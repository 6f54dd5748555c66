"""A finished plan and the columns of its tables."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass, field

import polars as pl

from sismaula.assessment.result import Assessment
from sismaula.i18n import Text
from sismaula.survey.field import Field, choice
from sismaula.survey.model import InputFile
from sismaula.survey.problems import count_errors

UNFUNDED_BECAUSE = Field(
    "reason",
    "choice",
    Text("Why it is not funded", "Por qué no se financia"),
    choices=(
        choice("no_action", "No action is offered for it", "No se le ofrece ninguna acción"),
        choice("over_budget", "The budget does not reach", "El presupuesto no alcanza"),
        choice("benefit_unknown", "Its benefit is unknown", "Se desconoce su beneficio"),
        choice("no_benefit", "Its actions show no benefit", "Sus acciones no muestran beneficio"),
        choice("not_chosen", "The money does more elsewhere", "El dinero rinde más en otros edificios"),
    ),
)


@dataclass(frozen=True, repr=False)
class Plan:
    """Tables are in rank order.

    `funded`, `unfunded`, `options`, `curve`, `problems`, `has_errors`, `budget`, `spent`, `benefit` and `gap`
    are the public interface. The other attributes serve the reports and may change.

    Attributes:
        files, asked: every file and option that it came from, for ``run.json``.
        funded: one row per funded action. `unfunded` has every other building, with the reason.
        options: every action offered to every building, with its cost, its benefit and ``funded``.
        curve: ``spending`` and ``benefit`` of the best plans at other budgets, with no minimum shares.
        by_rank: the options funded by simply going down the ranked list.
        shares: for each group owed a share, its name, the share owed and the share given.
        gap: how much more benefit any plan could have, at most, as a share of this one's.
    """

    assessment: Assessment
    budget: float
    funded: pl.DataFrame
    unfunded: pl.DataFrame
    options: pl.DataFrame
    curve: pl.DataFrame
    by_rank: pl.DataFrame
    shares: tuple[tuple[Text, float, float], ...]
    gap: float
    timed_out: bool
    problems: pl.DataFrame
    files: tuple[InputFile, ...] = ()
    asked: Mapping[str, object] = field(default_factory=dict)

    def __repr__(self) -> str:
        return f"<Plan that funds {self.funded.height} buildings, {self.problems.height} problems>"

    @property
    def has_errors(self) -> bool:
        return count_errors(self.problems) > 0

    @property
    def spent(self) -> float:
        return math.fsum(self.funded["cost"])

    @property
    def benefit(self) -> float:
        return float(self.funded["benefit"].sum())

    @property
    def benefit_by_rank(self) -> float:
        return float(self.by_rank["benefit"].sum())

    @property
    def urgent_unfunded(self) -> pl.DataFrame:
        return self.unfunded.filter(priority="urgent")

    @property
    def in_occupants(self) -> bool:
        """Whether every benefit was computed, and so counts occupants. Given ones are in the user's unit."""
        return self.options.filter(pl.col("benefit").is_not_null(), pl.col("model").is_null()).is_empty()
