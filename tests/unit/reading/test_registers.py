"""Ministries' registers and other people's inventories, as they are published."""

import pytest

import sismaula
from sismaula.errors import InputError
from sismaula.reading.meaning.gem_taxonomy import read_taxonomy
from sismaula.reading.survey import read_survey
from tests.unit.reading.support import FILES, column, messages, problems, workbook

REGISTERS = FILES / "registers"


@pytest.mark.parametrize(
    ("name", "expected", "said"),
    [
        ("thousands.csv", {"occupants": [2000, 350]}, ""),
        ("placeholder_code.csv", {"school_id": [None, None], "occupants": [11, 12]}, "missing code"),
        ("far_apart.csv", {"school_name": ["Uno", "Dos"]}, "14 km"),
        (
            "dane_site_code.csv",
            {"admin_code": ["05368"], "inferred": ["admin_code"], "latitude": [5.79]},
            "Inferred",
        ),
        ("ecuador_district.csv", {"country": ["EC"], "admin_code": [None]}, "neither a DANE code"),
        ("openstreetmap.csv", {"storeys": [2], "structural_system": ["unreinforced_masonry"]}, "do not fit"),
        (
            "gem_taxonomy.csv",
            {"structural_system": ["unreinforced_masonry"], "taxonomy": ["MUR/LWAL/DNO"]},
            "Inferred",
        ),
        ("floor_num.csv", {"storeys": [2]}, ""),
        ("second_mark.csv", {"id": ["A", "B"]}, "repeats the header"),
        (
            "padron.dbf",
            {"occupants": [200], "admin_code": ["060401"], "school_codes": ["0999001 0999002"]},
            "one school",
        ),
    ],
)
def test_small_registers(name, expected, said):
    survey = read_survey(REGISTERS / name)
    assert {field: column(survey, field) for field in expected} == expected
    assert "error" not in column(survey, "severity", "problems")
    assert said in messages(survey) if said else not problems(survey)


def test_wall_areas_that_only_their_unit_names():
    """(2 / 2 + 4 / 10) / 400 is 0.35 %."""
    assert sismaula.assess(REGISTERS / "wall_headers.csv").buildings["pi_index"].to_list() == [0.35]


@pytest.mark.parametrize(
    ("header", "cell", "field", "expected"),
    [
        ("NumFloors", "3", "storeys", 3),
        ("Pisos del edificio (total)", "3", "storeys", 3),
        ("building:levels", "3", "storeys", 3),
        ("Pisos del vecino", "3", "storeys", None),
        ("Total planta", "30", "storeys", None),
        ("Longitud del edificio", "30", "longitude", None),
        ("Sección de columna (cm2)", "900", "column_area_m2", None),
        ("Área construida de la sede", "900", "total_floor_area_m2", None),
        ("Piso", "3", "storeys", None),
        ("Floor area", "300", "total_floor_area_m2", None),
        ("Superficie construida m2", "300", "total_floor_area_m2", 300),
        ("Muros de mampostería X (m2)", "4", "masonry_wall_x_m2", 4),
        ("Muros de albañilería, sentido E-O (cm²)", "40000", "masonry_wall_y_m2", 4),
        ("Muros de mampostería X (m)", "40", "masonry_wall_x_m2", None),
        ("Columnas (m2)", "2", "column_area_m2", 2),
        ("Estudiantes total", "20", "occupants", 20),
        ("total_matr_cula", "20", "occupants", 20),
        ("Matrícula 2023;Matrícula 2024", "20;30", "occupants", 30),
        ("Matrícula de la sede", "20", "occupants", 20),
        ("Estudiantes femenino", "20", "occupants", None),
        ("% estudiantes total", "20", "occupants", None),
        ("COORDENADA_X;COORDENADA_Y", "5,79;-75,78", "latitude", 5.79),
        ("X;Y", "-75.78;5.79", "latitude", 5.79),
        ("X;Y", "2;3", "latitude", None),
        ("the_geom", "POINT (-75.78 5.79)", "latitude", 5.79),
        ("Ubicación", "(5.79, -75.78)", "longitude", -75.78),
        ("COD_COL", "205368999992", "school_id", "205368999992"),
        ("CODIGO_DANE_SEDE", "205,368,999,992", "school_id", "205368999992"),
        ("Codigo_Institucion;Distrito", "07H99999;07D05", "country", "EC"),
        ("Departamento / Provincia / Distrito", "Amazonas / Bagua / Aramango", "admin_code", "010202"),
        ("Alumnos (Censo educativo 2023)", "20", "occupants", 20),
        ("codigoestablecimiento", "205368999992", "admin_code", "05368"),
        ("roof:material", "roof_tiles", "rural_roof_material", "clay_tile"),
        ("CODIGO_DANE_SEDE", "205 368 999 992", "school_id", "205368999992"),
        ("Tipología", "Adobe", "structural_system", "earthen"),
        ("typology", "CR/LFINF+DUL/H:3", "storeys", 3),
        ("Sistema estructural", "MCF/LWAL", "structural_system", "confined_masonry"),
    ],
)
def test_headers_by_their_meaning(read, header, cell, field, expected):
    assert column(read(f"Nombre sede;{header}\nUno;{cell}\n"), field) == [expected]


