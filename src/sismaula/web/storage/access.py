"""Links, members and sessions.

Opening a link gives a browser a session with the link's role. A member is one browser, known by a key that it
made itself, so people who share a link do not see each other's records, and one who joins again keeps them.
Secrets are random and long, so a plain SHA-256 is enough to store them.
"""

from __future__ import annotations

import hashlib
import secrets
import uuid
from contextlib import suppress
from dataclasses import dataclass
from typing import Literal

import sqlalchemy as sa

from sismaula.web.refusals import Refusal
from sismaula.web.storage.schema import links, members, sessions
from sismaula.web.storage.store import Store, now

Role = Literal["coordinator", "surveyor"]
#: A session ends after this many days without use.
IDLE_DAYS: dict[Role, int] = {"coordinator": 14, "surveyor": 90}

_SESSION = (
    sa.select(
        members.c.id, members.c.name, links.c.role, links.c.label, sessions.c.link_id, sessions.c.used_at
    )
    .select_from(sessions.join(members).join(links))
    .where(sessions.c.secret_hash == sa.bindparam("hash"), links.c.revoked_at.is_(None))
)


@dataclass(frozen=True)
class Member:
    """`team` is the label of the link that they joined by."""

    id: str
    name: str
    role: Role
    link_id: str
    team: str

    @property
    def coordinates(self) -> bool:
        return self.role == "coordinator"


@dataclass(frozen=True)
class Link:
    id: str
    role: Role
    label: str
    created_at: str
    revoked_at: str | None
    members: list[str]


def create_link(store: Store, role: Role, label: str) -> tuple[str, str]:
    """The new link's id and its secret, which cannot be read again."""
    link_id, secret = str(uuid.uuid4()), secrets.token_urlsafe(24)
    with store.write() as db:
        db.execute(
            links.insert().values(
                id=link_id, secret_hash=_hash(secret), role=role, label=label, created_at=now()
            )
        )
    return link_id, secret


def renew_link(store: Store, link_id: str) -> str:
    """Give a link a new secret, even if it was revoked. Those who joined by the old one are signed out."""
    secret = secrets.token_urlsafe(24)
    with store.write() as db:
        renewed = (
            links.update().where(links.c.id == link_id).values(secret_hash=_hash(secret), revoked_at=None)
        )
        if not db.execute(renewed).rowcount:
            raise Refusal("not_found")
        db.execute(sessions.delete().where(sessions.c.link_id == link_id))
    return secret


def revoke_link(store: Store, link_id: str) -> None:
    """Nobody can join by it any more, and those who did are signed out. Their records stay."""
    with store.write() as db:
        revoked = (
            links.update()
            .where(links.c.id == link_id)
            .values(revoked_at=sa.func.coalesce(links.c.revoked_at, now()))
        )
        if not db.execute(revoked).rowcount:
            raise Refusal("not_found")


def list_links(store: Store) -> list[Link]:
    with store.read() as db:
        joined: dict[str, list[str]] = {}
        for link_id, name in db.execute(
            sa.select(sessions.c.link_id, members.c.name).join(members).order_by(members.c.name)
        ):
            joined.setdefault(link_id, []).append(name)
        return [
            Link(row.id, row.role, row.label, row.created_at, row.revoked_at, joined.get(row.id, []))
            for row in db.execute(links.select().order_by(links.c.created_at.desc()))
        ]


def join(store: Store, link_secret: str, device_key: str, name: str) -> tuple[Member, str]:
    """The member and the secret of a session that replaces their earlier one."""
    secret = secrets.token_urlsafe(32)
    with store.write() as db:
        link = db.execute(
            links.select().where(links.c.secret_hash == _hash(link_secret), links.c.revoked_at.is_(None))
        ).first()
        if link is None:
            raise Refusal("bad_link")
        known = db.execute(members.select().where(members.c.device_hash == _hash(device_key))).first()
        member = Member(
            known.id if known else str(uuid.uuid4()),
            name or (known.name if known else link.label),
            link.role,
            link.id,
            link.label,
        )
        if known:
            db.execute(members.update().where(members.c.id == member.id).values(name=member.name))
            db.execute(sessions.delete().where(sessions.c.member_id == member.id))
        else:
            db.execute(members.insert().values(id=member.id, device_hash=_hash(device_key), name=member.name))
        db.execute(
            sessions.insert().values(
                secret_hash=_hash(secret), member_id=member.id, link_id=link.id, used_at=now()
            )
        )
    return member, secret


def signed_in(store: Store, secret: str) -> Member | None:
    with store.read() as db:
        row = db.execute(_SESSION, {"hash": _hash(secret)}).first()
    if row is None or row.used_at < now(-IDLE_DAYS[row.role]):
        return None
    if row.used_at < now(-1):
        with suppress(sa.exc.OperationalError), store.write() as db:  # A full disk must not lock people out.
            db.execute(sessions.update().where(sessions.c.secret_hash == _hash(secret)).values(used_at=now()))
    return Member(row.id, row.name, row.role, row.link_id, row.label)


def sign_out(store: Store, member: Member) -> None:
    with store.write() as db:
        db.execute(sessions.delete().where(sessions.c.member_id == member.id))


def _hash(secret: str) -> str:
    return hashlib.sha256(secret.encode(errors="replace")).hexdigest()
