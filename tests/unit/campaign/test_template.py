import shutil
import subprocess

import openpyxl
import polars as pl
import pytest

import sismaula
from sismaula.campaign.files.template import write_workbook
from sismaula.errors import InputError
from sismaula.reading.survey import read_survey, survey_from_frames
from sismaula.survey.catalog import FIELDS
from tests.support import ANDES, unavailable
from tests.unit.reading.support import FILES, declared, problems


def test_the_empty_template_has_labels_lists_and_help(cli, tmp_path):
    path = tmp_path / "encuesta.xlsx"
    status, said, _ = cli("template", path, "--lang", "es")
    assert status == 0 and "sismaula assess" in said
    book = openpyxl.load_workbook(path)
    sheet = book["Edificios"]
    heads = {name.value: label for label, name in zip(sheet[1], sheet[2], strict=True)}
    assert set(heads) == set(FIELDS["buildings"])
    assert heads["total_floor_area_m2"].value == "Área total construida (m²)"
    cell = f"{heads['short_columns'].column_letter}500"
    rule = next(rule for rule in sheet.data_validations.dataValidation if cell in rule.sqref)
    lists, cells = rule.formula1.split("!")
    assert [row[0].value for row in book[lists][cells.replace("$", "")]] == ["No", "Sí"]
    assert "ventana alta" in rule.prompt
    with pytest.raises(InputError, match="has no buildings"):
        read_survey(path)


def test_the_list_of_works_once_priced_gives_a_plan(cli, tmp_path):
    status, said, _ = cli("template", tmp_path / "a.xlsx", "--actions")
    assert status == 0 and "sismaula plan" in said
    book = openpyxl.load_workbook(tmp_path / "a.xlsx")
    book.active["B6"] = 100
    book.save(tmp_path / "a.xlsx")
    adobe = [
        {"admin_code": "060401", "structural_system": "earthen", "occupants": 40, "total_floor_area_m2": 80}
    ]
    assert sismaula.make_plan(adobe, actions=tmp_path / "a.xlsx", budget=10_000).spent == 8000


def test_the_template_overwrites_nothing(cli, tmp_path):
    (tmp_path / "a.xlsx").write_text("answers")
    assert cli("template", tmp_path / "a.xlsx")[0] == 2
    assert (tmp_path / "a.xlsx").read_text() == "answers"
    assert cli("template", tmp_path / "a.csv")[0] == 2


@pytest.mark.parametrize("lang", ["es", "en"])
def test_every_choice_and_own_text_round_trips(tmp_path, lang):
    choices = {name: field.codes for name, field in FIELDS["buildings"].items() if field.choices}
    rows = [{name: codes[i % len(codes)] for name, codes in choices.items()} for i in range(20)]
    frame = pl.DataFrame(rows).with_columns(name=pl.lit("=1+1"), school_id=pl.lit("007"), propia=pl.lit("x"))
    write_workbook(tmp_path / "a.xlsx", lang, {"buildings": frame})
    survey = read_survey(tmp_path / "a.xlsx")
    assert declared(survey) == declared(survey_from_frames({"buildings": frame}))
    assert (survey.buildings["propia"][0], problems(survey)) == ("x", [])


def test_a_filled_template_saved_again_by_libreoffice(tmp_path):
    office = shutil.which("soffice") or unavailable("LibreOffice is not installed")
    andes = read_survey(ANDES)
    write_workbook(
        tmp_path / "a.xlsx",
        "es",
        {"buildings": andes.buildings, "walls": andes.walls, "storeys": andes.storeys},
    )
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    command = [office, profile, "--headless", "--convert-to", "xlsx", "--outdir", tmp_path / "again"]
    subprocess.run([*command, tmp_path / "a.xlsx"], check=True, capture_output=True)
    survey = read_survey(tmp_path / "again" / "a.xlsx")
    assert (declared(survey), problems(survey)) == (declared(andes), [])


def test_a_workbook_of_format_1():
    survey = read_survey(FILES / "template_v1.xlsx")
    assert survey.buildings.select("id", "admin_code", "structural_system", "column_area_m2").rows() == [
        ("A", "05368", "unreinforced_masonry", None),
        ("B", "060401", "rc_frame", 2.2),
    ]
    assert (survey.walls["thickness_m"][0], survey.storeys["weight_kn"][0]) == (0.12, 900)
    assert (problems(survey), set(survey.given["buildings"]) - set(FIELDS["buildings"])) == ([], set())


def edited(tmp_path, sheet, cell, value):
    book = openpyxl.load_workbook(FILES / "template_v1.xlsx")
    book[sheet][cell] = value
    book.save(tmp_path / "a.xlsx")
    return tmp_path / "a.xlsx"


def test_a_building_typed_over_the_row_of_names_is_read(tmp_path):
    survey = read_survey(edited(tmp_path, "Edificios", "A2", "Z"))
    assert survey.buildings.select("id", "name", "storeys", "_row").row(0) == ("Z", None, None, 2)
    assert (survey.buildings.height, problems(survey)) == (3, [])


def test_a_newer_format_is_refused(tmp_path):
    with pytest.raises(InputError, match="Update sismaula"):
        read_survey(edited(tmp_path, "Guía", "B2", 2))


@pytest.mark.parametrize(("label", "expected"), [("Reworded", 0.12), ("Espesor (ft)", 0.036576)])
def test_a_changed_label(tmp_path, label, expected):
    assert read_survey(edited(tmp_path, "Muros", "F1", label)).walls["thickness_m"][0] == expected


def test_optional_columns_are_folded_unless_they_hold_answers(tmp_path):
    write_workbook(tmp_path / "a.xlsx", "es", {"buildings": pl.DataFrame({"id": ["A"], "site_aa": [0.2]})})
    sheet = openpyxl.load_workbook(tmp_path / "a.xlsx")["Edificios"]
    hidden = {i for d in sheet.column_dimensions.values() if d.hidden for i in range(d.min, d.max + 1)}
    shown = {cell.value for cell in sheet[2] if cell.column not in hidden}
    assert {"id", "wall_damage", "site_aa"} <= shown and "site_av" not in shown
    assert len(shown) < 45
