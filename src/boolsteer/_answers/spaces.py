"""Percolation, prime implicants and trap spaces."""

from collections.abc import Callable, Iterable, Iterator
from heapq import nsmallest
from typing import get_args

from boolsteer._answers.posing import resolve
from boolsteer._answers.run import Run
from boolsteer._answers.summaries import unread
from boolsteer._control.controlled import ControlledNetwork
from boolsteer._control.explanation import Explainer
from boolsteer._dynamics.core.budget import Budget, ProofLimit, Timeout
from boolsteer._dynamics.core.circuit import Circuit
from boolsteer._dynamics.core.function import ONE
from boolsteer._dynamics.core.literals import Subspace
from boolsteer._dynamics.spaces.primes import prime_implicants
from boolsteer._dynamics.spaces.trap_spaces import trap_spaces
from boolsteer._errors import InputError
from boolsteer._model.agent import range_agent
from boolsteer._model.deferring import deferring
from boolsteer._model.expression import to_text
from boolsteer._model.kinds import TrapSpaceKind
from boolsteer._model.levels import ranges
from boolsteer._model.model import Model
from boolsteer._model.rule import Rule
from boolsteer._model.treatment import Treatment, treatment_fields
from boolsteer._problems.problem import Problem, inputs_of
from boolsteer._questions.options import Options, check_choice
from boolsteer._questions.selectors import Selector, parse_selectors
from boolsteer._questions.treatments import parse_treatment
from boolsteer._questions.values import Interventions, Selectors, Values
from boolsteer._results.percolation import Percolation
from boolsteer._results.primes import Prime, Primes
from boolsteer._results.trap_spaces import DrawnModel, TrapSpace, TrapSpaces

_MOST_UNSAFE = 1000
_LONGEST_RULE = 100_000


def percolation_of(source: object, apply: Values | Interventions | None, options: Options) -> Percolation:
    model = Run(options).read_in_context(source)
    agents = parse_treatment(apply, model)
    network = ControlledNetwork(Problem(model, Rule(True), "none", agents), Budget(), model.variables)
    explainer = Explainer(network, "percolation")
    fixed = network.treated.decode(explainer.reached(network.allowed))
    return Percolation(
        levels=model.levels,
        treatment=Treatment(**treatment_fields(agents, inputs_of([network.problem]))),
        fixed=fixed,
        free=tuple(sorted(set(model.variables) - fixed.keys())),
        steps=explainer.steps(network.allowed),
    )


def list_primes(source: object, only: Selectors | None, options: Options) -> Primes:
    run = Run(options)
    try:
        model = run.read_in_context(source)
    except Timeout:
        return unread(Primes, run, source)
    wanted = parse_selectors(only, model)
    if edge := next((selector for selector in wanted if selector.sources is not None), None):
        raise InputError(f"--only has the edge {edge.text}; here it takes variables, as in A,B=1")
    found = (
        Prime(variable, value, fixed)
        for variable in sorted(model.variables)
        for value in (0, 1)
        if only is None or _is_wanted(variable, value, wanted, model)
        for fixed in prime_implicants(model.rules[variable].diagram, value, run.budget)
    )
    listed = sorted(run.gather(found, "primes"), key=lambda p: (p.variable, p.value, _largest_first(p.fixed)))
    return run.finish(
        Primes(complete=not run.stopped, stopped=run.stopped, levels=model.levels, primes=tuple(listed))
    )


def _is_wanted(variable: str, value: int, wanted: Iterable[Selector], model: Model) -> bool:
    (meaning,) = ranges({variable: value}, model.levels)
    return any(selector.matches(range_agent(model, meaning)) for selector in wanted)


def stream_trap_spaces(source: object, kind: TrapSpaceKind, options: Options) -> Iterator[TrapSpace]:
    check_choice("--kind", kind, get_args(TrapSpaceKind))
    circuit = Circuit.of(Run(options).read_in_context(source))
    return (TrapSpace(circuit.decode(space)) for space in trap_spaces(circuit, kind, Budget()))


