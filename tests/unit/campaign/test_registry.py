"""Finding the school that a surveyor meant."""

import polars as pl
import pytest

from sismaula.campaign.files.uploaded import read_upload, uploaded_frames
from sismaula.campaign.registry import Registry
from tests.support import real

REGISTRY = Registry(
    pl.DataFrame(
        [
            ("0101", "INST EDUC CEFA", "05368", 5.7, "0312345 1307537"),
            ("pradera", "C.E.R. La Pradera", "05368", 5.8, "77"),
            ("castillo", "C.E.R. El Castillo", "05368", 5.9, "77"),
            ("numbered", "I.E. N° 10384 San Juan", "05368", 6.0, None),
            ("far", "I.E. La Pradera", "05001", 6.2, None),
        ],
        ["id", "school_name", "admin_code", "latitude", "school_codes"],
        orient="row",
    ).with_columns(school_id="id", name=pl.lit(None, pl.String), longitude=-75.8)
)
HERE = {"school_id": "typed", "admin_code": "05368"}


@pytest.mark.parametrize(
    ("code", "place", "school"),
    [
        ("1307537", "05368", "0101"),
        ("312 345", None, "0101"),
        ("101", "05368", "0101"),
        ("101", "05001", "101"),
        ("77", "05368", "77"),
        ("0", "05368", "0"),
    ],
)
def test_any_of_a_schools_codes_finds_it_unless_there_is_doubt(code, place, school):
    assert REGISTRY.resolve(code, place) == school


@pytest.mark.parametrize(
    ("typed", "offered"),
    [
        (HERE | {"school_name": "Escuela la pradera"}, ["pradera"]),
        (HERE | {"school_name": "El Castilo"}, ["castillo"]),
        (HERE | {"school_name": "c.e.f.a."}, ["0101"]),
        (HERE | {"school_name": "I.E. C.E.F.A."}, ["0101"]),
        (HERE | {"school_name": "10384"}, ["numbered"]),
        (HERE | {"school_name": "10385 San Juan"}, []),
        (HERE | {"school_name": "Institución Educativa"}, []),
        (HERE | {"school_name": "La de arriba", "latitude": 5.9005, "longitude": -75.8}, ["castillo"]),
        (HERE | {"school_name": "Castillo", "school_id": "77"}, ["castillo", "pradera"]),
        ({"school_id": "typed", "school_name": "La Pradera"}, ["pradera", "far"]),
    ],
)
def test_names_are_matched_as_people_write_them(typed, offered):
    assert [match["school_id"] for match in REGISTRY.matches(typed)] == offered


def test_cefa_is_found_in_medellins_registry():
    registry = Registry(
        uploaded_frames(read_upload(real("registries/medellin_sedes.geojson"), "es"))["buildings"]
    )
    found = registry.matches({"school_id": "typed", "school_name": "I.E. CEFA", "admin_code": "05001"})
    assert [match["school_name"] for match in found] == ["INST EDUC CEFA"]
