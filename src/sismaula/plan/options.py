"""Every action open to every building, with its worth, and whether it may be funded."""

from __future__ import annotations

import polars as pl

from sismaula.assessment.result import Assessment
from sismaula.errors import InputError
from sismaula.i18n import Text
from sismaula.plan.actions import Actions, offered
from sismaula.plan.benefits import add_benefits
from sismaula.plan.notes import option_notes
from sismaula.plan.result import OBJECTIVES

NO_OPTIONS = Text(
    "No action in {file} applies to any building. Check its building_id and structural_system, and that "
    "buildings priced by the square metre have a total floor area.",
    "Ninguna acción de {file} aplica a algún edificio. Revise building_id y structural_system, y que los "
    "edificios con precio por metro cuadrado tengan área total construida.",
)
UNKNOWN_BENEFIT = Text(
    "Its benefit is unknown for buildings such as this one, which are funded only if urgent. Give their "
    "occupants, place and structural system, or a benefit.",
    "Se desconoce su beneficio para edificios como este, que solo se financian si son urgentes. Indique sus "
    "ocupantes, lugar y sistema estructural, o un beneficio.",
)
NO_LIVES = Text(
    "A benefit in your own unit says nothing of lives, so the action is funded only in urgent buildings. "
    "Give its change instead, or use --objective occupants.",
    "Un beneficio en su propia unidad no dice cuántas vidas salva, así que la acción solo se financia en "
    "edificios urgentes. Indique su cambio, o use --objective occupants.",
)
NO_EFFECT = Text(
    "The risk scale shows no benefit from this change in any building. Describe it with other fields, or "
    "give a benefit.",
    "La escala de riesgo no muestra beneficio por este cambio en ningún edificio. Descríbalo con otros "
    "campos o indique un beneficio.",
)
TOKEN = Text(
    "Not funded in urgent buildings such as this one, because it leaves their danger as it is. If it repairs "
    "the damage, say so in the change, as in wall_damage=none.",
    "No se financia en edificios urgentes como este, porque no resuelve su peligro. Si repara el daño, "
    "indíquelo en el cambio, como en wall_damage=none.",
)
ABOUT = ("priority", "name", "school_id", "school_name", "admin_code", "municipality", "occupants")
DOUBTS = ("approximate_location", "open_conflicts")
URGENT, WORTH = pl.col("priority") == "urgent", pl.col("_worth")


def weigh_options(
    buildings: pl.DataFrame, assessment: Assessment, actions: Actions, objective: str
) -> tuple[pl.DataFrame, list[pl.DataFrame]]:
    """Every option in rank order, with its ``_worth`` for the objective and whether it is ``_useful``."""
    lang, lives = assessment.lang, pl.col("lives_saved")
    offers, problems = offered(buildings, actions, lang)
    if offers.is_empty():
        raise InputError(NO_OPTIONS, file=actions.file.name if actions.file else "")
    noted = ("area_type", "floor_area_m2", "geologic_hazard", "inspection_ground", "rural_roof_support")
    about = buildings.select("_building", "rank", *ABOUT, *DOUBTS, *noted, building_id="id")
    harmless = (WORTH.fill_null(0) >= 0) & (lives.fill_null(0) >= 0)
    options = (
        add_benefits(offers, buildings, assessment, actions)
        .join(about, on="_building")
        .sort("rank", "action")
        .with_columns(
            _worth=OBJECTIVES[objective], cost_per_life=pl.when(lives > 0).then(pl.col("cost") / lives)
        )
        .with_columns(
            _useful=harmless
            & pl.when(URGENT).then(pl.col("_remedy").fill_null(True)).otherwise(WORTH.fill_null(0) > 0),
            notes=option_notes(lang),
        )
    )
    changes, given = pl.col("_change").is_not_null(), pl.col("model").is_null()
    warnings = (
        (~given & WORTH.is_null(), "change", UNKNOWN_BENEFIT, "building_id"),
        (given & WORTH.is_null(), "benefit", NO_LIVES, "action"),
        (changes & (WORTH.max().over("_row") <= 0), "change", NO_EFFECT, "action"),
        (changes & URGENT & ~pl.col("_remedy") & (WORTH > 0), "change", TOKEN, "building_id"),
    )
    if actions.file:
        problems += [
            actions.report(options.filter(where), "warning", column, text, lang, value)
            for where, column, text, value in warnings
        ]
    return options, problems
