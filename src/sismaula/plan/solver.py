"""The plan of most benefit, by integer programming with HiGHS.

In a large inventory nearly every building's choice is plain from the prices of the linear relaxation. The
integer search is therefore run on a core of the closest calls, and the core grows until the plan is within
`GAP` of the relaxation's bound, which holds for every plan, or is the whole problem.
"""

from __future__ import annotations

import math
import time
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace

import numpy as np
from scipy import sparse
from scipy.optimize import Bounds, LinearConstraint, linprog, milp

from sismaula.hazard.spectrum import Floats
from sismaula.plan.knapsack import Flags, Floor, Knapsack, fits

#: Up to this many buildings the optimum is proven. Above it the search stops within `GAP` of it.
PROVEN_UP_TO = 200
GAP = 1e-4
_CORE_GROWTH = 4
# Costs and benefits are scaled to these, so that the solver's tolerances suit any unit.
_SCALED_BUDGET, _SCALED_BENEFIT = 1e6, 1e3
_INFEASIBLE = 2


@dataclass(frozen=True)
class Solution:
    """`gap` bounds how much more benefit any plan could have, as a share of this one's."""

    chosen: Flags
    gap: float
    timed_out: bool = False


class OutOfTimeError(Exception):
    """The time limit came before any plan was found."""


@dataclass(frozen=True)
class _Programme:
    """Maximise `worth` with ``spending @ x <= limits``: the budget's row, then each floor's, negated."""

    problem: Knapsack
    budget: float
    required: Flags
    worth: Floats
    spending: sparse.csc_array
    limits: Floats
    one_each: sparse.csc_array
    deadline: float

    @classmethod
    def of(cls, problem: Knapsack, budget: float, floors: Sequence[Floor], time_limit_s: float) -> _Programme:
        size, scale = len(problem.cost), _SCALED_BUDGET / budget
        cost = problem.cost * scale
        rows = (cost, *(-cost * floor.members for floor in floors))
        return cls(
            problem=problem,
            budget=budget,
            required=problem.required(budget),
            worth=problem.benefit * (_SCALED_BENEFIT / (np.abs(problem.benefit).max() or 1.0)),
            spending=sparse.csc_array(sparse.vstack([sparse.csr_array(row[None, :]) for row in rows])),
            limits=scale * np.array([budget, *(-floor.amount for floor in floors)]),
            one_each=sparse.csc_array((np.ones(size), (problem.building, np.arange(size)))),
            deadline=time.monotonic() + time_limit_s,
        )

    @property
    def seconds_left(self) -> float:
        return max(self.deadline - time.monotonic(), 0.0)

    def prices(self) -> Floats | None:
        """What one more unit of each limit is worth in the linear relaxation; None if it has no plan."""
        optional = self.one_each.tocsr()[~self.required]
        result = linprog(  # type: ignore[call-overload]  # The stubs leave out sparse matrices.
            -self.worth,
            A_ub=sparse.vstack([self.spending, optional]),
            b_ub=np.r_[self.limits, np.ones(optional.shape[0])],
            A_eq=self.one_each.tocsr()[self.required],
            b_eq=np.ones(self.required.sum()),
            bounds=(0, None),
            method="highs-ipm",
            options={"presolve": False, "time_limit": self.seconds_left},
        )
        if result.status == _INFEASIBLE:
            return None
        if not result.success:
            raise OutOfTimeError
        return np.asarray(np.maximum(-result.ineqlin.marginals[: len(self.limits)], 0))

    def search(self, core: Flags, settled: Flags, gap: float) -> Solution | None:
        """The best plan that keeps the `settled` options of the buildings outside the `core`."""
        free = np.flatnonzero(core[self.problem.building])
        chosen = settled & ~core[self.problem.building]
        constraints = [
            LinearConstraint(self.one_each[:, free].tocsr()[core], self.required[core].astype(float), 1),
            LinearConstraint(self.spending[:, free], ub=self.limits - self.spending @ chosen.astype(float)),
        ]
        while True:
            result = milp(
                -self.worth[free],
                integrality=np.ones(len(free), np.int8),
                bounds=Bounds(0, (self.problem.cost[free] <= self.budget).astype(float)),
                constraints=constraints,
                # Presolve takes far longer than the search on this structure.
                options={"presolve": False, "time_limit": self.seconds_left, "mip_rel_gap": gap},
            )
            if result.status == _INFEASIBLE:
                return None
            if result.x is None:
                raise OutOfTimeError
            chosen[free] = taken = result.x > 0.5
            if fits(math.fsum(self.problem.cost[chosen]), self.budget):
                return Solution(chosen, float(result.mip_gap or 0.0), timed_out=result.status != 0)
            # Over the budget by less than the solver's tolerance: rule that plan out and search again.
            constraints.append(LinearConstraint(taken.astype(float), ub=taken.sum() - 1))


