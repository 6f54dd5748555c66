"""The tables as they are today. A change here needs a migration, and a test compares the two.

Times are ISO 8601 text in UTC, which sorts and travels the same in every database.
"""

from __future__ import annotations

from sqlalchemy import Boolean, Column, Float, ForeignKey, Integer, MetaData, String, Table, Text

metadata = MetaData()

links = Table(
    "links",
    metadata,
    Column("id", String(36), primary_key=True),
    Column("secret_hash", String(64), nullable=False, unique=True),
    Column("role", String(16), nullable=False),
    Column("label", Text, nullable=False),
    Column("created_at", String(32), nullable=False),
    Column("revoked_at", String(32)),
)

members = Table(
    "members",
    metadata,
    Column("id", String(36), primary_key=True),
    Column("device_hash", String(64), nullable=False, unique=True),
    Column("name", Text, nullable=False),
)

sessions = Table(
    "sessions",
    metadata,
    Column("secret_hash", String(64), primary_key=True),
    Column("member_id", ForeignKey("members.id"), nullable=False),
    Column("link_id", ForeignKey("links.id"), nullable=False),
    Column("used_at", String(32), nullable=False),
)

records = Table(
    "records",
    metadata,
    Column("id", String(36), primary_key=True),
    Column("owner_id", ForeignKey("members.id"), index=True),
    Column("current_id", String(36), nullable=False),
    Column("conflict", Boolean, nullable=False),
    Column("set_aside", Boolean, nullable=False),
    Column("created_at", String(32), nullable=False),
)

revisions = Table(
    "revisions",
    metadata,
    Column("record_id", ForeignKey("records.id"), primary_key=True),
    Column("id", String(36), primary_key=True),
    Column("number", Integer, nullable=False),
    Column("author_id", ForeignKey("members.id"), nullable=False),
    Column("received_at", String(32), nullable=False),
    Column("body", Text, nullable=False),
    # How far ahead the sender's clock was, if it said. It orders nothing.
    Column("clock_ahead_s", Float),
    # Who wrote a revision that came in a file; its author is the coordinator who imported it.
    Column("handed_by", Text),
)

media = Table(
    "media",
    metadata,
    Column("record_id", ForeignKey("records.id"), primary_key=True),
    Column("id", String(36), primary_key=True),
    Column("type", String(32), nullable=False),
    Column("size", Integer, nullable=False),
    Column("crc32", String(8), nullable=False),
)

uploads = Table(
    "uploads",
    metadata,
    Column("id", String(64), primary_key=True),
    Column("name", Text, nullable=False),
    Column("received_at", String(32), nullable=False),
    Column("mapping", Text),
)

#: The rows of a replaced upload whose signs of danger its replacement lacks.
held_rows = Table(
    "held_rows",
    metadata,
    Column("id", String(64), primary_key=True),
    Column("body", Text, nullable=False),
)

#: What coordinators have decided. A row is never changed or deleted.
decisions = Table(
    "decisions",
    metadata,
    Column("id", String(36), primary_key=True),
    Column("number", Integer, nullable=False),
    Column("author_id", ForeignKey("members.id"), nullable=False),
    Column("author", Text, nullable=False),
    Column("decided_at", String(32), nullable=False),
    Column("body", Text, nullable=False),
)

assignments = Table(
    "assignments",
    metadata,
    Column("school_id", Text, primary_key=True),
    Column("team", Text, nullable=False),
    Column("position", Integer, nullable=False),
)

settings = Table(
    "settings",
    metadata,
    Column("key", String(64), primary_key=True),
    Column("value", Text, nullable=False),
)
