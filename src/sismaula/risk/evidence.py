"""What the risk scale knows of each building: facts, with no trace of the form that gave them."""

from __future__ import annotations

import polars as pl

from sismaula.hazard.site import mean_shaking
from sismaula.methods.base import Tables
from sismaula.methods.hirosawa.storeys import add_basic_index, weakest_storeys
from sismaula.methods.out_of_plane import method as out_of_plane
from sismaula.methods.run import run_method
from sismaula.methods.rural.derived_answers import worst_wall
from sismaula.methods.settings import Settings
from sismaula.risk import strength, weak_points
from sismaula.risk.classes import building_class, design_level
from sismaula.risk.scale import Scale, shipped
from sismaula.sources import coefficients
from sismaula.survey.columns import answered, attach, bitmask
from sismaula.survey.systems import CONCRETE, MASONRY

STUDIED = pl.any_horizontal(pl.col("detailed_level", "detailed_pga_g").is_not_null())
_KEPT = (
    "_building", "storeys", "detailed_level", "detailed_pga_g", "detailed_scope",
    "admin_code", "latitude", "longitude", "_site_soil_assumed",
)  # fmt: skip
_FROM_TABLES = {
    "_e0": pl.Float64, "_e0_complete": pl.Boolean, "_short_m2": pl.Float64, "_height_ratio": pl.Float64,
    "_traits_lo": pl.UInt8, "oop_ds3_pga_g": pl.Float64,
}  # fmt: skip


def readings(
    inputs: Tables, settings: Settings, scale: Scale, results: pl.DataFrame | None = None
) -> pl.DataFrame:
    """The buildings, with what their walls and storeys add and each measure of strength.

    `results` are those of any methods that have already been run on the same rows.
    """
    buildings = inputs.buildings
    results = buildings.select("_building") if results is None else results
    if inputs.storeys.height and "_hirosawa_gaps" not in results.columns:
        results = attach(results, weakest_storeys(add_basic_index(inputs.storeys, buildings)))
    if inputs.walls.height and "_traits_lo" not in results.columns:
        results = attach(results, worst_wall(inputs))
    if inputs.walls.height and "oop_ds3_pga_g" not in results.columns:
        results = results.with_columns(
            run_method(out_of_plane.METHOD, inputs, settings).buildings["oop_ds3_pga_g"]
        )
    found = results.select("_building", "^(_traits_lo|oop_ds3_pga_g)$")
    if "_hirosawa_gaps" in results.columns:
        found = found.hstack(
            results.select(
                _e0="_hirosawa_e0_ranking",
                _e0_complete=pl.col("_hirosawa_x") & pl.col("_hirosawa_y") & ~pl.col("_hirosawa_gaps"),
                _short_m2="_hirosawa_short_m2",
                _height_ratio="_hirosawa_height_ratio",
            )
        )
    absent = (
        pl.lit(None, kind).alias(name) for name, kind in _FROM_TABLES.items() if name not in found.columns
    )
    concrete_form = (
        pl.when(pl.col("bp_form").is_not_null())
        .then(pl.col("bp_form") == "concrete")
        .when(answered("structural_system", *MASONRY, "earthen"))
        .then(False)
        .otherwise(
            answered("structural_system", *CONCRETE)
            | pl.any_horizontal(pl.col("bp_connections", "bp_low_ductility").is_not_null())
        )
    )
    return (
        buildings.hstack(found.with_columns(absent).drop("_building"))
        .with_columns(
            *(value.alias(f"_strength_{key}") for key, value in strength.measures(scale).items()),
            _concrete_form=concrete_form,
            _class=building_class(pl.col("_e0").is_not_null()),
        )
        .with_columns(
            _concrete_strength=strength.combined(strength.CONCRETE),
            _masonry_strength=strength.combined(strength.MASONRY),
        )
        .with_columns(
            _measured=pl.when("_concrete_form")
            .then(pl.col("_concrete_strength").is_not_null())
            .otherwise(pl.col("_masonry_strength").is_not_null())
        )
    )


def gather_evidence(
    inputs: Tables, settings: Settings, results: pl.DataFrame | None = None, scale: Scale | None = None
) -> pl.DataFrame:
    """One row for each building of `inputs`, which have their site. It is all that `capacity` reads.

    Columns: ``_class`` (null if unknown), ``_design``, ``storeys``, the two ``_*_strength``, each weak
    point's ``_seen_*`` and ``_settled_*``, ``_roof``, the study, the site's ``_mean_pga_g`` and
    ``_rock_pga_g``, and the place's shares of dwellings, ``_earthen`` and ``_light``. ``_contradicted`` has a
    bit for each weak point on which the answers disagree, and ``_carried`` is for `works.without_study`.
    """
    scale = scale or shipped()
    read = readings(inputs, settings, scale, results)
    evidence = read.select(
        *_KEPT,
        "_class",
        "_concrete_strength",
        "_masonry_strength",
        *weak_points.levels(),
        _design=design_level(settings, scale),
        _carried=pl.lit(0.0),
        _surveyed=weak_points.any_answer(),
        _roof="rural_roof_material",
        _brick=answered("masonry_kind", "brick_or_block"),
        _contradicted=bitmask(
            [weak_points.contradicted(point) for point in weak_points.WEAK_POINTS.values()]
        ),
    )
    return evidence.hstack(mean_shaking(inputs.buildings, settings.site)).hstack(_dwellings(inputs.buildings))


def _dwellings(buildings: pl.DataFrame) -> pl.DataFrame:
    """The census shares for each building's area, else its place, else its country, else both countries."""
    census = coefficients("risk", "census_walls", text=("admin_code",))
    shares = [
        ((pl.col(f"{name}_percent") * pl.col("counted")).sum() / pl.col("counted").sum() / 100)
        .fill_nan(None)
        .alias(alias)
        for name, alias in (("earthen", "_earthen"), ("timber_or_light", "_light"))
    ]
    keys = buildings.select(pl.col("country", "admin_code", "area_type").cast(pl.String))
    places = keys.unique()
    found = [
        places.join(census.group_by(on).agg(shares), on=on, how="left", maintain_order="left")
        for on in (["admin_code", "area_type"], ["admin_code"], ["country"])
    ]
    overall = census.select(shares)
    places = places.with_columns(
        pl.coalesce(*(level[name] for level in found), overall[name].item()).alias(name)
        for name in overall.columns
    )
    return keys.join(places, on=keys.columns, how="left", nulls_equal=True, maintain_order="left").select(
        overall.columns
    )
