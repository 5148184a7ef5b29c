"""MaBoSS networks (bnd) with their configuration (cfg).

A variable may rise where `rate_up` is positive, and fall where `rate_down` is. The rates and the starts are kept
beside the rules, for simulation.
"""

from contextlib import suppress
from pathlib import Path

from boolsteer._errors import InputError
from boolsteer._formats.common.draft import Draft
from boolsteer._formats.common.quantities import truth
from boolsteer._formats.maboss.companions import configuration_of, namesake, network_of
from boolsteer._formats.maboss.configuration import Configuration, rate_parameters
from boolsteer._formats.maboss.formulas import evaluate, tokens_of
from boolsteer._formats.maboss.statements import Node, Statement, statements
from boolsteer._formats.maboss.sums import Value, terms, whole
from boolsteer._model.bdd import TooComplex
from boolsteer._model.expression import Expression, and_, not_, or_, quote
from boolsteer._model.kinetics import Kinetics, Rate, without
from boolsteer._model.levels import spell_values
from boolsteer._model.model import Model
from boolsteer._model.rule import Rule
from boolsteer._text.decoding import read_bytes, read_text
from boolsteer._text.messages import listing, warn

_IDLE_ATTRIBUTES = {"@logic", "@description", "@is_internal", "@refstate"}
"""Of these it does no harm if nothing uses them."""


def read(text: str, draft: Draft) -> None:
    nodes, configuration = _with_companion(text, draft)
    kinetics, names = configuration.kinetics(), {node.name for node in nodes}
    for doubt in configuration.doubts():
        draft.doubt(doubt)
    started = [variable for group in kinetics.start for variable in group.variables]
    if strangers := dict.fromkeys(v for v in (*started, *kinetics.schedules) if v not in names):
        draft.doubt(f"the configuration gives a start to nodes that the network lacks: {listing(strangers)}")
    kinetics = kinetics._replace(
        start=without(kinetics.start, strangers),
        schedules={name: schedule for name, schedule in kinetics.schedules.items() if name in names},
    )
    certain = {name: value for group in kinetics.start for name, value in group.certain().items()}
    if certain:
        draft.states["initial"] = spell_values(certain, {}, ", ")
    unscheduled = {name: value for name, value in certain.items() if name not in kinetics.schedules}
    draft.kinetics = _define(nodes, configuration, unscheduled, kinetics, draft)


def warn_of_parameters(text: str, file: str, model: Model) -> None:
    """Of a cfg that gives a state, only the starts count. Its rates may hold a mutation, which is then lost."""
    if "$" not in text:
        return
    changed = None
    with suppress(InputError, TooComplex, OSError):
        changed = _with_other_rates(text, file, model)
    if changed:
        warn(
            f"{file}: only its starts are used, but its parameters give other rates than the model has, "
            f"to {listing(changed)}; to use them, open this file as the model"
        )
    elif changed is None and (parameters := rate_parameters(text, file)):
        warn(f"{file}: only its starts are used, and not its parameters {listing(parameters, 3)}")


def _with_other_rates(text: str, file: str, model: Model) -> list[str] | None:
    """The nodes whose rates the cfg would change. A model keeps no formulas, so this needs its file."""
    if not (model.kinetics.rates and (path := Path(model.name)).is_file()):
        return None
    draft, configuration = Draft(model.name), Configuration()
    nodes, configured = _load(draft.decode(read_bytes(path)), model.name, configuration)
    # The cfg may set only some of the parameters.
    if not configured and (own := configuration_of(path, False, draft)):
        _load(draft.decode(read_bytes(own)), str(own), configuration)
    _load(text, file, configuration)
    rates = _define(nodes, configuration, {}, Kinetics(), draft).rates
    return [
        name
        for name, ours in model.kinetics.rates.items()
        if not all(map(_is_same, ours, rates.get(name, ours), strict=False))
    ]


def _is_same(one: Rate, other: Rate) -> bool:
    return len(one) == len(other) and all(
        x == y and Rule(here).equivalent(Rule(there))
        for (x, here), (y, there) in zip(one, other, strict=True)
    )


def _with_companion(text: str, draft: Draft) -> tuple[list[Node], Configuration]:
    """The text is a bnd, a cfg or both."""
    configuration = Configuration()
    nodes, configured = _load(text, draft.name, configuration)
    model = None if draft.path in (None, "-") else Path(draft.path or "")
    if configured and not nodes:
        bnd = network_of(model, draft)
        draft.note(f"this is a configuration; the nodes are from {bnd.name}")
        draft.name = str(bnd)
        nodes, configured = _load(draft.decode(read_bytes(bnd)), draft.name, Configuration())
        if configured:
            draft.doubt("its own settings were not read, only those of the configuration")
    elif model and not configured:
        needed = any("$" in attribute.value for node in nodes for attribute in node.attributes)
        if cfg := configuration_of(model, needed, draft):
            if _load(read_text(cfg), str(cfg), configuration)[0]:
                raise InputError(f"{cfg}: a configuration cannot declare nodes")
            draft.note(f"parameters and starts are from {cfg.name}")
    elif model and (cfg := namesake(model)):
        draft.doubt(f"it has settings of its own, so {cfg.name} was not read")
    return nodes, configuration


