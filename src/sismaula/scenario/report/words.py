"""A scenario in sentences, for the page and the terminal alike."""

from __future__ import annotations

import polars as pl

from sismaula.hazard.grid import Grid
from sismaula.hazard.shaking_limits import ROMAN
from sismaula.hazard.shaking_source import DESIGN_PGA
from sismaula.i18n import Text
from sismaula.scenario.estimate import Scenario
from sismaula.scenario.result_columns import MODEL, RESULT_FIELDS
from sismaula.working import amount

_UNIFORM = {
    "pga_g": Text("PGA of {value} g at every building", "PGA de {value} g en todos los edificios"),
    "mmi": Text("Intensity {value} at every building", "Intensidad {value} en todos los edificios"),
}
_COLUMN = Text('Shaking from column "{name}"', 'Sacudida de la columna "{name}"')
_DESIGN = Text("Each site's design PGA", "El PGA de diseño de cada sitio")
_COUNT = Text("Buildings: {buildings}.", "Edificios: {buildings}.")
_STRONGEST = Text(
    "Strongest shaking: intensity {mmi:.1f}, {pga:.2f} g.",
    "Mayor sacudida: intensidad {mmi:.1f}, {pga:.2f} g.",
)
_HEAVY = Text(
    "Of the {n} with a damage estimate, {heavy} would be heavily damaged, on average.",
    "De los {n} con daño estimado, {heavy} tendrían daño grave, en promedio.",
)
_OVER = Text("{value} (over {n} of {total} buildings)", "{value} (en {n} de {total} edificios)")
_SUMS = {
    "occupants_heavy_damage": "with_occupants",
    "injured": "with_casualties",
    "deaths": "with_casualties",
    "loss": "with_loss",
}
_UNKNOWN = Text(
    "Buildings with unknown shaking: {n}. They are at the end of the list, and that does not mean that they "
    "are undamaged.",
    "Edificios con sacudida desconocida: {n}. Van al final de la lista, y eso no significa que no "
    "tengan daños.",
)
_NO_MODEL = Text(
    "Buildings with shaking but no damage estimate: {n}. They are ordered by their shaking.",
    "Edificios con sacudida pero sin daño estimado: {n}. Se ordenan por su sacudida.",
)
_ADD_SYSTEM = Text(
    "Give their structural_system to estimate it.", "Indique su sistema estructural para estimarlo."
)
_LACK_INPUTS = Text("They lack the chosen model's inputs.", "Les faltan los datos del modelo elegido.")
_OUT_OF_RANGE = Text(
    "Buildings outside their model's range: {n}. Their notes say why.",
    "Edificios fuera del rango de su modelo: {n}. Sus notas dicen por qué.",
)
_MIXED = Text(
    "Buildings of unknown structure: {n}. Their damage is an average of how their area builds.",
    "Edificios de estructura desconocida: {n}. Su daño es un promedio de cómo se construye en la zona.",
)
_AT_SEAT = Text(
    "Buildings with no coordinates, placed at their town's seat: {n}. Their shaking is approximate.",
    "Edificios sin coordenadas, ubicados en la cabecera municipal: {n}. Su sacudida es aproximada.",
)
_IN_CONFLICT = Text(
    "Buildings whose records are in conflict: {n}. The worse answer is used.",
    "Edificios con registros en conflicto: {n}. Se usa la peor respuesta.",
)
_SCATTER = Text(
    "An intensity leaves the PGA uncertain, and real ShakeMaps run above the relation: the risk scale allows "
    "for both.",
    "Una intensidad deja incierto el PGA, y los ShakeMaps reales superan la relación: la escala de riesgo "
    "considera ambas cosas.",
)
_COMPONENT = Text(
    "A ShakeMap gives the larger of the two horizontal components. It is used as it is, which errs slightly "
    "towards more damage with curves made for their mean.",
    "Un ShakeMap da la mayor de las dos componentes horizontales. Se usa tal cual, lo que da algo más de "
    "daño con curvas hechas para su promedio.",
)
_CAVEATS = {
    "risk": Text(
        "The risk scale was checked on few earthquakes, and on no schools. Casualties are uncertain tenfold.",
        "La escala de riesgo se contrastó con pocos sismos y con ninguna escuela. Las víctimas son inciertas "
        "en diez veces.",
    ),
    "hazus": Text(
        "The Hazus curves describe buildings in the United States; yours may be weaker.",
        "Las curvas de Hazus describen edificios de Estados Unidos; los suyos pueden ser más débiles.",
    ),
    "walls": Text(
        "The wall model gives the damage of the weakest wall, not of the whole building.",
        "El modelo de muros da el daño del muro más débil, no el de todo el edificio.",
    ),
    "maldonado": Text(
        "Maldonado's curves were never checked against real damage, and give far more than the others.",
        "Las curvas de Maldonado no se han contrastado con daños reales y dan mucho más daño que las demás.",
    ),
    "simulation": Text(
        "Simulated curves are not checked against real damage.",
        "Las curvas simuladas no están contrastadas con daños reales.",
    ),
}
_PGA_FROM = Text("PGA is converted from intensity ({by}).", "El PGA se obtiene de la intensidad ({by}).")
_MMI_FROM = Text("Intensity is converted from PGA ({by}).", "La intensidad se obtiene del PGA ({by}).")
_MODELS = Text("Damage models: {models}.", "Modelos de daño: {models}.")
_BETA = Text("The lognormal dispersion is {beta}.", "La dispersión lognormal es {beta}.")
_FULL_SCHOOL = Text(
    "Casualties assume that every occupant is inside, as in class time.",
    "Las víctimas suponen que todos los ocupantes están adentro, como en horario de clase.",
)
_REPAIR = Text(
    "Heavy damage is extensive or complete. From damage states, mean damage takes repair costs of 2, 10, 50 "
    "and 100 % (Hazus, not verified against the source).",
    "El daño grave es el extenso o el completo. Con estados de daño, el daño medio usa costos de reparación "
    "de 2, 10, 50 y 100 % (Hazus, sin verificar con la fuente).",
)


