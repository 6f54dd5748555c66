"""Documents that are made on the spot: templates, the phone form, a school's sheet and a place's brief."""

from __future__ import annotations

from functools import partial
from typing import Annotated, Literal

import polars as pl
from fastapi import APIRouter, Query, Response
from pydantic import BaseModel, Field

from sismaula.assessment.report.brief import brief_pdf, brief_places
from sismaula.assessment.report.calculation_sheet import calculation_sheet
from sismaula.campaign.files.short_template import write_short_template
from sismaula.campaign.files.template import write_workbook
from sismaula.campaign.frames import SCHOOL
from sismaula.i18n import Lang
from sismaula.survey.columns import has_words
from sismaula.web.form_site import form_zip
from sismaula.web.routes.context import Coordinator, Rationed, Server
from sismaula.web.routes.transfer import attachment, written
from sismaula.writing.pdf import to_pdf

router = APIRouter(tags=["office pages"])
FOUND = 6
_Words = Annotated[str, Query(max_length=200)]
_TEMPLATES = {"short": write_short_template, "full": write_workbook}


class Place(BaseModel):
    key: str
    label: str
    level: str


class Found(BaseModel):
    id: str = Field(description="What `/sheet` takes.")
    name: str | None
    municipality: str | None


@router.get("/template", response_class=Response)
def read_template(
    _: Rationed, server: Server, kind: Literal["short", "full"] = "short", lang: Lang = "es"
) -> Response:
    """A workbook to fill in."""
    return attachment("template.xlsx", written(server, partial(_TEMPLATES[kind], lang=lang)))


@router.get("/form", response_class=Response)
def read_form(_: Rationed, server: Server, schools: bool = False) -> Response:
    """The phone form as a static site, in a zip."""
    return attachment("form.zip", form_zip(server.office.campaign.form_schools() if schools else None))


@router.get("/search")
def search(_: Coordinator, server: Server, words: _Words = "", lang: Lang = "es") -> list[Found]:
    """The first few schools in the ranking whose name, code or municipality has all these words."""
    blocks = server.office.ranking(lang).buildings.lazy()
    said = pl.concat_str(
        "id", "school_id", "school_name", "name", "municipality", separator=" ", ignore_nulls=True
    )
    found = (
        blocks.filter(SCHOOL.is_not_null(), has_words(said, words))
        .select("municipality", id=SCHOOL, name=pl.coalesce("school_name", "name"))
        .unique("id", keep="first", maintain_order=True)
    )
    return [Found(**row) for row in found.head(FOUND).collect().iter_rows(named=True)]


@router.get("/sheet", response_class=Response)
def read_sheet(
    _: Rationed, server: Server, id: Annotated[str, Query(max_length=4000)], lang: Lang = "es"
) -> Response:
    """The calculation sheet of a building, or of every block of a school, as `explain --pdf` writes it."""
    return attachment("sheet.pdf", to_pdf(calculation_sheet(server.office.ranking(lang), id)))


@router.get("/places")
def list_places(_: Coordinator, server: Server, lang: Lang = "es") -> list[Place]:
    """The departments and municipalities that `/brief` takes."""
    places = brief_places(server.office.ranking(lang))
    return [Place(key=place.key, label=place.label, level=place.level) for place in places]


@router.get("/brief", response_class=Response)
def read_brief(_: Rationed, server: Server, place: _Words = "", lang: Lang = "es") -> Response:
    """Two pages about one place, or about all."""
    office = server.office
    return attachment(
        "brief.pdf", brief_pdf(office.ranking(lang), place or None, boundaries=office.boundaries.read())
    )
