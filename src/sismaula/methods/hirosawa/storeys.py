"""Hirosawa's basic index E0 for each storey and direction (PAHO 2004; Collantes).

The published strengths are in kgf/cm². Only the ordinary columns' are confirmed by a source at hand.
"""

from __future__ import annotations

import polars as pl

REFERENCE_FC_KGF_CM2 = 200
#: Shear strength at the reference concrete strength.
STOCKY, SLENDER, SHORT = 10, 7, 15
CONCRETE_WALLS = {
    "heavy_framed_wall_area_m2": 30,
    "framed_wall_area_m2": 20,
    "squat_wall_area_m2": 12,
    "slender_wall_area_m2": 10,
}
MASONRY_AREAS = ("infill_area_m2", "plain_masonry_area_m2", "confined_masonry_area_m2")
AREAS = (
    "stocky_column_area_m2",
    "slender_column_area_m2",
    "short_column_area_m2",
    *CONCRETE_WALLS,
    *MASONRY_AREAS,
)
KEY = ("_building", "direction")


def _area(name: str) -> pl.Expr:
    return pl.col(name).fill_null(0.0)


def _strength_indices() -> dict[str, pl.Expr]:
    """Each kind of element's shear strength over the weight that the storey carries."""
    weight_kn = pl.col("hirosawa_weight_kn")
    # (fc / 200) × strength is unchanged when fc and the result are in the same unit.
    concrete = 1000 * pl.col("concrete_strength_mpa") / REFERENCE_FC_KGF_CM2 / weight_kn
    tau_kpa = 1000 * pl.col("masonry_shear_strength_mpa")
    bearing_kpa = 0.6 * (0.45 * tau_kpa + 0.25 * 1000 * _area("masonry_stress_mpa"))

    def masonry(name: str, strength_kpa: pl.Expr) -> pl.Expr:
        return pl.when(_area(name) > 0).then(strength_kpa * _area(name) / weight_kn).otherwise(0.0)

    return {
        "_cc": concrete
        * (STOCKY * _area("stocky_column_area_m2") + SLENDER * _area("slender_column_area_m2")),
        "_csc": concrete * SHORT * _area("short_column_area_m2"),
        "_cw": concrete * pl.sum_horizontal(k * _area(name) for name, k in CONCRETE_WALLS.items()),
        "_cmar": masonry("infill_area_m2", 0.6 * 0.85 * tau_kpa),
        "_ca": masonry("plain_masonry_area_m2", bearing_kpa),
        "_cma": masonry("confined_masonry_area_m2", bearing_kpa),
    }


def _basic_index(short: pl.Expr, columns: pl.Expr) -> dict[str, pl.Expr]:
    fragile = pl.col("_cmar") + short + pl.col("_ca")
    brittle, walls = fragile + pl.col("_cma"), pl.col("_cw")
    alpha2 = pl.when(brittle > 0).then(0.7).when(walls > 0).then(1.0).otherwise(0.0)
    alpha3 = pl.when(brittle > 0).then(0.5).when(walls > 0).then(0.7).otherwise(1.0)
    ductility = pl.when(fragile > 0).then(0.8).otherwise(1.0)
    share = (pl.col("_n") + 1) / (pl.col("_n") + pl.col("storey"))
    e0 = share * (brittle + alpha2 * walls + alpha3 * columns) * ductility
    return {"_alpha2": alpha2, "_alpha3": alpha3, "_f": ductility, "hirosawa_e0": e0}


def add_basic_index(storeys: pl.DataFrame, buildings: pl.DataFrame) -> pl.DataFrame:
    """Add ``hirosawa_e0``, null unless the storey and every one above it are given once and weighed."""
    storey, n = pl.col("storey"), pl.col("_n")
    described = pl.any_horizontal(pl.col(AREAS).is_not_null()) & ~pl.col("_invalid")
    sound = pl.col("weight_kn").is_not_null() & ~pl.col("_repeated") & pl.col("direction").is_not_null()
    all_above = pl.col("_sound").cum_sum().over(KEY) == n - storey + 1
    short, columns = pl.col("_csc"), pl.col("_cc")
    shared = buildings.select("_building", "storeys", "concrete_strength_mpa", "masonry_shear_strength_mpa")
    return (
        storeys.join(shared, on="_building", how="left")
        .sort("_building", "direction", "storey", descending=[False, False, True], nulls_last=True)
        .with_columns(
            _n=pl.max_horizontal(pl.col("storeys").floor(), storey.max().over("_building")),
            _repeated=(pl.len().over(*KEY, "storey") > 1) & pl.col("_building").is_not_null(),
            _height_ratio=(pl.col("height_m") / pl.col("height_m").shift(-1)).over(KEY),
        )
        .with_columns(_sound=sound)
        .with_columns(
            hirosawa_weight_kn=pl.when(all_above, described).then(pl.col("weight_kn").cum_sum().over(KEY))
        )
        .with_columns(**_strength_indices())
        .with_columns(
            **_basic_index(short, columns),
            # The formula can reward short columns for their strength. They never count above slender ones.
            _e0_plain=_basic_index(pl.lit(0.0), columns + short * SLENDER / SHORT)["hirosawa_e0"],
        )
        .with_columns(_e0_ranking=pl.min_horizontal("hirosawa_e0", "_e0_plain"))
        .sort("_row")
    )


def weakest_storeys(storeys: pl.DataFrame) -> pl.DataFrame:
    """For each ``_building``, its lowest E0, which directions are complete, and if any is in part."""
    e0 = pl.col("hirosawa_e0")
    along = {d: pl.col("direction") == d for d in "xy"}
    weakest = {"_hirosawa_e0": "hirosawa_e0", "hirosawa_storey": "storey", "hirosawa_direction": "direction"}
    masonry = pl.sum_horizontal(MASONRY_AREAS) > 0
    recalled = pl.sum_horizontal("short_column_area_m2", *CONCRETE_WALLS, *MASONRY_AREAS) > 0
    return (
        storeys.sort("hirosawa_e0", "direction", "storey", nulls_last=True)
        .with_columns(
            _masonry=masonry,
            _recalled=recalled,
            _blank_kind=pl.any_horizontal(pl.col(AREAS).is_null()),
            _failed=e0.is_null(),
            **{f"_{d}": e0.is_not_null() & along[d] for d in "xy"},
            **{f"_listed_{d}": pl.col("hirosawa_weight_kn").is_not_null() & along[d] for d in "xy"},
        )
        .group_by("_building")
        .agg(
            **{name: pl.col(source).first() for name, source in weakest.items()},
            _hirosawa_e0_ranking=pl.col("_e0_ranking").min(),
            **{
                f"_hirosawa{c}": pl.col(c).sum() == pl.col("_n").first()
                for c in ("_x", "_y", "_listed_x", "_listed_y")
            },
            _hirosawa_gaps=pl.col("_failed").any() | (pl.len() % pl.col("_n").first() != 0),
            _hirosawa_masonry=pl.col("_masonry").any(),
            _hirosawa_recalled=pl.col("_recalled").any(),
            _hirosawa_blank_kind=pl.col("_blank_kind").any(),
            _hirosawa_short_m2=pl.col("short_column_area_m2").sum(),
            _hirosawa_height_ratio=pl.col("_height_ratio").min(),
        )
    )
