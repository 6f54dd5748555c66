"""Exports of forms that an office changed or wrote. Those under files/kobo are by Kobo's own library."""

import openpyxl
import pytest

import sismaula
from sismaula.reading.survey import read_survey
from tests.unit.reading.support import FILES, column, declared, messages, problems, workbook

KOBO = FILES / "kobo"
ROOT, REPEAT = ["_index", "_uuid"], ["_index", "_parent_table_name", "_parent_index"]


@pytest.fixture
def export(tmp_path):
    return lambda mapping=None, **sheets: read_survey(
        workbook(tmp_path / "a.xlsx", **sheets), mapping=mapping
    )


@pytest.mark.parametrize(
    ("name", "block"), [("added_repeat", "Aulas"), ("two_versions", "Comedor"), ("multiple_choice", "Aulas")]
)
def test_the_urgent_block_is_not_lost(name, block):
    buildings = sismaula.assess(KOBO / f"{name}.xlsx").buildings
    assert buildings.select("name", "priority").row(0) == (block, "urgent")
    assert "Docente" not in str(buildings.rows())


def test_a_wall_stays_with_its_school_under_a_long_title():
    survey = read_survey(KOBO / "long_title.xlsx")
    assert survey.walls.select("building_id", "length_m").rows() == [("B-1", 9)]
    assert survey.problems.select("severity", "table", "row").rows() == [("error", "walls", 2)]


@pytest.mark.parametrize("separator", ["/", "-", "__", "_", " > "])
def test_any_group_separator(export, separator):
    dotted, sheets = read_survey(KOBO / "dot_separator.xlsx"), {}
    for sheet in openpyxl.load_workbook(KOBO / "dot_separator.xlsx"):
        head, *rows = sheet.values
        sheets[sheet.title] = [[name.replace(".", separator) for name in head], *rows]
    survey = export(**sheets)
    assert (declared(survey), survey.given) == (declared(dotted), dotted.given)
    assert column(survey, "name") == ["Aulas"] and "PRIVADO" not in str(survey.buildings.rows())


def test_an_edit_keeps_the_id(export):
    for name in ("before_edit", "after_edit"):
        assert column(read_survey(KOBO / f"{name}.xlsx"), "id") == ["cd613e30-1"]
    survey = export(form=[["storeys", "meta/rootUuid", *ROOT], [2, "uuid:a", 1, "b"], [1, "uuid:a", 2, "a"]])
    assert survey.buildings.select("id", "storeys").rows() == [("a-1", 2)] and "edited" in messages(survey)


def test_an_own_forms_point():
    survey = read_survey(KOBO / "own_form_gps.xlsx")
    assert survey.buildings.select("latitude", "longitude", "storeys").rows() == [(4.8, -75.7, 2)]


def test_an_empty_wall_is_no_wall():
    buildings = sismaula.assess(KOBO / "central_blank_wall.zip").buildings.sort("id")
    assert buildings["oop_level"].to_list()[:2] == ["low", "low"]


def test_questions_that_moved_between_groups_and_levels(export):
    survey = export(
        form=[
            ["a/school_id", "b/school_id", "year_built", *ROOT],
            ["A", None, 1970, 1, "a"],
            [None, "B", None, 2, "b"],
        ],
        blocks=[
            ["x/storeys", "y/Pisos", "year_built", "x/wall_damage", "y/wall_damage", *REPEAT],
            [1, None, None, "none", "severe", 1, "form", 1],
            [None, None, None, None, None, 2, "form", 2],
            [None, 2, 1990, None, "none", 3, "form", 2],
        ],
    )
    assert survey.buildings.select("id", "storeys", "year_built", "wall_damage").rows() == [
        ("A-1", 1, 1970, "severe"),
        ("B-1", 2, 1990, "none"),
    ]
    assert problems(survey) == [("warning", 3, "school_id")]


def test_walls_follow_the_version_of_their_block(export):
    survey = export(
        form=[["school_id", *ROOT], ["A", 1, "a"], ["B", 2, "b"]],
        old=[["storeys", *REPEAT], [1, 1, "form", 1]],
        new=[["storeys", *REPEAT], [2, 1, "form", 2]],
        walls=[
            ["length_m", "height_m", *REPEAT],
            [3, 2, 1, "new", 1],
            [4, 2, 2, "old", 1],
            [5, 2, 3, "gone", 1],
        ],
    )
    assert survey.walls.select("building_id", "length_m").rows() == [("B-1", 3), ("A-1", 4)]
    assert problems(survey) == [("error", 4, None)]


def test_schools_blocks_and_damage_each_in_a_repeat(export):
    survey = export(
        visita=[["Ubigeo", *ROOT], ["060401", 1, "a"]],
        sedes=[["nombre", "rector/nombre", "alumnos", *REPEAT], ["Uno", "Alguien", 80, 1, "visita", 1]],
        pabellones=[["nombre", "Nº de pisos", *REPEAT], ["A", 1, 1, "sedes", 1], ["B", 2, 2, "sedes", 1]],
        fallas=[["Daño en muros", *REPEAT], ["Severo", 1, "pabellones", 2], ["Moderado", 2, "pabellones", 2]],
    )
    names = ("admin_code", "school_name", "school_pupils", "name", "occupants", "wall_damage")
    assert survey.buildings.select(names).rows() == [
        ("060401", "Uno", 80, "A", None, None),
        ("060401", "Uno", 80, "B", None, "severe"),
    ]
    assert "Alguien" not in str(survey.buildings.rows())


def test_boxes_without_their_summary(export):
    head = ["fotos/pounding", "fotos/wall_damage", "pounding", "g/short_columns", *ROOT]
    survey = export(form=[head, [1, 0, "no", 1, 1, "a"]])
    assert survey.buildings.select("pounding", "wall_damage", "short_columns").rows() == [("no", None, "yes")]
    assert "error" not in column(survey, "severity", "problems")


def test_a_mapping_names_any_column_and_repeat(export):
    rules = {"sheet": "r", "id": "p1", "storeys": "g/p2", "school_id": "_uuid"}
    rules |= {"latitude": "g/_b_latitude", "longitude": "g/_b_longitude"}
    head = ["g/_a_latitude", "g/_a_longitude", "g/_b_latitude", "g/_b_longitude", *ROOT]
    survey = export(
        {"buildings": rules},
        form=[head, [1, -70, 4.8, -75.7, 1, "abc"]],
        r=[["g/p1", "g/p2", *REPEAT], ["X", 2, 1, "form", 1]],
        m=[["largo", "alto", *REPEAT], [3, 2, 1, "r", 1]],
    )
    assert survey.buildings.select("id", "school_id", "storeys", "latitude").rows() == [("X", "abc", 2, 4.8)]
    assert (column(survey, "_building", "walls"), problems(survey)) == ([0], [])


def test_two_questions_that_could_be_one_field_are_both_kept(export):
    head = ["g/codigo_dane", "g/codigo_dane_sede", "Nota", "Nota", "pisos", *ROOT]
    survey = export(form=[head, ["105001000108", "105001000109", "a", "b", 1, 1, "u"]])
    assert column(survey, "school_id") == ["105001000109"]
    assert {"105001000108", "a", "b"} <= set(survey.buildings.row(0))
