"""Reviewing how a dropped file is read, and then using it."""

from __future__ import annotations

import shutil
import tempfile
from pathlib import Path
from typing import Annotated

import polars as pl
from fastapi import APIRouter, Request
from fastapi.concurrency import run_in_threadpool
from pydantic import BaseModel, Field, StringConstraints

from sismaula.campaign.frames import SCHOOL, SEEN, any_of, with_blank
from sismaula.errors import InputError
from sismaula.i18n import Lang, Text
from sismaula.survey import dangers
from sismaula.survey.catalog import FIELDS, GROUPS
from sismaula.survey.cells import means_unknown
from sismaula.survey.columns import known_sum
from sismaula.survey.field import TableName
from sismaula.survey.model import ColumnUse
from sismaula.survey.units import units_for
from sismaula.web.corrections import Correction, corrected
from sismaula.web.previews import Preview
from sismaula.web.problem_causes import Cause, causes
from sismaula.web.refusals import Refusal
from sismaula.web.revision import Id
from sismaula.web.routes.context import Context, Coordinator, Rationed, Server
from sismaula.web.routes.files import UploadId
from sismaula.web.routes.transfer import FILE_BODY, FileName, received
from sismaula.web.storage.store import INCOMING
from sismaula.web.uploaded_files import Table

router = APIRouter(tags=["office pages"])
_EARLIER_SHOWN = 8
_Words = Annotated[str, StringConstraints(max_length=4000)]
_UNRECOGNISED = Text(
    "No column of {file} is recognised. Say below what each one holds, beginning with the school's name.",
    "No se reconoce ninguna columna de {file}. Indique abajo qué trae cada una, empezando por el nombre de "
    "la sede.",
)


class Target(BaseModel):
    table: str
    group: str
    name: str
    label: str
    units: list[str]
    choices: dict[str, str]


class Answer(BaseModel):
    value: str
    code: str | None = Field(description="`unknown` for a way of saying so; null if it is not understood.")


class Column(BaseModel):
    table: str
    header: str
    samples: list[str]
    field: str | None
    unit: str
    answers: list[Answer]
    private: bool
    why: str | None


class Holds(BaseModel):
    buildings: int = 0
    schools: int = 0
    placed: int = 0
    located: int = 0
    described: int = 0
    occupants: int | None = None
    dangers: int = 0


class Earlier(BaseModel):
    id: str
    name: str
    received_at: str
    same_name: bool
    corrected: bool = Field(description="The dropped file has its columns and most of its rows.")
    gone: int = Field(description="Its rows that the dropped file lacks.")
    examples: list[str]


class Review(BaseModel):
    id: str
    name: str
    refused: str | None = Field(default=None, description="Why it cannot be used as it is being read.")
    remembered: bool
    columns: list[Column]
    holds: Holds = Holds()
    dangers_stored: int | None = Field(
        default=None, description="If this same file is stored, as it is read there."
    )
    causes: list[Cause] = []
    earlier: list[Earlier] = []


class Change(BaseModel):
    table: TableName
    header: _Words
    field: _Words | None
    unit: _Words = ""
    codes: dict[_Words, _Words] = Field({}, max_length=100)


class Use(BaseModel):
    replaces: UploadId | None = None


@router.get("/fields")
def list_fields(_: Coordinator, lang: Lang = "es") -> list[Target]:
    """What a column can be read as."""
    return [
        Target(
            table=group.table,
            group=group.title(lang),
            name=field.name,
            label=field.label(lang),
            units=list(units_for(field.unit)),
            choices={choice.code: choice.label(lang) for choice in field.choices},
        )
        for group in GROUPS
        for field in group.fields
    ]


@router.post("/previews", status_code=201, openapi_extra=FILE_BODY)
async def drop_file(
    member: Rationed, request: Request, name: FileName, server: Server, lang: Lang = "es"
) -> Review:
    """Read a file without using it yet. The body is the file."""
    async with received(request, server, name) as path:
        preview = await run_in_threadpool(server.previews.add, member.id, path, lang)
    return await run_in_threadpool(_review, server, preview, lang)


@router.post("/uploads/{upload_id}/preview", status_code=201)
def reopen_upload(member: Rationed, upload_id: UploadId, server: Server, lang: Lang = "es") -> Review:
    """Review a file that is already in use."""
    stored = server.office.files.location(server.office.files.find(upload_id))
    with tempfile.TemporaryDirectory(prefix=INCOMING, dir=server.store.folder) as folder:
        copy = Path(shutil.copyfile(stored, Path(folder, stored.name)))
        return _review(server, server.previews.add(member.id, copy, lang), lang)


