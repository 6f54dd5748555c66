"""Damage models against their published tables and closed forms."""

import numpy as np
import polars as pl
import pytest
from scipy.stats import norm

from sismaula import assess
from sismaula.assessment.engine import prepare
from sismaula.assessment.options import Options
from sismaula.hazard.intensity import RELATIONS, WORDEN
from sismaula.reading.survey import read_survey, survey_from_frames
from sismaula.risk.damage import PROBABILITIES, DamageOptions
from sismaula.risk.damage_models import heavy_from_mean
from sismaula.simulation.vulnerability import published
from tests.damage import estimate_damage
from tests.support import ANDES


def andes(id, pga_g, model):
    tables = prepare(read_survey(ANDES), Options())
    result = estimate_damage(tables, Options().settings, pga_g, DamageOptions(model))
    return result.filter(tables.buildings["id"] == id).row(0, named=True)


def test_intensity_relations():
    assert RELATIONS["linkimer"].pga_g(7) == pytest.approx(0.184, abs=5e-4)
    # Worden 2012: -1.60 + 3.70 log 100 and 1.78 + 1.55 log 10, with PGA in cm/s².
    assert WORDEN.mmi(np.array([100, 10, 0]) / 980.665) == pytest.approx([5.8, 3.33, 1])


@pytest.mark.parametrize("beta", [0.4, 0.64])
def test_hazus_unreinforced_masonry_with_its_casualties(beta):
    building = {
        "structural_system": "unreinforced_masonry",
        "storeys": 1,
        "occupants": 200,
        "replacement_cost": 50,
    }
    tables = prepare(survey_from_frames({"buildings": pl.DataFrame([building])}), Options())
    row = estimate_damage(tables, Options().settings, 0.3, DamageOptions("hazus", beta)).row(0, named=True)
    states = -np.diff([1, *norm.cdf(np.log(0.3 / np.array([0.13, 0.17, 0.26, 0.37])) / beta), 0])
    assert [row[name] for name in PROBABILITIES] == pytest.approx(states, abs=1e-12)
    assert row["deaths"] == pytest.approx(2 * states @ [0, 0, 0.001, 0.002, 0.15 * 10 + 0.85 * 0.02])
    assert row["injured"] == pytest.approx(2 * states @ [0, 0.05, 0.751, 2.202, 0.15 * 65 + 0.85 * 12.02])
    assert row["loss"] == pytest.approx(50 * states @ [0, 0.02, 0.1, 0.5, 1])


def test_maldonado_matrix_row_and_halfway_to_the_next():
    """Tables 5 and 6, index 5 to 7."""
    rows = np.array([[23.84, 9.02, 12.47, 10.27, 44.39], [5.70, 5.25, 10.48, 12.92, 65.65]]) / 100
    for pga_g, expected in ((0.1, rows[0]), (0.125, rows.mean(axis=0))):
        row = andes("CHO-01", pga_g, "maldonado")
        assert [row[name] for name in PROBABILITIES] == pytest.approx(expected, abs=1e-4)


def test_maldonado_function():
    """Table 2 at 0.10 g and index 6."""
    expected = 0.3623975 * 216 - 6.9759839 * 36 + 54.4834754 * 6 - 97.25
    assert published().mean_damage_percent(np.array([6.0]), np.array([0.1])) == pytest.approx([expected])


def test_benedetti_petrini_at_and_between_intensities():
    """Castaño and Gallego's table 4 at CHO-01's index of 178.75."""
    x = 100 * 178.75 / 382.5
    vii, viii = 0.017 * x - 0.0025 * x**2 + 0.00014 * x**3, -0.0047 * x + 0.0012 * x**2 + 0.00019 * x**3
    for mmi, expected in ((5, 0), (7, vii), (7.5, (vii + viii) / 2)):
        row = andes("CHO-01", WORDEN.pga_g(mmi), "benedetti_petrini")
        assert row["mean_damage_percent"] == pytest.approx(expected, abs=1e-6)
        assert row["p_none"] is None


def test_binomial_spread_at_even_chance():
    """States 1:4:6:4:1 cost (8 + 60 + 200 + 100) / 16 = 23 %."""
    assert heavy_from_mean(np.array([0, 23, 100])) == pytest.approx([0, 5 / 16, 1])


def test_the_wall_threshold_is_the_median():
    threshold = assess(ANDES).buildings.filter(id="JER-13")["oop_ds3_pga_g"][0]
    assert andes("JER-13", threshold, "walls")["p_heavy"] == pytest.approx(0.5, abs=1e-4)
