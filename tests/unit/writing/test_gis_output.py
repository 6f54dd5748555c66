import json
import sqlite3
import struct
from contextlib import closing

import polars as pl
import pytest

from sismaula.writing import gis as gis_output

TABLE = {
    "id": ["01", 'a "b"\n', None],
    "latitude": [-6.5, None, 5.0],
    "longitude": [-78.6, -75.0, -74.0],
    "occupants": [None, 0, 12],
    "ok": [True, None, False],
}


@pytest.mark.parametrize("rows", [0, 2, 3])
def test_geojson_keeps_every_row_with_longitude_first(tmp_path, monkeypatch, rows):
    monkeypatch.setattr(gis_output, "_ROWS_AT_ONCE", 2)
    frame = pl.DataFrame(TABLE).head(rows)
    gis_output.write_geojson(tmp_path / "a.geojson", frame)
    features = json.loads((tmp_path / "a.geojson").read_bytes())["features"]
    points = [feature["geometry"] and feature["geometry"]["coordinates"] for feature in features]
    assert points == [[-78.6, -6.5], None, [-74.0, 5.0]][:rows]
    assert [feature["properties"] for feature in features] == frame.to_dicts()


def test_geopackage_keeps_nulls_and_columns_whose_names_clash(tmp_path):
    pytest.importorskip("pyogrio")
    frame = pl.DataFrame(TABLE).with_columns(fid=pl.lit("own"), ID=7)
    gis_output.write_geopackage(tmp_path / "a.gpkg", {"buildings": frame, "schools": frame.head(1)})
    with closing(sqlite3.connect(tmp_path / "a.gpkg")) as db:
        layers = db.execute("select table_name, srs_id from gpkg_contents order by 1").fetchall()
        rows = db.execute("select id, occupants, ok, fid, ID_ from buildings").fetchall()
        first, second, _ = (geometry for (geometry,) in db.execute("select geom from buildings"))
    assert layers == [("buildings", 4326), ("schools", 4326)]
    assert rows == [("01", None, 1, "own", 7), ('a "b"\n', 0, None, "own", 7), (None, 12, 0, "own", 7)]
    assert (struct.unpack("<dd", first[-16:]), second) == ((-78.6, -6.5), None)
