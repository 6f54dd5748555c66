"""``plan.xlsx``: the plan in the reader's language, with a unit on every figure."""

from __future__ import annotations

from pathlib import Path

import polars as pl

from sismaula.assessment.report.provenance import provenance
from sismaula.assessment.result_columns import RESULT_FIELDS
from sismaula.disclaimer import DISCLAIMER
from sismaula.i18n import Text
from sismaula.plan import verdict
from sismaula.plan.actions import ACTION
from sismaula.plan.benefits import HORIZON_YEARS
from sismaula.plan.notes import without_lives_note
from sismaula.plan.result import UNFUNDED_BECAUSE, Plan
from sismaula.plan.works import WORKS
from sismaula.survey.catalog import BUILDING_FIELDS
from sismaula.survey.field import Field
from sismaula.writing.colours import PRIORITY_TINTS
from sismaula.writing.document import stamp
from sismaula.writing.problems_sheet import problems_sheet
from sismaula.writing.xlsx import Sheet, write_xlsx

_MONEY = Text("in the budget's currency", "moneda del presupuesto")
_TIMES = Text("times a new school's", "veces el de una escuela nueva")
_DESIGN = Text("in the design earthquake", "en el sismo de diseño")
_HEADINGS = {
    "building_id": Text("Building's id", "Código del edificio"),
    "occupants": Text("Occupants (people)", "Ocupantes (personas)"),
    "buildings": Text("Funded (buildings)", "Financiados (edificios)"),
    "floor_area_m2": Text("Floor area (m²)", "Área construida (m²)"),
    "cost": Text("Cost ({money})", "Costo ({money})"),
    "cheapest_cost": Text("Cheapest action ({money})", "Acción más barata ({money})"),
    "benefit": Text("Out of heavy damage {design} (people)", "Fuera de daño grave {design} (personas)"),
    "lives_saved": Text(
        "Lives saved in {years} years (uncertain tenfold)",
        "Vidas salvadas en {years} años (incierto en 10 veces)",
    ),
    "cost_per_life": Text(
        "Cost per life ({money}; uncertain tenfold)", "Costo por vida ({money}; incierto en 10 veces)"
    ),
    "risk_ratio": Text("Risk ({times})", "Riesgo ({times})"),
    "risk_ratio_before": Text("Risk now ({times})", "Riesgo hoy ({times})"),
    "risk_ratio_after": Text("Risk after ({times})", "Riesgo después ({times})"),
    "p_heavy_before": Text("Heavy damage {design}, now (%)", "Daño grave {design}, hoy (%)"),
    "p_heavy_after": Text("Heavy damage {design}, after (%)", "Daño grave {design}, después (%)"),
    "funded": Text("Funded", "Financiada"),
    "provisional": Text("Structure not known", "Estructura desconocida"),
    "area_estimated": Text("Area estimated from pupils", "Área estimada según estudiantes"),
    "occupants_estimated": Text("Occupants estimated", "Ocupantes estimados"),
    "notes": Text("Bear in mind", "Tenga en cuenta"),
}
_OWN_UNIT = Text("Benefit (in your own unit)", "Beneficio (en su propia unidad)")
_PRICE = Text("{work}: {price} per m² ({money}).", "{work}: {price} por m² ({money}).")
_WHO = ("rank", "building_id", "school_name", "name", "municipality", "priority")
_GAINS = ("benefit", "lives_saved", "cost_per_life")
_RISKS = ("risk_ratio_before", "risk_ratio_after")


def write_workbook(path: Path, plan: Plan) -> None:
    lang = plan.assessment.lang
    units = {"money": _MONEY, "times": _TIMES, "design": _DESIGN, "years": HORIZON_YEARS}
    headings = _HEADINGS | ({} if plan.in_occupants else {"benefit": _OWN_UNIT})
    fields = {**BUILDING_FIELDS, **RESULT_FIELDS, "action": ACTION, "reason": UNFUNDED_BECAUSE} | {
        name: Field(name, "text", text.fill(**units)) for name, text in headings.items()
    }

    def sheet(title: Text, frame: pl.DataFrame, *first: str, printed: bool = True) -> Sheet:
        frame = frame.drop("model", "builtin_work", strict=False).with_columns(
            without_lives_note(pl.col("^notes$"), lang),
            pl.col("^(lives_saved|risk_ratio.*)$").round_sig_figs(3),
        )
        if "name" in frame.columns and frame["name"].equals(frame["school_name"]):
            frame = frame.drop("name")
        shown = pl.DataFrame([c for c in frame if c.count() or c.name in ("building_id", "action", "cost")])
        shares = ("p_heavy_before", "p_heavy_after")
        return Sheet(title(lang), shown, fields, 2, PRIORITY_TINTS, first, shares, printed)

    def prose(title: Text, lines: list[str], *, printed: bool = True) -> Sheet:
        return Sheet(title(lang), pl.DataFrame({title(lang): lines}), frozen=0, printed=printed)

    prices = (
        _PRICE.fill(work=WORKS[key].label, price=verdict.money(price), money=_MONEY)
        for key, price in plan.prices.items()
    )
    summary = (
        verdict.headline(plan),
        verdict.lives(plan),
        *verdict.warnings(plan),
        *verdict.next_steps(plan),
        verdict.comparison(plan),
        *prices,
        *verdict.assumptions(plan),
        DISCLAIMER,
    )
    gain = "benefit" if plan.objective == "occupants" else "cost_per_life"
    works = (*_WHO, "action", "cost", *_RISKS, "lives_saved", gain, "notes")
    sheets = [
        prose(Text("Summary", "Resumen"), [text(lang) for text in summary]),
        sheet(Text("Works", "Obras"), plan.funded, *works),
        sheet(Text("By work", "Por obra"), plan.totals("action"), "action", "buildings", "cost", *_GAINS),
        sheet(
            Text("By municipality", "Por municipio"),
            plan.totals("municipality", "admin_code"),
            *("municipality", "admin_code", "buildings", "cost", *_GAINS),
        ),
        sheet(
            Text("Not funded", "Sin financiar"),
            plan.unfunded,
            *(*_WHO, "occupants", "risk_ratio", "reason", "cheapest_cost", "area_estimated"),
        ),
        sheet(
            Text("Options", "Opciones"),
            plan.options,
            *("rank", "building_id", "action", "funded", "cost", *_RISKS, *_GAINS, "notes"),
            printed=False,
        ),
        problems_sheet(plan.problems, lang),
        prose(Text("About", "Acerca de"), [*provenance(plan.assessment), stamp()], printed=False),
    ]
    write_xlsx(path, sheets, lang, header=" ".join(text(lang) for text in plan.assessment.options.caveats))
