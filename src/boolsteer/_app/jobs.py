"""What a child process does for the page. Each job gives a series of messages, as JSON."""

import json
import os
import sys
import warnings
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from pathlib import Path
from queue import SimpleQueue
from threading import Thread
from typing import Any, NamedTuple

import boolsteer
from boolsteer._app import views
from boolsteer._app.blame import field_named, field_of
from boolsteer._app.calls import Call
from boolsteer._control.explanation import explained_at_once
from boolsteer._errors import BoolsteerError, InputError, ModelWarning, Unfinished
from boolsteer._formats.reading import read_model
from boolsteer._report.data import page_data
from boolsteer._report.documents import document
from boolsteer._report.page import render
from boolsteer._results.control import ControlResult
from boolsteer._results.fates import FatesResult
from boolsteer._results.result import shortfall
from boolsteer._text.confinement import confined_to

type Send = Callable[..., None]

_GLANCE_SECONDS = 0.7


class Order(NamedTuple):
    job: str
    call: Call
    folder: str
    seconds: float
    stored: str = ""
    """The JSON of a result, for a job that is about one."""
    stop_file: str = ""
    """Comes to exist when the answer is no longer wanted. A job that sees it in time spares its process."""


class _Abandoned(Exception):
    pass


def warm_up() -> Iterator[int]:
    """A first question loads most of the code, so that the user's does not."""
    yield os.getpid()
    # The work is done in the folder of the uploads, from which no module may be loaded.
    sys.path[:] = [str(Path(entry).resolve()) for entry in sys.path]
    sys.set_int_max_str_digits(1_000_000)
    document(boolsteer.control("example:cell_fate", "Apoptosis=1", max_size=1), "html")
    document(boolsteer.fates("example:cell_fate"), "html")
    boolsteer.check("example:switch", "Death=1", "Death=1", dependencies=True)


def perform(order: Order) -> Iterator[str]:
    """The work has a thread of its own, since `progress` is called from deep inside it and cannot yield."""
    messages: SimpleQueue[str | None] = SimpleQueue()

    def work() -> None:
        try:
            _perform(order, lambda **message: messages.put(json.dumps(message)))
        finally:
            messages.put(None)

    Thread(target=work, daemon=True).start()
    yield from iter(messages.get, None)


def _perform(order: Order, send: Send) -> None:
    with warnings.catch_warnings(record=True) as caught, confined_to(order.folder):
        warnings.simplefilter("always", ModelWarning)

        def with_warnings(**message: Any) -> None:
            if "answer" in message:
                doubts = (str(one.message) for one in caught if one.category is ModelWarning)
                message["warnings"] = [
                    {"message": doubt, "field": field_named(doubt, order.call)}
                    for doubt in dict.fromkeys(doubts)
                ]
            send(**message)

        try:
            os.chdir(order.folder)
            with explained_at_once():
                JOBS[order.job](order, with_warnings)
        except _Abandoned:
            pass
        except InputError as error:
            send(
                error=str(error), field="model" if order.job == "model" else field_of(str(error), order.call)
            )
        except BoolsteerError as error:
            send(error=str(error))
        except MemoryError:
            send(error="the work ran out of memory; ask for less")
        except Exception as error:
            send(error=f"a fault of boolsteer, not of the model; please report it: {error!r}")


def _model(order: Order, send: Send) -> None:
    # `load` refuses a graph without rules, which can be asked about once its rules are called a guess.
    send(answer=views.of_model(read_model(order.call.model)))


def _settings(order: Order, send: Send) -> None:
    send(answer=views.of_settings(read_model(order.call.model), order.call.options))


def _heed(order: Order) -> None:
    if Path(order.stop_file).is_file():
        raise _Abandoned


def _result(order: Order, send: Send) -> Any:
    def tell(line: str) -> None:
        _heed(order)
        send(progress=line)

    result = order.call.checked().run(progress=tell)
    _heed(order)
    return result


def _shown(result: Any) -> dict[str, Any]:
    """Files are made later, from the JSON. The reasons of all strategies would take far longer than the search."""
    if isinstance(result, ControlResult):
        return {"page": render(result, is_live=True), "json": result.to_json()}
    drawn = views.of_fates(result) if isinstance(result, FatesResult) else {"page": document(result, "html")}
    return drawn | {"json": result.to_json()}


def _answer(order: Order, send: Send) -> None:
    call, result = order.call, _result(order, send)
    send(progress="drawing the answer")
    send(
        answer=_shown(result)
        | {
            "complete": result.complete,
            "stopped": shortfall(result),
            "command": call.command(),
            "python": call.python(),
        }
    )


def _smaller(order: Order, send: Send) -> None:
    """The answers for smaller sizes, to look at while another process searches the whole."""
    call, count = order.call.checked(), 0
    for size in range(1, call.options["max_size"]):
        options: dict[str, Any] = call.options | {"max_size": size, "progress": lambda _: _heed(order)}
        with suppress(Unfinished):
            # Where there is none, `control` would go on to find out what would help.
            if count or next(boolsteer.iter_control(call.model, **options), None) is not None:
                result = call.run(**options)
                if not result.complete:
                    return
                count = len(result)
                send(answer=_shown(result) | {"size": size})


def _first_fates(order: Order, send: Send) -> None:
    """Finding most fates takes a moment, and counting their shares the rest of the time."""
    result = order.call.checked().run(timeout=_GLANCE_SECONDS)
    if len(result):
        send(answer=views.of_fates(result) | {"unfinished": None})


def _dependencies(order: Order, send: Send) -> None:
    send(answer=views.of_dependencies(_result(order, send)))


def _reasons(order: Order, send: Send) -> None:
    send(answer=page_data(_stored(order)))


def _file(format: str, order: Order, send: Send) -> None:
    result = _stored(order)
    send(answer=result.to_csv() if format == "csv" else document(result, format))


def _stored(order: Order) -> Any:
    return boolsteer.load_result(order.stored)


JOBS: dict[str, Callable[[Order, Send], None]] = {
    "model": _model,
    "settings": _settings,
    "answer": _answer,
    "smaller": _smaller,
    "first-fates": _first_fates,
    "dependencies": _dependencies,
    "reasons": _reasons,
    **{format: partial(_file, format) for format in ("html", "svg", "csv")},
}
