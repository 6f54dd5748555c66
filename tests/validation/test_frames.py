"""The frame analysis against closed forms: periods and drifts within 1 %, plastic loads within 3 %."""

import math

import numpy as np
import pytest

from sismaula.pushover.assembly import CRACKED, assemble
from sismaula.pushover.code_rules import live_shares
from sismaula.pushover.engine.launch import Engine
from sismaula.pushover.engine.messages import PushTask
from tests.frames import box, building, evaluated, needs_engine

G, E, FC, FY = 9.80665, 25e6, 25e3, 420e3


def area(diameter_mm, count=1):
    return count * math.pi * (diameter_mm / 1000) ** 2 / 4


def moment(width, depth, layer, inset, axial=0.0, near_layer=None):
    """The far bars yield and the near ones stay elastic: the neutral axis is a quadratic's root."""
    near, block = near_layer or layer, 0.85 * FC * 0.85 * width
    c = max(np.roots([block, near * 600e3 - layer * FY - axial, -near * 600e3 * inset]))
    steel = near * 600e3 * (c - inset) / c
    return block * c * (depth - 0.85 * c) / 2 + (steel + layer * FY) * (depth / 2 - inset)


def plastic_load(case, weights, height):
    """The peak base shear with P-delta added back, for a sway of the lowest storey."""
    push = case.answer
    early = push.floors_m[:, 0] < 0.025 * height
    return (push.shear_kn + weights * push.floors_m[:, 0] / height)[early].max()


def test_period_of_a_portal_with_a_flexible_beam():
    """Chopra's one-bay portal: k = 24 EI/h³ (12ρ + 1)/(12ρ + 4), with ρ = (Ib/L)/(2 Ic/h)."""
    h, span = 6.0, 8.0
    result = evaluated(box(height=h, bay=span, analysis={"rigid_joints": 0}))
    column, beam = 0.3**4 / 12, 0.3 * 0.5**3 / 12
    rho = (beam / span) / (2 * column / h)
    stiffness = 2 * 24 * E * column / h**3 * (12 * rho + 1) / (12 * rho + 4)
    weight = 2 * span**2 + 4 * 24 * (0.15 * (span - 0.3) + 0.09 * h / 2)
    assert result.weight_kn == pytest.approx(weight)
    assert result.modes.periods_s[:2] == pytest.approx(
        2 * math.pi * math.sqrt(weight / G / stiffness), rel=0.01
    )


@pytest.fixture(scope="module")
def shear_building():
    """Three equal storeys under rigid beams. The roof's load makes up for the columns that it lacks above."""
    rigid, slender = {"width": 3.0, "depth": 1.0, "modulus": "50 GPa"}, {"x": 0.15, "y": 0.15}
    model = box(
        3, height=2.5, bay=20.0, beam=rigid, column=slender, analysis={"rigid_joints": 1, "regular": True}
    )
    columns = 4 * 24 * 0.15**2 * 2.5
    model["storeys"][2]["dead"] = f"{2 + columns / 2 / 400} kPa"
    weight = 2 * 400 + 4 * 24 * 3 * 19.85 + columns
    stiffness = 4 / (1.5**3 / (E * 0.15**4) + 1.5 / (0.4 * E * 0.15**2))
    angles = np.array([1, 3, 5]) * math.pi / 7
    periods = 2 * math.pi / (2 * math.sqrt(stiffness * G / weight) * np.sin(angles / 2))
    return model, weight, stiffness, periods, np.sin(np.outer([1, 2, 3], angles))


