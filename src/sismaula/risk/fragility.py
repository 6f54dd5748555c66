"""Fragility functions: the probability of reaching each of four damage states."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
import polars as pl

from sismaula.hazard.spectrum import Floats

LIMIT_STATES = ("slight", "moderate", "extensive", "complete")
STATES = ("none", *LIMIT_STATES)
EXTENSIVE = LIMIT_STATES.index("extensive")
#: Repair cost of each state, in percent of replacement (Hazus, recalled).
REPAIR_PERCENT = np.array([0.0, 2.0, 10.0, 50.0, 100.0])
#: A wall that cannot stand has this median, so that any shaking exceeds it.
LEAST_MEDIAN_G = 1e-9


def lognormal(shaking_g: Floats, median_g: Floats, beta: Floats | float) -> Floats:
    """Φ(ln(shaking / median) / β), with a row per building and a column per state."""
    with np.errstate(divide="ignore"):
        z = (np.log(shaking_g)[:, None] - np.log(median_g)) / beta
    # Polars has the error function; SciPy's would take longer to import than a whole region to compute.
    return pl.Series((z / -math.sqrt(2)).ravel()).erfc().to_numpy().reshape(z.shape) / 2


def state_probabilities(exceedance: Floats) -> Floats:
    """From reaching each state to being in it. Where curves cross, the heavier state's prevails."""
    reached = np.maximum.accumulate(exceedance[:, ::-1], axis=1)[:, ::-1]
    return np.asarray(0.0 - np.diff(reached, axis=1, prepend=1.0, append=0.0))


@dataclass(frozen=True)
class Continuous:
    """Lognormal curves on the spectral acceleration at `period_s`; period 0 is the PGA.

    Shaking up to `no_damage_g` does no damage. Any other beyond `limits_g` counts as the limit.
    """

    median_g: Floats
    beta: Floats
    period_s: float = 0.0
    limits_g: tuple[float, float] = (0.0, math.inf)
    no_damage_g: float = 0.0

    @property
    def highest_g(self) -> float:
        return self.limits_g[1]

    def exceedance(self, shaking_g: Floats) -> Floats:
        reached = lognormal(np.clip(shaking_g, *self.limits_g), self.median_g, self.beta)
        return np.where(shaking_g[:, None] <= self.no_damage_g, 0.0, reached)


@dataclass(frozen=True)
class Discrete:
    """Probabilities at rising levels, a row per state: linear between the levels and constant above.

    Under the first level they fall in a line to zero at `no_damage_g`, and are zero below it.
    """

    levels_g: Floats
    probabilities: Floats
    period_s: float = 0.0
    no_damage_g: float = 0.0

    @property
    def highest_g(self) -> float:
        return float(self.levels_g[-1])

    def exceedance(self, shaking_g: Floats) -> Floats:
        levels, rows = self.levels_g, self.probabilities
        if self.no_damage_g < levels[0]:
            levels, rows = np.insert(levels, 0, self.no_damage_g), np.insert(rows, 0, 0.0, axis=1)
        reached = np.column_stack([np.interp(shaking_g, levels, row) for row in rows])
        undamaged = (shaking_g < self.no_damage_g) | (shaking_g == 0)
        return np.where(undamaged[:, None], 0.0, reached)


Function = Continuous | Discrete