def list_trap_spaces(
    source: object, kind: TrapSpaceKind | None, target: Values | None, options: Options
) -> TrapSpaces:
    run = Run(options)
    selection = kind or ("minimal" if target is None else "percolated")
    check_choice("--kind", selection, get_args(TrapSpaceKind))
    try:
        model = run.read(source)
        asked = None if target is None else resolve(run, model, target)
    except Timeout:
        return unread(TrapSpaces, run, source, selection=selection, question=None)
    question = None
    undecided: list[TrapSpace] = []
    unsafe: list[Subspace] = []
    found: Iterator[TrapSpace]
    if asked is None:
        if options["known_attractors"] is not None:
            raise InputError("--known-attractors tells which trap spaces are safe, so it needs a --target")
        in_context = run.read_in_context(model)
        circuit = Circuit.of(in_context)
        found = (TrapSpace(circuit.decode(s)) for s in trap_spaces(circuit, selection, run.budget))
        fix, readouts = tuple(agent.name for agent in parse_treatment(options["fix"], model)), None
    else:
        question, problem = asked.question, asked.problems[0]
        in_context, fix, readouts = problem.model, question.fix, tuple(sorted(problem.readouts))
        circuit = Circuit.of(in_context)
        found = _safe(problem, circuit, run.budget, selection, undecided, unsafe)
    listed = sorted(run.gather(found, "trap spaces"), key=lambda space: _largest_first(space.fixed))
    largest = map(circuit.decode, nsmallest(_MOST_UNSAFE, unsafe, key=int.bit_count))
    result = TrapSpaces(
        complete=not (run.stopped or undecided),
        stopped=run.stopped,
        levels=model.levels,
        selection=selection,
        question=question,
        undecided=tuple(undecided),
        trap_spaces=tuple(listed),
        unsafe=tuple(map(TrapSpace, sorted(largest, key=_largest_first))),
        more_unsafe=max(len(unsafe) - _MOST_UNSAFE, 0),
        model=_drawn_model(model, in_context, fix, readouts),
    )
    return run.finish(result)


def _drawn_model(
    read: Model, model: Model, fix: tuple[str, ...], readouts: tuple[str, ...] | None
) -> DrawnModel:
    """A table needs none of this."""

    def rules() -> dict[str, str]:
        texts = {v: to_text(rule.expression, most=_LONGEST_RULE) for v, rule in model.rules.items()}
        return {} if any(text.endswith(" …") for text in texts.values()) else texts

    later: dict[str, Callable[[], object]] = {
        "checksum": lambda: read.checksum,
        "inputs": lambda: model.inputs,
        "readouts": lambda: read.outputs if readouts is None else readouts,
        "rules": rules,
    }
    return deferring(DrawnModel, later, name=read.name, fix=fix)


def _safe(
    problem: Problem,
    whole: Circuit,
    budget: Budget,
    kind: TrapSpaceKind,
    undecided: list[TrapSpace],
    unsafe: list[Subspace],
) -> Iterator[TrapSpace]:
    network = ControlledNetwork(problem, budget)
    verdicts: dict[int, bool] = {}
    for space in trap_spaces(whole, kind, network.budget):
        fixed = whole.decode(space)
        upstream = network.plain.encode(fixed)
        try:
            if upstream not in verdicts:
                verdicts[upstream] = network.untreated_safety.escape(upstream) is None
        except ProofLimit:
            undecided.append(TrapSpace(fixed))
        if verdicts.get(upstream):
            yield TrapSpace(fixed, 1 if network.phenotype.on(upstream) == ONE else 2)
        elif upstream in verdicts:
            unsafe.append(space)


def _largest_first(fixed: dict[str, int]) -> tuple[int, list[str], bytes]:
    return len(fixed), list(fixed), bytes(fixed.values())