def test_periods_and_drifts_of_a_uniform_shear_building(shear_building):
    """Under E.030. A 5 % eccentricity adds 5 % at the corners of a square of four columns."""
    model, weight, stiffness, periods, shapes = shear_building
    site = {
        "country": "PE",
        "site_z": 0.25,
        "site_s": 1.2,
        "site_tp_s": 1.2,
        "site_tl_s": 5.0,
        "code_edition": "2018",
    }
    result = evaluated(model | {"site": site})
    along_x = result.modes.mass_shares(0) > 1e-3
    assert result.modes.periods_s[along_x] == pytest.approx(periods, rel=0.01)

    sa = 0.25 * 1.5 * 1.2 * 2.5 * np.minimum(1, 1.2 / periods)
    forces = np.array([1, 2, 3]) ** 2  # k = 2 beyond 2.5 s
    shares = np.cumsum(forces[::-1])[::-1] / forces.sum()
    check = result.checks[0]
    assert check.static_shear_kn == pytest.approx(sa[0] * 3 * weight / 8, rel=0.01)
    assert check.static_drifts == pytest.approx(
        0.75 * 1.05 * sa[0] * 3 * weight * shares / stiffness / 2.5, rel=0.01
    )

    modal = np.cumsum((weight * sa * shapes * shapes.sum(0) / (shapes**2).sum(0))[::-1], axis=0)[::-1]
    shears = np.sqrt((modal**2).sum(axis=1))
    assert check.spectral_shear_kn == pytest.approx(shears[0] / 8, rel=0.01)
    assert check.spectral_drifts == pytest.approx(
        0.75 * (shears + 0.05 * shears[0] * shares) / stiffness / 2.5, rel=0.01
    )
    assert check.flexibility_index == pytest.approx(check.static_drifts[0] / 0.007)


def test_plastic_load_of_a_portal():
    result = evaluated(box(bay=6.0))
    weight = 2 * 36 + 4 * 24 * (0.15 * 5.7 + 0.09 * 3)
    expected = 8 * moment(0.3, 0.3, area(16, 2), 0.058, weight / 4) / 2.5
    for case in result.cases:
        assert plastic_load(case, weight * 2.5 / 3, 2.5) == pytest.approx(expected, rel=0.03)
        assert (case.mechanism.kind, case.mechanism.storey) == ("storey", 0)


def test_plastic_load_of_a_soft_storey():
    """Infills hold the upper storey, so both patterns sway the lower one at the same base shear."""
    model = box(
        2, bay=8.0, beam={"depth": 0.6}, infills=[{"along": ["x", "y"], "storeys": 2, "thickness": 0.12}]
    )
    result = evaluated(model)
    weight = 2 * (2 * 64 + 4 * 24 * (0.18 * 7.7 + 0.09 * 3)) + 4 * 18 * 0.12 * 7.7 * 2.4
    expected = 8 * moment(0.3, 0.3, area(16, 2), 0.058, weight / 4) / 2.4
    assert len(result.cases) == 8
    for case in result.cases:
        assert plastic_load(case, weight * 2.4 / 3, 2.4) == pytest.approx(expected, rel=0.03)
        assert (case.mechanism.kind, case.mechanism.storey) == ("storey", 0)


def test_plastic_load_of_a_beam_mechanism():
    """Virtual work: hinges at the beams' faces and the columns' feet, and forces by mass."""
    beam = {"width": 0.25, "depth": 0.4, "top": "3 x 14 mm", "bottom": "2 x 14 mm"}
    model = box(2, dead=1.0, column={"x": 0.45, "y": 0.45, "bars": "4 x 20 mm"}, beam=beam)
    result = evaluated(model)
    floor, column = 25 + 4 * 24 * 0.1 * 4.55, 4 * 24 * 0.45**2 * 3
    masses = np.array([floor + column, floor + column / 2])
    top, bottom = area(14, 3), area(14, 2)
    beams = moment(0.25, 0.4, top, 0.057, near_layer=bottom) + moment(
        0.25, 0.4, bottom, 0.057, near_layer=top
    )
    work = 4 * beams * 5 / 4.55 + 4 * moment(0.45, 0.45, area(20, 2), 0.06, (floor + column) / 2)
    arm = masses @ [3, 6] / masses.sum()
    case = next(case for case in result.cases if case.name == "x+ uniform")
    push = case.answer
    resisted = push.shear_kn + (floor + column) * push.floors_m.sum(axis=1) / arm
    assert resisted.max() == pytest.approx(work / arm, rel=0.03)
    assert case.mechanism.kind == "beam"


