"""The tables of a plan, as users get them."""

from __future__ import annotations

import polars as pl

from sismaula.i18n import Lang
from sismaula.plan import knapsack
from sismaula.plan.actions import WORK
from sismaula.plan.knapsack import Knapsack
from sismaula.plan.notes import LIVES_NOTE
from sismaula.plan.options import ABOUT, DOUBTS, URGENT, WORTH

WORKING = (
    "model", "p_heavy_before", "p_heavy_after", "lives_saved", "cost_per_life", "risk_ratio_before",
    "risk_ratio_after", WORK.name, "provisional", "floor_area_m2", "area_estimated", "occupants_estimated",
)  # fmt: skip


def _rounded(table: pl.DataFrame) -> pl.DataFrame:
    return table.with_columns(
        pl.col("^(benefit|p_heavy_.*)$").round(6),
        pl.col("^(cost_per_life|risk_ratio_.*)$").round_sig_figs(4),
        pl.col("lives_saved").round_sig_figs(6),
    )


def public(options: pl.DataFrame, *more: str | pl.Expr) -> pl.DataFrame:
    return _rounded(options.select("building_id", "action", "cost", "benefit", "rank", *more))


def curve_table(problem: Knapsack, useful: pl.DataFrame, lang: Lang) -> pl.DataFrame:
    figures = useful.select("benefit", "lives_saved")
    spending, *gains = knapsack.frontier(problem, *figures.fill_null(0).to_numpy().T)
    known = (
        pl.Series(
            column.name, values if column.count() or useful.is_empty() else [None] * len(values), pl.Float64
        )
        for column, values in zip(figures, gains, strict=True)
    )
    curve = pl.DataFrame([pl.Series("spending", spending.round(2)), *known])
    noted = pl.when(pl.col("lives_saved").is_not_null()).then(pl.lit(LIVES_NOTE(lang)))
    return _rounded(curve).with_columns(notes=noted)


def unfunded_table(
    buildings: pl.DataFrame, options: pl.DataFrame, funded: pl.DataFrame, budget: float, low_under: float
) -> pl.DataFrame:
    """A building with no option and a risk ratio under `low_under` was passed over for that reason."""
    cost, cheapest = pl.col("cost"), pl.col("cheapest_cost")
    by_building = options.group_by("rank").agg(
        pl.col("_useful", "area_estimated").any(),
        cheapest_cost=pl.coalesce(cost.filter("_useful").min(), cost.min()),
        _token=(~pl.col("_remedy") & (WORTH.fill_null(1) > 0)).any(),
        _unknown=WORTH.is_null().any(),
    )
    priority = pl.col("priority")
    low = (priority == "low") | ((priority == "unknown") & (pl.col("risk_ratio") < low_under))
    reason = (
        pl.when(cheapest.is_null(), low, low_under > 0)
        .then(pl.lit("low_risk"))
        .when(cheapest.is_null())
        .then(pl.lit("no_action"))
        .when("_useful", URGENT | (cheapest > budget))
        .then(pl.lit("over_budget"))
        .when("_useful")
        .then(pl.lit("not_chosen"))
        .when(URGENT, "_token")
        .then(pl.lit("no_remedy"))
        .when("_unknown", ~URGENT)
        .then(pl.lit("benefit_unknown"))
        .otherwise(pl.lit("no_benefit"))
    )
    return (
        buildings.select("rank", *ABOUT, *DOUBTS, "risk_ratio", building_id="id")
        .sort("rank")
        .filter(~pl.col("rank").is_in(funded["rank"].implode()))
        .join(by_building, on="rank", how="left", maintain_order="left")
        .select(
            "building_id",
            reason.alias("reason"),
            cheapest,
            "rank",
            *ABOUT,
            "risk_ratio",
            "area_estimated",
            *DOUBTS,
        )
    )
