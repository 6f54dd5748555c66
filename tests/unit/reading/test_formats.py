"""Workbooks, web pages, GIS layers, archives and folders."""

import json
import struct
import sys
import zipfile
from datetime import date

import numpy as np
import polars as pl
import pytest
import xlsxwriter

from sismaula.errors import InputError
from sismaula.i18n import Text
from sismaula.reading.meaning.declared_columns import read_table
from sismaula.reading.sources.detect import read_sheets
from sismaula.reading.survey import read_survey
from sismaula.survey.field import Field
from tests.support import ANDES
from tests.unit.reading.support import FILES, column, declared, messages, problems, workbook


@pytest.mark.parametrize("name", ["sedes.xls", "sedes.ods"])
def test_workbooks_saved_by_libreoffice_are_recognised_by_content(tmp_path, name):
    (tmp_path / "data.csv").write_bytes((FILES / name).read_bytes())
    survey = read_survey(tmp_path / "data.csv")
    assert survey.buildings.select("id", "school_id", "admin_code", "column_area_m2", "_row").rows() == [
        ("A", "105001000108", "05368", 1.234, 3),
        ("B", "105001000108", "05368", None, 4),
    ]
    assert survey.walls.select("_building", "thickness_m").rows() == [(1, 0.12)]
    assert ("error", 4, "Área de columnas") in problems(survey)


def test_stored_numbers_are_exact_and_say_nothing_about_typed_ones(tmp_path):
    rows = [["Área total"], [12.345], [80.5], ["1.200"], [date(2025, 5, 1)]]
    survey = read_survey(workbook(tmp_path / "a.xlsx", Hoja1=rows))
    assert column(survey, "total_floor_area_m2") == [12.345, 80.5, None, None]
    assert [row for _, row, _ in problems(survey)] == [4, 5]


