"""A capacity curve, where it ends, and its equal-area bilinear form."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from sismaula.pushover.sections import Floats

#: Capacity ends where the strength falls below this share of its peak.
ULTIMATE_STRENGTH = 0.8
_STRAIGHT = 1e-4  # A point this close to the initial line has not yielded.
_MOST_HARDENING = 0.8  # The bilinear curve's second slope over its first. Assumed.


@dataclass(frozen=True)
class Bilinear:
    yield_m: float
    yield_force: float
    end_m: float
    end_force: float

    @property
    def ductility(self) -> float:
        return self.end_m / self.yield_m


@dataclass(frozen=True, eq=False)
class Capacity:
    """Force against displacement from the origin: base shear and roof, or spectral acceleration and Sd."""

    displacement_m: Floats
    force: Floats

    @classmethod
    def of(cls, displacement_m: ArrayLike, force: ArrayLike) -> Capacity:
        """A step that stands still or goes back becomes a vertical one, barely past the farthest so far."""
        farthest = np.maximum.accumulate(np.asarray(displacement_m, dtype=np.float64))
        return cls(farthest * (1 + 1e-12 * np.arange(len(farthest))), np.asarray(force, dtype=np.float64))

    @property
    def end_m(self) -> float:
        return float(self.displacement_m[-1])

    @property
    def peak(self) -> float:
        return float(self.force.max())

    @property
    def peak_m(self) -> float:
        return float(self.displacement_m[self.force.argmax()])

    @cached_property
    def stiffness(self) -> float:
        """The initial slope: the steepest secant from a tenth of the peak on, as early points are rounded."""
        tenth = 0.1 * self.peak
        usable = (self.force >= tenth) & (self.displacement_m > 0)
        return max(self._secant(tenth), float((self.force[usable] / self.displacement_m[usable]).max()))

    def _secant(self, force: float) -> float:
        """The slope to where the curve first reaches a force."""
        first = int(np.argmax(self.force >= force))
        rising = slice(first - 1, first + 1)
        return force / float(np.interp(force, self.force[rising], self.displacement_m[rising]))

    def at(self, displacement_m: ArrayLike) -> Floats:
        return np.asarray(
            np.interp(np.asarray(displacement_m, dtype=np.float64), self.displacement_m, self.force)
        )

    def area(self, displacement_m: Floats) -> Floats:
        d, f = self.displacement_m, self.force
        whole = np.concatenate([[0], np.cumsum(np.diff(d) * (f[1:] + f[:-1]) / 2)])
        last = np.searchsorted(d, displacement_m, side="right") - 1
        return np.asarray(whole[last] + (displacement_m - d[last]) * (f[last] + self.at(displacement_m)) / 2)

    def up_to(self, end_m: float) -> Capacity:
        kept = self.displacement_m < end_m
        return Capacity(
            np.append(self.displacement_m[kept], end_m), np.append(self.force[kept], self.at(end_m))
        )

    def scaled(self, displacement: float, force: float) -> Capacity:
        return Capacity(self.displacement_m * displacement, self.force * force)

    def strength_lost_m(self, *, may_recover: bool) -> float | None:
        """Where the force falls below 80 % of its peak; None if it never does.

        With `may_recover`, a fall that the curve climbs back from does not count. A fall steeper than the
        initial slope ends the capacity at its top.
        """
        d, f, limit = self.displacement_m, self.force, ULTIMATE_STRENGTH * self.peak
        falls = np.flatnonzero((f[:-1] >= limit) & (f[1:] < limit) & (np.arange(len(f) - 1) >= f.argmax()))
        if not len(falls) or (may_recover and f[-1] >= limit):
            return None
        last = falls[-1 if may_recover else 0]
        top = last + 1
        while top > 1 and f[top - 1] - f[top] > self.stiffness * (d[top] - d[top - 1]):
            top -= 1
        return float(d[top] if top <= last else np.interp(limit, f[[last + 1, last]], d[[last + 1, last]]))

    def yield_m(self, end_m: Floats, stiffness: float | None = None) -> Floats:
        """The knee of the bilinear curve of equal area up to each end: dy = (2A − ap dp)/(K dp − ap).

        A curve that has softened would put its knee above the peak, so the knee is capped there. On a nearly
        straight one the formula is 0/0 and can put it anywhere, so the second branch must be clearly flatter.
        """
        slope, force = stiffness or self.stiffness, self.at(end_m)
        shortfall = slope * end_m - force
        bent = shortfall > _STRAIGHT * slope * end_m
        knee = (2 * self.area(end_m) - force * end_m) / np.where(bent, shortfall, 1)
        earliest = end_m - shortfall / slope / (1 - _MOST_HARDENING)
        held = np.minimum(np.maximum(knee, earliest), np.minimum(end_m, self.peak / slope))
        return np.where(bent & (knee > 0), held, end_m)

    def bilinear(self, stiffness: float | None = None) -> Bilinear:
        slope = stiffness or self.stiffness
        knee = float(self.yield_m(np.array([self.end_m]), slope)[0])
        return Bilinear(knee, min(slope * knee, self.peak), self.end_m, float(self.force[-1]))

    def effective(self) -> Bilinear:
        """The bilinear curve whose first branch meets this one at 60 % of its yield force (ASCE 41)."""
        fit = self.bilinear()
        for _ in range(8):
            fit = self.bilinear(self._secant(0.6 * fit.yield_force))
        return fit
