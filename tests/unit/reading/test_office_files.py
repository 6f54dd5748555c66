"""Tables laid out as offices lay them out."""

import pytest
import xlsxwriter

from sismaula.errors import InputError
from sismaula.reading.sources.detect import read_sheets
from sismaula.reading.survey import read_survey
from tests.unit.reading.support import column, messages, problems, workbook


@pytest.mark.parametrize(
    ("header", "cell", "field", "expected"),
    [
        ("Cant. pisos", "2", "storeys", 2),
        ("Año de construcción (aprox.)", "1985", "year_built", 1985),
        ("Área techada (m2)", "120", "total_floor_area_m2", 120),
        ("¿Tiene columnas cortas?", "No tiene", "short_columns", "no"),
        ("Daños en muros", "Graves", "wall_damage", "severe"),
        ("Sistema estructural predominante", "Mamp. confinada", "structural_system", "confined_masonry"),
        ("CODGEO", "60401", "admin_code", "060401"),
        ("Municipio", "Jericó (Boyacá)", "admin_code", "15368"),
        ("Provincia;Distrito", "Arequipa;Miraflores", "admin_code", "040110"),
        ("Provincia;Distrito", "Nazca;Nazca", "admin_code", "110301"),
        ("Código municipio;Depto;Mpio", "368;Antioquia;Jericó", "admin_code", "05368"),
        ("Latitud (WGS84);Longitud", "6°30' Sur;78°15' Oeste", "longitude", -78.25),
    ],
)
def test_everyday_wordings(read, header, cell, field, expected):
    survey = read(f"id;{header}\nA;{cell}\n")
    assert (column(survey, field), problems(survey)) == ([expected], [])


def test_a_count_of_levels_outranks_the_floors_finish(read):
    assert column(read("id;Pisos;Nº de niveles\nA;Cemento;2\n"), "storeys") == [2]


@pytest.mark.parametrize("parts", [["Grados", "Minutos", "Segundos"], ["°", "'", '"']])
def test_an_angle_in_three_columns(tmp_path, parts):
    rows = [["id", "Latitud", None, None, "Longitud"], [None, *parts, *parts]]
    rows += [["A", 5, 45, 36, -75, 30, 4.5], ["B", 5, None, 36, -75, 30, 0]]
    survey = read_survey(workbook(tmp_path / "a.xlsx", ["A1:A2", "B1:D1", "E1:G1"], Hoja=rows))
    assert survey.buildings.select("latitude", "longitude").rows() == [(5.76, -75.50125), (None, -75.5)]
    assert [found[:2] for found in problems(survey)] == [("error", 4)]


def test_boxes_to_tick(read):
    survey = read(
        "id;pisos;Columnas cortas;;Daño en muros;;;\n;;No;Sí;Ninguno;Leve;Moderado;Severo\n"
        "A;1;X;;;;;x\nB;1;;X;X;;;\nC;1;X;X;;X;;\nD;1;;;;;quizá;\n"
    )
    assert column(survey, "short_columns") == ["no", "yes", None, None]
    assert column(survey, "wall_damage") == ["severe", "none", None, None]
    assert [found[:2] for found in problems(survey)] == [("error", 5), ("error", 5), ("error", 6)]


def test_a_header_of_three_rows(tmp_path):
    rows = [["Código", "Datos"], [None, "Daño"], [None, "Muros", "Cubierta"], ["A", "Severo", "Moderado"]]
    survey = read_survey(workbook(tmp_path / "a.xlsx", ["A1:A3", "B1:C1", "B2:C2"], Hoja=rows))
    assert survey.buildings.select("id", "wall_damage", "roof_damage").rows() == [("A", "severe", "moderate")]


def test_a_percent_format_is_read_as_it_is_shown(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "a.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["id", "slope_percent"])
        for row, (value, style) in enumerate([(0.3, "0%"), (1.2, "0.0 %"), (30, '0"%"'), (30, "0")], start=1):
            sheet.write_row(row, 0, [f"B{row}", value], book.add_format({"num_format": style}))
    survey = read_survey(tmp_path / "a.xlsx")
    assert (column(survey, "slope_percent"), problems(survey)) == ([30, 120, 30, 30], [])
    assert read_sheets(tmp_path / "a.xlsx").sheets[0].rows()[1] == ["B1", "0.3"]


@pytest.mark.parametrize(
    "line",
    ["TOTAL;2 sedes;3", "Total I.E. 10384;;3", "Firma del rector;;", "________;;", "Elaboró:;Obras;Revisó:"],
)
def test_totals_and_signatures_are_no_buildings(read, line):
    survey = read(f"id;nombre;pisos\nA;Aulas;1\n{line}\n")
    assert (column(survey, "id"), problems(survey)) == (["A"], [("warning", 3, None)])


def test_a_row_that_numbers_the_columns(read):
    assert column(read("id;nombre;pisos\n(1);(2);(3)\nA;Aulas;1\n"), "id") == ["A"]
    assert column(read("id;nombre;pisos\n1;2;3\nA;Aulas;1\n"), "id") == ["1", "A"]


def test_a_title_of_labels_and_values_is_no_header(read):
    survey = read("Departamento;Antioquia;Municipio;Jericó;Sede;La Soledad\n\nBloque;Pisos\nA;2\n")
    assert survey.buildings.select("name", "storeys").rows() == [("A", 2)]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("id;pisos;ocupantes\nA;1;20\n\nid;ocupantes;pisos\nB;12;2\n", "second header in row 4"),
        ("Código;A\nNombre;Aulas\nPisos;2\nAño de construcción;1985\n", "down the side"),
    ],
)
def test_a_layout_that_would_be_misread_is_refused(read, content, cause):
    with pytest.raises(InputError, match=cause):
        read(content)


def test_a_first_building_taken_for_the_header_draws_a_warning(read):
    assert "'A1', '1', '1985'" in messages(read("A1;Escuela;1;1985\nA2;Aulas;2;1990\n"))


def test_rows_lost_between_two_quotes_are_an_error(read):
    assert problems(read('id;nombre;pisos\nA;"La Paz;1\nB;x;2\nC;Otra";3\n')) == [("error", None, None)]


def test_a_second_file_of_a_table_is_reported(read):
    survey = read("id;pisos\nA;1\n", edificios_norte="id;pisos\nB;1\n")
    assert problems(survey) == [("error", None, None)] and "edificios_norte" in messages(survey)


def test_a_hidden_sheet_of_buildings_is_reported(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "a.xlsx") as book:
        for name in ("Datos", "Copia"):
            sheet = book.add_worksheet(name)
            sheet.write_row(0, 0, ["id", "nombre", "pisos"])
            sheet.write_row(1, 0, [name, "Aulas", 1])
        sheet.hide()
    survey = read_survey(tmp_path / "a.xlsx")
    assert column(survey, "id") == ["Datos"] and '"Copia" is not read' in messages(survey)


def test_walls_find_an_id_that_lost_its_zeros_unless_two_fit(read):
    survey = read("id;pisos\n007;1\nB;1\n01;1\n001;1\n", walls="edificio;largo\n7;3\nb;3\n1;3\n")
    assert survey.walls.select("building_id", "_building").rows() == [("007", 0), ("B", 1), ("1", None)]
    assert [found[:2] for found in problems(survey)] == [("error", 4), ("warning", 2), ("warning", 3)]
