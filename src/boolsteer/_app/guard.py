"""Who may talk to the app: a page that has its token, and that came from its own address."""

from secrets import compare_digest

from starlette.requests import HTTPConnection
from starlette.responses import PlainTextResponse
from starlette.types import ASGIApp, Receive, Scope, Send


class Guard:
    def __init__(self, app: ASGIApp, port: int, token: str) -> None:
        self._app, self._token = app, token.encode()
        self._hosts = {f"{name}:{port}".removesuffix(":80") for name in ("127.0.0.1", "localhost")}

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        objection = self._objection(HTTPConnection(scope))
        await (PlainTextResponse(objection, 403) if objection else self._app)(scope, receive, send)

    def _objection(self, request: HTTPConnection) -> str | None:
        # Another site can have its own name point at this machine, but cannot change these headers.
        if (host := request.headers.get("host")) not in self._hosts:
            return "The app answers only at the address that it printed."
        if request.headers.get("origin", f"http://{host}") != f"http://{host}":
            return "The app answers only its own page."
        if not compare_digest(request.query_params.get("token", "").encode(), self._token):
            return "Open the whole address that `boolsteer app` printed, with its token."
        return None
