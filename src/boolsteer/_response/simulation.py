"""The response as MaBoSS estimates it, by the package cmaboss.

Call `simulate` only in a worker process: cmaboss does not see Ctrl-C, an error during a run ends the process, and
it never frees a simulation. It is given only what is upstream of the readouts, under numbers in place of names.
Its time course averages over a window, so the figure at the end comes from its other engine, which gives the
states at exactly that time.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from hashlib import sha256
from importlib import import_module
from importlib.util import find_spec
from math import fsum, sqrt
from typing import Any, NamedTuple

from boolsteer._errors import InputError
from boolsteer._formats.maboss.writer import (
    configuration_lines,
    network_lines,
    uniform_start,
    with_level_starts,
)
from boolsteer._model.agent import Agent
from boolsteer._model.expression import names_in
from boolsteer._model.intervention import node_values
from boolsteer._model.kinetics import Kinetics
from boolsteer._model.levels import range_values, ranges
from boolsteer._model.model import Model
from boolsteer._model.readout import Readout
from boolsteer._problems.problem import Problem
from boolsteer._problems.steps import under_treatment
from boolsteer._response.measure import Measure
from boolsteer._text.messages import listing

WINDOWS = 25
"""Of a time course."""

_MODULES = {64: "", 128: "_128n", 256: "_256n", 512: "_512n", 1024: "_1024n"}
"""By the most nodes that each takes. `_dn` takes any number, and is slower."""


class Plan(NamedTuple):
    time: float
    runs: int
    seed: int

    @property
    def course_runs(self) -> int:
        """The time course is only for the eye."""
        return min(self.runs, max(self.runs // 20, 200), 2000)


def require_maboss() -> None:
    if find_spec("cmaboss") is None:
        raise InputError(
            "--by simulation needs the 'maboss' extra: pip install 'boolsteer[maboss]'; --by attractors needs none"
        )


def refuse_schedules(problems: Iterable[Problem]) -> None:
    """The engine of cmaboss that gives the states at the end would skip them."""
    if scheduled := {name: None for problem in problems for name in problem.model.kinetics.schedules}:
        raise InputError(
            f"--by simulation cannot follow the schedule of {listing(scheduled)}; "
            "hold each with --fix, or take its schedule out of the .cfg"
        )


def simulate(
    problem: Problem,
    resting: Mapping[str, int],
    treatment: Sequence[Agent],
    readouts: Sequence[Readout],
    plan: Plan,
    stream: int,
) -> list[Measure]:
    """`resting` has the values of the context and the baseline. Each treatment and `stream` has its own chance."""
    held, model = problem.effect(*treatment), under_treatment(problem, treatment).model
    read = list(dict.fromkeys(variable for readout in readouts for variable in readout.weights))
    names = {variable: f"n{number}" for number, variable in enumerate(_influences(model, read))}
    kinetics = _started(model, resting, problem.source or {}).starting_at(node_values(held))
    key = repr((plan.seed, stream, sorted(agent.name for agent in treatment)))
    seed = int.from_bytes(sha256(key.encode("utf-8", "surrogatepass")).digest()[:4]) >> 2
    module = import_module("cmaboss" + next((m for most, m in _MODULES.items() if len(names) <= most), "_dn"))
    network = "\n".join(network_lines(model, names, with_starts=True))

    def run(runs: int, only_last_state: bool) -> Any:
        settings = {
            "max_time": plan.time,
            "time_tick": plan.time / WINDOWS,
            "sample_count": runs,
            "seed_pseudorandom": seed,
            "thread_count": 1,
            "use_physrandgen": 0,
            # Each run is seeded with the next number. Under the default generator, their first draws are alike.
            "use_mtrandgen": 1,
        }
        lines = configuration_lines(
            kinetics._replace(settings=settings, internal=[*names][len(read) :]), names
        )
        simulation = module.MaBoSSSim(network_str=network, config_str="\n".join(lines))
        return simulation.run(only_last_state=only_last_state)

    chances, _, labels = run(plan.runs, True).get_last_probtraj()[:3]
    states = [{v: int(names[v] in on) for v in read} for on in (set(label.split(" -- ")) for label in labels)]
    course, _, columns = run(plan.course_runs, False).get_nodes_probtraj([names[v] for v in read])[:3]
    windows = [{v: row[columns.index(names[v])] for v in read} for row in course.tolist()[:WINDOWS]]
    return [_measure(readout, states, chances[0].tolist(), plan.runs, windows) for readout in readouts]


def _measure(
    readout: Readout,
    states: Sequence[Mapping[str, int]],
    chances: Sequence[float],
    runs: int,
    windows: Iterable[Mapping[str, float]],
) -> Measure:
    # In whole runs, since sums of chances depend on their order.
    outcomes = [
        (readout.of(state), round(chance * runs)) for state, chance in zip(states, chances, strict=True)
    ]
    mean = fsum(value * count for value, count in outcomes) / runs
    variance = fsum((value - mean) ** 2 * count for value, count in outcomes) / (runs - 1)
    return Measure(mean, error=sqrt(variance / runs), course=tuple(round(readout.of(w), 4) for w in windows))


def _influences(model: Model, variables: Sequence[str]) -> list[str]:
    """These first, and all that their rules and rates name."""
    found = dict.fromkeys(variables)
    queue = list(found)
    for variable in queue:
        conditions = (when for rate in model.kinetics.rates.get(variable, ()) for _, when in rate)
        named = [*model.rules[variable].names, *(name for when in conditions for name in names_in(when))]
        new = [
            name
            for name in dict.fromkeys([*named, *model.thresholds(model.owner(variable))])
            if name not in found
        ]
        found |= dict.fromkeys(new)
        queue += new
    return queue


def _started(model: Model, resting: Mapping[str, int], source: Mapping[str, int]) -> Kinetics:
    """The model's own start, overruled by the context, and that by `source`. A range starts at each level alike."""
    kinetics = with_level_starts(model).starting_at(resting)
    for held in ranges(source, model.levels):
        low = max(held.low, model.span(held.name).low)
        kinetics = kinetics.starting_at(range_values(model.thresholds(held.name), low, low))
        if low < held.high:
            others = (group for group in kinetics.start if model.owner(group.variables[0]) != held.name)
            kinetics = kinetics._replace(start=(*others, uniform_start(model, held._replace(low=low))))
    return kinetics
