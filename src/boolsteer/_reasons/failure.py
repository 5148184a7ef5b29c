"""Why a treatment fails: the case that keeps the phenotype off, and where the treatment's path to it is cut."""

from collections.abc import Collection, Iterator, Mapping

from boolsteer._control.controlled import ControlledNetwork
from boolsteer._control.counterexample import Counterexample
from boolsteer._dynamics.core.circuit import Circuit
from boolsteer._dynamics.core.literals import Held
from boolsteer._dynamics.core.steps import Step
from boolsteer._dynamics.spaces.trap_spaces import MinimalTrapSpaces
from boolsteer._model.intervention import Intervention
from boolsteer._model.model import Model
from boolsteer._reasons.causes import Causes, Goal
from boolsteer._reasons.records import Cut, Failure

_Value = tuple[str, int]


def failure_of(network: ControlledNetwork, witness: Counterexample, original: Model) -> Failure:
    """While all the network's agents are kept. The `original` model still has the edges into what is fixed."""
    problem, circuit, held = network.problem, network.treated, network.allowed
    if witness.kind in ("never", "no-stable-state"):
        return Failure(None, None, tuple(_steps_along(circuit, witness, held)))
    escape = circuit.percolate(circuit.hull(circuit.overwrite(circuit.encode(witness.space), held), held))
    causes = Causes(circuit, problem.model, network.settled(held), held, problem.fixed)
    off, values = Goal(network.plain.function(problem.phenotype), 0), circuit.decode(escape)
    if witness.kind == "still":
        level = circuit.encode(
            {v: witness.state[v] for v in problem.model.thresholds(witness.variable or "")}
        )
        is_fixed = not level & ~escape
        return Failure(
            causes.case(causes.fewest(Goal(circuit.inside(level), 1), escape)) if is_fixed else None, None
        )
    case = causes.case(causes.fewest(off, escape)) if off.holds_on(escape) else None
    if case:
        # Where the cell ends, more is fixed than the case needs.
        values = circuit.decode(next(MinimalTrapSpaces(circuit, network.budget, held).inside(escape, held)))
        against = {(v, 1 - x) for v, x in case.values.items()}
        choices = [{end for end in against if end[0] in problem.readouts}, against]
    else:
        signs = problem.phenotype.signs
        choices = [{(v, x) for v in signs for x in (0, 1) if v not in values and signs[v] != 1 - 2 * x}]
    for ends in choices:
        path = _shortest_push(original, problem.effect(*problem.agents), ends)
        obeyed = tuple(v for v, x in path.items() if values.get(v) == x)
        at = next((v for v in path if v not in obeyed and (v in values or not case)), None)
        # A cut outside the case is not why it fails.
        if at is not None and (not case or at in case.values):
            break
    else:
        return Failure(case, None)
    because = case.because.get(at, {}) if case and at in case.values else _causes(circuit, values, at, held)
    return Failure(case, Cut(path, obeyed, at, values.get(at), because))


def _steps_along(circuit: Circuit, witness: Counterexample, held: Held) -> Iterator[Step]:
    state = dict(witness.start or {})
    for move in witness.moves:
        before = circuit.overwrite(circuit.encode(state), held)
        for variable in move:
            state[variable] ^= 1
            cube = circuit.functions[circuit.index[variable]].cause(state[variable], before, held)
            yield Step(variable, state[variable], circuit.decode(cube & circuit.real))


def _causes(circuit: Circuit, values: Mapping[str, int], variable: str, held: Held) -> dict[str, int]:
    if variable not in values:
        return {}
    space = circuit.overwrite(circuit.encode(values), held)
    cube = circuit.functions[circuit.index[variable]].implicant(values[variable], space) or 0
    return circuit.decode(circuit.unwire(cube, held).unopposed & circuit.real)


def _shortest_push(
    model: Model, effects: Collection[Intervention], ends: Collection[_Value]
) -> dict[str, int]:
    """Along the signs of the edges, from what is held to one of some values. No variable comes twice."""
    readers: dict[str, list[tuple[str, int]]] = {}
    for variable, rule in model.targets.items():
        for regulator, sign in rule.signs.items():
            readers.setdefault(regulator, []).append((variable, sign))

    def pushed(value: int, sign: int) -> tuple[int, ...]:
        return (0, 1) if not sign else (value if sign > 0 else 1 - value,)

    paths: list[dict[str, int]] = [
        {variable: x}
        for variable, value, source in effects
        for x in ([value] if source is None else pushed(value, model.targets[variable].signs.get(source, 0)))
    ]
    seen = {last for path in paths for last in path.items()}
    held = {one.variable for one in effects if one.source is None}
    for path in paths:
        last, value = next(reversed(path.items()))
        if (last, value) in ends:
            return path
        for reader, sign in readers.get(last, ()):
            for x in pushed(value, sign):
                if reader not in path and reader not in held and (reader, x) not in seen:
                    seen.add((reader, x))
                    paths.append(path | {reader: x})
    return {}
