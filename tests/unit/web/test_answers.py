import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import sismaula
from sismaula.campaign.answers import read_answers
from sismaula.campaign.history import read_history
from sismaula.campaign.lineage import Version
from sismaula.campaign.merge import Merger
from sismaula.campaign.stacking import stack_uploads
from sismaula.campaign.statements import Decisions
from sismaula.survey.catalog import FIELDS
from sismaula.survey.form.forms import ALARMS, FORMS
from sismaula.survey.form.layout import Part, Question
from sismaula.web.revision import Revision
from tests.unit.web.support import FRAME, MASONRY, revision

RECORD = "0123abcd-0000-4000-8000-000000000000"
QUESTIONS = {item.name: item for form in FORMS.values() for item in form.walk() if isinstance(item, Question)}


def read(*blocks, **school):
    return read_answers(RECORD, "survey", Revision(**revision(*blocks, **school)).model_dump()["answers"])


def tables(*bodies):
    """Of one record's revisions, which are named 0, 1, 2 and so on."""
    versions = [
        Version(
            str(n),
            "Docente",
            "2026-08-10",
            Revision(**body | {"replaces": []}).model_dump() | {"replaces": body.get("replaces", [])},
        )
        for n, body in enumerate(bodies)
    ]
    merger, nothing = Merger(stack_uploads([])), Decisions()
    visits = merger.visits(read_history(RECORD, versions).entries, nothing)
    return merger.inventory(visits, nothing, "en").frames


def assessed(*blocks):
    frames = tables(revision(*blocks))
    result = sismaula.assess(frames["buildings"], walls=frames["walls"])
    assert not result.has_errors
    return result.buildings.row(0, named=True)


def test_counted_columns_and_walls_give_the_priority_index():
    block = assessed(FRAME)
    columns_m2, weaker_walls_m2, floor_m2 = 12 * 0.3 * 0.4, 10 * 0.15, 25 * 8 * 2
    assert block["pi_index"] == pytest.approx(100 * (columns_m2 / 2 + weaker_walls_m2 / 10) / floor_m2)
    assert block["lead_method"] == "priority_index"
    assert block["fema_score"] is not None


def test_a_teachers_answers_leave_no_blank_in_the_rural_index():
    block = assessed(MASONRY)
    assert block["lead_method"] == "rural"
    assert {block["rural_index_min"], block["rural_index_max"]} <= {None, block["rural_index"]}
    assert block["fema_score"] is not None


@pytest.mark.parametrize(
    ("changes", "column", "expected"),
    [
        ({"column_side_cm": "unknown"}, "column_area_m2", None),
        ({"column_count": 0, "column_side_cm": None}, "column_area_m2", 0),
        ({"has_concrete_walls": "unknown"}, "concrete_wall_x_m2", None),
        (
            {"has_concrete_walls": "no", "concrete_walls_along_m": 9, "concrete_walls_cm": 20},
            "concrete_wall_x_m2",
            0,
        ),
        (
            {"has_concrete_walls": "yes", "concrete_walls_along_m": 9, "concrete_walls_cm": 20},
            "concrete_wall_x_m2",
            1.8,
        ),
    ],
)
def test_unknown_is_never_zero_and_none_is(changes, column, expected):
    assert read(FRAME | changes).blocks[0].row.get(column) == expected


def test_an_engineers_own_figure_counts_only_while_it_is_asked():
    measured = FRAME | {"column_area_m2": 2.5}
    assert read(measured, engineer=True).blocks[0].row["column_area_m2"] == 2.5
    assert read(measured).blocks[0].row["column_area_m2"] == 1.44


def test_answers_left_from_another_system_do_not_count():
    (block,) = read(MASONRY | FRAME).blocks
    assert not block.inner
    assert not [name for name in block.row if name.startswith("rural_")]


