"""Which of two answers is the worse, and whether they truly differ.

Graded answers carry their own order. The other orders here are assumed: they choose which answer is ranked
while a coordinator has yet to decide, and enter no formula.
"""

from __future__ import annotations

import math
from collections.abc import Iterable
from typing import Any

from sismaula.survey.catalog import BUILDING_FIELDS
from sismaula.survey.dangers import NEVER_LOW, URGENT
from sismaula.survey.field import Field
from sismaula.survey.form.forms import FORMS
from sismaula.survey.form.layout import Question

#: By name, every column of a block and every question of a form.
ASKED: dict[str, Field] = {
    item.name: item.field for form in FORMS.values() for item in form.walk() if isinstance(item, Question)
} | BUILDING_FIELDS
#: How grave each sign of danger is, by its answer's name and code.
_GRAVITY = {
    (sign.name, code): gravity
    for gravity, signs in enumerate((NEVER_LOW, URGENT), start=1)
    for sign in signs
    for code in sign.codes
}
SIGN_NAMES = tuple(dict.fromkeys(name for name, _ in _GRAVITY))

_BEST_FIRST = {
    "structural_system": (
        "timber", "steel", "rc_wall", "reinforced_masonry", "confined_masonry", "rc_frame", "other",
        "semi_confined_masonry", "unreinforced_masonry", "earthen",
    ),
    "has_concrete_walls": ("yes", "no"),
    **{name: ASKED[name].codes for name in ("masonry_kind", "site_class", "soil_profile", "all_blocks_seen")},
}  # fmt: skip
#: Of any other measure, such as a year, a section or a strength, less is worse.
_MORE_IS_WORSE = {
    "occupants", "school_pupils", "school_staff", "storeys", "total_floor_area_m2", "footprint_area_m2",
    "plan_length_m", "plan_width_m", "plan_projection_m", "storey_height_m", "building_weight_kn",
    "floor_weight_kpa", "masonry_unit_weight_kn_m3", "slope_percent", "mass_change_percent", "wall_spacing_m",
    "length_m", "height_m", "weight_kn", "short_column_area_m2", "hirosawa_iso", "bp_reference_sa_g",
    "site_z", "survey_year", "replacement_cost",
}  # fmt: skip
_NO_MEASURE = {"latitude", "longitude", "storey", "school_classrooms"}
#: Two people's measurements or estimates agree within this share, or this many years.
_TOLERANCE, _YEARS = 0.1, 5


def gravity(name: str, value: object) -> int:
    """2 for a sign that makes a block urgent, 1 for one with which it is never low, else 0."""
    return _GRAVITY.get((name, value), 0) if isinstance(value, str) else 0


def ordered(name: str) -> bool:
    """Whether one answer to it can be worse than another."""
    field = ASKED.get(name)
    return field is not None and (
        field.graded or name in _BEST_FIRST or (field.limits is not None and name not in _NO_MEASURE)
    )


def badness(name: str, value: object) -> tuple[int, float]:
    """A key that sorts the answers to one question from best to worst. One that does not fit comes first."""
    rank = -math.inf
    if ordered(name):
        field = ASKED[name]
        order = _BEST_FIRST.get(name, field.grades)
        if field.limits and isinstance(value, int | float) and field.limits[0] <= value <= field.limits[1]:
            rank = value if name in _MORE_IS_WORSE else -value
        elif value in field.codes:
            rank = order.index(value) if value in order else -1
    return gravity(name, value), rank


def worst(name: str, values: Iterable[Any]) -> Any:
    """Of equals, the last."""
    return max(reversed(list(values)), key=lambda value: badness(name, value))


def agree(name: str, first: Any, second: Any) -> bool:
    """Whether two people who each looked for themselves said the same."""
    if isinstance(first, str) or isinstance(second, str):
        return bool(first == second)
    if name == "year_built":
        return bool(abs(first - second) <= _YEARS)
    return math.isclose(first, second, rel_tol=_TOLERANCE)
