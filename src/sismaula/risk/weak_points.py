"""Weak points as facts. Each counts once, at the worst level that any form gives it.

A level runs from 0, not there, to 1. The levels that stand for each form's answers are assumed.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import polars as pl

from sismaula.i18n import Text
from sismaula.risk.classes import MUD_INFILL
from sismaula.survey.catalog import BUILDING_FIELDS
from sismaula.survey.columns import answered, lookup

#: From this level a weak point is named in the reasons.
NAMED_FROM = 0.5


@dataclass(frozen=True)
class Source:
    """One way of reporting a weak point. `name` is its column, or the table that it comes from.

    One that does not `settle` it can show that it is there, and not that it is absent.
    """

    name: str
    level: pl.Expr
    settles: bool = True


@dataclass(frozen=True)
class WeakPoint:
    """`name` is the subject, and `text` says that the building has it. The first source is the one to ask."""

    name: Text
    text: Text
    sources: Sequence[Source]
    #: A pushover examines the ``frame``; a study of the whole building, its ``fabric`` and ``infill`` too.
    #: No study replaces what is known of its ``condition`` and its ``ground``.
    part: str = "fabric"


def _by(name: str, *levels: float | None, settles: bool = True) -> Source:
    """The level of each of a field's choices."""
    if len(levels) != len(BUILDING_FIELDS[name].choices):
        raise ValueError(f"{name} needs one level for each of its choices")
    return Source(name, lookup(pl.col(name), levels, pl.Float32), settles)


def _sign(name: str, *levels: float | None) -> Source:
    return _by(name, *levels, settles=False)


def _measured(name: str, value: pl.Expr, none_at: float, full_at: float, *, settles: bool = False) -> Source:
    return Source(name, ((value - none_at) / (full_at - none_at)).clip(0, 1).cast(pl.Float32), settles)


def _bp(name: str, masonry: Sequence[float] | None, concrete: Sequence[float] | None) -> Source:
    """A Benedetti-Petrini class, whose letters mean different things on the two forms."""
    on_concrete, on_masonry = (_by(name, *levels).level if levels else None for levels in (concrete, masonry))
    return Source(name, pl.when("_concrete_form").then(on_concrete).otherwise(on_masonry))


_MASONRY, _CONCRETE, _THREE = (0, 0.25, 0.5, 1), (0, 0.5, 1, 1), (0, 0.5, 1)
_BAD_FROM_C = (0, 0.25, 1, 1)
_LONGER = pl.max_horizontal("plan_length_m", "plan_width_m")
_SHORTER = pl.min_horizontal("plan_length_m", "plan_width_m")

