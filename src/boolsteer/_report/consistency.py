"""What a stored result must satisfy beyond its types, lest the page show something false with confidence."""

from collections.abc import Container, Iterable, Iterator

from boolsteer._control.strategy import Strategy
from boolsteer._model.agent import spelling
from boolsteer._model.treatment import Treatment, interventions_of
from boolsteer._results.control import ControlResult, asked_size
from boolsteer._results.fates import FatesResult
from boolsteer._results.grid import GridResult
from boolsteer._results.response import ResponseResult
from boolsteer._results.result import Result
from boolsteer._results.sequences import Sequence, SequenceResult


def contradictions(result: Result) -> Iterator[str]:
    """Each names its place in the JSON. Only the first is sure to make sense."""
    if isinstance(result, ResponseResult):
        if result.complete and result.unfinished:
            yield 'it is "complete", yet "unfinished" says otherwise'
        if any(not one.readouts or len(one.readouts) != len(result.readouts) for one in result):
            yield 'a response lacks a value for each of "readouts"'
        names = [one.name for one in result.scenarios] if result.question.per_scenario else []
        for place, one in enumerate(result):
            if [part.name for part in one.scenarios] != names:
                yield f'responses[{place}] has other scenarios than "scenarios"'
            if any(len(part.readouts) != len(result.readouts) for part in one.scenarios):
                yield f'responses[{place}] lacks a value for each of "readouts" in a scenario'
    if isinstance(result, FatesResult):
        known: list[str | None] = [one.name for one in result.scenarios] or [None]
        yield from _at("fates", _unknown([fate.scenario for fate in result], known))
        yield from _at("unfinished", _unknown(result.unfinished, known))
        if result.complete and result.unfinished:
            yield 'it is "complete", yet "unfinished" says otherwise'
    if isinstance(result, GridResult):
        yield from _grid(result)
    if not isinstance(result, ControlResult | SequenceResult):
        return
    if result.complete and (result.stopped or result.undecided):
        yield 'it is "complete", yet "stopped" or "undecided" says otherwise'
    if result.question.max_size is None or result.question.max_size < 0:
        yield "question.max_size should be a number from 0 up"
    audit = _Audit(result)
    yield from audit.model()
    yield from audit.control(result) if isinstance(result, ControlResult) else audit.sequences(result)


def _unknown(names: Iterable[str | None], known: Container[str | None]) -> Iterator[str]:
    return (f'names {name!r}, which is not in "scenarios"' for name in names if name not in known)


def _grid(result: GridResult) -> Iterator[str]:
    known, rows = {one.name for one in result.scenarios}, {row.agents: row for row in result}
    if len(known) < len(result.scenarios) or len(rows) < len(result):
        yield "a scenario or a treatment is listed twice"
    if result.question.method is None or ((rows or result.complete) and not known):
        yield 'question.method or "scenarios" is missing'
    if result.complete and (result.stopped or result.unfinished or any(row.undecided_in for row in result)):
        yield 'it is "complete", yet "stopped", "unfinished" or "undecided_in" says otherwise'
    yield from _at("hopeless", _unknown(result.hopeless, known))
    yield from _at("unfinished", _unknown(result.unfinished, known))
    for place, row in enumerate(result):
        works, either = set(row.works_in), (*row.works_in, *row.undecided_in)
        yield from _at(f"treatments[{place}]", _unknown((*either, *row.minimal_in), known))
        if len(set(either)) < len(either):
            yield f'treatments[{place}] has a scenario twice in "works_in" and "undecided_in"'
        if not works.issuperset(row.minimal_in):
            yield f"treatments[{place}] is minimal where it does not work"
        if not works.isdisjoint(result.hopeless):
            yield f'treatments[{place}] works in a scenario that is "hopeless"'
    reached = {name for row in result for name in row.works_in}
    if known - reached - {*result.hopeless, *result.unfinished}:
        yield 'nothing works in a scenario that is neither "hopeless" nor "unfinished"'
    if result.cover and not rows.keys() >= set(result.cover.treatments):
        yield 'cover has a treatment that is not in "treatments"'
    if result.cover and reached != {name for one in result.cover.treatments for name in rows[one].works_in}:
        yield "cover misses a scenario in which a treatment works"


