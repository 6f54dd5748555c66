"""What E.030, NSR-10 and NEC-15 ask of a linear analysis.

Figures that have no table or article here are recalled, and the report says so.
"""

from __future__ import annotations

import math
from dataclasses import dataclass

import polars as pl

from sismaula.pushover.assembly import GROSS, Stiffness
from sismaula.pushover.demand import Site
from sismaula.pushover.model import Building, Grade
from sismaula.sources import coefficients

ACCIDENTAL_ECCENTRICITY = 0.05
#: For a site with no code: the share of the live load that acts in the pushover.
_USUAL_LIVE_SHARE = 0.25
_E030_LIVE_SHARE, _E030_ROOF_LIVE_SHARE = 0.5, 0.25  # Article 26 of 2018, 31 of 2026.
_E030_CROSS_SHARE = 0.3  # Articles 28 and 33 of 2026.
_NEC_CRACKED = Stiffness(0.5, (0.8, 0.8), 0.6)


@dataclass(frozen=True)
class Rules:
    """For one direction.

    Attributes:
        reduction: R, irregularity included.
        drift_factor: the code's drift over the elastic one under unreduced forces.
        least_dynamic: the least share of the static base shear that the dynamic one is scaled to.
        least_sa_g: the least reduced acceleration for strength.
        scales_drift: the scaling of the dynamic base shear applies to drifts too.
        resultant_drift: a drift is the resultant of both directions.
        cross_share: the share of the other direction's earthquake that acts at the same time.
    """

    reduction: float
    drift_limit: float
    drift_factor: float
    least_dynamic: float
    longest_period_s: float = math.inf
    least_sa_g: float = 0.0
    scales_drift: bool = True
    resultant_drift: bool = False
    cross_share: float = 0.0


def code_stiffness(code: str | None) -> Stiffness:
    return _NEC_CRACKED if code == "nec15" else GROSS


def live_shares(building: Building, code: str | None) -> list[float]:
    """The share of each floor's live load in the seismic weight, from the lowest."""
    floors = len(building.storeys)
    if building.settings.live_share is not None:
        return [building.settings.live_share] * floors
    if code is not None and code.startswith("e030"):
        return [_E030_LIVE_SHARE] * (floors - 1) + [_E030_ROOF_LIVE_SHARE]
    return [_USUAL_LIVE_SHARE if code is None else 0.0] * floors


def strength_factor(grade: Grade) -> float:
    """φc or φe of NSR-10 A.10.4."""
    return _nsr10("phi_c or phi_e", grade)


def has_walls(building: Building, axis: int) -> bool:
    return any(bay.axis == axis for _, bay in building.walls)


def rules(building: Building, site: Site, axis: int) -> Rules:
    """Infills that reach the beams make it a masonry direction; sills do not."""
    masonry = any(
        bay.axis == axis and not infill.isolated and building.sill_m(storey, bay) is None
        for (storey, bay), infill in building.infills.items()
    )
    walls, regular = has_walls(building, axis), building.settings.regular
    given, height = building.settings.reduction[axis], building.top_m(len(building.storeys) - 1)
    if site.code == "nec15":
        period = 0.055 * height ** (0.75 if walls or masonry else 0.9)
        factor = 0.75 if regular else 0.75 / 0.9**2
        return Rules(given or 3.0, 0.01 if masonry else 0.02, factor, 0.8 if regular else 0.85, 1.3 * period)
    if site.code == "nsr10":
        system = "other systems (walls)" if walls or masonry else "concrete moment frame"
        period = _nsr10("Ct", system) * height ** _nsr10("alpha", system)
        # 1.2 Av Fv is the spectrum's velocity branch at 1 s.
        stretch = max(1.2, 1.75 - site.plateau_g / site.importance * site.corner_s)
        limit = _nsr10("drift_limit", "masonry under A.6.4.1.4" if masonry else "concrete")
        return Rules(
            given or 2.5, limit, 1.0, 0.8 if regular else 0.9, stretch * period, resultant_drift=True
        )
    edition = f"ed_{str(site.code)[-4:]}"
    system = "confined or reinforced masonry" if masonry else "concrete walls" if walls else "concrete frame"
    irregularity = 1.0 if regular else _e030(edition, "Ia", "soft or weak storey")
    return Rules(
        given or irregularity * _e030(edition, "R0", system),
        _e030(edition, "drift_limit", "masonry" if masonry else "concrete"),
        _e030(edition, "displacement_factor_times_R", "regular" if regular else "irregular"),
        0.8 if regular else 0.9,
        least_sa_g=_e030(edition, "min_C_over_R", "") * site.plateau_g / 2.5,
        scales_drift=False,
        cross_share=_E030_CROSS_SHARE if site.code == "e030_2026" else 0.0,
    )


def _nsr10(quantity: str, case: str) -> float:
    return _value("nsr10_parameters", "value", quantity, case)


def _e030(edition: str, quantity: str, case: str) -> float:
    return _value("e030_parameters", edition, quantity, case)


def _value(table: str, column: str, quantity: str, case: str) -> float:
    starts = pl.col("case").fill_null("").str.starts_with(case)
    return float(coefficients("hazard", table).filter(starts, quantity=quantity)[column][0])
