"""The FEMA score of each building: which sheet applies to it, and the sum of its modifiers."""

from __future__ import annotations

import polars as pl

from sismaula.hazard.soil import CLASSES
from sismaula.i18n import Text
from sismaula.methods.fema import score_sheets as sheets
from sismaula.methods.scale import exact
from sismaula.methods.settings import Settings, country_year
from sismaula.survey.catalog import BUILDING_FIELDS
from sismaula.survey.columns import answered, dtype, lookup

_ERA = dtype(BUILDING_FIELDS["fema_era"])
_EDITION, _SOIL = pl.col("_fema_edition"), pl.col("_fema_soil")
TERMS = {
    "basic": Text("Basic score", "Puntaje básico"),
    "height": Text("Height", "Altura"),
    "era": Text("Code era", "Época normativa"),
    "soil": Text("Soil", "Suelo"),
    "vertical": BUILDING_FIELDS["vertical_irregularity"].label,
    "plan": BUILDING_FIELDS["plan_irregularity"].label,
}


def add_context(buildings: pl.DataFrame, settings: Settings) -> pl.DataFrame:
    """Edition, region, soil and era of each building."""
    is_2002 = _EDITION == 2002
    given = pl.col("_given_fema_region")
    given_2002 = lookup(given, ("low", "moderate", "high", "high", "high"), sheets.REGION)
    # Recalled: in 2002 unknown soil is E, or D under one or two storeys.
    default_soil = pl.when(is_2002 & (pl.col("storeys") > 2).fill_null(True)).then(pl.lit("E", CLASSES))
    era = (
        pl.when(settings.is_modern())
        .then(pl.lit("post_benchmark", _ERA))
        .when(pl.col("year_built") >= country_year(settings.pre_code_before))
        .then(pl.lit("transitional", _ERA))
    )
    dated = pl.col("year_built").is_not_null() & country_year(settings.pre_code_before).is_not_null()
    return (
        buildings.with_columns(
            _fema_edition=lookup(pl.col("fema_edition"), (2002, 2015), pl.Int32).fill_null(
                settings.fema_edition
            ),
            fema_ss_g=sheets.MCE_OVER_DESIGN * pl.col("_site_rock_short_g"),
            fema_s1_g=sheets.MCE_OVER_DESIGN * pl.col("_site_rock_1s_g"),
            _fema_soil=sheets.soil_class(),
            _fema_era=pl.coalesce("fema_era", era, pl.lit("pre_code", _ERA)),
            _fema_era_assumed=pl.col("fema_era").is_null() & ~dated,
            # P-154 counts short columns as a severe vertical irregularity (recalled).
            _fema_vertical_answer=pl.when(answered("short_columns", "yes"))
            .then(pl.lit("severe", dtype(BUILDING_FIELDS["vertical_irregularity"])))
            .otherwise("vertical_irregularity"),
        )
        .with_columns(
            _fema_soil_assumed=_SOIL.is_null(),
            _fema_soil=pl.coalesce(_SOIL, default_soil, pl.lit("D", CLASSES)),
            _fema_site_region=pl.when(is_2002)
            .then(sheets.site_region(2002))
            .otherwise(sheets.site_region(2015)),
        )
        .with_columns(fema_region=pl.coalesce(pl.when(is_2002).then(given_2002), given, "_fema_site_region"))
    )


def _by_height(low: pl.Expr, mid: pl.Expr, high: pl.Expr) -> pl.Expr:
    """A modifier for up to 3, up to 7 and more storeys; the worst of them when the height is unknown."""
    storeys = pl.col("storeys")
    known = pl.when(storeys <= 3).then(low).when(storeys <= 7).then(mid).when(storeys > 7).then(high)
    return known.otherwise(pl.min_horizontal(low, mid, high))


def lowest_scores(buildings: pl.DataFrame) -> pl.DataFrame:
    """Score every type that a building may be, and keep the lowest.

    ``_fema_best`` is the highest that any answer to the blanks could give, the type and the era included.
    """
    c = pl.col
    asked = buildings.select(
        "_building", "structural_system", "fema_type", "storeys", "plan_irregularity", "_fema_soil",
        "_fema_era", "_fema_era_assumed", vertical="_fema_vertical_answer",
        edition="_fema_edition", region="fema_region",
    )  # fmt: skip
    untyped = asked.filter(c("fema_type").is_null()).join(
        sheets.system_types(), on="structural_system", maintain_order="left_right"
    )
    candidates = pl.concat([asked.drop_nulls("fema_type").with_columns(type="fema_type"), untyped])
    vertical = (
        pl.when(c("vertical") == "none").then(0.0).when(c("vertical") == "moderate").then("moderate_vertical")
    ).otherwise("severe_vertical")
    plan = pl.when(c("plan_irregularity") == "no").then(0.0).otherwise("plan")
    soil = (
        pl.when(_SOIL <= "B")
        .then("soil_ab")
        .when(_SOIL == "C")
        .then("soil_c")
        .when(_SOIL == "D")
        .then("soil_d")
    )
    era = pl.when(c("_fema_era") == "pre_code").then("pre_code").when(c("_fema_era") == "post_benchmark")

    def total(end: str, less: pl.Expr | float = 0.0) -> pl.Expr:
        terms = pl.sum_horizontal(
            f"_fema_{term}_{end if term in ('vertical', 'plan') else 'lo'}" for term in TERMS
        )
        return exact(pl.max_horizontal(terms - less, "minimum"))

    # A few types score higher on soil E than on D. That bonus never helps the level.
    bonus = pl.when(_SOIL >= "E").then((c("_fema_soil_lo") - c("soil_d")).clip(0)).otherwise(0.0)
    undated = pl.when("_fema_era_assumed").then(c("post_benchmark") - c("pre_code")).otherwise(0.0)
    scored = (
        candidates.join(sheets.score_sheets(), on=["edition", "region", "type"], maintain_order="left")
        .with_columns(
            _fema_basic_lo="basic",
            _fema_height_lo=_by_height(pl.lit(0.0), c("mid_rise"), c("high_rise")),
            _fema_era_lo=era.then("post_benchmark").otherwise(0.0),
            _fema_soil_lo=soil.otherwise(_by_height(c("soil_e_1_3"), c("soil_e_gt3"), c("soil_e_gt3"))),
            _fema_vertical_lo=vertical,
            _fema_vertical_hi=pl.when(c("vertical").is_null()).then(0.0).otherwise(vertical),
            _fema_plan_lo=plan,
            _fema_plan_hi=pl.when(c("plan_irregularity").is_null()).then(0.0).otherwise(plan),
        )
        .with_columns(
            fema_score_min=total("lo"),
            fema_score_max=total("hi"),
            _fema_worst=total("lo", bonus),
            _fema_best=total("hi", bonus - undated),
            _fema_ranking=exact((total("lo", bonus) + total("hi", bonus)) / 2),
        )
        .with_columns(fema_score=exact(pl.mean_horizontal("fema_score_min", "fema_score_max")))
    )
    lowest = scored.group_by("_building").agg(
        c("fema_score", "fema_score_min", "_fema_worst", "_fema_ranking").min(), c("_fema_best").max()
    )
    return (
        scored.select(
            "_building", "fema_score", "fema_score_max", "^_fema_.*_(lo|hi)$",
            fema_scored_type="type", _fema_minimum="minimum", _fema_unverified="unverified",
        )
        .join(lowest, on=["_building", "fema_score"], maintain_order="left")
        .filter(c("_building").is_first_distinct())
    )  # fmt: skip
