"""The choice of at most one action for each building within a budget, and simple plans to compare with."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from sismaula.hazard.spectrum import Floats

Flags = NDArray[np.bool_]
Indices = NDArray[np.intp]
#: Buys that differ by less than this share are equal. Rounding a cost to cents parts them by as much.
_EQUAL = 1e-6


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

    @cached_property
    def starts(self) -> Indices:
        return np.flatnonzero(np.diff(self.building, prepend=-1))

    def best_of_each(self, value: Floats) -> Indices:
        """Each building's option of highest value; the cheapest of equals."""
        if not len(value):
            return self.starts
        cost = np.where(value == np.maximum.reduceat(value, self.starts)[self.building], self.cost, np.inf)
        best = np.flatnonzero(cost == np.minimum.reduceat(cost, self.starts)[self.building])
        return best[np.diff(self.building[best], prepend=-1) > 0]

    def at_price(self, price: float, required: Flags | None = None) -> Indices:
        """The options taken when a unit of money is worth `price`. The urgent are `required` by default."""
        gain = self.benefit - price * self.cost
        best = self.best_of_each(gain)
        return best[(self.urgent if required is None else required) | (gain[best] > 0)]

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


def relax(problem: Knapsack, budget: float, required: Flags) -> tuple[Floats, float]:
    """The best plan if part of an action could be bought: each option's share, and the worth of money.

    Among equal buys the higher in rank goes first.
    """

    def spending(price: float) -> Floats:
        taken = problem.at_price(price, required)
        return np.bincount(problem.building[taken], problem.cost[taken], len(required)).astype(np.float64)

    low, high = 0.0, 1 / budget
    while not fits(spending(high).sum(), budget) and high < 1e200:
        low, high = high, 16 * high
    for _ in range(45):
        middle = (low + high) / 2
        low, high = (low, middle) if fits(spending(middle).sum(), budget) else (middle, high)
    low, high = low * (1 - _EQUAL), high * (1 + _EQUAL)
    extra, left = spending(low) - spending(high), budget - spending(high).sum()
    upgraded = ((left - (np.cumsum(extra) - extra)) / np.where(extra > 0, extra, 1)).clip(0, 1)
    shares = np.zeros(len(problem.cost))
    for price, share in ((low, upgraded), (high, 1 - upgraded)):
        taken = problem.at_price(price, required)
        shares[taken] += share[problem.building[taken]]
    return shares, (low + high) / 2


def in_order(problem: Knapsack, budget: float) -> tuple[Flags, float]:
    """The best buys, equal ones in rank order, with what is left spent likewise; and a bound on any plan."""
    shares, _ = relax(problem, budget, problem.required(budget))
    # Of a building's two part-taken actions, the cheaper; of one, none.
    whole = np.bincount(problem.building, shares, len(problem.urgent)) > 1 - 1e-9
    held = np.where(whole, problem.best_of_each(np.where(shares > 0, -problem.cost, -np.inf)), -1)
    cost, benefit = (np.r_[values, 0.0] for values in (problem.cost, problem.benefit))  # -1 holds nothing.
    spent = cost[held].sum()
    yields = np.log(np.maximum(problem.benefit, 1e-300) / np.maximum(problem.cost, 1e-12)).round(4)
    for option in np.argsort(-yields, kind="stable").tolist():
        building = problem.building[option]
        more = cost[option] - cost[held[building]]
        if benefit[option] > benefit[held[building]] and fits(spent + more, budget):
            held[building], spent = option, spent + more
    chosen = np.zeros(len(problem.cost), bool)
    chosen[held[held >= 0]] = True
    return chosen, float(shares @ problem.benefit)


def down_the_list(problem: Knapsack, budget: float) -> Flags:
    """The plain alternative: in rank order, give each building its most useful action that still fits."""
    chosen = np.zeros(len(problem.cost), bool)
    spent, last = 0.0, -1
    for option in np.lexsort((problem.cost, -problem.benefit, problem.building)).tolist():
        if problem.building[option] != last and fits(spent + problem.cost[option], budget):
            chosen[option] = True
            spent, last = spent + problem.cost[option], problem.building[option]
    return chosen


def frontier(problem: Knapsack, *figures: Floats, points: int = 60) -> Floats:
    """The spending of plans that no plan of the same spending beats, with no floors; then their `figures`.

    The urgent buildings come first, at their cheapest. After them, each price per unit of benefit gives
    one such plan: every building takes the action that gains most at that price.
    """
    values = np.column_stack([problem.cost, *figures])
    cheapest = problem.best_of_each(-problem.cost)[problem.urgent]
    urgent = np.cumsum(np.vstack([np.zeros(values.shape[1]), values[cheapest]]), axis=0)
    plans = list(urgent[np.linspace(0, len(urgent) - 1, points // 4).astype(int)])
    yields = (problem.benefit / np.maximum(problem.cost, 1e-12))[problem.benefit > 0]
    if yields.size:
        rates = np.quantile(yields, np.linspace(0, 1, points) ** 0.5) * (1 - 1e-9)
        for rate in (0.0, *np.unique(rates), *(rates[0] / 2.0 ** np.arange(1, 5))):
            plans.append(values[problem.at_price(rate)].sum(axis=0))
    return np.asarray(np.unique(plans, axis=0).T)
