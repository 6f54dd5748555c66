"""The web application."""

from __future__ import annotations

from fastapi import FastAPI
from fastapi.middleware.gzip import GZipMiddleware
from pydantic import BaseModel, Field

from sismaula._version import __version__
from sismaula.assessment.options import Options
from sismaula.web.guards import API, Guards, explain_errors
from sismaula.web.jobs import Jobs
from sismaula.web.limits import Limits, Throttle
from sismaula.web.office import Office
from sismaula.web.previews import Previews
from sismaula.web.routes import (
    access,
    campaign,
    documents,
    files,
    jobs,
    pages,
    previews,
    records,
    results,
    review,
)
from sismaula.web.routes.context import Context
from sismaula.web.storage.store import Store


class Refused(BaseModel):
    code: str = Field(description="Stable, for programs.")
    message: dict[str, str] = Field(description="For people, under `es` and `en`.")


def create_app(
    store: Store, options: Options | None = None, *, url: str | None = None, limits: Limits | None = None
) -> FastAPI:
    limits = limits or Limits()
    app = FastAPI(
        title="sismaula",
        summary="Collect school surveys from phones and rank them.",
        version=__version__,
        openapi_url=f"{API}/openapi.json",
        docs_url=None,  # FastAPI's viewers load their scripts from the internet.
        redoc_url=None,
    )
    office = Office(store, options or Options())
    app.state.context = Context(
        store,
        office,
        Previews(store, office.files, most=limits.previews),
        Jobs(store, most=limits.jobs, reserve_bytes=limits.reserve_bytes),
        limits,
        url,
        *map(Throttle, (limits.member_rate, limits.stranger_rate, limits.costly_rate)),
    )
    for module in (records, access, results, files, campaign, review, previews, documents, jobs):
        refused = {"model": Refused, "description": "Refused."}
        app.include_router(module.router, prefix=API, responses={"4XX": refused, 507: refused})
    app.include_router(pages.router)
    explain_errors(app)
    app.add_middleware(GZipMiddleware, compresslevel=5)
    app.add_middleware(Guards, limits=limits)
    return app
