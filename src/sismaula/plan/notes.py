"""What must be said beside each option's figures, wherever they are copied to."""

from __future__ import annotations

import polars as pl

from sismaula.i18n import Lang, Text
from sismaula.plan.actions import WORK
from sismaula.plan.benefits import HORIZON_YEARS
from sismaula.survey.columns import answered, joined

LIVES_NOTE = Text(
    "Lives are over {years} years; they and their cost are uncertain tenfold.",
    "Las vidas son en {years} años; ellas y su costo son inciertos en diez veces.",
).fill(years=HORIZON_YEARS)
DOUBTFUL_GROUND = answered("geologic_hazard", "yes") | answered("inspection_ground", "moderate", "severe")
_CAUTIONS = (
    (
        (pl.col("priority") == "urgent") & pl.col("model").is_not_null(),
        Text(
            "Urgent: its danger today is more than these figures show.",
            "Urgente: su peligro actual es mayor de lo que indican estas cifras.",
        ),
    ),
    (
        pl.col("provisional"),
        Text("Structure not known: survey it first.", "Estructura desconocida: inspecciónela primero."),
    ),
    (
        pl.col("area_estimated"),
        Text("Area estimated from its pupils.", "Área estimada según los estudiantes."),
    ),
    (pl.col("occupants_estimated"), Text("Occupants estimated.", "Ocupantes estimados.")),
    (
        answered(WORK.name, "ring_beam") & pl.col("rural_roof_support").is_null(),
        Text("Check first that it has no ring beam.", "Compruebe primero que no tiene viga de amarre."),
    ),
    (
        DOUBTFUL_GROUND,
        Text("Study the ground: it may need another site.", "Estudie el terreno: puede necesitar otro lote."),
    ),
    (
        pl.col("open_conflicts").is_not_null(),
        Text("It has conflicting answers.", "Tiene respuestas en conflicto."),
    ),
)


def option_notes(lang: Lang) -> pl.Expr:
    remarks = (*_CAUTIONS, (pl.col("lives_saved").is_not_null(), LIVES_NOTE))
    return joined(pl.when(where).then(pl.lit(text(lang))) for where, text in remarks)


def without_lives_note(notes: pl.Expr, lang: Lang) -> pl.Expr:
    """For an output whose headings already carry that note."""
    return notes.str.strip_suffix(LIVES_NOTE(lang)).str.strip_chars_end().replace("", None)
