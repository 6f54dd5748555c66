"""From an assessment, the actions on offer and a budget to a plan."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
import polars as pl

from sismaula.assessment.result import Assessment
from sismaula.errors import InputError
from sismaula.i18n import Text
from sismaula.plan import knapsack, solver
from sismaula.plan.actions import WORK, Actions
from sismaula.plan.knapsack import Floor, Knapsack
from sismaula.plan.options import ABOUT, DOUBTS, URGENT, weigh_options
from sismaula.plan.result import Plan
from sismaula.plan.shares import Share, Shares, resolve
from sismaula.plan.sizes import add_sizes
from sismaula.plan.tables import WORKING, curve_table, public, unfunded_table
from sismaula.plan.works import PAST_REPAIR
from sismaula.progress import Progress
from sismaula.survey.problems import gather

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


def choose_plan(
    assessment: Assessment,
    actions: Actions,
    budget: float,
    objective: str,
    shares: Shares,
    time_limit_s: float,
    progress: Progress,
) -> Plan:
    """Fund the urgent buildings first, then get the most of the objective from what is left."""
    lang = assessment.lang
    buildings = add_sizes(assessment.results.buildings, assessment.options.policy).with_columns(
        _past_repair=PAST_REPAIR
    )
    options, problems = weigh_options(buildings, assessment, actions, objective)
    progress(0.4)
    useful = options.filter("_useful")
    problem = Knapsack(
        building=useful["rank"].rle_id().to_numpy().astype(np.intp),
        cost=useful["cost"].to_numpy(),
        benefit=useful["_worth"].fill_null(0).to_numpy(),
        urgent=useful.unique("rank", maintain_order=True).select(URGENT).to_series().to_numpy(),
    )
    owed = resolve(shares, buildings, useful)
    floors = [Floor(useful.select(s.members).to_series().to_numpy(), s.share * budget) for s in owed]
    rough = bool(useful["area_estimated"].any()) and not floors
    solution = _solve(problem, budget, floors, owed, time_limit_s, rough)
    progress(0.9)
    funded = useful.filter(solution.chosen)
    given = (float(problem.cost[solution.chosen & floor.members].sum()) / budget for floor in floors)
    marked = options.join(
        funded.select("rank", "action", funded=True), on=["rank", "action"], how="left", maintain_order="left"
    )
    low_under = assessment.options.policy["priority"]["medium_from"] if actions.rows[WORK.name].count() else 0
    return Plan(
        assessment=assessment,
        budget=budget,
        objective=objective,
        funded=public(funded, *ABOUT, *WORKING, *DOUBTS, "notes"),
        unfunded=unfunded_table(buildings, options, funded, budget, low_under),
        options=public(marked, pl.col("funded").fill_null(False), *WORKING, "notes"),
        curve=curve_table(problem, useful, lang),
        by_rank=public(useful.filter(knapsack.down_the_list(problem, budget)), "lives_saved"),
        unverified=funded.filter(URGENT, pl.col("_remedy").is_null())["building_id"],
        shares=tuple((s.name, s.share, share) for s, share in zip(owed, given, strict=True)),
        gap=solution.gap,
        timed_out=solution.timed_out,
        problems=gather([assessment.problems, actions.problems, *problems]),
    )


def _solve(
    problem: Knapsack,
    budget: float,
    floors: Sequence[Floor],
    owed: Sequence[Share],
    time_limit_s: float,
    rough: bool,
) -> solver.Solution:
    dearest = problem.best_of_each(problem.cost)
    for floor, share in zip(floors, owed, strict=True):
        most = problem.cost[dearest][floor.members[dearest]].sum()
        if most < floor.amount:
            raise InputError(SHARE_TOO_LARGE, name=share.name, owed=f"{floor.amount:.0f}", most=f"{most:.0f}")
    try:
        solution = (
            solver.solve_roughly(problem, budget, time_limit_s)
            if rough
            else solver.solve(problem, budget, floors, time_limit_s)
        )
    except solver.OutOfTimeError:
        raise InputError(OUT_OF_TIME, seconds=f"{time_limit_s:g}") from None
    if solution is None:
        names = Text.join(
            (owed[i].name for i in solver.conflict(problem, budget, floors, time_limit_s)), " + "
        )
        raise InputError(SHARES_IN_CONFLICT, names=names, urgent=AFTER_URGENT if problem.urgent.any() else "")
    return solution
