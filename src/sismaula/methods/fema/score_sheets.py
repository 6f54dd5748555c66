"""The score sheets of FEMA 154 (2002) and P-154 (2015) in one layout, and which of their rows apply."""

from __future__ import annotations

from functools import cache

import polars as pl

from sismaula.hazard import e030
from sismaula.hazard.soil import CLASSES, known_class
from sismaula.methods.scale import band, exact
from sismaula.sources import coefficients
from sismaula.survey.catalog import BUILDING_FIELDS
from sismaula.survey.columns import dtype, lookup

REGION = dtype(BUILDING_FIELDS["fema_region"])
TYPE = dtype(BUILDING_FIELDS["fema_type"])
MCE_OVER_DESIGN = 1.5

#: Assumed. FEMA has no type for confined masonry or earth, so they take their nearest relatives.
TYPES_BY_SYSTEM = {
    "unreinforced_masonry": ("URM",),
    "semi_confined_masonry": ("URM",),
    "confined_masonry": ("C3", "RM1", "RM2"),
    "reinforced_masonry": ("RM1", "RM2"),
    "earthen": ("URM",),
    "rc_frame": ("C1", "C3"),
    "rc_wall": ("C2",),
    "steel": ("S1", "S2", "S3", "S4", "S5"),
    "timber": ("W1", "W1A", "W2"),
}
#: Types that an engineer may also choose for a system.
_ALSO_PLAUSIBLE = {
    "semi_confined_masonry": ("C3",),
    "confined_masonry": ("URM",),
    "reinforced_masonry": ("URM",),
    "rc_frame": ("C2", "PC2"),
    "rc_wall": ("C1", "C3", "PC1", "PC2"),
    "steel": ("MH",),
    "timber": ("MH",),
}
_MODIFIERS = (
    "severe_vertical moderate_vertical plan pre_code post_benchmark mid_rise high_rise "
    "soil_ab soil_c soil_d soil_e_1_3 soil_e_gt3"
)


@cache
def score_sheets() -> pl.DataFrame:
    """One row per edition, region and type. A modifier that does not apply is zero."""
    new = coefficients("methods", "fema_p154_2015_level1").with_columns(
        pl.col("soil_e_gt3").fill_null(pl.col("soil_e_1_3")), edition=2015
    )
    old = (
        coefficients("methods", "fema154_2002")
        .rename({"mid_rise_4_7": "mid_rise", "high_rise_gt7": "high_rise"})
        .with_columns(
            edition=2002,
            severe_vertical="vertical",
            moderate_vertical="vertical",
            soil_e_1_3="soil_e",
            soil_e_gt3="soil_e",
        )
    )
    no_w1a_yet = old.filter(type="W1").with_columns(type=pl.lit("W1A"))
    return pl.concat([new, old, no_w1a_yet], how="diagonal_relaxed").select(
        "edition",
        pl.col("region").cast(REGION),
        pl.col("type").cast(TYPE),
        "basic",
        "minimum",
        pl.col(_MODIFIERS.split()).fill_null(0.0),
        unverified=pl.col("status").str.contains("recalled|disagree"),
    )


@cache
def system_types() -> pl.DataFrame:
    rows = [(system, kind) for system, kinds in TYPES_BY_SYSTEM.items() for kind in kinds]
    schema = {"structural_system": dtype(BUILDING_FIELDS["structural_system"]), "type": TYPE}
    return pl.DataFrame(rows, schema=schema, orient="row")


def type_conflicts() -> pl.Expr:
    """The type given is of another material than the structural system."""
    return pl.any_horizontal(
        (pl.col("structural_system") == system)
        & ~pl.col("fema_type").is_in([*kinds, *_ALSO_PLAUSIBLE.get(system, ())])
        for system, kinds in TYPES_BY_SYSTEM.items()
    )


def site_region(edition: int) -> pl.Expr:
    """The higher of the regions that Ss and S1 give. The 2002 thresholds apply to two thirds of them."""
    rows = coefficients("methods", "fema_region_thresholds").filter(edition=edition)
    share = 1 if edition == 2015 else 2 / 3
    positions = (
        band(exact(share * pl.col(value)), rows[threshold].to_list()[1:])
        for value, threshold in (("fema_ss_g", "Ss_from_g"), ("fema_s1_g", "S1_from_g"))
    )
    return pl.lit(rows["region"].cast(REGION)).gather(pl.max_horizontal(positions))


def soil_class() -> pl.Expr:
    """As given or from Vs30; else the softest class that the E.030 profile's range of Vs30 allows."""
    profile = pl.col("soil_profile")
    old, new = (lookup(profile, classes, CLASSES) for classes in ("BCDEFF", "BCDDEF"))
    return pl.coalesce(known_class(), pl.when(e030.is_2018()).then(old).otherwise(new))
