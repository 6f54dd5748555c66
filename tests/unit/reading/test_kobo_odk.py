"""The exports are laid out from the XLSForm itself, as Kobo's formpack and Central's exporter do."""

import csv
import io
import shutil
import zipfile
from collections import defaultdict

import openpyxl
import pytest

from sismaula.campaign.files.xlsform import write_xlsform
from sismaula.errors import InputError
from sismaula.reading.survey import read_survey
from sismaula.survey.catalog import FIELDS
from tests.support import unavailable
from tests.unit.reading.support import FILES, column, messages, problems, workbook

FRAME = {
    "name": "Pabellón", "structural_system": "rc_frame", "storeys": 2, "plan_length_m": 20,
    "plan_width_m": 8.125,
    "column_count": 12, "column_front_cm": 30, "column_side_cm": 40, "brick_walls_along_m": 0,
    "brick_walls_across_m": 24, "brick_walls_cm": 15, "has_concrete_walls": "no", "short_columns": "unknown",
    "photos_1": "1.jpg", "storey_rows": [{"storey": 1, "direction": "x", "storeys_height_m": 3}],
}  # fmt: skip
MASONRY = {
    "name": "Aulas", "structural_system": "unreinforced_masonry", "wall_damage": "severe", "storeys": 1,
    "plan_length_m": 9, "plan_width_m": 6, "total_floor_area_m2": 50, "masonry_unit_weight_kn_m3": 18,
    "walls": [{"length_m": 6, "height_m": 2.5, "wall_thickness_cm": 12, "support": "pinned"},
              {"length_m": 9}],
}  # fmt: skip
SCHOOLS = [
    {"school_name": "La Paz", "school_id": "004574", "country": "PE", "place_department": "PE06",
     "admin_code": "060401", "point": "-6.559 -78.646 2400 5", "blocks": [FRAME, MASONRY]},
    {"school_name": "El Alto", "country": "CO", "admin_code": "05368", "blocks": [MASONRY]},
]  # fmt: skip


@pytest.fixture(scope="module")
def form_file(tmp_path_factory):
    path = tmp_path_factory.mktemp("form") / "form.xlsx"
    write_xlsform(path, "es")
    return path


@pytest.fixture(scope="module")
def form(form_file):
    """Each section's questions with the groups around them, and the choices by list and name."""
    book = openpyxl.load_workbook(form_file, read_only=True)
    survey, choices = (
        [dict(zip(rows[0], row, strict=False)) for row in rows[1:]]
        for rows in (list(book[name].values) for name in ("survey", "choices"))
    )
    sections, around = defaultdict(list), []
    for row in survey:
        if row["type"].startswith("begin"):
            around.append(row)
        elif row["type"].startswith("end"):
            around.pop()
        else:
            repeats = [group["name"] for group in around if group["type"] == "begin_repeat"]
            sections[repeats[-1] if repeats else "root"].append((row, list(around)))
    return sections, {(choice["list_name"], choice["name"]): choice for choice in choices}


def entries(form, rows, section="root", parent=None):
    """Every submission and repetition: its section, its answers, its key and its parent's section and key."""
    for number, row in enumerate(rows, start=1):
        key = f"{parent[1]}/{section}[{number}]" if parent else f"uuid:{number}bcdef00-0000"
        yield section, {"sismaula_format": 1, **row}, key, parent
        for name in form[0]:
            yield from entries(form, row.get(name, []), name, (section, key))