class _Audit:
    def __init__(self, result: ControlResult | SequenceResult) -> None:
        self._model, self._question = result.model, result.question
        self._max_size = result.question.max_size or 0
        self._variables = set(result.model.upstream)
        self._owners = {v: name for name, thresholds in result.levels.items() for v in thresholds}
        # A drug has targets elsewhere too, and so has a treatment that is for other scenarios as well.
        self._is_local = not (result.question.drugs or result.question.scenarios)
        self._edges = {(edge.from_, edge.to) for edge in result.model.regulations}

    def model(self) -> Iterator[str]:
        model = self._model
        if len(self._variables) < len(model.upstream) or len(self._edges) < len(model.regulations):
            yield "model lists a variable or a regulation twice"
        if model.size < len(model.upstream):
            yield "model.size is less than the number of variables in model.upstream"
        ends = (end for edge in model.regulations for end in (edge.from_, edge.to))
        yield from _at("model", self._strangers([*model.readouts, *model.inputs, *ends]))

    def control(self, result: ControlResult) -> Iterator[str]:
        settled, whole = result.complete_to_size, asked_size(self._question, result.strategies)
        if self._question.method is None:
            yield "question.method is missing"
        is_listed = result.complete or (self._question.dependencies and settled == whole)
        if not -1 <= settled <= whole or bool(is_listed) != (settled == whole):
            yield '"complete", "complete_to_size" and question.max_size disagree'
        if len(result) > 1 and 0 in result.counts():
            yield "strategies has the empty strategy beside others"
        if any(len(pictured.strategies) != len(result) for pictured in result.pictures):
            yield "pictures and strategies differ in number"
        if result.model.rules and result.model.rules.keys() != self._variables:
            yield "model.rules are not those of model.upstream"
        listed = [treatment.agents for treatment in (*result, *result.undecided)]
        if len(set(listed)) < len(listed):
            yield "a strategy is listed twice"
        for place, case in enumerate(result.undecided):
            yield from _at(f"undecided[{place}]", self._treatment(case))
            if case.size <= settled:
                yield f'undecided[{place}] is of a size that "complete_to_size" calls settled'
        for place, strategy in enumerate(result):
            yield from _at(f"strategies[{place}]", self._strategy(strategy))

    def sequences(self, result: SequenceResult) -> Iterator[str]:
        if self._question.max_stages is None or self._question.max_stages < 1:
            yield "question.max_stages should be a number from 1 up"
        for key, sequences in (("undecided", result.undecided), ("sequences", result.sequences)):
            for place, sequence in enumerate(sequences):
                yield from _at(f"{key}[{place}]", self._sequence(sequence))
        if not all(sequence.works for sequence in result):
            yield "sequences has one that is not proved to work"
        if len({len(sequence.stages) for sequence in result}) > 1:
            yield "sequences differ in length, so not all are the shortest"

    def _strangers(self, names: Iterable[str]) -> Iterator[str]:
        return (
            f"names {name!r}, which is not in model.upstream" for name in names if name not in self._variables
        )

    def _treatment(self, treatment: Treatment) -> Iterator[str]:
        drugs = self._question.drugs or {}
        if not all(
            spelling(part).condition for agent in treatment.agents for part in drugs.get(agent, [agent])
        ):
            yield "has an agent that is neither an intervention nor in question.drugs"
        if self._is_local:
            yield from self._strangers(treatment.nodes)
        if treatment.size > self._max_size:
            yield "is larger than question.max_size"
        if len({(edge.from_, edge.to) for edge in treatment.edges}) < len(treatment.edges):
            yield "has an edge twice"
        for edge in treatment.edges:
            if self._is_local and (edge.from_, edge.to) not in self._edges:
                yield f"has an edge from {edge.from_!r} to {edge.to!r}, which is not in model.regulations"
            if edge.value not in (0, 1):
                yield "has an edge whose value is not 0 or 1"
        if not (drugs or self._owners) and set(treatment.agents) != set(
            map(str, interventions_of(treatment))
        ):
            yield 'has "agents" that differ from its "nodes" and "edges"'

    def _strategy(self, strategy: Strategy) -> Iterator[str]:
        yield from self._treatment(strategy)
        yield from self._strangers(strategy.reaches)
        reaches, method = strategy.reaches, self._question.method
        if self._is_local and method != "instant" and not strategy.nodes.items() <= reaches.items():
            yield 'holds a value that its "reaches" lacks'
        if method in ("release", "temporary", "instant") and not strategy.releasable:
            yield f'is not "releasable", though its method is {method}'
        if strategy.type == 2 and method == "percolation":
            yield "is of type 2, though its method is percolation"
        wires = {(edge.from_, edge.to): edge.value for edge in strategy.edges}
        # Only a known start can supply a value that is neither held nor fixed by an earlier step.
        known = dict(reaches if self._question.from_ else strategy.nodes)
        for step in strategy.steps:
            if reaches.get(step.variable) != step.value:
                yield f'has a step for {step.variable!r} that disagrees with its "reaches"'
            for cause, value in step.because.items():
                edge = cause, step.variable
                if cause in self._owners or step.variable in self._owners:
                    yield from self._strangers([cause])
                elif edge not in self._edges or wires.get(edge, known.get(cause)) != value:
                    yield f"has a step for {step.variable!r} that cannot follow from {cause!r}"
            known[step.variable] = step.value

    def _sequence(self, sequence: Sequence) -> Iterator[str]:
        positions = list(range(len(sequence.stages)))
        if len(positions) > (self._question.max_stages or 0):
            yield "is longer than question.max_stages"
        if any(sorted(order) != positions for order in sequence.other_orders):
            yield 'has "other_orders" that are not orders of its stages'
        for stage in sequence.stages:
            yield from self._treatment(stage)
            if (
                self._is_local
                and stage.attractors != ()
                and not (stage.nodes.items() | stage.markers.items()) <= stage.reaches.items()
            ):
                yield 'holds or waits for a value that its "reaches" lacks'


def _at(place: str, problems: Iterable[str]) -> Iterator[str]:
    return (f"{place} {problem}" for problem in problems)
