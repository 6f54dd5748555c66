"""The detailed evaluation of one building: the linear step, then every push."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product

from sismaula.errors import InputError
from sismaula.i18n import Text
from sismaula.pushover.assembly import CRACKED, Stiffness, assemble
from sismaula.pushover.cases import Case, Pattern
from sismaula.pushover.code_checks import CodeCheck, Elastic, check
from sismaula.pushover.code_rules import code_stiffness, has_walls, live_shares
from sismaula.pushover.demand import Site
from sismaula.pushover.doubts import misfits, wide_failures
from sismaula.pushover.engine.launch import Engine
from sismaula.pushover.engine.messages import Fault, Influence, LinearTask, Push, PushTask
from sismaula.pushover.frame import Frame
from sismaula.pushover.model import Building
from sismaula.pushover.modes import Modes
from sismaula.pushover.performance import (
    Demand,
    DetailedLevel,
    life_safety_pga_g,
    worst_detailed_level,
    worst_level,
)
from sismaula.pushover.points import Dynamics
from sismaula.survey.units import GRAVITY_M_S2

TIME_LIMIT_S = 600.0
_SENSES = (1, -1)
#: A push is repeated with this share of its steps if so small a change in the demand would change the level.
_CLOSE_CALL, _CLOSE_STEP_SHARE = 0.02, 0.2
_FAULTS = {
    "unstable": Text(
        "The structure is unstable even while elastic. Check that every beam and column is supported.",
        "La estructura es inestable aun en el rango elástico. Revise que cada viga y columna tenga apoyo.",
    ),
    "time_limit": Text(
        "The time ran out before the linear analysis ended. Allow more with --time-limit.",
        "El tiempo se agotó antes de terminar el análisis lineal. Permita más con --time-limit.",
    ),
    "crash": Text(
        "OpenSees stopped in the linear analysis ({detail}). Check the model's sizes and run it again.",
        "OpenSees se detuvo en el análisis lineal ({detail}). Revise las medidas del modelo y repita.",
    ),
}


@dataclass(frozen=True)
class Evaluation:
    """`modes` are those of the code's stiffness. `checks` is empty where no code is known."""

    building: Building
    demand: Demand
    frame: Frame
    modes: Modes
    cracked_modes: Modes
    checks: tuple[CodeCheck, ...]
    cases: tuple[Case, ...]

    @property
    def weight_kn(self) -> float:
        return GRAVITY_M_S2 * float(self.frame.masses_t.sum())

    @property
    def complete(self) -> bool:
        return all(case.performance for case in self.cases)

    @cached_property
    def misfits(self) -> tuple[Text, ...]:
        return tuple(misfits(self.building))

    @property
    def pushed_level(self) -> DetailedLevel | None:
        """By the pushes alone."""
        return worst_detailed_level(case.detailed_level for case in self.cases)

    @cached_property
    def code_failures(self) -> tuple[Text, ...]:
        return tuple(wide_failures(self.checks))

    @property
    def detailed_level(self) -> DetailedLevel | None:
        """A model that cannot represent the building can condemn it, but cannot clear it."""
        level = self.pushed_level
        if self.misfits and level != "high":
            return None
        return "medium" if level == "low" and self.code_failures else level

    @cached_property
    def pga_g(self) -> float | None:
        """At the life-safety limit of the weakest push, if every push stands for the building."""
        if self.misfits or not self.complete:
            return None
        return life_safety_pga_g(case.performance for case in self.cases if case.performance)

    def level(self, earthquake: str) -> str:
        pushed = [case.level(earthquake) for case in self.cases]
        return worst_level([*pushed, *(["not_represented"] if self.misfits else [])])

    def governing(self, axis: int | None = None) -> Case:
        """The push whose design demand uses most of its displacement capacity."""
        cases = [case for case in self.cases if axis in (None, case.axis)]
        return max(cases, key=lambda case: case.performance.severity if case.performance else (-1, 0.0))


