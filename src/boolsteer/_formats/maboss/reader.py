"""MaBoSS networks (bnd) with their configuration (cfg).

A variable may rise where `rate_up` is positive, and fall where `rate_down` is. The rates and the starts are kept
beside the rules, for simulation.
"""

from __future__ import annotations

from pathlib import Path

from boolsteer._errors import InputError
from boolsteer._formats.common.draft import Draft
from boolsteer._formats.common.quantities import Quantity, truth
from boolsteer._formats.maboss.configuration import Configuration
from boolsteer._formats.maboss.formulas import evaluate, tokens_of
from boolsteer._formats.maboss.statements import Node, Statement, statements
from boolsteer._model.expression import and_, not_, or_, quote
from boolsteer._model.kinetics import Kinetics, Rate
from boolsteer._model.rule import Rule
from boolsteer._text.decoding import read_bytes, read_text
from boolsteer._text.messages import listing

_ATTRIBUTES = {"@logic", "@rate_up", "@rate_down", "@description", "@istate", "@is_internal", "@refstate"}


def read(text: str, draft: Draft) -> None:
    configuration = Configuration()
    nodes, configured = _load(text, draft.name, configuration)
    model = None if draft.path in (None, "-") else Path(draft.path or "")
    if configured and not nodes:
        bnd = _network_of(model, draft)
        draft.note(f"this is a configuration; the nodes are from {bnd.name}")
        draft.name = str(bnd)
        nodes, _ = _load(draft.decode(read_bytes(bnd)), draft.name, Configuration())
    elif model and not configured:
        needed = any(
            "$" in attribute.value
            for node in nodes
            for attribute in node.attributes
            if attribute.key != "description"
        )
        if cfg := _configuration_of(model, needed, draft):
            if _load(read_text(cfg), str(cfg), configuration)[0]:
                raise InputError(f"{cfg}: a configuration cannot declare nodes")
            draft.note(f"parameters and starts are from {cfg.name}")
    names = {node.name for node in nodes}
    start = configuration.start
    if strangers := [variable for group in start for variable in group.variables if variable not in names]:
        draft.doubt(f"the configuration gives a start to nodes that the network lacks: {listing(strangers)}")
        start = tuple(
            g
            for g in Kinetics(start=start).starting_at(dict.fromkeys(strangers, 0)).start
            if g.variables[0] in names
        )
    if configuration.restated:
        draft.doubt(f"of two starts for one node, the last was taken: {listing(configuration.restated)}")
    rates = _define(
        nodes, configuration, {v: x for group in start for v, x in group.certain().items()}, draft
    )
    draft.kinetics = Kinetics(rates, start, configuration.settings)


def _load(text: str, file: str, configuration: Configuration) -> tuple[list[Node], bool]:
    """The nodes, and whether there were settings too."""
    found = list(statements(text, file))
    nodes = [one for one in found if isinstance(one, Node)]
    for one in found:
        if isinstance(one, Statement):
            configuration.apply(one, file)
    return nodes, len(found) > len(nodes)


def _beside(file: Path, ending: str) -> list[Path]:
    return sorted(
        other for other in file.parent.iterdir() if other.suffix.lower() == ending and other.is_file()
    )


def _configuration_of(model: Path, needed: bool, draft: Draft) -> Path | None:
    """That of the same name; else the only one whose name starts so; else, if one is needed, the only one."""
    cfgs = _beside(model, ".cfg")
    if same := [cfg for cfg in cfgs if cfg.stem in (model.stem, model.name)]:
        return same[0]
    networks = _beside(model, ".bnd")
    ours = [cfg for cfg in cfgs if cfg.stem.startswith(model.stem) and _owner(cfg, networks) in (model, None)]
    if len(ours) == 1:
        return ours[0]
    others = [cfg for cfg in cfgs if _owner(cfg, networks) is None] if needed else []
    if not ours and len(others) == 1:
        draft.doubt(
            f"there is no {model.stem}.cfg, so the folder's only configuration was taken: {others[0].name}"
        )
        return others[0]
    if several := [cfg.name for cfg in ours or others]:
        cause = f"several configurations may go with it: {listing(several)}; open one of those as the model"
        if needed:
            raise draft.error(None, cause)
        draft.doubt(f"{cause}. None was read")
    return None


