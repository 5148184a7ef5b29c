"""How far each treatment moves some readouts."""

from collections.abc import Generator, Mapping, Sequence
from contextlib import closing
from dataclasses import replace
from typing import Literal, NamedTuple, get_args

from boolsteer._answers.choices import warn_of_idle, with_choices
from boolsteer._answers.open_inputs import MANY_ATTRACTORS, multiplicity
from boolsteer._answers.posing import MOST_CELLS, Observed, ResolvedQuestion, as_grid, resolve
from boolsteer._answers.run import Run
from boolsteer._answers.summaries import scenario_records, summary, unread
from boolsteer._answers.treatment_lists import TreatmentList, Treatments, all_up_to, read_treatments
from boolsteer._dynamics.core.budget import Timeout
from boolsteer._errors import InputError
from boolsteer._model.intervention import node_values
from boolsteer._model.model import Model
from boolsteer._model.readout import Readout
from boolsteer._model.treatment import Treatment, listing_order, treatment_fields
from boolsteer._problems.problem import inputs_of
from boolsteer._processes.choice import executor_for
from boolsteer._processes.supervisor import Failure
from boolsteer._questions.options import OPTIONS, Options, check_choice, check_count, flag
from boolsteer._questions.profiles import lacks_profile
from boolsteer._questions.readouts import Readouts, parse_readouts
from boolsteer._questions.terms import resolve_name
from boolsteer._response.measure import Measure, averaged
from boolsteer._response.simulation.plan import Plan
from boolsteer._response.synergy import excesses
from boolsteer._response.table import Assay, Row, rows_here, rows_on
from boolsteer._results.response import ResponseResult
from boolsteer._results.response_rows import Guarantee, ReadoutValue, Response, ScenarioResponse, Simulation
from boolsteer._text.messages import warn
from boolsteer._text.sources import Table

By = Literal["attractors", "simulation"]

type _Measured = list[list[Measure]]
"""Of one treatment: each readout over all scenarios, and for a grid then in each."""

_MOST_ATTRACTORS = 2**16
_USUAL_TIME, _USUAL_RUNS = 50.0, 10_000
_MOST_RUNS = 10**9
_FEW_RUNS = 100_000
"""In all. They take about as long as workers do to start."""


class Manner(NamedTuple):
    """The options that only `respond` has."""

    by: By
    max_size: int | None
    time: float | None
    runs: int | None
    seed: int | None
    profiles: Table | None
    jobs: int | None
    scheduler: str | None


def measure_responses(
    source: object, readout: Readouts | None, treatments: Treatments | None, manner: Manner, options: Options
) -> ResponseResult:
    _check(manner, treatments is not None, options)
    run = Run(options)
    readouts: list[Readout] = []

    def observed(model: Model) -> list[str]:
        readouts[:] = readouts or parse_readouts(readout, model)
        return [resolve_name(variable, model) for one in readouts for variable in one.variables]

    try:
        asked = resolve(run, source, Observed(observed), manner.by == "simulation", manner.profiles)
    except Timeout:
        return unread(ResponseResult, run, source)
    if treatments is None:
        asked = with_choices(
            asked, options | {"max_size": 1 if manner.max_size is None else manner.max_size}, False
        )
        listed = all_up_to(asked.problems[0].agents, asked.question.max_size or 0)
    else:
        listed = read_treatments(treatments, asked)
        warn_of_idle(asked, {agent.name: agent for agents in listed.named for agent in agents}.values())
    if options["per_scenario"]:
        asked = as_grid(asked)
        if (cells := len(listed.named) * len(asked.scenarios)) > MOST_CELLS:
            raise InputError(
                f"{len(listed.named):,} treatments in {len(asked.scenarios):,} scenarios make a grid of {cells:,} "
                f"fields, and the limit is {MOST_CELLS:,}; ask for fewer, or drop --per-scenario"
            )
    plan = _plan(asked, manner) if manner.by == "simulation" else None
    if plan is None:
        _mind_inputs(asked)
    assays = [
        Assay(
            number,
            replace(scenario.problem, agents=()),
            node_values(scenario.context.interventions),
            readouts,
            plan,
        )
        for number, scenario in enumerate(asked.scenarios)
    ]
    measured: dict[int, _Measured] = {}
    lost: list[str] = []
    with run.guarded(), closing(_rows(assays, listed, manner, run)) as rows:
        run.status = f"0 of {len(listed.named):,} treatments"
        for number, row in rows:
            parts = [part for part in row if isinstance(part, list)]
            failure = next((part for part in row if isinstance(part, Failure)), None)
            if len(parts) == len(row):
                mean = [averaged(column) for column in zip(*parts, strict=True)]
                measured[number] = [mean, *parts] if options["per_scenario"] else [mean]
            elif failure is None:
                run.stopped = run.stopped or "proof-limit"
            else:
                run.stopped = "worker-died"
                lost.append(failure.cause)
            run.status = f"{len(measured):,} of {len(listed.named):,} treatments"
    if lost:
        warn(
            f"{'a treatment was' if len(lost) == 1 else f'{len(lost):,} treatments were'} not measured: {lost[0]}"
        )
    return run.finish(_result(asked, listed, readouts, measured, plan, run))


