"""The choice of at most one action for each building within a budget, and simple plans to compare with."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from sismaula.hazard.spectrum import Floats

Flags = NDArray[np.bool_]
Indices = NDArray[np.intp]


@dataclass(frozen=True)
class Knapsack:
    """One array entry for each option.

    Attributes:
        building: numbered from 0 in rank order; the options of a building are together.
        urgent: by building.
    """

    building: Indices
    cost: Floats
    benefit: Floats
    urgent: Flags

    @property
    def starts(self) -> Indices:
        return np.flatnonzero(np.diff(self.building, prepend=-1))

    def best_of_each(self, value: Floats) -> Indices:
        """Each building's option of highest value; the cheapest of equals."""
        return np.asarray(np.lexsort((self.cost, -value, self.building))[self.starts])

    def required(self, budget: float) -> Flags:
        """The urgent buildings that must be funded: in rank order, each whose cheapest action still fits."""
        cheapest = self.cost[self.best_of_each(-self.cost)]
        required = np.zeros_like(self.urgent)
        spent = 0.0
        for building in np.flatnonzero(self.urgent):
            if fits(spent + cheapest[building], budget):
                required[building] = True
                spent += cheapest[building]
        return required


@dataclass(frozen=True)
class Floor:
    """At least `amount` must be spent on the options in `members`."""

    members: Flags
    amount: float


def fits(spent: float, budget: float) -> bool:
    """Within the budget, but for the rounding of a sum of decimal amounts."""
    return spent <= budget * (1 + 1e-14)


def down_the_list(problem: Knapsack, budget: float) -> Flags:
    """The plain alternative: in rank order, give each building its most useful action that still fits."""
    chosen = np.zeros(len(problem.cost), bool)
    spent, last = 0.0, -1
    for option in np.lexsort((problem.cost, -problem.benefit, problem.building)).tolist():
        if problem.building[option] != last and fits(spent + problem.cost[option], budget):
            chosen[option] = True
            spent, last = spent + problem.cost[option], problem.building[option]
    return chosen


def frontier(problem: Knapsack, points: int = 60) -> tuple[Floats, Floats]:
    """Spending and benefit of plans that no plan of the same spending beats, with no floors.

    The urgent buildings come first, at their cheapest. After them, each price per unit of benefit gives
    one such plan: every building takes the action that gains most at that price.
    """
    cheapest = problem.best_of_each(-problem.cost)[problem.urgent]
    spent, gained = (np.cumsum(np.r_[0.0, values[cheapest]]) for values in (problem.cost, problem.benefit))
    keep = np.unique(np.linspace(0, len(spent) - 1, points // 4).astype(int))
    plans = set(zip(spent[keep], gained[keep], strict=True))
    yields = (problem.benefit / np.maximum(problem.cost, 1e-12))[problem.benefit > 0]
    if yields.size:
        rates = np.quantile(yields, np.linspace(0, 1, points)) * (1 - 1e-9)
        for rate in (0.0, *np.unique(rates), *(rates[0] / 2.0 ** np.arange(1, 5))):
            gain = problem.benefit - rate * problem.cost
            best = problem.best_of_each(gain)
            best = best[problem.urgent | (gain[best] > 0)]
            plans.add((problem.cost[best].sum(), problem.benefit[best].sum()))
    spending, benefit = np.array(sorted(plans)).T
    return spending, benefit
