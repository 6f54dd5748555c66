"""Hazard curves: how often each PGA is exceeded, and how often a fragility is reached under one."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import polars as pl
from numpy.typing import NDArray

from sismaula.hazard.nearest import nearest
from sismaula.hazard.normal import normal_cdf
from sismaula.hazard.spectrum import Floats
from sismaula.sources import coefficients

#: Assumed: how far from a curve's point a building may be and still take it.
WITHIN_KM = 50
_STEEPEST = 12.0  # Steeper falls add nothing to a rate, and would overflow.
_ROWS_AT_ONCE = 20_000


@dataclass(frozen=True)
class HazardCurves:
    """Straight on log-log axes between points, a row per curve. A short row repeats its last point.

    Below its first point a curve is level. Beyond its last it goes on at the slope of its last stretch.
    """

    ln_pga: Floats
    ln_rate: Floats

    @classmethod
    def of(cls, curves: Sequence[tuple[Floats, Floats]]) -> HazardCurves:
        """From rising PGAs in g and their falling yearly rates, two points or more each."""
        longest = max(len(pga) for pga, _ in curves)
        pga, rate = (
            np.log([np.pad(curve[i], (0, longest - len(curve[i])), "edge") for curve in curves])
            for i in (0, 1)
        )
        return cls(pga, rate)

    def slopes(self) -> Floats:
        """Of the stretch that starts at each point."""
        run, fall = np.diff(self.ln_pga), -np.diff(self.ln_rate)
        slope = np.clip(fall / np.where(run > 0, run, 1), 0, _STEEPEST)
        last = slope[np.arange(len(run)), (run > 0).sum(axis=1) - 1]
        return np.column_stack([slope, last])

    def annual_rate(self, curve: NDArray[np.intp], ln_median: Floats, beta: Floats) -> Floats:
        """How often a year the PGA exceeds a lognormal capacity, in closed form on each stretch."""
        slopes, rates = self.slopes(), np.empty(len(curve))
        for start in range(0, len(curve), _ROWS_AT_ONCE):
            rows = slice(start, start + _ROWS_AT_ONCE)
            own, spread = curve[rows], beta[rows, None]
            z = (self.ln_pga[own] - ln_median[rows, None]) / spread
            shift = slopes[own] * spread
            # Upper tails, which keep their precision where the stretch lies far above the capacity.
            share = normal_cdf(-z - shift)
            share[:, :-1] -= normal_cdf(-z[:, 1:] - shift[:, :-1])
            stretches = np.exp(self.ln_rate[own] + shift * z + shift**2 / 2) * share
            rates[rows] = stretches.sum(axis=1) + np.exp(self.ln_rate[own, 0]) * normal_cdf(z[:, 0])
        return rates


def _shape() -> tuple[Floats, Floats]:
    table = coefficients("hazard", "hazard_shape")
    return table["pga_over_475_years"].to_numpy(), 1 / table["return_period_years"].to_numpy()


def completed(pga_g: Floats, rate: Floats) -> tuple[Floats, Floats]:
    """A curve of one point or more, carried with the usual shape to once a year and past 2,475 years."""
    shape_pga, shape_rate = (np.log(values) for values in _shape())
    first_slope = (shape_pga[1] - shape_pga[0]) / (shape_rate[1] - shape_rate[0])
    shape_pga, shape_rate = (
        np.insert(shape_pga, 0, shape_pga[0] - first_slope * shape_rate[0]),
        np.insert(shape_rate, 0, 0),
    )
    ends = np.log(rate[[0, -1]])
    scales = np.log(pga_g[[0, -1]]) - np.interp(-ends, -shape_rate, shape_pga)
    below, above = shape_rate > ends[0] + 0.01, shape_rate < ends[1] - 0.01
    return (
        np.concatenate([np.exp(shape_pga[below] + scales[0]), pga_g, np.exp(shape_pga[above] + scales[1])]),
        np.concatenate([np.exp(shape_rate[below]), rate, np.exp(shape_rate[above])]),
    )


def usual_curve() -> tuple[Floats, Floats]:
    """The assumed shape, for a site whose PGA of 475 years is 1 g."""
    return completed(*_shape())


@dataclass(frozen=True, eq=False)
class HazardFile:
    """A user's curves. `places` has each one's ``admin_code``, ``latitude`` and ``longitude``, or nulls."""

    curves: Sequence[tuple[Floats, Floats]]
    places: pl.DataFrame

    def find(self, buildings: pl.DataFrame) -> pl.Series:
        """Each building's curve: its place's, else the nearest point's, else one that names no place."""
        places = self.places.with_row_index("curve")
        points, coded = places.drop_nulls(["latitude", "longitude"]), places.drop_nulls("admin_code")
        by_point = points["curve"].gather(nearest(buildings, points, WITHIN_KM)) if points.height else None
        # Where a place has several points, each of its buildings takes the nearest.
        coded = coded.filter(pl.col("admin_code").is_unique())
        by_code = buildings["admin_code"].replace_strict(
            coded["admin_code"], coded["curve"], default=None, return_dtype=pl.UInt32
        )
        anywhere = places.filter(pl.col("admin_code").is_null(), pl.col("latitude").is_null())[
            "curve"
        ].first()
        return pl.select(pl.coalesce(by_code, by_point, pl.lit(anywhere, pl.UInt32))).to_series()
