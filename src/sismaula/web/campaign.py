"""The stored records, uploads and decisions, under the campaign's rules and kept until they change."""

from __future__ import annotations

import threading
import uuid
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

import polars as pl

from sismaula.assessment.options import Options
from sismaula.campaign.answers import Row
from sismaula.campaign.coverage import school_states
from sismaula.campaign.frames import Frames
from sismaula.campaign.history import History, read_history
from sismaula.campaign.merge import Inventory, Merger, Visits
from sismaula.campaign.registry import Registry
from sismaula.campaign.schools import School
from sismaula.campaign.stacking import UploadedFile, held_statements, lost_dangers, stack_uploads
from sismaula.campaign.statements import Decisions
from sismaula.errors import InputError
from sismaula.i18n import Lang
from sismaula.web.record_results import Result, Results
from sismaula.web.storage import assignments, decisions, records, uploads
from sismaula.web.storage.access import Member
from sismaula.web.storage.store import Store


@dataclass(frozen=True)
class Moment:
    """Everything that is stored, as of one stamp."""

    stamp: str
    merger: Merger
    visits: Visits
    decisions: Decisions
    histories: dict[records.Record, History]


class Campaign:
    def __init__(self, store: Store, options: Options, frames_of: Callable[[uploads.Upload], Frames]) -> None:
        """`frames_of` gives the same object for as long as an upload is read the same way."""
        self._store, self._frames_of = store, frames_of
        self._lock = threading.RLock()
        self._histories: dict[str, History] = {}
        self._stacked: tuple[list[UploadedFile], list[Row]] = [], []
        self._moment = Moment("", Merger(stack_uploads([])), {}, Decisions(), {})
        self._results = Results(options)
        self._states: tuple[str, pl.DataFrame] = "", pl.DataFrame()

    def histories(self, listed: Sequence[records.Record]) -> dict[records.Record, History]:
        """It waits for no merge, so that phones can always send and check."""
        known = self._histories
        stale = [r.id for r in listed if r.id not in known or len(known[r.id].versions) < r.revisions]
        for record_id, versions in records.versions(self._store, stale).items():
            known[record_id] = read_history(record_id, versions)
        return {record: known[record.id] for record in listed}

    def moment(self) -> Moment:
        """Raises InputError if an uploaded file can no longer be read."""
        with self._lock:
            if self._moment.stamp != (stamp := self._store.stamp):
                merger, stacked = self._moment.merger, (self._files(), decisions.held(self._store))
                if _identity(*stacked) != _identity(*self._stacked):
                    merger, self._stacked = Merger(stack_uploads(*stacked)), stacked
                histories = self.histories(records.listed(self._store))
                entries = (
                    e for r, read in histories.items() for e in (read.aside if r.set_aside else read.entries)
                )
                decided = Decisions(decisions.listed(self._store))
                self._moment = Moment(stamp, merger, merger.visits(entries, decided), decided, histories)
            return self._moment

    def inventory(self, lang: Lang = "es") -> Inventory:
        with self._lock:
            now = self.moment()
            return now.merger.inventory(now.visits, now.decisions, lang)

    def merged(self, codes: Iterable[str] | None = None) -> list[School]:
        """These schools, or all those that have a record or more than one uploaded source."""
        with self._lock:
            now = self.moment()
            codes = [*now.visits, *now.merger.uploaded.unsettled] if codes is None else codes
            return now.merger.schools(codes, now.visits, now.decisions)

    def states(self) -> pl.DataFrame:
        """Every school, with its state and pupils, and its ``team`` and ``order`` if it is assigned."""
        with self._lock:
            if self._states[0] != (stamp := self._store.stamp):
                self._states = stamp, school_states(self.inventory().frames["buildings"])
            states = self._states[1]
        return states.join(assignments.listed(self._store), on="school_id", how="left", maintain_order="left")

    def registry(self) -> Registry:
        return self._last_moment().merger.registry

    def schools(self, codes: Sequence[str] | None = None) -> list[dict[str, Any]]:
        """The uploads' schools, or some of them, for phones to choose from."""
        now = self._last_moment()
        return now.merger.offered(now.visits, codes)

    def form_schools(self) -> list[dict[str, Any]]:
        """The same, with the assigned ones' team and state, for a form that has no server to ask."""
        assigned = self.states().drop_nulls("team").select("school_id", "team", "order", "state")
        teams = assigned.rows_by_key("school_id", named=True, unique=True)
        nobody = {"team": None, "order": None}
        return [school | teams.get(school["school_id"], nobody) for school in self.schools()]

    def result(self, record: records.Record) -> Result:
        history, now = self.histories([record])[record], self.moment()
        codes = {
            entry.kind == "gone": code
            for code, entries in now.visits.items()
            for entry in entries
            if entry.source.record_id == record.id
        }
        (school,) = self.merged([codes[min(codes)] if codes else history.reading.school["school_id"]])
        own = {block.row["id"] for block in school.blocks if record.id in block.record_ids}
        blocks = self._results.of(school, lambda: self.merged(self.moment().visits))
        return Result(
            history.current.id, school.id, school.state, [block for block in blocks if block.id in own]
        )

    def upload_changing(self, upload: uploads.Upload, newer: Frames | None, on_purpose: Member | None) -> int:
        """Call it before `newer`, or nothing, takes an upload's place.

        Returns how many blocks would lose a sign of danger. These are held, unless a coordinator is removing
        the file or changing how it is read `on_purpose`, which goes into the history.
        """
        with self._lock:
            try:
                now = self.moment()
            except InputError:
                if on_purpose is None:
                    raise
                # A file that cannot be read must still be removable.
                return 0
            others = [file for file in self._stacked[0] if file.received_at != upload.received_at]
            after = stack_uploads([*others, UploadedFile("", "", newer)] if newer else others)
            lost = lost_dangers(upload.received_at, now.merger.uploaded, after)
            count = sum(not all(now.decisions.overruling([s]) for s in held_statements(row)) for row in lost)
            if on_purpose is None:
                decisions.hold(self._store, lost)
            elif count:
                noted = {"kind": "withdraw", "name": upload.name, "value": count}
                decisions.add(self._store, on_purpose, str(uuid.uuid4()), **noted)
            return count

    def _last_moment(self) -> Moment:
        with suppress(InputError):  # The coordinator's page shows it; phones go on with the last list.
            self.moment()
        return self._moment

    def _files(self) -> list[UploadedFile]:
        return [UploadedFile(u.name, u.received_at, self._frames_of(u)) for u in uploads.listed(self._store)]


def _identity(files: list[UploadedFile], held: list[Row]) -> object:
    return [(file.name, file.received_at, id(file.frames)) for file in files], len(held)
