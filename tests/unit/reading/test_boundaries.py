import json
import pickle
import shutil
from pathlib import Path

import numpy as np
import pytest

import sismaula
from sismaula.errors import InputError
from sismaula.reading.boundaries import read_boundaries
from sismaula.writing import boundaries as drawing
from tests.support import ANDES
from tests.unit.assessment.surveys import andes, unpacked

#: A U, whose centroid lies outside it.
U = (
    np.array([(0, 0), (5, 0), (5, 5), (3, 5), (3, 1), (1, 1), (1, 5), (0, 5), (0, 0)]) / 100 + (-75.8, 5.7)
).tolist()


def feature(geometry, **properties):
    return {"type": "Feature", "geometry": geometry, "properties": properties}


def polygon(ring=U):
    return {"type": "Polygon", "coordinates": [ring]}


def written(folder, *features, **more):
    path = folder / "limites.geojson"
    path.write_text(json.dumps({"type": "FeatureCollection", "features": features, **more}))
    return path


def test_a_name_is_written_inside_its_shape_and_points_are_left_out(tmp_path):
    point = feature({"type": "Point", "coordinates": U[0]}, nombre="Escuela")
    found = read_boundaries(
        written(tmp_path, feature(None), point, feature(polygon(), nombre="La Viña"), feature(None))
    )
    [label], [line] = pickle.loads(pickle.dumps(found)).labels, found.lines
    assert (label.text, label.longitude, label.latitude) == (
        "La Viña",
        pytest.approx(-75.76),
        pytest.approx(5.725),
    )
    assert line.tolist() == U


@pytest.mark.parametrize(
    "columns",
    [
        {
            "DPTO_CNMBR": "ANTIOQUIA",
            "MPIO_CDPMP": "0536{i}",
            "MPIO_CRSLC": "Ordenanza {i}",
            "MPIO_CNMBR": "{name}",
        },
        {"GID_2": "COL.2.{i}_1", "NAME_1": "Antioquia", "NAME_2": "{name}", "TYPE_2": "Municipio"},
        {"GlobalID": "ABCD-1234-{i}", "zona": "{name}"},
    ],
)
def test_names_come_from_the_finest_column_of_names(tmp_path, columns):
    features = (
        feature(polygon(), **{key: value.format(i=i, name=name) for key, value in columns.items()})
        for i, name in enumerate(["Jericó", "Tarso"])
    )
    assert [label.text for label in read_boundaries(written(tmp_path, *features)).labels] == [
        "Jericó",
        "Tarso",
    ]


def test_a_stated_system_is_converted_and_an_unstated_one_is_refused(tmp_path):
    # EPSG:9377 has its origin at 4° N, 73° W, which it calls 5,000,000 E and 2,000,000 N.
    metres = feature({"type": "LineString", "coordinates": [[5e6, 2e6], [5.01e6, 2e6]]})
    with pytest.raises(InputError, match=r"limites\.geojson are not longitude and latitude"):
        read_boundaries(written(tmp_path, metres))
    pytest.importorskip("pyproj")
    stated = written(tmp_path, metres, crs={"properties": {"name": "EPSG:9377"}})
    assert read_boundaries(stated).lines[0][0] == pytest.approx([-73, 4])


def test_a_zipped_shapefile(tmp_path):
    pyogrio = pytest.importorskip("pyogrio")
    meta, _, shapes, values = pyogrio.raw.read(written(tmp_path, feature(polygon(), NOMBRE_VER="La Viña")))
    (tmp_path / "layer").mkdir()
    layer = {"fields": meta["fields"], "geometry_type": "Polygon", "crs": "EPSG:4686"}
    pyogrio.raw.write(tmp_path / "layer" / "veredas.shp", shapes, values, **layer)
    found = read_boundaries(Path(shutil.make_archive(tmp_path / "veredas", "zip", tmp_path / "layer")))
    assert (found.labels[0].text, sorted(found.lines[0].tolist())) == ("La Viña", sorted(U))


def test_a_detailed_file_is_cut_down_and_says_by_how_much(tmp_path, monkeypatch):
    monkeypatch.setattr(drawing, "MOST_POINTS", 65)
    turn = np.linspace(0, 2 * np.pi, 4097)
    circle = np.column_stack([np.cos(turn), np.sin(turn)]).round(9)
    found = read_boundaries(written(tmp_path, feature(polygon(circle.tolist()))))
    assert len(found.lines[0]) == 65
    assert found.tolerance_m == pytest.approx(111_320 * (1 - np.cos(np.pi / 64)), abs=1)  # A chord's sagitta.


def test_a_file_without_shapes_is_refused_before_anything_is_written(tmp_path):
    with pytest.raises(InputError, match=r"buildings\.csv has no polygons or lines"):
        sismaula.write_results(andes(), tmp_path / "out", boundaries=ANDES / "buildings.csv")
    assert not (tmp_path / "out").exists()


@pytest.mark.parametrize(
    "command",
    [
        ("assess", "--formats", "html"),
        ("scenario", "--formats", "html", "--mmi", 7),
        ("plan", "--actions", ANDES.with_name("actions.en.csv"), "--budget", 300_000),
    ],
)
def test_every_map_takes_them(cli, tmp_path, command):
    path, out = written(tmp_path, feature(polygon(), name="La Viña")), tmp_path / "out"
    assert cli(command[0], ANDES, *command[1:], "--boundaries", path, "--out", out)[0] == 0
    drawn = unpacked((out / "report.html").read_text(encoding="utf-8"))["boundaries"]
    assert (drawn["labels"][0][0], drawn["lines"][0][:4]) == ("La Viña", [570_000, -7_580_000, 0, 5000])