def _check(manner: Manner, is_listed: bool, options: Options) -> None:
    check_choice("--by", manner.by, get_args(By))
    for name, least in (("max_size", 0), ("runs", 2), ("seed", 0), ("jobs", 1)):
        if (value := getattr(manner, name)) is not None:
            check_count(flag(name), value, least)
    if manner.time is not None and not (isinstance(manner.time, int | float) and 1e-9 <= manner.time <= 1e9):
        raise InputError(f"--time must be a positive number, up to a billion, not {manner.time!r}")
    if (manner.runs or 0) > _MOST_RUNS:
        raise InputError(f"--runs can be {_MOST_RUNS:,} at most")
    if manner.by == "simulation":
        if options["attractors"] != OPTIONS["attractors"].default:
            raise InputError("a simulation looks at no attractors; drop --attractors, or use --by attractors")
    elif unused := [
        flag(name) for name in ("time", "runs", "seed", "profiles") if getattr(manner, name) is not None
    ]:
        raise InputError(f"{unused[0]} is for a simulation; add --by simulation, or drop it")
    elif options["attractors"] == "none":
        raise InputError("use --attractors async, sync, general or trap-spaces, or --by simulation")
    given = {**options, "max_size": manner.max_size}
    choosing = ("max_size", "only", "exclude", "exclude_target", "exclude_inputs")
    if is_listed and (
        clash := [name for name in choosing if given[name] is not None and given[name] is not False]
    ):
        raise InputError(
            f"--treatments lists what is tried, so {flag(clash[0])} has no part; drop one of them"
        )


def _mind_inputs(asked: ResolvedQuestion) -> None:
    count, sentence = max(multiplicity(problem.model, problem.source) for problem in asked.problems)
    if count > _MOST_ATTRACTORS:
        raise InputError(
            f"{sentence}. A mean is taken over {_MOST_ATTRACTORS:,} settings at most; or use --by simulation"
        )
    if count >= MANY_ATTRACTORS:
        warn(f"for each treatment, {sentence}, or use --by simulation")


def _plan(asked: ResolvedQuestion, manner: Manner) -> Plan:
    each = [scenario.original.kinetics.settings for scenario in asked.scenarios]
    if any(settings.get("discrete_time") for settings in each):
        warn("the model asks for discrete time, but it is simulated in continuous time")
    times = {settings.get("max_time", _USUAL_TIME) for settings in each}
    if manner.time is None and (len(times) > 1 or min(times) <= 0):
        raise InputError("the models have no one positive max_time; give --time")
    runs = max(int(settings.get("sample_count", _USUAL_RUNS)) for settings in each)
    seed = int(each[0].get("seed_pseudorandom", 0)) if manner.seed is None else manner.seed
    return Plan(float(manner.time or times.pop()), manner.runs or min(max(runs, 2), _MOST_RUNS), seed)


