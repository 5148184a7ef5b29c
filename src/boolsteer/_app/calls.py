"""One call of a public function, as the page asks for it and as a user would type it."""

from inspect import signature
from typing import Any, NamedTuple

import boolsteer
from boolsteer._errors import InputError
from boolsteer._questions.options import flag
from boolsteer._text.messages import shell_word

_FUNCTIONS = ("control", "check", "fates", "respond")
_NOT_FOR_THE_PAGE = {"model", "progress", "jobs", "scheduler"}


class Call(NamedTuple):
    function: str
    model: str
    options: dict[str, Any]

    def checked(self) -> Call:
        if self.function not in _FUNCTIONS:
            raise InputError(f"the app cannot call {self.function!r}")
        allowed = signature(getattr(boolsteer, self.function)).parameters.keys() - _NOT_FOR_THE_PAGE
        for name, value in self.options.items():
            if name not in allowed or not isinstance(value, str | int | float):
                raise InputError(f"the app cannot give {flag(name)} to {self.function}")
        return self

    def run(self, **more: Any) -> Any:
        # All the work stays in the process whose time and memory are watched.
        alone = {"jobs": 1} if self.function == "respond" else {}
        return getattr(boolsteer, self.function)(self.model, **(self.options | alone | more))

    def command(self) -> str:
        words = ["boolsteer", self.function, self.model]
        for name, value in self.options.items():
            words += [flag(name)] if value is True else [flag(name), str(value)] * (value is not False)
        return " ".join(map(shell_word, words))

    def python(self) -> str:
        arguments = [repr(self.model), *(f"{name}={value!r}" for name, value in self.options.items())]
        return f"boolsteer.{self.function}({', '.join(arguments)})"
