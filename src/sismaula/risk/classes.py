"""Classes of building, and which one a row is in, whichever form said so."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

import polars as pl

from sismaula.i18n import Text
from sismaula.methods.fema.score_sheets import type_conflicts
from sismaula.methods.settings import Settings, country_year
from sismaula.risk.scale import Scale
from sismaula.survey.columns import answered

#: Which weak points are usual, and which measure of strength counts, go by family.
Family = Literal["bearing", "confined", "frame", "light"]
FAMILIES: tuple[Family, ...] = ("bearing", "confined", "frame", "light")


@dataclass(frozen=True)
class BuildingClass:
    """`hazus` is the type whose rates of injury it borrows; `system` its usual ``structural_system``."""

    label: Text
    family: Family
    hazus: str
    system: str


#: From worst to best: where a row's answers point to two classes, it takes the first.
CLASSES = {
    "stone_in_mud": BuildingClass(Text("Stone in mud", "Piedra con barro"), "bearing", "URML", "earthen"),
    "adobe": BuildingClass(Text("Adobe or rammed earth", "Adobe o tapia"), "bearing", "URML", "earthen"),
    "unreinforced": BuildingClass(
        Text("Unreinforced masonry", "Mampostería sin refuerzo"), "bearing", "URML", "unreinforced_masonry"
    ),
    "wattle_and_daub": BuildingClass(
        Text("Wattle and daub", "Bahareque o quincha"), "bearing", "W1", "earthen"
    ),
    "semi_confined": BuildingClass(
        Text("Partly confined masonry", "Mampostería semiconfinada"),
        "bearing",
        "URML",
        "semi_confined_masonry",
    ),
    "rc_frame": BuildingClass(Text("Concrete frame", "Pórticos de concreto"), "frame", "C1L", "rc_frame"),
    "confined": BuildingClass(
        Text("Confined masonry", "Mampostería confinada"), "confined", "RM1L", "confined_masonry"
    ),
    "reinforced": BuildingClass(
        Text("Reinforced masonry", "Mampostería reforzada"), "confined", "RM1L", "reinforced_masonry"
    ),
    "rc_wall": BuildingClass(Text("Concrete walls", "Muros de concreto"), "frame", "C2L", "rc_wall"),
    "steel": BuildingClass(Text("Steel structure", "Estructura de acero"), "light", "S3", "steel"),
    "timber": BuildingClass(Text("Timber structure", "Estructura de madera"), "light", "W1", "timber"),
}
CLASS = pl.Enum(list(CLASSES))
#: What a building of unknown system may be.
MIXTURE = ("adobe", "unreinforced", "confined", "rc_frame", "timber")
#: Assumed: the years over which design improves in a country whose codes the policy does not date.
ANY_COUNTRY_YEARS = (1975, 2010)
_FRAMED = ("rc_frame", "rc_wall", "steel", "timber")
_BY_FEMA_TYPE = {
    **dict.fromkeys(("W1", "W1A", "W2", "MH"), "timber"),
    **dict.fromkeys(("S1", "S2", "S3", "S4", "S5"), "steel"),
    **dict.fromkeys(("C1", "C3", "PC1", "PC2"), "rc_frame"),
    **dict.fromkeys(("RM1", "RM2"), "reinforced"),
    "C2": "rc_wall",
    "URM": "unreinforced",
}
_BY_SYSTEM = {c.system: key for key, c in CLASSES.items()} | {"earthen": "adobe"}
_BY_KIND = {"stone_in_mud": "stone_in_mud", "adobe": "adobe", "wattle_and_daub": "wattle_and_daub"}
#: The era of a code year, from no seismic design to the modern code.
_ERAS = {"pre_code": 0, "transitional": 1, "post_benchmark": 2}
_HAZUS_LEVELS = {"pre_code": 0, "low_code": 1, "moderate_code": 2, "high_code": 2}

#: The wall material and the system contradict each other, and the weaker is taken.
KIND_CONFLICT = (answered("structural_system", "earthen") & answered("masonry_kind", "brick_or_block")) | (
    answered("structural_system", "confined_masonry", "reinforced_masonry")
    & answered("masonry_kind", *_BY_KIND)
)
#: Mud or loose stone walls inside a frame.
MUD_INFILL = answered("structural_system", *_FRAMED) & answered("masonry_kind", "adobe", "stone_in_mud")


def _as_class(name: str, classes: dict[str, str]) -> pl.Expr:
    return pl.col(name).cast(pl.String).replace_strict(classes, default=None, return_dtype=CLASS)


def building_class(has_storeys: pl.Expr) -> pl.Expr:
    """Null where nothing says what holds the building up."""
    system, kind = _as_class("structural_system", _BY_SYSTEM), _as_class("masonry_kind", _BY_KIND)
    typed = _as_class("fema_type", _BY_FEMA_TYPE)
    walled = answered("structural_system", "earthen", "unreinforced_masonry", "timber")
    stated = (
        pl.when(answered("masonry_kind", "wattle_and_daub") & walled)
        .then(kind)
        .when(answered("structural_system", *_FRAMED))
        .then(system)
        .when(answered("structural_system", "earthen"))
        .then(pl.coalesce(kind, system))
        .otherwise(_worse(system, kind))
    )
    # Only a concrete building has these measurements, or this form.
    concrete = (
        (pl.sum_horizontal("column_area_m2", "concrete_wall_x_m2", "concrete_wall_y_m2") > 0)
        | has_storeys
        | answered("bp_form", "concrete")
    )
    implied = (
        pl.when(concrete)
        .then(pl.lit("rc_frame", CLASS))
        .when(answered("masonry_kind", "brick_or_block"), answered("structural_system", "other"))
        .then(pl.lit("unreinforced", CLASS))
    )
    return pl.coalesce(_worse(stated, pl.when(system.is_null() | type_conflicts()).then(typed)), implied)


def _worse(one: pl.Expr, other: pl.Expr) -> pl.Expr:
    return pl.when(other < one).then(other).otherwise(pl.coalesce(one, other))


def design_level(settings: Settings, scale: Scale) -> pl.Expr:
    """From 0, no seismic design, to 1, the modern code; null when nothing says.

    An era or a design level that was stated overrides the year, as after a retrofit.
    """
    year, first, last = (
        pl.col("year_built"),
        country_year(settings.pre_code_before),
        country_year(settings.benchmark_year),
    )
    stated = pl.min_horizontal(
        pl.col(name).cast(pl.String).replace_strict(eras, default=None, return_dtype=pl.UInt8)
        for name, eras in (("fema_era", _ERAS), ("hazus_code_level", _HAZUS_LEVELS))
    )
    dated = pl.when(year > last).then(2).when(year >= first).then(1).when(year < first).then(0)
    levels = pl.Series([0.0, scale["design.transitional"], 1.0])
    # Where the codes' years are not known, newer is still better, by degrees.
    start, end = ANY_COUNTRY_YEARS
    gradual = ((year - start) / (end - start)).clip(0, 1) * scale["design.newest_with_unknown_code"]
    return pl.coalesce(pl.lit(levels).gather(pl.coalesce(stated, dated)), gradual)
