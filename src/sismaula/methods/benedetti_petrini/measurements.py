"""Classes of the Benedetti-Petrini masonry form from measurements (Castaño and Gallego 2022).

A class is a rank, 0 for A to 3 for D.
"""

from __future__ import annotations

import polars as pl

from sismaula.methods.scale import band, exact

WORST = 3
DIAPHRAGM_CONDITIONS = ("diaphragm_level", "diaphragm_solid", "diaphragm_connected")
STRENGTH_INPUTS = (
    "masonry_wall_x_m2",
    "masonry_wall_y_m2",
    "masonry_shear_strength_mpa",
    "footprint_area_m2",
    "storeys",
    "storey_height_m",
    "masonry_unit_weight_kn_m3",
    "floor_weight_kpa",
)
INPUTS = (
    *STRENGTH_INPUTS,
    "bp_reference_sa_g",
    "slope_percent",
    "ground_type",
    *DIAPHRAGM_CONDITIONS,
    "plan_length_m",
    "plan_width_m",
    "plan_projection_m",
    "mass_change_percent",
    "wall_spacing_m",
    "wall_thickness_m",
)
_X, _Y = pl.col("masonry_wall_x_m2"), pl.col("masonry_wall_y_m2")


def smaller_wall_area_m2() -> pl.Expr:
    """Null unless both directions are known."""
    return pl.when(_X.is_not_null(), _Y.is_not_null()).then(pl.min_horizontal(_X, _Y))


def storey_weight_kpa() -> pl.Expr:
    """q = (A + B) h Pm / At + Ps."""
    walls_kn = (_X + _Y) * pl.col("storey_height_m") * pl.col("masonry_unit_weight_kn_m3")
    return walls_kn / pl.col("footprint_area_m2") + pl.col("floor_weight_kpa")


def strength_coefficient() -> pl.Expr:
    """C, the base shear that the weaker direction resists, over the weight (eq. 8)."""
    smaller, footprint = smaller_wall_area_m2(), pl.col("footprint_area_m2")
    tau_kpa = 1000 * pl.col("masonry_shear_strength_mpa")
    load_kpa = storey_weight_kpa() * pl.col("storeys")
    # a (1 + γ) is (A + B) / At, which stays finite when A is zero.
    gain = (1 + load_kpa / (1.5 * tau_kpa * (_X + _Y) / footprint)).sqrt()
    return (smaller / footprint * tau_kpa / load_kpa * gain).fill_nan(0)  # NaN only with no wall at all


def measured_ranks(*, worst_case: bool) -> dict[str, pl.Expr]:
    """Each parameter's rank, null when nothing is measured. What is only partly measured takes one end."""
    slope, change = pl.col("slope_percent"), pl.col("mass_change_percent")
    on_rock = (pl.col("ground_type") == "rock").fill_null(not worst_case)
    longer = pl.max_horizontal("plan_length_m", "plan_width_m")
    product = pl.col("plan_length_m") * pl.col("plan_width_m")
    beta1 = WORST - band(exact(product / longer**2), (0.4, 0.6, 0.8))
    projection = pl.when(product.is_not_null()).then(pl.col("plan_projection_m") / longer)
    beta2 = band(exact(projection), (0.1, 0.2, 0.3), upper_inclusive=True)
    blank = WORST if worst_case else 0
    return {
        "strength": WORST - band(pl.col("bp_strength_ratio"), (0.4, 0.6, 1.0)),
        "foundation": pl.when(on_rock)
        .then(band(slope, (10, 30, 50), upper_inclusive=True))
        .otherwise(band(slope, (10, 20, 30), upper_inclusive=True)),
        "diaphragm": pl.sum_horizontal(
            (pl.col(c) == "no").fill_null(worst_case) for c in DIAPHRAGM_CONDITIONS
        ),
        "plan": pl.max_horizontal(beta1.fill_null(blank), beta2.fill_null(blank)),
        "elevation": pl.when(change > 0)
        .then(WORST)
        .otherwise(band(-change, (10, 20)))
        .fill_null(pl.when(pl.col("storeys") <= 1).then(0)),
        "wall_spacing": band(exact(pl.col("wall_spacing_m") / pl.col("wall_thickness_m")), (15, 18, 25)),
    }
