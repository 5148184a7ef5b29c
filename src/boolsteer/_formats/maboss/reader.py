"""MaBoSS networks (bnd) with the parameters of their configuration (cfg).

A variable may rise where `rate_up` is positive, and fall where `rate_down` is. The size of a rate is lost.
"""

from __future__ import annotations

import math
import operator
import re
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from pathlib import Path
from typing import NamedTuple

from boolsteer._errors import InputError
from boolsteer._formats.common import quantities
from boolsteer._formats.common.draft import Draft
from boolsteer._formats.common.quantities import Quantity, binary, calculate, constant, truth, unary
from boolsteer._model.expression import Expression, and_, not_, or_, xor
from boolsteer._text.decoding import read_text
from boolsteer._text.logic import AND, LOGIC, NOT, OR, XOR
from boolsteer._text.parser import Grammar, Operator, parse

_COMMENT = re.compile(r'("[^"\n]*")|//.*|#.*|/\*(?s:.*?)(?:\*/|(\Z))')
_NODE = re.compile(r"(?i)node\s+(\w+)\s*(\{|;)?")
_STATEMENT = re.compile(r'((?:"[^"\n]*"|[^;{}])*+);')
_SPACE = re.compile(r"[\s;]*")
_NUMBER = r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?"
_TOKENS = re.compile(rf"{_NUMBER}(?!\w)|[$@]?\w+|&&|\|\||[=!<>]=|\S")
_ATTRIBUTES = {"@logic", "@rate_up", "@rate_down", "@description", "@istate", "@is_internal", "@refstate"}


def _logical(binding: int, join: Callable[[Iterable[Expression]], Expression]) -> Operator:
    def build(operands: list[Quantity]) -> Quantity:
        return truth(join(x.where(bool) for x in operands), or_(x.undefined for x in operands))

    return Operator(binding, build)


def _with_base(
    plain: Callable[[float], float], based: Callable[[float, float], float], arguments: list[Quantity]
) -> Quantity:
    return calculate(based, *arguments) if len(arguments) == 2 else unary(plain)(arguments)


_LOGICAL = {AND: _logical(8, and_), OR: _logical(6, or_), XOR: _logical(5, xor)}
_GRAMMAR = Grammar(
    prefix={**quantities.SIGNS, **dict.fromkeys(LOGIC.prefix, NOT._replace(build=unary(operator.not_)))},
    infix={
        "?": Operator(2, lambda operands: quantities.choose(*operands), "right"),
        **{spelling: _LOGICAL[meaning] for spelling, meaning in LOGIC.infix.items()},
        "==": binary(10, operator.eq),
        "!=": binary(10, operator.ne),
        "<": binary(11, operator.lt),
        "<=": binary(11, operator.le),
        ">": binary(11, operator.gt),
        ">=": binary(11, operator.ge),
        **quantities.SUMS_AND_PRODUCTS,
        "/": binary(13, operator.truediv),
    },
    functions={
        "log": partial(_with_base, math.log, math.log),
        "exp": partial(_with_base, math.exp, lambda power, base: math.pow(base, power)),
    },
)


class _Formula(NamedTuple):
    tokens: list[str]
    line: int
    draft: Draft


class _Node(NamedTuple):
    name: str
    line: int
    attributes: dict[str, _Formula]


def read(text: str, draft: Draft) -> None:
    parameters: dict[str, _Formula] = {}
    nodes = list(_declarations(text, draft, parameters))
    if not nodes and parameters:
        bnd = Path(draft.path or "-").with_suffix(".bnd")
        if draft.path in (None, "-") or not bnd.is_file():
            raise draft.error(None, "this is a MaBoSS configuration; open the .bnd file that goes with it")
        draft.note(f"this is a configuration; the nodes are from {bnd.name}")
        parameters = {key: formula._replace(draft=Draft(draft.name)) for key, formula in parameters.items()}
        draft.name = str(bnd)
        nodes = list(_declarations(read_text(bnd), draft, {}))
    used = {token for node in nodes for formula in node.attributes.values() for token in formula.tokens}
    if any(token[0] == "$" and token not in parameters for token in used) and (cfg := _configuration(draft)):
        if any(_declarations(read_text(cfg), Draft(str(cfg)), parameters)):
            raise InputError(f"{cfg}: a configuration cannot declare nodes")
        draft.note(f"parameters are from {cfg.name}; its initial states are ignored")
    known: dict[str, Quantity] = {}
    for node in nodes:
        draft.define(node.name, _rule(node, _Scope(node, parameters, known, draft), draft), node.line)


def _configuration(draft: Draft) -> Path | None:
    if draft.path is None or draft.path == "-":
        return None
    model = Path(draft.path)
    for path in (model.with_suffix(".cfg"), model.with_suffix(".CFG"), Path(f"{model}.cfg")):
        if path.is_file():
            return path
    others = [*model.parent.glob("*.cfg")]
    if len(others) != 1 or others[0].with_suffix(".bnd").exists():
        return None
    draft.doubt(
        f"there is no {model.stem}.cfg, so the folder's only configuration was taken: {others[0].name}"
    )
    return others[0]