def _load(text: str, file: str, configuration: Configuration) -> tuple[list[Node], bool]:
    """The nodes, and whether there were settings too."""
    found = list(statements(text, file))
    nodes = [one for one in found if isinstance(one, Node)]
    for one in found:
        if isinstance(one, Statement):
            configuration.apply(one, file)
    return nodes, len(found) > len(nodes)


def _define(
    nodes: list[Node], configuration: Configuration, certain: dict[str, int], kinetics: Kinetics, draft: Draft
) -> Kinetics:
    """Gives the kinetics with the rates of the nodes that state any."""
    rates, mutants, overruled = {}, {}, []
    for node in nodes:
        name, scope = node.name, _Attributes(node, configuration, draft)
        has_up, has_down = "@rate_up" in scope, "@rate_down" in scope
        logic = scope.logic() if "@logic" in scope and not (has_up and has_down) else None
        up = scope.rate("@rate_up", not_(name)) if has_up else _at_rate_one(logic or False)
        down = scope.rate("@rate_down", name) if has_down else _at_rate_one(logic is not None and not_(logic))
        rises = or_(when for _, when in up)
        stays = not_(or_(when for _, when in down)) if has_down or logic is None else logic
        rule = rises if rises == stays else or_([and_([not_(name), rises]), and_([name, stays])])
        if has_up or has_down:
            rates[name] = up, down
            # A rate of 0 keeps a node where it starts. One that cannot move either way is an input.
            if name in certain and not (up, down)[certain[name]] and not Rule(rule).equivalent(Rule(name)):
                mutants[name] = rule = bool(certain[name])
        draft.define(name, rule, node.line)
        if "@logic" in scope.unused():
            overruled.append(name)
        scope.warn_of_unused()
    draft.note("their logic plays no part, since both rates are given without it", overruled)
    if mutants:
        settings = ", ".join(f"{quote(name)}={int(value)}" for name, value in mutants.items())
        draft.note(f"constant, as mutations, since each starts at a value that a rate of 0 keeps: {settings}")
    return kinetics._replace(rates=rates, mutants=frozenset(mutants))


def _at_rate_one(when: Expression) -> Rate:
    return () if when is False else ((1.0, when),)


class _Attributes:
    """Evaluates those of one node, each once and only if it is needed. Their names are case-sensitive."""

    def __init__(self, node: Node, configuration: Configuration, draft: Draft) -> None:
        self._node, self._configuration, self._draft = node, configuration, draft
        self._formulas: dict[str, tuple[list[str], int]] = {}
        self._values: dict[str, Value] = {}
        for key, value, line in node.attributes:
            if f"@{key}" in self:
                draft.doubt(
                    f"{key} is given twice in the node {node.name}; as in MaBoSS, that on line {line} was taken"
                )
            self._formulas[f"@{key}"] = tokens_of(value), line

    def __contains__(self, key: str) -> bool:
        return key in self._formulas

    def logic(self) -> Expression:
        value = self._value("@logic")
        with self._draft.at(self._formulas["@logic"][1], self._node.name):
            return whole(value).defined().where(bool)

    def rate(self, key: str, applies: Expression) -> Rate:
        value, line = self._value(key), self._formulas[key][1]
        with self._draft.at(line, self._node.name):
            cases = [case for term in terms(value) for case in term.defined().cases()]
        negative = or_(when for x, when in cases if x < 0)
        if negative is not False and Rule(and_([applies, negative])).constant != 0:
            self._draft.doubt(
                f"{key[1:]} of {self._node.name} (line {line}) can be negative; that was taken as 0"
            )
        return tuple((float(x), when) for x, when in reversed(cases) if x > 0 and when is not False)

    def _value(self, wanted: str) -> Value:
        stack, started = [wanted], set()
        while stack:
            if (key := stack[-1]) in self._values:
                stack.pop()
                continue
            tokens, line = self._formulas[key]
            with self._draft.at(line, self._node.name):
                missing = [token for token in tokens if token[0] == "@" and token not in self._values]
                if unknown := [token for token in missing if token not in self]:
                    raise InputError(f"{unknown[0]} is not defined")
                if missing and key in started:
                    raise InputError(f"{key} is defined by itself")
                started.add(key)
                stack += missing
                if not missing:
                    self._values[key] = evaluate(tokens, self._look_up)
        return self._values[wanted]

    def _look_up(self, token: str) -> Value:
        if token[0] == "$":
            return self._configuration.parameter(token)
        return self._values[token] if token[0] == "@" else truth(self._draft.mention(token, self._node.line))

    def unused(self) -> set[str]:
        return self._formulas.keys() - self._values.keys()

    def warn_of_unused(self) -> None:
        """MaBoSS takes any attribute, so a mistyped `logic` would leave an input behind in silence."""
        for key in sorted(self.unused() - _IDLE_ATTRIBUTES):
            self._draft.doubt(
                f"{key[1:]} in the node {self._node.name} (line {self._formulas[key][1]}) is never used"
                + "; MaBoSS reads starts from the .cfg alone" * (key == "@istate")
            )
