import numpy as np
import pytest
from pytest import approx

import sismaula
from sismaula.hazard.spectrum import Spectra
from tests.buildings import assess, in_order, results

BRICK = {"structural_system": "unreinforced_masonry", "site_class": "B"}
OPENQUAKE = (
    "#,\"investigation_time=50.0, imt='{imt}'\"\nlon,lat,depth,poe-0.1,poe-0.4\n-75.78,5.79,0,{poes}\n"
)


@pytest.fixture
def with_hazard(tmp_path):
    def run(text, *rows, **options):
        (tmp_path / "hazard.csv").write_text(text, encoding="utf-8")
        return assess(BRICK, rows, hazard=tmp_path / "hazard.csv", **options)

    return run


def test_a_table_of_return_periods_replaces_the_codes_hazard(with_hazard):
    # Jericó's Aa is 0.25 and Medellín's 0.15, so this swaps them.
    towns = [{"admin_code": "05368"}, {"admin_code": "05001"}, {"admin_code": "63001"}]
    by_code = results(BRICK, towns, "annual_collapse")
    wide = with_hazard("Código DANE;PGA 475;PGA 2475\n5368;0,15;0,2697\n5001;0,25;\n", *towns)
    long = with_hazard("admin_code,return_period,pga_g\n05368,475,0.15\n05001,475,0.25\n", *towns)
    for assessment in (wide, long):
        found = [row["annual_collapse"] for row in in_order(assessment)]
        assert found == approx([by_code[1], by_code[0], by_code[2]], rel=0.02)
        assert assessment.problems.select("severity", "value").rows() == [("warning", "63001")]


def test_curves_are_for_rock_unless_the_policy_says_otherwise(with_hazard):
    text = OPENQUAKE.format(imt="PGA", poes="0.5,0.02")
    sites = [{"admin_code": "05368", "site_class": soil} for soil in "BE"]
    rock, soft = (row["risk_ratio"] for row in in_order(with_hazard(text, *sites)))
    both = with_hazard(text, *sites, policy={"hazard": {"includes_soil": True}}).buildings["risk_ratio"]
    assert soft > 1.5 * rock and both.to_list() == [rock, rock]


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("a,b\n1,2\n", "holds no hazard curve"),
        (OPENQUAKE.format(imt="SA(0.3)", poes="0.5,0.02"), "curves of SA(0.3)"),
        (OPENQUAKE.format(imt="PGA", poes="0.02,0.5"), "row 3: a stronger PGA must be rarer"),
        ("lon,lat,poe-0.1\n-75,5,0.2\n", "investigation_time"),
        ("admin_code,pga_475\n05368,245\n", 'row 2, column "pga_475": "245"'),
        ("admin_code,pga_475\n99999,0.2\n", "DANE code"),
        ("admin_code,pga_475\n05368,0.2\n05368,0.3\n", "row 3"),
        ("admin_code,pga_475\n05368,0.2\n,0.3\n", "row 3: say where"),
        ("admin_code,pga_475,pga_975\n05368,0.3,0.2\n", "row 2"),
    ],
)
def test_a_faulty_hazard_file_is_refused_with_its_row(with_hazard, text, said):
    with pytest.raises(sismaula.InputError) as raised:
        with_hazard(text, {})
    assert said in raised.value.message() and raised.value.message("es").startswith("hazard.csv")


def test_a_microzone_finds_its_decrees_spectrum():
    zones = [
        ("11001", "lacustre 200"),
        ("76001", "Zona 4-C"),
        ("66001", "Z1"),
        ("05001", "1"),
        ("11001", "Lacustre"),
    ]
    assessment = assess({}, [{"admin_code": code, "spectrum_zone": zone} for code, zone in zones])
    sites = assessment.inputs.buildings.head(3)
    assert sites["site_plateau_g"].to_list() == approx(
        1.25 * 2.5 * np.array([0.15 * 1.2, 0.25 * 1.6, 0.25 * 1.76])
    )
    # Bogotá is still on its plateau, Cali on its second branch's, and Pereira falls with 1.2 Av Fv / T.
    at_1_2_s = Spectra.of(sites).sa_g(1.2, importance=False)
    assert at_1_2_s == approx([0.45, 2.5 * 0.25 * 1.04, 1.2 * 0.25 * 1.47 / 1.2], rel=1e-3)
    assert assessment.problems.select("row", "column").rows() == [(5, "spectrum_zone"), (6, "spectrum_zone")]


def test_seats_stand_in_for_a_missing_point_or_place_and_say_so():
    rows = [
        {"admin_code": "05001"},
        {"latitude": -6.57, "longitude": -78.66},
        {"latitude": -0.2, "longitude": -78.5},  # Quito
        {"latitude": 0.81, "longitude": -77.72, "country": "EC"},  # Tulcán, beside Ipiales
        {"admin_code": "05001", "latitude": 6.2, "longitude": -75.6},
    ]
    columns = ("admin_code", "latitude", "approximate_location", "approximate_place")
    assert results({}, rows, *columns) == [
        ("05001", 6.247, True, False),
        ("060401", -6.57, False, True),
        (None, -0.2, False, False),
        (None, 0.81, False, False),
        ("05001", 6.2, False, False),
    ]
