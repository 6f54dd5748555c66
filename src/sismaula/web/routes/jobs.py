"""Long jobs: the results' files, a scenario, a plan and a backup."""

from __future__ import annotations

import json
import time
from collections.abc import Callable, Mapping
from dataclasses import asdict
from functools import partial
from pathlib import Path
from typing import Annotated, Any, Literal

from fastapi import APIRouter, Query, Request, Response
from fastapi.concurrency import run_in_threadpool
from fastapi.responses import FileResponse, HTMLResponse
from pydantic import BaseModel, Field

from sismaula.hazard.shaking_limits import LIMITS
from sismaula.i18n import Lang
from sismaula.plan.works import WORKS
from sismaula.web import tasks
from sismaula.web.jobs import Job, State, Task
from sismaula.web.refusals import Refusal
from sismaula.web.revision import Id
from sismaula.web.routes.context import Context, Coordinator, Rationed, Server
from sismaula.web.routes.transfer import FILE_BODY, TYPES, received
from sismaula.web.storage import settings
from sismaula.web.storage.access import Member
from sismaula.writing.html import security_policy

router = APIRouter(tags=["office pages"])
_Sum = Annotated[float, Field(gt=0, le=1e18, allow_inf_nan=False)]
_LAST_PLAN = "plan"


class JobState(BaseModel):
    id: str
    kind: str
    asked: Mapping[str, Any]
    state: State
    done: float = Field(description="From 0 to 1.")
    seconds: float = Field(description="Since it was asked for.")
    message: dict[str, str] | None = Field(description="Why it failed, under `es` and `en`.")
    files: list[str]
    current: bool = Field(description="The data have not changed since it read them.")


class PlanRequest(BaseModel):
    budget: _Sum
    prices: dict[str, _Sum] = Field(min_length=1, max_length=len(WORKS), description="Per m², by work.")
    objective: Literal["lives", "occupants"] = "lives"


class Work(BaseModel):
    key: str
    label: str
    help: str


class Works(BaseModel):
    works: list[Work]
    last: PlanRequest | None


@router.get("/works")
def list_works(_: Coordinator, server: Server, lang: Lang = "es") -> Works:
    """The works that a plan takes prices for, and the figures of the last plan."""
    works = [Work(key=key, label=work.label(lang), help=work.help(lang)) for key, work in WORKS.items()]
    return Works(works=works, last=json.loads(settings.read(server.store, _LAST_PLAN) or "null"))


@router.post("/jobs/results", status_code=202)
def start_results(
    member: Rationed,
    server: Server,
    format: Literal["html", "xlsx", "geojson", "gpkg", "csv"],
    lang: Lang = "es",
) -> JobState:
    """Write one of the files that `assess` writes."""
    return _start(server, member, format, {}, _on_everything(server, lang, tasks.results, lambda _: format))


@router.post("/jobs/scenario", status_code=202, openapi_extra=FILE_BODY)
async def start_scenario(
    member: Rationed,
    request: Request,
    server: Server,
    mmi: Annotated[float | None, Query(ge=LIMITS["mmi"][0], le=LIMITS["mmi"][1])] = None,
    name: Annotated[str | None, Query(max_length=300)] = None,
    lang: Lang = "es",
) -> JobState:
    """An intensity for all; or a ShakeMap as the body, with its `name`; or else each site's design PGA."""
    async with received(request, server, name or "") as path:
        given = None if name is None else path

        def shaking(folder: Path) -> dict[str, Any]:
            return {"mmi": mmi, "shakemap": given and folder / given.name}

        prepare = _on_everything(server, lang, tasks.scenario, shaking)
        asked = {"mmi": mmi, "shakemap": given and given.name}
        return await run_in_threadpool(_start, server, member, "scenario", asked, prepare, given=given)


@router.post("/jobs/plan", status_code=202)
def start_plan(member: Rationed, wanted: PlanRequest, server: Server, lang: Lang = "es") -> JobState:
    """Choose works within a budget. The figures are kept for the next time."""
    if not wanted.prices.keys() <= WORKS.keys():
        raise Refusal("invalid")
    settings.write(server.store, _LAST_PLAN, wanted.model_dump_json())
    asked = wanted.model_dump()
    return _start(server, member, "plan", asked, _on_everything(server, lang, tasks.plan, lambda _: asked))


@router.post("/jobs/backup", status_code=202)
def start_backup(member: Rationed, server: Server, lang: Lang = "es") -> JobState:
    """Write what `sismaula backup` writes."""
    store = server.store
    task = partial(tasks.backup, store.folder, store.engine.url.render_as_string(hide_password=False), lang)
    needs = sum(
        path.stat().st_size for kept in ("media", "uploads") for path in store.folder.glob(f"{kept}/*/*")
    )
    return _start(server, member, "backup", {}, lambda _: task, needs=needs)


@router.get("/jobs")
def list_jobs(member: Coordinator, server: Server) -> list[JobState]:
    """One's own last job of each kind."""
    return [_described(server, job) for job in server.jobs.listed(member.id)]


@router.get("/jobs/{job_id}")
async def read_job(member: Coordinator, job_id: Id, server: Server) -> JobState:
    """How far a job is."""
    return _described(server, server.jobs.find(member.id, job_id))


@router.delete("/jobs/{job_id}", status_code=204)
def cancel_job(member: Coordinator, job_id: Id, server: Server) -> None:
    """Stop a job, and delete its files."""
    server.jobs.drop(server.jobs.find(member.id, job_id))


@router.get("/jobs/{job_id}/files/{file_name}", response_class=Response)
def read_job_file(
    member: Coordinator, job_id: Id, file_name: str, server: Server, shown: bool = False
) -> Response:
    """A finished job's file, to download; or its report, to be `shown`."""
    if (path := server.jobs.find(member.id, job_id).files.get(file_name)) is None:
        raise Refusal("not_found")
    if shown and path.suffix == ".html":
        page = path.read_text(encoding="utf-8")
        return HTMLResponse(page, headers={"Content-Security-Policy": security_policy(page)})
    return FileResponse(path, media_type=TYPES[path.suffix], filename=path.name)


def _on_everything(
    server: Context, lang: Lang, task: Callable[..., None], own: Callable[[Path], object]
) -> Callable[[Path], Task]:
    """The task gets the data as they stand when its turn comes."""
    office = server.office
    return lambda given: partial(task, office.some_inputs(lang), office.boundaries.read(), own(given))


def _start(
    server: Context,
    member: Member,
    kind: str,
    asked: Mapping[str, Any],
    prepare: Callable[[Path], Task],
    **more: Any,
) -> JobState:
    return _described(server, server.jobs.start(member.id, kind, asked, prepare, **more))


def _described(server: Context, job: Job) -> JobState:
    return JobState(
        id=job.id,
        kind=job.kind,
        asked=job.asked,
        state=job.state,
        done=job.done,
        seconds=time.monotonic() - job.started,
        message=asdict(job.message) if job.message else None,
        files=list(job.files),
        current=job.stamp == server.store.stamp,
    )
