"""The plan's solver against brute force."""

from itertools import product

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import linprog

from sismaula.plan import solver
from sismaula.plan.knapsack import Floor, Knapsack, down_the_list, frontier, relax
from sismaula.plan.solver import solve


def random_problem(rng, unit):
    building = np.repeat(np.arange(6), rng.integers(1, 4, 6))
    cost = rng.integers(1, 60, len(building)) * unit
    return Knapsack(building, cost, rng.uniform(0.1, 40, len(building)), np.arange(6) < rng.integers(0, 3))


def every_plan(problem):
    """One row of flags for each way of giving every building one action or none."""
    choices = [[-1, *np.flatnonzero(problem.building == b)] for b in range(len(problem.urgent))]
    return (np.array(list(product(*choices)))[:, :, None] == np.arange(len(problem.cost))).any(axis=1)


def brute_force(problem, budget, floors):
    plans = every_plan(problem)
    allowed = plans @ problem.cost <= budget
    left = budget
    for building in np.flatnonzero(problem.urgent):
        own = problem.building == building
        if problem.cost[own].min() <= left:
            left -= problem.cost[own].min()
            allowed &= plans[:, own].any(axis=1)
    for floor in floors:
        allowed &= plans @ (problem.cost * floor.members) >= floor.amount
    return (plans @ problem.benefit)[allowed].max() if allowed.any() else None


@pytest.mark.parametrize(("unit", "first_core"), [(0.25, 200), (1.0, 200), (1e9, 200), (1.0, 1), (1e9, 3)])
def test_the_plan_equals_brute_force(unit, first_core, monkeypatch):
    monkeypatch.setattr(solver, "PROVEN_UP_TO", first_core)  # A small core takes the large inventories' path.
    rng = np.random.default_rng(11)
    impossible = 0
    for _ in range(40):
        problem, budget = random_problem(rng, unit), rng.integers(5, 200) * unit
        floors = [
            Floor(problem.building % 3 == k, budget * rng.uniform(0, 0.4)) for k in range(rng.integers(0, 3))
        ]
        best, found = brute_force(problem, budget, floors), solve(problem, budget, floors, 30)
        if best is None:
            impossible += 1
            assert found is None
        else:
            assert problem.benefit[found.chosen].sum() == approx(best)
            assert problem.cost[found.chosen].sum() <= budget
            assert np.bincount(problem.building[found.chosen], minlength=1).max() <= 1
    assert 0 < impossible < 30


def test_the_gap_reported_for_a_large_plan_bounds_the_true_optimum(monkeypatch):
    rng = np.random.default_rng(13)
    cost = rng.integers(10, 100, 900).astype(float)
    problem = Knapsack(np.arange(900) // 3, cost, cost * rng.uniform(0.2, 2, 900), np.arange(300) < 10)
    best = np.zeros(4001)  # Dynamic programming over whole costs: the most benefit for each spending.
    for building in range(300):
        options = [
            np.r_[np.full(int(c), -np.inf), best[: -int(c)] + b]
            for c, b in zip(
                cost.reshape(-1, 3)[building], problem.benefit.reshape(-1, 3)[building], strict=True
            )
        ]
        best = np.max(options if problem.urgent[building] else [*options, best], axis=0)
    monkeypatch.setattr(solver, "GAP", 0.01)
    found = solve(problem, 4000, [], 30)
    benefit = problem.benefit[found.chosen].sum()
    assert benefit <= best[-1] + 1e-6 <= benefit * (1 + found.gap) + 2e-6
    assert found.gap <= 0.01


def test_running_out_of_time_before_any_plan_is_not_taken_for_impossible():
    problem = Knapsack(
        np.arange(900) // 3, np.arange(1.0, 901), np.sqrt(np.arange(1.0, 901)), np.zeros(300, bool)
    )
    with pytest.raises(solver.OutOfTimeError):
        solve(problem, 5000, [], 0)


def test_one_peso_over_a_large_budget_is_over():
    cost = np.array([4e12, 6e12 + 1, 5e12])
    problem = Knapsack(np.arange(3), cost, np.array([10.0, 10.0, 1.0]), np.zeros(3, bool))
    assert solve(problem, 1e13, [], 30).chosen.tolist() == [True, False, True]


def test_no_plan_beats_a_point_of_the_frontier_or_loses_to_the_ranked_list():
    rng = np.random.default_rng(12)
    for _ in range(10):
        problem = random_problem(rng, 1.0)
        problem = Knapsack(problem.building, problem.cost, problem.benefit, np.zeros(6, bool))
        for spent, benefit in zip(*frontier(problem, problem.benefit), strict=True):
            assert benefit == approx(brute_force(problem, spent, []))
        simple = down_the_list(problem, 80)
        assert problem.cost[simple].sum() <= 80
        assert problem.benefit[simple].sum() <= brute_force(problem, 80, []) + 1e-9


def test_the_relaxation_equals_a_linear_programme():
    rng = np.random.default_rng(14)
    for _ in range(30):
        problem, budget = random_problem(rng, 1.0), rng.integers(5, 250)
        required, own = problem.required(budget), problem.building == np.arange(6)[:, None]
        best = linprog(
            -problem.benefit,
            np.vstack([problem.cost, own]),
            [budget, *[1] * 6],
            own[required],
            [1] * required.sum(),
        )
        shares, _ = relax(problem, budget, required)
        assert shares @ problem.benefit == approx(-best.fun) and shares @ problem.cost <= budget + 1e-9


@pytest.mark.parametrize("size", [150, 5000])
def test_a_search_among_equal_buys_ends_by_itself(size):
    """Costs are multiples of 4, so the last 3 of the budget cannot be spent, and no bound can show it."""
    cost = 4.0 * np.random.default_rng(15).integers(15, 400, size)
    budget = 4 * (cost.sum() // 20) + 3
    found = solve(Knapsack(np.arange(size), cost, cost / 7, np.zeros(size, bool)), budget, [], 600)
    assert not found.timed_out and found.gap < 1e-3
    assert 0.999 * budget < cost[found.chosen].sum() <= budget


def test_a_budget_one_peso_short_of_countless_equal_plans_is_kept():
    problem = Knapsack(np.arange(60), np.full(60, 1e12), np.ones(60), np.zeros(60, bool))
    assert solve(problem, 3e13 - 1, [], 600).chosen.sum() == 29


def test_a_rough_plan_keeps_the_rules_and_is_within_the_gap_that_it_reports():
    rng = np.random.default_rng(16)
    for _ in range(40):
        problem, budget = random_problem(rng, 1.0), rng.integers(5, 250)
        found, best = solver.solve_roughly(problem, budget, 30), brute_force(problem, budget, [])
        funded = np.bincount(problem.building[found.chosen], minlength=6)
        assert problem.cost[found.chosen].sum() <= budget
        assert (funded <= 1).all() and funded[problem.required(budget)].all()
        benefit = problem.benefit[found.chosen].sum()
        assert best <= benefit * (1 + found.gap) + 1e-6 and found.gap <= solver.ROUGH_GAP
