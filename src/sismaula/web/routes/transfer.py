"""Files as the body of a request, and of an answer."""

from __future__ import annotations

import shutil
import tempfile
from collections.abc import AsyncIterator, Callable
from contextlib import asynccontextmanager
from pathlib import Path
from typing import Annotated

import anyio
from fastapi import Query, Request, Response

from sismaula.web.refusals import Refusal
from sismaula.web.routes.context import Context
from sismaula.web.storage.store import INCOMING
from sismaula.web.storage.uploads import file_name

FileName = Annotated[str, Query(max_length=300)]
FILE_BODY = {
    "requestBody": {
        "required": True,
        "content": {"application/octet-stream": {"schema": {"type": "string", "format": "binary"}}},
    }
}
#: Not the system's own table, which differs from one computer to the next.
TYPES = {
    ".geojson": "application/geo+json",
    ".gpkg": "application/geopackage+sqlite3",
    ".html": "text/html; charset=utf-8",
    ".pdf": "application/pdf",
    ".toml": "application/toml",
    ".xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    ".zip": "application/zip",
}


@asynccontextmanager
async def received(request: Request, server: Context, name: str) -> AsyncIterator[Path]:
    """The body as a temporary file in the data folder. It may not take the room that is kept for answers."""
    room = shutil.disk_usage(server.store.folder).free - server.limits.reserve_bytes
    with tempfile.TemporaryDirectory(
        prefix=INCOMING, dir=server.store.folder, ignore_cleanup_errors=True
    ) as folder:
        path = Path(folder, file_name(name))
        async with await anyio.open_file(path, "wb") as file:
            async for piece in request.stream():
                if (room := room - len(piece)) < 0:
                    raise Refusal("not_stored")
                await file.write(piece)
        yield path


def written(server: Context, write: Callable[[Path], object]) -> bytes:
    """What a writer that needs a path writes."""
    with tempfile.TemporaryDirectory(prefix=INCOMING, dir=server.store.folder) as folder:
        write(path := Path(folder, "written"))
        return path.read_bytes()


def attachment(name: str, content: bytes) -> Response:
    """`name` is sismaula's own, never a user's text."""
    headers = {"Content-Disposition": f'attachment; filename="{name}"'}
    return Response(content, media_type=TYPES[Path(name).suffix], headers=headers)
