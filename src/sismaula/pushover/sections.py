"""Reinforced-concrete sections: their geometry and their strength in bending with axial load.

A section lies in a plane with axes 0 and 1: x and y for a column, across and upward for a beam.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike, NDArray

from sismaula.pushover.quantities import KPA_PER_MPA

Floats = NDArray[np.float64]
Point = tuple[float, float]
STEEL_MODULUS_KPA = 2.0e8
CRUSHING_STRAIN = 0.003
BLOCK_STRESS = 0.85


def root_kpa(strength_kpa: float) -> float:
    """√fc as the codes' formulas in MPa use it, in kPa."""
    return math.sqrt(strength_kpa / KPA_PER_MPA) * KPA_PER_MPA


@dataclass(frozen=True)
class Materials:
    concrete_kpa: float
    steel_kpa: float
    modulus_kpa: float

    @property
    def block_depth(self) -> float:
        """β1 of the rectangular stress block."""
        return min(0.85, max(0.65, 0.85 - 0.05 * (self.concrete_kpa / KPA_PER_MPA - 28) / 7))


@dataclass(frozen=True)
class Rectangle:
    low: Point
    high: Point


@dataclass(frozen=True)
class Bar:
    at: Point
    area_m2: float


@dataclass(frozen=True)
class Ties:
    """`legs` are those that resist shear along each axis. `hooked` ties are bent 135° into the core."""

    bar_area_m2: float
    spacing_m: float
    legs: tuple[int, int] = (2, 2)
    hooked: bool = False


@dataclass(frozen=True)
class Section:
    """`parts` do not overlap, and the whole starts at (0, 0)."""

    name: str
    parts: tuple[Rectangle, ...]
    bars: tuple[Bar, ...]
    ties: Ties
    materials: Materials

    @cached_property
    def area_m2(self) -> float:
        return sum((p.high[0] - p.low[0]) * (p.high[1] - p.low[1]) for p in self.parts)

    @cached_property
    def torsion_m4(self) -> float:
        """Saint-Venant's constant, added over the parts."""
        sides = (sorted((p.high[0] - p.low[0], p.high[1] - p.low[1])) for p in self.parts)
        return sum(long * short**3 * (1 - 0.63 * short / long) / 3 for short, long in sides)

    @property
    def tension_kn(self) -> float:
        return sum(bar.area_m2 for bar in self.bars) * self.materials.steel_kpa

    @property
    def squash_kn(self) -> float:
        concrete = self.area_m2 - sum(bar.area_m2 for bar in self.bars)
        return BLOCK_STRESS * self.materials.concrete_kpa * concrete + self.tension_kn

    def along(self, axis: int) -> Profile:
        """The section as a force along `axis` bends it."""
        return _profile(self, axis)


@dataclass(frozen=True, eq=False)
class Profile:
    """Strips of concrete between `edges`, and bars, by their position along the depth."""

    edges: Floats
    widths: Floats
    bar_positions: Floats
    bar_areas: Floats
    materials: Materials

    @cached_property
    def depth_m(self) -> float:
        return float(self.edges[-1])

    @cached_property
    def web_m(self) -> float:
        return float(self.widths.min())

    @cached_property
    def centroid_m(self) -> float:
        return float(self.widths @ np.diff(self.edges**2) / 2 / (self.widths @ np.diff(self.edges)))

    @cached_property
    def inertia_m4(self) -> float:
        return float(self.widths @ np.diff((self.edges - self.centroid_m) ** 3) / 3)

    @cached_property
    def flipped(self) -> Profile:
        edges, bars = self.depth_m - self.edges[::-1], self.depth_m - self.bar_positions
        return Profile(edges, self.widths[::-1], bars, self.bar_areas, self.materials)

    def moment_knm(self, axial_kn: ArrayLike) -> Floats:
        """Nominal moment about the centroid with the face at 0 compressed; compression is positive."""
        return np.asarray(np.interp(np.asarray(axial_kn, dtype=np.float64), *self._interaction))

    @cached_property
    def _interaction(self) -> tuple[Floats, Floats]:
        """Strain compatibility with the rectangular block (ACI 318, 22.2), over the neutral axis's depth."""
        fc, fy = BLOCK_STRESS * self.materials.concrete_kpa, self.materials.steel_kpa
        neutral = self.depth_m * np.geomspace(1e-4, 30, 400)[:, None]
        block = self.materials.block_depth * neutral
        edges = np.minimum(self.edges, block)
        concrete = fc * self.widths * np.diff(edges)
        strain = CRUSHING_STRAIN * (1 - self.bar_positions / neutral)
        displaced = np.clip((block - self.bar_positions) / np.sqrt(self.bar_areas) + 0.5, 0, 1)
        steel = self.bar_areas * (np.clip(STEEL_MODULUS_KPA * strain, -fy, fy) - fc * displaced)
        arms = self.centroid_m - (edges[:, 1:] + edges[:, :-1]) / 2
        moment = (concrete * arms).sum(axis=1) + steel @ (self.centroid_m - self.bar_positions)
        return np.maximum.accumulate(concrete.sum(axis=1) + steel.sum(axis=1)), moment


@lru_cache(maxsize=512)
def _profile(section: Section, axis: int) -> Profile:
    edges = sorted({round(corner[axis], 9) for part in section.parts for corner in (part.low, part.high)})
    widths = [
        sum(
            p.high[1 - axis] - p.low[1 - axis]
            for p in section.parts
            if p.low[axis] < (a + b) / 2 < p.high[axis]
        )
        for a, b in pairwise(edges)
    ]
    positions, areas = np.array([(bar.at[axis], bar.area_m2) for bar in section.bars]).T
    return Profile(np.array(edges), np.array(widths), positions, areas, section.materials)