@pytest.mark.parametrize(
    ("header", "cell", "severity"),
    [("Niveles", "Primaria", "warning"), ("Pisos", "Cemento", "warning"), ("Latitud", "1100000", "error"),
     ("Estado de muros", "Malo", "error"), ("storeys", "dos", "error")],
)  # fmt: skip
def test_a_column_that_nearly_all_fails_has_one_message(read, header, cell, severity):
    survey = read(f"id;{header}\n" + "".join(f"B{n};{cell}\n" for n in range(30)))
    assert problems(survey) == [(severity, 1, header)]
    assert [use.status for use in survey.columns] == ["read", "dropped"]


def test_one_severe_answer_keeps_its_column(read):
    survey = read("id;Daño en muros\nA;Severo\n" + "".join(f"B{n};Leve\n" for n in range(30)))
    assert column(survey, "wall_damage")[0] == "severe"


@pytest.mark.parametrize(
    ("cells", "expected"),
    [("2,000|350", [2000, 350]), ("2.000", [2000]), ("1.234|2,000|35.0", [1234, 2000, 35]),
     ("2.000|12.5", [2000, None]), ("35.000|8.000", [35, 8]), ("2.000|0.000", [2, 0])],
)  # fmt: skip
def test_a_count_is_whole(read, cells, expected):
    rows = "".join(f"B{n};{cell};2.5\n" for n, cell in enumerate(cells.split("|")))
    assert column(read(f"id;Alumnos;Pisos\n{rows}"), "occupants") == expected


@pytest.mark.parametrize("code", ["0", "000000", "S/C", "sin código", "No tiene", "999999", "*"])
def test_a_placeholder_joins_no_schools(read, code):
    assert column(read(f"CODLOCAL;TALUMNO\n{code};1\n{code};2\n004574;3\n"), "occupants") == [1, 2, 3]


PADRON = """COD_MOD;CODLOCAL;CEN_EDU;D_NIV_MOD;CODGEO;NLAT_IE;NLONG_IE;D_ESTADO;TALUMNO;TDOCENTE
1;000001;Uno;Inicial;060401;0;0;Activo;20;3
2;000002;Dos;Primaria;060401;-6.5;-78.6;Inactivo;500;1
3;000001;Uno B;Primaria;060401;-6.56;-78.65;Activo;1.200;3
4;000001;Uno;Secundaria;060401;-6.56;-78.65;Inactivo;300;9
5;;Tres;Inicial;060401;-6.5;-78.6;Activo;7;1
6;;Cuatro;Inicial;060401;-6.5;-78.6;Activo;;1
"""


