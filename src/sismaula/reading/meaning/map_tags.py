"""What OpenStreetMap's tags say of a building."""

from __future__ import annotations

import re
from collections.abc import Callable

from sismaula.reading.meaning.gem_taxonomy import Answers
from sismaula.survey.catalog import BUILDING_FIELDS
from sismaula.survey.cells import choice_code
from sismaula.survey.names import words

#: The first pattern that is found, with the system and the kind of masonry. Plain "brick" or "concrete" may
#: be a façade or an infill, and gives no system.
_STRUCTURES = (
    (r"wattle|bahareque|quincha", "timber", "wattle_and_daub"),
    (r"stone.* mud|dry stone|rubble", "unreinforced_masonry", "stone_in_mud"),
    (r"adobe|rammed|\bearth|^mud|tapia", "earthen", "adobe"),
    (r"unreinforced|unconfined|load bearing", "unreinforced_masonry", ""),
    (r"(?:semi|partially) ?confined", "semi_confined_masonry", ""),
    (r"confined", "confined_masonry", ""),
    (r"reinforced masonry|masona?ry reinforced", "reinforced_masonry", ""),
    (r"shear wall", "rc_wall", ""),
    (r"reinforced concrete|concrete reinforced|concrete frame|\brcc?\b", "rc_frame", ""),
    (r"steel|metal frame", "steel", ""),
    (r"wood|timber|bamboo", "timber", ""),
    (r"^(?:bricks?|cement blocks?|concrete blocks?)$", "", "brick_or_block"),
)
#: The usual values of ``roof:material``, and the answer that each is, if any.
ROOFS = {
    **dict.fromkeys(("metal", "metal_sheet", "tin", "plastic"), "light_sheet"),
    **dict.fromkeys(("roof_tiles", "tile", "tiles", "clay"), "clay_tile"),
    **dict.fromkeys(("eternit", "asbestos"), "asbestos_cement"),
    "concrete": "concrete_slab",
    **dict.fromkeys(("slate", "thatch", "wood", "glass", "tar_paper", "stone", "grass"), ""),
}


def _roof(value: str) -> Answers:
    code = ROOFS.get(value) or choice_code(BUILDING_FIELDS["rural_roof_material"], value)
    return {"rural_roof_material": code} if code else {}


def _structure(value: str) -> Answers:
    text = " ".join(words(value))
    stated = choice_code(BUILDING_FIELDS["structural_system"], value) or ""
    system, kind = next((found for pattern, *found in _STRUCTURES if re.search(pattern, text)), ("", ""))
    answers = {"structural_system": system or stated, "masonry_kind": kind}
    return {name: answer for name, answer in answers.items() if answer}


def _year(value: str) -> Answers:
    """``1985``, ``1985-03-01``, ``~1985`` or ``1980s``."""
    found = re.match(r"~?([0-9]{4})(?![0-9])", value)
    return {"year_built": int(found[1])} if found else {}


def _soft_storey(value: str) -> Answers:
    return {"vertical_irregularity": "severe"} if value == "yes" else {}


#: By the folded key, most telling first. Shapefiles cut keys at ten letters.
TAGS: dict[str, Callable[[str], Answers]] = {
    **dict.fromkeys(("buildingstructure", "structure", "estructura", "buildinglateralmaterial"), _structure),
    **dict.fromkeys(("buildingmaterial", "buildingmaterials", "buildingm"), _structure),
    **dict.fromkeys(("buildingstartdate", "constructiondate", "startdate"), _year),
    "buildingsoftstorey": _soft_storey,
    "roofmaterial": _roof,
}
