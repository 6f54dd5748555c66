import math
from zipfile import ZipFile

import numpy as np
import pytest

from sismaula import InputError
from sismaula.reading.shakemap import read_shakemap
from tests.support import real
from tests.unit.scenario.grids import coverage, grid_xml


@pytest.fixture
def read(tmp_path):
    def from_text(text, encoding="utf-8"):
        (tmp_path / "map").write_text(text, encoding=encoding)
        return read_shakemap(tmp_path / "map")[0]

    return from_text


def at(grid, *points):
    return grid.shaking_at(*np.array(points, dtype=float).T)


@pytest.mark.parametrize("units", ["%g", "pctg", ""])
def test_bilinear_inside_and_unknown_outside(read, units):
    pga = at(read(grid_xml(units)), (-76, 6), (-75, 5), (-75.75, 5.5), (-74.999, 5.5), (-75.5, 6.001)).pga_g
    assert pga == pytest.approx([0.1, 0.4, 0.225, math.nan, math.nan], nan_ok=True)


@pytest.mark.parametrize("east", [-179.5, 180.5])
def test_a_grid_across_the_antimeridian(read, east):
    pga = at(read(grid_xml(west=179.5, east=east)), (179.75, 6), (-179.75, 6), (0, 6)).pga_g
    assert pga == pytest.approx([0.125, 0.175, math.nan], nan_ok=True)


def test_zipped_beside_other_files(tmp_path):
    with ZipFile(tmp_path / "grid.xml.zip", "w") as archive:
        archive.writestr("download/rock_grid.xml", grid_xml(rows="none"))
        archive.writestr("download/grid.xml", grid_xml())
    assert at(read_shakemap(tmp_path / "grid.xml.zip")[0], (-76, 5)).pga_g == pytest.approx([0.3])


@pytest.mark.parametrize(
    "text",
    [
        coverage([4, 5, 6, 7]),
        coverage([6, 7, 4, 5], y={"values": [6, 5]}),
        coverage([4, 6, 5, 7], order="xy"),
    ],
)
def test_coverage_axes_in_any_order(read, text):
    assert at(read(text, "utf-8-sig"), (-75, 5), (-76, 6)).mmi == pytest.approx([5, 6])


def test_coverage_of_pga_is_logarithmic(read):
    assert at(read(coverage([math.log(0.2)] * 4, "PGA", "ln(g)")), (-75.5, 5.5)).pga_g == pytest.approx([0.2])


@pytest.mark.parametrize("gap", [None, 0])
def test_a_missing_value_is_unknown_only_where_it_counts(read, gap):
    assert at(read(coverage([4, 5, 6, gap])), (-75.5, 5), (-75.5, 5.5)).known.tolist() == [True, False]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("id,name\n", "not a ShakeMap"),
        ("<html/>", "not a ShakeMap"),
        ('{"type": "FeatureCollection"}', "not a ShakeMap"),
        (grid_xml()[:-40], "not well-formed"),
        (grid_xml(rows="-76 6 10\n-75 6 20"), "incomplete"),
        (grid_xml(rows="-76 6 1\n-76 6 1\n-76 5 1\n-75 5 1"), "incomplete"),
        (grid_xml(rows=" "), "incomplete"),
        (grid_xml(units="ft/s"), "not a known unit"),
        (grid_xml(units="g"), "impossible values"),
        (grid_xml().replace("PGA", "STDPGA"), "neither PGA nor intensity"),
        (coverage([4, 5, 6]), "incomplete"),
        (coverage([4, 5, 6, 7])[:-9], "incomplete"),
        (coverage([1] * 4, "PGA"), "not a known unit"),
        (coverage([4, 5, 6, -999]), "impossible values"),
    ],
    ids=lambda value: value[:25],
)
def test_a_wrong_file_is_explained(read, text, expected):
    with pytest.raises(InputError, match=expected):
        read(text)


@pytest.mark.parametrize(
    ("name", "point", "pga", "mmi", "sa_1s"),
    [
        ("loma_prieta_1989", (-122.475, 37.2), 0.1911, 6.174, 0.1709),
        ("hawaii_2018", (-154.5, 18.5), 0.02256, 3.5, 0.02103),
    ],
)
def test_real_grids_give_their_printed_rows(name, point, pga, mmi, sa_1s):
    shaking = at(read_shakemap(real(f"shakemaps/{name}_grid.xml"))[0], point)
    assert (shaking.pga_g[0], shaking.mmi[0], shaking.spectral_g[1.0][0]) == pytest.approx((pga, mmi, sa_1s))
