"""What a plan achieves, in sentences for the terminal and the report."""

from __future__ import annotations

import polars as pl

from sismaula.i18n import Text
from sismaula.plan.benefits import HORIZON_YEARS
from sismaula.plan.notes import DOUBTFUL_GROUND
from sismaula.plan.result import Plan
from sismaula.plan.sizes import M2_PER_OCCUPANT, SMALLEST_M2
from sismaula.working import amount, figure

_FUNDED = Text(
    "Buildings funded: {n} of {total}, for {spent} of a budget of {budget}.",
    "Edificios financiados: {n} de {total}, por {spent} de un presupuesto de {budget}.",
)
_OCCUPANTS = Text(
    "Occupants expected to be taken out of heavy damage in the design earthquake: {benefit}.",
    "Ocupantes que se espera sacar de daño grave en el sismo de diseño: {benefit}.",
)
_BENEFIT = Text("Total benefit: {benefit}.", "Beneficio total: {benefit}.")
_LIVES = Text(
    "Lives expected to be saved in {years} years: about {lives}, at about {cost} each. Both figures are "
    "uncertain by about tenfold.",
    "Vidas que se espera salvar en {years} años: cerca de {lives}, a un costo de unos {cost} por vida. Ambas "
    "cifras son inciertas en un factor de unas diez veces.",
)
_NO_LIVES = Text("The lives saved are not known.", "No se sabe cuántas vidas salva.")
_SOME_LIVES = Text(
    "They leave out the actions whose effect is not known: {n}.",
    "No incluyen las acciones cuyo efecto se desconoce: {n}.",
)
_AIMS = {
    "occupants": Text("The plan seeks the most benefit.", "El plan busca el mayor beneficio."),
    "lives": Text("The plan seeks to save the most lives.", "El plan busca salvar más vidas."),
}
_AGAINST_LIST = Text(
    "Against going down the ranked list with each building's most useful action, it gives {change} %.",
    "Frente a seguir la lista en orden, con la acción más útil para cada edificio, da {change} %.",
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
_NO_REMEDY = Text(
    "Urgent buildings with no action on offer that deals with their danger: {n} ({ids}). Give a price for "
    "replacing them.",
    "Edificios urgentes sin ninguna acción ofrecida que resuelva su peligro: {n} ({ids}). Indique el precio "
    "de reemplazarlos.",
)
_UNVERIFIED = Text(
    "Urgent buildings given an action of yours that may not deal with their danger: {n} ({ids}). Check that "
    "it does.",
    "Edificios urgentes con una acción suya que podría no resolver su peligro: {n} ({ids}). Compruébelo.",
)
_STILL_HIGH = Text(
    "Funded buildings whose risk stays high after the work: {n} ({ids}). The work is a first step.",
    "Edificios financiados cuyo riesgo sigue siendo alto tras la obra: {n} ({ids}). Es un primer paso.",
)
_GROUND = Text(
    "Funded buildings on ground that may move: {n} ({ids}). No work on the building cures that: study the "
    "ground first, since they may need another site.",
    "Edificios financiados en terreno que puede moverse: {n} ({ids}). Ninguna obra en el edificio lo "
    "resuelve: estudie antes el terreno, pues pueden necesitar otro lote.",
)
_DISPUTED = Text(
    "Buildings with conflicting answers still open: {n} ({ids}). Settle them before contracting.",
    "Edificios con respuestas en conflicto sin resolver: {n} ({ids}). Resuélvalas antes de contratar.",
)
_ESTIMATE = Text(
    "This plan is an estimate: {share} % of its spending rests on assumed data ({what}).",
    "Este plan es un estimado: el {share} % del gasto se basa en datos supuestos ({what}).",
)
_GUESSED = {
    "provisional": Text("structure", "estructura"),
    "area_estimated": Text("floor area from pupils", "área según los estudiantes"),
    "occupants_estimated": Text("occupants", "ocupantes"),
}
_TO_REACH = Text(
    "Urgent or high-priority buildings that the money does not reach: {n}. Their cheapest works would cost "
    "{cost}.",
    "Edificios urgentes o de prioridad alta a los que no llega el dinero: {n}. Sus obras más baratas "
    "costarían {cost}.",
)
_PROVISIONAL = Text(
    "Funded buildings whose structure is not known: {n}, for {cost}. That is a sum to set aside, right for "
    "the group and not for each. Others may need it as much: survey them, and plan again.",
    "Edificios financiados cuya estructura se desconoce: {n}, por {cost}. Es una reserva, válida para el "
    "conjunto y no para cada uno. Otros pueden necesitarla igual: inspeccione y "
    "repita el plan.",
)
_AREAS = Text(
    "Funded buildings whose floor area is estimated: {n}, for {cost}. It assumes {each} m² a pupil, and "
    "{least} m² at least. Measure them.",
    "Edificios financiados con área estimada: {n}, por {cost}. Se suponen {each} m² por estudiante y un "
    "mínimo de {least} m². Mídalos.",
)
_PEOPLE = Text(
    "Funded buildings whose occupants are estimated: {n}, for {cost}. They come from the school's pupils, or "
    "the floor area, or else are assumed to be {assumed}. Count them.",
    "Edificios financiados con ocupantes estimados: {n}, por {cost}. Salen de la matrícula de la sede o del "
    "área; si faltan ambas, se suponen {assumed}. Cuéntelos.",
)
_SCALE = Text(
    "Benefits come from the same risk scale as the ranking. What each work achieves is assumed: the plan "
    "compares options, and an engineer must design each work.",
    "Los beneficios salen de la misma escala de riesgo que la lista de prioridades. Lo que logra cada obra "
    "es un supuesto: el plan compara opciones, y un ingeniero debe diseñar cada obra.",
)
_OWN_HAZARD = Text(
    "Where a hazard curve of yours applies, the design earthquake is its shaking of 475 years.",
    "Donde aplica una curva de amenaza suya, el sismo de diseño es el de 475 años de esa curva.",
)
_AT_SEAT = Text(
    "Funded buildings with no coordinates, drawn at their town's seat: {n}.",
    "Edificios financiados sin coordenadas, dibujados en la cabecera municipal: {n}.",
)
_MIXED = Text(
    "Benefits that you gave are added to computed ones, which count occupants. Make sure that yours do too.",
    "Los beneficios que usted indicó se suman a los calculados, que cuentan ocupantes. Use la misma unidad.",
)
_IDS_SHOWN = 8


def money(value: float) -> str:
    return amount(value, 0 if value >= 10_000 or value == round(value) else 2)


def roughly(value: float) -> str:
    """To two figures."""
    return money(float(f"{value:.2g}")) if value >= 10 else figure(value, 2)


def headline(plan: Plan) -> Text:
    total = plan.funded.height + plan.unfunded.height
    funded = _FUNDED.fill(
        n=amount(plan.funded.height), total=amount(total), spent=money(plan.spent), budget=money(plan.budget)
    )
    benefit = amount(plan.benefit, 0 if plan.benefit >= 100 else 1)
    return Text.join([funded, (_OCCUPANTS if plan.in_occupants else _BENEFIT).fill(benefit=benefit)], " ")


def lives(plan: Plan) -> Text:
    saved, cost = plan.lives_saved, plan.cost_per_life
    if saved is None:
        return _NO_LIVES
    text = _LIVES.fill(years=HORIZON_YEARS, lives=roughly(saved), cost="?" if cost is None else roughly(cost))
    unknown = plan.funded["lives_saved"].null_count()
    return Text.join([text, *([_SOME_LIVES.fill(n=unknown)] if unknown else [])], " ")


def comparison(plan: Plan) -> Text:
    """Against the ranked list, and against the best possible plan."""
    own, other = plan.against_rank
    against = (
        _AGAINST_LIST.fill(change=f"{100 * (own / other - 1):+.1f}") if other > 0 else _LIST_GIVES_NOTHING
    )
    bound = _OPTIMAL if plan.gap < 1e-9 else _GAP.fill(gap=f"{max(100 * plan.gap, 0.001):.3f}")
    return Text.join([_AIMS[plan.objective], against, bound, *([_TIMED_OUT] if plan.timed_out else [])], " ")


def _naming(*groups: tuple[Text, pl.DataFrame]) -> list[Text]:
    """A sentence for each group that has buildings, with the first of their ids."""
    found = []
    for text, rows in groups:
        if rows.height:
            ids = [*rows["building_id"].head(_IDS_SHOWN), *(["…"] if rows.height > _IDS_SHOWN else [])]
            found.append(text.fill(n=amount(rows.height), ids=", ".join(ids)))
    return found


def warnings(plan: Plan) -> list[Text]:
    """What the reader must know before any figure."""
    reason, buildings = pl.col("reason"), plan.assessment.results.buildings
    found = plan.assessment.options.caveats + _naming(
        (_URGENT_LEFT, plan.urgent_unfunded),
        (_NO_REMEDY, plan.urgent_unfunded.filter(reason != "over_budget")),
        (_UNVERIFIED, plan.unverified.to_frame()),
        (_NOT_WEIGHED, plan.unfunded.filter(reason.is_in(["no_action", "benefit_unknown"]), priority="high")),
        (_DISPUTED, buildings.select("rank", "open_conflicts", building_id="id").drop_nulls().sort("rank")),
    )
    if guessed := [text for flag, text in _GUESSED.items() if plan.funded[flag].any()]:
        cost = float(plan.funded.filter(pl.any_horizontal(list(_GUESSED)))["cost"].sum())
        share = max(round(100 * cost / (plan.spent or 1)), 1)
        found.append(_ESTIMATE.fill(share=share, what=Text.join(guessed)))
    return found


def next_steps(plan: Plan) -> list[Text]:
    """What to see to before contracting."""
    funded, rules = plan.funded, plan.assessment.options.policy["priority"]
    doubtful = plan.assessment.results.buildings.select("rank", ground=DOUBTFUL_GROUND).filter("ground")
    still_high = (pl.col("risk_ratio_after") >= rules["high_from"]) & ~pl.col("provisional")
    waiting = plan.unfunded.filter(
        pl.col("priority").is_in(["urgent", "high"]), pl.col("reason").is_in(["over_budget", "not_chosen"])
    )
    costed = (
        (_PROVISIONAL, funded.filter("provisional")["cost"]),
        (_AREAS, funded.filter("area_estimated")["cost"]),
        (_PEOPLE, funded.filter("occupants_estimated")["cost"]),
        (_TO_REACH, waiting["cheapest_cost"]),
    )
    sizes = {"each": M2_PER_OCCUPANT, "least": SMALLEST_M2, "assumed": f"{rules['unknown_occupants']:g}"}
    return [
        *_naming(
            (_GROUND, funded.join(doubtful, on="rank", how="semi", maintain_order="left")),
            (_STILL_HIGH, funded.filter(still_high)),
        ),
        *(
            text.fill(n=amount(len(costs)), cost=money(float(costs.sum())), **sizes)
            for text, costs in costed
            if len(costs)
        ),
    ]


def assumptions(plan: Plan) -> list[Text]:
    computed, at_seat = plan.options["model"].count() > 0, int(plan.funded["approximate_location"].sum())
    rests_on = (
        (_SCALE, computed),
        (_OWN_HAZARD, computed and plan.assessment.options.hazard_file is not None),
        (_MIXED, computed and not plan.in_occupants),
        (_AT_SEAT.fill(n=amount(at_seat)), at_seat > 0),
    )
    return [text for text, applies in rests_on if applies]
