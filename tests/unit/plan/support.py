"""Buildings and made-up prices for the plan's tests."""

from pathlib import Path

FILES = Path(__file__).parent / "files"
PRICES = {"ring_beam": 1, "short_columns": 1, "confinement": 5, "walls": 9, "replacement": 30}
SCHOOL = {"country": "PE", "admin_code": "150101", "occupants": 100, "total_floor_area_m2": 200}
BRICK = SCHOOL | {"structural_system": "unreinforced_masonry", "storeys": 1, "year_built": 1965}
ADOBE = BRICK | {"structural_system": "earthen"}
FRAME = SCHOOL | {"structural_system": "rc_frame", "storeys": 2, "year_built": 1965}


def rows(**buildings):
    return [{"id": name} | answers for name, answers in buildings.items()]


def by_id(table, column):
    return dict(table.select("building_id", column).rows())
