"""A backup: one zip with every table as JSON lines, and every file. It restores into either database."""

from __future__ import annotations

import json
import re
import shutil
import zipfile
import zlib
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice
from pathlib import Path

import sqlalchemy as sa

from sismaula.errors import InputError
from sismaula.i18n import Text
from sismaula.progress import Progress, unwatched
from sismaula.web.storage import media, schema, uploads
from sismaula.web.storage.store import TOO_NEW, Store, keep, migrate, now, schema_revision
from sismaula.writing.atomic_files import atomic

FORMAT = 1
MANIFEST = "sismaula-backup.json"
DAMAGED = Text(
    "{file} is damaged or is not a sismaula backup. Nothing was restored. Try another backup.",
    "{file} está dañado o no es un respaldo de sismaula. No se restauró nada. Pruebe con otro respaldo.",
)
NOT_EMPTY = Text(
    "There are already surveys or uploads here, and restoring would replace them. Give a new folder with "
    "--data, and an empty database if you use --db.",
    "Aquí ya hay encuestas o archivos subidos, y restaurar los reemplazaría. Indique una carpeta nueva con "
    "--data, y una base vacía si usa --db.",
)
_FILE = re.compile(r"((media|uploads)/[0-9a-f-]+|settings)/[\w-][\w. -]*")
_FAULTS = (
    zipfile.BadZipFile,
    zlib.error,
    EOFError,
    KeyError,
    TypeError,
    ValueError,
    sa.exc.IntegrityError,
    sa.exc.DataError,
)


@dataclass(frozen=True)
class Contents:
    """`absent` counts files that a record names and the folder lacks, such as those still on a phone."""

    records: int
    files: int
    absent: int


def back_up(store: Store, target: Path, progress: Progress = unwatched) -> Contents:
    """Copy one moment of the store. The server may be running."""
    with atomic(target) as partial, store.explained(), store.read() as db:
        with zipfile.ZipFile(partial, "w", zipfile.ZIP_DEFLATED, strict_timestamps=False) as archive:
            for table in schema.metadata.sorted_tables:
                with archive.open(f"tables/{table.name}.jsonl", "w", force_zip64=True) as lines:
                    for row in db.execute(table.select()).mappings():
                        lines.write(json.dumps(dict(row)).encode() + b"\n")
            files = {
                path.relative_to(store.folder).as_posix(): path for path in _files(store, db) if path.exists()
            }
            for done, (name, path) in enumerate(files.items(), start=1):
                archive.write(path, name, zipfile.ZIP_STORED)
                progress(done / len(files))
            manifest = {
                "format": FORMAT,
                "schema": schema_revision(db),
                "created_at": now(),
                "files": list(files),
            }
            archive.writestr(MANIFEST, json.dumps(manifest))
        return _contents(store, db, len(files))


def restore(source: Path, store: Store) -> Contents:
    """Fill a store that holds no records or uploads, wholly or not at all."""
    written: list[Path] = []
    try:
        with store.explained(), store.write() as db:
            if _count(db, schema.records) or _count(db, schema.uploads):
                raise InputError(NOT_EMPTY)
            try:
                _unpack(source, store, db, written)
            except _FAULTS as error:
                raise InputError(DAMAGED, file=source) from error
            return _contents(store, db, len(written))
    except BaseException:
        for path in written:
            path.unlink(missing_ok=True)
        raise


def _unpack(source: Path, store: Store, db: sa.Connection, written: list[Path]) -> None:
    with zipfile.ZipFile(source) as archive:
        manifest = json.loads(archive.read(MANIFEST))
        if manifest["format"] > FORMAT:
            raise InputError(TOO_NEW)
        _load_tables(archive, db, manifest["schema"])
        for name in manifest["files"]:
            if not _FILE.fullmatch(name):
                raise ValueError(name)
            path = store.folder / name
            # An id never changes its content, so this is the same file.
            if path.exists() and not name.startswith("settings/"):
                continue
            path.parent.mkdir(parents=True, exist_ok=True)
            partial = path.with_name(f"{path.name}.restoring")
            try:
                with archive.open(name) as packed, partial.open("wb") as file:
                    shutil.copyfileobj(packed, file)
                keep(partial, path)
            finally:
                partial.unlink(missing_ok=True)
            written.append(path)


def _load_tables(archive: zipfile.ZipFile, db: sa.Connection, revision: str) -> None:
    """Rebuild the tables as they were when the backup was made, fill them and bring them up to date."""
    schema.metadata.drop_all(db)
    db.execute(sa.text("DELETE FROM alembic_version"))
    migrate(db, revision)
    then = sa.MetaData()
    then.reflect(
        db,
        only=lambda name, _: name in schema.metadata.tables or f"tables/{name}.jsonl" in archive.namelist(),
    )
    for table in then.sorted_tables:
        with archive.open(f"tables/{table.name}.jsonl") as lines:
            while rows := [json.loads(line) for line in islice(lines, 500)]:
                db.execute(table.insert(), rows)
    migrate(db)


def _files(store: Store, db: sa.Connection) -> Iterator[Path]:
    for row in db.execute(schema.media.select()).all():
        yield media.location(store, row.record_id, row.id, row.type)
    for row in db.execute(schema.uploads.select()).all():
        yield uploads.location(store, row.id, row.name)
    for path in store.folder.glob("settings/*"):
        if path.is_file() and _FILE.fullmatch(f"settings/{path.name}"):
            yield path


def _contents(store: Store, db: sa.Connection, files: int) -> Contents:
    return Contents(_count(db, schema.records), files, sum(not path.exists() for path in _files(store, db)))


def _count(db: sa.Connection, table: sa.Table) -> int:
    return db.execute(sa.select(sa.func.count()).select_from(table)).scalar_one()
