from io import BytesIO

import pytest
from pypdf import PdfReader

import sismaula
from benchmarks.inventory import make_inventory
from sismaula.assessment.report.calculation_sheet import calculation_sheet
from sismaula.assessment.result_columns import AS_PUBLISHED
from sismaula.methods.registry import METHODS
from sismaula.working import figure
from sismaula.writing.document import Callout, Figure, Heading, Steps
from sismaula.writing.html import to_html
from sismaula.writing.pdf import to_pdf
from tests.support import ANDES
from tests.unit.assessment.surveys import AWKWARD, FRAME, MASONRY, andes, assess, awkward


def squeezed(text):
    return "".join(text.split())


def pdf_text(content):
    return squeezed("".join(page.extract_text() for page in PdfReader(BytesIO(content)).pages))


def blocks(sheet, kind):
    return [block for block in sheet.blocks if isinstance(block, kind)]


def chapters(sheet):
    return [heading.text for heading in blocks(sheet, Heading) if heading.level == 1]


def test_terminal_and_pdf_show_the_working_behind_the_results(cli, tmp_path):
    status, out, _ = cli("explain", ANDES, "--id", "CHO-01", "--pdf", tmp_path / "hoja.pdf", "--lang", "es")
    result = andes().buildings.filter(id="CHO-01").row(0, named=True)
    text = pdf_text((tmp_path / "hoja.pdf").read_bytes())
    assert status == 0
    for expected in ("100 × (2.2 / 2) / 933.66", "Zora & Acevedo", figure(result["hirosawa_ratio"])):
        assert expected in out and squeezed(expected) in text
    for expected in ("Espectro del sitio", "Supuestos", "Iso =", "Matrícula profesional", "tamizaje"):
        assert squeezed(expected) in text


def test_a_schools_id_gives_all_its_blocks_with_their_wall_curves():
    sheet = calculation_sheet(andes(), " jer-02 ")
    assert [chapter.split()[0] for chapter in chapters(sheet)] == ["JER-02B", "JER-02A"]
    assert sum("Out-of-plane capacity" in f.caption for f in blocks(sheet, Figure)) == 2
    assert len(chapters(calculation_sheet(andes(), "JER-02A"))) == 1


def test_an_id_of_both_a_school_and_another_schools_building_shows_both_and_says_so():
    rows = (FRAME | {"id": id_, "school_id": school} for id_, school in ("12", "21", "33"))
    sheet = calculation_sheet(assess(*rows), "1")
    assert chapters(sheet) == ["1", "2"] and "Both are shown" in blocks(sheet, Callout)[0].text


def test_an_unknown_id_suggests_close_ones(cli, tmp_path):
    status, _, error = cli("explain", ANDES, "--id", "CHO-1", "--pdf", tmp_path / "a.pdf")
    assert status == 2 and '"CHO-1"' in error and "CHO-01" in error
    assert not (tmp_path / "a.pdf").exists()


def test_the_pdf_cannot_land_on_a_survey(cli, tmp_path):
    survey = tmp_path / "survey.csv"
    survey.write_text("id\nA\n")
    status, _, error = cli("explain", survey, "--id", "A", "--pdf", survey)
    assert status == 2 and ".pdf" in error and survey.read_text() == "id\nA\n"


def test_a_buildings_invalid_cells_are_shown_with_it(cli, tmp_path):
    (tmp_path / "survey.csv").write_text("id,storeys\nA,many\nB,lots\n")
    status, out, _ = cli("explain", tmp_path / "survey.csv", "--id", "A")
    assert status == 1 and "many" in out and "lots" not in out


def test_awkward_names_stay_text_and_private_data_stay_out():
    sheet = calculation_sheet(awkward(), "S")
    text, page = pdf_text(to_pdf(sheet)), to_html(sheet)
    assert all(squeezed(name) in text for name in AWKWARD)
    assert "<img" not in page and "555-0100" not in text + page


def test_a_wall_that_cannot_stand_gets_no_curve_and_as_published_is_announced():
    wall = {"building_id": "A", "wall_id": "1", "length_m": 1.0, "height_m": 3.0, "thickness_m": 0.1}
    walls = [wall | {"top_load_kn": 900.0}, wall | {"wall_id": "2", "height_m": None, "top_load_kn": 1.0}]
    sheet = calculation_sheet(assess(MASONRY | {"id": "A"}, walls=walls, as_published=True), "A")
    assert not blocks(sheet, Figure) and "Crushes" in to_html(sheet)
    assert blocks(sheet, Callout)[0].text == AS_PUBLISHED("en")


@pytest.fixture(scope="module")
def inventory():
    tables = make_inventory(300, seed=1)
    return sismaula.assess(tables["buildings"], walls=tables["walls"], storeys=tables["storeys"], lang="es")


@pytest.mark.parametrize("method", METHODS.values(), ids=METHODS)
def test_every_methods_working_reaches_the_sheet(inventory, method):
    row = inventory.tables.buildings.filter(method.status == "assessed").row(0, named=True)
    sheet = calculation_sheet(inventory, row["id"])
    assert Steps(method.working(inventory.case(row["rank"]), inventory.options.settings)) in sheet.blocks
    assert "None" not in to_html(sheet)
