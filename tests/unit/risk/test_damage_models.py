import numpy as np
import polars as pl
import pytest

from sismaula.assessment.engine import prepare
from sismaula.assessment.options import Options
from sismaula.hazard.shaking import Shaking
from sismaula.hazard.spectrum import Spectra
from sismaula.reading.survey import survey_from_frames
from sismaula.risk.damage import DamageOptions
from sismaula.risk.damage_notes import WORDS, Note
from sismaula.risk.fragility import state_probabilities
from sismaula.simulation.fuzzy import SURVEYED_AS
from tests.damage import estimate_damage

URM = {"structural_system": "unreinforced_masonry", "storeys": 1}
CLASSES = {f"bp_{name}": "C" for name in (*SURVEYED_AS.values(), "nonstructural")}
WALL = {"building_id": "1", "support": "pinned", "length_m": 1.8, "height_m": 2.4, "thickness_m": 0.15}


def tables(*buildings, walls=None):
    frames = {"buildings": pl.DataFrame(buildings)} | ({"walls": pl.DataFrame(walls)} if walls else {})
    return prepare(survey_from_frames(frames), Options())


def damage(*buildings, pga=0.2, model=None, walls=None):
    return estimate_damage(tables(*buildings, walls=walls), Options().settings, pga, DamageOptions(model))


@pytest.mark.parametrize(
    ("building", "curve"),
    [
        (URM | {"year_built": 2015}, "URML-pre_code"),
        (URM | {"storeys": 2.5}, "URMM-pre_code"),
        (URM | {"hazus_code_level": "high_code"}, "URML-low_code"),
        ({"structural_system": "confined_masonry", "storeys": 1}, "RM2L-low_code"),
        ({"structural_system": "rc_frame", "storeys": 3}, "C3L-pre_code"),
        ({"structural_system": "rc_frame", "storeys": 4, "year_built": 1990}, "C3M-low_code"),
        ({"structural_system": "rc_frame", "storeys": 12, "year_built": 2005}, "C1H-moderate_code"),
        ({"structural_system": "rc_wall", "storeys": 2, "fema_era": "post_benchmark"}, "C2L-moderate_code"),
        ({"structural_system": "rc_wall"}, "C2L-pre_code"),
        ({"structural_system": "steel", "fema_type": "S2", "storeys": 5}, "S2M-pre_code"),
        ({"fema_type": "RM1", "storeys": 9, "hazus_code_level": "high_code"}, "RM1M-high_code"),
        ({"structural_system": "other"}, None),
    ],
)
def test_hazus_curve_by_system_height_and_era(building, curve):
    assert damage(building | {"country": "CO"}, model="hazus")["curve"][0] == curve


def test_confining_masonry_lowers_its_heavy_damage():
    for storeys in (1, 2, 3, 5):
        pair = (URM | {"storeys": storeys}, {"structural_system": "confined_masonry", "storeys": storeys})
        plain, confined = damage(*pair)["p_heavy"]
        assert confined < plain


def test_default_model_of_each_building():
    site = {"admin_code": "05368"}
    buildings = (site, URM | CLASSES | site, CLASSES, {"structural_system": "other"})
    result = damage(*buildings, walls=[WALL, WALL | {"building_id": "2"}])
    assert result["model"].to_list() == ["risk"] * 4
    assert (
        result["p_wall_failure"].to_list()
        == [damage(site, walls=[WALL], model="walls")["p_heavy"][0]] * 2 + [None] * 2
    )


def test_a_forced_model_does_not_fall_back():
    forced = pl.Series(["maldonado", "maldonado", None])
    result = damage(URM | CLASSES, URM, URM | CLASSES, model=forced)
    assert result["model"].to_list() == ["maldonado", None, "risk"]
    assert result["p_heavy"].is_null().to_list() == [False, True, False]


def test_unknown_shaking_is_unknown_damage():
    result = damage(URM | {"occupants": 9}, URM | {"occupants": 9}, pga=pl.Series([None, 0.0]))
    assert result.select("p_none", "p_heavy", "deaths").rows() == [(None, None, None), (1, 0, 0)]


def test_a_wall_that_cannot_stand_fails_under_any_shaking():
    crushed = WALL | {"top_load_kn": 4000}
    assert damage(URM, pga=0.001, model="walls", walls=[crushed])["p_complete"][0] == 1


@pytest.mark.parametrize(
    ("building", "model", "pga", "note"),
    [
        (URM | CLASSES, "maldonado", 0.26, Note.ABOVE_RANGE),
        (URM | CLASSES, "maldonado", 0.01, Note.BELOW_RANGE),
        (URM | CLASSES | {"storeys": 6}, "maldonado", 0.1, Note.TOO_TALL),
        (URM | dict.fromkeys(CLASSES, "A"), "maldonado", 0.1, Note.INDEX_BELOW_RANGE),
        (URM | CLASSES | {"bp_roof": None}, "maldonado", 0.1, Note.BLANK_ANSWERS),
        (URM | CLASSES, "benedetti_petrini", 0.05, Note.BELOW_RANGE),
        (URM | CLASSES, "benedetti_petrini", 1.0, Note.ABOVE_RANGE),
        ({"structural_system": "earthen"}, "hazus", 0.1, Note.EARTHEN),
        (
            {"structural_system": "rc_frame", "storeys": 2, "year_built": 2020},
            "hazus",
            0.1,
            Note.WEAKEST_CASE,
        ),
        (URM | {"wall_damage": "moderate"}, "hazus", 0.1, Note.EXISTING_DAMAGE),
    ],
)
def test_limits_are_noted(building, model, pga, note):
    notes = damage(building, URM | CLASSES, pga=[pga, 0.2], model=model)["_notes"]
    assert [note in Note(mask) for mask in notes] == [True, False]


def test_every_note_has_its_words():
    assert set(WORDS) == set(Note)


def test_crossing_curves_give_no_negative_probability():
    assert state_probabilities(np.array([[0.5, 0.6, 0.2, 0.3]]))[0] == pytest.approx([0.4, 0, 0.3, 0, 0.3])


def test_spectral_acceleration_between_and_beyond_the_given_periods():
    sites = Spectra.of(tables({"admin_code": "05368", "site_class": "B"}, {"name": "no site"}).buildings)
    pga = np.array([0.2, 0.2])
    shaking = Shaking.of(pga_g=pga, spectral_g={0.25: 4 * pga, 1.0: pga})
    assert shaking.sa_g(0.5, sites) == pytest.approx([0.4, 0.4])
    assert shaking.sa_g(2.0, sites) == pytest.approx([0.1, 0.1])
    assert (shaking.gives(0.5), shaking.gives(2.0)) == (True, False)
    # On rock in Jericó Aa = Av, so NSR-10 gives 1.2 PGA / T; with no site the plateau ends at 0.6 s.
    assert Shaking.of(pga_g=pga).sa_g(1.0, sites) == pytest.approx([0.24, 0.3])
