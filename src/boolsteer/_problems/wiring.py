"""The circuit in which each intervention of some agents is a literal to hold."""

from collections.abc import Iterable, Sequence

from boolsteer._dynamics.core.circuit import Circuit
from boolsteer._model.expression import and_, not_, or_
from boolsteer._model.intervention import Intervention
from boolsteer._model.model import Model
from boolsteer._model.rule import Rule


class Wiring:
    """An edge gets a wire. An edge from a species to itself cannot, since its thresholds also read one another
    just to move in steps. It gets a selector, which switches them to the rules that they have under the edge.
    """

    def __init__(self, model: Model, plain: Circuit, agents: Iterable[Sequence[Intervention]]) -> None:
        """The interventions must be on variables of `plain`."""
        self._model = model
        agents = list(agents)
        wires = dict.fromkeys(
            (i.source, i.variable)
            for agent in agents
            for i in agent
            if i.source is not None and not self._is_loop(i)
        )
        loops = dict.fromkeys(loop for agent in agents for loop in self._loops(agent))
        self._selectors = {loop: model.unused_name(f"selector {number}") for number, loop in enumerate(loops)}
        self.circuit = plain
        if wires or loops:
            rules = {name: model.rules[name] for name in plain.names}
            for loop, selector in self._selectors.items():
                changed = model.under(loop).rules
                for v in model.thresholds(model.owner(loop[0].variable)):
                    either = [
                        and_([selector, changed[v].expression]),
                        and_([not_(selector), rules[v].expression]),
                    ]
                    rules[v] = Rule(or_(either))
            diagrams = {name: rule.diagram for name, rule in rules.items()}
            self.circuit = Circuit(
                diagrams, list(wires), plain.ladders, list(self._selectors.values()), plain.hidden
            )

    def literals(self, interventions: Sequence[Intervention]) -> dict[int, list[int]]:
        """Those that one agent holds, each with the variables whose rules it changes."""
        circuit = self.circuit
        found = {}
        for one in interventions:
            if not self._is_loop(one):
                variable = circuit.index[one.variable]
                place = variable if one.source is None else circuit.wires[one.source, one.variable]
                found[2 * place + one.value] = [variable]
        for loop in self._loops(interventions):
            found[2 * circuit.selectors[self._selectors[loop]] + 1] = [
                circuit.index[i.variable] for i in loop
            ]
        return found

    def _is_loop(self, intervention: Intervention) -> bool:
        variable, _, source = intervention
        return source is not None and variable != self._model.owner(variable) == self._model.owner(source)

    def _loops(self, interventions: Sequence[Intervention]) -> list[tuple[Intervention, ...]]:
        grouped: dict[str, list[Intervention]] = {}
        for one in filter(self._is_loop, interventions):
            grouped.setdefault(self._model.owner(one.variable), []).append(one)
        return [tuple(sorted(loop)) for loop in grouped.values()]
