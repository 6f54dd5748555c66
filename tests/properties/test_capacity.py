"""What must hold for any capacity curve, and for any school frame."""

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from benchmarks.frames import random_school
from sismaula.pushover.capacity import Capacity
from sismaula.pushover.loads import gravity_loads
from sismaula.pushover.performance import LEVELS, Demand, Performance, life_safety_pga_g
from sismaula.pushover.points import Dynamics
from tests.frames import NSR10, box, building, evaluated, site

DEMAND = Demand(site(**NSR10))
TWO_FLOORS = Dynamics.of_shape([600, 400], [1, 2])


@st.composite
def softening_curves(draw):
    slopes = sorted(draw(st.lists(st.floats(0.01, 0.8), min_size=1, max_size=5)), reverse=True)
    steps = np.array([draw(st.floats(0.002, 0.04)) for _ in range(len(slopes) + 1)])
    forces = np.cumsum(steps * [1, *slopes]) * draw(st.floats(2e3, 1e5))
    return Capacity.of([0, *np.cumsum(steps)], [0, *forces])


@given(softening_curves())
def test_the_bilinear_curve_keeps_the_area(curve):
    assume(curve.force[1] >= 0.1 * curve.peak)  # Its first slope is then the initial one.
    fit = curve.bilinear()
    area = np.trapezoid([0, fit.yield_force, fit.end_force], [0, fit.yield_m, fit.end_m])
    assert area == pytest.approx(np.trapezoid(curve.force, curve.displacement_m), rel=1e-3)


@given(st.lists(st.floats(0.99, 1), min_size=3, max_size=12))
def test_a_straight_curve_has_no_ductility_however_it_is_rounded(errors):
    roof = np.arange(len(errors) + 1) / 1000
    assert 1 <= Capacity.of(roof, 1e5 * roof * [1, *errors]).bilinear().ductility < 1.06


@settings(max_examples=10)
@given(softening_curves())
def test_the_life_safety_pga_agrees_with_the_level(curve):
    performance = Performance(curve, curve.end_m, TWO_FLOORS, DEMAND)
    assert (life_safety_pga_g([performance]) < 0.25) == (performance.detailed_level == "high")


@given(softening_curves())
def test_a_rarer_earthquake_is_never_kinder(curve):
    design, rare = Performance(curve, curve.end_m, TWO_FLOORS, DEMAND).outcomes.values()
    assert LEVELS.index(rare.level) >= LEVELS.index(design.level)


@given(softening_curves())
def test_more_points_on_the_same_curve_change_nothing(curve):
    dense = np.union1d(curve.displacement_m, np.linspace(0, curve.end_m, 37)[:-1])
    coarse, fine = (
        Performance(c, c.end_m, TWO_FLOORS, DEMAND) for c in (curve, Capacity.of(dense, curve.at(dense)))
    )
    moved = [each.outcomes["design"].roof_m or 0 for each in (coarse, fine)]
    assert moved[1] == pytest.approx(moved[0], rel=1e-3)


@pytest.mark.parametrize("seed", range(20))
def test_no_live_load_is_lost_on_its_way_to_the_frame(seed):
    school = building(random_school(seed))
    loads = gravity_loads(school)
    carried = sum(load[1] for load in (*loads.on_beams.values(), *loads.on_joints.values()))
    assert carried == pytest.approx(2.5 * school.lines[0][-1] * school.lines[1][-1] * len(school.storeys))


@pytest.mark.parametrize("seed", [2, 8])
def test_random_schools_are_pushed_past_their_peak(seed):
    for case in evaluated(random_school(seed)).cases:
        assert case.curve.force[-1] < 0.8 * case.curve.peak
        assert 0 < case.performance.bilinear.yield_m <= case.performance.ultimate_m


WALL = {"thickness": 0.15, "layers": 1, "vertical": "8 mm @ 30 cm", "horizontal": "10 mm @ 20 cm"}


@pytest.mark.parametrize(
    ("table", "panel"),
    [("walls", WALL), ("infills", {"thickness": 0.15, "height": 1.5})],
    ids=["wall", "sill"],
)
def test_x_and_y_are_treated_alike(table, panel):
    """One stiff side makes the floor twist. Mirrored across the diagonal, the directions swap."""
    first, second = (evaluated(box(**{table: [panel | {"lines": line}]})) for line in ("A", "1"))
    for one, other in zip(first.cases, second.cases[2:] + second.cases[:2], strict=True):
        assert one.curve.peak == pytest.approx(other.curve.peak, rel=0.01)
        assert one.performance.ultimate_m == pytest.approx(other.performance.ultimate_m, rel=0.03)
    for one, other in zip(first.checks, second.checks[::-1], strict=True):
        assert (one.drift, one.overstress_index) == pytest.approx(
            (other.drift, other.overstress_index), rel=0.01
        )
