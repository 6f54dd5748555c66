import openpyxl
import pytest

import sismaula
from sismaula.campaign.files.short_template import write_short_template
from sismaula.hazard.places import places
from sismaula.reading.survey import read_survey


def offered(book, column):
    """What the drop-down of a column of the first sheet holds. For one that depends on another, all of it."""
    sheet = book.worksheets[0]
    [letter] = (cell.column_letter for cell in sheet[2] if cell.value == column)
    [rule] = (rule for rule in sheet.data_validations.dataValidation if f"{letter}3" in rule.sqref)
    assert rule.prompt
    return cells(book, rule.formula1.removeprefix("OFFSET(").split(",")[0]), rule.formula1


def cells(book, reference):
    sheet, area = reference.split("!")
    return [cell.value for [cell] in book[sheet][area.replace("$", "")]]


def fill(book, rows, path):
    sheet = book.worksheets[0]
    names = [cell.value for cell in sheet[2]]
    for row in rows:
        sheet.append([row.get(name) for name in names])
    book.save(path)
    return path


@pytest.mark.parametrize("lang", ["es", "en"])
def test_filled_from_its_drop_downs_it_is_ranked_with_no_warning(cli, tmp_path, lang):
    assert cli("template", tmp_path / "a.xlsx", "--short", "--lang", lang)[0] == 0
    book = openpyxl.load_workbook(tmp_path / "a.xlsx")
    assert book.active.max_column == 16
    school = {
        "school_name": "La Loma",
        "school_id": "007",
        "department": "Cajamarca",
        "municipality": "Chota",
    }
    systems, walls, damage = (
        offered(book, n)[0] for n in ("structural_system", "masonry_kind", "wall_damage")
    )
    adobe = {"structural_system": systems[4], "masonry_kind": walls[2], "wall_damage": damage[2]}
    frame = {"structural_system": systems[5], "short_columns": offered(book, "short_columns")[0][1]}
    rows = [
        school | frame | {"name": "Aulas", "occupants": 120, "storeys": 2, "year_built": 1985},
        school | adobe | {"name": "Comedor", "occupants": 30, "storeys": 1},
    ]
    assessment = sismaula.assess(fill(book, rows, tmp_path / "a.xlsx"))
    assert assessment.problems["message"].to_list() == []
    assert assessment.buildings.select("name", "structural_system", "short_columns", "admin_code").rows() == [
        ("Comedor", "earthen", None, "060401"),
        ("Aulas", "rc_frame", "yes", "060401"),
    ]
    assert assessment.schools.select("school_id", "priority", "occupants").rows() == [("007", "urgent", 150)]


def test_every_place_on_offer_is_read_as_itself(tmp_path):
    write_short_template(tmp_path / "a.xlsx", "es")
    book = openpyxl.load_workbook(tmp_path / "a.xlsx")
    municipalities, formula = offered(book, "municipality")
    departments = cells(book, formula.split("MATCH($D3,")[1].split(",")[0])
    assert departments == sorted(departments, key=offered(book, "department")[0].index)
    rows = ({"department": d, "municipality": m} for d, m in zip(departments, municipalities, strict=True))
    survey = read_survey(fill(book, rows, tmp_path / "a.xlsx"))
    assert survey.problems["message"].to_list() == []
    assert sorted(survey.buildings["admin_code"]) == sorted(places()["admin_code"])
