import pytest
from pytest import approx

from tests.buildings import assess, each, results

JERICO = {"country": "CO", "admin_code": "05368"}
CHOTA = {"country": "PE", "admin_code": "060401"}


def test_unknown_soil_is_never_kinder_than_a_known_one():
    soils = each("site_class", None, *"ABCDEF")
    for place in (JERICO, {"site_aa": 0.45, "site_av": 0.4}, {"country": "EC", "site_z": 0.5}):
        unknown, *known = results(place, soils, "site_pga_g")
        assert unknown == max(known) == known[-1]


def test_an_assumed_soil_is_stated_and_the_policy_can_change_it():
    [(soil, notes)] = results(JERICO, [{}], "site_soil", "notes")
    assert soil == "E" and "soil is unknown" in notes
    policy = {"site": {"unknown_site_class": "D", "unknown_soil_profile": "S2"}}
    assert results({}, [JERICO, CHOTA], "site_pga_g", policy=policy) == approx([0.25 * 1.3, 0.25 * 1.3])


def test_vs30_gives_the_soil_on_both_sides_of_each_limit():
    speeds = each("vs30_m_s", 1500, 1499, 760, 759, 360, 359, 180, 179)
    assert "".join(results(JERICO, speeds, "site_soil")) == "ABBCCDDE"
    speeds = each("vs30_m_s", 800, 799, 550, 549, 350, 349, 200, 199)
    assert results(CHOTA, speeds, "site_soil") == ["S0", "S1", "S1", "S2", "S2", "S3", "S3", "S4"]


def test_the_editions_of_e030_differ_in_zone_and_soil():
    huacllan = {"country": "PE", "admin_code": "020203", "soil_profile": "S2"}
    found = results(huacllan, each("code_edition", "2018", "2026", None), "site_pga_g")
    assert found == approx([0.45 * 1.05, 0.35 * 1.15, 0.35 * 1.15])


def test_a_district_with_no_2018_zone_takes_the_later_one():
    found = results({"country": "PE", "admin_code": "030220", "code_edition": "2018"}, [{}], "site_pga_g")
    assert found == approx([0.25 * 1.4])


def test_explicit_coefficients_replace_the_tables():
    sites = [
        {**JERICO, "site_aa": 0.3, "site_av": 0.3, "site_fa": 1.5, "site_fv": 2},
        {**CHOTA, "site_z": 0.35, "site_s": 1.3, "site_tp_s": 1, "site_tl_s": 2, "importance_factor": 1},
    ]
    assert results({}, sites, "site_plateau_g", "site_soil") == [
        (approx(1.40625), None),
        (approx(1.1375), None),
    ]


def test_a_soil_that_needs_a_study_is_provisional_and_reported():
    sites = [{**JERICO, "site_class": "F"}, {"country": "PE", "admin_code": "150101", "soil_profile": "S4"}]
    assessment = assess({}, sites)
    assert assessment.problems["column"].to_list() == ["site_class", "soil_profile"]
    assert assessment.buildings.sort("id")["site_pga_g"].to_list() == approx([0.25 * 1.45, 0.45 * 1.2])
    assert assessment.buildings["notes"].str.contains("provisional").all()


def test_an_unknown_code_is_an_error_on_its_row_only():
    assessment = assess({"country": "CO"}, each("admin_code", "05368", "05999"))
    assert assessment.problems.select("severity", "row", "column", "value").rows() == [
        ("error", 3, "admin_code", "05999")
    ]
    assert assessment.buildings.sort("id")["site_pga_g"].to_list() == [approx(0.3625), None]


def test_coefficients_that_give_no_spectrum_are_reported():
    assessment = assess({}, [{"site_aa": 0.2}, {"site_z": 0.3}, {**JERICO, "soil_profile": "S3"}])
    assert assessment.problems["column"].to_list() == ["site_aa", "site_z", "soil_profile"]


def test_the_code_fills_in_the_place():
    assert results(CHOTA, [{}], "department", "municipality") == [("Cajamarca", "Chota")]


def test_soil_answers_that_contradict_each_other_are_reported():
    sites = [
        JERICO | {"site_class": "B", "vs30_m_s": 120},
        CHOTA | {"soil_profile": "S1", "site_class": "F"},
        CHOTA | {"site_aa": 0.3},
        JERICO | {"site_class": "E", "vs30_m_s": 400},
    ]
    assert assess({}, sites).problems["column"].to_list() == ["site_class", "soil_profile", "site_aa"]


@pytest.mark.parametrize("edition", ["2018", "2026", None])
def test_an_exceptional_soil_is_not_taken_for_an_ordinary_one(edition):
    assessment = assess({**CHOTA, "code_edition": edition}, [{"soil_profile": "S5"}])
    row = assessment.buildings.row(0, named=True)
    assert (row["site_soil"], row["site_pga_g"]) == ("S5", approx(0.25 * 1.7))  # S3 has 1.4.
    assert "provisional" in row["notes"]
    assert assessment.problems.select("severity", "column").rows() == [("warning", "soil_profile")]


def test_class_f_needs_a_study_even_where_peru_tabulates_its_stand_in():
    found = results(CHOTA, each("site_class", "E", "F"), "notes")
    assert ["provisional" in (notes or "") for notes in found] == [False, True]
