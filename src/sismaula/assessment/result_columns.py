"""The result columns that do not belong to one method."""

from __future__ import annotations

from sismaula.i18n import Text
from sismaula.methods.registry import METHODS
from sismaula.survey.field import Choice, Field, choice

DETAILED = "detailed"
PRIORITY = Field(
    "priority",
    "choice",
    Text("Priority", "Prioridad"),
    choices=(
        choice("urgent", "Urgent", "Urgente"),
        choice("high", "High", "Alta"),
        choice("medium", "Medium", "Media"),
        choice("unknown", "Not enough data", "Sin datos suficientes"),
        choice("low", "Low", "Baja"),
    ),
)
LEAD_METHOD = Field(
    "lead_method",
    "choice",
    Text("Lead method", "Método principal"),
    choices=(
        choice(DETAILED, "Detailed study", "Estudio detallado"),
        *(Choice(key, method.name) for key, method in METHODS.items()),
    ),
)
RANK = Field("rank", "integer", Text("Rank", "Puesto"))
SCORE = Field(
    "score",
    "number",
    Text("Score", "Puntaje"),
    Text("Orders the buildings within a priority.", "Ordena los edificios dentro de una prioridad."),
)
REASONS = Field("reasons", "text", Text("Why", "Por qué"))
NEXT_STEP = Field("next_step", "text", Text("Next step", "Siguiente paso"))
DECISION = (RANK, PRIORITY, SCORE, LEAD_METHOD, REASONS, NEXT_STEP)
REMARKS = (
    Field("methods_disagree", "boolean", Text("Methods disagree", "Los métodos discrepan")),
    Field("notes", "text", Text("Assumptions and limits", "Supuestos y límites")),
)
SITE = (
    Field(
        "site_pga_g",
        "number",
        Text("Design PGA", "PGA de diseño"),
        Text(
            "With the soil, without the importance factor.",
            "Con el suelo, sin el coeficiente de importancia.",
        ),
        unit="g",
    ),
    Field(
        "site_plateau_g",
        "number",
        Text("Elastic plateau", "Meseta elástica"),
        Text("With the soil and the importance factor.", "Con el suelo y el coeficiente de importancia."),
        unit="g",
    ),
    Field(
        "site_code",
        "choice",
        Text("Spectrum", "Espectro"),
        choices=(
            choice("nsr10", "NSR-10", "NSR-10"),
            choice("e030_2018", "E.030 (2018)", "E.030 (2018)"),
            choice("e030_2026", "E.030 (2026)", "E.030 (2026)"),
            choice("nec15", "NEC-15", "NEC-15"),
            choice("tabulated", "Tabulated", "Tabulado"),
        ),
    ),
    Field("site_soil", "text", Text("Soil used", "Suelo usado")),
    Field("site_importance", "number", Text("Importance factor used", "Coeficiente de importancia usado")),
)
SCHOOL = (
    Field("worst_building_id", "code", Text("Worst block", "Bloque más crítico")),
    Field("buildings", "integer", Text("Blocks", "Bloques")),
    Field(
        "occupants_unknown", "integer", Text("Blocks with unknown occupants", "Bloques sin dato de ocupantes")
    ),
)

#: Every result column of every table, by name.
RESULT_FIELDS: dict[str, Field] = {
    field.name: field
    for fields in (
        DECISION,
        REMARKS,
        SITE,
        SCHOOL,
        *((*m.storey_outputs, *m.pier_outputs, *m.columns) for m in METHODS.values()),
    )
    for field in fields
}

EXAMPLE = Text(
    "An example from published studies. The Jericó answers are model-labelled from a 2023 thesis's "
    "descriptions: they illustrate, and are not a finding about these schools today.",
    "Ejemplo tomado de estudios publicados. Las respuestas de Jericó las etiquetó un modelo a partir de una "
    "tesis de 2023: ilustran, y no son un dictamen sobre el estado actual de estas escuelas.",
)
AS_PUBLISHED = Text(
    "Computed with --as-published, which reproduces known errors. Do not use it for decisions.",
    "Calculado con --as-published, que reproduce errores conocidos. No lo use para decidir.",
)
