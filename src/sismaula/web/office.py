"""What the coordinator sees: everything stored, assessed as ``sismaula assess`` would."""

from __future__ import annotations

import io
import threading
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, TypeVar

import polars as pl

from sismaula.api import assess
from sismaula.assessment.job import Inputs
from sismaula.assessment.options import Options
from sismaula.assessment.report.page import assessment_report
from sismaula.assessment.result import Assessment
from sismaula.campaign.files.template import write_workbook
from sismaula.campaign.files.uploaded import read_upload, uploaded_frames, without_contacts
from sismaula.campaign.merge import Frames, Inventory
from sismaula.i18n import Lang
from sismaula.reading.survey import survey_from_frames
from sismaula.web.campaign import Campaign
from sismaula.web.storage import uploads
from sismaula.web.storage.access import Member
from sismaula.web.storage.store import Store

Value = TypeVar("Value")


@dataclass(frozen=True)
class ReadUpload:
    frames: Frames
    problems: pl.DataFrame


class Office:
    """Results are kept until the store changes, and one is worked out at a time, to spare the phones."""

    def __init__(self, store: Store, options: Options) -> None:
        self._store = store
        self._options = options
        self._lock = threading.RLock()
        self._stamp = ""
        self._results: dict[object, Any] = {}
        self._uploads: dict[tuple[str, Lang], ReadUpload] = {}
        self.campaign = Campaign(store, options, lambda upload: self.upload(upload).frames)

    def upload(self, upload: uploads.Upload, lang: Lang = "es") -> ReadUpload:
        """Raises InputError if the stored file is gone or can no longer be read."""
        if (upload.id, lang) not in self._uploads:
            survey = read_upload(uploads.location(self._store, upload.id, upload.name), lang)
            self._uploads[upload.id, lang] = ReadUpload(uploaded_frames(survey), survey.problems)
        return self._uploads[upload.id, lang]

    def remove_upload(self, upload_id: str, member: Member) -> None:
        for upload in uploads.listed(self._store):
            if upload.id == upload_id:
                self.campaign.upload_changing(upload, None, member)
        uploads.remove(self._store, upload_id)
        self._uploads = {key: read for key, read in self._uploads.copy().items() if key[0] != upload_id}

    def inventory(self, lang: Lang = "es") -> Inventory:
        return self._kept(("inventory", lang), lambda: self.campaign.inventory(lang))

    def assessment(self, lang: Lang) -> tuple[Assessment, Inventory] | None:
        """None while there is no building."""

        def build() -> tuple[Assessment, Inventory] | None:
            inventory = self.inventory(lang)
            if inventory.frames["buildings"].is_empty():
                return None
            frames = {table: frame for table, frame in inventory.frames.items() if frame.height}
            return assess(Inputs(survey_from_frames(frames, lang=lang), self._options, lang)), inventory

        return self._kept(("assessment", lang), build)

    def report(self, lang: Lang) -> str | None:
        def build() -> str | None:
            if (assessed := self.assessment(lang)) is None:
                return None
            links = {name: f"/office#/record/{record}" for name, record in assessed[1].records.items()}
            return assessment_report(assessed[0], links=links)

        return self._kept(("report", lang), build)

    def workbook(self, lang: Lang, *, contacts: bool) -> bytes:
        frames, target = self.inventory(lang).frames, io.BytesIO()
        write_workbook(target, lang, frames if contacts else without_contacts(frames))
        return target.getvalue()

    def _kept(self, key: object, build: Callable[[], Value]) -> Value:
        with self._lock:
            if self._stamp != (stamp := self._store.stamp):
                self._stamp, self._results = stamp, {}
            # If the store changes during `build`, its value is dropped with this dict.
            results = self._results
            if key not in results:
                results[key] = build()
            value: Value = results[key]
            return value
