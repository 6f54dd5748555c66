"""One pushover: gravity, then the roof moved step by step under a fixed pattern of forces."""

from __future__ import annotations

import time
from copy import deepcopy
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from sismaula.pushover.engine.domain import Domain
from sismaula.pushover.engine.messages import STRENGTH_LOSS, YIELD, Ending, Push, PushTask
from sismaula.pushover.engine.springs import Springs
from sismaula.pushover.loads import PUSHOVER_GRAVITY
from sismaula.pushover.sections import Floats

#: The push ends at this drift of any storey, whatever strength is left.
DRIFT_LIMIT = 0.08
_FIRST_STEP, _LONGEST_STEP = 2e-5, 2e-3  # Roof drifts.
#: Steps, over the displacement so far: longest, near a possible loss of strength, across one, shortest.
_GROWTH, _WARY, _CROSSING, _LEAST_GROWTH = 0.2, 0.04, 0.015, 0.005
_OVERSHOOT = 0.02  # How far past a loss of strength a step may end, over the displacement so far.
_APPROACH = 0.9  # Share of the way to a distant loss that one step goes.
_STEP_SHARES = (1.0, 0.6, 0.35)  # A push that does not converge starts again with shorter steps.
_HOLD = 1e-5  # The step that stands for none, over the displacement so far.
_OVERLOAD = 0.05
_STRENGTH_LEFT = 0.7  # Of the peak, when a push ends.
_MOST_SETTLINGS, _MOST_SPLITS, _MOST_REPLAYS, _SPOILT_PARTS, _CUT_PARTS = 30, 5, 8, 8, 4
#: With their most iterations. Newton's method cycles when many hinges unload; the elastic stiffness does not.
_ALGORITHMS: tuple[tuple[tuple[Any, ...], int], ...] = (
    (("Newton",), 6),
    (("KrylovNewton", "-iterate", "initial", "-increment", "initial", "-maxDim", 30), 100),
)


class _StoppedError(Exception):
    def __init__(self, ending: Ending) -> None:
        self.ending = ending


@dataclass
class _Lessons:
    """OpenSees cannot take a step back. So a bad one is noted here, and the push is replayed up to it.

    Attributes:
        spoilt: the advances that were committed with incompatible elements, to take in small parts.
        cuts: by number, the longest that a step may be where a longer one went past a loss of strength.
    """

    spoilt: set[int] = field(default_factory=set)
    cuts: dict[int, float] = field(default_factory=dict)


def push(ops: Any, task: PushTask, deadline: float) -> Push:
    """`deadline` is on `time.monotonic`. Whatever stops the push, the steps that converged are returned."""
    attempts: list[Push] = []
    for share in _STEP_SHARES:
        lessons = _Lessons()
        for _ in range(_MOST_REPLAYS):
            known = deepcopy(lessons)
            attempts.append(_Pushover(ops, task, deadline, share * task.step_share, lessons).run())
            if attempts[-1].ending != "not_converged":
                return attempts[-1]
            if lessons == known:
                break
    return max(attempts, key=lambda attempt: attempt.roof_m[-1])


