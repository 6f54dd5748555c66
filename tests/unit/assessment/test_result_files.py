import csv
import json
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from openpyxl import load_workbook

import sismaula
from sismaula import write_results
from sismaula.errors import InputError
from sismaula.writing import gis as gis_output
from tests.support import ANDES
from tests.unit.assessment.surveys import AWKWARD, FRAME, andes, assess, awkward, unpacked


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def test_workbook_has_every_table_in_the_readers_language(tmp_path):
    write_results(andes("es"), tmp_path, formats=("xlsx",))
    book = load_workbook(tmp_path / "results.xlsx")
    assert book.sheetnames == ["Sedes", "Edificios", "Muros", "Pisos", "Problemas", "Acerca de"]
    assert [book[name].max_row - 1 for name in ("Sedes", "Edificios", "Muros")] == [11, 12, 136]
    assert [cell.value for cell in book["Edificios"][2][:3]] == [1, "JER-04", "Urgente"]
    assert "tamizaje" in book["Acerca de"]["A2"].value


def test_invalid_cells_are_on_the_problems_sheet_and_announced_on_the_page(tmp_path):
    write_results(assess(FRAME | {"occupants": -3}), tmp_path, formats=("xlsx", "html"))
    _, problem = load_workbook(tmp_path / "results.xlsx")["Problems"].values
    assert problem[:4] == ("Error", "Buildings", 2, "occupants")
    assert "Invalid cells in the survey: 1." in (tmp_path / "report.html").read_text(encoding="utf-8")


def test_awkward_names_stay_text_and_private_data_stay_out(tmp_path):
    write_results(awkward(), tmp_path, formats=("csv", "xlsx", "geojson", "html"))
    cells = [cell for row in load_workbook(tmp_path / "results.xlsx")["Buildings"] for cell in row]
    with (tmp_path / "buildings.csv").open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.DictReader(file))
    features = json.loads((tmp_path / "buildings.geojson").read_bytes())["features"]
    page = (tmp_path / "report.html").read_text(encoding="utf-8")
    assert {*AWKWARD, -6.5} <= {cell.value for cell in cells}
    assert "f" not in {cell.data_type for cell in cells}
    assert {row["name"] for row in rows} == {*AWKWARD} - {"=1+1"} | {"'=1+1"}
    assert {row["latitude"] for row in rows} == {"-6.5"}
    assert {feature["properties"]["=own"] for feature in features} == {*AWKWARD}
    assert "<img src=x" not in page
    assert [use.header for use in awkward().survey.columns if use.status == "personal"] == ["contact_phone"]
    assert "555-0100" not in str([[c.value for c in cells], rows, features, page, unpacked(page)])


def test_a_rerun_leaves_no_stale_results_and_keeps_other_files(tmp_path):
    write_results(andes(), tmp_path, formats=("csv", "geojson"))
    (tmp_path / "notes.txt").write_text("mine")
    written = write_results(andes(), tmp_path, formats=("xlsx",))
    assert [path.name for path in written] == ["results.xlsx", "problems.csv", "run.json"]
    assert set(contents(tmp_path)) == {"results.xlsx", "problems.csv", "run.json", "notes.txt"}


def test_a_file_with_a_results_name_is_kept_where_no_run_made_it(tmp_path):
    (tmp_path / "walls.csv").write_text("mine")
    write_results(andes(), tmp_path, formats=("geojson",))
    assert (tmp_path / "walls.csv").read_text() == "mine"


def test_the_survey_itself_is_never_replaced_or_removed(tmp_path):
    shutil.copytree(ANDES, tmp_path, dirs_exist_ok=True)
    survey = contents(tmp_path)
    with pytest.raises(InputError, match="overwrite your survey"):
        sismaula.write_results(andes(), tmp_path, formats=["csv"])
    for _ in range(2):
        sismaula.write_results(andes(), tmp_path, formats=["geojson"])
    assert survey.items() <= contents(tmp_path).items()


def test_a_file_open_in_excel_leaves_the_earlier_results_whole(tmp_path, monkeypatch):
    write_results(andes(), tmp_path, formats=("csv", "xlsx"))
    before, move = contents(tmp_path), Path.replace

    def locked(source, target):
        if tmp_path / "results.xlsx" in (source, target):
            raise PermissionError
        return move(source, target)

    monkeypatch.setattr(Path, "replace", locked)
    with pytest.raises(InputError, match=r"results\.xlsx.*close it"):
        write_results(awkward(), tmp_path, formats=("csv", "xlsx"))
    assert contents(tmp_path) == before


@pytest.mark.parametrize(("asked", "message"), [("gpkg", '"gis" extra'), ("pdf", 'no format "pdf"')])
def test_a_format_that_cannot_be_written_fails_before_any_file(tmp_path, monkeypatch, asked, message):
    monkeypatch.setattr(gis_output, "find_spec", lambda name: None)
    with pytest.raises(InputError, match=message):
        write_results(andes(), tmp_path / "out", formats=("csv", asked))
    assert not (tmp_path / "out").exists()


def test_a_folder_that_is_a_file_is_a_clear_error(tmp_path):
    (tmp_path / "out").write_text("mine")
    with pytest.raises(InputError, match="Cannot write"):
        write_results(andes(), tmp_path / "out", formats=("csv",))


def test_csv_alone_imports_no_report_library(tmp_path):
    script = (
        "import sys, sismaula;"
        "sismaula.write_results(sismaula.assess(sys.argv[1]), sys.argv[2], formats=['csv']);"
        "print(sorted({'jinja2', 'typst', 'xlsxwriter', 'pyogrio', 'PIL'} & set(sys.modules)))"
    )
    run = subprocess.run([sys.executable, "-c", script, ANDES, tmp_path], capture_output=True, check=True)
    assert run.stdout.strip() == b"[]"
