"""The kind of masonry, from a column that names the walls' material in an office's or a census's words."""

from __future__ import annotations

import re

from sismaula.reading.meaning.concepts import SUBJECTS, meaning
from sismaula.reading.meaning.gem_taxonomy import Answers
from sismaula.survey.names import words

_QUALIFIERS = meaning("predominante predominant principal main exterior exteriores external type") | SUBJECTS
_HEADERS = (meaning("wall material"), meaning("materiales muros"))
#: Weakest first, for a cell that names several. Brick in mud counts as adobe, as it does in the scale's fit.
_KINDS = (
    ("stone_in_mud", r"(?:piedra|stone).* (?:barro|mud)\b|\bpirca|dry stone"),
    ("adobe", r"adobe|tapia|rammed earth|(?:ladrillo|brick)s? (?:con|y|en|in|and|with) (?:barro|mud)\b"),
    ("wattle_and_daub", r"ba(?:ha)?reque|quincha|wattle"),
    ("brick_or_block", r"^(?:ladrillo|bloque|brick|block|material noble)(?!.*(?:barro|mud|tierra|earth))"),
)


def names_wall_material(header: str) -> bool:
    return meaning(header) - _QUALIFIERS in _HEADERS


def read_wall_material(cell: str) -> Answers:
    """Nothing for timber, concrete or sheeting, which are no masonry."""
    text = " ".join(words(cell))
    return next(({"masonry_kind": kind} for kind, pattern in _KINDS if re.search(pattern, text)), {})
