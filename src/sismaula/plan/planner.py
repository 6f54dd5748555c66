"""From an assessment, the actions on offer and a budget to a plan."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
import polars as pl

from sismaula.assessment.result import Assessment
from sismaula.errors import InputError
from sismaula.i18n import Text
from sismaula.plan import knapsack, solver
from sismaula.plan.actions import Actions, offered
from sismaula.plan.benefits import add_benefits
from sismaula.plan.knapsack import Floor, Knapsack
from sismaula.plan.result import Plan
from sismaula.plan.shares import Share, Shares, resolve
from sismaula.survey.problems import gather

NO_OPTIONS = Text(
    "No action in {file} applies to any building. Check its building_id and structural_system, and that "
    "buildings priced by the square metre have a total floor area.",
    "Ninguna acción de {file} aplica a algún edificio. Revise building_id y structural_system, y que los "
    "edificios con precio por metro cuadrado tengan área total construida.",
)
UNKNOWN_BENEFIT = Text(
    "Its benefit is unknown for buildings such as this one, which are funded only if urgent. Give their "
    "occupants, place and structural system, or a benefit.",
    "Se desconoce su beneficio para edificios como este, que solo se financian si son urgentes. Indique sus "
    "ocupantes, lugar y sistema estructural, o un beneficio.",
)
NO_EFFECT = Text(
    "No damage model shows a benefit from this change in any building. Describe it with other fields, or "
    "give a benefit.",
    "Ningún modelo de daño muestra beneficio por este cambio en ningún edificio. Descríbalo con otros campos "
    "o indique un beneficio.",
)
SHARE_TOO_LARGE = Text(
    "No plan can meet the minimum share for {name}: it asks for {owed}, and all their useful actions "
    "together cost {most}. Lower that share.",
    "Ningún plan cumple la cuota mínima de {name}: pide {owed} y todas sus acciones útiles juntas cuestan "
    "{most}. Baje esa cuota.",
)
SHARES_IN_CONFLICT = Text(
    "No plan can meet the minimum share for {names} with whole actions, within the budget{urgent}. Lower "
    "the share or change the budget.",
    "Ningún plan cumple la cuota mínima de {names} con acciones completas, dentro del presupuesto{urgent}. "
    "Baje la cuota o cambie el presupuesto.",
)
AFTER_URGENT = Text(" and after the urgent buildings", " y después de los edificios urgentes")
OUT_OF_TIME = Text(
    "No plan was found within {seconds} s. Raise --time-limit or lower the minimum shares.",
    "No se halló ningún plan en {seconds} s. Aumente --time-limit o baje las cuotas mínimas.",
)
_ABOUT = ("priority", "name", "school_id", "school_name", "admin_code", "municipality", "occupants")
_WORKING = ("model", "p_heavy_before", "p_heavy_after")


def choose_plan(
    assessment: Assessment, actions: Actions, budget: float, shares: Shares, time_limit_s: float
) -> Plan:
    """Fund the urgent buildings first, then get the most benefit from what is left."""
    buildings, lang = assessment.results.buildings, assessment.lang
    options, problems = offered(buildings, actions, lang)
    if options.is_empty():
        raise InputError(NO_OPTIONS, file=actions.file.name)
    options = add_benefits(options, assessment.inputs, actions, assessment.options.settings).join(
        buildings.select("_building", "area_type", *_ABOUT), on="_building", maintain_order="left"
    )
    urgent, benefit = pl.col("priority") == "urgent", pl.col("benefit")
    useless = options.filter(pl.col("_change").is_not_null(), benefit.max().over("_row") <= 0)
    problems += [
        actions.report(
            options.filter(benefit.is_null()), "warning", "change", UNKNOWN_BENEFIT, lang, "building_id"
        ),
        actions.report(useless, "warning", "change", NO_EFFECT, lang, "action"),
    ]
    # The models do not see existing damage, so its repair may show no benefit. Harm is never funded.
    useful = options.filter((benefit > 0) | (urgent & (benefit.fill_null(0) == 0)))
    problem = Knapsack(
        building=useful["rank"].rle_id().to_numpy().astype(np.intp),
        cost=useful["cost"].to_numpy(),
        benefit=useful["benefit"].fill_null(0).to_numpy(),
        urgent=useful.unique("rank", maintain_order=True).select(urgent).to_series().to_numpy(),
    )
    owed = resolve(shares, buildings, useful)
    floors = [Floor(useful.select(s.members).to_series().to_numpy(), s.share * budget) for s in owed]
    solution = _solve(problem, budget, floors, owed, time_limit_s)
    funded = useful.filter(solution.chosen)
    given = (float(problem.cost[solution.chosen & floor.members].sum()) / budget for floor in floors)
    spending, gained = knapsack.frontier(problem)
    marked = options.join(
        funded.select("rank", "action", funded=True), on=["rank", "action"], how="left", maintain_order="left"
    )
    return Plan(
        assessment=assessment,
        budget=budget,
        funded=_public(funded, *_ABOUT, *_WORKING),
        unfunded=_unfunded(buildings, options, funded, budget),
        options=_public(marked, pl.col("funded").fill_null(False), *_WORKING),
        curve=pl.DataFrame({"spending": spending.round(2), "benefit": gained.round(6)}),
        by_rank=_public(useful.filter(knapsack.down_the_list(problem, budget))),
        shares=tuple((s.name, s.share, share) for s, share in zip(owed, given, strict=True)),
        gap=solution.gap,
        timed_out=solution.timed_out,
        problems=gather([assessment.problems, actions.problems, *problems]),
    )


def _public(options: pl.DataFrame, *more: str | pl.Expr) -> pl.DataFrame:
    shown = options.select("building_id", "action", "cost", "benefit", "rank", *more)
    return shown.with_columns(pl.col("^(benefit|p_heavy_.*)$").round(6))


def _solve(
    problem: Knapsack, budget: float, floors: Sequence[Floor], owed: Sequence[Share], time_limit_s: float
) -> solver.Solution:
    dearest = problem.best_of_each(problem.cost)
    for floor, share in zip(floors, owed, strict=True):
        most = problem.cost[dearest][floor.members[dearest]].sum()
        if most < floor.amount:
            raise InputError(SHARE_TOO_LARGE, name=share.name, owed=f"{floor.amount:.0f}", most=f"{most:.0f}")
    try:
        solution = solver.solve(problem, budget, floors, time_limit_s)
    except solver.OutOfTimeError:
        raise InputError(OUT_OF_TIME, seconds=f"{time_limit_s:g}") from None
    if solution is None:
        names = Text.join(
            (owed[i].name for i in solver.conflict(problem, budget, floors, time_limit_s)), " + "
        )
        raise InputError(SHARES_IN_CONFLICT, names=names, urgent=AFTER_URGENT if problem.urgent.any() else "")
    return solution


def _unfunded(
    buildings: pl.DataFrame, options: pl.DataFrame, funded: pl.DataFrame, budget: float
) -> pl.DataFrame:
    benefit, cheapest = pl.col("benefit"), pl.col("cheapest_cost")
    by_building = options.group_by("rank").agg(
        cheapest_cost=pl.col("cost").min(), _best=benefit.max(), _unknown=benefit.is_null().any()
    )
    reason = (
        pl.when(cheapest.is_null())
        .then(pl.lit("no_action"))
        .when(pl.col("_best") < 0, ~pl.col("_unknown"))
        .then(pl.lit("no_benefit"))
        .when((pl.col("priority") == "urgent") | (cheapest > budget))
        .then(pl.lit("over_budget"))
        .when(pl.col("_best") > 0)
        .then(pl.lit("not_chosen"))
        .when("_unknown")
        .then(pl.lit("benefit_unknown"))
        .otherwise(pl.lit("no_benefit"))
    )
    return (
        buildings.select("rank", *_ABOUT, building_id="id")
        .sort("rank")
        .filter(~pl.col("rank").is_in(funded["rank"].implode()))
        .join(by_building, on="rank", how="left", maintain_order="left")
        .select("building_id", reason.alias("reason"), cheapest, "rank", *_ABOUT)
    )
