import numpy as np
import pytest

from sismaula.pushover.capacity import Capacity
from sismaula.pushover.cases import Case
from sismaula.pushover.engine.messages import FAILURE, Fault, Push
from sismaula.pushover.frame import Place
from sismaula.pushover.performance import (
    Demand,
    Performance,
    life_safety_pga_g,
    worst_detailed_level,
    worst_level,
)
from sismaula.pushover.points import Dynamics
from tests.frames import NSR10, site

ONE_FLOOR = Dynamics(1000.0, 1.0, 1.0, 1)
COLUMN = Place("column", "A1", 0, "flexure", 0, (0, 0, 0), "bottom")


@pytest.fixture(scope="module")
def demand():
    return Demand(site(**NSR10))


def plastic(end_m):
    return Capacity.of([0, 0.01, end_m], [0, 300, 300])


def test_levels_worsen_as_the_capacity_shortens(demand):
    moved = Performance(plastic(1.0), 1.0, ONE_FLOOR, demand).outcomes["design"].roof_m
    ends = [0.01 + (moved - 0.01) / share for share in (0.29, 0.31, 0.61, 0.81, 1.05)]
    results = [Performance(plastic(end), end, ONE_FLOOR, demand) for end in ends]
    levels = [result.outcomes["design"].level for result in results]
    assert levels == ["operational", "life_safety", "near_collapse", "collapse", "no_performance_point"]
    assert [result.detailed_level for result in results[2:]] == ["high"] * 3
    assert results[-1].outcomes["design"].roof_m is None


@pytest.mark.parametrize(("end_m", "level"), [(0.3, "low"), (0.07, "medium")])
def test_the_rare_earthquake_parts_low_from_medium(demand, end_m, level):
    assert Performance(plastic(end_m), end_m, ONE_FLOOR, demand).detailed_level == level


def test_a_hinge_past_its_limit_caps_the_level(demand):
    result = Performance(plastic(1.0), 1.0, ONE_FLOOR, demand, (0.012, 0.015, 0.5))
    assert result.outcomes["design"].level == "near_collapse"


@pytest.mark.parametrize("end_m", [0.02, 0.045])
def test_a_curve_that_merely_stops_shows_no_collapse(demand, end_m):
    result = Performance(plastic(end_m), None, ONE_FLOOR, demand)
    assert (result.outcomes["design"].level, result.detailed_level) == ("curve_too_short", None)


@pytest.mark.parametrize("ending", ["not_converged", "time_limit", "gravity"])
@pytest.mark.parametrize("end_m", [0.011, 1.0])
def test_a_solvers_stop_gives_no_level(demand, ending, end_m):
    reached = np.full((1, 6), np.inf)
    push = Push(np.array([[0], [0.01], [end_m]]), np.array([0, 300.0, 100]), reached, ending)
    case = Case(0, 1, "mode", push, [COLUMN], np.array([3.0]), ONE_FLOOR, demand)
    assert (case.level("design"), case.detailed_level, case.mechanism) == (ending, None, None)


def test_a_column_that_fails_ends_the_capacity(demand):
    reached = np.full((1, 6), 0.01)
    reached[0, FAILURE] = 0.02
    push = Push(np.array([[0], [0.01], [1.0]]), np.array([0, 300.0, 300]), reached, "not_converged")
    case = Case(0, 1, "mode", push, [COLUMN], np.array([3.0]), ONE_FLOOR, demand)
    assert (case.performance.ultimate_m, case.level("design")) == (0.02, "no_performance_point")
    assert (
        Case(0, 1, "mode", Fault("crash"), [], np.array([3.0]), ONE_FLOOR, demand).level("rare")
        == "not_converged"
    )


def test_a_missing_case_hides_only_favourable_results():
    assert [worst_detailed_level(each) for each in (["low", None], ["high", None], ["low", "medium"])] == [
        None,
        "high",
        "medium",
    ]
    assert worst_level(["operational", "not_converged"]) == "not_converged"
    assert worst_level(["collapse", "not_converged"]) == "collapse"


def test_where_strength_is_lost():
    sawtooth = Capacity.of([0, 1, 1, 2, 3, 5], [0, 100, 50, 90, 90, 70])
    assert sawtooth.strength_lost_m(may_recover=False) == pytest.approx(1)
    assert sawtooth.strength_lost_m(may_recover=True) == pytest.approx(4)
    assert sawtooth.up_to(sawtooth.strength_lost_m(may_recover=False)).force[-1] == pytest.approx(100)
    assert Capacity.of([0, 1, 9, 9.1], [0, 100, 100, 10]).strength_lost_m(may_recover=False) == pytest.approx(
        9
    )
    assert plastic(1.0).strength_lost_m(may_recover=False) is None


def brittle(strength_g, demand, *, fails=True):
    curve = Capacity.of([0, 0.001, 0.002], [0, 500 * strength_g, 1000 * strength_g])
    return Performance(curve, 0.002 if fails else None, ONE_FLOOR, demand)


@pytest.mark.parametrize("importance", [1.0, 1.25])
@pytest.mark.parametrize("strength_g", [0.3, 2.0])
def test_a_stiff_brittle_building_is_at_its_limit_when_the_plateau_meets_its_strength(importance, strength_g):
    demand = Demand(site(**NSR10 | {"site_fa": 1.3, "importance_factor": importance}))
    curves = [brittle(1.5 * strength_g, demand), brittle(strength_g, demand)]
    assert life_safety_pga_g(curves) == pytest.approx(strength_g / 2.5, rel=0.01)


def test_a_long_period_building_is_at_its_limit_at_equal_displacement(demand):
    """Sd = 1.2 Av g T/4π² there. The methods differ, and the most demanding counts."""
    knee = 0.1 * 9.80665 * (1.5 / 2 / np.pi) ** 2
    curve = Capacity.of([0, knee, 4 * knee], [0, 100, 100])
    equal = (1 + 0.6 * 3) * 0.1 * 1.5 / 1.2
    assert 0.7 * equal < life_safety_pga_g([Performance(curve, 4 * knee, ONE_FLOOR, demand)]) <= equal


def test_a_curve_that_merely_stops_gives_no_limit_unless_another_is_weaker(demand):
    stopped = brittle(1.0, demand, fails=False)
    assert life_safety_pga_g([stopped, brittle(2.0, demand)]) is None
    assert life_safety_pga_g([stopped, brittle(0.5, demand)]) == pytest.approx(0.2, rel=0.01)
