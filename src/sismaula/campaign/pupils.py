"""Sharing a school's pupils among its blocks, so that none is lost or counted twice.

The margins are assumed. They allow for staff, for a registry that is out of date and for rough counts.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from sismaula.i18n import Text

#: The share of the pupils that all the blocks should hold at least, and several sources' blocks at most.
_LEAST, _MOST = 0.75, 1.25
#: A block with no count is not believed to hold more than this, over all its shifts.
_MOST_PER_M2, _MOST_PER_STOREY = 2, 500
_TOO_SMALL = Text(
    "Every block is said to be seen, but they seem too small for the school's {pupils} pupils",
    "Se dice que se vieron todos los bloques, pero parecen pequeños para los {pupils} estudiantes de la sede",
)
_TOO_FEW = Text(
    "Every block is said to be seen, but they hold {counted} of the school's {pupils} pupils",
    "Se dice que se vieron todos los bloques, pero suman {counted} de los {pupils} estudiantes de la sede",
)
_TOO_MANY = Text(
    "Several sources count {counted} occupants in a school of {pupils}: a block may be listed twice, so "
    "occupants were scaled down",
    "Varias fuentes suman {counted} ocupantes en una sede de {pupils}: puede haber un bloque repetido, así "
    "que se redujeron los ocupantes",
)


@dataclass(frozen=True)
class Count:
    """One block's occupants, and who counted them. A block that is `gone` stays only for its danger."""

    occupants: int | None
    source: str
    surveyed: bool
    gone: bool
    area_m2: float | None
    storeys: float

    @property
    def room(self) -> float:
        return _MOST_PER_M2 * self.area_m2 if self.area_m2 else _MOST_PER_STOREY * self.storeys


@dataclass(frozen=True)
class Shares:
    """`occupants` has one figure for each block. An incomplete school has a `rest`, unknown if None."""

    occupants: list[int | None]
    complete: bool
    rest: int | None
    doubt: Text | None


def school_pupils(listed: int | None, reported: Sequence[int]) -> int | None:
    """A figure from the visit is fresher than the registry's, unless it is so small that it may be a slip."""
    fresh = max(reported, default=0)
    return (fresh if 2 * fresh >= (listed or 0) else listed) or None


def share(counts: Sequence[Count], pupils: int | None, all_seen: bool | None, *, confirmed: bool) -> Shares:
    """`all_seen` is what the surveyors say, if anything. What was `confirmed` is not doubted."""
    occupants = [None if count.gone else count.occupants for count in counts]
    counted, doubt = sum(filter(None, occupants)), None
    if pupils and not confirmed:
        by_source: Counter[str] = Counter()
        for count, number in zip(counts, occupants, strict=True):
            by_source[count.source] += number or 0
        if counted > _MOST * (most := max(pupils, *by_source.values())):
            doubt = _TOO_MANY.fill(counted=counted, pupils=pupils)
            scaled = _apportion(most, [number or 0 for number in occupants])
            occupants = [number and new for number, new in zip(occupants, scaled, strict=True)]
    missing = max((pupils or 0) - counted, 0)
    blank = [at for at, count in enumerate(counts) if count.surveyed and count.occupants is None]
    complete = confirmed or (not missing if all_seen is None else all_seen)
    if complete and not confirmed and blank and missing > sum(counts[at].room for at in blank):
        complete, doubt = False, _TOO_SMALL.fill(pupils=pupils)
    elif complete and missing and blank:
        areas = [counts[at].area_m2 or 0 for at in blank]
        for at, number in zip(
            blank, _apportion(missing, areas if all(areas) else [1] * len(blank)), strict=True
        ):
            occupants[at] = number or None
        missing = 0
    elif complete and not confirmed and pupils and counted < _LEAST * pupils:
        complete, doubt = False, _TOO_FEW.fill(counted=counted, pupils=pupils)
    for at, count in enumerate(counts):
        if count.gone and count.occupants and (pupils or all(other.gone for other in counts)):
            occupants[at] = (min(count.occupants, missing) if pupils else count.occupants) or None
            missing = max(missing - count.occupants, 0)
    return Shares(occupants, complete, None if complete else missing or None, doubt)


def _apportion(total: int, weights: Sequence[float]) -> list[int]:
    """Whole numbers in proportion to the weights, which add up to the total."""
    edges = [round(total * sum(weights[:at]) / sum(weights)) for at in range(len(weights) + 1)]
    return [high - low for low, high in pairwise(edges)]
