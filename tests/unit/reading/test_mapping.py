import pytest

from sismaula.errors import InputError
from sismaula.reading.sources.text_files import load_toml
from sismaula.reading.survey import read_survey, survey_from_frames
from tests.support import ROOT
from tests.unit.reading.support import FILES, column, messages, problems, workbook


def test_a_mapping_of_version_1(read):
    survey = read(
        "Informe\nCOD;SUP;LAD;BLO;TIPO;Pisos;Longitud;Alumnos\nA;1.000;1,5;2;1;2;30;999\nB;500;1;;3;1;20;40\n",
        mapping=(FILES / "mapping_v1.toml").read_text(encoding="utf-8"),
    )
    names = (
        "id",
        "country",
        "total_floor_area_m2",
        "masonry_wall_x_m2",
        "structural_system",
        "storeys",
        "occupants",
    )
    assert survey.buildings.select(*names, "longitude").rows() == [
        ("A", "PE", 92.90304, 3.5, "rc_frame", 2, None, None),
        ("B", "PE", 46.45152, None, None, 1, 40, None),
    ]
    assert problems(survey) == [("error", 4, "TIPO"), ("warning", 1, None), ("warning", 4, "BLO")]
    assert {"LAD", "TIPO", "Longitud"} <= set(survey.given["buildings"])
    assert [file.name for file in survey.files] == ["buildings.csv", "map.toml"]


def test_a_bad_term_makes_the_sum_unknown(read):
    survey = read("a,b\n5,-1\n", mapping='[buildings]\noccupants = { sum = ["a", "b"] }')
    assert survey.buildings.select("occupants", "_invalid").row(0) == (None, True)
    assert problems(survey) == [("error", 2, "b")]


def test_a_mapped_column_replaces_the_one_of_our_name(read):
    survey = read("storeys,real\n9,2\n", mapping='[buildings]\nstoreys = "real"')
    assert survey.buildings.select("storeys", "storeys (2)").row(0) == (2, "9")


def test_sheets_walls_and_numeric_codes(tmp_path):
    path = workbook(
        tmp_path / "own.xlsx",
        Otra=[["id", "name"], ["Z", "z"]],
        Datos=[["c", "n"], ["A", 1], ["B", "tres"]],
        Detalle=[["c", "e"], ["A", 12]],
    )
    (tmp_path / "map.toml").write_text(
        '[buildings]\nsheet = "Datos"\nid = "c"\nstoreys = { column = "n", codes = { tres = 3 } }\n'
        '[walls]\nsheet = "Detalle"\nbuilding_id = "c"\nthickness_m = { column = "e", unit = "cm" }\n'
        "height_m = { value = 2.125 }\n"
    )
    survey = read_survey(path, mapping=tmp_path / "map.toml")
    assert column(survey, "storeys") == [1, 3]
    assert survey.walls.select("_building", "thickness_m", "height_m").rows() == [(0, 0.12, 2.125)]
    assert '"Otra" is not read' in messages(survey)


def test_frames_take_a_mapping(tmp_path):
    (tmp_path / "map.toml").write_text('[buildings]\nshort_columns = { column = "c", codes = { 2 = true } }')
    survey = survey_from_frames({"buildings": {"c": [2.0, None]}}, mapping=tmp_path / "map.toml")
    assert column(survey, "short_columns") == ["yes", None]


def test_projected_coordinates(read):
    """EPSG:9377 has its origin, 4° N 73° W, at 5,000,000 m east and 2,000,000 m north."""
    pytest.importorskip("pyproj")
    mapping = 'crs = 9377\n[buildings]\nlongitude = "Este"\nlatitude = "Norte"'
    survey = read("id;Este;Norte\nA;5.000.000,0;2000000\nB;;\n", mapping=mapping)
    assert survey.buildings.select("latitude", "longitude").rows() == [(4, -73), (None, None)]
    with pytest.raises(InputError, match="coordinate system"):
        read("Este;Norte\n1;2\n", mapping=mapping.replace("9377", '"Bogotá plano"'))


@pytest.mark.parametrize(
    ("mapping", "said"),
    [
        ("format_version = 2", "Update sismaula"),
        ('decimal = ";"', 'decimal = ","'),
        ('name = "a"', r"\[buildings\]"),
        ("buildings = 3", r"\[buildings\]"),
        ('[buildings]\nstorys = "a"', "Did you mean storeys"),
        ('[buildings]\nstoreys = "alfo"', "nearest are: alfa"),
        ("[buildings]\nstoreys = 2", "value ="),
        ('[buildings]\nstoreys = { column = "alfa", value = 1 }', "exactly one"),
        ('[buildings]\nname = { sum = ["alfa", "id"] }', "only numbers"),
        ('[buildings]\nplan_width_m = { column = "alfa", unit = "kg" }', "cannot be converted"),
        ('[buildings]\ncountry = { value = "Chile" }', "CO, PE"),
        ('[buildings]\nsheet = "Hoja9"', "Hoja9"),
        ("[buildings]\nheader_row = 0", "header_row = 3"),
        ("[buildings]\nstoreys = “alfa”", "line 2"),
    ],
)
def test_a_faulty_mapping_names_its_key(read, mapping, said):
    with pytest.raises(InputError, match=said) as raised:
        read("id,alfa\nA,1\n", mapping=mapping)
    assert "map.toml" in raised.value.message("es")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_toml_as_notepad_saves_it(tmp_path, encoding):
    (tmp_path / "a.toml").write_bytes('name = "Año de construcción"\r\n'.encode(encoding))
    assert load_toml(tmp_path / "a.toml")[0] == {"name": "Año de construcción"}


def test_the_mapping_in_the_manual_works(read):
    manual = (ROOT / "docs" / "official" / "mapping.md").read_text(encoding="utf-8")
    survey = read(
        "COD;SUP;LADRILLO;BLOQUE;TIPO\nA;1.000;1,5;2;2\n", mapping=manual.split("```toml")[1].split("```")[0]
    )
    assert survey.buildings.select("masonry_wall_x_m2", "structural_system").row(0) == (3.5, "earthen")


def test_a_mapped_column_keeps_the_unit_of_its_header(read):
    survey = read("id,Frente (cm)\nA,650\n", mapping='[buildings]\nplan_width_m = "Frente (cm)"')
    assert column(survey, "plan_width_m") == [6.5]