def test_a_short_column_fails_in_shear_at_its_code_strength():
    """ASCE 41-17 equation 10-3 with M/Vd = 2 and ties too far apart to count."""
    weak = {"bars": "8 x 20 mm", "ties": "6 mm @ 30 cm", "hooks": 90}
    sills = [{"along": "x", "height": 1.8, "thickness": 0.3, "modulus": "20 GPa"}]
    bare, captive = (
        evaluated(box(bay=8.0, column=weak, beam={"width": 1.0, "modulus": "50 GPa"}, infills=infills))
        for infills in ([], sills)
    )
    for case, leaning in zip(captive.cases, ({"A1", "B1"}, {"A2", "B2"}), strict=False):
        assert (case.mechanism.kind, case.mechanism.storey) == ("short_column", 0)
        assert {e.place.name for e in case.events if e.place.mode == "shear" and e.place.short} == leaning
    axial = (2 * 64 + 4 * 24 * (0.5 * 7.7 + 0.09 * 3)) / 4
    short = 2 * 2500 / 2 * math.sqrt(1 + axial / (2500 * 0.09)) * 0.8 * 0.09
    rising = case.curve.at(0.8 * case.curve.peak_m) / 0.8 / case.curve.peak_m
    free = bare.cases[1].curve.stiffness / 2  # The two columns that lean away from their sills.
    assert case.curve.peak * (1 - free / rising) == pytest.approx(short, rel=0.1)
    assert case.performance.ultimate_m < 0.5 * bare.cases[0].performance.ultimate_m
    assert captive.cases[2].curve.peak == pytest.approx(
        bare.cases[2].curve.peak, rel=0.02
    )  # Not across the sills.


def test_an_infill_adds_its_sliding_strength_and_a_wall_its_shear_strength():
    bare = evaluated(box())
    infilled = evaluated(box(infills=[{"along": "x", "thickness": 0.2, "shear_strength": "0.2 MPa"}]))
    cracked = next(event for event in infilled.cases[0].events if event.place.kind == "infill")
    after = cracked.roof_m * 1.3
    added = infilled.cases[0].curve.at(after) - bare.cases[0].curve.at(after)
    assert added == pytest.approx(2 * 200 * 0.2 * 4.7, rel=0.03)

    wall = {
        "along": "x",
        "thickness": 0.15,
        "layers": 1,
        "vertical": "25 mm @ 10 cm",
        "horizontal": "8 mm @ 30 cm",
    }
    case = evaluated(box(walls=[wall])).cases[0]
    web = 2 * 4.7 * (0.25 * 5000 * 0.15 + area(8) / 0.3 * FY)
    assert case.mechanism.kind == "wall_shear"
    assert web < case.curve.peak < web + 1.1 * bare.cases[0].curve.peak * 1.5


@pytest.mark.parametrize(("rotation", "stronger"), [(0, "y+"), (90, "x-"), (180, "y-"), (270, "x+")])
def test_a_cantilever_is_stronger_with_its_bars_in_tension(rotation, stronger):
    """A push toward +y stretches the heavy bars at -y. Weak beams leave cantilevers."""
    bars = [[x, y, size] for x in (0.05, 0.25) for y, size in ((0.05, "20 mm"), (0.25, "10 mm"))]
    model = box(
        dead=0.1, bay=3.0, beam={"width": 0.15, "depth": 0.15, "top": "2 x 6 mm", "bottom": "2 x 6 mm"}
    )
    model["sections"]["C"] = {"x": 0.3, "y": 0.3, "bar_positions": bars, "ties": "10 mm @ 10 cm"}
    model["columns"] = [{"section": "C", "rotation": rotation}]
    peaks = {case.name[:2]: case.curve.peak for case in evaluated(model).cases}
    weaker = stronger[0] + {"+": "-", "-": "+"}[stronger[1]]
    assert peaks[stronger] > 2 * peaks[weaker]


