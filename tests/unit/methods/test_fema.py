from itertools import product

import polars as pl
from pytest import approx

from sismaula.methods.fema.method import LOWEST_SCORE
from sismaula.survey.catalog import BUILDING_FIELDS
from tests.buildings import FEMA, assess, each, results

MODERN = FEMA | {"fema_era": "post_benchmark"}  # 1.5 + 1.9


def test_each_modifier_of_the_high_seismicity_form():
    changes = [
        {},
        *each("vertical_irregularity", "moderate", "severe"),
        {"plan_irregularity": "yes"},
        *each("fema_era", "transitional", "pre_code"),
        *each("site_class", "B", "C", "E"),
        {"site_class": "E", "storeys": 4},
        {"site_class": "E", "storeys": None},
    ]
    assert results(MODERN, changes, "fema_score") == approx(
        [3.4, 2.9, 2.5, 2.8, 1.5, 1.1, 3.8, 3.4, 3.4, 2.9, 2.9]
    )


def test_only_2015_has_a_minimum_score():
    worst = FEMA | {"vertical_irregularity": "severe", "plan_irregularity": "yes", "fema_era": "pre_code"}
    assert results(worst, each("fema_edition", "2015", "2002"), "fema_score") == approx([0.3, -1.3])


def test_2002_has_height_modifiers_and_its_own_default_soil():
    changes = [*each("storeys", 3, 4, 7, 8), {"site_class": None}, {"site_class": None, "storeys": 3}]
    assert results(FEMA, changes, "fema_score", policy={"fema": {"edition": 2002}}) == approx(
        [1.9, 2.3, 2.3, 2.5, 1.9, 1.3]
    )


def test_level_boundaries():
    changes = [
        {"fema_type": "C2"},
        {"fema_type": "S4", "site_class": "E"},
        {"fema_type": "URM"},
        {"plan_irregularity": "yes"},
    ]
    found = results(FEMA, changes, "fema_score", "fema_level")
    assert found == [(2.0, "low"), (1.9, "medium"), (1.0, "medium"), (0.9, "high")]


def test_other_findings_call_for_a_detailed_evaluation_whatever_the_score():
    findings = [
        {"site_class": "F"},
        *({name: "yes"} for name in ("pounding", "geologic_hazard", "significant_damage")),
    ]
    findings += [{"placard": "yellow"}, {"fema_type": None, "structural_system": "other"}]
    assert results(MODERN, [{}, *findings], "fema_level") == ["low", *["medium"] * 6]


def test_the_region_comes_from_the_higher_of_ss_and_s1():
    short = [{"site_aa": ss / 3.75, "site_av": 0.05} for ss in (0.249, 0.25)]
    long = [
        {"site_aa": s1 / 3.6, "site_av": s1 / 1.8} for s1 in (0.099, 0.1, 0.199, 0.2, 0.399, 0.4, 0.599, 0.6)
    ]
    names = BUILDING_FIELDS["fema_region"].codes
    found = results(FEMA | {"fema_region": None}, short + long, "fema_region")
    assert [names.index(region) for region in found] == [0, 1, 0, 1, 1, 2, 2, 3, 3, 4]


def test_2002_regions_take_two_thirds():
    sites = [{"site_aa": aa, "site_av": 0.5 * aa} for aa in (0.066, 0.067, 0.199, 0.2)]
    found = results(FEMA | {"fema_region": None, "fema_edition": "2002"}, sites, "fema_region")
    assert found == ["low", "moderate", "moderate", "high"]


def test_a_region_below_the_sites_is_used_with_a_warning():
    assessment = assess(FEMA | {"country": "PE", "admin_code": "060401"}, each("fema_region", "low", "high"))
    assert assessment.problems.select("severity", "row", "column", "value").rows() == [
        ("warning", 2, "fema_region", "low")
    ]
    assert assessment.buildings.filter(id="0")["fema_score"].item() == 3.3


def test_the_era_comes_from_the_year_and_country():
    years = [("CO", y) for y in (1984, 1985, 1998, 1999, None)] + [
        ("PE", y) for y in (1976, 1977, 1997, 1998)
    ]
    changes = [{"fema_era": None, "country": c, "year_built": y} for c, y in [*years, ("EC", 2020)]]
    assert results(FEMA, changes, "fema_score") == approx([1.1, 1.5, 1.5, 3.4, 1.1, 1.1, 1.5, 1.5, 3.4, 1.1])


def test_with_no_type_the_lowest_that_the_system_allows_is_taken():
    systems = each("structural_system", "rc_frame", "steel", "timber", "earthen", None)
    found = results(FEMA | {"fema_type": None}, systems, "fema_scored_type", "fema_score")
    assert found == [("C3", 1.2), ("S5", 1.7), ("W2", 2.9), ("URM", 1.0), (None, None)]


def test_blank_irregularities_give_a_range_that_is_not_low_unless_its_worst_is():
    blank = {"vertical_irregularity": None, "plan_irregularity": None}
    columns = ("fema_score_min", "fema_score", "fema_score_max", "fema_level")
    found = results(MODERN | blank, [{}, {"short_columns": "yes"}], *columns)
    assert found == [(1.9, 2.65, 3.4, "medium"), (1.9, 2.2, 2.5, "medium")]


def test_soft_soil_never_helps_the_ranking():
    stiff, soft = results(FEMA | {"fema_type": "W1"}, each("site_class", "D", "E"), "fema_score", "score")
    assert (stiff[0], soft[0]) == (3.6, 3.8)
    assert soft[1] == stiff[1]


def test_every_type_has_a_score_in_every_region_and_edition():
    names = ("fema_edition", "fema_region", "fema_type")
    rows = [dict(zip(names, row, strict=True)) for row in product(*(BUILDING_FIELDS[n].codes for n in names))]
    worst = {
        "vertical_irregularity": "severe",
        "plan_irregularity": "yes",
        "fema_era": "pre_code",
        "site_class": "E",
    }
    found = assess(FEMA | worst, rows).buildings
    assert found.filter(pl.col("fema_score").is_null()).select(
        "fema_edition", "fema_type"
    ).unique().rows() == [("2002", "MH")]
    assert found["fema_score"].min() > LOWEST_SCORE


def test_a_result_from_an_unverified_row_says_so():
    checked, recalled = results(FEMA, [{}, {"fema_edition": "2002", "fema_region": "moderate"}], "notes")
    assert "score table is unverified" in recalled and "score table" not in checked


def test_a_type_of_another_material_is_reported():
    assessment = assess(FEMA | {"structural_system": "earthen"}, each("fema_type", "W1", "URM"))
    assert assessment.problems.select("row", "column").rows() == [(2, "fema_type")]
