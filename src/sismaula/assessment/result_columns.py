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
    Text(
        "Orders the buildings within a priority: by default, the risk ratio times the occupants.",
        "Ordena los edificios dentro de una prioridad: por defecto, su riesgo por sus ocupantes.",
    ),
)
REASONS = Field("reasons", "text", Text("Why", "Por qué"))
NEXT_STEP = Field("next_step", "text", Text("Next step", "Siguiente paso"))
DECISION = (RANK, PRIORITY, SCORE, LEAD_METHOD, REASONS, NEXT_STEP)
_ROUGH = Text("Uncertain by about tenfold.", "Incierto en un factor de unas diez veces.")
RISK_RATIO = Field(
    "risk_ratio",
    "number",
    Text("Times the risk in a new school", "Veces el riesgo de una escuela nueva"),
    Text(
        "One occupant's yearly chance of death, over that in a new school at a high-hazard site.",
        "Probabilidad anual de muerte de un ocupante, sobre la de una escuela nueva en amenaza alta.",
    ),
)
ANNUAL_DEATHS = Field(
    "annual_deaths",
    "number",
    Text("Deaths a year (uncertain tenfold)", "Muertes al año (incierto en 10 veces)"),
    _ROUGH,
)
RISK_BASIS = Field(
    "risk_basis",
    "choice",
    Text("Basis of the risk", "Base del riesgo"),
    choices=(
        choice("registry", "Its place only", "Solo su ubicación"),
        choice("class", "Its type of structure", "Su tipo de estructura"),
        choice("survey", "A survey", "Una inspección"),
        choice("detailed", "A detailed study", "Un estudio detallado"),
    ),
)
RISK = (
    RISK_RATIO,
    Field(
        "risk_ratio_min", "number", Text("Times the risk, 10th percentile", "Veces el riesgo, percentil 10")
    ),
    Field(
        "risk_ratio_max", "number", Text("Times the risk, 90th percentile", "Veces el riesgo, percentil 90")
    ),
    RISK_BASIS,
    Field(
        "capacity_pga_g",
        "number",
        Text("Shaking that makes heavy damage likely", "Sacudida con la que el daño grave es probable"),
        Text(
            "The PGA at which heavy damage is as likely as not.",
            "El PGA con el que el daño grave tiene un 50 % de probabilidad.",
        ),
        unit="g",
    ),
    Field(
        "annual_collapse",
        "number",
        Text("Collapses a year (uncertain tenfold)", "Colapsos al año (incierto en 10 veces)"),
        _ROUGH,
    ),
    ANNUAL_DEATHS,
)
APPROXIMATE = (
    Field(
        "approximate_location",
        "boolean",
        Text("Placed at its town's seat", "Ubicado en la cabecera municipal"),
    ),
    Field(
        "approximate_place",
        "boolean",
        Text("Municipality taken from the nearest seat", "Municipio tomado de la cabecera más cercana"),
    ),
)
_OCCUPANTS_AT = Text("Occupants: {priority}", "Ocupantes: {priority}")
_BUILDINGS_AT = Text("Buildings: {priority}", "Edificios: {priority}")
TOTALS = (
    Field("schools", "integer", Text("Schools", "Sedes")),
    Field("risk_share", "number", Text("Share of the inventory's risk", "Parte del riesgo del inventario")),
    *(
        Field(f"{what}_{c.code}_priority", "integer", label.fill(priority=c.label))
        for what, label in (("buildings", _BUILDINGS_AT), ("occupants", _OCCUPANTS_AT))
        for c in PRIORITY.choices
    ),
)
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
        RISK,
        APPROXIMATE,
        TOTALS,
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
ROUGH_RATES = Text(
    "Yearly collapses and deaths are uncertain by about tenfold. The comparison between buildings is firmer.",
    "Los colapsos y las muertes al año son inciertos en un factor de unas diez veces. La comparación entre "
    "edificios es más firme.",
)
AS_PUBLISHED = Text(
    "Computed with --as-published, which reproduces known errors. Do not use it for decisions.",
    "Calculado con --as-published, que reproduce errores conocidos. No lo use para decidir.",
)