def test_text_and_errors_late_in_a_sheet_are_reported(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "a.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write_column(0, 0, ["Pisos", *[1] * 3000, "dos"])
        sheet.write_formula(3002, 0, "=1/0", None, "#DIV/0!")
        sheet.write_formula(3003, 0, "=1+1", None, "")
        sheet.write_formula(3004, 0, "=1+1", None, 2)
    survey = read_survey(tmp_path / "a.xlsx")
    assert survey.problems.select("row", "value").rows() == [
        (3002, "dos"),
        (3003, "#DIV/0!"),
        (3004, "#FORMULA"),
    ]
    assert column(survey, "storeys")[-1] == 2


def test_merged_headers_and_cells(tmp_path):
    rows = [
        ["Sede", "Bloque", "Docentes", None, "Pisos"],
        [None, None, "Planta", "Contrato"],
        ["Vereda El Alto"],
        ["La Paz", "Aulas", 1, 2, 1],
        [None, "Comedor", 0, 0, 2],
    ]
    merges = ["A1:A2", "B1:B2", "C1:D1", "E1:E2", "A3:E3", "A4:A5"]
    survey = read_survey(workbook(tmp_path / "a.xlsx", merges, Hoja1=rows))
    assert survey.buildings.select("school_name", "name", "storeys", "Planta").rows() == [
        ("La Paz", "Aulas", 1, "1"),
        ("La Paz", "Comedor", 2, "0"),
    ]
    assert problems(survey) == [("warning", 3, None), ("warning", 4, "Sede")]


def test_sheets_are_told_apart_by_their_headers(tmp_path):
    sheets = {
        "Portada": [["Inventario"]],
        "Hoja2": [["Bloque", "Longitud", "Altura", "Espesor"], ["A", 3, 2.5, 0.12]],
        "Norte": [["Código", "Pisos"], ["A", 1]],
        "Sur": [["Código", "Pisos", "Color", "Uso"], ["B", 1]],
    }
    survey = read_survey(workbook(tmp_path / "a.xlsx", **sheets))
    assert (column(survey, "id"), column(survey, "_building", "walls")) == (["A"], [0])
    assert problems(survey) == [("error", None, None)]
    assert '"Sur" is not read' in messages(survey)


def test_a_web_page_under_an_xls_name(tmp_path):
    (tmp_path / "a.xls").write_bytes(
        "<style>td {}</style><table><tr><td>Padrón<table><tr><th rowspan=2>Ubigeo<th colspan=2>Ubicación"
        "<tr><th>Latitud<th>Longitud<tr><td>060401<td>-6.5<td>-78.6<tr><td>&#48;10202</td><td>&nbsp;</td>"
        "</table></table>".encode("cp1252")
    )
    survey = read_survey(tmp_path / "a.xls")
    assert survey.buildings.select("admin_code", "latitude").rows() == [("060401", -6.5), ("010202", None)]


def test_parquet(tmp_path):
    frame = pl.read_csv(ANDES / "buildings.csv").with_columns(tags=pl.lit([1, 2]))
    frame.write_parquet(tmp_path / "a.bin")
    assert declared(read_survey(tmp_path / "a.bin"))["buildings"] == declared(read_survey(ANDES))["buildings"]


def test_geojson_polygons_give_their_centroid(tmp_path):
    """A square of side 4 less the unit square at its corner has its centroid at (16·2 − 0.5) / 15 = 2.1."""

    def square(side):
        return [
            [-75 + x * side / 1e4, 6 + y * side / 1e4] for x, y in ((0, 0), (1, 0), (1, 1), (0, 1), (0, 0))
        ]

    shapes = [
        {"type": "Polygon", "coordinates": [square(4), square(1)]},
        {"type": "MultiPolygon", "coordinates": [[square(2)[::-1]]]},
        {"type": "Point", "coordinates": [-75.5, 6.5, 1500]},
        None,
    ]
    features = [
        {"type": "Feature", "geometry": s, "properties": {"Latitud": 5, "Longitud": -74}} for s in shapes
    ]
    (tmp_path / "a.txt").write_text(json.dumps({"type": "FeatureCollection", "features": features}))
    survey = read_survey(tmp_path / "a.txt")
    assert column(survey, "latitude") == pytest.approx([6.00021, 6.0001, 6.5, 5], abs=1e-9)
    assert column(survey, "longitude") == pytest.approx([-74.99979, -74.9999, -75.5, -74], abs=1e-9)


def layer(path):
    """A square around the origin of EPSG:9377, which is at 4° N, 73° W."""
    raw = pytest.importorskip("pyogrio.raw")
    corners = [(5e6 + x, 2e6 + y) for x, y in ((-9, -9), (9, -9), (9, 9), (-9, 9), (-9, -9))]
    shape = struct.pack("<BIII10d", 1, 3, 1, 5, *np.ravel(corners))
    fields = [np.array(["Peñón"], object), np.array([105001000108])]
    raw.write(
        path,
        np.array([shape], object),
        fields,
        ["nombre", "school_id"],
        geometry_type="Polygon",
        crs="EPSG:9377",
    )
    return path


@pytest.mark.parametrize("zipped", [False, True])
@pytest.mark.parametrize("name", ["sedes.gpkg", "sedes.shp"])
def test_projected_gis_layers(tmp_path, name, zipped):
    path = layer(tmp_path / name)
    if zipped:
        parts, path = list(tmp_path.iterdir()), tmp_path / "all.zip"
        with zipfile.ZipFile(path, "w") as archive:
            for part in parts:
                archive.write(part, f"capa/{part.name}")
    row = read_survey(path).buildings.select("name", "school_id", "latitude", "longitude").row(0)
    assert row == ("Peñón", "105001000108", pytest.approx(4), pytest.approx(-73))


def test_a_shapefile_needs_its_parts_and_the_extra(tmp_path, monkeypatch):
    path = layer(tmp_path / "sedes.shp")
    assert "sedes.dbf" in [file.name for file in read_survey(path).files]
    path.with_suffix(".dbf").unlink()
    with pytest.raises(InputError, match=r"\.dbf"):
        read_survey(path)
    monkeypatch.setitem(sys.modules, "pyogrio", None)
    with pytest.raises(InputError, match=r"\[gis\]"):
        read_survey(path)


def test_a_zipped_folder(tmp_path):
    with zipfile.ZipFile(tmp_path / "a.zip", "w") as archive:
        for path in ANDES.glob("*.csv"):
            archive.write(path, f"andes/{path.name}")
    assert declared(read_survey(tmp_path / "a.zip")) == declared(read_survey(ANDES))


def test_which_files_of_a_folder_are_read(tmp_path):
    for name in ("sedes.csv", "~$sedes.xlsx", "notes.txt"):
        (tmp_path / name).write_text("id\nA\n")
    assert [file.name for file in read_survey(tmp_path).files] == ["sedes.csv"]
    (tmp_path / "otras.csv").write_text("id\nB\n")
    with pytest.raises(InputError, match="no table named buildings"):
        read_survey(tmp_path)
    (tmp_path / "Edificios.CSV").write_text("id\nC\n")
    assert column(read_survey(tmp_path), "id") == ["C"]
    (tmp_path / "buildings.tsv").write_text("id\nD\n")
    with pytest.raises(InputError, match="Keep one"):
        read_survey(tmp_path)


def test_walls_under_a_longer_file_name(read):
    survey = read("id\nA\n", muros_norte="Bloque,Longitud,Altura\nA,3,2\n")
    assert column(survey, "_building", "walls") == [0]


def test_raw_rows_keep_stored_numbers_unambiguous(tmp_path):
    path = workbook(tmp_path / "a.xlsx", M=[[None, " a "], [], [1.234, 3]])
    assert read_sheets(path).sheets[0].rows() == [["", "a"], ["", ""], ["1.2340", "3"]]


def test_a_table_of_other_fields(tmp_path):
    fields = [
        Field("sa_g", "number", Text("Sa", "Sa"), unit="g", limits=(0, 5)),
        Field("zone", "code", Text.same("Z")),
    ]
    (tmp_path / "a.csv").write_text("Espectro\nT;Sa (m/s2)\n0,1;9,80665\n0,2;x\n")
    table = read_table(tmp_path / "a.csv", fields, name="spectrum")
    assert table.frame.select("sa_g", "zone", "_row").rows() == [(1, None, 3), (None, None, 4)]
    assert table.problems.select("table", "row", "column").row(0) == ("spectrum", 4, "Sa (m/s2)")
