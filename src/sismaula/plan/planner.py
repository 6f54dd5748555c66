"""From an assessment, the actions on offer and a budget to a plan."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
import polars as pl

from sismaula.assessment.result import Assessment
from sismaula.errors import InputError
from sismaula.i18n import Lang, Text
from sismaula.plan import knapsack, solver
from sismaula.plan.actions import WORK, Actions, offered
from sismaula.plan.benefits import add_benefits
from sismaula.plan.knapsack import Floor, Knapsack
from sismaula.plan.notes import LIVES_NOTE, option_notes
from sismaula.plan.result import OBJECTIVES, Plan
from sismaula.plan.shares import Share, Shares, resolve
from sismaula.plan.sizes import add_sizes
from sismaula.plan.works import PAST_REPAIR
from sismaula.progress import Progress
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
NO_LIVES = Text(
    "A benefit in your own unit says nothing of lives, so the action is funded only in urgent buildings. "
    "Give its change instead, or use --objective occupants.",
    "Un beneficio en su propia unidad no dice cuántas vidas salva, así que la acción solo se financia en "
    "edificios urgentes. Indique su cambio, o use --objective occupants.",
)
NO_EFFECT = Text(
    "The risk scale shows no benefit from this change in any building. Describe it with other fields, or "
    "give a benefit.",
    "La escala de riesgo no muestra beneficio por este cambio en ningún edificio. Descríbalo con otros "
    "campos o indique un beneficio.",
)
TOKEN = Text(
    "Not funded in urgent buildings such as this one, because it leaves their danger as it is. If it repairs "
    "the damage, say so in the change, as in wall_damage=none.",
    "No se financia en edificios urgentes como este, porque no resuelve su peligro. Si repara el daño, "
    "indíquelo en el cambio, como en wall_damage=none.",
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
_DOUBTS = ("approximate_location", "open_conflicts")
_WORKING = (
    "model", "p_heavy_before", "p_heavy_after", "lives_saved", "cost_per_life", "risk_ratio_before",
    "risk_ratio_after", WORK.name, "provisional", "floor_area_m2", "area_estimated", "occupants_estimated",
)  # fmt: skip
_URGENT, _WORTH = pl.col("priority") == "urgent", pl.col("_worth")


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
    options, problems = _options(buildings, assessment, actions, objective)
    progress(0.4)
    useful = options.filter("_useful")
    problem = Knapsack(
        building=useful["rank"].rle_id().to_numpy().astype(np.intp),
        cost=useful["cost"].to_numpy(),
        benefit=useful["_worth"].fill_null(0).to_numpy(),
        urgent=useful.unique("rank", maintain_order=True).select(_URGENT).to_series().to_numpy(),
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
        funded=_public(funded, *_ABOUT, *_WORKING, *_DOUBTS, "notes"),
        unfunded=_unfunded(buildings, options, funded, budget, low_under),
        options=_public(marked, pl.col("funded").fill_null(False), *_WORKING, "notes"),
        curve=_curve(problem, useful, lang),
        by_rank=_public(useful.filter(knapsack.down_the_list(problem, budget)), "lives_saved"),
        unverified=funded.filter(_URGENT, pl.col("_remedy").is_null())["building_id"],
        shares=tuple((s.name, s.share, share) for s, share in zip(owed, given, strict=True)),
        gap=solution.gap,
        timed_out=solution.timed_out,
        problems=gather([assessment.problems, actions.problems, *problems]),
    )


def _options(
    buildings: pl.DataFrame, assessment: Assessment, actions: Actions, objective: str
) -> tuple[pl.DataFrame, list[pl.DataFrame]]:
    """Every option in rank order, with its ``_worth`` for the objective and whether it is ``_useful``."""
    lang, lives = assessment.lang, pl.col("lives_saved")
    offers, problems = offered(buildings, actions, lang)
    if offers.is_empty():
        raise InputError(NO_OPTIONS, file=actions.file.name if actions.file else "")
    noted = ("area_type", "floor_area_m2", "geologic_hazard", "inspection_ground", "rural_roof_support")
    about = buildings.select("_building", "rank", *_ABOUT, *_DOUBTS, *noted, building_id="id")
    harmless = (_WORTH.fill_null(0) >= 0) & (lives.fill_null(0) >= 0)
    options = (
        add_benefits(offers, buildings, assessment, actions)
        .join(about, on="_building")
        .sort("rank", "action")
        .with_columns(
            _worth=OBJECTIVES[objective], cost_per_life=pl.when(lives > 0).then(pl.col("cost") / lives)
        )
        .with_columns(
            _useful=harmless
            & pl.when(_URGENT).then(pl.col("_remedy").fill_null(True)).otherwise(_WORTH.fill_null(0) > 0),
            notes=option_notes(lang),
        )
    )
    changes, given = pl.col("_change").is_not_null(), pl.col("model").is_null()
    warnings = (
        (~given & _WORTH.is_null(), "change", UNKNOWN_BENEFIT, "building_id"),
        (given & _WORTH.is_null(), "benefit", NO_LIVES, "action"),
        (changes & (_WORTH.max().over("_row") <= 0), "change", NO_EFFECT, "action"),
        (changes & _URGENT & ~pl.col("_remedy") & (_WORTH > 0), "change", TOKEN, "building_id"),
    )
    if actions.file:
        problems += [
            actions.report(options.filter(where), "warning", column, text, lang, value)
            for where, column, text, value in warnings
        ]
    return options, problems


def _rounded(table: pl.DataFrame) -> pl.DataFrame:
    return table.with_columns(
        pl.col("^(benefit|p_heavy_.*)$").round(6),
        pl.col("^(cost_per_life|risk_ratio_.*)$").round_sig_figs(4),
        pl.col("lives_saved").round_sig_figs(6),
    )


def _public(options: pl.DataFrame, *more: str | pl.Expr) -> pl.DataFrame:
    return _rounded(options.select("building_id", "action", "cost", "benefit", "rank", *more))


def _curve(problem: Knapsack, useful: pl.DataFrame, lang: Lang) -> pl.DataFrame:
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


def _unfunded(
    buildings: pl.DataFrame, options: pl.DataFrame, funded: pl.DataFrame, budget: float, low_under: float
) -> pl.DataFrame:
    """A building with no option and a risk ratio under `low_under` was passed over for that reason."""
    cost, cheapest = pl.col("cost"), pl.col("cheapest_cost")
    by_building = options.group_by("rank").agg(
        pl.col("_useful", "area_estimated").any(),
        cheapest_cost=pl.coalesce(cost.filter("_useful").min(), cost.min()),
        _token=(~pl.col("_remedy") & (_WORTH.fill_null(1) > 0)).any(),
        _unknown=_WORTH.is_null().any(),
    )
    priority = pl.col("priority")
    low = (priority == "low") | ((priority == "unknown") & (pl.col("risk_ratio") < low_under))
    reason = (
        pl.when(cheapest.is_null(), low, low_under > 0)
        .then(pl.lit("low_risk"))
        .when(cheapest.is_null())
        .then(pl.lit("no_action"))
        .when("_useful", _URGENT | (cheapest > budget))
        .then(pl.lit("over_budget"))
        .when("_useful")
        .then(pl.lit("not_chosen"))
        .when(_URGENT, "_token")
        .then(pl.lit("no_remedy"))
        .when("_unknown", ~_URGENT)
        .then(pl.lit("benefit_unknown"))
        .otherwise(pl.lit("no_benefit"))
    )
    return (
        buildings.select("rank", *_ABOUT, *_DOUBTS, "risk_ratio", building_id="id")
        .sort("rank")
        .filter(~pl.col("rank").is_in(funded["rank"].implode()))
        .join(by_building, on="rank", how="left", maintain_order="left")
        .select(
            "building_id",
            reason.alias("reason"),
            cheapest,
            "rank",
            *_ABOUT,
            "risk_ratio",
            "area_estimated",
            *_DOUBTS,
        )
    )
