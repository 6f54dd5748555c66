"""What the office remembers besides its data. It goes into backups."""

from __future__ import annotations

import sqlalchemy as sa

from sismaula.web.storage.schema import settings
from sismaula.web.storage.store import Store


def read(store: Store, key: str) -> str | None:
    with store.read() as db:
        value: str | None = db.scalar(sa.select(settings.c.value).where(settings.c.key == key))
    return value


def write(store: Store, key: str, value: str) -> None:
    with store.write() as db:
        db.execute(settings.delete().where(settings.c.key == key))
        db.execute(settings.insert().values(key=key, value=value))