def solve(problem: Knapsack, budget: float, floors: Sequence[Floor], time_limit_s: float) -> Solution | None:
    """The plan of most benefit, or None if the floors cannot be met."""
    if len(problem.cost) == 0:
        return None if any(floor.amount > 0 for floor in floors) else Solution(np.zeros(0, bool), 0.0)
    programme = _Programme.of(problem, budget, floors, time_limit_s)
    if len(problem.urgent) <= PROVEN_UP_TO:
        return programme.search(np.ones_like(problem.urgent), np.zeros(len(problem.cost), bool), gap=0.0)
    prices = programme.prices()
    return None if prices is None else _search_cores(programme, prices)


def _relaxed(programme: _Programme, prices: Floats) -> tuple[Flags, Floats, float]:
    """At these prices: each building's best choice, its lead over the next best, and a bound on any plan."""
    problem = programme.problem
    gain = programme.worth - programme.spending.T @ prices
    nothing = np.where(programme.required, -np.inf, 0.0)
    best = problem.best_of_each(gain)
    others = gain.copy()
    others[best] = -np.inf
    first = np.maximum(gain[best], nothing)
    second = np.maximum(np.maximum.reduceat(others, problem.starts), np.minimum(gain[best], nothing))
    settled = np.zeros(len(gain), bool)
    settled[best[gain[best] > nothing]] = True
    return settled, first - second, float(first.sum() + prices @ programme.limits)


def _search_cores(programme: _Programme, prices: Floats) -> Solution | None:
    settled, lead, bound = _relaxed(programme, prices)
    closeness = np.argsort(np.argsort(lead, kind="stable"))
    best: Solution | None = None
    size = PROVEN_UP_TO
    while True:
        core = closeness < size
        # The search's own gap is a share of the core's worth, not of the whole plan's.
        in_core = programme.worth[settled & core[programme.problem.building]].sum()
        try:
            found = programme.search(
                core, settled, min(GAP / 2 * bound / max(in_core, 1e-9), 0.01) if not core.all() else GAP
            )
        except OutOfTimeError:
            if best is None:
                raise
            return replace(best, timed_out=True)
        if found is not None:
            worth = float(programme.worth[found.chosen].sum())
            gap = max(bound - worth, 0.0) / max(abs(worth), 1e-9)
            found = replace(found, gap=min(gap, found.gap) if core.all() else gap)
            if best is None or found.gap <= best.gap:
                best = found
            if best.gap <= GAP or found.timed_out:
                return replace(best, timed_out=best.gap > GAP)
        if core.all():
            return best
        size *= _CORE_GROWTH


def conflict(problem: Knapsack, budget: float, floors: Sequence[Floor], time_limit_s: float) -> list[int]:
    """Of floors that cannot all be met, the positions of a few that already cannot, as far as time allows."""
    any_plan = replace(problem, benefit=np.zeros_like(problem.benefit))
    deadline = time.monotonic() + time_limit_s
    kept = list(range(len(floors)))
    with suppress(OutOfTimeError):
        for dropped in range(len(floors)):
            rest = [i for i in kept if i != dropped]
            if solve(any_plan, budget, [floors[i] for i in rest], deadline - time.monotonic()) is None:
                kept = rest
    return kept
