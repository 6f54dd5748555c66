"""What the coordinator sees: everything stored, assessed as ``sismaula assess`` would."""

from __future__ import annotations

import io
import threading
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from typing import Any, TypeVar

import polars as pl

from sismaula.api import assess
from sismaula.assessment.job import Inputs
from sismaula.assessment.options import Options
from sismaula.assessment.report.page import assessment_report
from sismaula.assessment.result import Assessment
from sismaula.campaign.answers import Reading, read_answers
from sismaula.campaign.files.template import write_workbook
from sismaula.campaign.files.uploaded import read_upload, uploaded_frames, without_contacts
from sismaula.campaign.merge import Frames, Inventory, assemble, dated
from sismaula.errors import InputError
from sismaula.i18n import Lang
from sismaula.reading.survey import survey_from_frames
from sismaula.web.storage import records, uploads
from sismaula.web.storage.store import Store

Value = TypeVar("Value")
_LISTED = ("school_name", "country", "admin_code", "municipality")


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
        self._readings: dict[str, tuple[str, Reading]] = {}
        self._uploads: dict[tuple[str, Lang], ReadUpload] = {}
        self._schools: tuple[list[uploads.Upload], list[dict[str, Any]]] = ([], [])

    def reading(self, record: records.Record) -> Reading:
        known = self._readings.get(record.id)
        if known is None or known[0] != record.current.id:
            body = record.current.body
            known = self._readings[record.id] = (
                record.current.id,
                read_answers(record.id, body["form"], body["answers"]),
            )
        return known[1]

    def upload(self, upload: uploads.Upload, lang: Lang = "es") -> ReadUpload:
        """Raises InputError if the stored file is gone or can no longer be read."""
        if (upload.id, lang) not in self._uploads:
            survey = read_upload(uploads.location(self._store, upload.id, upload.name), lang)
            self._uploads[upload.id, lang] = ReadUpload(uploaded_frames(survey), survey.problems)
        return self._uploads[upload.id, lang]

    def remove_upload(self, upload_id: str) -> None:
        uploads.remove(self._store, upload_id)
        self._uploads = {key: read for key, read in self._uploads.copy().items() if key[0] != upload_id}

    def schools(self) -> list[dict[str, Any]]:
        """The uploads' schools, for phones to choose from: codes, names and places only."""
        listed = uploads.listed(self._store)
        if listed != self._schools[0]:
            with suppress(InputError):  # The coordinator's page shows it; phones go on with the last list.
                frames = assemble((self.upload(upload).frames for upload in listed), (), ()).frames
                self._schools = listed, _schools(frames["buildings"])
        return self._schools[1]

    def inventory(self) -> Inventory:
        def build() -> Inventory:
            standing = [record for record in records.current(self._store) if not record.set_aside]
            surveys = [self.reading(r) for r in standing if r.current.body["form"] == "survey"]
            inspections = [
                dated(self.reading(r), r.created_at, r.current.received_at)
                for r in standing
                if r.current.body["form"] == "inspection"
            ]
            return assemble(
                (self.upload(u).frames for u in uploads.listed(self._store)), surveys, inspections
            )

        return self._kept("inventory", build)

    def assessment(self, lang: Lang) -> tuple[Assessment, Inventory] | None:
        """None while there is no building."""

        def build() -> tuple[Assessment, Inventory] | None:
            inventory = self.inventory()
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
        frames, target = self.inventory().frames, io.BytesIO()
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


def _schools(buildings: pl.DataFrame) -> list[dict[str, Any]]:
    absent = (name for name in _LISTED if name not in buildings.columns)
    return (
        buildings.with_columns(pl.lit(None, pl.String).alias(name) for name in absent)
        .with_columns(
            school_id=pl.coalesce("school_id", "id"), school_name=pl.coalesce("school_name", "name")
        )
        .group_by("school_id", maintain_order=True)
        .agg(
            pl.col(_LISTED).first(ignore_nulls=True),
            blocks=pl.col("name").filter(pl.col("name") != pl.col("school_name")),
        )
        .drop_nulls("school_name")
        .to_dicts()
    )
