"""Design spectra against printed tables and the codes' formulas worked out apart from the product."""

import pytest
from pytest import approx

from sismaula.hazard.places import places
from sismaula.hazard.site import SiteSettings, add_site
from sismaula.hazard.spectrum import Spectra
from sismaula.reading.survey import survey_from_frames


def site(**fields):
    return add_site(survey_from_frames({"buildings": [fields]}).buildings, SiteSettings()).row(0, named=True)


def test_e030_2018_gives_collantes_table_31():
    chota = Spectra.of_row(site(country="PE", admin_code="060401", soil_profile="S3", code_edition="2018"))
    assert chota.sa_g([0, 1.0, 1.2, 2.0]) / 8 == approx([0.164, 0.164, 0.137, 0.066], abs=0.0005)


def test_e030_2026_rises_to_its_plateau_and_interpolates_on_vs30():
    # Zone 4 at 450 m/s is halfway along S2: S 1.05, TP 0.5 s, TL 2.25 s.
    lima = Spectra.of_row(site(country="PE", admin_code="150101", vs30_m_s=450))
    factors = [1, 1 + 7.5 * 0.05 / 0.5, 2.5, 2.5 * 0.5 / 1, 2.5 * 0.5 * 2.25 / 9]
    assert lima.sa_g([0, 0.05, 0.3, 1, 3]) == approx([0.45 * 1.5 * 1.05 * c for c in factors])


def test_nec15_in_the_highlands_on_soil_d():
    quito = site(country="EC", site_z=0.40, site_class="D", nec_region="highlands", importance_factor=1)
    assert quito["site_plateau_g"] == approx(1.1904, abs=5e-5)
    assert quito["_site_tc_s"] == approx(0.698, abs=5e-4)
    assert Spectra.of_row(quito).sa_g(1.396) == approx(1.1904 / 2, abs=5e-4)


def test_nec15_falls_faster_on_soil_e():
    coast = Spectra.of_row(site(country="EC", site_z=0.5, site_class="E", nec_region="coast"))
    corner = 0.55 * 2.0 * 1.5 / 0.85
    assert coast.sa_g(4 * corner, importance=False) == approx(1.8 * 0.5 * 0.85 / 8)


def test_nsr10_in_medellin_on_soil_d():
    # Aa 0.15 and Av 0.20 give Fa 1.5 and Fv 2.0; TL is 4.8 s.
    medellin = Spectra.of_row(site(country="CO", admin_code="05001", site_class="D"))
    expected = [2.5 * 0.15 * 1.5, 2.5 * 0.15 * 1.5, 1.2 * 0.2 * 2 / 2, 1.2 * 0.2 * 2 * 4.8 / 36]
    assert medellin.sa_g([0, 0.8, 2, 6]) == approx([1.25 * sa for sa in expected])


@pytest.mark.parametrize(("country", "count"), [("CO", 1123), ("PE", 1891)])
def test_every_place_has_a_hazard(country, count):
    listed = places().filter(country=country).select("country", "admin_code")
    found = add_site(survey_from_frames({"buildings": listed}).buildings, SiteSettings())
    assert found["admin_code"].n_unique() == count
    assert found["site_pga_g"].is_between(0.1, 0.6).sum() == count