def kobo(form, schools, language=None, groups=False):
    label = f"label::{language}" if language else "name"
    sheets, indexes = defaultdict(list), {}
    for section, answers, key, parent in entries(form, schools):
        row = {}
        for question, around in form[0][section]:
            own = question.get(label) or question["name"]
            prefix = "".join(f"{group[label]}/" for group in around if groups)
            value = answers.get(question["name"])
            if value and question["type"].startswith("select_one"):
                value = form[1][question["type"].split()[1], value][label]
            assert prefix + own not in row, "two questions of one sheet have the same label"
            row[prefix + own] = value
            if question["type"] == "geopoint":
                parts = value.split() if value else [None] * 4
                suffixes = ("latitude", "longitude", "altitude", "precision")
                row |= {f"{prefix}_{own}_{s}": part for s, part in zip(suffixes, parts, strict=True)}
            if question["type"] == "image":
                row[f"{prefix}{own}_URL"] = value
        row["_index"] = indexes[key] = len(sheets[section]) + 1
        if parent:
            row |= {"_parent_table_name": parent[0], "_parent_index": indexes[parent[1]]}
        else:
            status = answers.get("review") and "Not Approved"
            row |= {
                "_id": row["_index"],
                "_uuid": key[5:],
                "_validation_status": status,
                "_submitted_by": "u",
            }
        sheets[section].append(row)
    return {name: [list(rows[0]), *(list(row.values()) for row in rows)] for name, rows in sheets.items()}


def central(form, schools, path):
    files = defaultdict(list)
    for section, answers, key, parent in entries(form, schools):
        row = {} if parent else {"SubmissionDate": "2026-01-01T00:00:00.000Z"}
        for question, around in form[0][section]:
            names = [group["name"] for group in around]
            name = "-".join([*names[names.index(section) + 1 if parent else 0 :], question["name"]])
            value = answers.get(question["name"], "")
            if question["type"] == "geopoint":
                suffixes = ("Latitude", "Longitude", "Altitude", "Accuracy")
                row |= {
                    f"{name}-{s}": part for s, part in zip(suffixes, value.split() or [""] * 4, strict=True)
                }
            else:
                row[name] = value
        extra = {
            "meta-instanceID": key,
            "KEY": key,
            "SubmitterName": "u",
            "ReviewState": answers.get("review"),
        }
        files[section].append(row | ({"PARENT_KEY": parent[1], "KEY": key} if parent else extra))
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("media/1.jpg", b"\xff\xd8")
        for section, rows in files.items():
            name = "sismaula_survey.csv" if section == "root" else f"sismaula_survey-{section}.csv"
            archive.writestr(name, as_csv([list(rows[0]), *(row.values() for row in rows)], ","))
    return path


def as_csv(rows, separator):
    text = io.StringIO()
    csv.writer(text, delimiter=separator).writerows(rows)
    return text.getvalue()


def check(survey):
    assert problems(survey) == []
    names = (
        "id",
        "school_name",
        "admin_code",
        "latitude",
        "structural_system",
        "wall_damage",
        "total_floor_area_m2",
    )
    assert survey.buildings.select(names).rows() == [
        ("004574-1", "La Paz", "060401", -6.559, "rc_frame", None, 325),
        ("004574-2", "La Paz", "060401", -6.559, "unreinforced_masonry", "severe", 50),
        ("2bcdef00-1", "El Alto", "05368", None, "unreinforced_masonry", "severe", 50),
    ]
    names = (
        "column_area_m2",
        "masonry_wall_x_m2",
        "masonry_wall_y_m2",
        "concrete_wall_x_m2",
        "short_columns",
    )
    assert survey.buildings.select(names).row(0) == (1.44, 0, 3.6, 0, None)
    assert column(survey, "masonry_unit_weight_kn_m3") == [None, 18, 18]
    assert survey.walls.select("_building", "wall_id", "thickness_m", "support").rows() == [
        (1, "1", 0.12, "pinned"), (1, "2", None, None), (2, "1", 0.12, "pinned"), (2, "2", None, None),
    ]  # fmt: skip
    assert survey.storeys.select("_building", "height_m").rows() == [(0, 3)]
    for table, given in survey.given.items():
        assert set(given) <= set(FIELDS[table])


def test_the_form_passes_pyxform_and_odk_validate(form_file):
    from pyxform.xls2xform import convert

    if not shutil.which("java"):
        unavailable("ODK Validate needs Java")
    assert convert(form_file, validate=True).warnings == []


def test_the_command_writes_the_form(cli, tmp_path):
    assert cli("template", tmp_path / "form.xlsx", "--xlsform")[0] == 0
    settings = dict(
        zip(*openpyxl.load_workbook(tmp_path / "form.xlsx", read_only=True)["settings"].values, strict=True)
    )
    assert settings["default_language"] == "English (en)"