def _declarations(text: str, draft: Draft, parameters: dict[str, _Formula]) -> Iterator[_Node]:
    """Yields the nodes, and adds to `parameters`. A bnd and its cfg may also come as one text."""

    def blank(comment: re.Match[str]) -> str:
        if comment[2] is not None:
            raise draft.error(comment.string.count("\n", 0, comment.start()) + 1, "a comment is never closed")
        return comment[1] or " " + "\n" * comment[0].count("\n")

    text = _COMMENT.sub(blank, text)
    node: _Node | None = None
    line, counted, position = 1, 0, 0
    while (space := _SPACE.match(text, position)) and (position := space.end()) < len(text):
        line, counted = line + text.count("\n", counted, position), position
        if node and text[position] == "}":
            yield node
            node, position = None, position + 1
        elif not node and (match := _NODE.match(text, position)) and match[2]:
            node, position = _Node(match[1], line, {}), match.end()
            if match[2] == ";":
                yield node
                node = None
        elif (match := _STATEMENT.match(text, position)) and "=" in match[1]:
            key, _, value = (part.strip() for part in match[1].partition("="))
            _assign(key, _Formula(_TOKENS.findall(value), line, draft), node, parameters)
            position = match.end()
        else:
            found = text[position : position + 60].partition("\n")[0]
            raise draft.error(line, f"syntax error at {found!r}: expected 'node A {{' or 'name = value;'")
    if node:
        raise draft.error(node.line, f"syntax error: the node {node.name} lacks its closing brace")


def _assign(key: str, formula: _Formula, node: _Node | None, parameters: dict[str, _Formula]) -> None:
    error = formula.draft.error
    if node is None:
        if key.lower() in ("logic", "rate_up", "rate_down"):
            raise error(formula.line, f"syntax error: {key} stands outside a node")
        if "=" in formula.tokens:
            raise error(formula.line, "syntax error: a ';' is missing")
        if key.startswith("$"):
            parameters[key] = formula
    elif not re.fullmatch(r"\w+", key) or ("=" in formula.tokens and formula.tokens[0] != '"'):
        raise error(formula.line, f"syntax error: expected 'name = value;' in the node {node.name}")
    elif (first := node.attributes.setdefault(f"@{key.lower()}", formula)) is not formula:
        raise error(formula.line, f"a second {key} for {node.name} (the first is on line {first.line})")


class _Scope:
    """Evaluates the `@attributes` of one node and the `$parameters`, each once and only if it is needed."""

    def __init__(
        self, node: _Node, parameters: dict[str, _Formula], known: dict[str, Quantity], draft: Draft
    ) -> None:
        self._draft = draft
        self._node = node
        self._formulas = {"$": parameters, "@": node.attributes}
        self._values: dict[str, dict[str, Quantity]] = {"$": known, "@": {}}

    def value(self, wanted: str) -> Quantity:
        stack, started = [wanted], set()
        while stack:
            key = stack[-1]
            if key in self._values[key[0]]:
                stack.pop()
                continue
            tokens, line, draft = self._formulas[key[0]][key]
            with draft.at(line, self._node.name):
                references = [_key(token) for token in tokens if token[0] in "$@"]
                missing = [other for other in references if other not in self._values[other[0]]]
                if missing and key in started:
                    raise InputError(f"{key} is defined by itself")
                started.add(key)
                stack += map(self._declared, missing)
                if not missing:
                    value = parse(tokens, _GRAMMAR, self._operand)
                    self._values[key[0]][key] = value
        return self._values[wanted[0]][wanted]

    def _declared(self, key: str) -> str:
        if key in self._formulas[key[0]]:
            return key
        hint = "; it comes from the .cfg file of the same name beside the model" if key[0] == "$" else ""
        raise InputError(f"{key} is not defined{hint}")

    def _operand(self, token: str) -> Quantity:
        if token[0] in "$@":
            return self._values[token[0]][_key(token)]
        if re.fullmatch(_NUMBER, token):
            return constant(float(token))
        if token.lower() in ("true", "false"):
            return truth(token.lower() == "true")
        if not re.fullmatch(r"\w+", token):
            raise InputError(f"syntax error: a name is missing at {token!r}")
        return truth(self._draft.mention(token, self._node.line))


def _key(token: str) -> str:
    return token.lower() if token[0] == "@" else token


def _rule(node: _Node, scope: _Scope, draft: Draft) -> Expression:
    def holds(
        attribute: str, test: Callable[[float], bool], otherwise: Callable[[], Expression]
    ) -> Expression:
        if attribute not in node.attributes:
            return otherwise()
        value = scope.value(attribute)
        with draft.at(node.attributes[attribute].line, node.name):
            return value.defined().where(test)

    rises = holds("@rate_up", lambda rate: rate > 0, lambda: holds("@logic", bool, lambda: False))
    stays = holds("@rate_down", lambda rate: rate <= 0, lambda: holds("@logic", bool, lambda: True))
    # MaBoSS takes any attribute, so a mistyped `logic` would leave an input behind in silence.
    referred = {_key(token) for formula in node.attributes.values() for token in formula.tokens}
    for key in sorted(node.attributes.keys() - referred - _ATTRIBUTES):
        draft.doubt(f"{key[1:]} in the node {node.name} (line {node.attributes[key].line}) is never used")
    return rises if rises == stays else or_([and_([not_(node.name), rises]), and_([node.name, stays])])
