"""The files of a budget plan: its tables, and the plan on a map."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

import polars as pl

from sismaula.assessment.result_columns import PRIORITY, RANK, REASONS
from sismaula.i18n import Lang, Text
from sismaula.plan import verdict
from sismaula.plan.actions import ACTION, BENEFIT, COST
from sismaula.plan.result import UNFUNDED_BECAUSE, Plan
from sismaula.plan.verdict import money
from sismaula.survey.columns import joined, labelled, message
from sismaula.working import amount
from sismaula.writing.atlas import Atlas, Category, Section, render_atlas
from sismaula.writing.atomic_files import write_csv, write_text
from sismaula.writing.charts import Axis, Bars, Line, Mark, Points, Rule, bar_chart, xy_chart
from sismaula.writing.colours import PRIORITY_MARKS
from sismaula.writing.document import Block, Bullets, Figure, Heading, Paragraph, Table
from sismaula.writing.result_folder import replace_results
from sismaula.writing.run_record import write_run_record
from sismaula.writing.svg import Shape

_TABLES = ("plan.csv", "unfunded.csv", "options.csv", "budget_curve.csv", "problems.csv")
_TITLE = Text("Budget plan", "Plan de inversión")
_BLUE = "#1f5f8b"
_CATEGORIES: tuple[tuple[str, Text, str, Shape], ...] = (
    ("urgent_unfunded", Text("Urgent, not funded", "Urgente, sin financiar"), *PRIORITY_MARKS["urgent"]),
    ("funded", Text("Funded", "Financiado"), _BLUE, "circle"),
    ("unfunded", Text("Not funded", "Sin financiar"), *PRIORITY_MARKS["unknown"]),
)
_OFFER = Text("{action}: cost {cost}, benefit {benefit}", "{action}: costo {cost}, beneficio {benefit}")
_CURVE = Text("Benefit against budget", "Beneficio según el presupuesto")
_CURVE_NOTE = Text(
    "The line joins the best plans at other budgets, urgent buildings first and with no minimum shares.",
    "La línea une los mejores planes con otros presupuestos, con los urgentes primero y sin cuotas mínimas.",
)
_SPENDING = Text("Spending by action", "Gasto por acción")
_UNITS = (
    (1e6, Text("Budget (millions)", "Presupuesto (millones)")),
    (1e3, Text("Budget (thousands)", "Presupuesto (miles)")),
    (1, Text("Budget", "Presupuesto")),
)
_ACTIONS_CHARTED = 10


def write_plan(plan: Plan, out: Path, formats: Sequence[str] = ()) -> list[Path]:
    assessment, inputs = plan.assessment, plan.files
    tables = (plan.funded, plan.unfunded, plan.options, plan.curve, plan.problems)
    totals = {
        name: getattr(plan, name) for name in ("spent", "benefit", "benefit_by_rank", "gap", "timed_out")
    }

    def write(folder: Path) -> None:
        for name, table in zip(_TABLES, tables, strict=True):
            write_csv(folder / name, table)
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

    return replace_results(out, write, ("report.html", *_TABLES, "run.json"), inputs)


def _in_words(values: pl.Series) -> pl.Series:
    distinct = values.drop_nulls().unique()
    return values.replace_strict(distinct, [money(v) for v in distinct], default=None, return_dtype=pl.String)


def _rows(plan: Plan, lang: Lang) -> pl.DataFrame:
    benefit = pl.col("benefit").round(2).cast(pl.String).fill_null("?")
    offers = plan.options.with_columns(_in_words(plan.options["cost"])).with_columns(
        offer=message(
            _OFFER,
            lang,
            action=pl.col("action").str.replace_all(r"\s", " "),
            cost=pl.col("cost"),
            benefit=benefit,
        )
    )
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
    )
    category = (
        pl.when(pl.col("action").is_not_null())
        .then(pl.lit("funded"))
        .when(pl.col("priority") == "urgent")
        .then(pl.lit("urgent_unfunded"))
        .otherwise(pl.lit("unfunded"))
    )
    return (
        plan.assessment.buildings.select(*shown, "occupants", "priority", "reasons")
        .join(funded, on="rank", how="left")
        .join(why, on="rank", how="left")
        .join(offers.group_by("rank").agg(offers=pl.col("offer").str.join("\n")), on="rank", how="left")
        .with_columns(
            category=category,
            text=joined([pl.col("offer"), labelled(UNFUNDED_BECAUSE, lang)]) + ".",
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
        headline=verdict.headline(plan)(lang),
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
    gain = (
        Text("Occupants out of heavy damage", "Ocupantes fuera de daño grave")
        if plan.in_occupants
        else BENEFIT.label
    )
    near = plan.curve.filter(pl.col("spending").shift(1, fill_value=0) <= 4 * plan.budget)
    marks: list[Mark] = [
        Line(near["spending"] / unit, near["benefit"], Text("Best plans", "Mejores planes")(lang), "#7c8791"),
        Rule(_UNITS[-1][1](lang), x=plan.budget / unit),
        Points(
            [float(plan.by_rank["cost"].sum()) / unit],
            [plan.benefit_by_rank],
            Text("Down the list", "Lista en orden")(lang),
            "#d2492a",
            "triangle",
            6,
        ),
        Points([plan.spent / unit], [plan.benefit], Text("This plan", "Este plan")(lang), _BLUE, "circle", 6),
    ]
    blocks: list[Block] = [
        Heading(Text("How well the money is spent", "Cuánto rinde el dinero")(lang)),
        Paragraph(verdict.comparison(plan)(lang)),
        Figure(
            xy_chart(marks, title=_CURVE(lang), x=Axis(axis(lang)), y=Axis(gain(lang))),
            _CURVE(lang),
        ),
    ]
    if plan.funded.height:
        costs = (
            plan.funded.group_by("action")
            .agg(pl.col("cost").sum())
            .sort("cost", "action", descending=True)
            .head(_ACTIONS_CHARTED)
        )
        bars = [Bars(COST.label(lang), costs["cost"].to_list(), _BLUE)]
        blocks.append(
            Figure(bar_chart(costs["action"].to_list(), bars, title=_SPENDING(lang)), _SPENDING(lang))
        )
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
    costs_note = Text("Costs are those of the actions file.", "Los costos son los del archivo de acciones.")
    return [*blocks, Bullets([text(lang) for text in (_CURVE_NOTE, costs_note, *verdict.assumptions(plan))])]
