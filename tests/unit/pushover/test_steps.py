"""No step goes past a loss of strength."""

import numpy as np
import pytest

from sismaula.pushover.assembly import CRACKED, assemble
from sismaula.pushover.engine import launch
from sismaula.pushover.engine.messages import STRENGTH_LOSS, PushTask
from tests.frames import building, evaluated, needs_engine, sample

#: A worker that expects no spring ever to yield.
BLIND = (
    "from sismaula.pushover.engine import springs, worker\n"
    "springs.Springs.outlook = lambda *_: springs.Outlook(1e9, 1e9, 1e9)\n"
    "worker.main()"
)


def test_a_short_column_whose_gravity_shear_opposes_the_push():
    result = evaluated(sample("step"))
    for case in result.cases[:2]:
        assert (case.performance.ultimate_m, case.curve.peak) == pytest.approx((0.00344, 210), rel=0.02)
        assert (case.mechanism.kind, case.level("design")) == ("short_column", "no_performance_point")
    assert result.detailed_level == "high"


def test_a_loss_that_was_not_foreseen_is_found_by_going_back(monkeypatch):
    needs_engine()
    monkeypatch.setattr(launch, "WORKER", (launch.WORKER[0], "-c", BLIND))
    frame = assemble(building(sample("step")), CRACKED, 0.25, (0, 1))
    with launch.Engine(120) as engine:
        push = engine.run(PushTask(frame, 0, 1, np.array([1.0])))
    assert push.ending == "strength_lost"
    assert push.reached_m[:, STRENGTH_LOSS].min() == pytest.approx(0.00344, rel=0.04)


def test_a_brittle_module_shows_no_ductility():
    result = evaluated(sample("m780pre"))
    assert [case.performance.bilinear.ductility for case in result.cases] == pytest.approx([1] * 8, abs=0.05)
    assert result.detailed_level == "high"


def test_only_a_push_that_decides_the_level_narrowly_is_repeated_with_finer_steps():
    model = sample("step")
    clear = evaluated(model)
    model["site"]["site_z"] = 1.005 * clear.pga_g / 1.5
    close = evaluated(model)
    more = [
        len(b.answer.roof_m) > len(a.answer.roof_m) for a, b in zip(clear.cases, close.cases, strict=True)
    ]
    assert (more, close.detailed_level) == ([True, True, False, False], "high")
