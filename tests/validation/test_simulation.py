"""The building simulation against the paper, brute force and buildings worked out in scalars."""

from dataclasses import replace
from itertools import product

import numpy as np
import pytest

from sismaula.simulation.fuzzy import PARAMETERS, FuzzyIndex
from sismaula.simulation.masonry import Masonry, Response, grade, respond
from sismaula.simulation.sampling import fit_cubics, simulate
from sismaula.simulation.settings import make_settings

HOUSE = {
    "storeys": 2, "compressive_strength_mpa": 4, "first_storey_height_m": 3, "upper_storey_height_m": 3,
    "floor_weight_kpa": 3, "roof_weight_kpa": 1, "unit_weight_kn_m3": 15, "wall_thickness_m": 0.2,
    "length_x_m": 8, "length_y_m": 8, "projection_ratio": 0.15, "mass_change_percent": 0,
    "spacing_over_thickness": 20, "wall_area_percent": 9.375, "wall_share_x": 0.5,
}  # fmt: skip


def house(system, diaphragm):
    """Three lines of 1 m² each way; its storeys weigh 462 and 334 kN."""
    classes = {"system": system, "diaphragm": diaphragm}
    settings = make_settings(
        {
            "ranges": {name: [value, value] for name, value in HOUSE.items()},
            "classes": {name: [int(rank == c) for c in "ABCD"] for name, rank in classes.items()},
            "model": {"pier_share": 0.45, "shear_over_root_fm": 0.05},
        }
    )
    return Masonry.draw(1, settings, np.random.default_rng(0)), settings


def capacity_kn(load_kn, panel_height_m, shear_strength_kpa=100):
    crushing = 0.85 * 4000 * (1 - (15 / 42) ** 2)
    exterior, interior = (
        min(fa * 0.45 * 5 / panel_height_m * (1 - fa / crushing), 0.375 * shear_strength_kpa + 0.5 * fa)
        for fa in (load_kn / 8, load_kn / 4)
    )
    return 2 * exterior + interior


def test_rigid_diaphragms_share_the_base_shear():
    response = respond(*house("D", "A"))
    base, upper_share = 2.5 * 796, 334 * 6 / (462 * 3 + 334 * 6)
    expected = [base / capacity_kn(796, 3), base * upper_share / capacity_kn(334, 3)]
    assert response.demand_ratio_per_g[:, 0] == pytest.approx(expected)
    assert response.storey_weight[:, 0].tolist() == [1, 0.5]


def test_a_flexible_diaphragm_leaves_one_tall_panel():
    response = respond(*house("D", "D"))
    assert response.demand_ratio_per_g[0, 0] == pytest.approx(2.5 * 796 / capacity_kn(796, 6))
    assert response.storey_weight[:, 0].tolist() == [1, 0]


def test_confinement_adds_forty_tonnes_a_square_metre():
    ratio = respond(*house("A", "A")).demand_ratio_per_g[0, 0]
    assert ratio == pytest.approx(2.5 * 796 / capacity_kn(796, 3, 100 + 392))


def test_storey_and_global_damage():
    """Eqs. 3 and 5: shear at 0.55 and 0.7 of the capacity damages a storey by 25 and 50 %."""
    response = Response(np.array([[5.5], [7.0]]), np.array([[1], [0.5]]))
    assert [response.damage_percent(aa)[0] for aa in (0.05, 0.1, 1)] == pytest.approx([0, 50, 100])


def test_classes_from_measurements():
    ranks = dict(zip(PARAMETERS, grade(*house("B", "C"))[0], strict=True))
    expected = {"system": 1, "diaphragm": 2, "plan": 1, "elevation": 0, "wall_spacing": 2, "quality": 2}
    assert {name: ranks[name] for name in expected} == expected


def test_fuzzy_index_against_every_corner_of_the_weights():
    index, ranks = FuzzyIndex(), np.array([0, 3, 1, 2, 2, 0, 3, 1, 3, 0, 2], dtype=np.uint8)
    peaks, weights = 2.5 * (ranks + 1), np.array(list(index.weights.values()))
    corners = np.array(list(product((-1, 1), repeat=11)))
    ends = []
    for width in (np.arange(200) + 0.5) / 200:
        w = weights * (1 + 0.25 * width * corners)
        low, high = peaks - 2.5 * width, np.minimum(peaks + 2.5 * width, 10)
        ends.append(((w @ low / w.sum(axis=1)).min(), (w @ high / w.sum(axis=1)).max()))
    low, high = np.array(ends).T
    assert index.of(ranks[None]) == pytest.approx(
        [np.average((low + high) / 2, weights=high - low)], abs=1e-4
    )
    crisp = replace(index, grade_spread=0, weight_spread=0)
    assert crisp.of(ranks[None]) == pytest.approx([np.average(peaks, weights=weights)])


def test_the_fit_recovers_a_rising_cubic():
    index, cubic = np.linspace(3, 10, 50), [0.05, -0.4, 6.0, 2.0]
    fitted = fit_cubics(index, np.polyval(cubic, index)[None], np.ones(50))
    assert fitted[0] == pytest.approx(cubic, abs=1e-5)


@pytest.mark.parametrize("seed", [0, 1, 2])
def test_calibration_holds_within_ten_points_of_the_paper(seed):
    """Maldonado 2008, tables 3 to 8. Four settings were calibrated to them: this is no independent check."""
    differences = simulate(make_settings(), 6000, seed).comparison()["difference"]
    assert differences.count() == 18
    assert differences.abs().max() < 10
