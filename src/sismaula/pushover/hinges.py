"""Strength and deformation limits of columns, beams and walls, after ASCE 41-17 chapter 10."""

from __future__ import annotations

from functools import cache, lru_cache
from typing import Any

import numpy as np
import polars as pl
from numpy.typing import ArrayLike

from sismaula.pushover.frame import AXIAL_POINTS, UNLIMITED, Backbone
from sismaula.pushover.sections import CRUSHING_STRAIN, STEEL_MODULUS_KPA, Floats, Profile, Section, root_kpa
from sismaula.sources import coefficients

#: A √fc in psi is this many √fc in MPa.
_ROOT_PSI = 0.083
#: No hinge is given less of its greatest strength, even under the squash load or in full tension.
_LEAST_STRENGTH = 0.02
_WALL_YIELD_DRIFT = 0.004  # Table 10-20, g.
_LIMITS = ("a", "b", "c", "IO", "LS", "CP")


def column_shear_kn(section: Section, axis: int, length_m: float, axial_kn: ArrayLike) -> Floats:
    """Vcol before any loss from ductility (equation 10-3), in double curvature over `length_m`."""
    profile, ties = section.along(axis), section.ties
    depth = 0.8 * profile.depth_m
    effective = np.interp(ties.spacing_m / depth, (0.75, 1.0), (1.0, 0.0))
    steel = (
        effective * ties.legs[axis] * ties.bar_area_m2 * section.materials.steel_kpa * depth / ties.spacing_m
    )
    cracking = 0.5 * root_kpa(section.materials.concrete_kpa)
    slenderness = np.clip(length_m / 2 / depth, 2, 4)
    clamping = np.sqrt(1 + np.maximum(axial_kn, 0) / (cracking * section.area_m2))
    return np.asarray(steel + cracking / slenderness * clamping * profile.web_m * depth)


def column_limits(axial_ratio: Floats, tie_ratio: float, shear_ratio: Floats, fc_over_fy: float) -> Floats:
    """a, b, c, IO, LS and CP of table 10-8, one row for each axial load."""

    def ductile(n: Floats) -> Floats:
        return np.maximum(0, 0.042 - 0.043 * n + 0.63 * tie_ratio - 0.023 * np.maximum(shear_ratio, 0.2))

    def ultimate(n: Floats) -> Floats:
        b = 0.5 / (5 + np.minimum(n, 0.5) / 0.8 * fc_over_fy / tie_ratio) - 0.01
        return np.maximum(ductile(n), b * np.interp(n, (0.5, 0.7), (1, 0)))

    n = np.maximum(axial_ratio, 0)
    a, accepted = ductile(n), ultimate(np.maximum(n, 0.1))
    residual, immediate = np.maximum(0, 0.24 - 0.4 * n), np.minimum(0.15 * a, 0.005)
    return np.column_stack([a, ultimate(n), residual, immediate, 0.5 * accepted, 0.7 * accepted])


def tie_ratio(section: Section, axis: int) -> float:
    ties = section.ties
    return ties.legs[axis] * ties.bar_area_m2 / (section.along(axis).web_m * ties.spacing_m)


@lru_cache(maxsize=1024)
def column_backbones(section: Section, axis: int, length_m: float) -> tuple[Backbone, Backbone]:
    """Flexure and shear. A column that fails in shear keeps the limits that its large Vy/Vcol gives."""
    axial, materials = _axial_loads(section), section.materials
    moments = _moments(section.along(axis), axial)
    shear = column_shear_kn(section, axis, length_m, axial)
    limits = column_limits(
        axial / (section.area_m2 * materials.concrete_kpa),
        min(tie_ratio(section, axis), 0.0175 if section.ties.hooked else 0.0075),
        moments.sum(axis=0) / length_m / shear,
        materials.concrete_kpa / materials.steel_kpa,
    )
    # A positive Mz compresses the face at +x, but a positive My the face at -y.
    return _by_axial(axial, moments[::-1] if axis else moments, limits), _by_axial(axial, [shear] * 2, limits)


@lru_cache(maxsize=256)
def axial_backbone(section: Section) -> Backbone:
    """The bars yield in tension; in compression the concrete crushes at once."""
    yields = (section.tension_kn, UNLIMITED, UNLIMITED, 1, UNLIMITED, UNLIMITED, UNLIMITED)
    return Backbone.constant(yields, (section.squash_kn, 0, 0, 0, 0, 0, 0))


