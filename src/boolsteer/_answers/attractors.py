"""Attractors, their basins, and spaces of attraction."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import islice
from math import prod
from typing import get_args

from boolsteer._answers.choices import resolve_search
from boolsteer._answers.control import SearchRecord
from boolsteer._answers.open_inputs import MANY_ATTRACTORS, multiplicity
from boolsteer._answers.run import Run
from boolsteer._answers.summaries import unread
from boolsteer._control.controlled import ControlledNetwork
from boolsteer._control.methods import method_named
from boolsteer._dynamics.attractors.listing import FoundAttractor, attractors
from boolsteer._dynamics.attractors.reachable import attractors_from
from boolsteer._dynamics.core.budget import Budget, Timeout
from boolsteer._dynamics.core.circuit import Circuit
from boolsteer._dynamics.reachability.residual import Residual
from boolsteer._dynamics.spaces.trap_spaces import trap_spaces
from boolsteer._model.agent import range_agent
from boolsteer._model.kinds import MethodName, Update
from boolsteer._model.levels import ranges
from boolsteer._model.model import Model
from boolsteer._model.rule import Rule
from boolsteer._questions.options import Options, check_choice, complete
from boolsteer._questions.targets import on_levels, spell_target
from boolsteer._questions.values import Values, parse_phenotype, parse_values
from boolsteer._results.attractors import Attractor, Attractors
from boolsteer._results.basins import Basin, Basins, SpacesOfAttraction
from boolsteer._text.messages import warn
lazy from boolsteer._dynamics.reachability.symbolic import StateSpace


def list_attractors(source: object, update: Update, options: Options) -> Attractors:
    run = Run(options)
    check_choice("--update", update, get_args(Update))
    try:
        model = run.read_in_context(source)
    except Timeout:
        return unread(Attractors, run, source, update=update)
    circuit = Circuit.of(model)
    start = None if options["from_"] is None else dict(sorted(parse_values(options["from_"], model).items()))
    count, sentence = multiplicity(model, start)
    if min(count, run.limit or count) >= MANY_ATTRACTORS:
        warn(
            f"{sentence}, or use `boolsteer fates`, which says what the cell can become without listing them"
        )
    each = (
        attractors_from(circuit, update, circuit.encode(start), run.budget)
        if start
        else attractors(circuit, update, run.budget)
    )
    found = _in_order(circuit, run.gather(each, "attractors"))
    one_to_one = faithful = None
    if not (run.stopped or start):
        with run.guarded():
            # Each minimal trap space holds an attractor, so equal numbers mean one each and no other.
            minimal = set(islice(trap_spaces(circuit, "minimal", run.budget), len(found)))
            one_to_one = len(minimal) == len(found)
            faithful = one_to_one and minimal == {attractor.box for attractor in found}
    listed = tuple(
        Attractor(circuit.decode(box), size, circuit.decode(member)) for box, size, member in found
    )
    result = Attractors(
        complete=not run.stopped,
        stopped=run.stopped,
        levels=model.levels,
        update=update,
        one_to_one=one_to_one,
        faithful=faithful,
        attractors=listed,
        from_=start,
    )
    return run.finish(result)


def _in_order(circuit: Circuit, found: list[FoundAttractor]) -> list[FoundAttractor]:
    return sorted(found, key=lambda a: (a.states > 1, bytes(circuit.decode(a.member).values())))


def measure_basins(
    source: object, target: Values | None, update: Update, subspaces: bool, options: Options
) -> Basins:
    run = Run(options)
    check_choice("--update", update, get_args(Update))
    try:
        model = run.read_in_context(source)
    except Timeout:
        return unread(Basins, run, source, target, update=update)
    phenotype = None if target is None else parse_phenotype(target, model)
    found = run.gather(
        _basins(model, phenotype and on_levels(phenotype, model), update, subspaces, run.budget), "basins"
    )
    result = Basins(
        complete=not run.stopped,
        stopped=run.stopped,
        levels=model.levels,
        update=update,
        target=spell_target(phenotype, model.levels) if phenotype else None,
        states=_count_states(model, model.variables),
        basins=tuple(found),
    )
    return run.finish(result)


def _count_states(model: Model, variables: Iterable[str]) -> int:
    return prod(span.high - span.low + 1 for span in map(model.span, set(map(model.owner, variables))))


def _basins(
    model: Model, phenotype: Rule | None, update: Update, subspaces: bool, budget: Budget
) -> Iterator[Basin]:
    whole = Circuit.of(model)
    part = Residual(whole, 0, *([whole.function(phenotype)] if phenotype else []))
    ignored = _count_states(model, set(model.variables).difference(part.names))
    states = StateSpace(part.circuit, update, budget)
    for attractor in [None] if phenotype else _in_order(whole, list(attractors(whole, update, budget))):
        with budget.proof():
            if attractor is None:
                goal = states.staying(states.where(part.phenotype), states.everything)
            else:
                goal = states.subspace(part.project(attractor.member))
            weak = states.reach(goal, forward=False)
            strong = states.staying(weak, states.everything)
            listed = [
                tuple(map(part.circuit.decode, states.subspaces(b))) for b in (weak, strong) if subspaces
            ]
        fixed = attractor and whole.decode(attractor.box)
        yield Basin(fixed, states.count(weak) * ignored, states.count(strong) * ignored, *listed)


def find_spaces_of_attraction(
    source: object,
    target: Values,
    update: Update,
    restricted: bool,
    test: Values | None,
    max_size: int | None,
    options: Options,
) -> SpacesOfAttraction:
    run = Run(options)
    check_choice("--update", update, get_args(Update))
    try:
        model = run.read_in_context(source)
    except Timeout:
        return unread(
            SpacesOfAttraction, run, source, target, update=update, restricted=restricted, max_size=max_size
        )
    # To start in a subspace is to set its values once; to be restricted to it is to keep them.
    method: MethodName = "exact" if restricted else "instant"
    bound = len(model) if max_size is None or test is not None else max_size
    question: dict[str, object] = {
        "attractors": update,
        "from_": None if restricted else {},
        "fix": None,
        "max_size": bound,
    }
    asked = resolve_search(Run(complete({**options, **question, "timeout": None})), model, target)
    tested = None if test is None else dict(sorted(parse_values(test, model).items()))
    spaces: list[dict[str, int]] = []
    if tested is None:
        found = SearchRecord(asked._replace(question=replace(asked.question, method=method)), run).exhaust()
        spaces, finished = [strategy.nodes for strategy in found], found.complete
    else:
        agents = [range_agent(model, held) for held in ranges(tested, model.levels)]
        with run.guarded():
            network = ControlledNetwork(asked.with_agents(agents).problems[0], run.budget)
            if method_named(method, network).refute(network.allowed) is None:
                spaces.append(tested)
        finished = not run.stopped
    result = SpacesOfAttraction(
        complete=finished,
        stopped=run.stopped,
        levels=model.levels,
        update=update,
        target=asked.question.target,
        restricted=restricted,
        max_size=max_size,
        tested=tested,
        spaces=tuple(spaces),
    )
    return run.finish(result)
