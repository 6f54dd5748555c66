"""The fuzzy vulnerability index of masonry buildings, 0 to 10 (Maldonado, Chio and Gómez 2008, eq. 1)."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from sismaula.hazard.spectrum import Floats

#: A class is a rank, 0 for A to 3 for D.
Ranks = NDArray[np.uint8]
CLASSES = "ABCD"
SCALE = (0.0, 10.0)
#: The eleven parameters in the paper's order, each with the Benedetti-Petrini class that answers it.
SURVEYED_AS = {
    "system": "organisation",
    "quality": "quality",
    "strength": "strength",
    "foundation": "foundation",
    "soil_and_slope": "foundation",
    "diaphragm": "diaphragm",
    "plan": "plan",
    "elevation": "elevation",
    "wall_spacing": "wall_spacing",
    "roof": "roof",
    "condition": "condition",
}
PARAMETERS = tuple(SURVEYED_AS)
_BENEDETTI_PETRINI_WEIGHTS = (1.0, 0.25, 1.5, 0.75, 0.75, 1.0, 0.5, 1.0, 0.25, 1.0, 1.0)
_CUTS = 6  # Gauss-Legendre points in α.


@dataclass(frozen=True)
class FuzzyIndex:
    """Triangular grades and weights. The paper prints neither, so these are stand-ins.

    Attributes:
        grades: the peak of each class's triangle, rising from A to D.
        grade_spread: half of its base, which is cut at the ends of the scale.
        weight_spread: half of a weight's base, as a share of the weight.
    """

    grades: tuple[float, ...] = (2.5, 5.0, 7.5, 10.0)
    grade_spread: float = 2.5
    weights: Mapping[str, float] = field(
        default_factory=lambda: dict(zip(PARAMETERS, _BENEDETTI_PETRINI_WEIGHTS, strict=True))
    )
    weight_spread: float = 0.25

    def of(self, ranks: Ranks) -> Floats:
        """The centroid of Σ W K / Σ W, for a row of ranks per building in the order of `PARAMETERS`."""
        weights = np.array([self.weights[name] for name in PARAMETERS])
        by_class = np.stack([(ranks == rank) @ weights for rank in range(len(CLASSES))])
        peaks = np.array(self.grades)
        left, right = (np.clip(peaks + side * self.grade_spread, *SCALE) for side in (-1, 1))
        area, moment = np.zeros((2, len(ranks)))
        for node, share in zip(*np.polynomial.legendre.leggauss(_CUTS), strict=True):
            width = (1 - node) / 2  # 1 - α
            slack = width * self.weight_spread
            low = _averages(by_class, peaks + width * (left - peaks), slack).min(axis=0)
            high = _averages(by_class, peaks + width * (right - peaks), -slack).max(axis=0)
            extent = share * np.maximum(high - low, 1e-12)  # Crisp numbers have no width.
            area += extent
            moment += extent * (high + low) / 2
        return np.asarray(moment / area)


def _averages(by_class: Floats, grades: Floats, slack: float) -> Floats:
    """The candidates for an end of an α-cut.

    A weighted average is lowest when the grades below it take their heaviest weights and the rest their
    lightest, and highest the other way round. With four grades there are three places to switch.
    """
    below_switch = np.tri(len(grades) - 1, len(grades), dtype=bool)
    factors = np.where(below_switch, 1 + slack, 1 - slack)
    return np.asarray(((factors * grades) @ by_class) / (factors @ by_class))
