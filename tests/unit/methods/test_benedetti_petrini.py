import numpy as np
import polars as pl
import pytest
from pytest import approx

from sismaula.methods.benedetti_petrini.damage import damage_percent
from tests.buildings import BP_CONCRETE, BP_MASONRY, SITE, assess, each, results


def classes(parameter, measurements, points, base=None):
    """The class that each set of measurements gives, read back from the index. `points` are its K W."""
    indices = results(
        BP_MASONRY | {f"bp_{parameter}": None} | (base or {}), measurements, "bp_index_min", "bp_index_max"
    )
    letters = dict(zip(points, "ABCD", strict=True))
    return [letters[low] + (letters[high] if high != low else "") for low, high in indices]


def test_the_forms_run_from_0_to_100_percent():
    worst = [
        {k: v if k == "bp_form" else c for k, v in f.items()}
        for f, c in ((BP_MASONRY, "D"), (BP_CONCRETE, "C"))
    ]
    found = results({}, [BP_MASONRY, BP_CONCRETE, *worst], "bp_index", "bp_percent")
    assert found == [(0, 0), (-1, 0), (382.5, 100), (33, 100)]


def test_level_boundaries_and_the_quartile_option():
    # 20 % is 76.5 points, 25 % 95.6, 40 % 153 and 75 % 286.9.
    two, three = (dict.fromkeys(["bp_roof", "bp_condition", "bp_elevation"][:n], "D") for n in (2, 3))
    changes = [
        {"bp_roof": "D", "bp_condition": "C", "bp_quality": "C"},  # 76.25
        {"bp_roof": "D", "bp_condition": "C", "bp_strength": "B"},  # 77.5
        three | {"bp_diaphragm": "C", "bp_plan": "B"},  # 152.5
        three | {"bp_diaphragm": "C", "bp_foundation": "B"},  # 153.75
        two | {"bp_diaphragm": "B"},  # 95
        two | {"bp_quality": "C"},  # 96.25
        three | dict.fromkeys(["bp_organisation", "bp_strength", "bp_diaphragm"], "D"),  # 292.5
    ]
    assert results(BP_MASONRY, changes[:4], "bp_level") == ["low", "medium", "medium", "high"]
    policy = {"benedetti_petrini": {"classes": "quartiles"}}
    assert results(BP_MASONRY, changes[3:], "bp_level", policy=policy) == ["medium", "low", "medium", "high"]


def test_slope_classes():
    slopes = [(None, 10), *(("loose_soil", s) for s in (10.1, 20, 20.1, 30, 30.1))]
    slopes += [*(("rock", s) for s in (30, 30.1, 50, 50.1)), (None, 25)]
    found = classes(
        "foundation", [{"ground_type": g, "slope_percent": s} for g, s in slopes], (0, 3.75, 18.75, 33.75)
    )
    assert found == [*"ABBCCDBCCD", "BC"]


def test_diaphragm_classes_count_the_conditions_that_fail():
    names = ("diaphragm_level", "diaphragm_solid", "diaphragm_connected")
    answers = [("yes",) * 3, ("no", "yes", "yes"), ("no", "yes", "no"), ("no",) * 3, ("no", None, "yes")]
    assert classes("diaphragm", [dict(zip(names, a, strict=True)) for a in answers], (0, 5, 15, 45)) == [
        *"ABCD",
        "BC",
    ]


def test_plan_takes_the_worse_of_its_two_ratios():
    shapes = [
        *each("plan_width_m", 8, 7.9, 6, 5.9, 4, 3.9, 25),
        *each("plan_projection_m", 1, 1.1, 2, 2.1, 3, 3.1, None),
    ]
    square = {"plan_length_m": 10, "plan_width_m": 10, "plan_projection_m": 0}
    assert classes("plan", shapes, (0, 2.5, 12.5, 22.5), square) == [*"ABBCCDC", *"ABBCCD", "AD"]


def test_elevation_classes():
    changes = [*each("mass_change_percent", 0, -9.9, -10, -19.9, -20, 0.1), {"storeys": 1}, {"storeys": 2}]
    assert classes("elevation", changes, (0, 5, 25, 45)) == [*"AABBCDA", "AD"]


def test_wall_spacing_classes():
    spacings = each("wall_spacing_m", 2.99, 3, 3.59, 3.6, 4.99, 5)
    assert classes("wall_spacing", spacings, (0, 1.25, 6.25, 11.25), {"wall_thickness_m": 0.2}) == [*"ABBCCD"]


def test_strength_classes():
    # With q = 6 kPa and τ = 100 kPa, C = 0.02 × 100 / 6 × √(1 + 6 / 6) = √2 / 3.
    walls = {
        "storeys": 1, "footprint_area_m2": 100, "masonry_wall_x_m2": 2, "masonry_wall_y_m2": 2,
        "storey_height_m": 2.5,
        "masonry_unit_weight_kn_m3": 20, "floor_weight_kpa": 4, "masonry_shear_strength_mpa": 0.1,
    }  # fmt: skip
    demands = each("bp_reference_sa_g", *(2**0.5 / 3 / alpha for alpha in (1, 0.99, 0.6, 0.59, 0.4, 0.39)))
    others = [SITE, {}, {**SITE, "masonry_wall_x_m2": 0}, {**SITE, "masonry_wall_x_m2": 0, "storeys": None}]
    assert classes("strength", demands + others, (0, 7.5, 37.5, 67.5), walls) == [
        *"ABBCCD",
        "B",
        "AD",
        "D",
        "AD",
    ]


def test_it_runs_with_five_blanks_and_not_with_six():
    blanks = [dict.fromkeys(list(BP_MASONRY)[1 : n + 1]) for n in (5, 6)]
    assert results(BP_MASONRY, blanks, "bp_status") == ["assessed", "missing_data"]


def test_the_form_follows_the_system_unless_it_is_chosen():
    unchosen = BP_MASONRY | {"bp_form": None}
    changes = [
        *each("structural_system", "reinforced_masonry", "rc_wall", None, "steel"),
        {"structural_system": "earthen", "bp_form": "masonry"},
    ]
    assert results(unchosen, changes, "bp_form") == ["masonry", "concrete", "masonry", None, "masonry"]


def test_answers_that_the_concrete_form_lacks_are_reported():
    assessment = assess(BP_CONCRETE, [{"bp_plan": "D", "bp_roof": "B"}])
    assert assessment.problems["column"].to_list() == ["bp_plan", "bp_roof"]
    assert assessment.buildings["bp_index"].to_list() == [1]


@pytest.mark.parametrize(("form", "intensities"), [("masonry", [6, 7, 8, 9]), ("concrete", [7, 8, 9])])
def test_damage_stays_in_range_and_never_falls(form, intensities):
    percents = pl.DataFrame({"x": np.linspace(0, 100, 401)})
    damage = percents.select(
        damage_percent(pl.col("x"), pl.lit(form), i).alias(str(i)) for i in intensities
    ).to_numpy()
    assert damage.min() >= 0 and damage.max() == 100
    assert np.diff(damage, axis=0).min() >= 0 and np.diff(damage, axis=1).min() >= 0


def test_damage_follows_the_published_cubics():
    at_50 = pl.select(
        damage_percent(pl.lit(50.0), pl.lit(f), 8).alias(f) for f in ("masonry", "concrete")
    ).row(0)
    assert at_50 == approx((-0.235 + 3 + 23.75, -6.1 + 55 + 28.75 + 16.25))
