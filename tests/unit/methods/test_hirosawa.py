from pytest import approx

from sismaula.methods.hirosawa.factors import SD_ITEMS
from tests.buildings import LEAD, SITE, assess, each, in_order, results

# With fc = 20 MPa and W = 1,000 kN, a square metre of an element of strength k adds k / 10.
FRAME = {
    "structural_system": "rc_frame",
    "concrete_strength_mpa": 20,
    "masonry_shear_strength_mpa": 0.2,
    "hirosawa_sd": 1,
    "hirosawa_t": 1,
    "hirosawa_iso": 1,
}
STOREY = {"building_id": "0", "storey": 1, "direction": "x", "weight_kn": 1000, "stocky_column_area_m2": 1}
SOUND = dict.fromkeys(["t_deformation", "t_cracking", "t_fire"], "none") | {
    "t_chemicals": "no",
    "t_damage": "light",
}


def one_storey(changes, *columns, elements=None, base=FRAME, **options):
    elements = elements or [{}] * len(changes)
    storeys = [STOREY | {"building_id": str(i)} | element for i, element in enumerate(elements)]
    return results(base, changes, *columns, storeys=storeys, **options)


def test_each_kind_of_element():
    cases = [
        ({"slender_column_area_m2": 1}, 1.7),
        ({"short_column_area_m2": 0.1}, (0.15 + 0.5) * 0.8),
        ({"heavy_framed_wall_area_m2": 1}, 3 + 0.7),
        ({"framed_wall_area_m2": 1, "squat_wall_area_m2": 1, "slender_wall_area_m2": 1}, 2 + 1.2 + 1 + 0.7),
        ({"infill_area_m2": 1, "framed_wall_area_m2": 1}, (0.102 + 0.7 * 2 + 0.5) * 0.8),
        ({"plain_masonry_area_m2": 1, "masonry_stress_mpa": 0.4}, (0.6 * (0.09 + 0.1) + 0.5) * 0.8),
        ({"confined_masonry_area_m2": 1}, 0.6 * 0.09 + 0.5),
    ]
    found = one_storey([{}] * len(cases), "hirosawa_is", elements=[element for element, _ in cases])
    assert found == approx([index for _, index in cases])


def test_level_boundaries():
    areas = each("stocky_column_area_m2", 1, 0.999, 0.5, 0.499)
    assert one_storey([{}] * 4, "hirosawa_level", elements=areas) == ["low", "medium", "medium", "high"]


def test_short_columns_never_improve_the_level():
    elements = [
        {"stocky_column_area_m2": 0, name: 1} for name in ("slender_column_area_m2", "short_column_area_m2")
    ]
    slender, short = one_storey(
        [{}, {}], "hirosawa_ratio", "hirosawa_level", "score", elements=elements, policy=LEAD
    )
    assert (slender[0], short[0]) == approx((0.7, 1.2))
    assert short[1:] == slender[1:]


def test_iso_comes_from_the_site_and_a_blank_slope_counts_as_one():
    found = one_storey(
        each("sloping_site", "no", "yes", None), "hirosawa_iso", base=FRAME | SITE | {"hirosawa_iso": None}
    )
    assert found == approx([0.5, 0.55, 0.55])


def test_sd_and_t_from_their_items():
    base = FRAME | dict.fromkeys(SD_ITEMS, "good") | SOUND | {"hirosawa_sd": None, "hirosawa_t": None}
    changes = [{}, dict.fromkeys(SD_ITEMS, "poor"), {"t_fire": "repaired", "t_damage": "strong"}]
    changes += [
        {"sd_aspect": None, "plan_width_m": 10, "plan_length_m": length} for length in (50, 51, 80, 81)
    ]
    found = one_storey(changes, "hirosawa_sd", "hirosawa_t", base=base)
    assert [sd for sd, _ in found] == approx([1.2, 0.8 * 0.9**5 * 0.95, 1.2, 1.2, 1.14, 1.14, 1.08], abs=1e-6)
    assert [t for _, t in found][:3] == [1, 1, 0.8]


def test_blank_items_give_a_range_and_too_many_give_no_result():
    base = FRAME | SOUND | {"hirosawa_t": None, "hirosawa_iso": 0.8}
    changes = [{"t_fire": None}, dict.fromkeys(["t_fire", "t_cracking", "t_damage"])]
    found = one_storey(changes, "hirosawa_ratio_min", "hirosawa_ratio", "hirosawa_level", base=base)
    assert found == [(0.875, 1.0625, "medium"), (None, None, None)]


def test_the_weaker_direction_governs_and_a_missing_one_is_reported():
    weak_y = STOREY | {"direction": "y", "stocky_column_area_m2": 0.4}
    storeys = [STOREY, weak_y, weak_y | {"building_id": "1"}]
    both, one = results(
        FRAME,
        [{}, {}],
        "hirosawa_ratio",
        "hirosawa_direction",
        "hirosawa_not_assessed",
        "reasons",
        storeys=storeys,
    )
    assert both[:3] == (0.4, "y", None)
    assert one[2] == "x" and "direction x was not assessed" in one[3]


def test_a_building_is_not_judged_by_some_of_its_storeys():
    upper = STOREY | {"storey": 2}
    tables = [
        [STOREY],  # The weight above is unknown.
        [upper],
        [STOREY, upper | {"weight_kn": None}],
        [STOREY, upper, upper],
        [STOREY | {"short_column_area_m2": -1}, upper],
        [STOREY | {"stocky_column_area_m2": None}, upper],
        [STOREY, upper],
    ]
    storeys = [row | {"building_id": str(i)} for i, table in enumerate(tables) for row in table]
    assessment = assess(FRAME | {"storeys": 2}, [{}] * len(tables), storeys=storeys)
    assert [row["hirosawa_ratio"] for row in in_order(assessment)] == [None] * 6 + [0.5]
    assert assessment.problems["message"].str.contains("appear twice").sum() == 2


def test_it_says_what_it_lacks_and_skips_masonry():
    changes = [{"concrete_strength_mpa": None}, {"hirosawa_iso": None}, {"structural_system": "earthen"}]
    assert one_storey(changes, "hirosawa_status", "hirosawa_missing") == [
        ("missing_data", "concrete_strength_mpa other_direction"),
        ("missing_data", "admin_code other_direction"),
        ("not_applicable", None),
    ]


def test_a_direction_entered_in_part_is_not_low_and_a_missing_one_is_asked_for():
    along_x = [STOREY | {"storey": i, "stocky_column_area_m2": 9} for i in (1, 2)]
    storeys = [*along_x, along_x[1] | {"direction": "y"}, *(row | {"building_id": "1"} for row in along_x)]
    partly, one_way = results(
        FRAME, [{}, {}], "priority", "reasons", "next_step", storeys=storeys, policy=LEAD
    )
    assert partly[0] == "medium" and "y was not assessed in full" in partly[1]
    assert one_way[0] == "low" and "the storeys in the other direction" in one_way[2]
