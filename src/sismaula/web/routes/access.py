"""Signing in, and the links that allow it."""

from __future__ import annotations

from typing import Annotated

import segno
from fastapi import APIRouter, Request, Response
from pydantic import BaseModel, Field, StringConstraints

from sismaula.web.refusals import Refusal
from sismaula.web.revision import Id
from sismaula.web.routes.context import COOKIE, Anyone, Coordinator, Server
from sismaula.web.storage import access
from sismaula.web.storage.access import Link, Role
from sismaula.web.storage.store import now

router = APIRouter(tags=["access"])
_COOKIE_SECONDS = 400 * 24 * 3600  # The longest that browsers allow. The server decides when a session ends.
Label = Annotated[str, StringConstraints(strip_whitespace=True, max_length=80, pattern=r"^[^\x00-\x1f]*$")]


class Joining(BaseModel):
    link: str = Field(max_length=200, description="What follows `#join=` in the link.")
    device: str = Field(
        min_length=32, max_length=200, description="A random secret that the client makes once and keeps."
    )
    name: Label = ""


class Session(BaseModel):
    name: str
    role: Role
    team: str = Field(description="The label of the link.")
    server_time: str = Field(default_factory=now, description="For the client to check its own clock.")


class LinkRequest(BaseModel):
    role: Role
    label: Annotated[Label, Field(min_length=1)]


class NewLink(BaseModel):
    id: str
    url: str
    qr_svg: str


def join_url(base: str, role: Role, secret: str) -> str:
    """The secret is in the fragment, which browsers never send, so no log or link preview sees it."""
    return f"{base.rstrip('/')}/{'office' if role == 'coordinator' else ''}#join={secret}"


@router.post("/session")
def sign_in(joining: Joining, request: Request, response: Response, server: Server) -> Session:
    """Exchange a link for a session cookie."""
    server.count_stranger(request)
    member, secret = access.join(server.store, joining.link, joining.device, joining.name)
    secure = request.url.scheme == "https" or request.headers.get("origin", "").startswith("https:")
    response.set_cookie(
        COOKIE, secret, max_age=_COOKIE_SECONDS, httponly=True, samesite="strict", secure=secure
    )
    return Session(name=member.name, role=member.role, team=member.team)


@router.get("/session")
async def read_session(member: Anyone) -> Session:
    """Who is signed in."""
    return Session(name=member.name, role=member.role, team=member.team)


@router.delete("/session", status_code=204)
def sign_out(member: Anyone, response: Response, server: Server) -> None:
    """End this session."""
    access.sign_out(server.store, member)
    response.delete_cookie(COOKIE)


@router.get("/links")
def list_links(_: Coordinator, server: Server) -> list[Link]:
    """Every link, with the people who joined by it."""
    return access.list_links(server.store)


@router.post("/links", status_code=201)
def create_link(_: Coordinator, wanted: LinkRequest, request: Request, server: Server) -> NewLink:
    """Make a link and its QR code. Only a hash is stored, so it cannot be shown again."""
    link_id, secret = access.create_link(server.store, wanted.role, wanted.label)
    url = join_url(server.url or request.headers.get("origin") or str(request.base_url), wanted.role, secret)
    qr = segno.make(url, error="m").svg_inline(omitsize=True, light="#fff", svgclass=None, lineclass=None)
    return NewLink(id=link_id, url=url, qr_svg=qr)


@router.delete("/links/{link_id}", status_code=204)
def revoke_link(member: Coordinator, link_id: Id, server: Server) -> None:
    """Revoke a link and sign out everyone who joined by it. Their records stay."""
    if link_id == member.link_id:
        raise Refusal("own_link")
    access.revoke_link(server.store, link_id)
