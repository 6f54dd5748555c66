"""The evaluation of capacity curves that another program computed."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from sismaula.pushover.capacity import Capacity
from sismaula.pushover.performance import (
    Demand,
    DetailedLevel,
    Performance,
    life_safety_pga_g,
    worst_detailed_level,
    worst_level,
)
from sismaula.pushover.points import Dynamics


@dataclass(frozen=True)
class ImportedCurve:
    """`axis` is None when nothing gives its direction."""

    name: str
    capacity: Capacity
    axis: int | None = None


@dataclass(frozen=True)
class CurveEvaluation:
    """`both_directions`: the curves are known to cover x and y. `complete`: no push was left out."""

    performances: dict[str, Performance]
    both_directions: bool
    complete: bool = True

    @property
    def detailed_level(self) -> DetailedLevel | None:
        """Some of the pushes can condemn a building, but cannot clear it."""
        level = worst_detailed_level(each.detailed_level for each in self.performances.values())
        return level if level == "high" or (self.both_directions and self.complete) else None

    @cached_property
    def pga_g(self) -> float | None:
        """At the life-safety limit of the weakest curve, if no push is missing."""
        whole = self.both_directions and self.complete
        return life_safety_pga_g(self.performances.values()) if whole else None

    def level(self, earthquake: str) -> str:
        """Empty without the building's weight and site."""
        return worst_level(p.outcomes[earthquake].level for p in self.performances.values() if p.outcomes)


def evaluate_curves(
    curves: Sequence[ImportedCurve],
    dynamics: Dynamics | None,
    demand: Demand | None,
    *,
    ends_at_failure: bool = False,
    complete: bool = True,
) -> CurveEvaluation:
    """A curve's last point is where a solver stopped, unless `ends_at_failure` says otherwise."""
    performances = {}
    for curve in curves:
        ultimate = curve.capacity.strength_lost_m(may_recover=False)
        last = curve.capacity.end_m if ends_at_failure else None
        performances[curve.name] = Performance(curve.capacity, ultimate or last, dynamics, demand)
    return CurveEvaluation(performances, {curve.axis for curve in curves} >= {0, 1}, complete)
