import math

import numpy as np
import pytest

from sismaula.errors import InputError
from sismaula.pushover.code_rules import rules
from sismaula.pushover.hinges import beam_backbones, column_limits, column_shear_kn
from sismaula.pushover.infill import panel
from sismaula.pushover.loads import gravity_loads
from sismaula.pushover.model import Bay, Joint
from sismaula.pushover.quantities import bar_diameters, quantity, spaced_bar
from tests.frames import NSR10, box, building, site

A1 = Joint(0, 0)


def column(**keys):
    return building(box(column=keys)).columns[0, A1]


def beam(**keys):
    return building(box(beam=keys)).beams[0, Bay(A1, 0)]


@pytest.mark.parametrize(
    ("text", "dimension", "expected"),
    [
        ("175 kgf/cm2", "stress", 17161.6),
        ("4200 kg/cm²", "stress", 411879),
        ("3000 psi", "stress", 20684.3),
        ("0,4 tonf/m2", "stress", 3.92266),
        ("21MPa", "stress", 21000),
        ("1.8 t/m3", "unit_weight", 17.652),
        ('1 3/8"', "length", 0.034925),
        ("5/8”", "length", 0.015875),
        (3.3, "length", 3.3),
        ("100 kip", "force", 444.822),
    ],
)
def test_quantities(text, dimension, expected):
    assert quantity(text, dimension) == pytest.approx(expected, rel=1e-5)


@pytest.mark.parametrize(
    "text", [21, "21", "21 cm", "4,200 kgf/cm2", "1.000 kgf/m2", "-3 MPa", "nan MPa", "1/0 MPa", True]
)
def test_a_stress_is_never_guessed(text):
    with pytest.raises(InputError):
        quantity(text, "stress")


def test_bars_as_drawings_write_them():
    assert bar_diameters('2 x 12 mm + 1Ø5/8" + 2#6 + 1 1/2"') == pytest.approx(
        [0.01905] * 2 + [0.015875, 0.0127, 0.012, 0.012]
    )
    assert spaced_bar('Ø3/8" @ 0.20') == pytest.approx((0.009525, 0.2))


def test_balanced_point_of_a_column():
    profile, steel = column(x=0.4, y=0.4, bars="4 x 25 mm").along(0), 2 * math.pi * 0.025**2 / 4
    inset = 0.0625
    block = 0.85 * (0.4 - inset) * 600 / 1020
    near = steel * (600e3 * (1 - inset * 0.85 / block) - 21250)
    concrete = 21250 * 0.4 * block
    expected = concrete * (0.2 - block / 2) + (near + steel * 420e3) * (0.2 - inset)
    assert profile.moment_knm(concrete + near - steel * 420e3) == pytest.approx(expected, rel=0.005)


@pytest.mark.parametrize(("shape", "bars"), [("T", 8), ("T", 14), ("L", 7), ("L", 8), ("L", 12)])
def test_t_and_l_sections(shape, bars):
    section = column(shape=shape, x=0.9, y=0.5, web=0.3, flange=0.2, bars=f"{bars} x 16 mm")
    centroid = (0.18 * 0.4 + 0.09 * 0.15) / 0.27
    inertia = 0.9 * 0.2**3 / 12 + 0.18 * (0.4 - centroid) ** 2 + 0.3**4 / 12 + 0.09 * (0.15 - centroid) ** 2
    assert (section.area_m2, section.along(1).inertia_m4) == pytest.approx((0.27, inertia))
    assert (section.along(0).web_m, section.along(1).web_m) == pytest.approx((0.2, 0.3))
    assert len({bar.at for bar in section.bars}) == bars


def test_a_flange_in_compression_lengthens_the_lever_arm():
    section = beam(shape="T", flange_width=1.5, flange=0.15, top="1 x 4 mm", bottom="4 x 20 mm")
    force = math.pi * 0.02**2 * 420e3
    assert beam_backbones(section, 4.7, 10.0)[0].table[0, 0, 0] == pytest.approx(
        force * (0.44 - force / 21250 / 3), rel=0.005
    )


@pytest.mark.parametrize(
    ("ties", "limits"),
    [({}, [0.025, 0.05, 0.2, 0.01, 0.025, 0.05]), ({"hooks": 90}, [0.02, 0.03, 0.2, 0.005, 0.02, 0.03])],
)
def test_beam_limits_follow_the_ties(ties, limits):
    assert beam_backbones(beam(**ties), 4.7, 5.0)[0].table[0, 0, 1:] == pytest.approx(limits)


def test_column_equations():
    shear = column_shear_kn(column(), 0, 1.44, 225.0)
    assert shear == pytest.approx(
        2 * 78.54e-6 * 420e3 * 0.24 / 0.1 + 2500 / 3 * math.sqrt(2) * 0.072, rel=1e-4
    )
    loaded, light, crushed = column_limits(np.array([0.2, 0.0, 0.7]), 0.002, np.array([0.5, 0.1, 1.0]), 0.05)
    a, b = 0.042 - 0.0086 + 0.00126 - 0.0115, 0.5 / 11.25 - 0.01
    assert loaded == pytest.approx([a, b, 0.16, 0.15 * a, 0.5 * b, 0.7 * b])
    assert light[[0, 1, 3, 4]] == pytest.approx([0.03866, 0.09, 0.005, 0.5 * (0.5 / 8.125 - 0.01)])
    assert crushed == pytest.approx(np.zeros(6))


def test_a_strut_has_mainstones_width():
    found = panel(building(box(infills=[{"along": "x", "thickness": 0.2}])), 0, Bay(A1, 0))
    angle, diagonal = math.atan(2.5 / 4.7), math.hypot(2.5, 4.7)
    relative = (4.4e6 * 0.2 * math.sin(2 * angle) / (4 * 25e6 * 0.3**4 / 12 * 2.5)) ** 0.25
    width = 0.175 * (3 * relative) ** -0.4 * diagonal
    assert found.stiffness_kn_m == pytest.approx(4.4e6 * width * 0.2 / diagonal * math.cos(angle) ** 2)
    assert found.strength_kn == pytest.approx(8000 * width * 0.2 * math.cos(angle))


@pytest.mark.parametrize(("slab", "along_x", "along_y"), [("x", 0, 12), ("y", 12, 0), ("both", 8, 4)])
def test_a_slab_loads_the_beams_that_it_spans_to(slab, along_x, along_y):
    model = box(grid={"x": [6], "y": [4]}) | {
        "storeys": [{"height": 3, "dead": "1 kPa", "live": "1 kPa", "slab": slab}]
    }
    loads = gravity_loads(building(model)).on_beams
    assert [loads[0, Bay(A1, axis)][1] for axis in (0, 1)] == pytest.approx([along_x, along_y])


def test_each_codes_rules():
    infilled = building(
        box(infills=[{"along": "y", "thickness": 0.2}, {"along": "x", "height": 1, "thickness": 0.2}])
    )

    def both(**place):
        return [rules(infilled, site(**place), axis) for axis in (0, 1)]

    peru, colombia, ecuador = both(admin_code="060401"), both(**NSR10), both(country="EC", site_z=0.4)
    assert [(r.reduction, r.drift_limit, r.drift_factor) for r in peru] == [
        (6, 0.007, 0.85),
        (2.25, 0.005, 0.85),
    ]
    assert [r.drift_limit for r in (*colombia, *ecuador)] == [0.01, 0.005, 0.02, 0.01]
    assert colombia[0].longest_period_s == pytest.approx((1.75 - 1.2 * 0.25) * 0.047 * 3**0.9)