def evaluate(
    building: Building,
    site: Site,
    time_limit_s: float = TIME_LIMIT_S,
    progress: Callable[[float], None] | None = None,
    step_share: float = 1.0,
) -> Evaluation:
    """A push that fails or runs out of time is a case without a result; the others stand.

    `step_share` shortens the steps of every push.
    """
    demand = Demand(site, building.settings.behaviour, building.settings.rare_factor)
    shares, stiffness = live_shares(building, site.code), code_stiffness(site.code)
    with Engine(time_limit_s) as engine:

        def elastic(sections: Stiffness, sway: tuple[int, int] | None = None) -> Elastic:
            return run_linear(engine, assemble(building, sections, shares, sway))

        whole, cracked = elastic(stiffness), elastic(CRACKED)
        checks = []
        for axis in (0, 1) if site.code else ():
            strutted = any(bay.axis == axis for _, bay in building.infills)
            by_sense = {sense: elastic(stiffness, (axis, sense)) if strutted else whole for sense in _SENSES}
            checks.append(check(building, site, axis, whole, by_sense))
        modes, cracked_modes = (Modes.of(e.frame, e.influence.flexibility) for e in (whole, cracked))
        tasks, cases = [], []
        for task, case in _pushes(engine, building, demand, cracked_modes, step_share):
            tasks.append(task)
            cases.append(case)
            if progress:
                progress(len(cases) / (4 * len(_patterns(building))))
        for index in _close_calls(cases):
            answer = _push(engine, replace(tasks[index], step_share=step_share * _CLOSE_STEP_SHARE))
            if (finer := replace(cases[index], answer=answer)).performance:
                cases[index] = finer
    return Evaluation(building, demand, whole.frame, modes, cracked_modes, tuple(checks), tuple(cases))


def run_linear(engine: Engine, frame: Frame) -> Elastic:
    answer = engine.run(LinearTask(frame))
    if isinstance(answer, Fault):
        raise InputError(_FAULTS[answer.cause], detail=answer.detail)
    assert isinstance(answer, Influence)
    return Elastic(frame, answer)


def _patterns(building: Building) -> tuple[Pattern, ...]:
    """On one storey the two are the same."""
    return ("mode", "uniform") if len(building.storeys) > 1 else ("mode",)


def _pushes(
    engine: Engine, building: Building, demand: Demand, modes: Modes, step_share: float
) -> Iterator[tuple[PushTask, Case]]:
    for axis, sense in product((0, 1), _SENSES):
        frame = assemble(building, CRACKED, live_shares(building, demand.site.code), (axis, sense))
        shape, period = modes.shape(axis), float(modes.periods_s[modes.fundamental(axis)])
        dynamics = Dynamics.of_shape(
            GRAVITY_M_S2 * frame.masses_t, shape, period, walls=has_walls(building, axis)
        )
        places = [spring.place for spring in frame.springs]
        for pattern in _patterns(building):
            forces = frame.masses_t * (shape if pattern == "mode" else 1)
            task = PushTask(frame, axis, sense, forces / forces.sum(), step_share)
            yield (
                task,
                Case(axis, sense, pattern, _push(engine, task), places, frame.levels_m, dynamics, demand),
            )


def _push(engine: Engine, task: PushTask) -> Push | Fault:
    answer = engine.run(task)
    assert not isinstance(answer, Influence)
    return answer


def _close_calls(cases: list[Case]) -> list[int]:
    """The pushes that could decide the building's level by less than the error of their steps."""

    def level(case: Case, scale: float) -> DetailedLevel | None:
        return replace(case, demand=replace(case.demand, scale=scale)).detailed_level

    kindest = worst_detailed_level(level(case, 1 - _CLOSE_CALL) for case in cases)
    if kindest == "high":
        return []
    harshest = (worst_detailed_level([kindest, level(case, 1 + _CLOSE_CALL)]) for case in cases)
    return [index for index, found in enumerate(harshest) if found != kindest]
