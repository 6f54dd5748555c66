"""The result columns of a scenario."""

from __future__ import annotations

from sismaula.assessment.result_columns import APPROXIMATE
from sismaula.i18n import Text
from sismaula.risk.model_names import MODELS
from sismaula.survey.field import Choice, Field, choice

STATE_LABELS = {
    "none": Text("No damage", "Sin daño"),
    "slight": Text("Slight damage", "Daño leve"),
    "moderate": Text("Moderate damage", "Daño moderado"),
    "extensive": Text("Extensive damage", "Daño extenso"),
    "complete": Text("Complete damage", "Daño completo"),
}
STATUS = Field(
    "status",
    "choice",
    Text("Status", "Estado"),
    choices=(
        choice("estimated", "Damage estimated", "Daño estimado"),
        choice(
            "no_model", "Shaking only: no damage model fits", "Solo sacudida: ningún modelo de daño aplica"
        ),
        choice("outside_grid", "Outside the shaking map", "Fuera del mapa de sacudida"),
        choice("no_coordinates", "No coordinates", "Sin coordenadas"),
        choice("no_shaking", "No shaking value", "Sin dato de sacudida"),
    ),
)
MODEL = Field(
    "model",
    "choice",
    Text("Damage model", "Modelo de daño"),
    choices=tuple(Choice(code, label) for code, label in MODELS.items()),
)


def _number(name: str, en: str, es: str, unit: str = "") -> Field:
    return Field(name, "number", Text(en, es), unit=unit)


def _count(name: str, en: str, es: str) -> Field:
    return Field(name, "integer", Text(en, es))


_CHANCE = Text("Probability: {state}", "Probabilidad: {state}")
RESULT_FIELDS = {
    field.name: field
    for field in (
        _count("rank", "Inspection order", "Orden de inspección"),
        STATUS,
        MODEL,
        *APPROXIMATE,
        Field("curve", "text", Text("Curve", "Curva")),
        _number("pga_g", "Peak ground acceleration", "Aceleración máxima del suelo", "g"),
        _number("mmi", "Mercalli intensity", "Intensidad de Mercalli"),
        *(Field(f"p_{code}", "number", _CHANCE.fill(state=label)) for code, label in STATE_LABELS.items()),
        _number("p_heavy", "Probability of heavy damage", "Probabilidad de daño grave"),
        _number("mean_damage_percent", "Mean damage", "Daño medio", "%"),
        _number(
            "p_wall_failure", "Probability that a wall topples", "Probabilidad de que un muro se vuelque"
        ),
        _number("fuzzy_index", "Fuzzy vulnerability index", "Índice difuso de vulnerabilidad"),
        _number(
            "occupants_heavy_damage",
            "Occupants in heavily damaged buildings",
            "Ocupantes en edificios con daño grave",
        ),
        _number("injured", "Expected injured", "Heridos esperados"),
        _number("deaths", "Expected deaths", "Fallecidos esperados"),
        _number("loss", "Expected loss", "Pérdida esperada"),
        Field("out_of_range", "boolean", Text("Outside the model's range", "Fuera del rango del modelo")),
        Field("notes", "text", Text("Assumptions and limits", "Supuestos y límites")),
        _count("buildings", "Buildings", "Edificios"),
        _number("max_pga_g", "Highest PGA", "Mayor PGA", "g"),
        _number("max_mmi", "Highest intensity", "Mayor intensidad"),
        _number("max_p_heavy", "Highest probability of heavy damage", "Mayor probabilidad de daño grave"),
        _number("heavy_damage_buildings", "Expected heavily damaged", "Con daño grave (esperados)"),
        _count("with_shaking", "Buildings with known shaking", "Edificios con sacudida conocida"),
        _count("with_damage", "Buildings with a damage estimate", "Edificios con daño estimado"),
        _count("with_occupants", "Buildings with damage and occupants", "Edificios con daño y ocupantes"),
        _count("with_casualties", "Buildings with casualties estimated", "Edificios con víctimas estimadas"),
        _count("with_loss", "Buildings with loss estimated", "Edificios con pérdida estimada"),
    )
}
DISCLAIMER = Text(
    "These are estimates from general curves, not observations. They say where to look first. A low "
    "probability does not mean that a building is safe; only an inspection can judge that.",
    "Son estimaciones con curvas generales, no observaciones. Indican por dónde empezar. Una probabilidad "
    "baja no significa que el edificio sea seguro; eso solo puede juzgarlo una inspección.",
)
