"""Capacity under a hazard curve: yearly rates of collapse and death, and their ratio to a new school's."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import polars as pl

from sismaula.hazard.curves import HazardCurves, HazardFile, usual_curve
from sismaula.hazard.spectrum import Floats
from sismaula.risk.capacity import Capacity, Rows, reference
from sismaula.risk.scale import Scale, shipped

Z_90 = 1.2815515655446004
#: The reference school's rate of death, by the values of the scale.
_REFERENCES: dict[tuple[float, ...], float] = {}


@dataclass(frozen=True)
class Hazard:
    """The user's curves, if any. Unless they include the soil, they take the site's soil factor."""

    file: HazardFile | None = None
    includes_soil: bool = False


@dataclass
class Risk:
    """Arrays have an entry per building unless they say otherwise."""

    capacity: Capacity
    hazard: Hazard

    @cached_property
    def own_curve(self) -> pl.Series:
        """The position of each building's curve in the user's file; null where the usual shape applies."""
        evidence, file = self.capacity.evidence, self.hazard.file
        return file.find(evidence) if file else pl.repeat(None, evidence.height, dtype=pl.UInt32, eager=True)

    @cached_property
    def _curves(self) -> tuple[HazardCurves, Rows, Floats]:
        """Every curve, and for each case its curve and the log of the factor on that curve's PGAs."""
        capacity, file = self.capacity, self.hazard.file
        curves = HazardCurves.of([usual_curve(), *(file.curves if file else ())])
        index = (self.own_curve + 1).fill_null(0).to_numpy().astype(np.intp)[capacity.building]
        soil = capacity.column((pl.col("_mean_pga_g") / pl.col("_rock_pga_g")).fill_null(1))
        return (
            curves,
            index,
            np.log(np.where(index == 0, capacity.site_pga_g, 1 if self.hazard.includes_soil else soil)),
        )

    def rate(self, ln_median: Floats, dispersion: Floats | float) -> Floats:
        """How often a year each case reaches a state with this median."""
        curves, index, factor = self._curves
        return curves.annual_rate(index, ln_median - factor, np.broadcast_to(dispersion, index.shape))

    def _collapses(self, shift: Floats | float, dispersion: Floats | float) -> Floats:
        """For each case, with the log of its capacity moved by `shift`."""
        complete = self.capacity.ln_median + np.log(self.capacity.scale["state.complete"])
        return self.capacity.collapse_share * self.rate(complete + shift, dispersion)

    @cached_property
    def _expected_collapses(self) -> Floats:
        return self._collapses(0.0, self.capacity.dispersion)

    @cached_property
    def collapse(self) -> Floats:
        return self.capacity.mean(self._expected_collapses)

    @cached_property
    def death(self) -> Floats:
        """The yearly chance of death of someone who was always inside."""
        return self.capacity.mean(self._expected_collapses * self.capacity.lethality)

    @cached_property
    def reference_death(self) -> float:
        key = tuple(self.capacity.scale.values())
        if key not in _REFERENCES:
            _REFERENCES[key] = float(
                Risk(reference(self.capacity.evidence, self.capacity.scale), Hazard()).death[0]
            )
        return _REFERENCES[key]

    @property
    def ratio(self) -> Floats:
        return self.death / self.reference_death

    @property
    def case_ratios(self) -> Floats:
        return self._expected_collapses * self.capacity.lethality / self.reference_death

    def pga_at(self, years: float) -> Floats:
        """For each case, the PGA with this return period, which is at most 2,475 years."""
        curves, index, factor = self._curves
        rock = [np.interp(np.log(years), -curves.ln_rate[i], curves.ln_pga[i]) for i in index]
        return np.asarray(np.exp(rock + factor))

    @property
    def deaths_per_occupant(self) -> Floats:
        """Expected a year, with the building occupied in school hours."""
        return self.death * self.capacity.scale["time_occupied"]

    def ratio_range(self) -> tuple[Floats, Floats]:
        """The 10th and 90th percentiles over what is not known of the building and its site."""
        capacity, s = self.capacity, self.capacity.scale
        assumed = self._curves[1] == 0
        unknown_site = assumed & np.isnan(capacity.column("_mean_pga_g"))
        site = assumed * s["ignorance.hazard_shape"] ** 2 + unknown_site * s["ignorance.site"] ** 2
        site += (capacity.column("_site_soil_assumed") > 0) * s["ignorance.soil"] ** 2
        spread = Z_90 * np.sqrt(capacity.ignorance**2 + site)
        low, high = (
            np.log(
                np.maximum(self._collapses(shift, s["scatter"]) * capacity.lethality, 1e-30)
                / self.reference_death
            )
            for shift in (spread, -spread)
        )
        centre, width = (low + high) / 2, np.maximum(high - low, 1e-9) / (2 * Z_90)
        low, high = (np.exp(capacity.quantile(centre, width, *end)) for end in ((0.1, -Z_90), (0.9, Z_90)))
        # A small chance of a very weak class can carry the mean past the 90th percentile.
        return np.minimum(low, self.ratio), np.maximum(high, self.ratio)


def risk_of(evidence: pl.DataFrame, hazard: Hazard | None = None, scale: Scale | None = None) -> Risk:
    return Risk(Capacity(evidence, scale or shipped()), hazard or Hazard())
