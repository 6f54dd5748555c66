import json
import struct
import zipfile

import pytest

from sismaula.errors import InputError
from sismaula.reading.sources import limits
from sismaula.reading.sources.detect import read_sheets
from sismaula.reading.survey import read_survey
from tests.unit.reading.support import FILES, column, messages, problems

NAME = "Señor de Huamán, Jardín Perú"


def dbf(fields, rows, driver=0, deleted=()):
    """`fields` are name, type and width; cells are bytes."""
    described = b"".join(struct.pack("<11sc4xB15x", n.encode(), k.encode(), w) for n, k, w in fields)
    width = 1 + sum(w for *_, w in fields)
    head = struct.pack("<4BIHH17xB2x", 3, 126, 1, 1, len(rows), 33 + len(described), width, driver)
    records = (
        (b"*" if i in deleted else b" ") + b"".join(c.ljust(f[2]) for c, f in zip(row, fields, strict=True))
        for i, row in enumerate(rows)
    )
    return head + described + b"\r" + b"".join(records) + b"\x1a"


def saved(path, content):
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return path


def zipped(path, **members):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name.replace("_", "."), content)
    return path


def kml(body):
    return (
        f'<?xml version="1.0"?><kml xmlns="http://www.opengis.net/kml/2.2"><Document>{body}</Document></kml>'
    )


@pytest.mark.parametrize("driver", [0, 0x02, 0x03, 0x57])
@pytest.mark.parametrize("page", ["cp850", "cp1252", "utf-8"])
def test_the_code_page_is_found_whatever_the_header_says(tmp_path, page, driver):
    path = saved(tmp_path / "a.dbf", dbf([("CEN_EDU", "C", 60)], [[NAME.encode(page)]], driver))
    assert column(read_survey(path), "school_name") == [NAME]


def test_a_stated_page_of_another_alphabet_is_trusted(tmp_path):
    content = dbf([("NAME", "C", 20)], [["Школа".encode("cp1251")]])
    path = zipped(tmp_path / "a.zip", a_dbf=content, a_cpg="ANSI 1251")
    assert column(read_survey(path), "name") == ["Школа"]


def test_types_deleted_records_and_memos(tmp_path):
    fields = [("CODGEO", "N", 12), ("TALUMNO", "N", 8), ("PISOS", "I", 4), ("FECHA", "D", 8)]
    fields += [("GOLPETEO", "L", 1), ("NOTA", "M", 10)]
    rows = [[b"60401.00000", b"  35.000", struct.pack("<i", 2), b"20260131", b"T", b"1"]] * 2
    rows += [[b"", b"********", struct.pack("<i", 1), b"", b"?", b""]]
    survey = read_survey(saved(tmp_path / "a.dbf", dbf(fields, rows, deleted=[0])))
    assert survey.buildings.select(
        "_row", "admin_code", "occupants", "storeys", "FECHA", "pounding"
    ).rows() == [
        (2, "060401", 35, 2, "2026-01-31", "yes"),
        (3, None, None, 1, None, None),
    ]
    assert "deleted are left out: 1" in messages(survey) and "NOTA" in messages(survey)


def test_a_table_that_gdal_wrote(tmp_path):
    raw, np = pytest.importorskip("pyogrio.raw"), pytest.importorskip("numpy")
    data = [np.array([NAME], object), np.array([-6.561234]), np.array([-78.65]), np.array([2000])]
    fields = ["CEN_EDU", "NLAT_IE", "NLONG_IE", "TALUMNO"]
    raw.write(str(tmp_path / "a.dbf"), None, data, fields, driver="ESRI Shapefile", encoding="CP850")
    found = read_survey(tmp_path / "a.dbf").buildings.select("school_name", "latitude", "occupants")
    assert found.rows() == [(NAME, -6.561234, 2000)]


@pytest.mark.parametrize("cut", [45, 70, -10])
def test_a_cut_table_is_refused(tmp_path, cut):
    with pytest.raises(InputError, match="damaged"):
        read_survey(saved(tmp_path / "a.dbf", dbf([("CEN_EDU", "C", 60)], [[b"Uno"]])[:cut]))


def test_a_placemark(tmp_path):
    path = FILES / "registers" / "school.kml"
    for source in (path, zipped(tmp_path / "a.kmz", doc_kml=path.read_bytes(), icon_png=b"\x89PNG")):
        found = read_survey(source).buildings.select("name", "latitude", "longitude")
        assert found.rows() == [("Uno", 4.8, -75.7)]


