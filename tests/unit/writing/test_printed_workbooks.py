import shutil
import subprocess

import polars as pl
from openpyxl import load_workbook
from pypdf import PdfReader

import sismaula
from sismaula.writing.xlsx import Sheet, write_xlsx
from tests.support import ANDES, unavailable


def printed(page):
    sizes = []
    text = page.extract_text(visitor_text=lambda words, *rest: words.strip() and sizes.append(rest[-1]))
    return " ".join(text.split()), min(sizes)


def test_three_buildings_print_on_two_legible_pages_with_their_warnings(tmp_path):
    office = shutil.which("soffice") or unavailable("LibreOffice is not installed")
    three = pl.read_csv(ANDES / "buildings.csv", infer_schema=False).head(3)
    assessment = sismaula.assess(three, lang="es", as_published=True)
    results = {"assessment": assessment, "scenario": sismaula.run_scenario(assessment, mmi=8)}
    books = [
        sismaula.write_results(result, tmp_path / name, formats=["xlsx"])[0].rename(tmp_path / f"{name}.xlsx")
        for name, result in results.items()
    ]
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    command = [office, profile, "--headless", "--convert-to", "pdf", "--outdir", tmp_path, *books]
    subprocess.run(command, check=True, capture_output=True)
    for book in books:
        pages = [printed(page) for page in PdfReader(book.with_suffix(".pdf")).pages]
        assert len(pages) == 2
        for text, smallest_points in pages:
            assert smallest_points >= 7
            for words in ("Naranjo", "Trujillo", "no significa", "No lo use para decidir"):
                assert words in text


def test_the_readers_columns_go_first_and_are_those_that_print(tmp_path):
    frame = pl.DataFrame({"index": [0.123456], "chance": [0.25], "name": ["A & B"], "ratio": [12.345]})
    sheet = Sheet("Data", frame, first=("name", "absent", "chance", "ratio"), shares=("chance",))
    write_xlsx(tmp_path / "book.xlsx", [sheet], "en", header="R&D")
    page = load_workbook(tmp_path / "book.xlsx").active
    assert list(page.values) == [("name", "chance", "ratio", "index"), ("A & B", 0.25, 12.345, 0.123456)]
    assert page.print_area == "'Data'!$A$1:$C$2"
    assert ("%" in page["B2"].number_format, page["D2"].number_format) == (True, "General")
    assert "3 of the file's 4 columns" in page.oddHeader.left.text and "&D" not in page.oddHeader.left.text


def test_a_larger_inventory_also_has_its_totals_by_place(tmp_path):
    rows = {"admin_code": ["060401"] * 15 + ["060101"] * 5, "country": ["PE"] * 20, "occupants": [10] * 20}
    [path, *_] = sismaula.write_results(sismaula.assess(rows), tmp_path, formats=["xlsx"])
    book = load_workbook(path)
    assert (book.active.title, book.sheetnames[-1]) == ("Schools", "Municipalities")
    assert [row[2:5] for row in book["Municipalities"].values][1:] == [
        ("Chota", 15, 150),
        ("Cajamarca", 5, 50),
    ]
