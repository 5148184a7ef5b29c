"""A network while it is being read: its rules with their lines, and what the reader assumed."""

from collections.abc import Collection, Iterator
from contextlib import contextmanager

from boolsteer._errors import InputError
from boolsteer._formats.common.near_misses import near_misses
from boolsteer._model.bdd import TooComplex
from boolsteer._model.expression import Expression, quote
from boolsteer._model.kinetics import Kinetics
from boolsteer._model.levels import Species
from boolsteer._model.model import Model
from boolsteer._model.rule import OversizedRule, Rule, plain_rule
from boolsteer._text.decoding import FilePath, assumed_code_page, decode
from boolsteer._text.messages import error_at, listing, warn
lazy from boolsteer._model.unknown import UnknownRule, too_wide

SIGNS = {"positive": 1, "negative": -1}
"""As SBML and GINsim call them."""


class Draft:
    """Every reader fills one of these. `path` is the model's file, if it has one."""

    def __init__(self, name: str, path: FilePath | None = None) -> None:
        self.name = name
        self.path = path
        self.species: dict[str, Species] = {}
        self.pinned: dict[str, int] = {}
        self.kinetics = Kinetics()
        self.declared: dict[tuple[str, str], int] = {}
        self.perturbations: dict[str, str] = {}
        self.states: dict[str, str] = {}
        self.aliases: dict[str, str] = {}
        self.is_graph = False
        self._unknown: dict[str, UnknownRule] = {}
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

    def decode(self, data: bytes) -> str:
        text, assumed = decode(data, self.name)
        if assumed:
            self.doubt(assumed_code_page(text))
        return text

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

    @property
    def mentioned(self) -> Collection[str]:
        return self._mentions.keys()

    def define(self, variable: str, given: Expression | Rule, line: int | None) -> None:
        if variable in self._rules:
            first = f" (the first is on line {self._lines[variable]})" if line else ""
            raise self.error(line, f"a second rule for {quote(variable)}{first}")
        expression = given.expression if isinstance(given, Rule) else given
        try:
            self._rules[variable] = given if isinstance(given, Rule) else Rule(expression)
        except TooComplex as error:
            cause = f"rule of {quote(variable[:80])}: {error}"
            self._rules[variable] = OversizedRule(expression, str(self.error(line, cause)))
            self.doubt(f"{cause}; a question that depends on it will be refused")
        self._lines[variable] = line

    def define_unknown(self, variable: str, rule: UnknownRule, line: int | None) -> None:
        if cause := too_wide(variable, rule.arrows):
            raise self.error(line, cause)
        self.define(variable, rule.stand_in, line)
        if not rule.is_settled:
            self._unknown[variable] = rule

    def declare(self, source: str, target: str, sign: int) -> None:
        """An edge as the file draws it. One that is drawn with two signs has neither."""
        self.declared[source, target] = sign if self.declared.get((source, target), sign) == sign else 0

    def finish(self) -> Model:
        inputs = [name for name in self._mentions if name not in self._rules]
        self.note("taken as inputs, since they have no rule", inputs)
        suspects = {
            f"{quote(name)}{f' (line {line})' if (line := self._mentions[name]) else ''} and {similar}": is_likely
            for name, similar, is_likely in near_misses(inputs, self._rules)
        }
        cause = "a name without a rule is an input, but these may be typing errors; compare "
        if suspects:
            self._notes.append(cause + "; ".join(suspects))
        if likely := [suspect for suspect, is_likely in suspects.items() if is_likely]:
            self._doubts.append(cause + listing(likely, 5, "; "))
        for name, line in (self._mentions | self._lines).items():
            if not name.isprintable():
                raise self.error(line, f"the name {name[:60]!r} holds a character that cannot be shown")
        unmentioned = (
            name for rule in self._rules.values() for name in rule.names if name not in self._rules
        )
        rules = self._rules | {name: plain_rule(name) for name in dict.fromkeys([*inputs, *unmentioned])}
        if not rules:
            raise InputError(f"{self.name or 'the model'}: the model is empty: it has no rules")
        model = Model(
            rules,
            self.name,
            self.species,
            self.aliases,
            tuple(self._notes),
            self.kinetics,
            self.declared,
            self.perturbations,
            self.states,
            self.pinned,
            unknown=self._unknown,
            is_graph=self.is_graph,
        )
        for doubt in self._doubts:
            warn(f"{self.name}: {doubt}" if self.name else doubt)
        return model