def test_services_are_one_school_and_closed_ones_are_counted(read):
    survey = read(PADRON)
    names = ("school_name", "school_codes", "occupants", "TDOCENTE", "latitude", "_row")
    assert survey.buildings.select(names).rows() == [
        ("Uno / Uno B", "0000001 0000003", 1220, "6", -6.56, 2),
        ("Tres", "0000005", 7, "1", -6.5, 6),
        ("Cuatro", "0000006", None, "1", -6.5, 7),
    ]
    assert "2 of 6 rows" in messages(survey)
    assert "may be short: 1" in messages(read(PADRON.replace("Activo;20", "Activo;")))
    with pytest.raises(InputError, match="is closed"):
        read(PADRON.replace(";Activo", ";Inactivo"))


def test_a_surveys_blocks_are_neither_joined_nor_closed(read):
    survey = read("CODLOCAL;Estado;Pisos\n000001;Cerrado;1\n000001;Activo;2\n")
    assert column(survey, "storeys") == [1, 2]


def test_only_a_schools_latest_year_is_read(read):
    survey = read("AÑO;Código sede;Matrícula\n2019;A1;10\n2,021;A1;12\n2019;B1;7\n")
    assert column(survey, "occupants") == [12, 7] and "Rows left out: 1" in messages(survey)


def test_one_code_in_two_districts(read):
    assert "another municipality" in messages(read("Código sede;Ubigeo\nA;150133\nA;120701\n"))


def test_a_site_code_yields_to_a_stated_place_and_settles_a_name(read):
    survey = read("Dane sede;Municipio;Departamento\n205368999992;Jericó;\n205368999993;Andes;Antioquia\n")
    assert (column(survey, "admin_code"), problems(survey)) == (["05368", "05034"], [])


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("MUR+ADO/LWAL+DNO/H:1/RES", ["earthen", "adobe", 1, "pre_code"]),
        ("MUR-STRUB_LWAL-DNO_H2", ["unreinforced_masonry", "stone_in_mud", 2, "pre_code"]),
        ("MUR+CLBRH+MOC/LWAL/HBET:3,1/YBET:1990,1970", ["unreinforced_masonry", "brick_or_block", 3, 1970]),
        ("CR-LFM-DNO-SOS-H1-3", ["rc_frame", 3, "pre_code", "severe"]),
        ("CR/LDUAL+CDH/HEX:8", ["rc_wall", 8, "post_benchmark"]),
        ("DX/CR/LFINF/DY/MUR/LWAL/IRIR+IRVP:SHC", ["unreinforced_masonry", "yes"]),
        ("W+WWD/LWAL", ["timber", "wattle_and_daub"]),
        ("MCF/LWAL+DUM/HHT:6", ["confined_masonry", "transitional"]),
        ("UNK/H:2", [2]),
        ("S", []), ("W1", []), ("RC1/MR/PD", []), ("Muros de adobe", []),
    ],
)  # fmt: skip
def test_taxonomy_strings(text, expected):
    assert set(read_taxonomy(text).values()) == set(expected)


def test_a_kind_of_wall_given_as_the_system_is_read_as_both(read):
    survey = read(
        "id;Sistema estructural;masonry_kind\nA;Bahareque;\nB;PIEDRA CON BARRO;\nC;Quincha;adobe\nD;Otro;\n"
    )
    assert survey.buildings.select("structural_system", "masonry_kind", "inferred").rows() == [
        ("other", "wattle_and_daub", "masonry_kind"),
        ("other", "stone_in_mud", "masonry_kind"),
        ("other", "adobe", None),
        ("other", None, None),
    ]


