"""The web application: who may ask, and where each question goes."""

import json
import secrets
from collections.abc import Awaitable, Callable
from importlib.resources import files
from pathlib import PurePath
from typing import Any

from pydantic import ValidationError
from starlette.applications import Starlette
from starlette.concurrency import run_in_threadpool
from starlette.middleware import Middleware
from starlette.requests import ClientDisconnect, Request
from starlette.responses import PlainTextResponse, Response
from starlette.routing import Route
from starlette.types import ASGIApp, Receive, Scope, Send

from slope._errors import Cancelled, ProjectError
from slope._live import messages
from slope._live.document import ChangedOnDisk
from slope._live.session import Session, fault
from slope._output.json_results import plain
from slope._reading.text_files import MAX_FILE_BYTES

MAX_REQUEST_BYTES = MAX_FILE_BYTES

_QUESTIONS: dict[str, type[messages.Question]] = {
    **dict.fromkeys(("open", "status", "draw", "drag", "solve", "job", "report", "optimize"), messages.Question),
    "cancel": messages.Question,
    "start": messages.Start,
    "save": messages.Save,
    "working": messages.Working,
    "trial": messages.Trial,
    "tension": messages.Tension,
}
_TYPES = {".html": "text/html", ".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml"}
_HEADERS = {"Cache-Control": "no-store", "Referrer-Policy": "same-origin", "X-Content-Type-Options": "nosniff"}
_PAGE_POLICY = "default-src 'self'; img-src 'self' data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
# The report has a script of its own, so it runs apart from the page and can reach nothing.
_REPORT_POLICY = (
    "sandbox allow-scripts allow-modals; default-src 'none'; img-src data:; font-src data:;"
    " style-src 'unsafe-inline'; script-src 'unsafe-inline'"
)


class Guard:
    """Lets a request through only from this machine's own page, with the token that starts its path."""

    def __init__(self, app: ASGIApp, port: int, token: str) -> None:
        self.app = app
        self.hosts = [f"{name}:{port}" for name in ("127.0.0.1", "localhost")]
        self.token = token

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        refusal = self._refusal(Request(scope))
        await (PlainTextResponse(refusal, 403, _HEADERS) if refusal else self.app)(scope, receive, send)

    def _refusal(self, request: Request) -> str | None:
        host = request.headers.get("host")
        if host not in self.hosts or request.headers.get("origin") not in (None, f"http://{host}"):
            return "This server answers only its own page."
        given = request.scope["path"].removeprefix("/").partition("/")[0]
        if not secrets.compare_digest(given.encode(errors="replace"), self.token.encode()):
            return "Open the whole address that `slope serve` printed. It is new at each start."
        return None


def application(session: Session, port: int, token: str) -> Starlette:
    """Everything lies under the token, so the page's relative addresses all carry it."""
    folder = files("slope._live").joinpath("page")
    page = {each.name: each.read_bytes() for each in folder.iterdir() if PurePath(each.name).suffix in _TYPES}

    async def page_file(request: Request) -> Response:
        name = request.path_params.get("name", "index.html")
        if name not in page:
            return PlainTextResponse("There is no such page.", 404, _HEADERS)
        return _page(page[name], _TYPES[PurePath(name).suffix], _PAGE_POLICY)

    async def report(_: Request) -> Response:
        return _page(session.report_page or "No report has been made yet.", "text/html", _REPORT_POLICY)

    routes = [
        Route(f"/{token}/ask/{name}", _endpoint(getattr(session, name), message), methods=["POST"])
        for name, message in _QUESTIONS.items()
    ]
    routes += [
        Route(f"/{token}/report", report),
        Route(f"/{token}/", page_file),
        Route(f"/{token}/{{name}}", page_file),
    ]
    return Starlette(routes=routes, middleware=[Middleware(Guard, port=port, token=token)])


def _page(content: str | bytes, media_type: str, policy: str) -> Response:
    return Response(content, headers=_HEADERS | {"Content-Security-Policy": policy}, media_type=media_type)


def _endpoint(answer: Callable[[Any], Any], message: type[messages.Question]) -> Callable[..., Awaitable[Response]]:
    def respond(body: bytes) -> Response:
        try:
            question = message.model_validate_json(body)
        except ValidationError:
            return _refused(ProjectError("the request is not one that the page makes"), 400)
        try:
            return _json(answer(question))
        except Cancelled:
            return _json({"cancelled": True})
        except ProjectError as error:
            return _refused(error, 409 if isinstance(error, ChangedOnDisk) else 422)

    async def endpoint(request: Request) -> Response:
        body = bytearray()
        try:
            async for chunk in request.stream():
                body += chunk
                if len(body) > MAX_REQUEST_BYTES:
                    return _refused(ProjectError(f"the project is over {MAX_REQUEST_BYTES / 1e6:g} MB"), 413)
        except ClientDisconnect:
            return Response(status_code=400)
        return await run_in_threadpool(respond, bytes(body))

    return endpoint


def _refused(error: ProjectError, status: int) -> Response:
    return _json({"refusal": fault(error)}, status)


def _json(data: Any, status: int = 200) -> Response:
    return Response(json.dumps(plain(data), separators=(",", ":")), status, _HEADERS, "application/json")
