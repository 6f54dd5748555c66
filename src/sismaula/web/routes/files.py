"""Files that the coordinator brings in: spreadsheets, registries and phones' exports."""

from __future__ import annotations

import tempfile
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from pathlib import Path
from typing import Annotated

import anyio
from fastapi import APIRouter, Query, Request
from fastapi.concurrency import run_in_threadpool
from pydantic import BaseModel, Field

from sismaula.campaign.files.uploaded import read_upload
from sismaula.errors import InputError
from sismaula.i18n import Lang
from sismaula.web.phone_export import Imported, import_export
from sismaula.web.routes.context import Context, Coordinator, Server
from sismaula.web.storage import uploads
from sismaula.web.storage.store import INCOMING

router = APIRouter(tags=["files"])
PROBLEMS_SHOWN = 50
_FILE_BODY = {
    "requestBody": {
        "required": True,
        "content": {"application/octet-stream": {"schema": {"type": "string", "format": "binary"}}},
    }
}


class Problem(BaseModel):
    severity: str
    table: str
    row: int | None
    column: str | None
    value: str | None
    message: str


class Uploaded(BaseModel):
    id: str
    name: str
    received_at: str
    buildings: int = 0
    problem_count: int
    problems: list[Problem] = Field(description=f"The first {PROBLEMS_SHOWN}, errors first.")


@router.get("/uploads")
def list_uploads(_: Coordinator, server: Server, lang: Lang = "es") -> list[Uploaded]:
    """The uploaded files, oldest first."""
    return [_described(server, upload, lang) for upload in uploads.listed(server.store)]


@router.post("/uploads", status_code=201, openapi_extra=_FILE_BODY)
async def upload(
    _: Coordinator,
    request: Request,
    name: Annotated[str, Query(max_length=300)],
    server: Server,
    lang: Lang = "es",
) -> Uploaded:
    """Add any one file that `assess` reads. The body is the file."""
    async with _received(request, server, uploads.file_name(name)) as path:
        return await run_in_threadpool(_add, server, path, lang)


@router.delete("/uploads/{upload_id}", status_code=204)
def remove_upload(
    member: Coordinator, upload_id: Annotated[str, Field(pattern=r"^[0-9a-f]{64}$")], server: Server
) -> None:
    """Take a file's rows out of the ranking, and delete the server's copy."""
    server.office.remove_upload(upload_id, member)


@router.post("/imports", openapi_extra=_FILE_BODY)
async def import_phone(member: Coordinator, request: Request, server: Server) -> Imported:
    """Import the file that a phone exported. The body is the file."""
    async with _received(request, server, "export") as path:
        return await run_in_threadpool(import_export, server.store, member, path)


@asynccontextmanager
async def _received(request: Request, server: Context, name: str) -> AsyncIterator[Path]:
    """The body as a temporary file in the data folder."""
    with tempfile.TemporaryDirectory(
        prefix=INCOMING, dir=server.store.folder, ignore_cleanup_errors=True
    ) as folder:
        path = Path(folder, name)
        async with await anyio.open_file(path, "wb") as file:
            async for piece in request.stream():
                await file.write(piece)
        yield path


def _add(server: Context, path: Path, lang: Lang) -> Uploaded:
    read_upload(path, lang)  # A file that cannot be read is refused before it is stored.
    return _described(server, uploads.add(server.store, path), lang)


def _described(server: Context, upload: uploads.Upload, lang: Lang) -> Uploaded:
    try:
        read = server.office.upload(upload, lang)
    except InputError as error:  # It stays in the list, so that it can be removed.
        lost = Problem(
            severity="error",
            table="buildings",
            row=None,
            column=None,
            value=None,
            message=error.message(lang),
        )
        return Uploaded(**vars(upload), problem_count=1, problems=[lost])
    problems = [Problem(**row) for row in read.problems.head(PROBLEMS_SHOWN).iter_rows(named=True)]
    return Uploaded(
        **vars(upload),
        buildings=read.frames["buildings"].height,
        problem_count=read.problems.height,
        problems=problems,
    )
