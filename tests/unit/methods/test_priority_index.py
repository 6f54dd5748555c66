from pytest import approx

from tests.buildings import CONCRETE, LEAD, each, results

MODERN = CONCRETE | {"country": "CO", "year_built": 2010}


def test_class_boundaries_belong_to_the_worse_class():
    found = results(CONCRETE, each("column_area_m2", 0.5, 0.501, 1.0, 1.001), "pi_damage", "pi_level")
    assert found == [("severe", "high"), ("moderate", "medium"), ("moderate", "medium"), ("light", "low")]


def test_severity_is_a_third_and_two_thirds_at_the_boundaries():
    assert results(CONCRETE, each("column_area_m2", 1.0, 0.5, 0), "score", policy=LEAD) == approx(
        [1 / 3, 2 / 3, 1], abs=1e-6
    )


def test_the_weaker_direction_governs():
    walls = {"concrete_wall_x_m2": 1, "masonry_wall_y_m2": 3}
    assert results(CONCRETE, [walls], "pi_wall_index", "pi_index") == [approx((0.3, 1.3))]


def test_old_means_up_to_the_benchmark_year_or_unknown():
    ages = [*each("year_built", 1998, 1999, None), {"country": None}, {"country": "PE", "year_built": 1998}]
    assert results(MODERN | {"column_area_m2": 0.2}, ages, "pi_high_priority") == [
        True,
        False,
        True,
        True,
        False,
    ]


def test_short_columns_matter_only_in_an_old_building():
    changes = [{"short_columns": "yes"}, {"short_columns": "yes", "year_built": 1970}]
    assert results(MODERN, changes, "pi_level") == ["low", "high"]


def test_an_old_building_is_not_low_until_short_columns_are_ruled_out():
    assert results(CONCRETE, [{"short_columns": None}], "pi_high_priority", "pi_level") == [(None, "medium")]


def test_a_blank_area_is_not_zero():
    found = results(
        CONCRETE, [{"masonry_wall_x_m2": None, "year_built": 1990}], "pi_index", "pi_status", "pi_missing"
    )
    assert found == [(None, "missing_data", "masonry_wall_x_m2")]


def test_it_is_for_concrete_or_an_unknown_system():
    systems = each("structural_system", "rc_wall", None, "confined_masonry", "steel")
    assert results(CONCRETE, systems, "pi_index") == [1, 1, None, None]


def test_a_tall_building_is_flagged():
    low, tall = results(CONCRETE, each("storeys", 7, 8), "notes")
    assert "low-rise" in tall and "low-rise" not in low
