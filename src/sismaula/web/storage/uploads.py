"""Spreadsheets and registries that the coordinator has uploaded, kept as they came."""

from __future__ import annotations

import hashlib
import re
import shutil
from dataclasses import dataclass
from pathlib import Path

from sismaula.web.refusals import Refusal
from sismaula.web.storage.schema import uploads
from sismaula.web.storage.store import Store, keep, now


@dataclass(frozen=True)
class Upload:
    """`id` is the SHA-256 of the content, so the same file uploaded twice is one upload."""

    id: str
    name: str
    received_at: str


def file_name(name: str) -> str:
    """A name that any system can store, and that still tells the reader the file's format."""
    plain = re.sub(r"[^\w. -]", "_", re.split(r"[/\\]", name)[-1])[-60:].strip(". ")
    return f"_{plain}" if re.fullmatch(r"(?i)(con|prn|aux|nul|com\d|lpt\d)?(\..*)?", plain) else plain


def location(store: Store, upload_id: str, name: str) -> Path:
    return store.folder / "uploads" / upload_id / file_name(name)


def add(store: Store, source: Path) -> Upload:
    """Move in a file that lies on the data folder's disk. Uploading it again makes it the newest."""
    with source.open("rb") as file:
        upload_id = hashlib.file_digest(file, "sha256").hexdigest()
    with store.write() as db:
        known = db.execute(uploads.select().where(uploads.c.id == upload_id)).first()
        upload = Upload(upload_id, known.name if known else source.name, now())
        target = location(store, upload.id, upload.name)
        target.parent.mkdir(parents=True, exist_ok=True)
        keep(source, target)
        db.execute(uploads.delete().where(uploads.c.id == upload.id))
        db.execute(uploads.insert(), vars(upload))
    store.changed()
    return upload


def listed(store: Store) -> list[Upload]:
    """Oldest first."""
    with store.read() as db:
        rows = db.execute(uploads.select().order_by(uploads.c.received_at))
        return [Upload(row.id, row.name, row.received_at) for row in rows]


def remove(store: Store, upload_id: str) -> None:
    with store.write() as db:
        if not db.execute(uploads.delete().where(uploads.c.id == upload_id)).rowcount:
            raise Refusal("not_found")
    store.changed()
    shutil.rmtree(store.folder / "uploads" / upload_id, ignore_errors=True)
