"""Out-of-plane capacity of a masonry pier (Giordano, De Luca and Sextos 2020; Gutiérrez 2023, chapter 4).

Units are kN and m. Every state has a closed form; nothing is read off a sampled curve.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from sismaula.hazard.spectrum import Floats, Spectra
from sismaula.survey.units import GRAVITY_M_S2

EFFECTIVE_MASS = 0.75
DEFLECTION_FACTOR = 1.5
FIRST_DAMAGE = 0.7  # DS1, as a share of the peak force
ULTIMATE_SHARES = (0.25, 0.40)  # DS3 and DS4, as shares of the ultimate displacement

#: By support, in the order clamped, pinned, cantilever.
SHEAR_SPAN = np.array([0.25, 0.5, 1.0])  # hv / h
FORCE_FACTOR = np.array([4.0, 4.0, 1.0])  # F hv / M
TOP_LOAD_ARM = np.array([0.5, 1.0, 1.0])  # The arm of N over Δ. That of W is half of it.
CANTILEVER = 2


@dataclass(frozen=True)
class Piers:
    """Piers as arrays. The net moment is M(χ) − `softening` χ."""

    weight_kn: Floats
    axial_kn: Floats
    mass_kn: Floats
    span_m: Floats
    force_per_moment: Floats
    stiffness: Floats
    softening: Floats
    cracking: Floats
    crushing: Floats
    rocking_knm: Floats
    toe: Floats

    @classmethod
    def of(
        cls,
        *,
        support: Floats,
        length_m: Floats,
        height_m: Floats,
        thickness_m: Floats,
        top_load_kn: Floats,
        modulus_mpa: Floats,
        strength_mpa: Floats,
        unit_weight_kn_m3: Floats,
        as_published: bool = False,
    ) -> Piers:
        """`as_published` takes P = W + N/2 and the mass from P, as the thesis does; both are errors."""
        kind = support.astype(np.intp)
        b, t, n, e, f = length_m, thickness_m, top_load_kn, 1000 * modulus_mpa, 1000 * strength_mpa
        weight = unit_weight_kn_m3 * b * height_m * t
        axial = np.where(kind == CANTILEVER, n + weight, weight + n / 2 if as_published else n + weight / 2)
        span = SHEAR_SPAN[kind] * height_m
        stress = axial / (b * t)
        return cls(
            weight_kn=weight,
            axial_kn=axial,
            mass_kn=axial if as_published else weight,
            span_m=span,
            force_per_moment=FORCE_FACTOR[kind] / span,
            stiffness=e * b * t * t * t / 12,
            softening=TOP_LOAD_ARM[kind] * (n + weight / 2) * 0.25 * span**2,
            cracking=2 * stress / (e * t),
            # Above half its strength, a section crushes before it cracks.
            crushing=np.where(2 * stress <= f, f * f / (2 * stress), 2 * (f - stress)) / (e * t),
            rocking_knm=axial * t / 2,
            toe=axial * np.sqrt(2 * axial / (9 * e * b)),
        )

    @property
    def crushed(self) -> np.ndarray[tuple[int], np.dtype[np.bool_]]:
        """Its own load exceeds its compressive strength."""
        return self.crushing <= 0

    @property
    def buckled(self) -> np.ndarray[tuple[int], np.dtype[np.bool_]]:
        """Its own load topples it at any displacement."""
        return self.stiffness <= self.softening

    def displacement_m(self, curvature: Floats) -> Floats:
        return curvature * 0.25 * self.span_m**2

    def net_moment_knm(self, curvature: Floats) -> Floats:
        cracked = self.rocking_knm - self.toe / np.sqrt(np.maximum(curvature, self.cracking))
        moment = np.where(curvature <= self.cracking, self.stiffness * curvature, cracked)
        return moment - self.softening * curvature

    def force_kn(self, curvature: Floats) -> Floats:
        return self.force_per_moment * self.net_moment_knm(curvature)

    def ultimate(self) -> Floats:
        """The curvature at which the force is zero again or the section crushes; 0 if it cannot stand."""
        last = np.minimum(self._cracked_curvature(0.0, falling=True), self.crushing)
        return np.where(self.crushed | self.buckled, 0.0, last)

    def states(self) -> list[Floats]:
        """Curvature at DS1 to DS4."""
        ultimate = self.ultimate()
        peak = np.minimum(np.cbrt(self.toe / (2 * self.softening)) ** 2, ultimate)
        moment = FIRST_DAMAGE * self.net_moment_knm(peak)
        elastic = moment / np.where(self.buckled, 1.0, self.stiffness - self.softening)
        first = np.where(elastic <= self.cracking, elastic, self._cracked_curvature(moment, falling=False))
        return [first, peak, *(share * ultimate for share in ULTIMATE_SHARES)]

    def _cracked_curvature(self, moment: Floats | float, *, falling: bool) -> Floats:
        """Where the cracked branch has this net moment: a cubic in √χ with two positive roots."""
        radius = np.sqrt(np.maximum(self.rocking_knm - moment, 1e-300) / (3 * self.softening))
        angle = np.arccos(np.clip(-self.toe / (2 * self.softening * radius * radius * radius), -1, 1)) / 3
        return np.asarray((2 * radius * np.cos(angle if falling else angle - 2 * np.pi / 3)) ** 2)

    def spectral_point(self, displacement_m: Floats, force_kn: Floats) -> tuple[Floats, Floats]:
        """Spectral acceleration in g and secant period in s; zeros for a pier that cannot stand."""
        sa_g = force_kn / (EFFECTIVE_MASS * self.mass_kn)
        sd_m = displacement_m / DEFLECTION_FACTOR
        return sa_g, 2 * np.pi * np.sqrt(sd_m / np.where(sa_g > 0, sa_g * GRAVITY_M_S2, 1.0))


def threshold_pga_g(points: list[tuple[Floats, Floats]], spectra: Spectra) -> list[Floats]:
    """The PGA whose spectrum passes through each state's point, capped at the next state's."""
    thresholds: list[Floats] = []
    for sa_g, period_s in reversed(points):
        pga_g = sa_g * spectra.pga_g / spectra.sa_g(period_s, rising=True, importance=False)
        thresholds.insert(0, np.minimum(pga_g, thresholds[0]) if thresholds else pga_g)
    return thresholds