@pytest.mark.parametrize(
    "header",
    ["Material predominante en muros", "MATERIAL_PAREDES", "Materiales de los muros", "Wall material"],
)
def test_the_material_of_the_walls_gives_the_kind_of_masonry(read, header):
    kinds = {
        "Adobe o tapial": "adobe",
        "Ladrillo y adobe": "adobe",
        "Brick in mud": "adobe",
        "Quincha (caña con barro)": "wattle_and_daub",
        "Piedra con barro": "stone_in_mud",
        "Ladrillo o bloque de cemento": "brick_or_block",
        "Bloque de tierra comprimida": None,
        "Piedra o sillar con cal o cemento": None,
        "Madera": None,
    }
    survey = read(f"id;{header}\n" + "".join(f"{n};{cell}\n" for n, cell in enumerate(kinds)))
    assert survey.buildings["masonry_kind"].to_list() == list(kinds.values())
    assert "error" not in survey.problems["severity"]


def test_a_taxonomy_fills_only_blanks(read):
    survey = read(
        "id;taxonomy;structural_system;storeys;year_built;OCCUPANTS_PER_ASSET_DAY\n"
        "A;MUR+ADO/DNO/H:1;rc_frame;2;;\nB;CR/LFM+DUH/H:3;;;1970;20.6\n"
    )
    names = ("structural_system", "masonry_kind", "storeys", "fema_era", "occupants", "inferred")
    assert survey.buildings.select(names).rows() == [
        ("rc_frame", None, 2, None, None, None),
        ("rc_frame", None, 3, None, 21, "structural_system storeys occupants"),
    ]


def test_map_tags(read):
    survey = read(
        "name;building;building:structure;building:material;start_date\n"
        "A;school;confined_masonry;brick;1985-03-01\nB;school;;adobe;~1950\nC;yes;;concrete;2999\n"
    )
    assert survey.buildings.select("structural_system", "masonry_kind", "year_built").rows() == [
        ("confined_masonry", "brick_or_block", 1985),
        ("earthen", "adobe", 1950),
        (None, None, None),
    ]


HEADER = ["Código", "Sede", "Departamento", "Pisos"]


def test_a_sheet_for_each_town(tmp_path):
    sheets = {
        "Jericó": [["Inventario"], HEADER, [1, "Uno", "Antioquia", 1]],
        "Andes": [[*HEADER[::-1], "Celular"], ["dos", "Antioquia", "Dos", 1, "3000000000"]],
    }
    survey = read_survey(workbook(tmp_path / "a.xlsx", **sheets))
    assert survey.buildings.select("id", "admin_code", "storeys", "sheet", "contact_phone").rows() == [
        ("Jericó-1", "05368", 1, "Jericó", None),
        ("Andes-1", "05034", None, "Andes", None),
    ]
    assert survey.problems.filter(severity="error").select("file", "row").rows() == [("a.xlsx (Andes)", 2)]
    assert read_survey(tmp_path / "a.xlsx", mapping={"buildings": {"sheet": "Andes"}}).buildings.height == 1


def test_a_sheet_of_all_towns_counts_no_school_twice(tmp_path):
    head, one, two = ["Código sede", "Alumnos"], ["A", 10], ["B", 20]
    survey = read_survey(
        workbook(tmp_path / "a.xlsx", Norte=[head, one], Sur=[head, two], Todo=[head, one, two])
    )
    assert column(survey, "occupants") == [10, 20]


def test_a_sheet_in_other_units_is_not_mixed_in(tmp_path):
    sheets = {
        u: [["id", "nombre", "pisos", "uso", f"Área total ({u})"], [u, "a", 1, "b", 900]]
        for u in ("m2", "ft2")
    }
    survey = read_survey(workbook(tmp_path / "a.xlsx", **sheets))
    assert (column(survey, "id"), problems(survey)) == (["m2"], [("error", None, None)])


def test_a_missing_column_of_longitudes_is_said_once(read):
    assert problems(read("id;latitud\nA;5.1\nB;5.2\n")) == [("warning", 2, "longitude")]
