"""GINsim's regulatory graphs, plain (ginml) or in their archive (zginml)."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from boolsteer._errors import InputError
from boolsteer._formats.common.draft import SIGNS, Draft
from boolsteer._formats.common.species import Declared, SpeciesTable, whole_number
from boolsteer._formats.common.xml_schema import TRUTH, Schema
from boolsteer._model.expression import Expression, and_, not_
from boolsteer._text.limits import MAX_LEVEL
from boolsteer._text.logic import CONSTANTS, LOGIC, tokenizer
from boolsteer._text.messages import listing
from boolsteer._text.parser import parse
from boolsteer._text.xml_tree import Element, parse_xml

_SCHEMA = Schema(
    {
        "graph": "node edge nodestyle edgestyle @class @nodeorder",
        "node": f"parameter value nodevisualsetting @name @maxvalue @basevalue @input={TRUTH}",
        "parameter": "@val @idActiveInteractions",
        "value": "exp @val",
        "edge": "edgevisualsetting @from @to @minvalue @maxvalue @sign @effects",
    },
    everywhere="annotation attr @id",
)


class _Edge(NamedTuple):
    source: str
    threshold: int


class _Regulation:
    """The edges into one node. Each is active from its threshold up to the next of the same source."""

    def __init__(self, species: SpeciesTable) -> None:
        self._species = species
        self.by_id: dict[str, _Edge | None] = {}
        """None where two edges have one id."""
        self.thresholds: dict[str, set[int]] = {}
        self._conditions: dict[tuple[str, range], Expression] = {}

    def add(self, key: str, source: str, thresholds: list[int]) -> None:
        self.thresholds.setdefault(source, set()).update(thresholds)
        for threshold in thresholds:
            self.by_id.setdefault(f"{key}:{threshold}", _Edge(source, threshold))
        edge = _Edge(source, min(thresholds))
        self.by_id[key] = edge if self.by_id.get(key, edge) == edge else None

    def last_level(self, edge: _Edge) -> int:
        later = [threshold - 1 for threshold in self.thresholds[edge.source] if threshold > edge.threshold]
        return min([*later, self._species.level(edge.source).values[-1]])

    def active(self, edge: _Edge) -> Expression:
        return self._within(edge.source, range(edge.threshold, self.last_level(edge) + 1))

    def any_active(self, source: str) -> Expression:
        return self._within(source, range(min(self.thresholds[source]), MAX_LEVEL + 1))

    def _within(self, source: str, levels: range) -> Expression:
        # Each of a node's parameters asks about all of its regulators.
        if (source, levels) not in self._conditions:
            self._conditions[source, levels] = self._species.level(source).where(levels.__contains__)
        return self._conditions[source, levels]

    def exactly(self, ids: list[str]) -> Expression:
        """A logical parameter: these edges are active, and no others."""
        edges = []
        for key in ids:
            if not (edge := self.by_id.get(key)):
                what = "the id of two edges" if key in self.by_id else "not an edge"
                raise InputError(f"a parameter names {key[:60]!r}, which is {what} into this node")
            edges.append(edge)
        sources = {edge.source for edge in edges}
        others = [not_(self.any_active(source)) for source in self.thresholds if source not in sources]
        return and_([*map(self.active, edges), *others])

    def operand(self, token: str) -> Expression:
        """`A`, or one of its edges: `A:2` by threshold, and in old files `A#2` by rank."""
        if token in self.thresholds:
            return self.any_active(token)
        if token.lower() in CONSTANTS:
            return CONSTANTS[token.lower()]
        match = re.fullmatch(r"(.+)([:#])([0-9]{1,3})", token)
        if match and match[1] in self.thresholds:
            for rank, threshold in enumerate(sorted(self.thresholds[match[1]]), 1):
                if int(match[3]) == (threshold if match[2] == ":" else rank):
                    return self.active(_Edge(match[1], threshold))
        raise InputError(f"the expression names {token[:60]!r}, which is not an edge into this node")


def read(text: str, draft: Draft) -> SpeciesTable:
    root = parse_xml(text, draft.name)
    if not (graphs := list(root.all("graph"))):
        raise draft.error(root.line, f"not a GINsim model: expected <gxl> with a <graph>, found <{root.tag}>")
    graph, *others = graphs
    if others:
        raise draft.error(others[0].line, "the file has a second graph; save each model by itself")
    if (kind := graph.get("class")) not in ("regulatory", ""):
        raise draft.error(graph.line, f"this is GINsim's {kind!r} graph, not a regulatory graph")
    _SCHEMA.check(graph, draft)
    nodes = _nodes(graph, draft)
    declared = {}
    for key, node in nodes.items():
        with draft.at(node.line):
            highest = whole_number(node.get("maxvalue") or 1, f"the maxvalue of {key}")
        declared[key] = Declared(key, max(highest, 1), node.line, node.get("name"))
    species = SpeciesTable(draft, declared)
    regulations = _regulations(graph, {key: _Regulation(species) for key in nodes}, draft)
    ruleless, regulated = [], []
    for key, node in nodes.items():
        if node.is_set("input"):
            species.define_input(key)
            has_rule = any(node.all("parameter")) or any(node.all("value", "exp"))
            if has_rule and regulations[key].thresholds.keys() - {key}:
                regulated.append(key)
            continue
        cases = list(_cases(node, regulations[key], draft))
        species.define_by_cases(key, cases, 0, node.line)
        if not cases:
            ruleless.append(key)
    draft.note("always 0, as in GINsim, since they have no rule and are not marked as inputs", ruleless)
    if regulated:
        draft.doubt(
            f"taken as inputs in spite of their rules, since they are marked so: {listing(regulated)}"
        )
    return species


def _nodes(graph: Element, draft: Draft) -> dict[str, Element]:
    nodes: dict[str, Element] = {}
    for node in graph.all("node"):
        if not (key := node.get("id")) or nodes.setdefault(key, node) is not node:
            first = f"a second node {key!r} (the first is on line {nodes[key].line})" if key else ""
            raise draft.error(node.line, first or "a node has no id")
    return {key: nodes[key] for key in graph.get("nodeorder").split() if key in nodes} | nodes


def _regulations(graph: Element, into: dict[str, _Regulation], draft: Draft) -> dict[str, _Regulation]:
    bounded = []
    for edge in graph.all("edge"):
        source, target = edge.get("from"), edge.get("to")
        with draft.at(edge.line):
            if unknown := [end for end in (source, target) if end not in into]:
                raise InputError(f"an edge ends in {unknown[0][:60]!r}, which is not a node")
            levels = [effect.partition(":")[0] for effect in edge.get("effects").split()]
            thresholds = [whole_number(x, "a threshold") for x in levels or [edge.get("minvalue") or "1"]]
            into[target].add(edge.get("id"), source, thresholds)
            for sign in [effect.partition(":")[2] for effect in edge.get("effects").split()] or [
                edge.get("sign")
            ]:
                draft.declare(source, target, SIGNS.get(sign, 0))
            if edge.get("maxvalue").isdecimal():
                last = whole_number(edge.get("maxvalue"), "a maxvalue")
                bounded.append((edge, _Edge(source, thresholds[-1]), last))
    for element, bound, stated in bounded:
        if stated < (last := into[element.get("to")].last_level(bound)):
            draft.doubt(
                f"the edge on line {element.line} has maxvalue {stated}, "
                f"but as in GINsim it was taken to be active up to level {last}"
            )
    return into


def _cases(node: Element, regulation: _Regulation, draft: Draft) -> Iterator[tuple[int, Expression]]:
    key = node.get("id")
    with draft.at(node.line, key):
        base = whole_number(node.get("basevalue") or 0, "the basevalue")
    if base:
        yield base, regulation.exactly([])
    for parameter in node.all("parameter"):
        with draft.at(parameter.line, key):
            level = whole_number(parameter.attributes.get("val"), "the val of a parameter")
            yield level, regulation.exactly(parameter.get("idActiveInteractions").split())
    tokens = tokenizer()
    for value in node.all("value"):
        for expression in value.all("exp"):
            with draft.at(expression.line, key):
                level = whole_number(value.attributes.get("val"), "the val of an expression")
                if "str" not in expression.attributes:
                    raise InputError("an <exp> has no str")
                if text := expression.get("str"):
                    yield level, parse(tokens.findall(text), LOGIC, regulation.operand)
