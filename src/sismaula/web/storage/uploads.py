"""Spreadsheets and registries that the coordinator has uploaded, kept as they came."""

from __future__ import annotations

import hashlib
import re
import shutil
from dataclasses import dataclass
from pathlib import Path

from sismaula.web.refusals import Refusal
from sismaula.web.storage.schema import uploads
from sismaula.web.storage.store import Store, keep


@dataclass(frozen=True)
class Upload:
    """`id` is the SHA-256 of the content, so the same file uploaded twice is one upload.

    `mapping` is the coordinator's corrections to how it is read: what a mapping file holds, as JSON.
    """

    id: str
    name: str
    received_at: str
    mapping: str | None = None


def file_name(name: str) -> str:
    """A name that any system can store, and that still tells the reader the file's format."""
    plain = re.sub(r"[^\w. -]", "_", re.split(r"[/\\]", name)[-1])[-60:].strip(". ")
    return f"_{plain}" if re.fullmatch(r"(?i)(con|prn|aux|nul|com\d|lpt\d)?(\..*)?", plain) else plain


def location(store: Store, upload_id: str, name: str) -> Path:
    return store.folder / "uploads" / upload_id / file_name(name)


def content_id(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def put(store: Store, source: Path, upload: Upload, replaces: str | None = None) -> None:
    """Move in a file that lies on the data folder's disk. The one that it replaces goes at once."""
    target = location(store, upload.id, upload.name)
    with store.write() as db:
        target.parent.mkdir(parents=True, exist_ok=True)
        keep(source, target)
        db.execute(uploads.delete().where(uploads.c.id.in_([upload.id, replaces])))
        db.execute(uploads.insert(), vars(upload))
    store.changed()
    if replaces and replaces != upload.id:
        _delete_file(store, replaces)


def listed(store: Store) -> list[Upload]:
    """Oldest first."""
    with store.read() as db:
        rows = db.execute(uploads.select().order_by(uploads.c.received_at))
        return [Upload(**row._mapping) for row in rows]


def remove(store: Store, upload_id: str) -> None:
    with store.write() as db:
        if not db.execute(uploads.delete().where(uploads.c.id == upload_id)).rowcount:
            raise Refusal("not_found")
    store.changed()
    _delete_file(store, upload_id)


def _delete_file(store: Store, upload_id: str) -> None:
    shutil.rmtree(store.folder / "uploads" / upload_id, ignore_errors=True)
