import polars as pl
from hypothesis import given, settings
from hypothesis import strategies as st
from openpyxl import load_workbook
from python_calamine import CalamineWorkbook

from sismaula.assessment.result_columns import RESULT_FIELDS
from sismaula.writing import xlsx
from sismaula.writing.xlsx import Sheet, write_xlsx


def written(folder, frame, lang="en"):
    write_xlsx(folder / "book.xlsx", [Sheet("Data", pl.DataFrame(frame), RESULT_FIELDS)], lang)
    return load_workbook(folder / "book.xlsx")


def test_headings_and_choices_are_translated_under_a_filter_and_frozen_panes(tmp_path):
    frame = {"priority": ["high", None], "site_pga_g": [None, 0.25], "methods_disagree": [True, False]}
    sheet = written(tmp_path, frame, "es").active
    assert list(sheet.values) == [
        ("Prioridad", "PGA de diseño (g)", "Los métodos discrepan"),
        ("Alta", None, "Sí"),
        (None, 0.25, "No"),
    ]
    assert (sheet.auto_filter.ref, sheet.freeze_panes) == ("A1:C3", "B2")


def test_formulas_and_codes_stay_text_and_negative_numbers_stay_numbers(tmp_path):
    sheet = written(tmp_path, {"=A1": ["=1+1", "05368"], "^n.*$": [-6.5, float("inf")]}).active
    assert list(sheet.values) == [("=A1", "^n.*$"), ("=1+1", -6.5), ("05368", None)]
    assert [sheet[name].data_type for name in ("A1", "A2", "A3", "B2")] == ["s", "s", "s", "n"]


def test_rows_past_the_limit_continue_on_another_sheet(tmp_path, monkeypatch):
    monkeypatch.setattr(xlsx, "MAX_ROWS", 3)
    monkeypatch.setattr(xlsx, "_ROWS_AT_ONCE", 2)
    book = written(tmp_path, {"n": range(7)})
    assert book.sheetnames == ["Data", "Data (2)", "Data (3)"]
    assert [n for sheet in book for (n,) in sheet.values] == ["n", 0, 1, 2, "n", 3, 4, 5, "n", 6]


def test_text_too_long_for_a_cell_shows_that_it_was_cut(tmp_path):
    assert written(tmp_path, {"text": ["ñ" * 40_000]}).active["A2"].value == "ñ" * 32_766 + "…"


def test_an_empty_table_keeps_its_headings(tmp_path):
    assert list(written(tmp_path, pl.DataFrame(schema={"rank": pl.Int64})).active.values) == [("Rank",)]


@settings(max_examples=20)
@given(st.lists(st.text(" a<>&\"'=\n\t\r\x01ñ😀_", min_size=1) | st.just("_x0041_"), min_size=1, max_size=8))
def test_any_text_comes_back_unchanged(tmp_path_factory, texts):
    path = tmp_path_factory.mktemp("xlsx") / "book.xlsx"
    write_xlsx(path, [Sheet("Data", pl.DataFrame({"text": texts}))], "en")
    assert CalamineWorkbook.from_path(path).get_sheet_by_index(0).to_python()[1:] == [[t] for t in texts]
