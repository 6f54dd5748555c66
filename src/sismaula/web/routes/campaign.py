"""The schools to visit, who is to visit them, and how far the campaign has got."""

from __future__ import annotations

from typing import Annotated

import polars as pl
from fastapi import APIRouter, Query, Response
from fastapi.responses import JSONResponse
from pydantic import BaseModel, Field

from sismaula.campaign.coverage import State, by_unseen_risk, matching, tally
from sismaula.i18n import Lang
from sismaula.web.refusals import Refusal
from sismaula.web.routes.access import Label
from sismaula.web.routes.context import Anyone, Coordinator, Server
from sismaula.web.storage import access, assignments

router = APIRouter(tags=["campaign"])
MOST_AT_ONCE = 2000


class Named(BaseModel):
    school_id: str
    school_name: str
    country: str | None
    admin_code: str | None
    municipality: str | None
    blocks: list[str] = Field(description="The names of its known blocks.")


class School(Named):
    school_codes: list[str] = Field(description="Its other codes.")
    latitude: float | None
    longitude: float | None
    pupils: int | None


class Assigned(School):
    state: State


class Assignment(BaseModel):
    team: Annotated[Label, Field(min_length=1)] | None = Field(
        description="Null takes them from their teams."
    )
    school_ids: list[Annotated[str, Field(pattern=r"^[^\x00]{1,300}$")]] = Field(max_length=MOST_AT_ONCE)


class Tally(BaseModel):
    schools: int
    pupils: int
    unknown: int = Field(description="Schools whose pupils are not known, and so not counted.")


class Covered(BaseModel):
    visited: Tally
    partly: Tally
    pending: Tally


class TeamCovered(Covered):
    team: str | None


class PlaceCovered(Covered):
    place: str = Field(description="The municipality's code, or else its name.")
    municipality: str | None
    department: str | None


class Coverage(BaseModel):
    total: Covered
    teams: list[TeamCovered]
    places: list[PlaceCovered]
    team_names: list[str] = Field(description="Those with schools or with a surveyors' link.")


class Candidate(BaseModel):
    school_id: str
    school_name: str | None
    municipality: str | None
    pupils: int | None
    state: State
    team: str | None
    risk_ratio: float | None = Field(description="Of what has not been seen.")
    annual_deaths: float | None


class Candidates(BaseModel):
    count: int
    schools: list[Candidate]


class Filters(BaseModel):
    place: list[Annotated[str, Field(max_length=200)]] = Field([], max_length=200)
    state: list[State] = Field([], max_length=3)
    team: str | None = Field(None, max_length=80, description="Empty for the schools that have no team.")
    search: str = Field("", max_length=200)
    listed: bool = Field(False, description="Only the schools in the uploaded files.")
    limit: int = Field(50, ge=1, le=MOST_AT_ONCE)
    lang: Lang = "es"


@router.get("/schools", response_model=list[Named])
def list_school_names(_: Anyone, server: Server) -> Response:
    """The schools in the uploaded files. It gains no key: version 1 phones copy each into their answers."""
    return JSONResponse(server.office.campaign.registry().table.select(list(Named.model_fields)).to_dicts())


@router.get("/campaign/schools", response_model=list[School])
def list_schools(_: Anyone, server: Server) -> Response:
    """The same schools with their other codes, points and pupils, and the blocks that have been surveyed."""
    return JSONResponse(server.office.campaign.schools())


@router.get("/assignments/mine")
def list_own_schools(member: Anyone, server: Server) -> list[Assigned]:
    """The schools of the team that one's link is named for, in the order in which to visit them."""
    codes = assignments.listed(server.store).filter(team=member.team)["school_id"].to_list()
    states = {school.id: school.state for school in server.office.campaign.merged(codes)} if codes else {}
    schools = server.office.campaign.schools(codes)
    return [Assigned(**school, state=states[school["school_id"]]) for school in schools]


@router.put("/assignments", status_code=204)
def assign(_: Coordinator, wanted: Assignment, server: Server) -> None:
    """Add schools, in this order, to the end of a team's list. They leave any other team."""
    if wanted.team and not set(wanted.school_ids) <= set(server.office.campaign.states()["school_id"]):
        raise Refusal("not_found")
    assignments.assign(server.store, wanted.team, wanted.school_ids)


@router.get("/coverage")
def read_coverage(_: Coordinator, server: Server) -> Coverage:
    """Schools and pupils that are visited, partly visited and pending, by team and by municipality."""
    schools = server.office.campaign.states()
    links = [
        link for link in access.list_links(server.store) if link.role == "surveyor" and not link.revoked_at
    ]
    names = schools.group_by("place").agg(pl.col("municipality", "department").first(ignore_nulls=True))
    places = (
        tally(schools, "place").join(names, on="place").sort("department", "municipality", nulls_last=True)
    )
    return Coverage.model_validate(
        {
            "total": tally(schools).row(0, named=True),
            "teams": tally(schools, "team").to_dicts(),
            "places": places.to_dicts(),
            "team_names": sorted({*schools["team"].drop_nulls().unique(), *(link.label for link in links)}),
        }
    )


@router.get("/coverage/schools")
def list_candidates(_: Coordinator, wanted: Annotated[Filters, Query()], server: Server) -> Candidates:
    """Schools, first those where most deaths are expected in what has not been seen."""
    if (assessed := server.office.assessment(wanted.lang)) is None:
        return Candidates(count=0, schools=[])
    found = matching(server.office.campaign.states(), wanted.place, wanted.state, wanted.team, wanted.search)
    if wanted.listed:
        found = found.filter(pl.col("school_id").is_in(server.office.campaign.registry().codes))
    first = by_unseen_risk(found, assessed[0].buildings).head(wanted.limit)
    return Candidates(count=found.height, schools=[Candidate(**row) for row in first.iter_rows(named=True)])