def rough(value: float | None) -> str:
    """An expected number, to no more figures than it deserves."""
    if value is None:
        return ""
    if 0 < value < 0.1:
        return "< 0.1"
    rounded = round(float(f"{value:.3g}"), 1)
    return amount(rounded, int(0 < rounded < 10))


def percent(share: float | None) -> str:
    """Never 0 or 100: the curves leave no certainty."""
    if share is None:
        return ""
    figure = "< 1" if share < 0.01 else "> 99" if share > 0.99 else f"{100 * share:.0f}"
    return f"{figure} %".replace(" ", "\u00a0")


def source_name(scenario: Scenario) -> str:
    origin, lang = scenario.source.origin, scenario.lang
    if isinstance(origin, Grid):
        event = origin.event
        return " · ".join(
            filter(None, ("ShakeMap", f"M {event.magnitude:g}" if event.magnitude else "", event.name))
        )
    if isinstance(origin, str):
        return _DESIGN(lang) if origin == DESIGN_PGA else _COLUMN(lang, name=origin)
    numerals = {value: numeral for numeral, value in ROMAN.items() if scenario.source.measure == "mmi"}
    return _UNIFORM[scenario.source.measure](
        lang, value=numerals.get(int(origin)) if origin in numerals else f"{origin:g}"
    )


def headline(scenario: Scenario) -> str:
    total, lang = scenario.overall, scenario.lang
    parts = [_COUNT(lang, buildings=total["buildings"])]
    if total["with_shaking"]:
        parts.append(_STRONGEST(lang, mmi=total["max_mmi"], pga=total["max_pga_g"]))
    if total["with_damage"]:
        parts.append(_HEAVY(lang, n=total["with_damage"], heavy=rough(total["heavy_damage_buildings"])))
    return " ".join(parts)


def consequences(scenario: Scenario) -> list[tuple[str, str]]:
    """The sums that are known, each saying how many buildings it covers unless that is all."""
    total, lang = scenario.overall, scenario.lang
    facts = []
    for name, counted in _SUMS.items():
        if count := total[counted]:
            value = rough(total[name])
            partial = _OVER(lang, value=value, n=count, total=total["buildings"])
            facts.append((RESULT_FIELDS[name].label(lang), value if count == total["buildings"] else partial))
    return facts


def warnings(scenario: Scenario) -> list[str]:
    lang, ranked = scenario.lang, scenario.ranked
    remedy = _ADD_SYSTEM if scenario.assignment.options.model is None else _LACK_INPUTS
    counts = {
        _UNKNOWN: ranked["pga_g"].null_count(),
        Text.join([_NO_MODEL, remedy], " "): (ranked["status"] == "no_model").sum(),
        _OUT_OF_RANGE: ranked["out_of_range"].sum(),
        _MIXED: ranked.filter(model="risk", curve="mixture", status="estimated").height,
        _AT_SEAT: ranked["approximate_location"].sum() * isinstance(scenario.source.origin, Grid),
        _IN_CONFLICT: ranked["open_conflicts"].count(),
    }
    said = [text(lang, n=count) for text, count in counts.items() if count]
    said += [_CAVEATS[model](lang) for model in _models(scenario) if model in _CAVEATS]
    return said + [caveat(lang) for caveat in scenario.options.caveats]


def assumptions(scenario: Scenario) -> list[str]:
    lang, shaking, models = scenario.lang, scenario.shaking, _models(scenario)
    listed = Text.join(
        Text.join([MODEL.choice_label(m), Text.same(f"({n})")], " ") for m, n in models.items()
    )
    applying = {
        _PGA_FROM.fill(by=shaking.relation.name): shaking.pga_converted,
        _SCATTER: shaking.pga_converted and "risk" in models,
        _COMPONENT: isinstance(scenario.source.origin, Grid),
        _MMI_FROM.fill(by=shaking.relation.name): shaking.mmi_converted,
        _MODELS.fill(models=listed): models,
        _BETA.fill(beta=scenario.assignment.options.beta): models.keys() & {"hazus", "walls"},
        _REPAIR: models,
        _FULL_SCHOOL: scenario.overall["with_casualties"],
    }
    return [text(lang) for text, applies in applying.items() if applies]


def _models(scenario: Scenario) -> dict[str, int]:
    used = scenario.ranked.select(pl.col("model").filter(pl.col("status") == "estimated")).to_series()
    return dict(used.value_counts().sort("model").rows())
