"""Which team is to visit each school. A team is a name, which is also the label of its surveyors' links."""

from __future__ import annotations

from collections.abc import Sequence

import polars as pl
import sqlalchemy as sa

from sismaula.web.storage.schema import assignments
from sismaula.web.storage.store import Store


def assign(store: Store, team: str | None, school_ids: Sequence[str]) -> None:
    """The schools leave their teams, and go in this order to the end of this one's list."""
    with store.write() as db:
        db.execute(assignments.delete().where(assignments.c.school_id.in_(school_ids)))
        if team and school_ids:
            last = db.scalar(sa.select(sa.func.max(assignments.c.position))) or 0
            numbered = enumerate(dict.fromkeys(school_ids), start=last + 1)
            db.execute(
                assignments.insert(), [{"school_id": s, "team": team, "position": n} for n, s in numbered]
            )


def listed(store: Store) -> pl.DataFrame:
    """Columns ``school_id``, ``team`` and ``order``, which counts from 1 in each team."""
    query = sa.select(assignments.c.school_id, assignments.c.team).order_by(assignments.c.position)
    with store.read() as db:
        rows = [tuple(row) for row in db.execute(query)]
    frame = pl.DataFrame(rows, {"school_id": pl.String, "team": pl.String}, orient="row")
    return frame.with_columns(order=pl.int_range(1, pl.len() + 1).over("team"))
