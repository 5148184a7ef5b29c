"""Which field of the page a refusal or a warning is about."""

import re
from inspect import signature
from typing import Any

import boolsteer
from boolsteer._app.calls import Call
from boolsteer._errors import InputError
from boolsteer._questions.options import flag

_FILES = ("drugs", "scenarios", "observed", "profiles")


def field_named(message: str, call: Call) -> str | None:
    """By its file or its flag."""
    options = call.options
    for name in _FILES:
        if name in options and re.match(rf"{re.escape(str(options[name]))}[:,#]", message):
            return name
    flags = re.findall(r"--[a-z-]+", message)
    return next((name for mentioned in flags for name in options if flag(name) == mentioned), None)


def field_of(message: str, call: Call) -> str | None:
    if found := field_named(message, call) or _by_elimination(message, call):
        return found
    options = call.options
    own = [name for name in ("apply", "show", "readout") if name in options]
    quoted = re.findall(r"'([^']+)'", message)
    named = [name for name in own if any(word in str(options[name]) for word in quoted)]
    return next(iter(named or own * (len(own) == 1)), None)


def _by_elimination(message: str, call: Call) -> str | None:
    """The option without which the refusal is another, or none. `iter_control` reads all before it searches."""
    known = signature(boolsteer.iter_control).parameters.keys() - {"dependencies"}
    options = {name: value for name, value in call.options.items() if name in known}
    try:
        harmless: dict[str, Any] = {"target": {boolsteer.load(call.model).variables[0]: 1}}
    except InputError:
        return None

    def is_refused(without: str | None) -> bool:
        rest = {name: value for name, value in options.items() if name != without}
        try:
            boolsteer.iter_control(call.model, **(harmless | rest))
        except InputError as error:
            return str(error) == message
        return False

    return next((name for name in options if not is_refused(name)), None) if is_refused(None) else None