def _owner(cfg: Path, networks: list[Path]) -> Path | None:
    """The network with the longest name that this one's starts with."""
    return max(
        (bnd for bnd in networks if cfg.stem.startswith(bnd.stem)),
        key=lambda bnd: len(bnd.stem),
        default=None,
    )


def _network_of(cfg: Path | None, draft: Draft) -> Path:
    networks = _beside(cfg, ".bnd") if cfg else []
    if cfg and (bnd := _owner(cfg, networks) or (networks[0] if len(networks) == 1 else None)):
        return bnd
    raise draft.error(None, "this is a MaBoSS configuration; open the .bnd file that goes with it")


def _define(
    nodes: list[Node], configuration: Configuration, certain: dict[str, int], draft: Draft
) -> dict[str, tuple[Rate, Rate]]:
    """Gives the rates of the nodes that state any."""
    rates = {}
    mutants = {}
    for node in nodes:
        name, scope = node.name, _Attributes(node, configuration, draft)
        logic = (
            scope.value("@logic").where(bool)
            if "@logic" in scope and not ("@rate_up" in scope and "@rate_down" in scope)
            else None
        )
        up = scope.value("@rate_up") if "@rate_up" in scope else truth(False if logic is None else logic)
        down = (
            scope.value("@rate_down")
            if "@rate_down" in scope
            else truth(False if logic is None else not_(logic))
        )
        rises, stays = up.where(lambda rate: rate > 0), down.where(lambda rate: rate <= 0)
        if "@rate_down" not in scope and logic is not None:
            stays = logic
        rule = rises if rises == stays else or_([and_([not_(name), rises]), and_([name, stays])])
        stated = "@rate_up" in scope or "@rate_down" in scope
        # A rate of 0 keeps a node where it starts. One that cannot move either way is an input.
        stuck = (rises is False, stays is True)[certain[name]] if stated and name in certain else False
        if stuck and not Rule(rule).equivalent(Rule(name)):
            mutants[name] = rule = bool(certain[name])
        elif stated:
            rates[name] = _rate(up), _rate(down)
        draft.define(name, rule, node.line)
        scope.warn_of_unused()
    if mutants:
        settings = ", ".join(f"{quote(name)}={int(value)}" for name, value in mutants.items())
        draft.note(f"constant, as mutations, since each starts at a value that a rate of 0 keeps: {settings}")
    return rates


def _rate(quantity: Quantity) -> Rate:
    return tuple(
        (float(x), when) for x, when in zip(quantity.values, quantity.reached, strict=True) if x > 0
    )[::-1]


class _Attributes:
    """Evaluates those of one node, each once and only if it is needed. Their names are case-sensitive."""

    def __init__(self, node: Node, configuration: Configuration, draft: Draft) -> None:
        self._node, self._configuration, self._draft = node, configuration, draft
        self._formulas: dict[str, tuple[list[str], int]] = {}
        self._values: dict[str, Quantity] = {}
        for key, value, line in node.attributes:
            if f"@{key}" in self:
                draft.doubt(
                    f"{key} is given twice in the node {node.name}; as in MaBoSS, that on line {line} was taken"
                )
            self._formulas[f"@{key}"] = tokens_of(value), line

    def __contains__(self, key: str) -> bool:
        return key in self._formulas

    def value(self, wanted: str) -> Quantity:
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
        with self._draft.at(self._formulas[wanted][1], self._node.name):
            return self._values[wanted].defined()

    def _look_up(self, token: str) -> Quantity:
        if token[0] == "$":
            return self._configuration.parameter(token)
        return self._values[token] if token[0] == "@" else truth(self._draft.mention(token, self._node.line))

    def warn_of_unused(self) -> None:
        """MaBoSS takes any attribute, so a mistyped `logic` would leave an input behind in silence."""
        referred = {token for tokens, _ in self._formulas.values() for token in tokens}
        for key in sorted(self._formulas.keys() - referred - _ATTRIBUTES):
            self._draft.doubt(
                f"{key[1:]} in the node {self._node.name} (line {self._formulas[key][1]}) is never used"
            )
