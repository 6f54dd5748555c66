"""What routes depend on: the server's state, and who is asking."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Annotated

from fastapi import Depends, Request
from fastapi.security import APIKeyCookie

from sismaula.web.jobs import Jobs
from sismaula.web.limits import Limits, Throttle
from sismaula.web.office import Office
from sismaula.web.previews import Previews
from sismaula.web.refusals import Refusal
from sismaula.web.storage.access import Member, signed_in
from sismaula.web.storage.store import Store

COOKIE = "sismaula_session"
_cookie = APIKeyCookie(
    name=COOKIE, scheme_name="session", description="Set by POST /api/v1/session.", auto_error=False
)


@dataclass(frozen=True)
class Context:
    """`url` is the address that phones use, when it is not the one that the coordinator does."""

    store: Store
    office: Office
    previews: Previews
    jobs: Jobs
    limits: Limits
    url: str | None
    members: Throttle
    strangers: Throttle
    costly: Throttle

    def count_stranger(self, request: Request) -> None:
        self.strangers.take(request.client.host if request.client else "")


async def _context(request: Request) -> Context:
    context: Context = request.app.state.context
    return context


Server = Annotated[Context, Depends(_context)]


def _member(request: Request, server: Server, secret: Annotated[str | None, Depends(_cookie)]) -> Member:
    member = signed_in(server.store, secret) if secret else None
    if member is None:
        server.count_stranger(request)
        raise Refusal("signed_out")
    server.members.take(member.id)
    return member


Anyone = Annotated[Member, Depends(_member)]


async def coordinator(member: Anyone) -> Member:
    if not member.coordinates:
        raise Refusal("coordinator_only")
    return member


Coordinator = Annotated[Member, Depends(coordinator)]


async def _rationed(member: Coordinator, server: Server) -> Member:
    server.costly.take(member.id)
    return member


#: A coordinator, asking for something that takes the server a while.
Rationed = Annotated[Member, Depends(_rationed)]
