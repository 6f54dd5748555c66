"""Elastic response spectra at 5 % damping, for one site or many."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np
import polars as pl
from numpy.typing import ArrayLike, NDArray

from sismaula.sources import coefficients

Floats = NDArray[np.float64]
PLATEAU_OVER_PGA = 2.5

#: The site columns that define a spectrum, in the order of `Spectra`'s attributes.
SHAPE_COLUMNS = (
    "site_pga_g",
    "_site_plateau_g",
    "_site_t0_s",
    "_site_tc_s",
    "_site_tl_s",
    "_site_decay",
    "_site_ramp",
    "_site_curve",
    "site_importance",
)


@dataclass(frozen=True)
class Curve:
    """A tabulated spectrum without importance, such as a microzone's.

    Periods increase. `zone` and `admin_code`, when given, limit the buildings that it applies to.
    `decree` names the city whose microzonation it is, for those that sismaula ships.
    """

    period_s: tuple[float, ...]
    sa_g: tuple[float, ...]
    zone: str | None = None
    admin_code: str | None = None
    decree: str | None = None

    @property
    def plateau_g(self) -> float:
        return max(self.sa_g)

    @property
    def gives_pga(self) -> bool:
        """A design spectrum drawn flat down to T = 0, or starting later, does not show the PGA."""
        return self.period_s[0] == 0 and self.sa_g[0] < self.plateau_g

    @property
    def pga_g(self) -> float:
        return self.sa_g[0] if self.gives_pga else self.plateau_g / PLATEAU_OVER_PGA

    @property
    def corner_s(self) -> float:
        """The end of the plateau."""
        return max(t for t, sa in zip(self.period_s, self.sa_g, strict=True) if sa >= 0.999 * self.plateau_g)

    def at(self, period_s: Floats, *, rising: bool = False) -> Floats:
        """Linear between points; beyond the last one, constant velocity (assumed)."""
        last = self.period_s[-1]
        sa = np.interp(period_s, self.period_s, self.sa_g) * last / np.maximum(period_s, last)
        if rising and not self.gives_pga:
            ramp = np.interp(period_s, (0, 0.2 * self.corner_s), (self.pga_g, self.plateau_g))
            sa = np.minimum(sa, ramp)
        return np.asarray(sa)


@cache
def microzones() -> tuple[Curve, ...]:
    """The spectra that cities have decreed. Where a zone has two branches, the higher applies."""
    table, curves = coefficients("hazard", "microzonation", text=("dane_code", "zone")), []
    for (city, code, zone), rows in table.group_by("city", "dane_code", "zone", maintain_order=True):
        plateau = (PLATEAU_OVER_PGA * rows["Aa"] * rows["Fa"]).to_numpy()
        velocity, long_s = (1.2 * rows["Av"] * rows["Fv"]).to_numpy(), rows["TL_s"].to_numpy()
        period = np.union1d(np.geomspace(0.05, 10, 200), [*(velocity / plateau), *long_s])[:, None]
        sa = np.minimum(plateau, velocity / period * np.minimum(1, long_s / period)).max(axis=1)
        curves.append(Curve((0.0, *period.ravel().tolist()), (float(sa[0]), *sa.tolist()), zone, code, city))
    return tuple(curves)


def with_microzones(curves: tuple[Curve, ...]) -> tuple[Curve, ...]:
    """What a site's ``_site_curve`` indexes: the user's curves, then the cities'."""
    return (*curves, *microzones())


@dataclass(frozen=True)
class Spectra:
    """The spectra of many sites: one array entry each, NaN where the site is unknown.

    The three codes share one shape: a ramp from the PGA to the plateau at `t0_s`, the plateau to `tc_s`,
    a fall with exponent `decay` to `tl_s`, then a fall with 1/T². `ramp` is 1 where the code itself draws
    the ramp. `curve` indexes `curves` where a tabulated spectrum replaces the shape.
    """

    pga_g: Floats
    plateau_g: Floats
    t0_s: Floats
    tc_s: Floats
    tl_s: Floats
    decay: Floats
    ramp: Floats
    curve: Floats
    importance: Floats
    curves: tuple[Curve, ...] = ()

    @classmethod
    def of(cls, sites: pl.DataFrame, curves: tuple[Curve, ...] = ()) -> Spectra:
        """From a table that has been through `add_site`."""
        a, b, c, d, e, f, g, h, i = (sites[name].cast(pl.Float64).to_numpy() for name in SHAPE_COLUMNS)
        return cls(a, b, c, d, e, f, g, h, i, with_microzones(curves))

    @classmethod
    def of_row(cls, site: Mapping[str, Any], curves: tuple[Curve, ...] = ()) -> Spectra:
        """One site, which `sa_g` evaluates at any number of periods."""
        return cls.of(pl.DataFrame([{name: site[name] for name in SHAPE_COLUMNS}]), curves)

    def sa_g(self, period_s: ArrayLike, *, rising: bool = False, importance: bool = True) -> Floats:
        """Spectral acceleration in g. Periods broadcast against the sites.

        Args:
            rising: start from the PGA at T = 0 even where the code draws the plateau down to it.
            importance: multiply by the importance factor.
        """
        period = np.asarray(period_s, dtype=np.float64)
        to_long = np.clip(period, self.tc_s, np.maximum(self.tl_s, self.tc_s))
        fall = self.tc_s / to_long
        if np.any(self.decay > 1):
            fall = fall**self.decay
        sa = self.plateau_g * fall * (to_long / np.maximum(period, to_long)) ** 2
        on_ramp = (period < self.t0_s) & (rising | (self.ramp == 1))
        sa = np.where(on_ramp, self.pga_g + (self.plateau_g - self.pga_g) * period / self.t0_s, sa)
        for index in np.unique(self.curve[~np.isnan(self.curve)]):
            curve, uses = self.curves[int(index)], np.broadcast_to(self.curve == index, sa.shape)
            sa[uses] = curve.at(np.broadcast_to(period, sa.shape)[uses], rising=rising)
        return np.asarray(sa * self.importance if importance else sa)
