import polars as pl
from pytest import approx

from tests.buildings import LEAD, SITE, WALL, assess, each, in_order, results

MASONRY = SITE | {"structural_system": "unreinforced_masonry"}


def with_walls(*changes, building=MASONRY):
    return assess(building, [{}], walls=[{"building_id": "0", **WALL, **change} for change in changes])


def test_levels_change_where_the_site_reaches_ds2_and_ds3():
    sturdy = {"thickness_m": 0.4, "height_m": 2, "top_load_kn": 0, "elastic_modulus_mpa": 500}
    site = {"site_fa": 1, "site_fv": 1}
    shape = MASONRY | site | {"site_aa": 0.3, "site_av": 0.06}
    limits = with_walls(sturdy, building=shape).buildings.select("oop_ds2_pga_g", "oop_ds3_pga_g").row(0)
    assert limits[0] < limits[1]
    sites = [{"site_aa": pga * k, "site_av": pga * k / 5} for pga in limits for k in (0.9999, 1.0001)]
    walls = [{"building_id": str(i), **WALL, **sturdy} for i in range(4)]
    found = results(shape, sites, "oop_level", "score", walls=walls, policy=LEAD)
    assert [level for level, _ in found] == ["low", "medium", "medium", "high"]
    assert [score for _, score in found] == approx([1 / 3, 1 / 3, 2 / 3, 2 / 3], abs=0.005)


def test_the_weakest_pier_governs_and_no_state_comes_after_the_next():
    assessment = with_walls(
        {"wall_id": "a"}, {"wall_id": "b", "support": "cantilever"}, {"wall_id": "c", "support": "clamped"}
    )
    building = assessment.buildings.row(0, named=True)
    assert (building["oop_wall_id"], building["oop_ds3_pga_g"]) == ("b", assessment.walls["ds3_pga_g"].min())
    assert all(list(row) == sorted(row) for row in assessment.walls.select("^ds._pga_g$").rows())


def test_a_wall_that_crushes_or_cannot_stand_says_so():
    assessment = with_walls(
        {"top_load_kn": 1900}, {"thickness_m": 0.02, "height_m": 9, "support": "cantilever"}
    )
    assert assessment.walls["wall_status"].to_list() == ["crushes", "cannot_stand"]
    assert set(assessment.walls.select("^ds.*$").to_numpy().ravel()) == {0}
    assert assessment.results.buildings.select("oop_level", "_oop_severity").row(0) == ("high", 1)
    assert "cannot carry its own load" in assessment.buildings["reasons"][0]
    assert assessment.problems["row"].to_list() == [2, 3]


def test_capacity_is_finite_up_to_the_crushing_load():
    walls = with_walls(*each("top_load_kn", *range(0, 1886, 15))).walls
    assert walls["wall_status"].unique().to_list() == ["assessed"]
    assert walls.select(pl.all_horizontal(pl.col("^ds.*$").is_between(0, 1e4, closed="right")).all()).item()


def test_each_wall_may_have_its_own_material():
    changes = [{}, {"elastic_modulus_mpa": 500}, {"unit_weight_kn_m3": 18}, {"compressive_strength_mpa": 0.3}]
    usual, soft, heavy, weak = with_walls(*changes).walls.to_dicts()
    assert (
        soft["ds2_mm"] > usual["ds2_mm"]
        and heavy["ds2_kn"] > usual["ds2_kn"]
        and weak["ds4_mm"] < usual["ds4_mm"]
    )


def test_openings_cut_a_wall_into_piers():
    whole = {"wall_id": "w", "length_m": 5.25, "top_load_kn": 5.25}
    walls = with_walls(
        whole | {"openings_m": "1,8 a 3,45"}, {}, whole | {"wall_id": "v", "openings_m": "0-1; 2 to 3;4-5.25"}
    ).walls
    assert walls.select("wall_id", "length_m").rows() == [
        ("w/1", 1.8),
        ("w/2", 1.8),
        ("#3", 1.8),
        ("v/1", 1),
        ("v/2", 1),
    ]
    assert walls["ds2_kn"].to_list()[:3] == approx([1.207] * 3, abs=5e-4)


def test_openings_that_make_no_sense_are_errors():
    assessment = with_walls(*each("openings_m", "a door", "1-0.5", "0.2-1;0.8-1.2", "1-2.5", "0-1.8", "0.5"))
    assert assessment.problems.select("severity", "row").rows() == [("error", row) for row in range(2, 8)]
    assert assessment.walls["ds2_kn"].null_count() == 6


def test_a_wall_that_is_not_assessed_keeps_the_building_from_low():
    calm = MASONRY | {"site_aa": 0.01, "site_av": 0.01}
    assert with_walls({}, building=calm).buildings["oop_level"].item() == "low"
    for gap in ({"height_m": None}, {"elastic_modulus_mpa": -1}):
        assessment = with_walls({}, gap, building=calm)
        assert (assessment.buildings["oop_level"].item(), assessment.problems.height) == ("medium", 1)


def test_blank_support_and_load_take_the_weakest_case_and_say_so():
    assessment = with_walls(
        {"support": None, "top_load_kn": None}, {"support": "cantilever", "top_load_kn": 0}
    )
    assert assessment.walls["ds3_pga_g"].n_unique() == 1
    assert (
        "free at the top" in assessment.buildings["notes"][0]
        and "no restraint" in assessment.buildings["notes"][0]
    )


def test_with_no_site_a_wall_has_a_capacity_and_no_pga_and_infills_have_neither():
    walls = [{"building_id": i, **WALL} for i in "01"]
    assessment = assess({}, [{}, SITE | {"structural_system": "rc_frame"}], walls=walls)
    assert assessment.walls.select("ds2_kn", "ds2_pga_g").rows() == [
        (approx(1.207, abs=5e-4), None),
        (None, None),
    ]
    assert [row["oop_status"] for row in in_order(assessment)] == ["missing_data", "not_applicable"]
