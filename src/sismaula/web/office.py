"""What the coordinator sees: everything stored, assessed as ``sismaula assess`` would."""

from __future__ import annotations

import io
import threading
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import Any, TypeVar

import polars as pl

from sismaula.api import assess
from sismaula.assessment.job import Inputs
from sismaula.assessment.options import Options
from sismaula.assessment.report.building_details import detail_columns
from sismaula.assessment.report.page import assessment_report
from sismaula.assessment.result import Assessment
from sismaula.campaign.files.template import write_workbook
from sismaula.campaign.files.uploaded import SET_ASIDE_MARK, merged_survey, without_contacts
from sismaula.campaign.merge import Inventory
from sismaula.i18n import Lang, Text
from sismaula.reading.survey import read_survey
from sismaula.survey.model import InputFile, Survey
from sismaula.survey.problems import gather
from sismaula.web.boundaries import BoundaryFile
from sismaula.web.campaign import Campaign
from sismaula.web.refusals import Refusal
from sismaula.web.storage import uploads
from sismaula.web.storage.access import Member
from sismaula.web.storage.store import Store, now
from sismaula.web.storage.uploads import Upload
from sismaula.web.uploaded_files import Table, UploadedFiles
from sismaula.writing.boundaries import with_boundaries

Value = TypeVar("Value")
_EXAMPLE = Path(__file__).parents[1] / "examples" / "andes"
_EMPTY = Text(
    "There are no schools yet. Upload a list of them.", "Aún no hay sedes. Suba una lista de ellas."
)
_GONE = Text(
    "This building is no longer in the list. Update it.", "Este edificio ya no está en la lista. Actualícela."
)


class Office:
    """Results are kept until the store changes, and one is worked out at a time, to spare the phones."""

    def __init__(self, store: Store, options: Options) -> None:
        self._store = store
        self._options = options
        self._lock = threading.RLock()
        self._stamp = ""
        self._results: dict[object, Any] = {}
        self._building = 0
        self._example = False
        self.files = UploadedFiles(store)
        self.boundaries = BoundaryFile(store)
        self.campaign = Campaign(store, options, lambda upload: self.files.read(upload).frames)

    def add_upload(self, path: Path, table: Table, member: Member, *, replaces: Upload | None) -> Upload:
        """Store the file that was read as `table`. One that is already stored is never stored twice."""
        upload = Upload(uploads.content_id(path), path.name, now(), table.stored_mapping)
        with self._lock:
            if replaces and replaces.id != upload.id:
                self.campaign.upload_changing(self.files.find(replaces.id), table.frames, None)
            if known := self.files.stored(upload.id):
                upload = replace(upload, name=known.name)
                if known.mapping != upload.mapping:  # Read another way, it is no newer than it was.
                    self.campaign.upload_changing(known, table.frames, member)
                    upload = replace(upload, received_at=known.received_at)
            self.files.put(path, upload, table, replaces)
            self._example = False
        return upload

    def remove_upload(self, upload: Upload, member: Member) -> None:
        with self._lock:
            self.campaign.upload_changing(upload, None, member)
            self.files.remove(upload)

    def show_example(self, shown: bool) -> None:
        self._example = shown
        self._store.changed()

    def inventory(self, lang: Lang = "es") -> Inventory:
        return self._kept(("inventory", lang), lambda: self.campaign.inventory(lang))

    def inputs(self, lang: Lang) -> Inputs | None:
        """What every job is given. None while there is no building, unless the example was asked for."""

        def build() -> Inputs | None:
            frames = self.inventory(lang).frames
            if frames["buildings"].height:
                return Inputs(self._with_origins(merged_survey(frames, lang), lang), self._options, lang)
            if self._example:
                return Inputs(read_survey(_EXAMPLE, lang=lang), replace(self._options, is_example=True), lang)
            return None

        return self._kept(("inputs", lang), build)

    def some_inputs(self, lang: Lang) -> Inputs:
        if (inputs := self.inputs(lang)) is None:
            raise Refusal("not_found", _EMPTY)
        return inputs

    def ranking(self, lang: Lang) -> Assessment:
        return self._kept(("ranking", lang), lambda: assess(self.some_inputs(lang)))

    def assessment(self, lang: Lang) -> tuple[Assessment, Inventory] | None:
        """The ranking with what it was made from, or None while there is nothing to rank."""

        def build() -> tuple[Assessment, Inventory] | None:
            return (self.ranking(lang), self.inventory(lang)) if self.inputs(lang) else None

        return self._kept(("assessment", lang), build)

    def report(self, lang: Lang, *, framed: bool = False) -> str:
        """A `framed` one is far quicker to make: it asks for the `details` of a building when opened."""

        def build() -> str:
            page = assessment_report(self.ranking(lang), links=self._links(lang), framed=framed)
            return with_boundaries(page, self.boundaries.read())

        return self._kept(("report", lang, framed), build)

    def details(self, lang: Lang, building_id: str, rank: int) -> dict[str, str | None]:
        """`rank` tells apart rows of one id. It may be that of a page from before the last survey."""
        assessment = self.ranking(lang)
        building = assessment.tables.buildings.filter(id=building_id).sort(pl.col("rank") != rank).head(1)
        if building.is_empty():
            raise Refusal("not_found", _GONE)
        said = detail_columns(assessment, building).cast(pl.String).row(0, named=True)
        return said | {"link": self._links(lang).get(building_id)}

    def workbook(self, lang: Lang, *, contacts: bool) -> bytes:
        frames, target = self.inventory(lang).frames, io.BytesIO()
        write_workbook(target, lang, frames if contacts else without_contacts(frames))
        return target.getvalue()

    def _links(self, lang: Lang) -> dict[str, str]:
        return {name: f"/office#/record/{record}" for name, record in self.inventory(lang).records.items()}

    def _with_origins(self, survey: Survey, lang: Lang) -> Survey:
        """The files' invalid cells are blanks by now, but the results must still report them."""
        listed = uploads.listed(self._store)
        invalid = (self.files.read(upload, lang).problems.filter(severity="error") for upload in listed)
        own = survey.problems.filter(~pl.col("value").str.starts_with(SET_ASIDE_MARK).fill_null(False))
        files = tuple(InputFile(upload.name, upload.id) for upload in listed)
        return replace(survey, problems=gather([*invalid, own]), files=files)

    def _kept(self, key: object, build: Callable[[], Value]) -> Value:
        with self._lock:
            # One build calls another, and all of them must see the same moment.
            if not self._building and self._stamp != (stamp := self._store.stamp):
                self._stamp, self._results = stamp, {}
            if key not in self._results:
                self._building += 1
                try:
                    self._results[key] = build()
                finally:
                    self._building -= 1
            value: Value = self._results[key]
            return value
