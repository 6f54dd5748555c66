"""Records, revisions and their media. A surveyor reaches only their own."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Annotated, Any, Literal

from fastapi import APIRouter, Body, Query
from fastapi.responses import FileResponse
from pydantic import BaseModel, Field

from sismaula.campaign.crossed import Clash
from sismaula.campaign.history import History
from sismaula.web.record_results import Result
from sismaula.web.refusals import Refusal
from sismaula.web.revision import Id, MediaFile, Revision, seconds_ahead
from sismaula.web.routes.context import Anyone, Context, Coordinator, Server
from sismaula.web.storage import media, records

router = APIRouter(tags=["records"])


class Receipt(BaseModel):
    stored: bool = Field(description="The revision and all its media are on the server's disk.")
    missing: dict[str, int] = Field(description="For each file still to send, the offset to go on from.")


class Received(BaseModel):
    received: int = Field(description="The offset to go on from. It is the file's size once that is stored.")


class Summary(BaseModel):
    id: str
    revision: str = Field(description="The last to arrive of those that no other replaces.")
    form: Literal["survey", "inspection"]
    school_id: str
    school_name: str | None
    blocks: int
    author: str
    received_at: str
    media_missing: int
    restrict_use: bool
    unfinished: bool
    conflict: bool = Field(description="Crossed edits changed the same answer.")
    clock_off: bool = Field(description="The sender's clock was wrong. It orders nothing.")
    set_aside: bool
    unused: list[str] = Field(description="Answers that today's form does not ask or accept.")


class PastRevision(BaseModel):
    id: str
    author: str
    received_at: str
    standing: bool = Field(description="No other revision replaces it.")
    clock_ahead_s: float | None
    body: Revision


class Detail(Summary):
    history: list[PastRevision]
    heads: list[str] = Field(description="The revisions that no other replaces.")
    answers: dict[str, Any] = Field(description="Those of the heads, merged answer by answer.")
    media: dict[str, MediaFile]
    clashes: list[Clash]


class Standing(BaseModel):
    set_aside: bool


@router.get("/records")
def list_records(member: Anyone, server: Server) -> list[Summary]:
    """A surveyor's own records, or all of them for a coordinator."""
    found = records.listed(server.store, None if member.coordinates else member)
    return [Summary(**summary) for summary in _summaries(server, server.office.campaign.histories(found))]


@router.get("/records/{record_id}")
def read_record(member: Anyone, record_id: Id, server: Server) -> Detail:
    """One record with every revision, in order of arrival."""
    read = server.office.campaign.histories([records.find(server.store, member, record_id)])
    (history,) = read.values()
    heads = [head.id for head in history.heads]
    return Detail(
        **next(_summaries(server, read)),
        history=[PastRevision(**vars(version), standing=version.id in heads) for version in history.versions],
        heads=heads,
        answers=history.merged.answers,
        media=history.media,
        clashes=history.merged.clashes,
    )


@router.get("/records/{record_id}/result")
def read_result(member: Anyone, record_id: Id, server: Server) -> Result:
    """The priority of a record's blocks, and why."""
    return server.office.campaign.result(records.find(server.store, member, record_id))


@router.patch("/records/{record_id}", status_code=204)
def set_aside(_: Coordinator, record_id: Id, standing: Standing, server: Server) -> None:
    """Leave a record out of the ranking, or bring it back. Nothing is deleted, and its dangers stay."""
    records.set_aside(server.store, record_id, standing.set_aside)


@router.put("/records/{record_id}/revisions/{revision_id}")
def send_revision(
    member: Anyone,
    record_id: Id,
    revision_id: Id,
    revision: Revision,
    server: Server,
    clock: Annotated[str | None, Query(description="The sender's time now, in ISO 8601.")] = None,
) -> Receipt:
    """Store a revision, and learn which of its media are missing. Sending it again changes nothing."""
    quota = None if member.coordinates else server.limits.member_bytes
    records.save(
        server.store,
        member,
        record_id,
        revision_id,
        revision,
        quota=quota,
        clock_ahead_s=seconds_ahead(clock),
    )
    missing = _missing(server, record_id, revision.media)
    return Receipt(stored=not missing, missing=missing)


@router.put("/records/{record_id}/media/{media_id}")
def send_media(
    member: Anyone,
    record_id: Id,
    media_id: Id,
    offset: Annotated[int, Query(ge=0)],
    piece: Annotated[bytes, Body(media_type="application/octet-stream")],
    server: Server,
) -> Received:
    """Send a piece of a file that a revision has declared."""
    file = records.declared_media(server.store, member, record_id, media_id)
    path = media.location(server.store, record_id, media_id, file.type)
    return Received(
        received=media.receive(path, file, offset, piece, reserve_bytes=server.limits.reserve_bytes)
    )


@router.get("/records/{record_id}/media/{media_id}", response_class=FileResponse)
def read_media(member: Anyone, record_id: Id, media_id: Id, server: Server) -> FileResponse:
    """A stored photo or recording."""
    file = records.declared_media(server.store, member, record_id, media_id)
    path = media.location(server.store, record_id, media_id, file.type)
    if not path.exists():
        raise Refusal("not_found")
    headers = {"Content-Security-Policy": "default-src 'none'; style-src 'unsafe-inline'; sandbox"}
    return FileResponse(
        path, media_type=file.type, headers=headers, filename=path.name, content_disposition_type="inline"
    )


def _missing(server: Context, record_id: str, files: Mapping[str, MediaFile]) -> dict[str, int]:
    received = {
        name: media.progress(media.location(server.store, record_id, name, file.type), file)
        for name, file in files.items()
    }
    return {name: offset for name, offset in received.items() if offset < files[name].size}


def _summaries(server: Context, read: Mapping[records.Record, History]) -> Iterator[dict[str, Any]]:
    for record, history in read.items():
        current, reading = history.current, history.reading
        paths = (
            media.location(server.store, record.id, n, file["type"]) for n, file in history.media.items()
        )
        yield {
            "id": record.id,
            "revision": current.id,
            "form": current.body["form"],
            "school_id": reading.school["school_id"],
            "school_name": reading.school.get("school_name"),
            "blocks": len(reading.blocks),
            "author": current.author,
            "received_at": current.received_at,
            "media_missing": sum(not path.exists() for path in paths),
            "restrict_use": any(block.alarming for block in reading.blocks),
            "unfinished": current.body["unfinished"],
            "conflict": bool(history.merged.clashes),
            "clock_off": history.clock_off,
            "set_aside": record.set_aside,
            "unused": reading.unused,
        }
