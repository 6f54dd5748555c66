import pytest

from sismaula.errors import InputError
from sismaula.reading.layout.sheet_roles import vocabulary
from sismaula.reading.meaning.header_names import spellings
from sismaula.survey.catalog import FIELDS
from sismaula.survey.cells import choice_code
from tests.unit.reading.support import column, messages, problems


@pytest.mark.parametrize("table", FIELDS)
def test_every_name_label_and_alias_names_its_own_field_and_choice(table):
    for field in FIELDS[table].values():
        for name in (*(name for _, name in spellings(field)), field.heading("es"), field.heading("en")):
            match = vocabulary(table).match(name)
            assert match and (match.field.name, match.scale) == (field.name, 1), name
        for choice in field.choices:
            for name in (choice.code, choice.label.es.upper(), choice.label.en, *choice.aliases):
                assert choice_code(field, name) == choice.code, (field.name, name)


@pytest.mark.parametrize(
    "header",
    ["Nº de pisos", "N° PISOS", "No. de pisos", "Nro. Pisos", "# de pisos", "numero_de_pisos", "3. Pisos *"],
)
def test_ways_of_naming_a_column(read, header):
    assert column(read(f"id,{header}\nA,2\n"), "storeys") == [2]


@pytest.mark.parametrize(
    ("header", "cell", "field", "expected"),
    [
        ("Área de columnas (cm2)", 22000, "column_area_m2", 2.2),
        ("column_area_cm2", 22000, "column_area_m2", 2.2),
        ("Total floor area [ft²]", 1000, "total_floor_area_m2", 92.90304),
        ("Resistencia del concreto (kg/cm2)", 210, "concrete_strength_mpa", 20.593965),
        ("concrete_strength_kg_cm2", 210, "concrete_strength_mpa", 20.593965),
        ("concrete_strength_mpa (psi)", 3000, "concrete_strength_mpa", 20.684272),
        ("Peso del edificio en tonf", 100, "building_weight_kn", 980.665),
        ("Peso del entrepiso (kg/m2)", 500, "floor_weight_kpa", 4.903325),
        ("Largo de la planta (m)", "1250 cm", "plan_length_m", 12.5),
        ("Largo de la planta (cm)", "12.5 m", "plan_length_m", 12.5),
    ],
)
def test_units_are_converted(read, header, cell, field, expected):
    """Standard gravity is 9.80665 m/s², a foot 0.3048 m and a psi 6894.757 Pa (NIST SP 811)."""
    survey = read(f"id,{header}\nA,{cell}\n")
    assert column(survey, field) == [pytest.approx(expected, rel=1e-7)]
    assert problems(survey) == []


def test_a_converted_value_stays_on_its_threshold(read):
    assert column(read("id\nA\n", walls="Bloque,Altura (cm)\nA,280\n"), "height_m", "walls") == [2.8]


def test_a_unit_of_another_quantity_is_an_error(read):
    survey = read("id,Área total (kg)\nA,120\n")
    assert survey.buildings.select("total_floor_area_m2", "Área total (kg)", "_invalid").row(0) == (
        None,
        "120",
        True,
    )
    assert problems(survey) == [("error", 1, "Área total (kg)")]


@pytest.mark.parametrize("header", ["Area total contruida", "Área total (varas)", "Área total (%)"])
def test_a_near_miss_is_suggested_and_not_guessed(read, header):
    survey = read(f"id,{header}\nA,120\n")
    assert column(survey, "total_floor_area_m2") == [None]
    assert problems(survey) == [("warning", 1, header)]
    assert "total_floor_area_m2" in messages(survey)


def test_two_columns_for_one_answer(read):
    survey = read("id,storeys,storeys\nA,1,1\nB,2,3\n")
    assert column(survey, "storeys") == [1, None]
    assert ("error", 3, "storeys") in problems(survey)
    survey = read("id,Alumnos,Ocupantes\nA,20,22\n")
    assert (column(survey, "occupants"), problems(survey)) == ([22], [("warning", 1, "Alumnos")])


def test_other_columns_pass_through_as_text_under_harmless_names(read):
    survey = read("id,,nota,Nota,^a.*$,*,_row,_invalid,,Código postal\nA,1,2,3,4,5,6,7,,007\n")
    names = survey.given["buildings"]
    assert names == (
        "id",
        "column_2",
        "nota",
        "Nota (2)",
        "a.*$",
        "column_6",
        "row",
        "invalid",
        "Código postal",
    )
    assert survey.buildings.select(names).row(0) == ("A", *"1234567", "007")


def test_a_header_that_depends_on_its_content(read):
    survey = read("Código DANE,Zona\n105001000108,URBANA\n")
    assert survey.buildings.select("school_id", "admin_code", "area_type").row(0) == (
        "105001000108",
        "05001",
        "urban",
    )
    survey = read("Código DANE,Zona\n5001,4\n")
    assert survey.buildings.select("school_id", "admin_code", "Zona").row(0) == (None, "05001", "4")


def test_no_known_header_is_refused_with_the_remedy(read):
    with pytest.raises(InputError, match=r"'alfa', 'beta'.*--map"):
        read("alfa,beta\n1,2\n")