@lru_cache(maxsize=1024)
def beam_backbones(section: Section, length_m: float, gravity_kn_m: float) -> tuple[Backbone, Backbone]:
    """Flexure (sagging is positive) and shear, from table 10-7."""
    profile, ties, materials = section.along(1), section.ties, section.materials
    faces = (profile.flipped, profile)  # With the top compressed, then the bottom.
    moments = [float(face.moment_knm(0.0)) for face in faces]
    depth = min(float(face.bar_positions.max()) for face in faces)
    root = root_kpa(materials.concrete_kpa) * profile.web_m * depth
    effective = 1.0 if ties.spacing_m <= depth / 2 else 0.5 if ties.spacing_m <= depth else 0.0
    steel = effective * ties.legs[1] * ties.bar_area_m2 * materials.steel_kpa * depth / ties.spacing_m
    demand = sum(moments) / length_m + gravity_kn_m * length_m / 2
    conforming = ties.hooked and ties.spacing_m <= depth / 3 and steel >= 0.75 * demand
    corners = _rows(
        "beam", controlled_by="flexure", transverse="conforming" if conforming else "nonconforming"
    )
    stress = (demand / root / _ROOT_PSI - 3) / 3
    sagging, hogging = (
        (moment, *_between(corners, _steel_excess(face) / 0.5, stress)[0])
        for moment, face in zip(moments, faces, strict=True)
    )
    spacing = "<=d/2" if ties.spacing_m <= depth / 2 else ">d/2"
    shear = (
        0.17 * root + min(steel, 0.66 * root),
        *_rows("beam", controlled_by="shear", stirrup_spacing=spacing)[0],
    )
    return Backbone.constant(sagging, hogging), Backbone.constant(shear, shear)


@lru_cache(maxsize=256)
def wall_backbones(section: Section, height_m: float) -> tuple[Backbone, Backbone]:
    """Flexure and shear in its plane, taking its ends as unconfined. `height_m` is the whole wall's."""
    profile, materials, axial = section.along(0), section.materials, _axial_loads(section)
    moments = _moments(profile, axial)
    root = root_kpa(materials.concrete_kpa) * section.area_m2
    concrete = float(np.interp(height_m / profile.depth_m, (1.5, 2.0), (0.25, 0.17))) * root
    shear = min(concrete + tie_ratio(section, 0) * materials.steel_kpa * section.area_m2, 0.83 * root)
    ratio = axial / (section.area_m2 * materials.concrete_kpa)
    demand = np.minimum(shear, moments[0] / (height_m / 2))  # A uniform load acts at mid-height.
    flexure = _between(
        _rows("wall", controlled_by="flexure"), (ratio - 0.1) / 0.15, (demand / root / _ROOT_PSI - 4) / 2
    )
    light, heavy = _rows("wall", controlled_by="shear") - _WALL_YIELD_DRIFT * np.array([1, 1, 0, 1, 1, 1])
    sliding = np.where((ratio <= 0.05)[:, None], light, heavy)
    return _by_axial(axial, moments, flexure), _by_axial(axial, np.full_like(moments, shear), sliding)


def _axial_loads(section: Section) -> Floats:
    return np.linspace(-section.tension_kn, section.squash_kn, AXIAL_POINTS)


def _moments(profile: Profile, axial_kn: Floats) -> Floats:
    """With the far face compressed, then the near one."""
    moments = np.array([profile.flipped.moment_knm(axial_kn), profile.moment_knm(axial_kn)])
    return np.asarray(np.maximum(moments, _LEAST_STRENGTH * moments.max()))


def _by_axial(axial_kn: Floats, strengths: Any, limits: Floats) -> Backbone:
    table = np.stack([np.column_stack([strength, limits]) for strength in strengths])
    return Backbone(table, (float(axial_kn[0]), float(axial_kn[-1])))


def _steel_excess(face: Profile) -> float:
    """(ρ − ρ′)/ρbal with the face at 0 compressed."""
    fc, fy = face.materials.concrete_kpa, face.materials.steel_kpa
    balanced = 0.85 * face.materials.block_depth * fc / fy / (1 + fy / STEEL_MODULUS_KPA / CRUSHING_STRAIN)
    excess = face.bar_areas @ np.sign(face.bar_positions - face.depth_m / 2)
    return float(excess / (face.web_m * face.bar_positions.max()) / balanced)


@cache
def _rows(member: str, **where: str) -> Floats:
    table = coefficients("pushover", f"asce41_17_{member}_hinges")
    return table.filter(**where).select(pl.col(_LIMITS).cast(pl.Float64)).to_numpy()


def _between(corners: Floats, first: ArrayLike, second: ArrayLike) -> Floats:
    """Interpolate four rows, ordered (0, 0), (0, 1), (1, 0), (1, 1), without going beyond them."""
    u, v = (np.clip(np.atleast_1d(value), 0, 1) for value in (first, second))
    return np.asarray(np.column_stack([(1 - u) * (1 - v), (1 - u) * v, u * (1 - v), u * v]) @ corners)
