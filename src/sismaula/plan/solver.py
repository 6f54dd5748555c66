"""The plan of most benefit, by integer programming with HiGHS.

In a large inventory nearly every building's choice is plain from the prices of the linear relaxation. The
integer search is therefore run on a core of the closest calls, and the core grows until the plan is within
`GAP` of the relaxation's bound, which holds for every plan, or stops improving.

Prices per square metre make many plans equally good, and proving that none is a hair better can take for
ever. Each search is therefore limited in steps, which unlike seconds give the same plan on every machine.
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
from sismaula.plan.knapsack import Flags, Floor, Indices, Knapsack, fits, in_order, relax

#: Up to this many buildings are searched all at once, for the optimum. Above it the aim is within `GAP`.
PROVEN_UP_TO = 200
GAP = 1e-4
#: What is not worth telling apart when costs rest on estimated areas.
ROUGH_GAP = 0.01
_CORE_GROWTH = 4
_MOST_NODES = 300
#: A core above this size that does no better than the last ends the search.
_STALLS_FROM = 500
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

    def relax(self) -> tuple[Floats, Floats] | None:
        """The linear relaxation: each option's share, and what one more unit of each limit is worth.

        None if it has no plan.
        """
        if len(self.limits) == 1:
            taken, price = relax(replace(self.problem, benefit=self.worth), self.budget, self.required)
            return taken, np.array([price * self.budget / _SCALED_BUDGET])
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
        return result.x, np.maximum(-result.ineqlin.marginals[: len(self.limits)], 0)

    def search(self, core: Flags, settled: Flags, gap: float) -> Solution | None:
        """The best plan that keeps the `settled` options of the buildings outside the `core`."""
        free = np.flatnonzero(core[self.problem.building])
        chosen = settled & ~core[self.problem.building]
        room = self.limits - self.spending @ chosen.astype(float)
        one_each = LinearConstraint(
            self.one_each[:, free].tocsr()[core], self.required[core].astype(float), 1
        )
        ruled_out: list[LinearConstraint] = []
        nodes = _MOST_NODES
        while True:
            result = milp(
                -self.worth[free],
                integrality=np.ones(len(free), np.int8),
                bounds=Bounds(0, (self.problem.cost[free] <= self.budget).astype(float)),
                constraints=[one_each, LinearConstraint(self.spending[:, free], ub=room), *ruled_out],
                # Presolve takes far longer than the search on this structure.
                options={
                    "presolve": False,
                    "time_limit": self.seconds_left,
                    "mip_rel_gap": gap,
                    "node_limit": nodes,
                },
            )
            if result.status == _INFEASIBLE:
                return None
            if result.x is None:
                if not self.seconds_left or nodes > 1e8:
                    raise OutOfTimeError
                nodes *= 10
                continue
            chosen[free] = taken = result.x > 0.5
            if fits(math.fsum(self.problem.cost[chosen]), self.budget):
                return Solution(chosen, float(result.mip_gap or 0.0), timed_out=not self.seconds_left)
            # Over the budget by less than the solver's tolerance: rule that plan out and search again. It
            # may have countless equals, so from the second time the budget is drawn in too.
            room[0] -= 1e-6 * (10 ** len(ruled_out) - 1)
            ruled_out.append(LinearConstraint(taken.astype(float), ub=taken.sum() - 1))


def solve(problem: Knapsack, budget: float, floors: Sequence[Floor], time_limit_s: float) -> Solution | None:
    """The plan of most benefit, or None if the floors cannot be met."""
    if len(problem.cost) == 0:
        return None if any(floor.amount > 0 for floor in floors) else Solution(np.zeros(0, bool), 0.0)
    programme = _Programme.of(problem, budget, floors, time_limit_s)
    if len(problem.urgent) <= PROVEN_UP_TO:
        return programme.search(np.ones_like(problem.urgent), np.zeros(len(problem.cost), bool), gap=0.0)
    relaxed = programme.relax()
    return None if relaxed is None else _search_cores(programme, *relaxed)


def solve_roughly(problem: Knapsack, budget: float, time_limit_s: float) -> Solution | None:
    """As `solve` with no floors, but equal buys go in rank order if that gives up no more than `ROUGH_GAP`.

    Otherwise the best fit to the last peso would pick among a town's like schools as if at random.
    """
    chosen, bound = in_order(problem, budget)
    worth = float(problem.benefit[chosen].sum())
    if bound > worth * (1 + ROUGH_GAP):
        best = solve(problem, budget, [], time_limit_s)
        if best is None or (most := float(problem.benefit[best.chosen].sum())) > worth * (1 + ROUGH_GAP):
            return best
        bound = most * (1 + best.gap)
    return Solution(chosen, max(bound / worth - 1, 0.0) if worth else 0.0)


def _closest_first(programme: _Programme, taken: Floats, prices: Floats) -> tuple[Indices, float]:
    """Each building's place among the closest calls at these prices, and a bound on any plan."""
    problem = programme.problem
    gain = programme.worth - programme.spending.T @ prices
    nothing = np.where(programme.required, -np.inf, 0.0)
    best = problem.best_of_each(gain)
    others = gain.copy()
    others[best] = -np.inf
    first = np.maximum(gain[best], nothing)
    second = np.maximum(np.maximum.reduceat(others, problem.starts), np.minimum(gain[best], nothing))
    whole = np.maximum.reduceat(np.abs(taken - taken.round()), problem.starts) < 1e-9
    # Equal calls are shuffled, so that a core has some to drop as well as some to add.
    shuffled = np.random.default_rng(0).permutation(len(first))
    order = np.lexsort((shuffled, (first - second).round(6), whole))
    return np.argsort(order), float(first.sum() + prices @ programme.limits)


def _search_cores(programme: _Programme, taken: Floats, prices: Floats) -> Solution | None:
    closeness, bound = _closest_first(programme, taken, prices)
    settled = taken > 0.5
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
            stalled = best is not None and best.gap - found.gap < GAP and size > _STALLS_FROM
            if best is None or found.gap <= best.gap:
                best = found
            if best.gap <= GAP or found.timed_out or stalled:
                return replace(best, timed_out=found.timed_out and best.gap > GAP)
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
