"""What every request and response passes through."""

from __future__ import annotations

import logging
from dataclasses import asdict

import sqlalchemy as sa
from fastapi import FastAPI, Request
from fastapi.exceptions import RequestValidationError
from fastapi.responses import JSONResponse
from starlette.datastructures import Headers, MutableHeaders
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from sismaula.errors import InputError
from sismaula.web.limits import Limits
from sismaula.web.refusals import Refusal

API = "/api/v1"
_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'self'; img-src 'self' blob:; media-src 'self' blob:; object-src 'none'; "
        "base-uri 'none'; form-action 'self'; frame-ancestors 'none'"
    ),
    "X-Content-Type-Options": "nosniff",
    "X-Frame-Options": "SAMEORIGIN",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Referrer-Policy": "strict-origin-when-cross-origin",
    "Cache-Control": "no-store",
}
_log = logging.getLogger("sismaula.web")


class Guards:
    """Refuses writes from other sites and bodies over the limit, and adds the security headers."""

    def __init__(self, app: ASGIApp, limits: Limits) -> None:
        self._app = app
        self._usual_bytes = limits.request_bytes
        self._large = {
            f"{API}/uploads": limits.upload_bytes,
            f"{API}/previews": limits.upload_bytes,
            f"{API}/imports": limits.import_bytes,
            f"{API}/boundaries": limits.overlay_bytes,
            f"{API}/jobs/scenario": limits.overlay_bytes,
            f"{API}/restore": limits.backup_bytes,
        }

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            await self._app(scope, receive, send)
            return
        room = self._large.get(scope["path"], self._usual_bytes)

        async def counted() -> Message:
            nonlocal room
            message = await receive()
            room -= len(message.get("body", b""))
            if room < 0:
                raise Refusal("too_large")
            return message

        async def with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                headers = MutableHeaders(scope=message)
                for name, value in _HEADERS.items():
                    headers.setdefault(name, value)
            await send(message)

        refused = scope["method"] not in ("GET", "HEAD") and _from_another_site(Headers(scope=scope))
        await (_response(Refusal("other_site")) if refused else self._app)(scope, counted, with_headers)


def explain_errors(app: FastAPI) -> None:
    """Every error leaves as ``{"code": ..., "message": {"es": ..., "en": ...}}``."""
    for kind in (
        HTTPException,
        RequestValidationError,
        InputError,
        ClientDisconnect,
        OSError,
        sa.exc.OperationalError,
        sa.exc.TimeoutError,
    ):
        app.add_exception_handler(kind, _explain)


async def _explain(request: Request, error: Exception) -> JSONResponse:
    match error:
        case Refusal():
            return _response(error)
        case HTTPException():
            return _response(Refusal("not_found" if error.status_code == 404 else "invalid"), error)
        case InputError():
            return _response(Refusal("invalid", error.text))
        case RequestValidationError():
            where = [".".join(map(ascii, fault["loc"])).replace("'", "") for fault in error.errors()[:5]]
            return _response(Refusal("invalid"), where=where)
        case ClientDisconnect():
            return _response(Refusal("invalid"))
    _log.error("Storage failed: %s", getattr(error, "orig", error))
    return _response(Refusal("not_stored"))


def _response(refusal: Refusal, status: HTTPException | None = None, **more: object) -> JSONResponse:
    status = status or refusal
    return JSONResponse(
        {"code": refusal.code, "message": asdict(refusal.text), **more}, status.status_code, status.headers
    )


def _from_another_site(headers: Headers) -> bool:
    """Browsers send ``Sec-Fetch-Site`` only to HTTPS and loopback, and ``Origin`` with every write."""
    if "sec-fetch-site" in headers:
        return headers["sec-fetch-site"] not in ("same-origin", "none")
    return "origin" in headers and headers["origin"].partition("://")[2] != headers.get("host")
