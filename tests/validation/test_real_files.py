"""Other people's files, unedited."""

import polars as pl
import pytest

import sismaula
from sismaula.reading.survey import read_survey, survey_from_frames
from tests.support import real
from tests.unit.reading.support import FILES


@pytest.mark.parametrize(
    ("name", "rows", "country", "warnings"),
    # Of Peru's 383 services, 22 share ten premises, and one warning says so.
    [("peru_escale.xls", 371, "PE", 1), ("medellin_sedes.geojson", 744, "CO", 0)],
)
def test_a_school_registry_gives_named_and_placed_rows(name, rows, country, warnings):
    result = sismaula.assess(real(f"registries/{name}"))
    needed = result.buildings.select("name", "admin_code", "municipality", "latitude", "site_pga_g")
    assert needed.drop_nulls().height == result.buildings.height == rows
    assert result.buildings.select("country", "priority").unique().rows() == [(country, "unknown")]
    assert result.problems["severity"].to_list() == ["warning"] * warnings


def test_divipola_gives_every_municipality():
    buildings = sismaula.assess(real("registries/divipola.xlsx")).buildings
    located = buildings.select("admin_code", "municipality", "latitude", "longitude").drop_nulls()
    assert located["admin_code"].n_unique() == buildings.height == 1122
    assert located.filter(admin_code="05001").row(0) == ("05001", "MEDELLÍN", 6.246631, -75.581775)


def test_danes_names_alone_give_danes_codes():
    """All but Nuevo Belén de Bajirá, created in 2023, which the hazard table does not have."""
    listed = read_survey(real("registries/divipola.xlsx")).buildings
    found = survey_from_frames({"buildings": listed.select("department", "municipality")}).buildings
    assert found["admin_code"].to_list() == listed["admin_code"].replace("27493", None).to_list()


@pytest.mark.parametrize(("name", "rows"), [("ecuador_2016.csv", 171), ("nepal_2015.csv", 135)])
def test_a_reconnaissance_survey_has_an_index_in_every_row(name, rows):
    result = sismaula.assess(real(f"surveys/{name}"))
    assert result.buildings["pi_index"].count() == rows
    assert result.problems.is_empty()


def test_turkiye_matches_its_published_index():
    """Hariri-Ardebili 2024 gives the index as a fraction. The tolerance is that of rounding the results."""
    buildings = sismaula.assess(real("surveys/turkiye_2023.csv"), mapping=FILES / "turkiye.toml").buildings
    published = buildings["priority_index_percent"].cast(pl.Float64) * 100
    assert buildings.height == 242
    assert buildings["pi_index"].to_list() == pytest.approx(published.to_list(), abs=1e-6)
