"""What a plan achieves, in sentences for the terminal and the report."""

from __future__ import annotations

from sismaula.i18n import Text
from sismaula.plan.result import Plan
from sismaula.working import amount

_FUNDED = Text(
    "Buildings funded: {n} of {total}, for {spent} of a budget of {budget}.",
    "Edificios financiados: {n} de {total}, por {spent} de un presupuesto de {budget}.",
)
_OCCUPANTS = Text(
    "Occupants expected to be taken out of heavy damage in the design earthquake: {benefit}.",
    "Ocupantes que se espera sacar de daño grave en el sismo de diseño: {benefit}.",
)
_BENEFIT = Text("Total benefit: {benefit}.", "Beneficio total: {benefit}.")
_AGAINST_LIST = Text(
    "Going down the ranked list would give {other}: the plan gives {change} %.",
    "Siguiendo la lista en orden se obtendría {other}: el plan da {change} %.",
)
_LIST_GIVES_NOTHING = Text(
    "Going down the ranked list would give no known benefit.",
    "Siguiendo la lista en orden no se obtendría ningún beneficio conocido.",
)
_OPTIMAL = Text(
    "No plan that keeps the same rules gives more.", "Ningún plan que cumpla las mismas reglas da más."
)
_GAP = Text(
    "No plan that keeps the same rules gives over {gap} % more.",
    "Ningún plan que cumpla las mismas reglas lo supera en más de {gap} %.",
)
_TIMED_OUT = Text(
    "The search stopped at its time limit; a longer --time-limit may find a better plan.",
    "La búsqueda paró al agotar su tiempo; un --time-limit mayor puede hallar un plan mejor.",
)
_URGENT_LEFT = Text(
    "Urgent buildings left unfunded: {n} ({ids}). Restrict their use now.",
    "Edificios urgentes sin financiar: {n} ({ids}). Restrinja su uso ya.",
)
_NOT_WEIGHED = Text(
    "High-priority buildings that could not compete, having no action or no known benefit: {n} ({ids}).",
    "Edificios de prioridad alta que no pudieron competir, por no tener acción o beneficio conocido: {n} "
    "({ids}).",
)
_UNCOUNTED = Text(
    "Urgent buildings given an action with no known benefit: {n} ({ids}). Check that it deals with their "
    "damage.",
    "Edificios urgentes con una acción sin beneficio conocido: {n} ({ids}). Compruebe que resuelve su daño.",
)
_US_CURVES = Text(
    "Benefits rest on Hazus curves, made for buildings in the United States. They compare options; they "
    "are not a forecast.",
    "Los beneficios se basan en curvas Hazus, hechas para edificios de Estados Unidos. Sirven para comparar "
    "opciones; no son un pronóstico.",
)
_SECOND_MODEL = Text(
    "Some benefits take their relative gain from the Benedetti-Petrini or wall model, which is an "
    "assumption.",
    "Algunos beneficios toman su mejora relativa del modelo Benedetti-Petrini o de muros, lo cual es un "
    "supuesto.",
)
_MIXED = Text(
    "Benefits that you gave are added to computed ones, which count occupants. Make sure that yours do too.",
    "Los beneficios que usted indicó se suman a los calculados, que cuentan ocupantes. Use la misma unidad.",
)
_IDS_SHOWN = 8


def money(value: float) -> str:
    return amount(value, 0 if value >= 10_000 or value == round(value) else 2)


def headline(plan: Plan) -> Text:
    total = plan.funded.height + plan.unfunded.height
    funded = _FUNDED.fill(
        n=plan.funded.height, total=total, spent=money(plan.spent), budget=money(plan.budget)
    )
    gained = (_OCCUPANTS if plan.in_occupants else _BENEFIT).fill(benefit=amount(plan.benefit, 1))
    return Text.join([funded, gained], " ")


def comparison(plan: Plan) -> Text:
    """Against the ranked list, and against the best possible plan."""
    other = plan.benefit_by_rank
    against = _LIST_GIVES_NOTHING
    if other > 0:
        against = _AGAINST_LIST.fill(
            other=amount(other, 1), change=f"{100 * (plan.benefit / other - 1):+.1f}"
        )
    bound = _OPTIMAL if plan.gap < 1e-9 else _GAP.fill(gap=f"{max(100 * plan.gap, 0.001):.3f}")
    return Text.join([against, bound, *([_TIMED_OUT] if plan.timed_out else [])], " ")


def warnings(plan: Plan) -> list[Text]:
    """What the reader must act on."""
    high = plan.unfunded.filter(priority="high")
    groups = (
        (_URGENT_LEFT, plan.urgent_unfunded),
        (_NOT_WEIGHED, high.filter(high["reason"].is_in(["no_action", "benefit_unknown"]))),
        (_UNCOUNTED, plan.funded.filter(plan.funded["benefit"].fill_null(0) == 0)),
    )
    found = plan.assessment.options.caveats
    for text, rows in groups:
        if rows.height:
            ids = [*rows["building_id"].head(_IDS_SHOWN), *(["…"] if rows.height > _IDS_SHOWN else [])]
            found.append(text.fill(n=rows.height, ids=", ".join(ids)))
    return found


def assumptions(plan: Plan) -> list[Text]:
    models = set(plan.options["model"].drop_nulls().unique())
    rests_on = (
        (_US_CURVES, bool(models)),
        (_SECOND_MODEL, bool(models - {"hazus"})),
        (_MIXED, bool(models) and not plan.in_occupants),
    )
    return [text for text, applies in rests_on if applies]
