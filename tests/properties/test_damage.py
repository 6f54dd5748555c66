import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from benchmarks.inventory import make_inventory
from sismaula.assessment.engine import prepare
from sismaula.assessment.options import Options
from sismaula.hazard.intensity import RELATIONS
from sismaula.hazard.shaking import Shaking
from sismaula.reading.survey import survey_from_frames
from sismaula.risk.damage import PROBABILITIES, Assignment, DamageOptions
from sismaula.risk.stock import Stock
from sismaula.simulation.fuzzy import FuzzyIndex
from sismaula.simulation.sampling import simulate
from sismaula.simulation.settings import SETTINGS, make_settings
from sismaula.simulation.vulnerability import COEFFICIENTS, DAMAGE_BANDS

RISING = ("p_heavy", "p_complete", "mean_damage_percent", "deaths", "injured")


@pytest.fixture(scope="module")
def stock():
    return Stock(prepare(survey_from_frames(make_inventory(300, seed=8)), Options()), Options().settings)


@pytest.mark.parametrize("model", [None, "hazus", "walls", "benedetti_petrini", "maldonado", "simulation"])
def test_damage_never_falls_as_shaking_rises(stock, model):
    simulation = simulate(make_settings(), 500, 0).vulnerability if model == "simulation" else None
    assignment = Assignment(stock, DamageOptions(model, simulation=simulation))
    levels = (0, *np.geomspace(0.005, 5, 30))
    results = [assignment.damage(Shaking.of(pga_g=np.full(len(stock), pga))) for pga in levels]
    assert results[-1]["p_heavy"].count() > 20
    assert results[0]["mean_damage_percent"].max() == 0
    assert not (np.diff([r.select(RISING).to_numpy() for r in results], axis=0) < -1e-9).any()
    for states in (result.select(PROBABILITIES).drop_nulls().to_numpy() for result in results):
        assert (states >= 0).all()
        assert states.sum(axis=1) == pytest.approx(1)


@given(st.lists(st.integers(0, 3), min_size=11, max_size=11), st.integers(0, 10))
def test_a_worse_class_never_lowers_the_fuzzy_index(ranks, position):
    worse = np.minimum(ranks + np.eye(11, dtype=int)[position], 3)
    before, after = FuzzyIndex().of(np.array([ranks, worse], dtype=np.uint8))
    assert 0 <= before <= after <= 10


@given(st.sampled_from(list(RELATIONS.values())), st.floats(1, 12))
def test_intensity_converts_both_ways(relation, mmi):
    assert relation.mmi(relation.pga_g(mmi)) == pytest.approx(mmi)


@st.composite
def any_settings(draw):
    changes = {"ranges": {}, "model": {}}
    for setting in SETTINGS:
        section, key = setting.name.split(".")
        if section in changes and setting.shape in ("range", "number") and draw(st.booleans()):
            value = (st.integers if key == "storeys" else st.floats)(*setting.limits)
            changes[section][key] = (
                draw(value) if setting.shape == "number" else sorted([draw(value), draw(value)])
            )
    return make_settings(changes)


@settings(max_examples=25)
@given(any_settings(), st.integers(10, 400), st.integers(0, 99))
def test_any_town_gives_rising_functions_and_matrices(values, buildings, seed):
    result = simulate(values, buildings, seed).vulnerability
    cubics = np.array(
        [np.polyval(row, np.linspace(3, 10, 30)) for row in result.functions[list(COEFFICIENTS)].rows()]
    )
    assert min(cubics.min(), 100 - cubics.max(), np.diff(cubics).min(), np.diff(cubics, axis=0).min()) > -1e-6
    for _, band in result.matrices.drop_nulls().group_by("index_band"):
        at_most = band.sort("aa_g").select(DAMAGE_BANDS).to_numpy().cumsum(axis=1)
        assert at_most[:, -1] == pytest.approx(100, abs=0.03)
        assert np.diff(at_most, axis=0).max() < 0.05
