"""Random masonry buildings: their classes and their damage (Maldonado, Chio and Gómez 2008, sections 5 to 7).

Arrays have one entry per building, or a row per storey from the ground up.
"""

from __future__ import annotations

from dataclasses import dataclass, fields

import numpy as np
import polars as pl

from sismaula.hazard.spectrum import Floats
from sismaula.methods.benedetti_petrini import measurements as bp_measurements
from sismaula.simulation.fuzzy import CLASSES, PARAMETERS, Ranks
from sismaula.simulation.settings import DRAWN, Values

KPA_PER_MPA = 1000
#: Damage starts at this share of a storey's capacity, and is complete at all of it (eqs. 3 and 4).
DAMAGE_ONSET = 0.4
EXTERIOR_LINES = 2
#: The paper's range of 100 to 1,000 t/m² in four equal parts. They stay put when a user changes the range.
_STRENGTH_QUARTERS_MPA = np.linspace(0.981, 9.807, len(CLASSES) + 1)[1:-1]


@dataclass(frozen=True)
class Masonry:
    """The attributes before `classes` are the settings' ranges. `classes` are those drawn at random."""

    storeys: Floats
    compressive_strength_mpa: Floats
    first_storey_height_m: Floats
    upper_storey_height_m: Floats
    floor_weight_kpa: Floats
    roof_weight_kpa: Floats
    unit_weight_kn_m3: Floats
    wall_thickness_m: Floats
    length_x_m: Floats
    length_y_m: Floats
    projection_ratio: Floats
    mass_change_percent: Floats
    spacing_over_thickness: Floats
    wall_area_percent: Floats
    wall_share_x: Floats
    classes: dict[str, Ranks]

    @classmethod
    def draw(cls, count: int, values: Values, rng: np.random.Generator) -> Masonry:
        """Changing one range leaves every other draw as it was."""
        ranges = {f.name: values[f"ranges.{f.name}"] for f in fields(cls) if f.name != "classes"}
        ranges["storeys"] = (ranges["storeys"][0], ranges["storeys"][1] + 1)
        drawn = {name: low + (high - low) * rng.random(count) for name, (low, high) in ranges.items()}
        drawn["storeys"] = np.floor(drawn["storeys"])
        classes = {}
        for name in DRAWN:
            shares = np.cumsum(values[f"classes.{name}"])
            classes[name] = np.searchsorted(shares / shares[-1], rng.random(count), "right").astype(np.uint8)
        return cls(**drawn, classes=classes)

    @property
    def plan_m2(self) -> Floats:
        return self.length_x_m * self.length_y_m

    @property
    def walls_m2(self) -> tuple[Floats, Floats]:
        """The first storey's wall areas along x and y."""
        total = self.plan_m2 * self.wall_area_percent / 100
        return total * self.wall_share_x, total * (1 - self.wall_share_x)

    def shear_strength_mpa(self, values: Values) -> Floats:
        return np.asarray(values["model.shear_over_root_fm"] * np.sqrt(self.compressive_strength_mpa))


def grade(buildings: Masonry, values: Values) -> Ranks:
    """The eleven classes. Measurements are graded as in a survey; quality and condition by the strength."""
    b = buildings
    measured = pl.DataFrame(
        {
            "masonry_wall_x_m2": b.walls_m2[0],
            "masonry_wall_y_m2": b.walls_m2[1],
            "masonry_shear_strength_mpa": b.shear_strength_mpa(values),
            "footprint_area_m2": b.plan_m2,
            "storeys": b.storeys,
            "storey_height_m": b.first_storey_height_m,
            "masonry_unit_weight_kn_m3": b.unit_weight_kn_m3,
            "floor_weight_kpa": b.floor_weight_kpa,
            "plan_length_m": b.length_x_m,
            "plan_width_m": b.length_y_m,
            "plan_projection_m": b.projection_ratio * np.maximum(b.length_x_m, b.length_y_m),
            "mass_change_percent": np.where(b.storeys > 1, b.mass_change_percent, 0),
            "wall_spacing_m": b.spacing_over_thickness * b.wall_thickness_m,
            "wall_thickness_m": b.wall_thickness_m,
        }
    ).with_columns(bp_strength_ratio=bp_measurements.strength_coefficient() / values["model.reference_sa_g"])
    rules = bp_measurements.measured_ranks(worst_case=True)
    graded = measured.select(**{p: rules[p] for p in ("strength", "plan", "elevation", "wall_spacing")})
    material = len(CLASSES) - 1 - np.searchsorted(_STRENGTH_QUARTERS_MPA, b.compressive_strength_mpa)
    ranks = b.classes | {c.name: c.to_numpy() for c in graded} | {"quality": material, "condition": material}
    return np.column_stack([ranks[name].astype(np.uint8) for name in PARAMETERS])


