"""Dropped files that wait for the coordinator's review. None of their rows counts until it is used."""

from __future__ import annotations

import shutil
import threading
import uuid
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

from sismaula.errors import InputError
from sismaula.i18n import Lang, Text
from sismaula.reading.meaning.column_uses import UnknownHeaders
from sismaula.survey.model import ColumnUse
from sismaula.web.corrections import Corrections
from sismaula.web.refusals import Refusal
from sismaula.web.storage.store import INCOMING, Store
from sismaula.web.storage.uploads import content_id
from sismaula.web.uploaded_files import Table, UploadedFiles, read_table

_GONE = Text(
    "This file is no longer waiting for review. If it is not under Files, drop it again.",
    "Este archivo ya no está en revisión. Si no aparece en Archivos, suéltelo de nuevo.",
)


@dataclass
class Preview:
    """`table` is None while no column is recognised. `remembered`: it began with earlier corrections."""

    owner: str
    path: Path
    content: str
    id: str = field(default_factory=lambda: str(uuid.uuid4()))
    mapping: Corrections = field(default_factory=dict)
    columns: Sequence[ColumnUse] = ()
    table: Table | None = None
    remembered: bool = False

    def read(self, mapping: Corrections, lang: Lang) -> None:
        """If this raises InputError, the last reading stands."""
        try:
            self.table = read_table(self.path, mapping, lang)
            self.columns = self.table.columns
        except UnknownHeaders as error:
            self.table, self.columns = None, error.columns
        self.mapping = mapping


class Previews:
    """Only the `most` latest are kept, and none outlives the server."""

    def __init__(self, store: Store, files: UploadedFiles, *, most: int) -> None:
        self._store, self._files, self._most = store, files, most
        self._waiting: dict[str, Preview] = {}
        self._lock = threading.Lock()

    def add(self, owner: str, source: Path, lang: Lang) -> Preview:
        """Take a file that lies on the data folder's disk, and read it as the last one like it was read."""
        preview = Preview(owner, source, content_id(source))
        preview.read({}, lang)
        if mapping := self._files.remembered(preview.content, preview.columns):
            with suppress(InputError):  # They may not suit this file, which is then read as any other.
                preview.read(mapping, lang)
                preview.remembered = True
        folder = self._store.folder / f"{INCOMING}{preview.id}"
        folder.mkdir(mode=0o700)
        preview.path = source.rename(folder / source.name)
        with self._lock:
            self._waiting[preview.id] = preview
            oldest = list(self._waiting.values())[: -self._most]
        for dropped in oldest:
            self.drop(dropped)
        return preview

    def find(self, owner: str, preview_id: str) -> Preview:
        preview = self._waiting.get(preview_id)
        if preview is None or preview.owner != owner:
            raise Refusal("not_found", _GONE)
        return preview

    def drop(self, preview: Preview) -> None:
        with self._lock:
            self._waiting.pop(preview.id, None)
        shutil.rmtree(preview.path.parent, ignore_errors=True)
