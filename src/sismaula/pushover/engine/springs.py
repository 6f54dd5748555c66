"""The springs during a push.

OpenSees sees each as elastic-plastic, which Newton's method solves reliably. What makes a push hard is done
here between steps, by changing yield forces: they follow the sign of the force and the axial load, and fall
to the residual strength at `a` and to nothing at `b`.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from sismaula.pushover.engine.domain import Domain
from sismaula.pushover.engine.messages import FAILURE, STATES, STRENGTH_LOSS
from sismaula.pushover.frame import CP, IO, LS, STRENGTH, A, B, Backbones, C
from sismaula.pushover.sections import Floats

#: Gain in strength per radian of plastic rotation: 1 % at 0.02. It keeps a mechanism's stiffness invertible.
HARDENING = 0.5
_SPENT = 1e-3  # Share of its strength that a failed spring keeps.
_STALE = 0.01  # A yield force is updated once it is this far off.
_LAG = 1e-4  # Rotation by which a spring may trail its element.
_LEVER_M = 0.5  # The least roof movement expected for a radian of a new hinge.
_STOREY_M = 1.5  # The least roof movement expected for a radian of the hinges of a swaying storey.
_YIELDED = 1e-7  # Plastic rotation that counts as yielding.


class Outlook(NamedTuple):
    """How much further the roof goes, at the last step's rates, to the next yield and loss of strength.

    `to_sudden_loss_m` is the way to a loss if all further movement gathers in one storey.
    """

    to_yield_m: float
    to_loss_m: float
    to_sudden_loss_m: float


class Springs:
    """`plastic` deformations are rotations or drifts. `reached_m` is as in `Push`.

    `overshoot_m` is how far the last step may have gone past a loss of strength.
    """

    def __init__(self, domain: Domain) -> None:
        springs = domain.frame.springs
        self.domain, self.struts, self.backbones = domain, domain.struts, Backbones(springs)
        self._gauge = np.array([spring.gauge_m for spring in springs])
        self.forces, self._deformations, self.plastic = np.zeros((3, len(springs)))
        self._slack, self._compression, self._carried = np.zeros((3, len(springs)))
        #: For a metre of the roof, in the last step: gain in force, plastic flow, and fall of its limit.
        self._loading, self._flow, self._shrinking = np.zeros((3, len(springs)))
        self._roof_m = self.overshoot_m = 0.0
        self.reached_m = np.full((len(springs), len(STATES)), np.inf)
        positive, negative = (self.backbones.at(self.forces + sign, self._compression) for sign in (1, -1))
        self._rows = self._limits = negative
        self._hardening = HARDENING * np.minimum(positive, negative)[:, STRENGTH] / self._gauge
        # Struts slip freely under gravity, as infills are laid once the frame carries its load.
        self.yield_forces = negative[:, STRENGTH] * np.where(self.struts, _SPENT, 1.0)
        moduli = domain.stiffness * domain.strain_length_m
        ratios = self._hardening / (self._hardening + domain.stiffness)
        for tag, values in enumerate(zip(self.yield_forces, moduli, ratios, strict=True), start=1):
            domain.ops.uniaxialMaterial("Steel01", tag, *map(float, values))

    def compatible(self) -> bool:
        """Read a converged step. False if a yielding spring is not where its element's forces put it."""
        self.forces, self._deformations = self.domain.read()
        yielding = np.flatnonzero((np.abs(self.forces) > 0.9 * self.yield_forces) & ~self.struts)
        twins = np.array([self.domain.twin_force(index) for index in yielding.tolist()])
        lag = np.abs(twins - self.forces[yielding]) / (self._hardening * self._gauge)[yielding]
        return bool((lag < _LAG).all())

    def observe(self, roof_m: float, *, under_gravity: bool = False) -> None:
        """Note the limits that were passed in the step last read."""
        slip = (self._deformations - self.forces / self.domain.stiffness) / self._gauge
        if under_gravity:
            self._slack = np.where(self.struts, slip, 0.0)
        plastic, step = np.abs(slip - self._slack), roof_m - self._roof_m
        now = self.backbones.compression_kn(self.forces)
        self._compression = np.maximum(self._compression, now)
        # Limits go by the greatest compression so far, and by the sense in which the spring has yielded.
        limits = self.backbones.at(
            np.where(plastic > _YIELDED, slip - self._slack, self.forces), self._compression
        )
        shrinking, self._limits = self._limits - limits, limits
        self._record(plastic, step)
        self._rows = self.backbones.at(self.forces, now)
        if step > 0:
            self._loading = (self.forces - self._carried) / step
            self._flow = (plastic - self.plastic) / step
            self._shrinking = np.where(self.plastic > _YIELDED, self._next_limit(shrinking), 0.0) / step
        self.plastic, self._carried, self._roof_m = plastic, self.forces, roof_m

    def _record(self, plastic: Floats, step_m: float) -> None:
        """Within a step, a spring loads as in the last one until it yields, and then flows evenly."""
        limits = np.column_stack([np.zeros(len(plastic)), self._limits[:, [IO, LS, CP, A, B]]]) + _YIELDED
        springs, states = np.nonzero((plastic[:, None] > limits) & np.isinf(self.reached_m))
        to_yield = self._to_yield_m(step_m)
        elastic = np.where((self.plastic > _YIELDED) | (to_yield > step_m), 0.0, to_yield)[springs]
        growth = np.maximum(plastic - self.plastic, 1e-12)[springs]
        share = np.clip((limits[springs, states] - self.plastic[springs]) / growth, 0, 1)
        lost = states >= STRENGTH_LOSS
        self.overshoot_m = float(np.max(((1 - share) * step_m)[lost], initial=0.0))
        share[lost] = 1.0  # Strength falls at the end of the step, so that is where it is recorded.
        self.reached_m[springs, states] = self._roof_m + elastic + share * (step_m - elastic)

    def forget_rates(self) -> None:
        """After force is shed with the roof held, the last step says nothing of the next."""
        self._loading, self._flow, self._shrinking = np.zeros((3, len(self.forces)))

    def _to_yield_m(self, horizon_m: float) -> Floats:
        """To the strength in the sense that each force is heading, which may be against the one it has.

        That strength moves with the axial load, so its rate is sought by secants, up to `horizon_m`.
        """
        axial, growth = map(self.backbones.compression_kn, (self._carried, self._loading))
        now = self._left(self.backbones.at(self._loading, axial))
        room = np.maximum(now - np.sign(self._loading) * self._carried, 0.0)
        distance = np.full(len(now), np.inf)
        for _ in range(3):
            ahead = np.clip(np.minimum(distance, horizon_m), 1e-9, None)
            later = self._left(self.backbones.at(self._loading, axial + ahead * growth))
            distance = _distance_m(room, np.abs(self._loading) + (now - later) / ahead)
        return distance

    def passed(self, state: int) -> NDArray[np.bool_]:
        return np.asarray(np.isfinite(self.reached_m[:, state]))

    def _left(self, rows: Floats) -> Floats:
        share = np.where(self.passed(STRENGTH_LOSS), self._limits[:, C], 1.0) * ~self.passed(FAILURE)
        return np.asarray(rows[:, STRENGTH] * np.maximum(share, _SPENT))

    def _next_limit(self, rows: Floats) -> Floats:
        return np.where(self.passed(STRENGTH_LOSS), rows[:, B], rows[:, A])

    def strengths(self, ahead_m: float = 0.0) -> Floats:
        """What each spring can carry now, or once the roof has gone further at the last step's rates."""
        forces = self._carried + ahead_m * self._loading
        return self._left(self.backbones.at(forces, self.backbones.compression_kn(forces)))

    def excess(self) -> float:
        """The largest share of its full strength that a spring carries beyond what it has left."""
        carried = np.minimum(np.abs(self._carried), self.yield_forces)
        return float(np.max((carried - self._left(self._rows)) / self._rows[:, STRENGTH]))

    def set_strengths(self, strengths: Floats) -> None:
        for index in np.flatnonzero(np.abs(strengths - self.yield_forces) > _STALE * strengths).tolist():
            self.domain.set_material(index, "Fy", float(strengths[index]))
            self.yield_forces[index] = strengths[index]

    def outlook(self, horizon_m: float) -> Outlook:
        """A spring that is not flowing, whether new or unloaded, must first reach its strength."""
        to_yield, elastic = self._to_yield_m(horizon_m), self.plastic <= _YIELDED
        limits = np.where(elastic[:, None], self.backbones.at(self._loading, self._compression), self._limits)
        room = np.where(self.passed(FAILURE), np.inf, np.maximum(self._next_limit(limits) - self.plastic, 0))
        flowing = ~elastic & (self._flow * horizon_m > _YIELDED)
        by_rate = _distance_m(room, np.where(flowing, self._flow, 0.0) + self._shrinking)
        return Outlook(
            float(to_yield[elastic].min(initial=np.inf)),
            float(np.minimum(by_rate, np.where(flowing, np.inf, to_yield + _LEVER_M * room)).min()),
            float(_STOREY_M * room[flowing].min(initial=np.inf)),
        )


def _distance_m(room: Floats, closing: Floats) -> Floats:
    return np.where(closing > 0, room / np.maximum(closing, 1e-12), np.inf)
