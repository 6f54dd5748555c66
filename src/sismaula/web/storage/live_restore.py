"""Restoring a backup into an office that is running."""

from __future__ import annotations

import shutil
import zipfile
from contextlib import suppress
from pathlib import Path

from sismaula.errors import InputError
from sismaula.i18n import Text
from sismaula.web.refusals import Refusal
from sismaula.web.storage import backup
from sismaula.web.storage.access import Member
from sismaula.web.storage.schema import links, members, sessions
from sismaula.web.storage.store import Store

_NOT_EMPTY = Text(
    "There are already surveys or files here, and restoring would replace them. Nothing was changed.",
    "Aquí ya hay encuestas o archivos, y recuperar el respaldo los reemplazaría. No se cambió nada.",
)


def restore_for(member: Member, source: Path, store: Store, *, reserve_bytes: int) -> backup.Contents:
    """The backup's links replace the office's, except that whoever restores it stays signed in."""
    with suppress(zipfile.BadZipFile), zipfile.ZipFile(source) as archive:  # `restore` explains a bad one.
        if (
            sum(file.file_size for file in archive.infolist()) + reserve_bytes
            > shutil.disk_usage(store.folder).free
        ):
            raise Refusal("not_stored")
    with store.read() as db:
        link = db.execute(links.select().where(links.c.id == member.link_id)).mappings().one()
        person = db.execute(members.select().where(members.c.id == member.id)).mappings().one()
        session = db.execute(sessions.select().where(sessions.c.member_id == member.id)).mappings().one()
    try:
        contents = backup.restore(source, store)
    except InputError as error:
        if error.text == backup.NOT_EMPTY:
            raise InputError(_NOT_EMPTY) from error
        raise InputError(
            Text(*(said.replace(str(source), source.name) for said in (error.text.en, error.text.es)))
        ) from error
    with store.write() as db:
        if not db.execute(links.update().where(links.c.id == link["id"]).values(**link)).rowcount:
            db.execute(links.insert().values(**link))
        known = db.execute(members.select().where(members.c.device_hash == person["device_hash"])).first()
        if known is None:
            db.execute(members.insert().values(**person))
        member_id = known.id if known else member.id
        db.execute(sessions.delete().where(sessions.c.member_id == member_id))
        db.execute(sessions.insert().values({**session, "member_id": member_id}))
    store.changed()
    return contents
