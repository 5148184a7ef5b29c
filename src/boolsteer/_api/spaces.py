"""Percolation, prime implicants and trap spaces."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import get_args

from .._control.cell import Cell
from .._control.strategy import Treatment, nodes_and_edges
from .._dynamics import trap_spaces as enumeration
from .._dynamics.budget import DEFAULT_PROOF_LIMIT, Budget, ProofLimit
from .._dynamics.circuit import Circuit
from .._dynamics.escape import AttractorKind
from .._dynamics.function import ONE
from .._dynamics.primes import prime_implicants
from .._dynamics.steps import Narrator
from .._dynamics.trap_spaces import TrapSpaceKind
from .._errors import InputError
from .._formats.questions import Attractors, Interventions, Values, parse_fix, parse_selectors
from .._results.percolation import Percolation
from .._results.primes import Prime, Primes
from .._results.trap_spaces import TrapSpace, TrapSpaces
from .models import Model, load
from .posing import in_context, pose
from .running import Progress, Run, check_choice


def percolate(
    model: Model,
    apply: Values | Interventions | None = None,
    *,
    fix: Values | Interventions | None = None,
    input_format: str | None = None,
) -> Percolation:
    """What comes to be fixed, step by step, while a treatment is kept.

    >>> percolate({"C": "A & B | A & !B"}, "A=1").fixed
    {'A': 1, 'C': 1}
    """
    network = in_context(load(model, input_format=input_format), fix)
    treatment = parse_fix(apply, network)
    nodes, edges = nodes_and_edges(treatment)
    circuit = Circuit.of(network, wires=[(edge.from_, edge.to) for edge in edges])
    held = circuit.encode(nodes) + sum(1 << 2 * circuit.wires[e.from_, e.to] + e.value for e in edges)
    fixed = circuit.decode(circuit.percolate(held))
    free = tuple(sorted(set(network.variables) - fixed.keys()))
    return Percolation(
        treatment=Treatment(nodes, edges), fixed=fixed, free=free, steps=Narrator(circuit).steps(held)
    )


def primes(
    model: Model,
    *,
    only: str | Iterable[str] | None = None,
    fix: Values | Interventions | None = None,
    limit: int | None = None,
    timeout: float | None = None,
    input_format: str | None = None,
    progress: Progress | None = None,
) -> Primes:
    """The prime implicants of each rule and of its negation; `only="A,B=1"` narrows that.

    A wide rule can have very many, so consider a `limit`.
    """
    run = Run(timeout, DEFAULT_PROOF_LIMIT, progress, limit)
    network = in_context(load(model, input_format=input_format), fix)
    wanted = parse_selectors(only, network)
    if edge := next((selector for selector in wanted if selector.source is not None), None):
        raise InputError(f"--only has the edge {edge}; here it takes variables, as in A,B=1")
    found = (
        Prime(variable, value, fixed)
        for variable in sorted(network.variables)
        for value in (0, 1)
        if only is None or any(s.variable == variable and s.value in (None, value) for s in wanted)
        for fixed in prime_implicants(network._rules[variable].diagram, value, run.budget)
    )
    listed = sorted(run.gather(found, "primes"), key=lambda p: (p.variable, p.value, _largest_first(p.fixed)))
    return run.finish(Primes(complete=not run.stopped, stopped=run.stopped, primes=tuple(listed)))


def iter_trap_spaces(
    model: Model,
    *,
    kind: TrapSpaceKind = "minimal",
    fix: Values | Interventions | None = None,
    input_format: str | None = None,
) -> Iterator[TrapSpace]:
    """The trap spaces one at a time, for models that have too many to list."""
    check_choice("--kind", kind, get_args(TrapSpaceKind))
    circuit = Circuit.of(in_context(load(model, input_format=input_format), fix))
    return (TrapSpace(circuit.decode(space)) for space in enumeration.trap_spaces(circuit, kind, Budget()))


def trap_spaces(
    model: Model,
    *,
    kind: TrapSpaceKind | None = None,
    target: Values | None = None,
    attractors: AttractorKind = "async",
    known_attractors: Attractors | None = None,
    fix: Values | Interventions | None = None,
    limit: int | None = None,
    timeout: float | None = None,
    proof_limit: int = DEFAULT_PROOF_LIMIT,
    input_format: str | None = None,
    progress: Progress | None = None,
) -> TrapSpaces:
    """The `minimal` (default), `maximal`, `percolated` or `all` trap spaces.

    With a target, only the safe ones, each with its type; the default kind is then `percolated`, which gives
    the selected trap spaces.

    >>> [space.fixed for space in trap_spaces({"A": "B", "B": "A"})]
    [{'A': 0, 'B': 0}, {'A': 1, 'B': 1}]
    """
    run = Run(timeout, proof_limit, progress, limit)
    selection = kind or ("minimal" if target is None else "percolated")
    check_choice("--kind", selection, get_args(TrapSpaceKind))
    network = load(model, input_format=input_format)
    question = None
    undecided: list[TrapSpace] = []
    found: Iterator[TrapSpace]
    if target is None:
        if known_attractors is not None:
            raise InputError("--known-attractors tells which trap spaces are safe, so it needs a --target")
        circuit = Circuit.of(in_context(network, fix))
        found = (
            TrapSpace(circuit.decode(s)) for s in enumeration.trap_spaces(circuit, selection, run.budget)
        )
    else:
        _, _, problem, question = pose(network, target, attractors, run, fix, None, known_attractors)
        found = _safe(Cell(problem, run.budget), selection, undecided)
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


def _safe(cell: Cell, kind: TrapSpaceKind, undecided: list[TrapSpace]) -> Iterator[TrapSpace]:
    whole = Circuit.of(cell.problem.network)
    verdicts: dict[int, bool] = {}
    for space in enumeration.trap_spaces(whole, kind, cell.budget):
        fixed = whole.decode(space)
        upstream = cell.plain.encode(fixed)
        try:
            if upstream not in verdicts:
                verdicts[upstream] = cell.untreated_safety.escape(upstream) is None
        except ProofLimit:
            undecided.append(TrapSpace(fixed))
        if verdicts.get(upstream):
            yield TrapSpace(fixed, 1 if cell.phenotype.on(upstream) == ONE else 2)


def _largest_first(fixed: dict[str, int]) -> tuple[int, list[str], bytes]:
    return len(fixed), list(fixed), bytes(fixed.values())
