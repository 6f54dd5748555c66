"""From a capacity curve to performance levels, and from those to the level that `assess` takes."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

from sismaula.pushover.capacity import Bilinear, Capacity
from sismaula.pushover.demand import Site
from sismaula.pushover.model import RARE_FACTOR, Behaviour
from sismaula.pushover.points import Dynamics, Earthquake, Point, atc40, coefficient_method, fema440

#: From best to worst. The last means that the demand exceeds the capacity.
LEVELS = (
    "fully_operational",
    "operational",
    "life_safety",
    "near_collapse",
    "collapse",
    "no_performance_point",
)
#: Where the first five end, as shares of the plastic range (VISION 2000's sectors, recalled).
SECTORS = (0.0, 0.3, 0.6, 0.8, 1.0)
EARTHQUAKES = ("design", "rare")
#: The range in which the PGA at the life-safety limit is sought: that of a survey's ``detailed_pga_g``.
_PGA_RANGE_G = (0.001, 20.0)
_PGA_TOLERANCE = 1.002
DetailedLevel = Literal["low", "medium", "high"]


@dataclass(frozen=True)
class Demand:
    """`scale` multiplies both earthquakes."""

    site: Site
    behaviour: Behaviour = "C"
    rare_factor: float = RARE_FACTOR
    scale: float = 1.0

    @property
    def earthquakes(self) -> dict[str, Earthquake]:
        factors = {"design": 1.0, "rare": self.rare_factor}
        return {name: Earthquake(self.site, self.scale * factor) for name, factor in factors.items()}


@dataclass(frozen=True)
class Outcome:
    """One curve under one earthquake.

    Attributes:
        level: one of `LEVELS`, or ``curve_too_short``.
        roof_m: the largest displacement of the three methods; None if any finds no point.
    """

    points: Mapping[str, Point | None]
    roof_m: float | None
    level: str


@dataclass(frozen=True)
class Performance:
    """One capacity curve and what follows from it.

    Attributes:
        ultimate_m: where its capacity ends; None if the curve stops before showing that.
        acceptance_m: where the first hinge passes IO, LS and CP.
    """

    curve: Capacity
    ultimate_m: float | None
    dynamics: Dynamics | None = None
    demand: Demand | None = None
    acceptance_m: tuple[float, float, float] = (math.inf, math.inf, math.inf)

    @cached_property
    def usable(self) -> Capacity:
        return self.curve.up_to(self.ultimate_m or self.curve.end_m)

    @cached_property
    def bilinear(self) -> Bilinear:
        return self.usable.bilinear()

    @cached_property
    def level_ends_m(self) -> tuple[float, ...]:
        """Where each of the first five levels ends: at its sector, or sooner where a hinge says so."""
        fit = self.bilinear
        io, ls, cp = self.acceptance_m
        sectors = (fit.yield_m + share * (fit.end_m - fit.yield_m) for share in SECTORS)
        return tuple(map(min, sectors, (io, io, ls, cp, math.inf)))

    @cached_property
    def outcomes(self) -> dict[str, Outcome]:
        """By earthquake; empty when the building's weight or its site is unknown."""
        if self.dynamics is None or self.demand is None:
            return {}
        return {
            name: self._outcome(self.dynamics, earthquake, self.demand.behaviour)
            for name, earthquake in self.demand.earthquakes.items()
        }

    @property
    def detailed_level(self) -> DetailedLevel | None:
        """``low`` takes life safety in the design earthquake and near collapse in the rare one."""
        design, rare = (self.outcomes[name].level if self.outcomes else "" for name in EARTHQUAKES)
        if design in LEVELS[3:]:
            return "high"
        if design not in LEVELS or rare not in LEVELS:
            return None
        return "medium" if rare in LEVELS[4:] else "low"

    @property
    def severity(self) -> tuple[int, float]:
        """What orders curves from best to worst: the design level, then the target over the capacity."""
        if self.dynamics is None or not self.outcomes:
            return -1, 0.0
        design = self.outcomes["design"]
        largest = max(point.sd_m for point in design.points.values() if point is not None)
        rank = LEVELS.index(design.level) if design.level in LEVELS else -1
        return rank, largest * self.dynamics.roof_factor / self.usable.end_m

    def roof_m(self, point: Point) -> float:
        assert self.dynamics is not None
        return point.sd_m * self.dynamics.roof_factor

    def is_life_safe(self, pga_g: float) -> bool:
        """Under the site's spectrum, scaled to this PGA."""
        assert self.dynamics is not None and self.demand is not None
        earthquake = Earthquake(self.demand.site, pga_g / self.demand.site.design_pga_g)
        return self._outcome(self.dynamics, earthquake, self.demand.behaviour).level in LEVELS[:3]

    def _outcome(self, dynamics: Dynamics, earthquake: Earthquake, behaviour: Behaviour) -> Outcome:
        spectrum = dynamics.spectrum(self.usable)
        points = {
            "atc40": atc40(spectrum, earthquake, behaviour),
            "fema440": fema440(spectrum, earthquake),
            "coefficient": coefficient_method(self.usable, dynamics, earthquake),
        }
        found = [point.sd_m for point in points.values() if point is not None and point.sa_g is not None]
        roof = max(found) * dynamics.roof_factor if len(found) == len(points) else None
        rank = len(SECTORS) if roof is None else sum(roof > end for end in self.level_ends_m[:-1])
        # A curve that merely stops proves the levels that it reaches, and never a failure.
        unproven = self.ultimate_m is None and rank > LEVELS.index("life_safety")
        return Outcome(points, roof, "curve_too_short" if unproven else LEVELS[rank])


def life_safety_pga_g(performances: Iterable[Performance]) -> float | None:
    """The PGA that brings the weakest curve to its life-safety limit; None if that curve merely stops.

    The methods jump, so there may be several. This one is on the same side of the design PGA as the level.
    """
    found, weakest = _PGA_RANGE_G[1], None
    for each in sorted(performances, key=lambda each: each.severity, reverse=True):
        if each.demand is None or not each.outcomes:
            return None
        design = each.demand.site.design_pga_g
        passes = design < found and each.outcomes["design"].level in LEVELS[:3]
        low, high = (design, found) if passes else (_PGA_RANGE_G[0], min(design, found))
        if each.is_life_safe(high):
            continue
        while high > _PGA_TOLERANCE * low:
            middle = math.sqrt(low * high)
            low, high = (middle, high) if each.is_life_safe(middle) else (low, middle)
        if weakest is None or each.ultimate_m is not None or _PGA_TOLERANCE * low < found:
            found, weakest = low, each
    return None if weakest is not None and weakest.ultimate_m is None else found


def worst_detailed_level(levels: Iterable[DetailedLevel | None]) -> DetailedLevel | None:
    """One ``high`` settles it. Otherwise a case without a result leaves the building without one."""
    found = set(levels)
    if "high" in found:
        return "high"
    return None if None in found or not found else "medium" if "medium" in found else "low"


def worst_level(levels: Iterable[str]) -> str:
    """The worst of several cases. A case without a level hides only a favourable one."""
    listed = list(levels)
    worst = max((level for level in listed if level in LEVELS), key=LEVELS.index, default=None)
    missing = next((level for level in listed if level not in LEVELS), None)
    return worst if worst is not None and (missing is None or worst in LEVELS[3:]) else missing or ""
