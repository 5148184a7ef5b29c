"""What can go wrong, as users meet it."""

from typing import Any


class BoolsteerError(Exception):
    """The base of boolsteer's own errors."""


class InputError(BoolsteerError, ValueError):
    """A model, a question or a file cannot be used. The message says where and why."""


class Unfinished(BoolsteerError):
    """A timeout or a limit ended work that has no way to return a partial answer."""


class InternalError(BoolsteerError):
    """A check of boolsteer's own reasoning failed, so there is no answer."""

    def __str__(self) -> str:
        return f"internal error: {self.args[0]}. This is a fault of boolsteer, not of the model; please report it"


class Interrupted(KeyboardInterrupt):
    """Ctrl-C ended a search. `result` holds what was found, marked incomplete."""

    def __init__(self, result: Any) -> None:
        super().__init__()
        self.result = result


class ModelWarning(UserWarning):
    """A model or a question was read, but may not say what its author meant."""