def test_the_curve_does_not_depend_on_the_step():
    needs_engine()
    old = {"bars": "8 x 16 mm", "ties": "6 mm @ 20 cm", "hooks": 90}
    frame = assemble(
        building(box(2, column=old, infills=[{"along": "x", "height": 1.2, "thickness": 0.2}])),
        CRACKED,
        0,
        (0, 1),
    )
    with Engine(60) as engine:
        usual, fine = (engine.run(PushTask(frame, 0, 1, np.array([0.4, 0.6]), share)) for share in (1.0, 0.1))
    assert len(fine.roof_m) > 3 * len(usual.roof_m)
    assert usual.shear_kn.max() == pytest.approx(fine.shear_kn.max(), rel=0.02)
    assert usual.reached_m.min(axis=0)[:5] == pytest.approx(fine.reached_m.min(axis=0)[:5], rel=0.05)


def test_overstress_is_the_elastic_moment_over_the_effective_strength():
    """NSR-10 on the plateau, with R = 1: each column bends by V h/8, and φc φe = 0.8 × 0.6."""
    settings = {"r_x": 1, "quality": "fair", "condition": "poor", "rigid_joints": 1}
    stiff = {"width": 0.3, "depth": 1.5, "modulus": "50 GPa", "top": "8 x 25 mm", "bottom": "8 x 25 mm"}
    result = evaluated(box(height=4.0, bay=4.0, dead=0.5, beam=stiff, analysis=settings))
    weight = 0.5 * 16 + 4 * 24 * (0.45 * 3.7 + 0.09 * 2)
    shear = 2.5 * 0.25 * weight
    axial = 0.9 * (weight + 4 * 24 * 0.09 * 2) / 4 - 1.05 * shear * (4 - 1.25) / 4 / 2
    ratio = 1.0
    for _ in range(20):
        ratio = 1.05 * shear * 2.5 / 8 / moment(0.3, 0.3, area(16, 2), 0.058, axial / ratio)
    worst = result.checks[0].overstress[0]
    assert (worst.place.kind, worst.place.mode) == ("column", "flexure")
    assert worst.index == pytest.approx(ratio / 0.48, rel=0.03)


PERU = {"country": "PE", "site_z": 0.25, "site_s": 1.2, "site_tp_s": 1.2, "site_tl_s": 5.0}


@pytest.mark.parametrize("edition", ["2018", "2026"])
def test_e030_weighs_half_of_a_floors_live_load_and_a_quarter_of_the_roofs(edition):
    model = box(2)
    for storey, live in zip(model["storeys"], ("3 kPa", "1 kPa"), strict=True):
        storey["live"] = live
    loaded, empty = (
        assemble(school, CRACKED, live_shares(school, f"e030_{edition}")).masses_t
        for school in map(building, (model, box(2)))
    )
    assert G * (loaded - empty) == pytest.approx([0.5 * 3 * 25, 0.25 * 1 * 25])


def test_e030_of_2026_adds_30_percent_of_the_other_direction():
    """The columns are as in the test of overstress. The earthquake across lifts one of them further."""
    settings = {"r_x": 1, "r_y": 1, "quality": "good", "condition": "good", "rigid_joints": 1}
    stiff = {"width": 0.3, "depth": 1.5, "modulus": "50 GPa", "top": "8 x 25 mm", "bottom": "8 x 25 mm"}
    model = box(height=4.0, bay=4.0, dead=0.5, beam=stiff, analysis=settings)
    weight = 0.5 * 16 + 4 * 24 * (0.45 * 3.7 + 0.09 * 2)
    shear = 2.5 * 0.25 * 1.5 * 1.2 * weight
    found, expected = [], []
    for edition, across in (("2018", 0), ("2026", 0.3)):
        axial = 0.9 * (weight + 4 * 24 * 0.09 * 2) / 4 - (1.05 + across) * shear * (4 - 1.25) / 4 / 2
        ratio = 1.0
        for _ in range(20):
            ratio = 1.05 * shear * 2.5 / 8 / moment(0.3, 0.3, area(16, 2), 0.058, axial / ratio)
        expected.append(ratio)
        found.append(evaluated(model | {"site": PERU | {"code_edition": edition}}).checks[0].overstress_index)
    assert found == pytest.approx(expected, rel=0.03)
    assert found[1] / found[0] - 1 == pytest.approx(expected[1] / expected[0] - 1, rel=0.2)
