"""The two pages and their files, which hold no data and need no sign-in."""

from __future__ import annotations

from functools import cache
from pathlib import PurePosixPath

from fastapi import APIRouter, Response

from sismaula.web.form_site import PAGE, TYPES, form_files, static_files
from sismaula.web.refusals import Refusal

router = APIRouter(include_in_schema=False)


@cache
def files() -> dict[str, bytes]:
    return static_files("**/*") | form_files()


def _file(path: str) -> Response:
    if path not in files():
        raise Refusal("not_found")
    kind = TYPES[PurePosixPath(path).suffix]
    return Response(files()[path], media_type=kind, headers={"Cache-Control": "no-cache"})


@router.get("/")
@router.get(f"/{PAGE}")
async def form() -> Response:
    return _file(PAGE)


@router.get("/office")
async def office() -> Response:
    return _file("static/office/index.html")


@router.get("/worker.js")
async def worker() -> Response:
    return _file("worker.js")


@router.get("/static/{path:path}")
async def static(path: str) -> Response:
    return _file(f"static/{path}")
