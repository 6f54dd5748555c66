"""Small surveys and helpers shared by the tests of the reports."""

import gzip
import json
import re
from base64 import b64decode
from functools import cache

import sismaula
from tests.support import ANDES

AWKWARD = ("</script><img src=x onerror=alert(1)>", "=1+1", '#import "x"', "$x$ *b* {n} [red]a[/red] & <!--")
MASONRY = {
    "structural_system": "unreinforced_masonry",
    "storeys": 1,
    "wall_damage": "none",
    "roof_damage": "none",
    "rural_wall_traits": "adequate",
    "rural_roof_support": "ring_beam",
    "rural_wall_connection": "columns",
    "rural_location": "valley",
    "rural_roof_layout": "adequate",
    "rural_drainage": "good",
    "rural_roof_material": "light_sheet",
}
FRAME = {
    "structural_system": "rc_frame",
    "storeys": 2,
    "year_built": 1980,
    "short_columns": "no",
    "total_floor_area_m2": 1000.0,
    "column_area_m2": 2.0,
    "concrete_wall_x_m2": 0.0,
    "concrete_wall_y_m2": 0.0,
    "masonry_wall_x_m2": 5.0,
    "masonry_wall_y_m2": 20.0,
}


def assess(*rows, **options):
    names = dict.fromkeys(name for row in rows for name in row)
    return sismaula.assess({name: [row.get(name) for row in rows] for name in names}, **options)


@cache
def andes(lang="en"):
    return sismaula.assess(ANDES, lang=lang)


@cache
def awkward():
    """One school, with each awkward text as a block's id and name and in a column of the user's own."""
    shared = {"school_id": "S", "school_name": AWKWARD[0], "latitude": -6.5, "longitude": -78.6, **FRAME}
    rows = ({"id": t, "name": t, "municipality": t, "=own": t, **shared} for t in AWKWARD)
    return assess(*({**row, "contact_phone": "555-0100"} for row in rows))


def unpacked(page):
    """The data inside a report, by part."""
    parts = re.findall(r'id="packed-(\w+)">([^<]+)<', page)
    return {name: json.loads(gzip.decompress(b64decode(content))) for name, content in parts}
