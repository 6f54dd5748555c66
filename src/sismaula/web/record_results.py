"""The priority of a record's blocks, for the surveyor who sent it."""

from __future__ import annotations

import threading
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from itertools import islice

from sismaula.api import assess
from sismaula.assessment.job import Inputs
from sismaula.assessment.options import Options
from sismaula.campaign.coverage import State
from sismaula.campaign.files.uploaded import merged_survey
from sismaula.campaign.merge import school_frames
from sismaula.campaign.schools import School
from sismaula.i18n import LANGUAGES, Lang

_MOST_AT_ONCE = 1000


@dataclass(frozen=True)
class BlockResult:
    id: str
    name: str | None
    priority: str
    reasons: dict[Lang, str | None]
    next_step: dict[Lang, str | None]


@dataclass(frozen=True)
class Result:
    """`school_id` is that of the school in the ranking, which differs from a typed code that was linked."""

    revision: str
    school_id: str
    state: State
    blocks: list[BlockResult]


class Results:
    """Only visited schools are assessed, so the answer does not wait for a country's registry.

    A thousand cost little more than one. So one run goes at a time, and serves all who are waiting.
    """

    def __init__(self, options: Options) -> None:
        self._options = options
        self._lock = threading.Lock()
        self._known: dict[str, tuple[School, list[BlockResult]]] = {}

    def of(self, school: School, others: Callable[[], Iterable[School]]) -> list[BlockResult]:
        with self._lock:
            if self._is_stale(school):
                stale = (other for other in others() if other.id != school.id and self._is_stale(other))
                self._assess([school, *islice(stale, _MOST_AT_ONCE)])
            return self._known[school.id][1] if school.blocks else []

    def _is_stale(self, school: School) -> bool:
        return bool(school.blocks) and self._known.get(school.id, [None])[0] is not school

    def _assess(self, schools: list[School]) -> None:
        rows = {}
        for lang in LANGUAGES:
            assessed = assess(Inputs(merged_survey(school_frames(schools, lang), lang), self._options, lang))
            shown = assessed.buildings.select("id", "name", "priority", "reasons", "next_step")
            rows[lang] = shown.rows_by_key("id", named=True, unique=True)

        def result(block_id: str) -> BlockResult:
            words = ({lang: rows[lang][block_id][name] for lang in rows} for name in ("reasons", "next_step"))
            return BlockResult(
                block_id, rows["es"][block_id]["name"], rows["es"][block_id]["priority"], *words
            )

        for school in schools:
            ids = (block.row["id"] for block in school.blocks)
            self._known[school.id] = school, [result(block_id) for block_id in ids if block_id in rows["es"]]
