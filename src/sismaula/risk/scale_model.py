"""The risk scale as a scenario's damage model: the capacity that ranks a building, under one earthquake."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
import polars as pl

from sismaula.hazard.intensity import WORDEN
from sismaula.hazard.shaking import Shaking
from sismaula.hazard.spectrum import Floats
from sismaula.risk import hazus
from sismaula.risk.capacity import Capacity
from sismaula.risk.classes import CLASSES, MIXTURE
from sismaula.risk.damage_models import Damage, Model, noted
from sismaula.risk.damage_notes import Note
from sismaula.risk.fragility import (
    LIMIT_STATES,
    Continuous,
    Discrete,
    Function,
    lognormal,
    state_probabilities,
)

#: A mixture is exported at these PGAs, and at its own.
_LEVELS_G = np.geomspace(0.01, 5, 28)


class RiskScale(Model):
    def __init__(self, capacity: Capacity) -> None:
        self.capacity = capacity
        self.curve = capacity.evidence["_class"].cast(pl.String).fill_null("mixture").alias("curve")

    def _curves(self, shaking: Shaking, cases: slice = slice(None)) -> tuple[Floats, Floats]:
        """Each case's four medians and its dispersion, on the PGA that `shaking` reports.

        A PGA that comes from an intensity is less certain, and on real ShakeMaps is higher than Worden's.
        """
        capacity, s = self.capacity, self.capacity.scale
        steps = np.array([s.get(f"state.{state}", 1.0) for state in LIMIT_STATES])
        medians, dispersion = np.exp(capacity.ln_median[cases])[:, None] * steps, capacity.dispersion[cases]
        if shaking.pga_converted:
            dispersion = np.hypot(dispersion, s["intensity.scatter"])
            medians = medians / (s["intensity.over_worden"] if shaking.relation == WORDEN else 1)
        return medians, dispersion[:, None]

    def damage(self, shaking: Shaking) -> Damage:
        capacity = self.capacity
        reached = lognormal(shaking.pga_g[capacity.building], *self._curves(shaking))
        states, fallen = state_probabilities(reached)[:, 1:], capacity.collapse_share
        hurt = np.array([hazus.injury_rates(c.hazus) for c in CLASSES.values()])[capacity.kind]
        injured = (states[:, :-1] * hurt[:, :-2]).sum(axis=1) + states[:, -1] * (
            (1 - fallen) * hurt[:, -2] + fallen * hurt[:, -1]
        )
        killed = states[:, -1] * fallen * capacity.lethality
        exceedance = np.column_stack([capacity.mean(column) for column in reached.T])
        notes = noted(Note.MIXTURE, (self.curve == "mixture").to_numpy()) | int(Note.RISK_SCALE)
        return replace(
            Damage.of(exceedance, notes), casualties=(capacity.mean(injured), capacity.mean(killed))
        )

    def alike(self, shaking: Shaking) -> pl.Series:
        """A number for each building, the same for those that have the same `function`."""
        capacity = self.capacity
        own_pga = np.where((self.curve == "mixture").to_numpy(), shaking.pga_g, 0)
        traits = (capacity.mean(capacity.ln_median), capacity.mean(capacity.dispersion), own_pga)
        table = pl.DataFrame([self.curve, *(pl.Series(str(i), v.round(10)) for i, v in enumerate(traits))])
        return table.select(pl.struct(pl.all()).rank("dense")).to_series()

    def function(self, row: int, shaking: Shaking) -> Function:
        capacity = self.capacity
        if self.curve[row] != "mixture":
            case = int(np.searchsorted(capacity.known, row))
            medians, dispersion = self._curves(shaking, slice(case, case + 1))
            return Continuous(medians[0], np.full(len(LIMIT_STATES), dispersion[0, 0]))
        first = len(capacity.known) + len(MIXTURE) * int(np.searchsorted(capacity.mixed, row))
        cases = slice(first, first + len(MIXTURE))
        levels = np.union1d(_LEVELS_G, [max(float(f"{shaking.pga_g[row]:.6g}"), 1e-6)])
        medians, dispersion = (
            np.repeat(values, len(levels), axis=0) for values in self._curves(shaking, cases)
        )
        reached = lognormal(np.tile(levels, len(MIXTURE)), medians, dispersion).reshape(
            len(MIXTURE), len(levels), -1
        )
        return Discrete(levels, np.tensordot(capacity.weight[cases], reached, 1).T)
