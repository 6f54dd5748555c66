"""The files of a budget plan: its tables, and the plan on a map."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from pathlib import Path

import numpy as np
import polars as pl

from sismaula.assessment.result_columns import PRIORITY, RANK, REASONS
from sismaula.assessment.risk_words import times
from sismaula.i18n import Lang, Text
from sismaula.plan import verdict
from sismaula.plan.actions import ACTION, BENEFIT, COST
from sismaula.plan.benefits import HORIZON_YEARS
from sismaula.plan.notes import LIVES_NOTE, without_lives_note
from sismaula.plan.report.workbook import write_workbook
from sismaula.plan.result import OBJECTIVES, UNFUNDED_BECAUSE, Plan
from sismaula.plan.verdict import money, roughly
from sismaula.plan.works import WORKS
from sismaula.survey.columns import joined, labelled, message
from sismaula.working import amount
from sismaula.writing.atlas import Atlas, Category, Section, render_atlas
from sismaula.writing.atomic_files import write_csv, write_text
from sismaula.writing.charts import Axis, Line, Mark, Points, Rule, xy_chart
from sismaula.writing.colours import PRIORITY_MARKS
from sismaula.writing.document import Block, Bullets, Figure, Heading, Paragraph, Table
from sismaula.writing.result_folder import replace_results
from sismaula.writing.run_record import write_run_record
from sismaula.writing.svg import Shape

_TABLES = ("plan.csv", "unfunded.csv", "options.csv", "budget_curve.csv", "problems.csv")
_TOTALS = ("spent", "benefit", "benefit_by_rank", "gap", "timed_out", "lives_saved", "cost_per_life")
_TITLE = Text("Budget plan", "Plan de inversión")
_BLUE = "#1f5f8b"
_CATEGORIES: tuple[tuple[str, Text, str, Shape], ...] = (
    ("urgent_unfunded", Text("Urgent, not funded", "Urgente, sin financiar"), *PRIORITY_MARKS["urgent"]),
    ("funded", Text("Funded", "Financiado"), _BLUE, "circle"),
    ("unfunded", Text("Not funded", "Sin financiar"), *PRIORITY_MARKS["unknown"]),
)
_OFFER = Text.same("{action}: {cost}.")
_LEAVES = Text(
    "Its risk goes from {before} to {after} times a new school's.",
    "Su riesgo pasa de {before} a {after} veces el de una escuela nueva.",
)
_GAINS = {
    True: Text("Occupants out of heavy damage", "Ocupantes fuera de daño grave"),
    False: BENEFIT.label,
}
_LIVES = Text("Lives saved in {years} years", "Vidas salvadas en {years} años").fill(years=HORIZON_YEARS)
_PER_LIFE = Text("Cost per life", "Costo por vida")
_PRICES = Text("Your prices per m²: {prices}.", "Sus precios por m²: {prices}.")
_OWN_COSTS = Text("Costs are those of the actions file.", "Los costos son los del archivo de acciones.")
_CURVE = Text("Benefit against budget", "Beneficio según el presupuesto")
_CURVE_NOTE = Text(
    "The line joins the best plans at other budgets, urgent buildings first and with no minimum shares.",
    "La línea une los mejores planes con otros presupuestos, con los urgentes primero y sin cuotas mínimas.",
)
_BEFORE_CONTRACTING = Text("Before contracting", "Antes de contratar")
_SPENDING = Text("Where the money goes", "En qué se invierte el dinero")
_UNITS = (
    (1e6, Text("Budget (millions)", "Presupuesto (millones)")),
    (1e3, Text("Budget (thousands)", "Presupuesto (miles)")),
    (1, Text("Budget", "Presupuesto")),
)
_ACTIONS_LISTED = 12
_MORE_ACTIONS = Text("The other actions are in plan.xlsx.", "Las demás acciones están en plan.xlsx.")


def write_plan(plan: Plan, out: Path, formats: Sequence[str] = ()) -> list[Path]:
    assessment, inputs = plan.assessment, plan.files
    tables = (plan.funded, plan.unfunded, plan.options, plan.curve, plan.problems)
    totals = {name: getattr(plan, name) for name in _TOTALS} | {
        "horizon_years": HORIZON_YEARS,
        "notes": [
            text(assessment.lang) for text in (LIVES_NOTE, *verdict.warnings(plan), *verdict.next_steps(plan))
        ],
    }

    def write(folder: Path) -> None:
        for name, table in zip(_TABLES, tables, strict=True):
            write_csv(folder / name, table)
        write_workbook(folder / "plan.xlsx", plan)
        write_text(folder / "report.html", render_atlas(_atlas(plan, assessment.lang)))
        write_run_record(
            folder,
            "plan",
            assessment.lang,
            inputs=inputs,
            assessed_with=assessment.options,
            options=plan.asked,
            summary=totals,
        )

    return replace_results(out, write, ("report.html", "plan.xlsx", *_TABLES, "run.json"), inputs)


def _in_words(values: pl.Series, spell: Callable[[float], str] = money) -> pl.Series:
    distinct = values.drop_nulls().unique()
    return values.replace_strict(distinct, [spell(v) for v in distinct], default=None, return_dtype=pl.String)


def _offers(plan: Plan, lang: Lang) -> pl.DataFrame:
    """Each option as a short ``offer``, and in ``full`` with every figure."""
    options = plan.options
    rough = (options[name].round_sig_figs(2) for name in ("lives_saved", "cost_per_life"))
    figures = {
        _GAINS[plan.in_occupants]: pl.col("benefit").round(1).cast(pl.String).fill_null("?"),
        _LIVES: pl.col("lives_saved"),
        _PER_LIFE: pl.col("cost_per_life"),
    }
    offer = joined(
        [
            message(_OFFER, lang, action=pl.col("action").str.replace_all(r"\s", " "), cost=pl.col("cost")),
            message(
                _LEAVES, lang, **{when: times(pl.col(f"risk_ratio_{when}")) for when in ("before", "after")}
            ),
        ]
    )
    stated = (
        pl.concat_str(pl.lit(f"{label(lang)}: "), value, pl.lit(".")) for label, value in figures.items()
    )
    return options.with_columns(
        _in_words(options["cost"]), *(_in_words(v, roughly) for v in rough)
    ).with_columns(
        offer=joined([offer, without_lives_note(pl.col("notes"), lang)]),
        full=joined([offer, *stated, pl.col("notes")]),
    )


def _rows(plan: Plan, lang: Lang) -> pl.DataFrame:
    offers = _offers(plan, lang)
    funded = offers.filter("funded").select("rank", "action", "offer", figure="cost")
    why = plan.unfunded.select("rank", pl.col("reason").cast(pl.Enum(UNFUNDED_BECAUSE.codes)))
    shown = (
        "id",
        "rank",
        "name",
        "school_id",
        "school_name",
        "department",
        "municipality",
        "latitude",
        "longitude",
        "approximate_location",
    )
    category = (
        pl.when(pl.col("action").is_not_null())
        .then(pl.lit("funded"))
        .when(pl.col("priority") == "urgent")
        .then(pl.lit("urgent_unfunded"))
        .otherwise(pl.lit("unfunded"))
    )
    return (
        plan.assessment.results.buildings.select(*shown, "occupants", "priority", "reasons")
        .join(funded, on="rank", how="left")
        .join(why, on="rank", how="left")
        .join(offers.group_by("rank").agg(offers=pl.col("full").str.join("\n")), on="rank", how="left")
        .with_columns(
            category=category,
            text=pl.coalesce("offer", labelled(UNFUNDED_BECAUSE, lang) + "."),
            priority=labelled(PRIORITY, lang),
        )
        .sort(pl.col("category").cast(pl.Enum([code for code, *_ in _CATEGORIES])), "rank")
        .with_columns(pl.col("rank").cast(pl.String))
    )


def _atlas(plan: Plan, lang: Lang) -> Atlas:
    facts = [(f.label(lang), f.name) for f in (PRIORITY, RANK, REASONS)]
    return Atlas(
        title=_TITLE(lang),
        lang=lang,
        rows=_rows(plan, lang),
        categories=[Category(code, label(lang), colour, shape) for code, label, colour, shape in _CATEGORIES],
        headline=f"{verdict.headline(plan)(lang)} {verdict.lives(plan)(lang)}",
        category_label=Text("Funding", "Financiación")(lang),
        notices=[warning(lang) for warning in verdict.warnings(plan)],
        filters=[(ACTION.label(lang), "action"), (PRIORITY.label(lang), "priority")],
        sections=[
            Section(Text("Actions offered", "Acciones ofrecidas")(lang), [(ACTION.label(lang), "offers")]),
            Section(Text("Screening", "Tamizaje")(lang), facts),
        ],
        after=_analysis(plan, lang),
        full_list="plan.csv",
    )


def _analysis(plan: Plan, lang: Lang) -> list[Block]:
    unit, axis = next((unit, label) for unit, label in _UNITS if plan.budget >= 10 * unit or unit == 1)
    by_lives = plan.objective == "lives"
    gain, (own, by_rank) = _LIVES if by_lives else _GAINS[plan.in_occupants], plan.against_rank
    spending, gained = (
        plan.curve[name].fill_null(0).to_numpy() for name in ("spending", OBJECTIVES[plan.objective])
    )
    near = np.unique(spending.clip(max=4 * plan.budget))
    marks: list[Mark] = [
        Line(
            (near / unit).tolist(),
            np.interp(near, spending, gained).tolist(),
            Text("Best plans", "Mejores planes")(lang),
            "#7c8791",
        ),
        Rule(_UNITS[-1][1](lang), x=plan.budget / unit),
        Points(
            [float(plan.by_rank["cost"].sum()) / unit],
            [by_rank],
            Text("Down the list", "Lista en orden")(lang),
            "#d2492a",
            "triangle",
            6,
        ),
        Points([plan.spent / unit], [own], Text("This plan", "Este plan")(lang), _BLUE, "circle", 6),
    ]
    steps = [text(lang) for text in verdict.next_steps(plan)]
    blocks: list[Block] = [
        *((Heading(_BEFORE_CONTRACTING(lang)), Bullets(steps)) if steps else ()),
        *(_spending(plan, lang) if plan.funded.height else ()),
        Heading(Text("How well the money is spent", "Cuánto rinde el dinero")(lang)),
        Paragraph(verdict.comparison(plan)(lang)),
        Figure(
            xy_chart(marks, title=_CURVE(lang), x=Axis(axis(lang)), y=Axis(gain(lang))),
            _CURVE(lang),
        ),
        Paragraph(Text.join([_CURVE_NOTE, *([LIVES_NOTE] if by_lives else [])], " ")(lang), small=True),
    ]
    if plan.shares:
        headers = (
            Text("Minimum share for", "Cuota mínima de"),
            Text("Asked (%)", "Pedida (%)"),
            Text("Given (%)", "Asignada (%)"),
        )
        rows = [
            (name(lang), amount(100 * owed, 1), amount(100 * given, 1)) for name, owed, given in plan.shares
        ]
        blocks.append(Table([header(lang) for header in headers], rows, numeric=(1, 2)))
    prices = Text.join(
        (Text.join([WORKS[k].label, Text.same(money(v))]) for k, v in plan.prices.items()), "; "
    )
    costs = _PRICES.fill(prices=prices) if plan.prices else _OWN_COSTS
    return [*blocks, Bullets([text(lang) for text in (costs, *verdict.assumptions(plan))])]


def _spending(plan: Plan, lang: Lang) -> list[Block]:
    headers = (ACTION.label, Text("Buildings", "Edificios"), COST.label, _LIVES, _PER_LIFE)
    totals = plan.totals("action").select("action", "buildings", "cost", "lives_saved", "cost_per_life")
    rows = [
        (action, amount(n), money(cost), *("?" if value is None else roughly(value) for value in lives))
        for action, n, cost, *lives in totals.head(_ACTIONS_LISTED).rows()
    ]
    more = [_MORE_ACTIONS(lang)] if totals.height > _ACTIONS_LISTED else []
    return [
        Heading(_SPENDING(lang)),
        Table([header(lang) for header in headers], rows, numeric=(1, 2, 3, 4)),
        Paragraph(" ".join([LIVES_NOTE(lang), *more]), small=True),
    ]
