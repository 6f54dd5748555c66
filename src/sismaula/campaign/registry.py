"""Finding the school that a surveyor meant."""

from __future__ import annotations

import math
import re
from collections import defaultdict
from difflib import SequenceMatcher
from functools import cached_property
from typing import Any

import polars as pl

from sismaula.campaign.answers import MADE_UP_CODE, Row
from sismaula.campaign.frames import SCHOOL
from sismaula.campaign.school_list import school_table
from sismaula.survey.names import fold, words

#: Words that say what kind of school it is, and not which.
_GENERIC = re.compile(
    r"i|ie[diprs]?|ce[ir]?|inst(itucion|ituto)?|ed|educ(ativ[ao])?|cent(ro)?|col(egio)?|esc(uela)?|sede|sec"
    r"|seccion|rur(al)?|urb(ana)?|mixta|de|del|el|la|los|las|y|n|no|nro|num|numero|school"
)
#: How alike two names must be, and how near two points, for a school to be offered.
_ALIKE, _NEAR_M = 0.8, 200
_METRES_PER_DEGREE = 111_195
_MOST_OFFERED = 5


class Registry:
    def __init__(self, buildings: pl.DataFrame) -> None:
        self._buildings = buildings

    @cached_property
    def table(self) -> pl.DataFrame:
        return school_table(self._buildings)

    @cached_property
    def listed(self) -> dict[str, dict[str, Any]]:
        """The rows of `table`, by code."""
        return {school["school_id"]: school for school in self.table.to_dicts()}

    @cached_property
    def codes(self) -> frozenset[str]:
        return frozenset(self._buildings.select(SCHOOL).to_series())

    def resolve(self, code: str, admin_code: str | None) -> str:
        """The school that has this among its codes, if only one does and it is in no other municipality."""
        if code in self.codes:
            return code
        found = self._by_code.get(_plain(code), {})
        here = [name for name, place in found.items() if None in (place, admin_code) or place == admin_code]
        return here[0] if len(here) == 1 else code

    def matches(self, typed: Row) -> list[dict[str, Any]]:
        """The likeliest first. It has the code, a like name or a near point; no one is linked unasked."""
        name, schools = _core(typed.get("school_name", "")), self._searchable
        coded = list(self._by_code.get(_plain(typed["school_id"]), ()))
        sharing = pl.col("core").str.contains_any(name.split()) if name else pl.lit(False)
        here = pl.col("admin_code") == typed.get("admin_code", "")
        away = pl.lit(None, pl.Float64)
        if "latitude" in typed:
            north, east = (pl.col(axis) - typed[axis] for axis in ("latitude", "longitude"))
            east *= math.cos(math.radians(typed["latitude"]))
            away = (north**2 + east**2).sqrt() * _METRES_PER_DEGREE
        placed = here | (pl.col("admin_code").is_null() & sharing) if "admin_code" in typed else sharing
        near = pl.col("distance_m") <= _NEAR_M
        found = []
        candidates = schools.with_columns(distance_m=away.round()).filter(
            placed | near | pl.col("school_id").is_in(coded)
        )
        for school in candidates.iter_rows(named=True):
            alike = _likeness(name, school.pop("core"))
            close = school["distance_m"] is not None and school["distance_m"] <= _NEAR_M
            if score := 2 * (school["school_id"] in coded) + alike * (alike >= _ALIKE) + close / 2:
                found.append((score, school))
        found.sort(key=lambda scored: (-scored[0], scored[1]["distance_m"] or 0))
        return [school for _, school in found[:_MOST_OFFERED]]

    @cached_property
    def _by_code(self) -> dict[str, dict[str, str | None]]:
        found: dict[str, dict[str, str | None]] = defaultdict(dict)
        for school, others, place in self.table.select("school_id", "school_codes", "admin_code").iter_rows():
            for code in filter(None, map(_plain, (school, *others))):
                found[code][school] = place
        return found

    @cached_property
    def _searchable(self) -> pl.DataFrame:
        cores = pl.Series("core", [_core(name) for name in self.table["school_name"]], pl.String)
        return self.table.with_columns(cores)


class TypedSchools:
    """Schools with no code are one if they have the same name and municipality, and no points far apart."""

    def __init__(self) -> None:
        self._codes: dict[str, str] = {}
        self._by_name: dict[tuple[str, str], list[Row]] = defaultdict(list)

    def first_code(self, row: Row) -> str:
        code: str = row["school_id"]
        if code not in self._codes:
            name = (
                fold(row.get("school_name", "")),
                fold(row.get("admin_code", row.get("municipality", ""))),
            )
            namesakes = self._by_name[name] if name[0] and MADE_UP_CODE.fullmatch(code) else []
            same = (other for other in namesakes if _same_spot(row, other, or_else=bool(name[1])))
            self._codes[code] = next(same, row)["school_id"]
            namesakes += [row] if self._codes[code] == code else []
        return self._codes[code]


def _same_spot(first: Row, second: Row, *, or_else: bool) -> bool:
    if "latitude" not in first or "latitude" not in second:
        return or_else
    north, east = (first[axis] - second[axis] for axis in ("latitude", "longitude"))
    return math.hypot(north, east * math.cos(math.radians(first["latitude"]))) * _METRES_PER_DEGREE <= _NEAR_M


def _plain(code: str) -> str:
    """Spreadsheets drop leading zeros, and people add spaces."""
    return (code if code.isdecimal() else fold(code)).lstrip("0")


def _core(name: str) -> str:
    """ "I.E. CEFA" and "INST EDUC CEFA" are both "cefa"."""
    joined = re.sub(r"(?<=\b[a-z]) (?=[a-z]\b)", "", " ".join(words(name)))
    joined = re.sub(r"^ie(?=[a-z]{2,}\b)", "", joined) if words(name)[:2] == ["i", "e"] else joined
    return " ".join(word.lstrip("0") or word for word in joined.split() if not _GENERIC.fullmatch(word))


def _likeness(typed: str, listed: str) -> float:
    """People leave words out and misspell them. A different number is another school."""
    if not typed or not listed:
        return 0
    first, second = set(typed.split()), set(listed.split())
    numbers = [{word for word in name if word.isdecimal()} for name in (first, second)]
    if all(numbers) and numbers[0].isdisjoint(numbers[1]):
        return 0
    spelling = SequenceMatcher(None, typed, listed)
    alike = spelling.ratio() if spelling.quick_ratio() >= _ALIKE else 0
    if first <= second or second <= first:
        return max(alike, _ALIKE + (1 - _ALIKE) * len(first & second) / len(first | second))
    return alike