WEAK_POINTS = {
    "soft_storey": WeakPoint(
        Text("Irregularity in height", "Irregularidad en altura"),
        Text("a soft or irregular storey", "piso débil o irregular"),
        (
            _by("vertical_irregularity", *_THREE),
            _bp("bp_elevation", _MASONRY, _CONCRETE),
            _by("sd_storey_height", *_THREE),
            _measured("storeys_table", pl.col("_height_ratio"), 0.85, 0.65),
        ),
        "frame",
    ),
    "short_columns": WeakPoint(
        Text("Short columns", "Columnas cortas"),
        Text("short columns", "columnas cortas"),
        (
            _by("short_columns", 0, 1),
            _by("bp_low_ductility", *_CONCRETE),
            Source("storeys_table", (pl.col("_short_m2") > 0).cast(pl.Float32), settles=False),
        ),
        "frame",
    ),
    "mud_walls": WeakPoint(
        Text("Mud walls in a frame", "Muros de barro entre pórticos"),
        Text("walls of mud or loose stone", "muros de barro o piedra suelta"),
        (Source("masonry_kind", pl.when(MUD_INFILL).then(pl.lit(1, pl.Float32)), settles=False),),
        "infill",
    ),
    "damage": WeakPoint(
        Text("Damage and decay", "Daño y deterioro"),
        Text("damage or decay", "daños o deterioro"),
        (
            _by("wall_damage", *_THREE),
            _by("significant_damage", 0, 0.5),
            _by("bp_condition", 0, 0.15, 0.5, 0.5),
            _by("t_cracking", 0, 0.15, 0.5, 0.5, 0.5),
            _by("t_damage", *_THREE),
            _by("maintenance", 0, 0.15, 0.5),
            _by("inspection_structure", *_THREE),
            _measured("hirosawa_t", pl.col("hirosawa_t").clip(0.8), 1, 0.6, settles=True),
            _sign("roof_damage", 0, 0.25, 1),
            _sign("placard", *_THREE),
            _sign("inspection_collapse", *_THREE),
            _sign("inspection_leaning", *_THREE),
            _sign("t_deformation", 0, 0.15, 0.15, 0.5, 1),
            _sign("t_fire", 0, 0.15, 0.5),
            _sign("rural_drainage", 0, 0.1, 0.2),
        ),
        "condition",
    ),
    "no_ring_beam": WeakPoint(
        Text("Ring beam", "Viga de amarre"),
        Text("no proper ring beam", "sin viga de amarre"),
        (_by("rural_roof_support", *_THREE),),
    ),
    "untied_walls": WeakPoint(
        Text("Ties between walls", "Unión entre muros"),
        Text("walls not tied by columns", "muros sin columnas de amarre"),
        (_by("rural_wall_connection", *_THREE), _bp("bp_organisation", _MASONRY, None)),
    ),
    "plan": WeakPoint(
        Text("Irregularity in plan", "Irregularidad en planta"),
        Text("an irregular plan", "planta irregular"),
        (
            _by("plan_irregularity", 0, 1),
            _bp("bp_plan", _BAD_FROM_C, _CONCRETE),
            _by("sd_regularity", *_THREE),
            _measured("hirosawa_sd", pl.col("hirosawa_sd"), 0.95, 0.75, settles=True),
            _sign("sd_neck", *_THREE),
            _sign("sd_aspect", 0, 0.25, 0.5),
            _sign("sd_atrium_offset", 0, 0.25, 0.5),
            _measured("plan_projection_m", pl.col("plan_projection_m") / _LONGER, 0.1, 0.3),
            _measured("plan_length_m", _LONGER / _SHORTER, 5, 11),
        ),
        "frame",
    ),
    "slender_walls": WeakPoint(
        Text("Slenderness of the walls", "Esbeltez de los muros"),
        Text("slender walls that can topple", "muros esbeltos que pueden volcarse"),
        (
            _by("rural_wall_traits", *_THREE),
            _by("bp_wall_spacing", *_MASONRY),
            _measured(
                "wall_spacing_m", pl.col("wall_spacing_m") / pl.col("wall_thickness_m"), 15, 25, settles=True
            ),
            Source("walls_table", (pl.col("_traits_lo") / 2).cast(pl.Float32), settles=False),
            # By itself the wall model fails standing walls at 0.02 g, so it counts for this one fact at most.
            _measured("walls_table", pl.col("oop_ds3_pga_g").clip(1e-3).log(2), -1, -4, settles=True),
        ),
    ),
    "loose_roof": WeakPoint(
        Text("Ties in the roof", "Amarre de la cubierta"),
        Text("a poorly tied roof", "cubierta mal amarrada"),
        (
            _by("rural_roof_ties", *_THREE),
            _by("rural_roof_layout", *_THREE),
            _by("bp_roof", *_BAD_FROM_C),
            _sign("rural_roof_overhang", 0, 0, 0.5, 1),
        ),
    ),
    "heavy_roof": WeakPoint(
        Text("Roof material", "Material de la cubierta"),
        Text("a heavy or brittle roof", "cubierta pesada o frágil"),
        (_by("rural_roof_material", 0, 1, 1, 0),),
    ),
    "untied_floors": WeakPoint(
        Text("Floors", "Entrepisos"),
        Text("floors that do not tie the structure", "entrepisos que no amarran la estructura"),
        (
            _bp("bp_diaphragm", _MASONRY, _CONCRETE),
            _by("diaphragm_connected", 0, 1),
            _sign("diaphragm_level", 0, 0.25),
            _sign("diaphragm_solid", 0, 0.25),
            _sign("sd_atrium", 0, 0.1, 0.25),
        ),
    ),
    "poor_quality": WeakPoint(
        Text("Quality of construction", "Calidad de la construcción"),
        Text("poor construction", "mala construcción"),
        (
            _by("construction_quality", *_THREE),
            _bp("bp_quality", _MASONRY, _CONCRETE),
            Source("bp_organisation", _bp("bp_organisation", None, _CONCRETE).level, settles=False),
            _sign("bp_connections", *_CONCRETE),
        ),
    ),
    "judged_weak": WeakPoint(
        Text("Strength, as judged", "Resistencia, a juicio del evaluador"),
        Text("too little lateral strength", "poca resistencia lateral"),
        # A measurement of strength replaces the judgement.
        (
            Source(
                "bp_strength",
                pl.when(~pl.col("_measured")).then(_bp("bp_strength", _MASONRY, _CONCRETE).level),
                settles=False,
            ),
        ),
        "frame",
    ),
    "overhang": WeakPoint(
        Text("Overhangs", "Voladizos"),
        Text("a large overhang", "voladizo grande"),
        (_by("substantial_overhang", 0, 1),),
    ),
    "pounding": WeakPoint(
        Text("Pounding", "Golpeteo"),
        Text("it can strike its neighbour", "puede golpear al edificio vecino"),
        (_by("pounding", 0, 1), _by("sd_joint", *_THREE)),
    ),
    "falling_parts": WeakPoint(
        Text("Non-structural elements", "Elementos no estructurales"),
        Text("parts that can fall", "elementos que pueden caer"),
        (_by("bp_nonstructural", *_BAD_FROM_C), _sign("inspection_falling", *_THREE)),
    ),
    "slope": WeakPoint(
        Text("Slope", "Pendiente"),
        Text("built on a slope", "construido en pendiente"),
        (
            _by("sloping_site", 0, 1),
            _by("rural_location", *_THREE),
            _bp("bp_foundation", _BAD_FROM_C, _CONCRETE),
            _measured("slope_percent", pl.col("slope_percent"), 10, 30, settles=True),
        ),
        "ground",
    ),
    "unstable_ground": WeakPoint(
        Text("Stability of the ground", "Estabilidad del terreno"),
        Text("ground that may move", "terreno que puede moverse"),
        (
            _by("geologic_hazard", 0, 1),
            _sign("inspection_ground", 0, 1, 1),
            *(
                Source(name, answered(name, "yes").cast(pl.Float32) / 2, settles=False)
                for name in ("past_landslide", "past_settlement", "nearby_ground_cracks", "nearby_leaning")
            ),
        ),
        "ground",
    ),
}
#: What goes without saying when it was not answered.
_IMPLIED = {
    "soft_storey": pl.col("storeys") <= 1,
    "untied_floors": pl.col("storeys") <= 1,
    "no_ring_beam": answered("rural_roof_material", "concrete_slab"),
    "loose_roof": answered("rural_roof_material", "concrete_slab"),
}