def slenderness_factor(height_over_thickness: Floats) -> Floats:
    """Re of eq. 10, which the paper does not give: NSR-10's for masonry (recalled)."""
    ratio = height_over_thickness
    return np.where(ratio <= 30, 1 - (ratio / 42) ** 2, (21 / ratio) ** 2)


@dataclass(frozen=True)
class Response:
    """Each storey's shear over its capacity at an acceleration of 1 g, and its weight in eq. 5."""

    demand_ratio_per_g: Floats
    storey_weight: Floats

    def damage_percent(self, aa_g: float) -> Floats:
        storeys = np.clip((aa_g * self.demand_ratio_per_g - DAMAGE_ONSET) / (1 - DAMAGE_ONSET), 0, 1)
        return np.asarray(100 * np.minimum((self.storey_weight * storeys).sum(axis=0), 1))


def respond(buildings: Masonry, values: Values) -> Response:
    """Rigid diaphragms share the base shear by equivalent lateral force. Flexible ones leave one panel."""
    b = buildings
    level = np.arange(1, int(b.storeys.max()) + 1)[:, None]
    built, first = level <= b.storeys, level == 1
    scale = np.where(first, 1, 1 + b.mass_change_percent / 100)
    height = np.where(first, b.first_storey_height_m, b.upper_storey_height_m)
    slab_kpa = np.where(level == b.storeys, b.roof_weight_kpa, b.floor_weight_kpa)
    weight = built * scale * (slab_kpa * b.plan_m2 + sum(b.walls_m2) * height * b.unit_weight_kn_m3)
    carried_kn, moment = _from_the_top(weight), _from_the_top(weight * np.cumsum(height, axis=0))
    shear_kn = values["model.spectral_amplification"] * carried_kn[0] * moment / moment[0]

    rigid = b.classes["diaphragm"] < values["model.rigid_classes"]
    panel_height = np.where(rigid, height, (built * height).sum(axis=0))
    system = b.classes["system"]
    confined = (system == 0) | ((system == 1) & (level < b.storeys))
    shear_strength_mpa = b.shear_strength_mpa(values) + confined * values["model.confinement_mpa"]
    capacity_kn = _capacity_kn(b, values, carried_kn, scale, height, panel_height, shear_strength_mpa)
    ratio = shear_kn / np.maximum(capacity_kn, 1e-9)  # A storey crushed by its own load has no capacity.
    return Response(ratio, np.where(rigid, built * (b.storeys + 1 - level) / b.storeys, first))


def _from_the_top(by_storey: Floats) -> Floats:
    return np.cumsum(by_storey[::-1], axis=0)[::-1]


def _capacity_kn(
    b: Masonry,
    values: Values,
    carried_kn: Floats,
    scale: Floats,
    height_m: Floats,
    panel_height_m: Floats,
    shear_strength_mpa: Floats,
) -> Floats:
    """The weaker direction's sum over its wall lines. A line fails by toe crushing or by sliding."""
    across = (b.length_y_m, b.length_x_m)
    lines = [np.maximum(np.rint(length / values["model.bay_m"]), 1) + 1 for length in across]
    line_m2 = [scale * area / count for area, count in zip(b.walls_m2, lines, strict=True)]
    # Exterior walls carry half the stress of interior ones, so two of them count as one.
    interior_kpa = carried_kn / sum(area * (count - 1) for area, count in zip(line_m2, lines, strict=True))
    slenderness = slenderness_factor(height_m / b.wall_thickness_m)
    crushing_kpa = 0.85 * KPA_PER_MPA * b.compressive_strength_mpa * slenderness
    cohesion_kpa = values["model.cohesion_factor"] * KPA_PER_MPA * shear_strength_mpa

    def strength_kpa(stress_kpa: Floats, area_m2: Floats) -> Floats:
        aspect = values["model.pier_share"] * area_m2 / b.wall_thickness_m / panel_height_m
        toe = stress_kpa * aspect * np.maximum(1 - stress_kpa / crushing_kpa, 0)
        return np.asarray(np.minimum(toe, cohesion_kpa + values["model.friction"] * stress_kpa))

    x, y = (
        area * EXTERIOR_LINES * strength_kpa(interior_kpa / 2, area)
        + area * (count - EXTERIOR_LINES) * strength_kpa(interior_kpa, area)
        for area, count in zip(line_m2, lines, strict=True)
    )
    return np.asarray(np.minimum(x, y))
