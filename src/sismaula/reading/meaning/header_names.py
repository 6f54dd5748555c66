"""Which field a header names, and in which unit."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass, replace

from sismaula.survey.field import Field
from sismaula.survey.names import fold, gist
from sismaula.survey.units import conversion, find_unit

BRACKETED = re.compile(r"(.+?)\s*[(\[]([^()\[\]]*)[)\]][\s*:.]*", re.DOTALL)
_NUMBERING = re.compile(r"^\s*[0-9]+(?:\.[0-9]+)*[.)]?\s+")
_QUESTION = re.compile(r"(?i)^¿?(?:tiene|hay|presenta)\s+")
#: Remarks in brackets that leave a column's meaning as it is.
_HARMLESS = re.compile(
    r"(?i)\s*[(\[](?:aprox(?:imad[oa])?|approx|und?|unidades|personas|a{4}|y{4}|año|wgs[ -]?84|decimal(?:es)?"
    r"|\d+ d[ií]gitos|completo|opcional|obligatorio)\.?[)\]]"
)
_NEAR = 0.88
_LONGEST_HEADER = 200


@dataclass(frozen=True)
class Match:
    """A recognised header. Of two for one field, the lower `rank` is used: name, label, then each alias."""

    field: Field
    rank: int
    unit: str = ""

    @property
    def scale(self) -> float | None:
        """What the column is multiplied by; None when its unit does not measure this field."""
        return conversion(self.unit, self.field.unit) if self.unit else 1.0


class Vocabulary:
    """The headers of one table."""

    def __init__(self, fields: Iterable[Field]) -> None:
        self.fields = {field.name: field for field in fields}
        self._known: dict[str, Match] = {}
        self._seen: dict[str, Match | None] = {}
        named = ((rank, name, field) for field in self.fields.values() for rank, name in spellings(field))
        for rank, name, field in sorted(named, key=lambda entry: entry[0]):
            for key in (fold(name), gist(name)):
                self._known.setdefault(key, Match(field, rank))

    def match(self, header: str) -> Match | None:
        if header not in self._seen:
            self._seen[header] = self._match(header) if 0 < len(header) <= _LONGEST_HEADER else None
        return self._seen[header]

    def nearest(self, header: str, taken: Collection[str]) -> Field | None:
        """The field that an unrecognised header was probably meant for."""
        from difflib import get_close_matches

        free = {key: match.field for key, match in self._known.items() if match.field.name not in taken}
        bracketed = BRACKETED.fullmatch(header[:_LONGEST_HEADER])
        key = gist(bracketed[1] if bracketed else header[:_LONGEST_HEADER])
        close = get_close_matches(key, free, 1, _NEAR) if len(key) > 3 else []
        longer = [name for name in free if len(name) >= 9 and key.startswith(name) and free[name].unit]
        return next((free[name] for name in (*close, *longer)), None)

    def _named(self, text: str) -> Match | None:
        return (self._known.get(fold(text)) or self._known.get(gist(text))) if fold(text) else None

    def _asked(self, text: str) -> Match | None:
        """``¿Tiene columnas cortas?``. Only of a choice: ``Tiene pisos`` does not ask how many."""
        match = self._named(_QUESTION.sub("", text))
        return match if match and match.field.choices else None

    def _match(self, header: str) -> Match | None:
        text = _HARMLESS.sub("", _NUMBERING.sub("", header))
        match = self._named(text) or self._asked(text)
        if match and ("%" not in text or "%" in match.field.heading("en")):
            return match
        if (bracketed := BRACKETED.fullmatch(text)) and (match := self._match(bracketed[1])):
            if match.field.limits:
                return replace(match, unit=bracketed[2].strip()) if find_unit(bracketed[2]) else None
            return match if match.field.choices and "%" not in bracketed[2] else None
        for gap in re.finditer(r"[\s_,-]+", text):
            stem, unit = text[: gap.start()], text[gap.end() :]
            if find_unit(unit) and (match := self._named(stem)) and conversion(unit, match.field.unit):
                return replace(match, unit=unit)
        return None


def spellings(field: Field) -> Iterator[tuple[int, str]]:
    """Each way of naming a field, with its rank."""
    yield 0, field.name
    yield from ((1, label) for label in (field.label.en, field.label.es))
    for gap in re.finditer("_", field.name):
        if conversion(field.name[gap.end() :], field.unit) == 1:
            yield 2, field.name[: gap.start()]
    yield from enumerate(field.aliases, start=3)
