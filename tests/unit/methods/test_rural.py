from pytest import approx

from sismaula.methods.rural.method import PARAMETERS
from tests.buildings import RURAL_BEST, each, results

PLAIN_WALL = {"length_m": 5, "height_m": 2.4, "thickness_m": 0.15, "top_load_kn": 3}


def test_class_boundaries():
    weights = dict.fromkeys(PARAMETERS, 0) | {
        "location": 40,
        "drainage": 19.99,
        "roof_material": 20,
        "wall_damage": 20.01,
    }
    crest, no_drains, tile = (
        {"rural_location": "crest"},
        {"rural_drainage": "none"},
        {"rural_roof_material": "clay_tile"},
    )
    changes = [
        no_drains,
        crest,
        no_drains | tile,
        crest | tile,
        crest | no_drains,
        {"rural_location": "hillside"},
    ]
    policy = {"rural_weights": {"no_damage": weights}}
    assert results(RURAL_BEST, changes, "rural_index", "rural_class", "rural_level", policy=policy) == [
        (19.99, "low", "low"),
        (20, "medium", "medium"),
        (29.99, "medium", "medium"),
        (30, "medium_high", "medium"),
        (39.99, "medium_high", "medium"),
        (40, "high", "high"),
    ]


def test_it_runs_with_five_blanks_and_not_with_six():
    names = [name for name in RURAL_BEST if name.startswith("rural_")]
    five, six = results(RURAL_BEST, [dict.fromkeys(names[:n]) for n in (5, 6)], "rural_status", "rural_index")
    assert five == ("assessed", approx((8.78 + 9.95 + 22.9 + 4.79 + 7.77) / 2))
    assert six == ("missing_data", None)


def test_it_is_low_only_if_the_worst_case_is():
    blanks = [{"rural_drainage": None}, {"rural_wall_traits": None}]
    assert results(RURAL_BEST, blanks, "rural_class", "rural_level") == [("low", "low"), ("low", "medium")]


def test_blank_damage_spans_the_three_weight_sets():
    found = results(
        RURAL_BEST,
        [{"wall_damage": None, "rural_wall_traits": "dangerous"}],
        "rural_index_min",
        "rural_index_max",
    )
    assert found == [approx((14.57 + 15.69 / 2, 8.21 + 21.52))]


def test_a_tall_building_gets_no_index_and_is_told_why():
    two, three, six = results(RURAL_BEST, each("storeys", 2, 3, 6), "rural_index", "rural_status", "notes")
    assert two[:2] == (0, "assessed")
    assert three[:2] == six[:2] == (None, "out_of_range")
    assert "Rural school index: Not run: it is for up to 2 storeys." in six[2]


def test_wall_traits_come_from_the_worst_wall():
    cases = [
        ({}, 0),  # Roof load alone is one sign, and two are needed.
        ({"thickness_m": 0.149}, 0.5),
        ({"thickness_m": 0.101}, 0.5),
        ({"thickness_m": 0.10}, 1),
        ({"height_m": 2.41}, 0.5),
        ({"height_m": 2.8}, 0.5),
        ({"height_m": 2.81}, 1),
        ({"length_m": 10}, 0),
        ({"length_m": 10.1}, 0.5),
        ({"length_m": 15}, 0.5),
        ({"length_m": 15.1, "openings_m": "7 to 8"}, 1),
        ({"top_load_kn": 0}, 1),
        ({"top_load_kn": None, "carries": "nothing"}, 1),
        ({"height_m": 2.6, "carries": "floor"}, 0),
    ]
    walls = [
        {"building_id": str(i), **PLAIN_WALL, **wall}
        for i, (change, _) in enumerate(cases)
        for wall in ({}, change)
    ]
    found = results(RURAL_BEST | {"rural_wall_traits": None}, [{}] * len(cases), "rural_index", walls=walls)
    assert found == approx([22.9 * score for _, score in cases])


def test_a_wall_with_a_blank_leaves_a_range_and_an_answer_overrides_the_walls():
    walls = [{"building_id": i, **PLAIN_WALL, "height_m": None, "thickness_m": 0.12} for i in "01"]
    changes = each("rural_wall_traits", None, "adequate")
    found = results(RURAL_BEST, changes, "rural_index_min", "rural_index_max", walls=walls)
    assert found == [approx((11.45, 22.9)), (0, 0)]


def test_roof_layout_comes_from_overhang_and_ties():
    roofs = [
        ("anchored", "both_ways"),
        ("resting", "both_ways"),
        ("no_overhang", "one_way"),
        ("unsupported", None),
        ("resting", None),
    ]
    changes = [{"rural_roof_layout": None, "rural_roof_overhang": o, "rural_roof_ties": t} for o, t in roofs]
    found = results(RURAL_BEST, changes, "rural_index_min", "rural_index_max")
    assert found == [(0, 0), (3.885, 3.885), (3.885, 3.885), (7.77, 7.77), (3.885, 7.77)]
