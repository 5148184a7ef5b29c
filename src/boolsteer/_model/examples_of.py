"""What can be said of a decision diagram whose formula is too long: one example, and the names that matter.

>>> from boolsteer._model.expression import and_, or_
>>> from boolsteer._model.rule import Rule
>>> diagram = Rule(or_([and_("AB"), "C"])).diagram
>>> example(diagram, {}), by_weight(diagram)
({'C': 1}, ('C', 'A', 'B'))
"""

from collections.abc import Mapping

from boolsteer._model.bdd import Builder, Diagram, Node

type Choice = dict[str, int]
"""One value of a Boolean variable, or one level of a species in all its thresholds."""

_SMALL, _MOST_NODES = 400, 4000


def example(diagram: Diagram, levels_of: Mapping[str, list[Choice]]) -> dict[str, int]:
    """Values under which a function that is not 0 is 1. No name can be spared, and in a small diagram no fewer do.

    `levels_of` has each level that exists, for each threshold of a species. Those must be neighbours in the order.
    """
    builder, names = Builder(1 << 62), diagram.variables
    for branching in diagram.nodes[2:]:
        builder.node(*branching)

    def after(node: Node, choice: Choice) -> Node:
        while node > 1 and (name := names[builder.nodes[node][0]]) in choice:
            node = builder.nodes[node][1 + choice[name]]
        return node

    # For what is left of the function, the fewest choices that leave it.
    best: dict[Node, tuple[Choice, ...]] = {diagram.root: ()}
    passed: set[str] = set()
    for name in (name for name in names if name not in passed):
        choices = levels_of.get(name) or [{name: 0}, {name: 1}]
        passed.update(choices[0])
        before, best = best, {}
        for node, made in before.items():
            rests = [after(node, choice) for choice in choices]
            options = [(rest, (*made, choice)) for rest, choice in zip(rests, choices, strict=True)]
            if rests[0] == node:
                options = [(node, made)]
            elif len(diagram.nodes) <= _SMALL and len(builder.nodes) <= _MOST_NODES:
                options.append((builder.gate("&", rests), made))
            for rest, longer in options:
                if rest and (rest not in best or len(longer) < len(best[rest])):
                    best[rest] = longer
    values = {name: value for choice in best[1] for name, value in choice.items()}
    for choice in best[1]:
        fewer = {name: value for name, value in values.items() if name not in choice}
        values = fewer if _suffice(diagram, fewer) else values
    return dict(sorted(values.items()))


def _suffice(diagram: Diagram, values: Mapping[str, int]) -> bool:
    stack, seen = [diagram.root], {1}
    while stack and (node := stack.pop()):
        if node not in seen:
            seen.add(node)
            level, *children = diagram.nodes[node]
            value = values.get(diagram.variables[level])
            stack += children if value is None else [children[value]]
    return bool(node)


def by_weight(diagram: Diagram) -> tuple[str, ...]:
    """Its variables, first those that change its value most often. That is exact where each acts one way only."""
    nodes, shares = diagram.nodes, [0.0, 1.0]
    for _, low, high in nodes[2:]:
        shares.append((shares[low] + shares[high]) / 2)
    passing = [float(node == diagram.root) for node in range(len(nodes))]
    weights = dict.fromkeys(sorted(diagram.variables), 0.0)
    for node in reversed(range(2, len(nodes))):
        level, low, high = nodes[node]
        weights[diagram.variables[level]] += passing[node] * abs(shares[high] - shares[low])
        passing[low] += passing[node] / 2
        passing[high] += passing[node] / 2
    return tuple(sorted(weights, key=lambda name: -weights[name]))
