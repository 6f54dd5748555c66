"""A finished plan and the columns of its tables."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass, field

import polars as pl

from sismaula.assessment.result import Assessment
from sismaula.i18n import Text
from sismaula.survey.columns import known_sum
from sismaula.survey.field import Field, choice
from sismaula.survey.model import InputFile
from sismaula.survey.problems import count_errors

#: What a plan can maximise, and the column that holds it.
OBJECTIVES = {"occupants": "benefit", "lives": "lives_saved"}
UNFUNDED_BECAUSE = Field(
    "reason",
    "choice",
    Text("Why it is not funded", "Por qué no se financia"),
    choices=(
        choice("no_action", "No action is offered for it", "No se le ofrece ninguna acción"),
        choice("low_risk", "Its risk is low", "Su riesgo es bajo"),
        choice(
            "no_remedy",
            "No action on offer deals with its danger",
            "Ninguna acción ofrecida resuelve su peligro",
        ),
        choice("over_budget", "The budget does not reach", "El presupuesto no alcanza"),
        choice("benefit_unknown", "Its benefit is unknown", "Se desconoce su beneficio"),
        choice("no_benefit", "Its actions show no benefit", "Sus acciones no muestran beneficio"),
        choice(
            "not_chosen",
            "The money does as much or more elsewhere",
            "El dinero rinde igual o más en otros edificios",
        ),
    ),
)


@dataclass(frozen=True, repr=False)
class Plan:
    """Tables are in rank order.

    `funded`, `unfunded`, `options`, `curve`, `problems`, `has_errors`, `budget`, `objective`, `spent`,
    `benefit`, `lives_saved`, `cost_per_life` and `gap` are the public interface. The other attributes serve
    the reports and may change.

    Attributes:
        files, asked: every file and option that it came from, for ``run.json``.
        prices: per m², of the built-in works offered to every building.
        funded: one row per funded action. `unfunded` has every other building, with the reason.
        options: every action offered to every building, with its cost, its benefit and ``funded``.
        curve: ``spending``, ``benefit`` and ``lives_saved`` of the best plans at other budgets.
        unverified: the ids of urgent buildings whose action may not deal with their danger.
        by_rank: the options funded by simply going down the ranked list.
        shares: for each group owed a share, its name, the share owed and the share given.
        gap: how much more of the objective any plan could have, at most, as a share of this one's.
    """

    assessment: Assessment
    budget: float
    objective: str
    funded: pl.DataFrame
    unfunded: pl.DataFrame
    options: pl.DataFrame
    curve: pl.DataFrame
    by_rank: pl.DataFrame
    unverified: pl.Series
    shares: tuple[tuple[Text, float, float], ...]
    gap: float
    timed_out: bool
    problems: pl.DataFrame
    files: tuple[InputFile, ...] = ()
    prices: Mapping[str, float] = field(default_factory=dict)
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
    def lives_saved(self) -> float | None:
        """In `HORIZON_YEARS`, and uncertain by about tenfold. None if no funded action's effect is known."""
        lives = self.funded["lives_saved"]
        return float(lives.sum()) if lives.count() or lives.is_empty() else None

    @property
    def cost_per_life(self) -> float | None:
        """Of the actions whose effect is known, and as uncertain as `lives_saved`."""
        lives = self.lives_saved
        return math.fsum(self.funded.drop_nulls("lives_saved")["cost"]) / lives if lives else None

    @property
    def benefit_by_rank(self) -> float:
        return float(self.by_rank["benefit"].sum())

    @property
    def against_rank(self) -> tuple[float, float]:
        """How much of the objective this plan gives, and how much going down the ranked list."""
        column = OBJECTIVES[self.objective]
        return float(self.funded[column].sum()), float(self.by_rank[column].sum())

    @property
    def urgent_unfunded(self) -> pl.DataFrame:
        return self.unfunded.filter(priority="urgent")

    @property
    def in_occupants(self) -> bool:
        """Whether every benefit was computed, and so counts occupants. Given ones are in the user's unit."""
        return self.options.filter(pl.col("benefit").is_not_null(), pl.col("model").is_null()).is_empty()

    def totals(self, *by: str) -> pl.DataFrame:
        """The funded actions added up, dearest group first. A sum of nothing known stays unknown."""
        lives = pl.col("lives_saved")
        return (
            self.funded.group_by(by)
            .agg(
                pl.len().alias("buildings"),
                pl.col("cost").sum(),
                known_sum("benefit"),
                known_sum(lives),
                cost_per_life=pl.when(lives.sum() > 0)
                .then(pl.col("cost").filter(lives.is_not_null()).sum() / lives.sum())
                .round_sig_figs(4),
            )
            .sort("cost", *by, descending=True)
        )
