import pytest

from sismaula.pushover.quantities import unit_factor
from sismaula.survey.units import conversion


@pytest.mark.parametrize(
    ("spelling", "dimension", "stored", "size"),
    [
        ("”", "length", "m", 0.0254),
        ("pulgadas", "length", "m", 0.0254),
        ("tonnef", "force", "kN", 9.80665),
        ("MN", "force", "kN", 1000),
        ("kip/ft^2", "stress", "kPa", 47.880259),
        ("psf", "stress", "kPa", 0.047880259),
        ("kgf/cm²", "stress", "kPa", 98.0665),
        ("lb/in3", "unit_weight", "kN/m³", 271.44714),
        ("g/cm3", "unit_weight", "kN/m³", 9.80665),
    ],
)
def test_headers_and_models_take_the_same_spellings(spelling, dimension, stored, size):
    assert conversion(spelling, stored) == unit_factor(spelling, dimension) == pytest.approx(size)


def test_a_ratio_of_other_quantities_is_no_stress():
    assert [unit_factor(unit, "stress") for unit in ("m/s2", "kN/m", "kN/m3", "m/m2", "/", "kN/2")] == [
        None
    ] * 6
