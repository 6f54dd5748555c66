"""The quick visit: the survey's questions that move the risk most. The phone opens with these."""

from __future__ import annotations

from sismaula.i18n import Text
from sismaula.survey.form.layout import When
from sismaula.survey.systems import CONCRETE

_OF_CONCRETE = (When("structural_system", CONCRETE),)


def _always(*names: str) -> dict[str, tuple[When, ...]]:
    return dict.fromkeys(names, ())


#: By page and in order. A question keeps its own conditions; where those here fail, it is an optional one.
QUICK_VISIT = {
    "school": _always(
        "school_name", "school_id", "country", "admin_code", "municipality", "latitude", "school_pupils"
    ),
    "block": {
        **_always("name", "structural_system", "masonry_kind", "storeys", "year_built", "occupants"),
        **_always("rural_wall_connection", "rural_roof_support", "rural_roof_material", "short_columns"),
        "vertical_irregularity": _OF_CONCRETE,
        "plan_irregularity": _OF_CONCRETE,
        **_always("wall_damage", "roof_damage", "photos"),
    },
    "closing": _always("geologic_hazard", "all_blocks_seen"),
}

#: Common answers that take one tap. Any other can be typed.
SHORTCUTS = {
    "name": (
        Text("Classrooms", "Aulas"),
        Text("Dining hall", "Comedor"),
        Text("Toilets", "Baños"),
        Text("Offices", "Oficinas"),
    ),
    "storeys": tuple(Text.same(str(count)) for count in range(1, 5)),
    "year_built": tuple(Text.same(str(year)) for year in range(1950, 2030, 10)),
}