def levels() -> list[pl.Expr]:
    """For each weak point ``_seen_<key>``, the worst level reported, and ``_settled_<key>``.

    Where it is not settled, the building has the level that is usual in its class, or the one seen if worse.
    """
    columns = []
    for key, point in WEAK_POINTS.items():
        answers = [source.level.is_not_null() for source in point.sources if source.settles]
        settled = pl.any_horizontal(*answers, _IMPLIED.get(key, pl.lit(False)).fill_null(False))
        seen = pl.max_horizontal(source.level for source in point.sources).fill_null(0)
        columns += [seen.alias(f"_seen_{key}"), settled.alias(f"_settled_{key}")]
    return columns


def contradicted(point: WeakPoint) -> pl.Expr:
    """One answer says that it is there in earnest, and another that it is absent."""
    answers = [source.level for source in point.sources if source.settles and source.name in BUILDING_FIELDS]
    if len(point.sources) < 2 or not answers:
        return pl.lit(False)
    worst = pl.max_horizontal(source.level for source in point.sources if source.settles)
    return ((pl.min_horizontal(answers) == 0) & (worst >= NAMED_FROM)).fill_null(False)


def answers_about(*keys: str) -> set[str]:
    """The columns of the buildings table that report these weak points."""
    return {source.name for key in keys for source in WEAK_POINTS[key].sources} & BUILDING_FIELDS.keys()


def any_answer() -> pl.Expr:
    """Whether someone looked at the building itself."""
    points = (point for point in WEAK_POINTS.values() if point.part != "ground")
    return pl.any_horizontal(s.level.is_not_null() for point in points for s in point.sources if s.settles)
