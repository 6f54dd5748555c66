import pytest

import sismaula
from benchmarks.inventory import make_inventory
from sismaula.assessment.repairs import REPAIRS, TOGETHER, repair_effects, walls_needed
from tests.unit.assessment.surveys import FRAME, MASONRY, assess


def effects(assessment):
    return repair_effects(assessment.inputs, assessment.tables.buildings, assessment.options)


def test_a_repair_gives_the_risk_of_a_survey_made_after_it():
    frame = FRAME | {"short_columns": "yes", "wall_damage": "moderate"}
    found = dict(effects(assess(frame)).select("repair", "risk_ratio_after").iter_rows())
    for repair, answers in (("short_columns", {"short_columns": "no"}), ("damage", {"wall_damage": "none"})):
        assert found[repair] == pytest.approx(assess(frame | answers).buildings["risk_ratio"][0], rel=1e-3)
    assert min(found, key=found.get) == TOGETHER


def test_a_repair_removes_a_weak_point_whichever_forms_reported_it():
    once, twice = (FRAME | {"short_columns": "yes"} | more for more in ({}, {"bp_low_ductility": "C"}))
    first, second = effects(assess(once, twice)).filter(repair="short_columns")["risk_ratio_after"]
    assert first == pytest.approx(second)


def test_a_blank_answer_is_not_a_defect_to_repair():
    assert "short_columns" not in effects(assess(FRAME | {"short_columns": None}))["repair"]


def test_a_study_that_found_it_weak_does_not_hide_what_a_repair_gains():
    found = effects(assess(FRAME | {"column_area_m2": 4.0, "short_columns": "yes", "detailed_level": "high"}))
    assert found["helps"].all() and found.height == 3


def test_wall_needed_is_the_least_that_leaves_the_severe_band():
    # CI = 0.1 % and WIx = 0.05 %, so 1 m² reaches 0.25 %, which is still severe. WIy = 0.2 % is enough.
    assessment = assess(FRAME, FRAME | {"column_area_m2": 9.0}, MASONRY)
    needed = walls_needed(assessment.inputs, assessment.tables.buildings, assessment.options)
    assert needed.rows() == [(0, 1.01, 0.0)]
    walled = assess(*(FRAME | {"concrete_wall_x_m2": area} for area in (1.0, 1.01))).buildings.sort("id")
    assert walled["pi_damage"].to_list() == ["severe", "moderate"]


def test_every_kind_of_repair_helps_somewhere_in_a_mixed_inventory():
    tables = make_inventory(400, seed=3)
    found = effects(sismaula.assess(tables["buildings"], walls=tables["walls"], storeys=tables["storeys"]))
    assert set(found.filter("helps")["repair"]) >= {*REPAIRS, TOGETHER} - {"mud_walls", "falling_parts"}
