"""From a form's answers to rows of the survey's tables."""

from __future__ import annotations

import re
from collections import ChainMap
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

from sismaula.campaign.worse import SIGN_NAMES, gravity
from sismaula.survey.catalog import BUILDING_FIELDS
from sismaula.survey.field import Field, TableName
from sismaula.survey.form.forms import ALARMS, FORMS
from sismaula.survey.form.layout import UNKNOWN, Derived, Part, Question
from sismaula.survey.names import PLACEHOLDER_CODE

Row = dict[str, Any]
#: Keys that the phone writes besides the questions' own.
ENGINEER, NUMBER, LAST_NUMBER, LONGITUDE = "engineer", "number", "last_number", "longitude"
#: The code of a school that was given none. Phones make the same one, to tie an inspection to its survey.
MADE_UP_CODE = re.compile(r"S[0-9A-F]{8}")


@dataclass
class Block:
    """A row of the buildings table, and its rows in the other tables."""

    row: Row
    inner: dict[TableName, list[Row]] = field(default_factory=dict)

    @property
    def alarming(self) -> bool:
        return any(alarm.holds(self.row) for alarm in ALARMS)


@dataclass(frozen=True)
class Reading:
    """`unused` names the answers that today's form does not ask or accept; they count as unknown."""

    school: Row
    blocks: list[Block]
    unused: list[str]


def read_answers(record_id: str, form: str, answers: Mapping[str, Any]) -> Reading:
    """Only what the form would ask counts, so an answer left over from another structural system does not.

    A sign of danger is the exception: it counts whether or not it is still asked.
    A school with no code, or a placeholder, takes one from its record. A block's id is that and its number.
    """
    reader = _Reader(engineer=answers.get(ENGINEER) is True)
    school, repeats = reader.row(FORMS[form], answers, {})
    if "school_id" not in school or re.search(PLACEHOLDER_CODE, school["school_id"]):
        school["school_id"] = f"S{record_id[:8].upper()}"
    found = repeats.get("buildings") or [_Repetition(1, {}, {})]
    numbered = len({block.number for block in found}) == len(found)
    blocks = [
        Block(
            school | block.row | {"id": f"{school['school_id']}-{block.number if numbered else position}"},
            {table: [_inner_row(table, r) for r in rows if r.row] for table, rows in block.repeats.items()},
        )
        for position, block in enumerate(found, start=1)
    ]
    return Reading(school, blocks, sorted(reader.unused))


@dataclass(frozen=True)
class _Repetition:
    number: int
    row: Row
    repeats: dict[TableName, list[_Repetition]]


def _inner_row(table: TableName, repetition: _Repetition) -> Row:
    return repetition.row | ({"wall_id": str(repetition.number)} if table == "walls" else {})


@dataclass
class _Reader:
    engineer: bool
    unused: set[str] = field(default_factory=set)

    def row(
        self, part: Part, given: Mapping[str, Any], around: Row
    ) -> tuple[Row, dict[TableName, list[_Repetition]]]:
        values: Row = {}
        seen = ChainMap(values, around)
        aids, derived = set(), list(part.derived)
        repeats = {}
        for item in self._asked(part, seen, derived):
            if isinstance(item, Question):
                if item.name in given:
                    values |= self._answer(item, given)
                if item.aid:
                    aids.add(item.name)
            elif item.table:
                repeats[item.table] = list(self._repetitions(item, given.get(item.key), dict(seen)))
        for column in derived:
            if column.name not in values and (value := column.value(values)) is not None:
                values[column.name] = value
        values |= {name: given[name] for name in SIGN_NAMES if gravity(name, given.get(name))}
        self.unused |= given.keys() - _KEYS
        return {name: value for name, value in values.items() if name not in aids}, repeats

    def _asked(
        self, part: Part, seen: Mapping[str, Any], derived: list[Derived]
    ) -> Iterator[Question | Part]:
        """One row's questions and repeats, each judged on the answers before it. Adds to `derived`."""
        for item in part.items:
            if not isinstance(item, Question | Part) or (item.technical and not self.engineer):
                continue
            if not all(when.holds(seen) for when in item.when):
                continue
            if isinstance(item, Part) and not item.table:
                derived += item.derived
                yield from self._asked(item, seen, derived)
            else:
                yield item

    def _repetitions(self, part: Part, given: object, around: Row) -> Iterator[_Repetition]:
        if not isinstance(given, list) or not all(isinstance(row, dict) for row in given):
            if given is not None:
                self.unused.add(part.key)
            return
        for position, row in enumerate(given, start=1):
            number = row.get(NUMBER)
            yield _Repetition(
                int(number) if number in range(1, 1000) else position, *self.row(part, row, around)
            )

    def _answer(self, question: Question, given: Mapping[str, Any]) -> Row:
        if given[question.name] in (None, "", UNKNOWN):
            return {}
        fields = (
            (question.field, BUILDING_FIELDS[LONGITUDE]) if question.widget == "gps" else (question.field,)
        )
        values = {field.name: _valid(field, given.get(field.name)) for field in fields}
        if None in values.values():
            self.unused.add(question.name)
            return {}
        return {name: value for name, value in values.items() if value != ""}


def _valid(field: Field, value: object) -> object:
    if field.kind == "choice":
        return value if value in field.codes else None
    if field.limits is None:
        return value.strip() if isinstance(value, str) else None
    low, high = field.limits
    if isinstance(value, bool) or not isinstance(value, int | float) or not low <= value <= high:
        return None
    if field.kind == "integer":
        return int(value) if value == int(value) else None
    return None if field.positive and value == 0 else float(value)


_KEYS = {ENGINEER, NUMBER, LAST_NUMBER, LONGITUDE} | {
    item.key if isinstance(item, Part) else item.name for form in FORMS.values() for item in form.walk()
}
