"""Files that the coordinator brings in: spreadsheets, registries and phones' exports."""

from __future__ import annotations

from pathlib import Path
from typing import Annotated

from fastapi import APIRouter, Request, Response
from fastapi.concurrency import run_in_threadpool
from pydantic import BaseModel, Field

from sismaula.errors import InputError
from sismaula.i18n import Lang
from sismaula.reading.meaning.mapping_file import mapping_toml
from sismaula.survey.problems import problem
from sismaula.web.phone_export import Imported, import_export
from sismaula.web.problem_causes import Cause, causes
from sismaula.web.routes.context import Context, Coordinator, Rationed, Server
from sismaula.web.routes.transfer import FILE_BODY, FileName, attachment, received, written
from sismaula.web.storage import uploads
from sismaula.web.storage.access import Member
from sismaula.web.storage.live_restore import restore_for
from sismaula.web.uploaded_files import mapping_of, read_table
from sismaula.writing.problems_sheet import problems_sheet
from sismaula.writing.xlsx import write_xlsx

router = APIRouter(tags=["files"])
PROBLEMS_SHOWN = 50
UploadId = Annotated[str, Field(pattern=r"^[0-9a-f]{64}$")]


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
    causes: list[Cause] = Field(description="The problems, grouped by cause.")
    mapped: bool = Field(description="The coordinator has corrected how it is read.")


class Named(BaseModel):
    name: str


@router.get("/uploads")
def list_uploads(_: Coordinator, server: Server, lang: Lang = "es") -> list[Uploaded]:
    """The uploaded files, oldest first."""
    return [_described(server, upload, lang) for upload in uploads.listed(server.store)]


@router.post("/uploads", status_code=201, openapi_extra=FILE_BODY)
async def upload(
    member: Coordinator, request: Request, name: FileName, server: Server, lang: Lang = "es"
) -> Uploaded:
    """Add any one file that `assess` reads. The body is the file.

    It replaces an earlier one that has its name, its columns and most of its rows.
    """
    async with received(request, server, name) as path:
        return await run_in_threadpool(_add, server, member, path, lang)


@router.delete("/uploads/{upload_id}", status_code=204)
def remove_upload(member: Coordinator, upload_id: UploadId, server: Server) -> None:
    """Take a file's rows out of the ranking, and delete the server's copy."""
    server.office.remove_upload(server.office.files.find(upload_id), member)


@router.get("/uploads/{upload_id}/problems", response_class=Response, tags=["office pages"])
def read_problems(_: Rationed, upload_id: UploadId, server: Server, lang: Lang = "es") -> Response:
    """Every problem of a file, as a workbook."""
    files = server.office.files
    sheet = problems_sheet(files.read(files.find(upload_id), lang).problems, lang)
    return attachment("problems.xlsx", written(server, lambda path: write_xlsx(path, [sheet], lang)))


@router.get("/uploads/{upload_id}/mapping", response_class=Response, tags=["office pages"])
def read_mapping(_: Coordinator, upload_id: UploadId, server: Server) -> Response:
    """The corrections to how a file is read, as `--map` takes them."""
    return attachment("mapping.toml", mapping_toml(mapping_of(server.office.files.find(upload_id))).encode())


@router.post("/imports", openapi_extra=FILE_BODY)
async def import_phone(member: Coordinator, request: Request, server: Server) -> Imported:
    """Import the file that a phone exported. The body is the file."""
    async with received(request, server, "export") as path:
        return await run_in_threadpool(import_export, server.store, member, path)


@router.put("/boundaries", openapi_extra=FILE_BODY, tags=["office pages"])
async def put_boundaries(_: Rationed, request: Request, name: FileName, server: Server) -> Named:
    """Draw this file's shapes on every map. The body is the file."""
    async with received(request, server, name) as path:
        await run_in_threadpool(server.office.boundaries.replace, path)
    return Named(name=path.name)


@router.delete("/boundaries", status_code=204, tags=["office pages"])
def remove_boundaries(_: Coordinator, server: Server) -> None:
    """Stop drawing them."""
    server.office.boundaries.replace(None)


@router.post("/restore", status_code=204, openapi_extra=FILE_BODY, tags=["office pages"])
async def restore(member: Rationed, request: Request, name: FileName, server: Server) -> None:
    """Fill an empty office from a backup. The body is the file."""
    async with received(request, server, name) as path:
        await run_in_threadpool(
            restore_for, member, path, server.store, reserve_bytes=server.limits.reserve_bytes
        )


def _add(server: Context, member: Member, path: Path, lang: Lang) -> Uploaded:
    office = server.office
    table = read_table(path, mapping_of(office.files.stored(uploads.content_id(path))), lang)
    editions = (
        found for found in office.files.compare(path.name, table) if found.same_name and found.corrected
    )
    earlier = next((found.upload for found in editions), None)
    return _described(server, office.add_upload(path, table, member, replaces=earlier), lang)


def _described(server: Context, upload: uploads.Upload, lang: Lang) -> Uploaded:
    try:
        table = server.office.files.read(upload, lang)
        buildings, problems = table.frames["buildings"].height, table.problems
    except InputError as error:  # It stays in the list, so that it can be removed.
        buildings, problems = 0, problem("error", "buildings", error.message(lang))
    return Uploaded(
        id=upload.id,
        name=upload.name,
        received_at=upload.received_at,
        buildings=buildings,
        problem_count=problems.height,
        problems=[Problem(**row) for row in problems.head(PROBLEMS_SHOWN).iter_rows(named=True)],
        causes=causes(problems),
        mapped=upload.mapping is not None,
    )
