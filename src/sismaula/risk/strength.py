"""Lateral strength over weight, as one measurement, from whichever methods' inputs give it.

None of these depends on the site, so hazard is not counted twice.
"""

from __future__ import annotations

from collections.abc import Iterable

import polars as pl

from sismaula.i18n import Text
from sismaula.methods import priority_index
from sismaula.methods.benedetti_petrini import measurements
from sismaula.risk.scale import Scale

#: Beyond these, a measurement is more likely a mistake than a building.
LIMITS = (0.03, 2.5)
NAMES = {
    "priority_index": Text("Priority Index", "Índice Prioritario"),
    "hirosawa": Text.same("Hirosawa E0"),
    "benedetti_petrini": Text.same("Benedetti-Petrini C"),
    "hurtado_cardona": Text.same("Hurtado-Cardona CSR"),
    "wall_area": Text("Wall area over floor area", "Área de muros sobre área construida"),
}
CONCRETE, MASONRY = ("priority_index", "hirosawa"), ("benedetti_petrini", "hurtado_cardona", "wall_area")


def measures(scale: Scale) -> dict[str, pl.Expr]:
    """Each of `NAMES` in the common unit, a base shear coefficient; null where it is not measured."""
    floor, columns, *walls = map(pl.col, priority_index.AREAS)
    # Concrete walls are rare enough for a blank beside measured columns to mean none.
    x, y = (priority_index.wall_index(walls[i].fill_null(0), walls[i + 2], floor) for i in (0, 1))
    index = priority_index.column_index(columns, floor) + pl.when(x.is_not_null(), y.is_not_null()).then(
        pl.min_horizontal(x, y)
    )
    # With a storey or a direction missing, the weakest may not have been seen: it earns no credit.
    e0 = (
        pl.when("_e0_complete")
        .then("_e0")
        .otherwise(pl.col("_e0").clip(upper_bound=scale["strength.usual_concrete"]))
    )
    weight_kn = pl.coalesce(
        "building_weight_kn",
        measurements.storey_weight_kpa() * pl.col("footprint_area_m2") * pl.col("storeys"),
    )
    area = measurements.smaller_wall_area_m2()
    csr = (area * 1000 * pl.col("masonry_shear_strength_mpa") / weight_kn).fill_nan(0)
    return {
        "priority_index": scale["strength.per_priority_index"] * index,
        "hirosawa": e0,
        "benedetti_petrini": measurements.strength_coefficient(),
        "hurtado_cardona": scale["strength.per_csr"] * csr,
        "wall_area": pl.when(csr.is_null()).then(scale["strength.per_wall_area"] * area / floor),
    }


def combined(keys: Iterable[str]) -> pl.Expr:
    """The geometric mean of the columns ``_strength_<key>``."""
    return pl.mean_horizontal(pl.col(f"_strength_{key}").clip(*LIMITS).log() for key in keys).exp()
