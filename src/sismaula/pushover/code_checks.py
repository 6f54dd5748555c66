"""The linear step: equivalent lateral force, response spectrum, drifts and NSR-10's A.10 indices."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import product

import numpy as np

from sismaula.pushover.code_rules import ACCIDENTAL_ECCENTRICITY, Rules, rules, strength_factor
from sismaula.pushover.demand import Site, displacement_m
from sismaula.pushover.engine.messages import Influence
from sismaula.pushover.frame import STRENGTH, Backbones, Frame, Place
from sismaula.pushover.model import Building
from sismaula.pushover.modes import Modes
from sismaula.pushover.sections import Floats
from sismaula.survey.units import GRAVITY_M_S2

#: Factors on the dead load, the live load and the earthquake (NSR-10 B.2.4.2).
COMBINATIONS = ((1.4, 0.0, 0.0), (1.2, 1.6, 0.0), (1.2, 1.0, 1.0), (0.9, 0.0, 1.0))


@dataclass(frozen=True)
class Elastic:
    """A frame and its elastic response."""

    frame: Frame
    influence: Influence


@dataclass(frozen=True)
class Overstress:
    index: float
    place: Place


@dataclass(frozen=True)
class CodeCheck:
    """One direction. Shears are reduced by R; drifts are the code's, at the worst corner of each storey.

    Attributes:
        spectral_shear_kn: before it is scaled up to the code's least share of the static one.
        overstress: the worst check of each member, worst first.
    """

    axis: int
    rules: Rules
    period_s: float
    sa_g: float
    static_shear_kn: float
    spectral_shear_kn: float
    static_drifts: Floats
    spectral_drifts: Floats
    overstress: tuple[Overstress, ...]

    @property
    def drift(self) -> float:
        return float(max(self.static_drifts.max(), self.spectral_drifts.max()))

    @property
    def flexibility_index(self) -> float:
        return self.drift / self.rules.drift_limit

    @property
    def overstress_index(self) -> float:
        return self.overstress[0].index


@dataclass(frozen=True)
class _Earthquake:
    """The code's earthquake along one axis. Shears are elastic, but for `design_kn`.

    Attributes:
        lateral, torsion: the floor forces of a unit base shear, and of its accidental eccentricity.
        static, spectral: drift ratios by direction, storey and corner, without that eccentricity.
        twist: those that the eccentricity adds for a unit base shear.
        scale: what brings the spectral drifts up to the code's least base shear.
    """

    rules: Rules
    period_s: float
    sa_g: float
    static_kn: float
    spectral_kn: float
    design_kn: float
    lateral: Floats
    torsion: Floats
    static: Floats
    spectral: Floats
    twist: Floats
    scale: float


def check(
    building: Building, site: Site, axis: int, whole: Elastic, by_sense: dict[int, Elastic]
) -> CodeCheck:
    """`whole` gives modes and drifts. Member forces come from the frames whose struts suit each sense.

    Where the code adds a share of the earthquake across the axis, that one has no accidental eccentricity.
    """
    along, across = (_earthquake(building, site, each, whole) for each in (axis, 1 - axis))
    code, cross = along.rules, along.rules.cross_share

    def worst(drifts: Floats) -> Floats:
        at_corners = np.hypot(*drifts) if code.resultant_drift else drifts[axis]
        return np.asarray(code.drift_factor * at_corners.max(axis=-1))

    loads = [
        (
            by_sense[sense],
            along.design_kn * (sense * along.lateral + side * along.torsion)
            + share * across.design_kn * across.lateral,
        )
        for sense, side, share in product((1, -1), (1, -1), sorted({cross, -cross}))
    ]
    return CodeCheck(
        axis,
        code,
        along.period_s,
        along.sa_g,
        along.design_kn,
        along.spectral_kn / code.reduction,
        worst(along.static + along.static_kn * along.twist + cross * across.static),
        worst(along.scale * (along.spectral + along.spectral_kn * along.twist + cross * across.spectral)),
        _by_member(entry for elastic, forces in loads for entry in _overstress(building, elastic, forces)),
    )


def _earthquake(building: Building, site: Site, axis: int, whole: Elastic) -> _Earthquake:
    code, frame, flexibility = rules(building, site, axis), whole.frame, whole.influence.flexibility
    modes = Modes.of(frame, flexibility)
    period = min(float(modes.periods_s[modes.fundamental(axis)]), code.longest_period_s)
    sa, weight = float(site.static_g(period)[0]), GRAVITY_M_S2 * float(frame.masses_t.sum())
    lateral, torsion = _unit_forces(building, frame, axis, period)
    corners = _corner_drifts(building, frame)
    sway, twist = (np.abs(corners @ flexibility @ forces) for forces in (lateral, torsion))
    modal_g, participation = site.modal_g(modes.periods_s), modes.participation(axis)
    shear = float(modes.combined(participation**2 * modal_g * GRAVITY_M_S2))
    return _Earthquake(
        code,
        period,
        sa,
        sa * weight,
        shear,
        max(sa / code.reduction, code.least_sa_g) * weight,
        lateral,
        torsion,
        sa * weight * sway,
        modes.combined(corners @ modes.shapes * participation * displacement_m(modal_g, modes.periods_s)),
        twist,
        max(1.0, code.least_dynamic * sa * weight / shear) if code.scales_drift else 1.0,
    )


def _unit_forces(building: Building, frame: Frame, axis: int, period_s: float) -> tuple[Floats, Floats]:
    """A base shear of 1 spread as m hᵏ, and the moments of its accidental eccentricity."""
    shares = frame.masses_t * frame.levels_m ** np.clip(0.75 + 0.5 * period_s, 1, 2)
    widths = [np.ptp([building.plan(j)[1 - axis] for j in building.joints(s)]) for s in range(len(shares))]
    lateral, torsion = np.zeros((2, 3 * len(shares)))
    lateral[axis::3] = shares / shares.sum()
    torsion[2::3] = lateral[axis::3] * ACCIDENTAL_ECCENTRICITY * np.array(widths)
    return lateral, torsion


def _corner_drifts(building: Building, frame: Frame) -> Floats:
    """The drift ratio by direction, storey and corner of its supports, for a unit of each floor movement."""
    count = len(frame.floors)
    drifts = np.zeros((2, count, 4, 3 * count))
    for storey in range(count):
        joints = [joint for level, joint in building.columns if level == storey]
        joints += [end for level, bay in building.walls if level == storey for end in bay.ends]
        plan = np.array([building.plan(joint) for joint in joints])
        corners = np.array(list(product(*zip(plan.min(axis=0), plan.max(axis=0), strict=True))))
        for floor, sign in ((storey, 1), (storey - 1, -1))[: storey + 1]:
            arms, unit = corners - frame.floors[floor].mass.centre, sign / building.storeys[storey].height_m
            for axis in (0, 1):
                drifts[axis, storey, :, 3 * floor + axis] = unit
                drifts[axis, storey, :, 3 * floor + 2] = unit * (arms[:, 0] if axis else -arms[:, 1])
    return drifts


def _overstress(building: Building, elastic: Elastic, floor_forces: Floats) -> Iterator[Overstress]:
    """Demand over φc φe times the nominal strength, along the ray from the origin to (N, M) or (N, V)."""
    springs, influence = elastic.frame.springs, elastic.influence
    backbones = Backbones(springs)
    effective = strength_factor(building.settings.quality) * strength_factor(building.settings.condition)
    worst = np.zeros(len(springs))
    for dead, live, quake in COMBINATIONS:
        forces = influence.gravity @ (dead, live) + quake * influence.forces @ floor_forces
        compression = backbones.compression_kn(forces)
        low, high = np.full(len(springs), 1e-3), np.full(len(springs), 1e3)
        for _ in range(16):
            ratio = np.sqrt(low * high)
            holds = np.abs(forces) / ratio <= backbones.at(forces, compression / ratio)[:, STRENGTH]
            low, high = np.where(holds, low, ratio), np.where(holds, ratio, high)
        worst = np.maximum(worst, high / effective)
    return (Overstress(float(index), spring.place) for index, spring in zip(worst, springs, strict=True))


def _by_member(checks: Iterable[Overstress]) -> tuple[Overstress, ...]:
    members: dict[tuple[str, str, int], Overstress] = {}
    for entry in sorted(checks, key=lambda entry: -entry.index):
        members.setdefault((entry.place.kind, entry.place.name, entry.place.storey), entry)
    return tuple(members.values())
