"""Which field a header names, and in which unit."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property

from sismaula.reading.meaning.concepts import PLURALS, SUBJECTS, VAGUE, Meaning, meaning, other_meanings
from sismaula.survey.field import Field
from sismaula.survey.names import fold, gist
from sismaula.survey.units import conversion, find_unit

BRACKETED = re.compile(r"(.+?)\s*[(\[]([^()\[\]]*)[)\]][\s*:.]*", re.DOTALL)
_LAST_WORD = re.compile(r"(.+)[\s_]([^\s_]+)", re.DOTALL)
_NUMBERING = re.compile(r"^\s*[0-9]+(?:\.[0-9]+)*[.)]?\s+")
_QUESTION = re.compile(r"(?i)^¿?(?:tiene|hay|presenta)\s+")
#: Remarks in brackets that leave a column's meaning as it is.
_HARMLESS = re.compile(
    r"(?i)\s*[(\[](?:aprox(?:imad[oa])?|approx|und?|unidades|personas|a{4}|y{4}|año|wgs[ -]?84|decimal(?:es)?"
    r"|\d+ d[ií]gitos|completo|opcional|obligatorio)\.?[)\]]"
)
_NEAR = 0.88
_BY_MEANING = 100
#: These say whose code or name they are, so the subject of their header matters.
_IDENTITIES = ("id", "name", "school_id", "school_name", "building_id", "wall_id")
_LONGEST_HEADER = 200


@dataclass(frozen=True)
class Match:
    """A recognised header. Of two for one field, the lower `rank` is used: name, label, then each alias."""

    field: Field
    rank: int
    unit: str = ""

    @property
    def inferred(self) -> bool:
        """Whether it rests on the header's meaning or the column's values, and on no known spelling."""
        return self.rank >= _BY_MEANING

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
        for name in PLURALS.keys() & self.fields.keys():
            self._known |= dict.fromkeys(map(fold, PLURALS[name]), Match(self.fields[name], _BY_MEANING))

    @cached_property
    def _meant(self) -> dict[Meaning, Match]:
        """The listed meanings, and those of the spellings that have two words and name one field only."""
        spelled = defaultdict(set)
        for field in self.fields.values():
            for _, name in spellings(field):
                spelled[meaning(name)].add(field.name)
        meant = {
            concepts: Match(self.fields[names.pop()], _BY_MEANING + 50)
            for concepts, names in spelled.items()
            if len(names) == 1 and len(concepts) > 1 and concepts not in VAGUE
        }
        for field in self.fields.values():
            meant |= {concepts: Match(field, _BY_MEANING + n) for n, concepts in other_meanings(field.name)}
        return meant

    def match(self, header: str) -> Match | None:
        if header not in self._seen:
            usable = 0 < len(header) <= _LONGEST_HEADER
            self._seen[header] = (self._match(header) or self._by_meaning(header)) if usable else None
        return self._seen[header]

    def nearest(self, header: str, taken: Collection[str]) -> Field | None:
        """The field that an unrecognised header was probably meant for."""
        from difflib import get_close_matches

        unsuggested = {*taken, "name"}  # Too many headers are a letter away from "name" or "building".
        free = {key: match.field for key, match in self._known.items() if match.field.name not in unsuggested}
        bracketed = BRACKETED.fullmatch(header[:_LONGEST_HEADER])
        key = gist(bracketed[1] if bracketed else header[:_LONGEST_HEADER])
        close = get_close_matches(key, free, 1, _NEAR) if len(key) > 3 else []
        as_area = self._meant.get(meaning(f"{bracketed[1] if bracketed else header} area"))
        if as_area and as_area.field.name not in taken and "wall" in as_area.field.name:
            return as_area.field  # Walls in x, in no unit of area.
        longer = [name for name in free if len(name) >= 9 and key.startswith(name) and free[name].unit]
        return next((free[name] for name in (*close, *longer)), None)

    def _named(self, text: str) -> Match | None:
        return (self._known.get(fold(text)) or self._known.get(gist(text))) if fold(text) else None

    def _asked(self, text: str) -> Match | None:
        """``¿Tiene columnas cortas?``. Only of a choice: ``Tiene pisos`` does not ask how many."""
        match = self._named(_QUESTION.sub("", text))
        return match if match and match.field.choices else None

    def _by_meaning(self, header: str) -> Match | None:
        """A unit of area stands for the word: ``Muros de concreto X (m2)``."""
        text, unit = _HARMLESS.sub("", _NUMBERING.sub("", header)), ""
        if "%" in text:
            return None
        bracketed = BRACKETED.fullmatch(text)
        parts = bracketed or _LAST_WORD.fullmatch(text)
        found = find_unit(parts[2]) if parts else None
        if parts and found and (bracketed or found.quantity in ("area", "length", "angle")):
            text, unit = f"{parts[1]} {'area' * (found.quantity == 'area')}", parts[2].strip()
        concepts = meaning(_QUESTION.sub("", text))
        years = {word for word in concepts if "pupil" in concepts and re.fullmatch("20[0-9]{2}", word)}
        match = self._meant.get(concepts - years)
        if match is None:
            match = self._meant.get(concepts - SUBJECTS)
            of_the_whole_school = match and match.field.unit == "m²" and "building" not in concepts
            match = None if of_the_whole_school or (match and match.field.name in _IDENTITIES) else match
        if match and match.field.name == "longitude" and (unit and conversion(unit, "°") is None):
            return None  # In Spanish, a length.
        asks = _QUESTION.match(text)
        if match is None or (unit and not match.field.unit) or (asks and not match.field.choices):
            return None
        # Of the enrolments of several years, the latest.
        return Match(match.field, match.rank + (2100 - int(max(years)) if years else 0), unit)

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
