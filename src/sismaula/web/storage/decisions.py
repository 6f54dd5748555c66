"""What coordinators have decided, and the uploaded rows that are kept for their signs of danger."""

from __future__ import annotations

import hashlib
import json
from collections.abc import Iterable
from typing import Any

import sqlalchemy as sa

from sismaula.campaign.answers import Row
from sismaula.campaign.statements import Decision
from sismaula.web.storage.access import Member
from sismaula.web.storage.schema import decisions, held_rows
from sismaula.web.storage.store import Store, now


def add(store: Store, member: Member, decision_id: str, **body: Any) -> None:
    """`body` is the rest of a `Decision`. Adding one again changes nothing."""
    with store.write() as db:
        if db.execute(decisions.select().where(decisions.c.id == decision_id)).first() is None:
            number = db.execute(sa.select(sa.func.count()).select_from(decisions)).scalar_one() + 1
            by = {"author_id": member.id, "author": member.name, "decided_at": now()}
            db.execute(
                decisions.insert(), {"id": decision_id, "number": number, "body": json.dumps(body), **by}
            )
    store.changed()


def listed(store: Store) -> list[Decision]:
    """Oldest first."""
    with store.read() as db:
        rows = db.execute(decisions.select().order_by(decisions.c.number))
        return [Decision(row.id, row.author, row.decided_at, **json.loads(row.body)) for row in rows]


def hold(store: Store, rows: Iterable[Row]) -> None:
    bodies = (json.dumps(row, sort_keys=True, default=str) for row in rows)
    by_id = {hashlib.sha256(body.encode()).hexdigest(): body for body in bodies}
    with store.write() as db:
        if new := by_id.keys() - set(db.scalars(sa.select(held_rows.c.id))):
            db.execute(held_rows.insert(), [{"id": name, "body": by_id[name]} for name in new])
    store.changed()


def held(store: Store) -> list[Row]:
    with store.read() as db:
        return [json.loads(body) for body in db.scalars(sa.select(held_rows.c.body).order_by(held_rows.c.id))]