@router.get("/previews/{preview_id}")
def read_preview(member: Rationed, preview_id: Id, server: Server, lang: Lang = "es") -> Review:
    """What it holds, how each column is read, and which stored files it may correct."""
    preview = server.previews.find(member.id, preview_id)
    if preview.table and preview.table.lang != lang:
        preview.read(preview.mapping, lang)
    return _review(server, preview, lang)


@router.patch("/previews/{preview_id}")
def correct_preview(
    member: Rationed, preview_id: Id, change: Change, server: Server, lang: Lang = "es"
) -> Review:
    """Read one column another way."""
    preview = server.previews.find(member.id, preview_id)
    if change.field is not None and change.field not in FIELDS[change.table]:
        raise Refusal("invalid")
    preview.read(corrected(preview.mapping, Correction(**change.model_dump())), lang)
    return _review(server, preview, lang)


@router.post("/previews/{preview_id}/use", status_code=204)
def use_preview(member: Rationed, preview_id: Id, wanted: Use, server: Server) -> None:
    """Bring its rows into the ranking, in place of the file that it `replaces`, if any."""
    preview, office = server.previews.find(member.id, preview_id), server.office
    if preview.table is None:
        raise InputError(_UNRECOGNISED, file=preview.path.name)
    earlier = office.files.find(wanted.replaces) if wanted.replaces else None
    office.add_upload(preview.path, preview.table, member, replaces=earlier)
    server.previews.drop(preview)


@router.delete("/previews/{preview_id}", status_code=204)
def discard_preview(member: Coordinator, preview_id: Id, server: Server) -> None:
    """Forget it."""
    server.previews.drop(server.previews.find(member.id, preview_id))


def _review(server: Context, preview: Preview, lang: Lang) -> Review:
    name, table, files = preview.path.name, preview.table, server.office.files
    filled = (use for use in preview.columns if use.samples or (use.status == "personal" and use.why))
    columns = [_column(use, preview, lang) for use in filled]
    review = Review(id=preview.id, name=name, remembered=preview.remembered, columns=columns)
    if table is None:
        review.refused = _UNRECOGNISED(lang, file=name)
        return review
    review.holds, review.causes = _holds(table), causes(table.problems)
    earlier = sorted(files.compare(name, table), key=lambda found: (not found.corrected, not found.same_name))
    for found in earlier:
        if found.upload.id == preview.content:
            review.dangers_stored, review.remembered = _holds(files.read(found.upload)).dangers, False
    if review.dangers_stored is None:
        review.earlier = [
            Earlier(
                **vars(found.upload), **vars(found.rows), same_name=found.same_name, corrected=found.corrected
            )
            for found in earlier[:_EARLIER_SHOWN]
        ]
    return review


def _column(use: ColumnUse, preview: Preview, lang: Lang) -> Column:
    field = None if use.status == "dropped" else use.field
    said = preview.mapping.get(use.table, {}).get(field or "", {}).get("codes", {})
    own = {value.strip().lower(): meant for value, meant in said.items()}
    answers = [
        Answer(
            value=value, code=code or ("unknown" if means_unknown(own.get(value.lower(), value)) else None)
        )
        for value, code in use.values.items()
    ]
    return Column(
        table=use.table,
        header=use.header,
        samples=[sample[:60] for sample in use.samples],
        field=field,
        unit=use.unit,
        answers=answers if field else [],
        private=use.status == "personal",
        why=use.why(lang) if use.why else None,
    )


def _holds(table: Table) -> Holds:
    buildings = table.frames["buildings"]
    known = with_blank(
        buildings,
        "admin_code",
        "latitude",
        "occupants",
        "school_pupils",
        *{sign.name for sign in dangers.SIGNS},
    )
    people = pl.coalesce("occupants", pl.when(SCHOOL.is_first_distinct()).then("school_pupils"))
    counts = known.select(
        buildings=pl.len(),
        schools=SCHOOL.n_unique(),
        placed=pl.col("admin_code").count(),
        located=pl.col("latitude").count(),
        described=any_of(buildings, SEEN).sum(),
        occupants=known_sum(people),
        dangers=dangers.any_of(dangers.SIGNS).sum(),
    )
    return Holds(**counts.row(0, named=True))