class _Pushover:
    """One attempt. It holds no step that went past a loss of strength by more than `_OVERSHOOT`."""

    def __init__(
        self, ops: Any, task: PushTask, deadline: float, step_share: float, lessons: _Lessons
    ) -> None:
        self.ops, self.task, self.deadline, self.step_share = ops, task, deadline, step_share
        self.lessons, self.advances = lessons, 0
        self.domain = Domain(ops, task.frame)
        self.springs = Springs(self.domain)
        self.domain.build(p_delta=True)
        self.floors_m, self.shear_kn = [np.zeros(len(task.frame.floors))], [0.0]
        self.at_rest = self.floors_m[0]
        self.pushing = False

    @property
    def roof_m(self) -> float:
        return float(self.floors_m[-1][-1])

    def run(self) -> Push:
        try:
            self._apply_gravity()
            ending = self._push()
        except _StoppedError as stop:
            ending = stop.ending
        return Push(np.array(self.floors_m), np.array(self.shear_kn), self.springs.reached_m, ending)

    def _apply_gravity(self) -> None:
        springs = self.springs
        self.domain.load_gravity(PUSHOVER_GRAVITY)
        for share in (0.1, 0.3, 0.3, 0.3, 0.0):
            self._advance(share, np.where(springs.struts, springs.yield_forces, springs.strengths()))
            springs.observe(0.0, under_gravity=True)
            if springs.passed(STRENGTH_LOSS).any():
                raise _StoppedError("gravity")
        self.at_rest = self._floors()

    def _push(self) -> Ending:
        task = self.task
        self.pushing = True
        self.domain.new_pattern()
        for floor, share in enumerate(task.pattern):
            self.domain.load_floor(floor, task.axis + 1, task.sense * float(share))
        step = _FIRST_STEP * task.frame.floors[-1].level_m
        while (ending := self._ending()) is None:
            self._step(min(step, self.lessons.cuts.get(len(self.shear_kn), step)))
            step = self.step_share * _LEAST_GROWTH * self.roof_m if self._settle() else self._next_step_m()
        return ending

    def _next_step_m(self) -> float:
        """Stop short of the next loss of strength, and then cross it in a short step."""
        scale = self.step_share * self.roof_m
        most = self.step_share * _LONGEST_STEP * self.task.frame.floors[-1].level_m
        elastic = not self.springs.passed(YIELD).any()
        to_yield, to_loss, to_sudden_loss = self.springs.outlook(
            most if elastic else min(most, _GROWTH * scale)
        )
        longest = min(most, max(_GROWTH * scale, _APPROACH * to_yield if elastic else 0.0))
        crossing = min(to_loss + _LEAST_GROWTH * scale, _CROSSING * scale)
        return min(longest, max(_APPROACH * to_loss, crossing), max(to_sudden_loss, _WARY * scale))

    def _step(self, step_m: float) -> None:
        springs, before = self.springs, self.springs.reached_m.copy()
        self._advance(step_m, springs.strengths(step_m))
        floors = self._floors() - self.at_rest
        springs.observe(float(floors[-1]))
        if springs.overshoot_m > self.step_share * _OVERSHOOT * floors[-1] and step_m > self._hold_m():
            self.lessons.cuts |= {
                len(self.shear_kn) + part: step_m / _CUT_PARTS for part in range(_CUT_PARTS)
            }
            springs.reached_m = before
            raise _StoppedError("not_converged")
        self.floors_m.append(floors)
        self.shear_kn.append(float(self.ops.getTime()))

    def _hold_m(self) -> float:
        return _HOLD * self.roof_m

    def _settle(self) -> bool:
        """With the roof held, shed the force that springs can no longer carry. True if any was shed."""
        for settling in range(_MOST_SETTLINGS):
            if self.springs.excess() < _OVERLOAD or self._ending():
                return settling > 0
            self._step(self._hold_m())
            self.springs.forget_rates()
        return True

    def _ending(self) -> Ending | None:
        """Lost infills alone end nothing: the frame around them may yet carry more."""
        if self.roof_m > 0 and max(self.shear_kn) <= 0:  # It buckles under its own weight.
            return "gravity"
        left = self.shear_kn[-1] / max(*self.shear_kn, 1e-9)
        damaged = (self.springs.passed(STRENGTH_LOSS) & ~self.springs.struts).any()
        if self.roof_m > 0 and left < (_STRENGTH_LEFT if damaged else 0.0):
            return "strength_lost"
        drifts = np.diff(self.floors_m[-1], prepend=0) / np.diff(self.task.frame.levels_m, prepend=0)
        return "drift_limit" if np.abs(drifts).max() >= DRIFT_LIMIT else None

    def _advance(self, increment: float, strengths: Floats, splits: int = 0) -> None:
        """Move on and change the strengths together; where that fails, do both in parts."""
        if time.monotonic() > self.deadline:
            raise _StoppedError("time_limit")
        self.advances += 1
        before, parts = self.springs.yield_forces.copy(), _SPOILT_PARTS
        if self.advances not in self.lessons.spoilt:
            self.springs.set_strengths(strengths)
            if self._converges(increment):
                if self.springs.compatible():
                    return
                self.lessons.spoilt.add(self.advances)
                raise _StoppedError("not_converged")
            parts = 2
        if splits == _MOST_SPLITS:
            raise _StoppedError("not_converged")
        for part in range(1, parts + 1):
            self._advance(increment / parts, before + (strengths - before) * part / parts, splits + 1)

    def _converges(self, increment: float) -> bool:
        ops, task = self.ops, self.task
        for algorithm, iterations in _ALGORITHMS:
            if self.pushing:
                ops.integrator(
                    "DisplacementControl", self.domain.masters[-1], task.axis + 1, task.sense * increment
                )
            else:
                ops.integrator("LoadControl", increment)
            ops.test("NormUnbalance", self.domain.tolerance_kn, iterations)
            ops.algorithm(*algorithm)
            if ops.analyze(1) == 0:
                return True
        return False

    def _floors(self) -> Floats:
        return self.task.sense * self.domain.floor_movements()[:, self.task.axis]
