import numpy as np
import pytest
from pytest import approx

from sismaula.hazard.grid import Grid
from sismaula.reading.shakemap import read_shakemap
from tests.support import ROOT, real

FILES = ROOT / "tests/unit/scenario/files"
PGA_OF_VIII = 10 ** ((8 + 1.6) / 3.7) / 980.665  # Worden 2012
MIDDLE = np.array([0.5]), np.array([0.5])


def grid(pga=None, mmi=None, **spectral):
    def layer(value):
        return None if value is None else np.broadcast_to(np.array(value, dtype=float), (2, 2))

    periods = {{"short": 0.3, "long": 1.0}[name]: layer(value) for name, value in spectral.items()}
    return Grid(np.arange(2.0), np.arange(2.0), layer(pga), layer(mmi), periods)


@pytest.mark.parametrize(
    ("layers", "pga", "mmi", "spectral"),
    [
        ({"pga": 0, "mmi": 8}, PGA_OF_VIII, 8, []),
        ({"pga": PGA_OF_VIII / 100, "mmi": 8}, PGA_OF_VIII, 8, []),  # In g, labelled as percent.
        ({"pga": [[0, PGA_OF_VIII], [PGA_OF_VIII] * 2], "mmi": 8}, PGA_OF_VIII, 8, []),
        ({"pga": PGA_OF_VIII, "mmi": 1}, PGA_OF_VIII, 8, []),
        ({"pga": 0.4, "mmi": 8, "short": 0, "long": 0.004}, 0.4, 8, [1.0, 0.6]),
        ({"pga": 0, "mmi": 8, "short": 0}, PGA_OF_VIII, 8, [2.5 * PGA_OF_VIII]),
        ({"pga": 0, "short": 2.5 * PGA_OF_VIII}, PGA_OF_VIII, 8, [2.5 * PGA_OF_VIII]),
        ({"mmi": 1, "short": 2.5 * PGA_OF_VIII}, PGA_OF_VIII, 8, [2.5 * PGA_OF_VIII]),
    ],
)
def test_of_layers_that_contradict_each_other_the_worse_counts(layers, pga, mmi, spectral):
    shaking = grid(**layers).shaking_at(*MIDDLE)
    found = [shaking.pga_g[0], shaking.mmi[0], *(values[0] for values in shaking.spectral_g.values())]
    assert found == approx([pga, mmi, *spectral])
    assert grid(**layers).contradicted_at(*MIDDLE).all()


@pytest.mark.parametrize(("pga", "mmi"), [(0.2, 8), (0.4, 6.5), (0, 4)])
def test_ordinary_scatter_and_harmless_shaking_are_left_as_given(pga, mmi):
    shaking = grid(pga, mmi).shaking_at(*MIDDLE)
    assert (shaking.pga_g[0], shaking.mmi[0]) == approx((pga, mmi))
    assert not grid(pga, mmi).contradicted_at(*MIDDLE).any()


def test_a_contradiction_counts_only_for_points_that_rest_on_it():
    points = np.array([0.5, 1, 5, np.nan]), np.full(4, 0.5)
    assert grid([[0, 0.4], [0.4, 0.4]], 8).contradicted_at(*points).tolist() == [True, False, False, False]


def test_a_school_at_intensity_viii_is_not_shown_undamaged(scenario, tmp_path):
    _, said, rows = scenario(FILES / "school.csv", "--shakemap", FILES / "zero_pga.xml", formats="csv,html")
    page = (tmp_path / "out" / "report.html").read_text(encoding="utf-8")
    assert "contradict each other" in said and "contradict each other" in page
    assert rows["A"]["pga_g"] == approx(PGA_OF_VIII, abs=1e-6)
    assert rows["A"]["p_none"] < 0.5


@pytest.mark.parametrize("name", ["loma_prieta_1989", "hawaii_2018"])
def test_real_shakemaps_hardly_contradict_themselves(name):
    real_grid, _ = read_shakemap(real(f"shakemaps/{name}_grid.xml"))
    nodes = (axis.ravel() for axis in np.meshgrid(real_grid.longitudes, real_grid.latitudes))
    assert real_grid.contradicted_at(*nodes).mean() < 0.001
