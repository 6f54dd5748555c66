"""Numbers, choices and codes."""

from datetime import date

import pytest

from sismaula.survey.numbers import parse_numbers
from tests.unit.reading.support import column, messages, problems


def areas(read, *cells, others=""):
    rows = "".join(f"B{i};{cell};{others}\n" for i, cell in enumerate(cells))
    return read(f"id;total_floor_area_m2;storeys\n{rows}")


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        (["1.234,5", "2.500"], [1234.5, 2500]),
        (["1,234.5", "2,500"], [1234.5, 2500]),
        (["1.250", "80,5"], [1250, 80.5]),
        (["12.250", "80.5"], [12.25, 80.5]),
        (["1\u00a0234,5", "1,2e2", "１２"], [1234.5, 120, 12]),
        (["N/A", "NS/NR", "-", "no sé", " ", "90"], [None, None, None, None, None, 90]),
    ],
)
def test_the_decimal_mark_is_decided_by_the_column(read, cells, expected):
    survey = areas(read, *cells)
    assert column(survey, "total_floor_area_m2") == expected
    assert problems(survey) == []
    assert not survey.buildings["_invalid"].any()


def test_columns_may_differ_in_their_mark(read):
    survey = read("id;Área total;Peso del edificio\nA;1.200;1,200\nB;80,5;80.5\n")
    assert survey.buildings.select("total_floor_area_m2", "building_weight_kn").row(0) == (1200, 1200)


@pytest.mark.parametrize("cells", [["1.234", "80"], ["1,234", "80"], ["12.345", "80,5", "90.5"]])
def test_an_ambiguous_number_is_reported_and_unknown(read, cells):
    survey = areas(read, *cells)
    assert survey.buildings.select("total_floor_area_m2", "_invalid").row(0) == (None, True)
    assert problems(survey)[0] == ("error", 2, "total_floor_area_m2")
    assert "decimals or thousands" in messages(survey)


def test_other_columns_settle_the_mark_with_a_warning(read):
    survey = areas(read, "1.234", others="2,5")
    assert column(survey, "total_floor_area_m2") == [1234]
    assert problems(survey) == [("warning", 2, "total_floor_area_m2")]


def test_the_only_possible_reading_settles_the_mark(read):
    survey = read("Ocupantes;Año de construcción;Latitud;Longitud\n1.234;1,985;6.174;-75.339\n")
    assert survey.buildings.select("occupants", "year_built", "latitude").row(0) == (1234, 1985, 6.174)


def test_a_comma_separated_file_has_decimal_points_where_that_is_plausible(read):
    survey = read("id,column_area_m2,total_floor_area_m2\nA,1.916,1.234\n")
    assert survey.buildings.select("column_area_m2", "total_floor_area_m2").row(0) == (1.916, None)


@pytest.mark.parametrize(
    "cell",
    [
        "2 pisos",
        "inf",
        "nan",
        "-inf",
        "1e999",
        "1 2",
        "1,2,3",
        "2-3",
        "1/2",
        "10²",
        "0x10",
        "50%",
        "#N/A",
        "-3",
        "0",
    ],
)
def test_a_bad_number_is_never_misread(read, cell):
    survey = areas(read, "90", cell)
    assert survey.buildings.select("total_floor_area_m2", "_invalid").rows() == [(90, False), (None, True)]
    assert survey.problems.select("severity", "row", "column", "value", "file").rows() == [
        ("error", 3, "total_floor_area_m2", cell, "buildings.csv")
    ]


def test_text_late_in_a_numeric_column_is_reported(read):
    survey = areas(read, *["90"] * 20_000, "noventa")
    assert problems(survey) == [("error", 20_002, "total_floor_area_m2")]


def test_whole_numbers_and_years(read):
    late = date.today().year + 1
    survey = read(f"occupants,year_built,survey_year\n12.0,1990,\n12.5,{late},\n3,2020,2019\n")
    assert survey.buildings.select("occupants", "year_built").rows() == [(12, 1990), (None, None), (3, None)]
    assert problems(survey) == [
        ("error", 3, "occupants"),
        ("error", 3, "year_built"),
        ("error", 4, "year_built"),
    ]


def test_an_implausible_magnitude_names_the_likely_unit(read):
    survey = read(
        "id,column_area_m2,concrete_strength_mpa\nA,9000,210\n", walls="building_id,thickness_m\nA,12\n"
    )
    said = {row[0]: row[1:] for row in survey.problems.select("column", "severity", "message").rows()}
    assert said["column_area_m2"][0] == "warning" and "(cm²)" in said["column_area_m2"][1]
    assert said["concrete_strength_mpa"][0] == "error" and "(kg/cm²)" in said["concrete_strength_mpa"][1]
    assert "(cm)" in said["thickness_m"][1]


def test_a_percentage_stored_as_a_fraction_draws_a_warning(read):
    survey = read("slope_percent\n30 %\n0.3\n")
    assert (column(survey, "slope_percent"), problems(survey)) == (
        [30, 0.3],
        [("warning", 3, "slope_percent")],
    )


def test_a_section_is_checked_against_the_floor(read):
    survey = read("total_floor_area_m2,column_area_m2\n100,250\n100,30\n100,2\n")
    assert column(survey, "column_area_m2") == [None, 30, 2]
    assert problems(survey) == [("error", 2, "column_area_m2"), ("warning", 3, "column_area_m2")]


def test_choices_in_either_language(read):
    survey = read(
        "Sistema estructural;¿Columnas cortas?;Edición de la E.030\nMampostería simple;Sí;2018.0\n"
        "PORTICOS DE HORMIGON;X;2.026\nconfined masonry.;0;NS/NR\n"
    )
    assert survey.buildings.select("structural_system", "short_columns", "code_edition").rows() == [
        ("unreinforced_masonry", "yes", "2018"),
        ("rc_frame", "yes", "2026"),
        ("confined_masonry", "no", None),
    ]
    assert problems(survey) == []


@pytest.mark.parametrize("cell", ["-1", "0.1", "2", "no?", "quizás", "sí/no", "S/N", "<1"])
def test_a_doubtful_choice_is_reported_in_the_users_language(read, cell):
    survey = read(f"id;Columnas cortas\nA;{cell}\n", lang="es")
    assert survey.buildings.select("short_columns", "_invalid").row(0) == (None, True)
    assert problems(survey) == [("error", 2, "Columnas cortas")]
    assert "No, Sí" in messages(survey)


def test_codes_stay_text(read):
    survey = read("id,school_id\n007,105001000108\nunknown,N/A\n1.10,1.05001E+11\n")
    assert survey.buildings.select("id", "school_id").rows() == [
        ("007", "105001000108"),
        ("unknown", None),
        ("1.10", None),
    ]
    assert problems(survey) == [("error", 4, "school_id"), ("warning", None, "school_id")]


def test_parse_numbers_takes_a_default_mark_only_when_the_cells_show_none():
    assert parse_numbers(["1.234", None]).ambiguous.to_list() == [True, False]
    assert parse_numbers(["1.234", ""], default=".").values.to_list() == [1.234, None]
    assert parse_numbers(["1.234", "0,5"], default=".").values.to_list() == [1234, 0.5]
