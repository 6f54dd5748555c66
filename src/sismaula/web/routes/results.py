"""The ranking, the report and the workbook."""

from __future__ import annotations

from datetime import date

from fastapi import APIRouter, Depends, Response
from fastapi.responses import HTMLResponse
from pydantic import BaseModel

from sismaula.i18n import Lang
from sismaula.web.refusals import Refusal
from sismaula.web.routes.context import Server, coordinator
from sismaula.writing.html import security_policy

router = APIRouter(tags=["results"], dependencies=[Depends(coordinator)])
XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"


class Status(BaseModel):
    stamp: str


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
def read_report(server: Server, lang: Lang = "es") -> HTMLResponse:
    """The list and map that `assess` writes as ``report.html``. It is not found while there is no block."""
    if (page := server.office.report(lang)) is None:
        raise Refusal("not_found")
    return HTMLResponse(page, headers={"Content-Security-Policy": security_policy(page)})


@router.get("/workbook", response_class=Response, responses={200: {"content": {XLSX: {}}}})
def read_workbook(server: Server, lang: Lang = "es", contacts: bool = False) -> Response:
    """Everything that is ranked, as a workbook that `assess` reads. Contact details only if asked for."""
    headers = {"Content-Disposition": f'attachment; filename="sismaula-{date.today()}.xlsx"'}
    return Response(server.office.workbook(lang, contacts=contacts), media_type=XLSX, headers=headers)
