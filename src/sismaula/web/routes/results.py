"""The ranking, the report and the workbook."""

from __future__ import annotations

from datetime import date
from importlib.util import find_spec
from typing import Annotated

from fastapi import APIRouter, Depends, Query, Response
from fastapi.responses import HTMLResponse
from pydantic import BaseModel, Field

from sismaula.campaign.frames import SEEN, any_of
from sismaula.errors import InputError
from sismaula.i18n import Lang
from sismaula.survey.problems import count_errors
from sismaula.web.routes.context import Server, coordinator
from sismaula.web.routes.transfer import TYPES, attachment
from sismaula.writing.format_names import FORMATS
from sismaula.writing.html import security_policy

router = APIRouter(tags=["results"], dependencies=[Depends(coordinator)])
XLSX = TYPES[".xlsx"]


class Status(BaseModel):
    stamp: str


class Overview(Status):
    buildings: int = 0
    described: int = Field(
        default=0, description="The buildings of which someone has said what they are like."
    )
    example: bool = False
    invalid_cells: int = 0
    unreadable: str | None = Field(
        default=None, description="Why there is no ranking, if a file cannot be read."
    )
    boundaries: str | None
    formats: list[str]


class Ranked(BaseModel):
    """The columns of the same names in ``buildings.csv``, and the record that the block came from."""

    id: str
    rank: int
    priority: str
    score: float | None
    name: str | None
    school_id: str | None
    reasons: str | None
    next_step: str | None
    record_id: str | None = None


@router.get("/status")
async def read_status(server: Server) -> Status:
    """A stamp that changes whenever the ranking may have. It is cheap to poll."""
    return Status(stamp=server.store.stamp)


@router.get("/overview", tags=["office pages"])
def read_overview(server: Server, lang: Lang = "es") -> Overview:
    """What the office holds."""
    office = server.office
    formats = [name for name in FORMATS if name != "gpkg" or find_spec("pyogrio")]
    overview = Overview(stamp=server.store.stamp, boundaries=office.boundaries.name, formats=formats)
    try:
        inputs = office.inputs(lang)
        office.boundaries.read()
    except InputError as error:
        overview.unreadable = error.message(lang)
        return overview
    if inputs:
        buildings = inputs.survey.buildings
        overview.buildings = buildings.height
        overview.described = buildings.select(any_of(buildings, SEEN).sum()).item()
        overview.example = inputs.options.is_example
        overview.invalid_cells = count_errors(inputs.survey.problems)
    return overview


@router.put("/example", status_code=204, tags=["office pages"])
def show_example(server: Server) -> None:
    """Rank the bundled example, for as long as the office holds no building. Nothing is stored."""
    server.office.show_example(True)


@router.delete("/example", status_code=204, tags=["office pages"])
def hide_example(server: Server) -> None:
    """Stop ranking it."""
    server.office.show_example(False)


@router.get("/ranking")
def read_ranking(server: Server, lang: Lang = "es", school_id: str | None = None) -> list[Ranked]:
    """Every block, or one school's, in rank order."""
    if (assessed := server.office.assessment(lang)) is None:
        return []
    assessment, inventory = assessed
    rows = assessment.buildings.select(name for name in Ranked.model_fields if name != "record_id")
    if school_id is not None:
        rows = rows.filter(school_id=school_id)
    return [Ranked(**row, record_id=inventory.records.get(row["id"])) for row in rows.iter_rows(named=True)]


@router.get("/report", response_class=HTMLResponse)
def read_report(
    server: Server, lang: Lang = "es", framed: Annotated[bool, Query(include_in_schema=False)] = False
) -> HTMLResponse:
    """The list and map that `assess` writes as ``report.html``. It is not found while there is no block."""
    page = server.office.report(lang, framed=framed)
    # A framed one is mostly data that are compressed already, and someone is waiting for it.
    as_it_is = {"Content-Encoding": "identity"} if framed else {}
    return HTMLResponse(page, headers={"Content-Security-Policy": security_policy(page), **as_it_is})


@router.get("/report/details", tags=["office pages"])
def read_details(
    server: Server,
    id: Annotated[str, Query(max_length=4000)],
    rank: Annotated[int, Query(ge=1, le=10**9)],
    lang: Lang = "es",
) -> dict[str, str | None]:
    """What the report shows when one building is opened."""
    return server.office.details(lang, id, rank)


@router.get("/workbook", response_class=Response, responses={200: {"content": {XLSX: {}}}})
def read_workbook(server: Server, lang: Lang = "es", contacts: bool = False) -> Response:
    """Everything that is ranked, as a workbook that `assess` reads. Contact details only if asked for."""
    return attachment(f"sismaula-{date.today()}.xlsx", server.office.workbook(lang, contacts=contacts))