def _rows(assays: Sequence[Assay], listed: TreatmentList, manner: Manner, run: Run) -> Generator[Row]:
    treatments = list(listed.named)
    plan = assays[0].plan
    simulations = len(assays) * len(treatments)
    is_small = plan is None or simulations == 1 or simulations * plan.runs <= _FEW_RUNS
    if manner.scheduler is None and (manner.jobs == 1 or (manner.jobs is None and is_small)):
        yield from rows_here(assays, treatments, run.budget)
        return
    with closing(executor_for(manner.scheduler, manner.jobs)) as executor:
        yield from rows_on(executor, assays, treatments, run.budget)


def _result(
    asked: ResolvedQuestion,
    listed: TreatmentList,
    readouts: Sequence[Readout],
    measured: Mapping[int, _Measured],
    plan: Plan | None,
    run: Run,
) -> ResponseResult:
    inputs = inputs_of(asked.problems)
    treatments = [treatment_fields(agents, inputs) for agents in listed.named]
    names = [scenario.name for scenario in asked.scenarios] if asked.question.per_scenario else []
    bounds = [readout.bounds(asked.names) for readout in readouts]
    columns = [
        [
            {treatments[n]["agents"]: row[side][place] for n, row in measured.items()}
            for place in range(len(bounds))
        ]
        for side in range(1 + len(names))
    ]

    def values(agents: tuple[str, ...], side: int) -> tuple[ReadoutValue, ...]:
        return tuple(_value(agents, *one) for one in zip(columns[side], bounds, strict=True))

    responses = [
        Response(
            **fields,
            name=name or None,
            readouts=values(fields["agents"], 0),
            scenarios=tuple(
                ScenarioResponse(one, values(fields["agents"], n)) for n, one in enumerate(names, 1)
            ),
        )
        for number, (fields, name) in enumerate(zip(treatments, listed.named.values(), strict=True))
        if number in measured
    ]
    responses.sort(
        key=lambda one: (one.size > 0, [round(v.mean, 12) for v in one.readouts], listing_order(one))
    )
    proof = listed.proof
    return ResponseResult(
        complete=len(responses) == len(treatments),
        stopped=run.stopped,
        levels=asked.names.levels,
        question=asked.question,
        model=summary(asked.scenarios[0]),
        scenarios=scenario_records(asked),
        defaults=asked.defaults,
        readouts=tuple(readout.name for readout in readouts),
        simulation=plan and _simulation(asked, plan, run.options),
        guarantee=Guarantee(proof.target, proof.method or "release", proof.attractors, proof.min_share)
        if proof
        else None,
        responses=tuple(responses),
        unfinished=tuple(
            Treatment(**fields) for number, fields in enumerate(treatments) if number not in measured
        ),
    )


def _simulation(asked: ResolvedQuestion, plan: Plan, options: Options) -> Simulation:
    drawn = {v for one in asked.scenarios for group in one.context.drawn for v in group.variables}
    return Simulation(
        *plan,
        plan.runs,
        plan.middles,
        tuple(sorted(drawn)),
        asked.profiled,
        unprofiled=tuple(one.name for one in asked.scenarios if lacks_profile(one.original)),
        profiles_alone=bool(asked.profiled) and options["scenarios"] is None,
    )


def _value(
    agents: tuple[str, ...], measures: Mapping[tuple[str, ...], Measure], bounds: tuple[float, float]
) -> ReadoutValue:
    measure = measures[agents]
    change = round(measure.mean - measures[()].mean, 12) + 0.0 if () in measures else None
    value = ReadoutValue(**measure._asdict(), change=change)
    if found := excesses(agents, measures, bounds):
        hsa, bliss = found
        value = replace(value, hsa=hsa.value, hsa_error=hsa.error, synergy=hsa.is_synergy)
        value = replace(value, bliss=bliss.value, bliss_error=bliss.error, bliss_synergy=bliss.is_synergy)
    return value
