"""The direction of a push, from the name of its case, sheet or file."""

from __future__ import annotations

import re

from sismaula.pushover.model import AXES
from sismaula.survey.names import words

_PREFIX = r"push\w*?|sis\w*?|aenl|ae|nl\w*?|no(?:n?linear|lineal)|curv[ae]|dir\w*?|eq?|po?|s"
_NAMED = re.compile(rf"(?:{_PREFIX})?([xy])\1?(?:pos|neg)?\d*")
_CAPITAL = re.compile(r"(?<=[a-z\d])(?=[XY](?![a-z]))")
#: The Spanish "and", and the sign in "3 x 2".
_NOT_AN_AXIS = re.compile(r"(?<=\w) y (?=\w)|(?<=\d) ?[xX] ?(?=\d)")


def axis_named(name: str) -> int | None:
    """``PushX``, ``SismoY``, ``NLX``, ``AENL Y-Y`` and ``x+ mode`` name their direction."""
    apart = _CAPITAL.sub(" ", _NOT_AN_AXIS.sub(" ", name))
    found = {match[1] for word in words(apart) if (match := _NAMED.fullmatch(word))}
    return AXES.index(found.pop()) if len(found) == 1 else None