def test_answers_that_do_not_fit_the_form_are_unknown_and_named():
    odd = {
        "column_front_cm": 0.3,
        "occupants": "1.200",
        "storeys": True,
        "year_built": 1990.5,
        "wall_damage": "old code",
        "retired": "yes",
    }
    reading = read(FRAME | odd, longitude=None)
    assert reading.unused == sorted([*odd, "latitude"])
    assert reading.blocks[0].row.keys().isdisjoint([*odd, "latitude", "column_area_m2"])


def test_ids_follow_block_numbers_and_a_school_without_a_code_gets_one():
    for code in ("unknown", "0", "No tiene"):
        assert [block.row["id"] for block in read(FRAME, school_id=code).blocks] == ["S0123ABCD-2"]
    assert [block.row["id"] for block in read(FRAME, FRAME).blocks] == ["0536801-1", "0536801-2"]


@pytest.mark.parametrize("form", FORMS.values(), ids=FORMS)
def test_conditions_and_factors_name_earlier_questions_and_their_choices(form):
    earlier = {}
    for item in form.walk():
        for when in getattr(item, "when", ()):
            assert set(when.codes) <= set(earlier[when.name].field.codes)
        if isinstance(item, Question):
            earlier[item.name] = item
        for column in item.derived if isinstance(item, Part) else ():
            assert column.name in FIELDS[item.table or "buildings"]
            assert set(column.factors) <= {inner.name for inner in item.walk()}


def test_what_alarms_the_phone_is_urgent_in_the_ranking():
    assert {alarm.name for alarm in ALARMS} <= QUESTIONS.keys()
    assessed = sismaula.assess([{"id": alarm.name, alarm.name: alarm.codes[0]} for alarm in ALARMS])
    assert dict(assessed.buildings.select("id", "priority").rows()) == {
        alarm.name: "urgent" for alarm in ALARMS
    }


NAMES = st.sampled_from([*QUESTIONS, "number", "longitude", "walls", "blocks", "engineer"])
VALUES = (
    st.none()
    | st.booleans()
    | st.floats(-5, 3000)
    | st.text(max_size=5)
    | st.sampled_from(["yes", "severe", "rc_frame", []])
)
ROWS = st.dictionaries(NAMES, VALUES, max_size=30)


@given(
    st.sampled_from(list(FORMS)),
    ROWS,
    st.lists(st.tuples(st.sampled_from([MASONRY, FRAME]), ROWS), max_size=3),
)
def test_whatever_can_be_stored_can_be_listed_and_loses_no_block(form, school, blocks):
    answers = school | {"blocks": [block | changes for block, changes in blocks]}
    buildings = tables({"format": 1, "form": form, "answers": answers})["buildings"]
    buildings = buildings.filter(~buildings["id"].str.ends_with("-rest"))
    assert buildings["id"].n_unique() == buildings.height == max(1, len(blocks))


SMALL_ROWS = st.dictionaries(
    st.sampled_from(["number", "name", "walls", "blocks", "photos", "storeys", "school_id", "engineer"]),
    VALUES,
    max_size=3,
)


@given(
    st.lists(
        st.tuples(
            st.sampled_from(list(FORMS)),
            st.sets(st.sampled_from("01234")),
            SMALL_ROWS,
            st.lists(st.tuples(st.sampled_from([MASONRY, FRAME]), SMALL_ROWS), max_size=3),
        ),
        min_size=1,
        max_size=3,
    )
)
@settings(max_examples=25)
def test_whatever_revisions_follow_a_danger_they_can_be_merged_and_it_stays(edits):
    bodies = [
        {"format": 1, "form": form, "replaces": sorted(replaces)}
        | {"answers": {"blocks": [block | changes for block, changes in blocks]} | school}
        for form, replaces, school, blocks in edits
    ]
    buildings = tables(revision(MASONRY | {"wall_damage": "severe"}), *bodies)["buildings"]
    assert "severe" in buildings["wall_damage"]
    assert buildings["id"].is_unique().all()
