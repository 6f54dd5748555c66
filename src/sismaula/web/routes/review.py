"""What waits for a coordinator's decision: dangers, conflicts and typed schools. And the decisions."""

from __future__ import annotations

from itertools import islice
from typing import Annotated, Any, Literal

from fastapi import APIRouter, Body, Query
from pydantic import BaseModel, Field, StringConstraints

from sismaula.campaign.coverage import State
from sismaula.campaign.review import (
    OUT_OF_DATE,
    BlockReview,
    Decided,
    Dispute,
    check_answer,
    decided,
    dispute,
    review_block,
)
from sismaula.errors import InputError
from sismaula.i18n import Lang
from sismaula.web.limits import TEXT_LENGTH
from sismaula.web.revision import Id
from sismaula.web.routes.campaign import School
from sismaula.web.routes.context import Coordinator, Server
from sismaula.web.storage import decisions

router = APIRouter(tags=["review"])
MOST_SHOWN = 200
_Code = Annotated[str, Field(min_length=1, max_length=TEXT_LENGTH)]


class Review(BaseModel):
    disputed: int = Field(description="Schools with an open conflict.")
    dangers: int = Field(description="Those of them where it touches a block with a sign of danger.")
    disputes: list[Dispute] = Field(description=f"The first {MOST_SHOWN}, dangers first.")


class Match(School):
    distance_m: float | None


class Typed(BaseModel):
    """A school that was visited and is in no uploaded file."""

    school_id: str
    school_name: str | None
    matches: list[Match]


class SchoolReview(BaseModel):
    school_id: str
    school_name: str | None
    pupils: int | None
    state: State
    confirmed: bool
    doubt: str | None
    blocks: list[BlockReview]
    listed: bool = Field(description="It is in an uploaded file, or there is none.")
    matches: list[Match]
    linked: list[str] = Field(description="The typed codes that a coordinator has linked to it.")
    history: list[Decided]


class _Decision(BaseModel):
    school_id: _Code
    note: Annotated[str, StringConstraints(strip_whitespace=True, max_length=TEXT_LENGTH)] = ""


class Answer(_Decision):
    """Settle a conflict, or clear a danger, which needs a note."""

    kind: Literal["answer"]
    block_id: _Code
    name: _Code
    value: str | float | None
    overrules: list[_Code] = Field(min_length=1, description="The matter's `keys`.")


class Complete(_Decision):
    """Confirm that the blocks surveyed so far are all, or take that back."""

    kind: Literal["complete"]
    value: bool


class Link(_Decision):
    """Make a typed school one of the uploaded ones, or undo that with null."""

    kind: Literal["link"]
    value: _Code | None


@router.get("/review")
def read_review(_: Coordinator, server: Server, lang: Lang = "es") -> Review:
    """The schools with open conflicts."""
    found = [one for school in server.office.campaign.merged() if (one := dispute(school, lang))]
    found.sort(key=lambda one: (not one.danger, one.school_id))
    return Review(disputed=len(found), dangers=sum(one.danger for one in found), disputes=found[:MOST_SHOWN])


@router.get("/review/typed")
def list_typed(_: Coordinator, server: Server) -> list[Typed]:
    """Visited schools that are in no uploaded file but look like one that is."""
    now = server.office.campaign.moment()
    found = (
        Typed(school_id=code, school_name=entries[0].block.row.get("school_name"), matches=matches)
        for code, entries in now.visits.items()
        if (matches := [Match(**match) for match in now.merger.matches(code, now.visits)])
    )
    return list(islice(found, MOST_SHOWN))


@router.get("/review/school")
def review_school(
    _: Coordinator, school_id: Annotated[_Code, Query()], server: Server, lang: Lang = "es"
) -> SchoolReview:
    """One school's blocks, dangers and conflicts, and what has been decided about it."""
    now, (school,) = server.office.campaign.moment(), server.office.campaign.merged([school_id])
    ever = {d.school_id for d in now.decisions.all if d.kind == "link" and d.value == school_id}
    applied = {d.id for block in school.blocks for verdict in block.verdicts for d in verdict.decisions}
    history = [d for d in now.decisions.all if d.school_id in {school_id, *ever} or d.id in applied]
    registry = now.merger.registry
    return SchoolReview(
        school_id=school_id,
        school_name=school.name,
        pupils=school.pupils,
        state=school.state,
        confirmed=school.confirmed,
        doubt=school.doubt(lang) if school.doubt else None,
        blocks=[review_block(block, lang) for block in school.blocks],
        listed=school_id in registry.codes or not registry.codes,
        matches=[Match(**match) for match in now.merger.matches(school_id, now.visits)],
        linked=sorted(code for code in ever if now.decisions.value("link", code) == school_id),
        history=[decided(decision, lang) for decision in reversed(history)],
    )


@router.get("/decisions")
def list_decisions(_: Coordinator, server: Server, lang: Lang = "es") -> list[Decided]:
    """The latest decisions, newest first."""
    return [decided(decision, lang) for decision in decisions.listed(server.store)[: -MOST_SHOWN - 1 : -1]]


@router.put("/decisions/{decision_id}", status_code=204)
def decide(
    member: Coordinator,
    decision_id: Id,
    wanted: Annotated[Answer | Complete | Link, Body(discriminator="kind")],
    server: Server,
) -> None:
    """Store a decision with its author and time, for good. Sending it again changes nothing."""
    now, (school,) = server.office.campaign.moment(), server.office.campaign.merged([wanted.school_id])
    if any(decision.id == decision_id for decision in now.decisions.all):
        return
    codes = now.merger.registry.codes
    body: dict[str, Any]
    match wanted:
        case Answer():
            body = check_answer(
                school, wanted.block_id, wanted.name, wanted.value, wanted.overrules, wanted.note
            )
        case Complete() if school.surveyed:
            body = {"value": school.surveyed if wanted.value else None}
        case Link(value=None) if now.decisions.value("link", school.id):
            body = {"value": None}
        case Link() if school.id in now.visits and school.id not in codes and wanted.value in codes:
            body = {"value": wanted.value}
        case _:
            raise InputError(OUT_OF_DATE)
    about = {"kind": wanted.kind, "school_id": school.id, "school_name": school.name, "note": wanted.note}
    decisions.add(server.store, member, decision_id, **about, **body)