def test_folders_polygons_and_each_way_to_hold_attributes(tmp_path):
    ring = (
        "<outerBoundaryIs><LinearRing><coordinates>-76,4,0 -75,4,0 -75,5,0 -76,5,0</coordinates></LinearRing>"
    )
    body = f"""<Folder><name>Rural</name><Placemark><name>Peña</name>
        <ExtendedData><Data name="Pisos"><value>1</value></Data></ExtendedData>
        <MultiGeometry><Polygon>{ring}</outerBoundaryIs></Polygon></MultiGeometry></Placemark></Folder>
      <Placemark><ExtendedData><SchemaData><SimpleData name="Pisos">2</SimpleData></SchemaData></ExtendedData>
        <Point><coordinates> -75.7, 4.8, 0 </coordinates></Point></Placemark>
      <Placemark><description><![CDATA[<table><tr><td>Pisos</td><td>3</td></tr></table>]]></description>
      </Placemark>"""
    survey = read_survey(saved(tmp_path / "a.kml", kml(body).encode("cp1252")))
    assert survey.buildings.select("name", "folder", "storeys", "latitude", "longitude").rows() == [
        ("Peña", "Rural", 1, 4.5, -75.5),
        (None, None, 2, 4.8, -75.7),
        (None, None, 3, None, None),
    ]


def test_openstreetmap_as_overpass_and_gdal_give_it(tmp_path):
    tags = {"name": "Uno", "building:levels": "2"}
    way = {"type": "way", "id": 7, "center": {"lat": 4.8, "lon": -75.7}, "tags": tags}
    packed = {"name": "Uno", "other_tags": '"building:levels"=>"2","phone"=>"+57 300 0000000"'}
    feature = {
        "type": "Feature",
        "properties": packed,
        "geometry": {"type": "Point", "coordinates": [-75.7, 4.8]},
    }
    for content in ({"elements": [way, {"type": "node", "id": 1, "lat": 0, "lon": 0}]}, feature):
        survey = read_survey(saved(tmp_path / "a.json", json.dumps(content)))
        assert survey.buildings.select("name", "storeys", "latitude").rows() == [("Uno", 2, 4.8)]
        assert "0000000" not in str(survey.buildings.to_dicts())


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (kml("<NetworkLink/>"), "no placemarks"),
        (kml("<Placemark><Point><coordinates>x</coordinates></Point></Placemark>"), "Feature 1"),
        (kml("<Folder>" * 200 + "</Folder>" * 200), "100 nested levels"),
        ('<!DOCTYPE kml [<!ENTITY a "b">]><kml>&a;</kml>', "entities"),
        (kml("<Placemark>"), "not well-formed"),
        (b"Rar!\x1a\x07\x00" + b"a,b\n" * 500, r"binary file \(RAR\)"),
        (b"<stata_dta><header>", r"binary file \(Stata\)"),
        (b"\x04\x7e\x00\x00\x00\x00ID" + b" " * 5000, "binary file and"),
        (struct.pack("<4BIHH20x11sc20x", 3, 1, 1, 1, 2**31, 65, 2, b"A", b"C"), "limit of 10 000 000 rows"),
    ],
    ids=range(9),
)
def test_refusals_name_their_cause(tmp_path, content, cause):
    with pytest.raises(InputError, match=cause) as refusal:
        read_sheets(saved(tmp_path / "a.dat", content))
    assert str(refusal.value).isprintable()


def test_the_limits_cover_a_kmz(tmp_path, monkeypatch):
    path = zipped(tmp_path / "a.kmz", doc_kml=kml("<Placemark><name>a</name></Placemark>" * 40_000))
    with pytest.raises(InputError, match="archive within an archive"):
        read_sheets(zipped(tmp_path / "b.zip", a_kmz=path.read_bytes()))
    for limit, cause in (("MAX_XML_TAGS", "XML tags"), ("MAX_UNPACKED_MB", "MB unpacked")):
        monkeypatch.setattr(limits, limit, 1)
        with pytest.raises(InputError, match=cause):
            read_sheets(path)


@pytest.mark.parametrize("second", ["\ufeffid,name", '\ufeff"id","name"', "ID,NAME"])
def test_files_that_were_joined(read, second):
    survey = read(f"\ufeffid,name\nA,Uno\n{second}\nB,Dos\n")
    assert (column(survey, "id"), problems(survey)) == (["A", "B"], [("warning", 3, None)])


def test_kml_is_in_the_encoding_that_it_declares(tmp_path):
    text = kml("<Placemark><name>Школа</name></Placemark>").replace("?>", ' encoding="windows-1251"?>')
    assert column(read_survey(saved(tmp_path / "a.kml", text.encode("cp1251"))), "name") == ["Школа"]
