"""The web server: one page, and the three things that it can ask for."""

import json
import os
import secrets
import signal
import socket
from base64 import b64decode, b64encode
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import uvicorn
from starlette.applications import Starlette
from starlette.requests import Request
from starlette.responses import HTMLResponse, JSONResponse, Response, StreamingResponse
from starlette.routing import Route

import boolsteer
from boolsteer._app.calls import Call
from boolsteer._app.folders import Folders, with_companions
from boolsteer._app.guard import Guard
from boolsteer._app.jobs import JOBS, Order
from boolsteer._app.page import render
from boolsteer._app.runner import Runner
from boolsteer._errors import InputError
from boolsteer._model.kinds import DEFAULT_PROOF_LIMIT
from boolsteer._text.limits import MAX_BYTES
lazy from boolsteer._formats.pyboolnet import locate

_MOST_SECONDS = 24 * 3600
_LARGEST_REQUEST = 2 * MAX_BYTES


class _Site:
    def __init__(self, folders: Folders, runner: Runner, model: str | None) -> None:
        self._folders, self._runner = folders, runner
        self.is_closing: Callable[[], bool] = lambda: False
        name, files = with_companions(model) if model else (None, {})
        first = {"name": name, "folder": folders.store(files), "files": list(files)} if name else None
        self._page, self._policy = render(
            {
                "first": first,
                "examples": _examples(),
                "emptyFolder": folders.store({}),
                "mostBytes": MAX_BYTES,
                "proofLimit": DEFAULT_PROOF_LIMIT,
            }
        )

    def application(self) -> Starlette:
        posts = {"/store": self._store, "/contents": self._contents, "/ask": self._ask}
        routes = [
            Route("/", self._front),
            *(Route(path, one, methods=["POST"]) for path, one in posts.items()),
        ]
        return Starlette(routes=routes, exception_handlers={InputError: _refusal})

    async def _front(self, _: Request) -> Response:
        # The address has the token.
        private = {"Referrer-Policy": "same-origin", "Cache-Control": "no-store"}
        return HTMLResponse(self._page, headers={"Content-Security-Policy": self._policy, **private})

    async def _store(self, request: Request) -> Response:
        """A new folder, with some files of an earlier one and some new ones."""
        given = await _body(request)
        with _understood():
            earlier = self._folders.contents(given["folder"])
            files = {name: earlier[name] for name in given["keep"]}
            for name, text in given["add"].items():
                # One file may serve several fields, but must not change behind the back of one.
                if files.setdefault(name, data := b64decode(text, validate=True)) != data:
                    raise InputError(f"the question already has another file called {name}; rename this one")
        try:
            return JSONResponse({"folder": self._folders.store(files)})
        except OSError as error:
            raise InputError(f"the files cannot be kept: {error.strerror}") from None

    async def _contents(self, request: Request) -> Response:
        given = await _body(request)
        with _understood():
            files = self._folders.contents(given["folder"])
        return JSONResponse({name: b64encode(data).decode() for name, data in files.items()})

    async def _ask(self, request: Request) -> Response:
        given = await _body(request)
        with _understood():
            call = Call(str(given.get("function")), str(given.get("model")), dict(given.get("options", {})))
            folder = str(self._folders.path(given["folder"]))
            order = Order(given["job"], call, folder, float(given["seconds"]), str(given.get("stored")))
            if order.job not in JOBS or not 0 < order.seconds <= _MOST_SECONDS:
                raise ValueError

        async def is_abandoned() -> bool:
            return self.is_closing() or await request.is_disconnected()

        return StreamingResponse(self._runner.run(order, is_abandoned), media_type="application/x-ndjson")


def _examples() -> dict[str, str]:
    examples = boolsteer.examples()
    with suppress(InputError):
        locate("grieco_mapk")
        examples["pyboolnet:grieco_mapk"] = (
            "The MAPK network of Grieco et al. (2013): growth, arrest or death."
        )
    return examples


async def _body(request: Request) -> Any:
    data = bytearray()
    async for chunk in request.stream():
        data += chunk
        if len(data) > _LARGEST_REQUEST:
            raise InputError("the files are too large together")
    with _understood():
        return json.loads(data)


@contextmanager
def _understood() -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except KeyError, TypeError, ValueError, AttributeError, RecursionError:
        raise InputError("the app does not understand this request") from None


def _refusal(_: Request, error: Exception) -> Response:
    return Response(json.dumps({"error": str(error)}), 400, media_type="application/json")


def serve(model: str | None, port: int, announce: Callable[[str], object]) -> None:
    """Until Ctrl-C. `announce` is given the address as soon as that can be opened."""
    try:
        listener = socket.create_server(("127.0.0.1", port))
    except OSError as error:
        raise InputError(
            f"port {port} cannot be used: {os.strerror(error.errno or 0)}; leave --port out"
        ) from None
    # Otherwise each small message waits for the browser to confirm the one before.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    port, token = listener.getsockname()[1], secrets.token_urlsafe(24)
    if hasattr(signal, "SIGHUP") and signal.getsignal(signal.SIGHUP) == signal.SIG_DFL:
        # A closed terminal should not leave the uploads behind.
        signal.signal(signal.SIGHUP, lambda *_: signal.raise_signal(signal.SIGTERM))
    with listener, TemporaryDirectory(prefix="boolsteer-") as root, closing(Runner(Path(root))) as runner:
        site = _Site(Folders(Path(root).resolve()), runner, model)
        guarded = Guard(site.application(), port, token)
        settings = uvicorn.Config(
            guarded,
            log_level="error",
            lifespan="off",
            ws="none",
            proxy_headers=False,
            timeout_graceful_shutdown=2,
        )
        server = uvicorn.Server(settings)
        site.is_closing = lambda: server.should_exit
        with suppress(KeyboardInterrupt):
            announce(f"http://127.0.0.1:{port}/?token={token}")
            server.run([listener])