@pytest.mark.parametrize("groups", [False, True])
@pytest.mark.parametrize("language", [None, "Español (es)", "English (en)"])
def test_kobo_by_names_or_labels(form, tmp_path, language, groups):
    check(read_survey(workbook(tmp_path / "kobo.xlsx", **kobo(form, SCHOOLS, language, groups))))


def test_central_zipped_or_not(form, tmp_path):
    path = central(form, SCHOOLS, tmp_path / "central.zip")
    check(read_survey(path))
    shutil.unpack_archive(path, tmp_path / "out")
    check(read_survey(tmp_path / "out"))
    with pytest.raises(InputError, match="whole zip"):
        read_survey(tmp_path / "out" / "sismaula_survey-blocks.csv")


@pytest.mark.parametrize("name", ["kobo_v1.xlsx", "central_v1.zip"])
def test_exports_of_the_form_of_version_1(name):
    check(read_survey(FILES / name))


def test_kobos_csv_is_said_to_lack_the_repeats(form, read):
    survey = read(as_csv(kobo(form, SCHOOLS)["root"], ";"))
    assert column(survey, "school_name") == ["La Paz", "El Alto"]
    assert problems(survey) == [("error", None, None)]
    assert "leaves out the repeat groups" in messages(survey)


def test_rejected_repeated_and_empty_submissions(form, tmp_path):
    first = SCHOOLS[0]
    schools = [first | {"review": "rejected"}, first, first, {"school_name": "Sola", "school_id": "S"}]
    for path in (
        workbook(tmp_path / "a.xlsx", **kobo(form, schools)),
        central(form, schools, tmp_path / "a.zip"),
    ):
        survey = read_survey(path)
        assert column(survey, "id") == ["004574-1", "004574-2", "004574-3", "004574-4", "S-1"]
        assert column(survey, "_building", "walls") == [1, 1, 3, 3]
        assert problems(survey) == [("warning", row, "school_id") for row in (2, 4, 5)]


def test_a_bad_piece_leaves_its_column_unknown(form, tmp_path):
    schools = [SCHOOLS[0] | {"blocks": [FRAME | {"column_count": "doce", "storeys": "dos"}]}]
    survey = read_survey(central(form, schools, tmp_path / "a.zip"))
    assert survey.buildings.select("column_area_m2", "total_floor_area_m2", "_invalid").row(0) == (
        None,
        None,
        True,
    )
    assert problems(survey) == [("error", 2, "column_count"), ("error", 2, "storeys")]


@pytest.mark.parametrize("emptied", [["walls", "storey_rows"], ["blocks", "walls", "storey_rows"]])
def test_repeats_with_no_rows(form, tmp_path, emptied):
    sheets = {name: rows[:1] if name in emptied else rows for name, rows in kobo(form, SCHOOLS).items()}
    survey = read_survey(workbook(tmp_path / "a.xlsx", **sheets))
    assert (survey.buildings.height, survey.walls.height) == (2 if "blocks" in emptied else 3, 0)


def test_an_export_with_no_submissions_or_of_a_newer_form(form, tmp_path):
    with pytest.raises(InputError, match="has no buildings"):
        read_survey(workbook(tmp_path / "a.xlsx", **{n: rows[:1] for n, rows in kobo(form, SCHOOLS).items()}))
    with pytest.raises(InputError, match="Update sismaula"):
        read_survey(central(form, [SCHOOLS[1] | {"sismaula_format": 2}], tmp_path / "a.zip"))


def test_an_offices_own_form(tmp_path):
    sheets = {
        "Visita": [["datos/id", "datos/storeys", "color", "_index", "_uuid"], ["A", 1, "azul", 1, "u"]],
        "m": [["m/length_m", "m/height_m", "_parent_index"], [3, 2, 1]],
        "fotos": [["foto", "_parent_index"], ["1.jpg", 1]],
    }
    survey = read_survey(workbook(tmp_path / "a.xlsx", **sheets))
    assert survey.buildings.select("id", "storeys", "color").rows() == [("A", 1, "azul")]
    assert survey.walls.select("building_id", "length_m").rows() == [("A", 3)]
    assert '"fotos"' in messages(survey)
