"""A network while it is being read: its rules with their lines, and what the reader assumed."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from contextlib import contextmanager

from boolsteer._errors import InputError
from boolsteer._formats.common.near_misses import near_misses
from boolsteer._model.expression import Expression, quote
from boolsteer._model.model import Model
from boolsteer._model.rule import Rule
from boolsteer._text.decoding import FilePath
from boolsteer._text.messages import error_at, listing, warn


class Draft:
    """Every reader fills one of these. `path` is the model's file, if it has one."""

    def __init__(self, name: str, path: FilePath | None = None) -> None:
        self.name = name
        self.path = path
        self.levels: dict[str, tuple[str, ...]] = {}
        self.aliases: dict[str, str] = {}
        self._rules: dict[str, Rule] = {}
        self._lines: dict[str, int | None] = {}
        self._mentions: dict[str, int | None] = {}
        self._notes: list[str] = []
        self._doubts: list[str] = []

    def error(self, line: int | None, cause: str) -> InputError:
        return error_at(self.name, line, cause)

    @contextmanager
    def at(self, line: int | None, variable: str | None = None) -> Iterator[None]:
        """Give the errors raised inside a place."""
        try:
            yield
        except InputError as error:
            rule = "" if variable is None else f"rule of {quote(variable[:80])}: "
            raise self.error(line, f"{rule}{error}") from None

    def note(self, assumption: str, names: Collection[str] | None = None) -> None:
        """Record an assumption; with `names`, about those, and only if there are any."""
        if names is None:
            self._notes.append(assumption)
        elif names:
            self._notes.append(f"{assumption}: {', '.join(map(quote, names))}")

    def doubt(self, message: str) -> None:
        """Record an assumption that may be wrong or come as a surprise, and warn of it."""
        self._notes.append(message)
        self._doubts.append(message)

    def mention(self, name: str, line: int | None) -> str:
        """A name that is used. If it gets no rule, it is an input."""
        self._mentions.setdefault(name, line)
        return name

    def define(self, variable: str, expression: Expression, line: int | None) -> None:
        if variable in self._rules:
            first = f" (the first is on line {self._lines[variable]})" if line else ""
            raise self.error(line, f"a second rule for {quote(variable)}{first}")
        with self.at(line, variable):
            self._rules[variable] = Rule(expression)
        self._lines[variable] = line

    def finish(self) -> Model:
        inputs = [name for name in self._mentions if name not in self._rules]
        self.note("taken as inputs, since they have no rule", inputs)
        suspects = [
            f"{quote(name)}{f' (line {line})' if (line := self._mentions[name]) else ''} and {similar}"
            for name, similar in near_misses(inputs, self._rules)
        ]
        if suspects:
            cause = "a name without a rule is an input, but these may be typing errors; compare "
            self._notes.append(cause + "; ".join(suspects))
            self._doubts.append(cause + listing(suspects, 5, "; "))
        for name, line in (self._mentions | self._lines).items():
            if not name.isprintable():
                raise self.error(line, f"the name {name[:60]!r} holds a character that cannot be shown")
        rules = self._rules | {name: Rule(name) for name in inputs}
        model = Model(rules, name=self.name, levels=self.levels, aliases=self.aliases, notes=self._notes)
        for doubt in self._doubts:
            warn(f"{self.name}: {doubt}" if self.name else doubt)
        return model
