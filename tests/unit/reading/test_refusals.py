"""Files from which nothing can be read get one clear message."""

import io
import zipfile

import pytest
import xlsxwriter

from sismaula.errors import InputError
from sismaula.reading.sources import limits
from sismaula.reading.survey import read_survey
from tests.unit.reading.support import FILES, workbook

ENTITY = b'<?xml version="1.0"?><!DOCTYPE a [<!ENTITY b "text">]><a>&b;</a>'


@pytest.mark.parametrize(
    ("content", "said"),
    [
        (None, "does not exist"),
        (b"", "is empty"),
        (b"\xef\xbb\xbf \r\n", "is empty"),
        (b",,,\n,,,\n", "No column"),
        (b"id,storeys\n", "has no buildings"),
        (b"%PDF-1.7\n", "no table"),
        (bytes(range(256)), "no table"),
        (b"<html><p>Error</p></html>", "no table"),
        (ENTITY, "no table"),
        (b"PK\x03\x04 cut short", "damaged"),
        (b"\xd0\xcf\x11\xe0 cut short", "damaged"),
        (b"PAR1 cut short", "damaged"),
        (b'{"features": [\n{', "line 2"),
        (b'{"a": 1}', "neither GeoJSON"),
        (b'{"features": []}', "no table"),
        (b'{"features": [{"geometry": {"type": "Point"}}]}', "Feature 1"),
    ],
)
def test_one_sentence_and_status_2(cli, tmp_path, content, said):
    if content is not None:
        (tmp_path / "in.xlsx").write_bytes(content)
    status, _, error = cli("assess", tmp_path / "in.xlsx", "--out", tmp_path / "out")
    assert (status, error.count("\n")) == (2, 1)
    assert said in error and "in.xlsx" in error
    assert not (tmp_path / "out").exists()


@pytest.mark.parametrize(
    ("limit", "value", "said"),
    [
        ("MAX_FILE_MB", 0, "0 MB"),
        ("MAX_ROWS", 2, "2 rows"),
        ("MAX_COLUMNS", 1, "1 columns"),
        ("MAX_CELLS", 5, "5 cells"),
    ],
)
def test_limits_of_a_table(read, monkeypatch, limit, value, said):
    monkeypatch.setattr(limits, limit, value)
    with pytest.raises(InputError, match=said):
        read("id,storeys\nA,1\nB,2\n")


def test_the_unpacked_size_is_checked_before_unpacking(tmp_path, monkeypatch):
    with zipfile.ZipFile(tmp_path / "a.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("buildings.csv", "id\n" * 400_000)
    monkeypatch.setattr(limits, "MAX_UNPACKED_MB", 1)
    with pytest.raises(InputError, match="1 MB unpacked"):
        read_survey(tmp_path / "a.zip")


@pytest.mark.parametrize("cell", ["XFD1", "ZZ1048576"])
def test_a_stray_cell_far_from_the_table(tmp_path, cell):
    with xlsxwriter.Workbook(tmp_path / "a.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write_column("A1", ["id", "A"])
        sheet.write(cell, "x")
    with pytest.raises(InputError, match="stray cells"):
        read_survey(tmp_path / "a.xlsx")


def rewritten(source, member, change):
    copy = io.BytesIO()
    with zipfile.ZipFile(source) as old, zipfile.ZipFile(copy, "w") as new:
        for name in old.namelist():
            new.writestr(name, change(old.read(name)) if name == member else old.read(name))
    return copy.getvalue()


def test_an_ods_row_repeated_beyond_the_limit(read):
    row = (
        b'<table:table-row table:number-rows-repeated="1000000"><table:table-cell office:value-type="float" '
    )
    row += b'office:value="1" table:number-columns-repeated="900"/></table:table-row></table:table>'
    with pytest.raises(InputError, match="over the limit"):
        read(
            rewritten(FILES / "sedes.ods", "content.xml", lambda xml: xml.replace(b"</table:table>", row, 1))
        )


def test_entities_are_never_expanded(read, tmp_path):
    with pytest.raises(InputError, match="entities"):
        limits.parse_xml(ENTITY, "a.xml")
    path = workbook(tmp_path / "a.xlsx", Hoja1=[["id"], ["A"]])
    with pytest.raises(InputError, match="entities"):
        read(rewritten(path, "xl/sharedStrings.xml", lambda _: ENTITY))
