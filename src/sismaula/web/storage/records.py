"""Records and their revisions. A revision is never changed or deleted.

The revisions that no other replaces are the record's heads. Its row names the last head to arrive, and says
whether there are several. What they mean together is for `sismaula.campaign.history` to say.
"""

from __future__ import annotations

import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import sqlalchemy as sa

from sismaula.campaign.lineage import Version
from sismaula.web.refusals import Refusal
from sismaula.web.revision import MediaFile, Revision
from sismaula.web.storage.access import Member
from sismaula.web.storage.schema import media, members, records, revisions
from sismaula.web.storage.store import Store, now

_AT_ONCE = 500
_RECORD = records.select().where(records.c.id == sa.bindparam("record"))
_REVISIONS = (
    revisions.select().where(revisions.c.record_id == sa.bindparam("record")).order_by(revisions.c.number)
)
_MEDIA = media.select().where(media.c.record_id == sa.bindparam("record"))
_ONE_FILE = (
    sa.select(media, records.c.owner_id)
    .join(records)
    .where(media.c.record_id == sa.bindparam("record"), media.c.id == sa.bindparam("file"))
)
_USED_BYTES = (
    sa.select(sa.func.sum(media.c.size)).join(records).where(records.c.owner_id == sa.bindparam("owner"))
)


@dataclass(frozen=True)
class Record:
    id: str
    set_aside: bool
    revisions: int


def save(
    store: Store,
    member: Member,
    record_id: str,
    revision_id: str,
    revision: Revision,
    *,
    quota: int | None = None,
    clock_ahead_s: float | None = None,
    handed_by: str | None = None,
) -> bool:
    """Store a revision, and say whether it was new.

    One that was `handed_by` someone in a file has no owner until its phone sends.
    """
    body, imported = revision.model_dump(), handed_by is not None
    with store.write() as db:
        record = db.execute(_RECORD, {"record": record_id}).first()
        known = (
            {row.id: json.loads(row.body) for row in db.execute(_REVISIONS, {"record": record_id})}
            if record
            else {}
        )
        if record is None:
            first = {"id": record_id, "owner_id": None if imported else member.id, "created_at": now()}
            db.execute(
                records.insert(), first | {"current_id": revision_id, "conflict": False, "set_aside": False}
            )
        elif record.owner_id != member.id and not member.coordinates:
            if record.owner_id is not None or known.keys().isdisjoint([revision_id, *revision.replaces]):
                raise Refusal("not_found")
            db.execute(records.update().where(records.c.id == record_id).values(owner_id=member.id))
        if revision_id in known:
            if Revision.model_validate(known[revision_id]) != revision:
                raise Refusal("altered")
            return False
        _declare(db, record_id, revision.media)
        if (
            quota is not None
            and revision.media
            and (db.scalar(_USED_BYTES, {"owner": member.id}) or 0) > quota
        ):
            raise Refusal("quota")
        stored = {"record_id": record_id, "id": revision_id, "number": len(known) + 1, "author_id": member.id}
        sender = {"clock_ahead_s": clock_ahead_s, "handed_by": handed_by}
        db.execute(revisions.insert(), stored | sender | {"received_at": now(), "body": json.dumps(body)})
        if record is not None:
            standing = _heads(known | {revision_id: body})
            # News about a record that was set aside brings it back, since it may be news of damage.
            set_aside = record.set_aside and revision_id not in standing
            db.execute(
                records.update()
                .where(records.c.id == record_id)
                .values(current_id=standing[-1], conflict=len(standing) > 1, set_aside=set_aside)
            )
    store.changed()
    return True


def _heads(bodies: Mapping[str, Mapping[str, Any]]) -> list[str]:
    """Of revisions in order of arrival, those that no other replaces."""
    replaced = {earlier for body in bodies.values() for earlier in body["replaces"]}
    return [name for name in bodies if name not in replaced] or list(bodies)[-1:]


def listed(store: Store, owner: Member | None = None) -> list[Record]:
    """Every record, or one owner's, oldest first."""
    query = (
        sa.select(records.c.id, records.c.set_aside, sa.func.count())
        .join_from(records, revisions)
        .group_by(records.c.id, records.c.set_aside, records.c.created_at)
        .order_by(records.c.created_at, records.c.id)
    )
    with store.read() as db:
        rows = db.execute(query.where(records.c.owner_id == owner.id) if owner else query)
        return [Record(*row) for row in rows]


def find(store: Store, member: Member, record_id: str) -> Record:
    with store.read() as db:
        record = _visible(db.execute(_RECORD, {"record": record_id}).first(), member)
        count = db.execute(sa.select(sa.func.count()).where(revisions.c.record_id == record_id)).scalar_one()
    return Record(record.id, record.set_aside, count)


def versions(store: Store, record_ids: Sequence[str]) -> dict[str, list[Version]]:
    """Each record's, in order of arrival."""
    found: dict[str, list[Version]] = {record_id: [] for record_id in record_ids}
    query = sa.select(revisions, members.c.name).join(members).order_by(revisions.c.number)
    with store.read() as db:
        for start in range(0, len(record_ids), _AT_ONCE):
            some = revisions.c.record_id.in_(record_ids[start : start + _AT_ONCE])
            for row in db.execute(query.where(some)):
                author, body = row.handed_by or row.name, json.loads(row.body)
                found[row.record_id].append(Version(row.id, author, row.received_at, body, row.clock_ahead_s))
    return found


def declared_media(store: Store, member: Member, record_id: str, media_id: str) -> MediaFile:
    with store.read() as db:
        return _media_file(
            _visible(db.execute(_ONE_FILE, {"record": record_id, "file": media_id}).first(), member)
        )


def set_aside(store: Store, record_id: str, aside: bool) -> None:
    """Leave a record out of the ranking, or bring it back."""
    with store.write() as db:
        if not db.execute(records.update().where(records.c.id == record_id).values(set_aside=aside)).rowcount:
            raise Refusal("not_found")
    store.changed()


def _declare(db: sa.Connection, record_id: str, files: Mapping[str, MediaFile]) -> None:
    declared = {row.id: _media_file(row) for row in db.execute(_MEDIA, {"record": record_id})}
    if any(declared.get(name, file) != file for name, file in files.items()):
        raise Refusal("altered")
    if new := [
        {"record_id": record_id, "id": name, **file.model_dump()}
        for name, file in files.items()
        if name not in declared
    ]:
        db.execute(media.insert(), new)


def _visible(row: Any, member: Member) -> Any:
    if row is None or not (member.coordinates or row.owner_id == member.id):
        raise Refusal("not_found")
    return row


def _media_file(row: Any) -> MediaFile:
    return MediaFile(type=row.type, size=row.size, crc32=row.crc32)
