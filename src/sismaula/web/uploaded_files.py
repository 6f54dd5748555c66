"""The uploaded files, each read once, and what a new file has to do with them."""

from __future__ import annotations

import json
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import polars as pl

from sismaula.campaign.files.editions import Comparison, alike, compare, same_name
from sismaula.campaign.files.uploaded import read_upload, uploaded_frames
from sismaula.campaign.frames import Frames
from sismaula.errors import InputError
from sismaula.i18n import LANGUAGES, Lang
from sismaula.survey.model import ColumnUse
from sismaula.web.corrections import Corrections, for_columns
from sismaula.web.refusals import Refusal
from sismaula.web.storage import settings, uploads
from sismaula.web.storage.store import Store
from sismaula.web.storage.uploads import Upload

_REMEMBERED, _MOST_REMEMBERED = "mappings", 20


@dataclass(frozen=True)
class Table:
    """A file as it was read with `mapping`."""

    frames: Frames
    problems: pl.DataFrame
    columns: Sequence[ColumnUse]
    mapping: Corrections
    lang: Lang

    @property
    def headers(self) -> list[str]:
        return _headers(self.columns)

    @property
    def stored_mapping(self) -> str | None:
        return json.dumps(self.mapping, sort_keys=True) if self.mapping else None


@dataclass(frozen=True)
class Earlier:
    """A stored file beside a new one, which may be a `corrected` copy of it."""

    upload: Upload
    rows: Comparison
    same_name: bool
    corrected: bool


def read_table(path: Path, mapping: Corrections, lang: Lang) -> Table:
    survey = read_upload(path, lang, mapping or None)
    return Table(uploaded_frames(survey), survey.problems, survey.columns, mapping, lang)


def mapping_of(upload: Upload | None) -> Corrections:
    mapping: Corrections = json.loads(upload.mapping) if upload and upload.mapping else {}
    return mapping


class UploadedFiles:
    def __init__(self, store: Store) -> None:
        self._store = store
        self._read: dict[tuple[str, str | None], dict[Lang, Table]] = {}

    def find(self, upload_id: str) -> Upload:
        if (upload := self.stored(upload_id)) is None:
            raise Refusal("not_found")
        return upload

    def location(self, upload: Upload) -> Path:
        return uploads.location(self._store, upload.id, upload.name)

    def read(self, upload: Upload, lang: Lang | None = None) -> Table:
        """With no language, always the same reading. Raises InputError if the file can no longer be read."""
        known = self._read.setdefault((upload.id, upload.mapping), {})
        lang = lang or next(iter(known), LANGUAGES[0])
        if lang not in known or not self.location(upload).exists():  # Reading it says that it is gone.
            known.setdefault(lang, read_table(self.location(upload), mapping_of(upload), lang))
        return known[lang]

    def stored(self, content: str) -> Upload | None:
        return next((upload for upload in uploads.listed(self._store) if upload.id == content), None)

    def remembered(self, content: str, columns: Sequence[ColumnUse]) -> Corrections:
        """The corrections made to this very file, or else to the last one with much the same columns."""
        if known := self.stored(content):
            return mapping_of(known)
        for headers, mapping in self._remembered():
            if alike(headers, _headers(columns)):
                return for_columns(mapping, columns)
        return {}

    def compare(self, name: str, table: Table) -> Iterator[Earlier]:
        """With each stored file that can be read, the newest first."""
        for upload in reversed(uploads.listed(self._store)):
            with suppress(InputError):
                stored = self.read(upload)
                rows = compare(stored.frames["buildings"], table.frames["buildings"])
                corrected = rows.mostly_the_same and alike(stored.headers, table.headers)
                yield Earlier(upload, rows, same_name(upload.name, name), corrected)

    def put(self, path: Path, upload: Upload, table: Table, replaces: Upload | None) -> None:
        others = [known for known in self._remembered() if not alike(known[0], table.headers)]
        own = [(table.headers, table.mapping)] if table.mapping else []
        self._read.setdefault((upload.id, upload.mapping), {}).setdefault(table.lang, table)
        uploads.put(self._store, path, upload, replaces.id if replaces else None)
        settings.write(self._store, _REMEMBERED, json.dumps([*own, *others][:_MOST_REMEMBERED]))
        self._forget_unused()

    def remove(self, upload: Upload) -> None:
        uploads.remove(self._store, upload.id)
        self._forget_unused()

    def _remembered(self) -> list[tuple[list[str], Corrections]]:
        return [
            (headers, mapping)
            for headers, mapping in json.loads(settings.read(self._store, _REMEMBERED) or "[]")
        ]

    def _forget_unused(self) -> None:
        used = {(upload.id, upload.mapping) for upload in uploads.listed(self._store)}
        self._read = {key: known for key, known in self._read.copy().items() if key in used}


def _headers(columns: Sequence[ColumnUse]) -> list[str]:
    return [column.header for column in columns if column.table == "buildings"]
