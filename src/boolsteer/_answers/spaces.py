"""Percolation, prime implicants and trap spaces."""

from __future__ import annotations

from collections.abc import Iterator
from typing import get_args

from boolsteer._answers.posing import resolve
from boolsteer._answers.run import Run
from boolsteer._control.controlled import ControlledNetwork
from boolsteer._dynamics.core.budget import Budget, ProofLimit
from boolsteer._dynamics.core.circuit import Circuit
from boolsteer._dynamics.core.function import ONE
from boolsteer._dynamics.core.steps import StepTracer
from boolsteer._dynamics.spaces.primes import prime_implicants
from boolsteer._dynamics.spaces.trap_spaces import trap_spaces
from boolsteer._errors import InputError
from boolsteer._model.kinds import TrapSpaceKind
from boolsteer._model.treatment import Treatment, nodes_and_edges
from boolsteer._questions.options import Options, check_choice
from boolsteer._questions.values import (
    Interventions,
    Selectors,
    Values,
    parse_fix,
    parse_selectors,
)
from boolsteer._results.percolation import Percolation
from boolsteer._results.primes import Prime, Primes
from boolsteer._results.trap_spaces import TrapSpace, TrapSpaces


def percolation_of(source: object, apply: Values | Interventions | None, options: Options) -> Percolation:
    model = Run(options).read_in_context(source)
    treatment = parse_fix(apply, model)
    nodes, edges = nodes_and_edges(treatment)
    circuit = Circuit.of(model, wires=[(edge.from_, edge.to) for edge in edges])
    held = circuit.encode(nodes) + sum(1 << 2 * circuit.wires[e.from_, e.to] + e.value for e in edges)
    fixed = circuit.decode(circuit.percolate(held))
    free = tuple(sorted(set(model.variables) - fixed.keys()))
    return Percolation(
        treatment=Treatment(nodes, edges), fixed=fixed, free=free, steps=StepTracer(circuit).steps(held)
    )


def list_primes(source: object, only: Selectors | None, options: Options) -> Primes:
    run = Run(options)
    model = run.read_in_context(source)
    wanted = parse_selectors(only, model)
    if edge := next((selector for selector in wanted if selector.source is not None), None):
        raise InputError(f"--only has the edge {edge}; here it takes variables, as in A,B=1")
    found = (
        Prime(variable, value, fixed)
        for variable in sorted(model.variables)
        for value in (0, 1)
        if only is None or any(s.variable == variable and s.value in (None, value) for s in wanted)
        for fixed in prime_implicants(model.rules[variable].diagram, value, run.budget)
    )
    listed = sorted(run.gather(found, "primes"), key=lambda p: (p.variable, p.value, _largest_first(p.fixed)))
    return run.finish(Primes(complete=not run.stopped, stopped=run.stopped, primes=tuple(listed)))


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
    model = run.read(source)
    question = None
    undecided: list[TrapSpace] = []
    found: Iterator[TrapSpace]
    if target is None:
        if options["known_attractors"] is not None:
            raise InputError("--known-attractors tells which trap spaces are safe, so it needs a --target")
        circuit = Circuit.of(run.read_in_context(model))
        found = (TrapSpace(circuit.decode(s)) for s in trap_spaces(circuit, selection, run.budget))
    else:
        _, _, problem, question = resolve(model, target, options)
        found = _safe(ControlledNetwork(problem, run.budget), selection, undecided)
    listed = sorted(run.gather(found, "trap spaces"), key=lambda space: _largest_first(space.fixed))
    result = TrapSpaces(
        complete=not (run.stopped or undecided),
        stopped=run.stopped,
        selection=selection,
        question=question,
        undecided=tuple(undecided),
        trap_spaces=tuple(listed),
    )
    return run.finish(result)


def _safe(network: ControlledNetwork, kind: TrapSpaceKind, undecided: list[TrapSpace]) -> Iterator[TrapSpace]:
    whole = Circuit.of(network.problem.model)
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


def _largest_first(fixed: dict[str, int]) -> tuple[int, list[str], bytes]:
    return len(fixed), list(fixed), bytes(fixed.values())
