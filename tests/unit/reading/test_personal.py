"""Personal columns, the account of every column, and mappings given as data."""

import tomllib

import polars as pl
import pytest

import sismaula
from sismaula.assessment.job import read_inputs
from sismaula.errors import InputError
from sismaula.reading.meaning.column_uses import UnknownHeaders
from sismaula.reading.meaning.mapping_file import mapping_toml
from sismaula.reading.meaning.personal import why_personal
from sismaula.reading.survey import survey_from_frames
from tests.unit.reading.support import FILES, column, messages


@pytest.mark.parametrize(
    ("header", "cell"),
    [("TEL_1", "4440000"), ("contact:phone", "123"), ("Correo institucional", "x"), ("NRO_DNI", "00000000"),
     ("Cédula", "123"), ("C.C.", "10000000"), ("Nombre del docente", "Uno Dos"), ("PROMOTOR", "Uno"),
     ("nombreRector", "Uno"), ("Apellidos", "Uno"), ("Diligenciado por", "Uno"), ("dato", "a@example.org"),
     ("dato", "300 000 0000"), ("dato", "+51 900000000"), ("dato", "María Uno Dos")],
)  # fmt: skip
def test_what_looks_personal(header, cell):
    assert why_personal(header, pl.Series([cell]))


@pytest.mark.parametrize(
    ("header", "cell"),
    [("principal", "S"), ("Docentes", "12"), ("¿Tiene teléfono?", "Sí"), ("Centro poblado", "José Olaya"),
     ("Costo", "3000000000"), ("pga", "0.912345678"), ("Dirección", "CL 50 41 55"), ("Sede principal", "Uno"),
     ("Tipo de propietario", "3"), ("Cédula catastral", "0536801")],
)  # fmt: skip
def test_what_does_not(header, cell):
    assert why_personal(header, pl.Series([cell])) is None


def test_the_run_says_what_it_left_out_unless_asked_to_keep_it(cli, tmp_path):
    command = ("assess", FILES / "registers" / "contacts.csv", "--out", tmp_path, "--formats", "csv")
    names = {"telefono_sede", "Contact", "rector"}
    said = " ".join(cli(*command, "--show-columns")[1].split())
    assert "telefono_sede, Contact, rector" in said and "nombre_sede school_name Uno" in said
    assert not names & set(pl.read_csv(tmp_path / "buildings.csv").columns)
    cli(*command, "--keep-personal")
    assert names <= set(pl.read_csv(tmp_path / "buildings.csv").columns)


def test_nothing_personal_is_left_in_notes_or_problems(read):
    survey = read("Informes: 3001234567\nid;pisos;teléfono;nota\nA;1;3.1E+09;Escribir a uno@example.org\n"
                  "B;1;;a\nC;1;;b\nD;1;;c\nE;1;;d\nF;1;;e\nG;1;;Llamar al 900000001\n")  # fmt: skip
    everything = str([survey.buildings.rows(), survey.problems.rows(), survey.columns])
    assert [secret for secret in ("3001234567", "E+09", "uno@", "900000001") if secret in everything] == []
    assert column(survey, "nota")[0] == "Escribir a …"


def test_a_column_that_is_asked_for_by_name_is_kept():
    rows = {"id": ["A"], "Inspector": ["Uno"], "DNI": ["00000000"]}
    for source in (rows, sismaula.assess(rows)):
        survey = read_inputs(source, "inspector").survey
        assert survey.given["buildings"] == ("id", "Inspector") and "DNI" not in survey.buildings.columns
        assert "Inspector" not in messages(survey) and "DNI" in messages(survey)


MAPPING = {
    "unknown": ["999"],
    "buildings": {
        "ignore": ["Longitud"],
        "total_floor_area_m2": {"column": 'SUP "a"\\', "unit": "ft²"},
        "structural_system": {"column": "TIPO", "codes": {"1": "rc_frame", "no sé.": ""}},
    },
}


def test_every_column_is_accounted_for():
    rows = {
        "id": ["A", "B"],
        'SUP "a"\\': [1000, 999],
        "TIPO": ["1", "7"],
        "Longitud": [9, 9],
        "DNI": ["1", "2"],
    }
    survey = survey_from_frames({"buildings": rows}, mapping=MAPPING)
    assert [(use.status, use.field, use.unit, use.samples, use.values) for use in survey.columns] == [
        ("read", "id", "", ("A", "B"), {}),
        ("read", "total_floor_area_m2", "ft²", ("1000", "999"), {}),
        ("read", "structural_system", "", ("1", "7"), {"1": "rc_frame", "7": None}),
        ("passed", None, "", ("9",), {"9": None}),
        ("personal", None, "", (), {}),
    ]
    assert column(survey, "total_floor_area_m2") == [pytest.approx(92.90304), None]


def test_a_mapping_is_written_as_it_was_given():
    assert tomllib.loads(mapping_toml(MAPPING)) == {"format_version": 1, **MAPPING}
    with pytest.raises(InputError, match="Did you mean storeys"):
        mapping_toml({"buildings": {"storys": "P"}})


def test_a_refusal_for_its_headers_lists_the_columns(read):
    with pytest.raises(UnknownHeaders) as refusal:
        read("alfa,beta\n1,2\n")
    assert [(use.header, use.samples) for use in refusal.value.columns] == [
        ("alfa", ("1",)),
        ("beta", ("2",)),
    ]
