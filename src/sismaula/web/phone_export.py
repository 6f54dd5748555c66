"""Importing the file in which a phone hands over its records.

Whatever its name, it is JSON lines: a header, then each revision followed by its media in base64, then a
closing line.
"""

from __future__ import annotations

import codecs
from dataclasses import dataclass, field
from pathlib import Path
from typing import BinaryIO, Literal

from pydantic import Base64Bytes, BaseModel, TypeAdapter, ValidationError

from sismaula.campaign.history import CLOCK_SLACK_S
from sismaula.errors import InputError
from sismaula.i18n import Text
from sismaula.web.limits import MEDIA_BYTES
from sismaula.web.refusals import Refusal
from sismaula.web.revision import Id, Revision, seconds_ahead
from sismaula.web.storage import media, records
from sismaula.web.storage.access import Member
from sismaula.web.storage.store import TOO_NEW, Store

FORMAT = 1
_HEADER_BYTES = 4000
NOT_AN_EXPORT = Text(
    'This is not a file exported by the phone form. On the phone, use "Export to a file".',
    'Este no es un archivo exportado por el formulario. En el teléfono, use "Exportar a un archivo".',
)


class _Header(BaseModel):
    sismaula_export: int
    exported_at: str | None = None
    surveyor: str | None = None


class _RevisionLine(BaseModel):
    record: Id
    revision: Id
    body: Revision


class _MediaLine(BaseModel):
    record: Id
    media: Id
    data: Base64Bytes


class _End(BaseModel):
    end: Literal[True]


_Line = _MediaLine | _RevisionLine | _End | _Header
_LINE: TypeAdapter[_Line] = TypeAdapter(_Line)


@dataclass
class Imported:
    """Counts of `new` and already `known` revisions, of media `files` and of `unreadable` lines.

    A file that is not `complete` was cut short; what came before the cut is imported.
    """

    new: int = 0
    known: int = 0
    files: int = 0
    unreadable: int = 0
    complete: bool = False


def import_export(store: Store, member: Member, path: Path) -> Imported:
    """Importing twice, or before or after the phone sends the same records, duplicates nothing."""
    with path.open("rb") as file:
        if (header := _header(file)) is None:
            raise InputError(NOT_AN_EXPORT)
        if header.sismaula_export > FORMAT:
            raise InputError(TOO_NEW)
        importer = _Importer(store, member)
        importer.take(header)
        for line in filter(bytes.strip, iter(lambda: file.readline(2 * MEDIA_BYTES), b"")):
            try:
                importer.take(_LINE.validate_json(line))
            except ValidationError:
                importer.imported.unreadable += 1
            except Refusal as refusal:
                if refusal.code == "not_stored":
                    raise
                importer.imported.unreadable += 1
    return importer.imported


def _header(file: BinaryIO) -> _Header | None:
    """A text editor on the way may have put a byte order mark before it."""
    try:
        return _Header.model_validate_json(file.readline(_HEADER_BYTES).removeprefix(codecs.BOM_UTF8))
    except ValidationError:
        return None


def _name(text: object) -> str | None:
    return "".join(filter(str.isprintable, text)).strip()[:80] or None if isinstance(text, str) else None


@dataclass
class _Importer:
    store: Store
    member: Member
    imported: Imported = field(default_factory=Imported)
    surveyor: str | None = None
    ahead_s: float | None = None

    def take(self, line: _Line) -> None:
        imported = self.imported
        match line:
            case _Header():
                # A file may be days on its way, so only a clock that is ahead can be told.
                ahead_s = seconds_ahead(line.exported_at) or 0
                self.ahead_s = ahead_s if ahead_s > CLOCK_SLACK_S else None
                self.surveyor, imported.complete = _name(line.surveyor), False
            case _End():
                imported.complete = True
            case _RevisionLine():
                by = self.surveyor or _name(line.body.answers.get("surveyor_name")) or ""
                ids = (line.record, line.revision)
                new = records.save(
                    self.store, self.member, *ids, line.body, clock_ahead_s=self.ahead_s, handed_by=by
                )
                imported.new += new
                imported.known += not new
            case _MediaLine():
                file = records.declared_media(self.store, self.member, line.record, line.media)
                path = media.location(self.store, line.record, line.media, file.type)
                whole = media.receive(path, file, 0, line.data) == file.size
                imported.files += whole
                imported.unreadable += not whole
