"""Ids, links between tables, and tables in memory."""

from datetime import date
from decimal import Decimal

import numpy as np
import polars as pl
import pytest

from sismaula.errors import InputError
from sismaula.reading.survey import read_survey, survey_from_frames
from tests.support import ANDES
from tests.unit.reading.support import column, declared, messages, problems


def test_rows_without_an_id_column_are_numbered(read):
    survey = read("storeys\n1\n\n2\n")
    assert (column(survey, "id"), problems(survey)) == (["1", "2"], [])


def test_blank_and_duplicate_ids_keep_their_rows(read):
    survey = read("id,storeys\nA,1\n,2\nA,3\n")
    assert column(survey, "id") == ["A", "#3", "A"]
    assert problems(survey) == [("error", 2, "id"), ("error", 4, "id"), ("warning", 3, "id")]


def test_walls_link_only_to_one_building(read):
    survey = read("id\nA\nB\nB\nC\n", muros="Bloque,Muro\nC,1\nZ,1\nB,1\n,1\nC,1\nA,1\n")
    assert column(survey, "_building", "walls") == [3, None, None, None, 3, 0]
    found = survey.problems.filter(table="walls")
    assert found.select("severity", "row").rows() == [
        ("error", 3), ("error", 4), ("error", 5), ("warning", 2), ("warning", 6),
    ]  # fmt: skip
    assert [text.split(",")[0] for text in found["message"][:3]] == [
        "No building has this id",
        "Several buildings have this id",
        "No building id",
    ]


def test_walls_without_their_buildings_ids(read):
    assert "no building_id column" in messages(read("id\nA\n", walls="length_m,height_m\n3,2\n"))
    assert "taken as their order" in messages(read("storeys\n1\n", walls="building_id,height_m\n1,2\n"))


@pytest.mark.parametrize(
    "form", [lambda f: f, pl.DataFrame.lazy, pl.DataFrame.to_dicts, pl.DataFrame.to_dict]
)
def test_frames_read_as_their_files_do(form):
    frames = {name: form(pl.read_csv(ANDES / f"{name}.csv")) for name in ("buildings", "walls", "storeys")}
    survey = survey_from_frames(frames)
    assert declared(survey) == declared(read_survey(ANDES))
    assert problems(survey) == []


def test_a_pandas_frame():
    pd = pytest.importorskip("pandas")
    frame = pd.DataFrame(
        {
            "id": ["A", "B"],
            "storeys": [1.5, np.nan],
            "occupants": pd.array([None, 3], "Int64"),
            7: [pd.NaT, "x"],
        }
    )
    survey = survey_from_frames({"buildings": frame.set_index("id")})
    assert survey.buildings.select("id", "storeys", "occupants", "7").rows() == [
        ("A", 1.5, None, None),
        ("B", None, 3, "x"),
    ]


def test_mixed_python_values():
    records = [
        {
            "id": 1,
            "Pisos": "2,5",
            "short_columns": True,
            "total_floor_area_m2": 1.234,
            "visit": date(2025, 1, 2),
        },
        {
            "id": 105001000108.0,
            "Pisos": np.float32(1),
            "short_columns": 0,
            "total_floor_area_m2": Decimal(90),
        },
        {"id": "C", "Pisos": float("nan"), "short_columns": np.False_, "total_floor_area_m2": float("inf")},
        {},
    ]
    survey = survey_from_frames({"buildings": records, "walls": []})
    assert survey.buildings.select(
        "id", "storeys", "short_columns", "total_floor_area_m2", "visit"
    ).rows() == [
        ("1", 2.5, "yes", 1.234, "2025-01-02"),
        ("105001000108", 1, "no", 90, None),
        ("C", None, "no", None, None),
        ("#5", None, None, None, None),
    ]
    assert problems(survey)[0] == ("error", 4, "total_floor_area_m2")


@pytest.mark.parametrize("table", [3, [1, 2], {"id": "A"}, {"id": ["A"], "storeys": [1, 2]}, [], {"id": []}])
def test_what_is_no_table_is_refused(table):
    with pytest.raises(InputError):
        survey_from_frames({"buildings": table})
