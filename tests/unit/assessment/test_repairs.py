import polars as pl
import pytest

import sismaula
from benchmarks.inventory import make_inventory
from sismaula.assessment.repairs import REPAIRS, TOGETHER, repair_effects, walls_needed
from sismaula.survey.catalog import BUILDING_FIELDS
from tests.unit.assessment.surveys import FRAME, MASONRY, assess


def effects(assessment):
    return repair_effects(assessment.inputs, assessment.tables.buildings, assessment.options)


def test_repairs_lower_the_rural_index_by_their_published_weights():
    # Gutiérrez 2023, table 19, severe damage: roof support weighs 13.82 and drainage 1.89.
    building = MASONRY | {"roof_damage": "severe", "rural_roof_support": "on_walls", "rural_drainage": "none"}
    found = effects(assess(building))
    drops = dict(found.select("repair", drop=pl.col("index") - pl.col("index_after")).iter_rows())
    assert found["repair"].to_list() == ["roof_damage", "ring_beam", "drainage", TOGETHER]
    assert drops["ring_beam"] == pytest.approx(13.82)
    assert drops["drainage"] == pytest.approx(1.89)
    assert (found["priority_after"] == "urgent").to_list() == [False, True, True, False]


def test_a_blank_answer_is_not_a_defect_to_repair():
    assert effects(assess(MASONRY | {"rural_roof_support": None})).is_empty()


def test_freeing_short_columns_changes_the_priority_but_not_the_index():
    [row] = effects(assess(FRAME | {"short_columns": "yes", "masonry_wall_x_m2": 20.0})).to_dicts()
    assert (row["repair"], row["priority"], row["priority_after"]) == ("short_columns", "high", "medium")
    assert row["helps"] and not row["lowers"]


def test_freed_short_columns_count_as_slender_ones_in_hirosawa():
    building = {"id": "A", "structural_system": "rc_frame", "storeys": 1, "concrete_strength_mpa": 20.0}
    building |= {"hirosawa_sd": 1.0, "hirosawa_t": 1.0, "hirosawa_iso": 1.0}
    storey = {"building_id": "A", "storey": 1, "direction": "x", "weight_kn": 2000.0}
    storey |= {"slender_column_area_m2": 2.0, "short_column_area_m2": 0.2}
    [row] = effects(assess(building, storeys=[storey])).to_dicts()
    assert row["index_after"] == pytest.approx(20_000 / 200 * 7 * 2.2 / 2000)
    assert row["helps"]


def test_wall_needed_is_the_least_that_leaves_the_severe_band():
    # CI = 0.1 % and WIx = 0.05 %, so 1 m² reaches 0.25 %, which is still severe. WIy = 0.2 % is enough.
    assessment = assess(FRAME, FRAME | {"column_area_m2": 9.0}, MASONRY)
    needed = walls_needed(assessment.inputs, assessment.tables.buildings, assessment.options)
    assert needed.rows() == [(0, 1.01, 0.0)]
    walled = assess(*(FRAME | {"concrete_wall_x_m2": area} for area in (1.0, 1.01))).buildings.sort("id")
    assert walled["pi_damage"].to_list() == ["severe", "moderate"]


@pytest.mark.parametrize("key", ["ring_beam", "wall_damage", "short_columns", "upkeep"])
def test_effects_equal_assessing_a_survey_with_the_repair_made(key, inventory):
    tables, found = inventory
    edits = (
        pl.when(pl.col(name).is_in(codes[codes.index(best) + 1 :]))
        .then(pl.lit(best))
        .otherwise(name)
        .alias(name)
        for name, best in REPAIRS[key].answers.items()
        if name in tables["buildings"] and (codes := BUILDING_FIELDS[name].codes)
    )
    again = sismaula.assess(
        tables["buildings"].with_columns(edits), walls=tables["walls"], storeys=tables["storeys"]
    )
    both = found.filter(repair=key).join(again.tables.buildings, on="_building", suffix="_again")
    assert both.height > 10
    assert both["priority_after"].to_list() == both["priority_again"].to_list()
    assert both["score_after"].to_list() == pytest.approx(both["score_again"].to_list())


def test_no_repair_makes_a_building_worse(inventory):
    found = inventory[-1]
    assert (found["priority_after"] >= found["priority"]).all()
    assert (found["score_after"] <= found["score"] + 1e-9).all()


@pytest.fixture(scope="module")
def inventory():
    tables = make_inventory(400, seed=3)
    assessment = sismaula.assess(tables["buildings"], walls=tables["walls"], storeys=tables["storeys"])
    return tables, effects(assessment)
