"""The tales of strategies and sequences, found from the rules that their result holds."""

from collections.abc import Mapping, Sequence
from functools import cache, cached_property

from boolsteer._control.controlled import ControlledNetwork
from boolsteer._control.stages import Stage
from boolsteer._control.strategy import Strategy
from boolsteer._display.asked import held_names
from boolsteer._display.tales import Tale, Teller, parts_of
from boolsteer._display.wording import awaited, outside_the_cases
from boolsteer._dynamics.core.budget import Budget
from boolsteer._dynamics.core.literals import Held, Subspace
from boolsteer._errors import InputError
from boolsteer._formats.reading import read_model
from boolsteer._model.agent import Agent
from boolsteer._model.expression import quote
from boolsteer._model.levels import Levels, Species
from boolsteer._model.model import Model
from boolsteer._model.rule import Rule
from boolsteer._model.treatment import Treatment, interventions_of
from boolsteer._problems.problem import Problem
from boolsteer._questions.record import Question
from boolsteer._questions.targets import on_levels
from boolsteer._questions.values import parse_phenotype
from boolsteer._reasons.cases import Effort, Reasoner
from boolsteer._reasons.causes import Goal
from boolsteer._reasons.records import Case, Reasons
from boolsteer._results.summary import ModelSummary, Picture, ScenarioRecord

_ASK_CHECK = "This page has no room for its reasons: `boolsteer check` gives them."
_NO_RULES = "These are only the steps that are forced: `boolsteer check` gives the reasons."


class Explained:
    """For some treatments in one scenario. Each is called by its place among them."""

    def __init__(
        self,
        question: Question,
        levels: Levels,
        model: ModelSummary,
        cell: ScenarioRecord,
        treatments: Sequence[Treatment],
    ) -> None:
        self._question, self._levels, self._model, self._cell = question, levels, model, cell
        self._treatments = treatments
        # Many strategies end in the same trap space.
        self._stopped = cache(self._after_stop)

    @cached_property
    def _network(self) -> ControlledNetwork:
        """An agent is one intervention, so that thousands of strategies share a few."""
        try:
            problem = _rebuilt(self._question, self._levels, self._model, self._cell, self._numbers)
        except InputError as error:
            raise InputError(f"the result is damaged: model.rules or the target: {error}") from None
        return ControlledNetwork(problem, Budget(None, self._question.proof_limit))

    @cached_property
    def _numbers(self) -> dict[Agent, int]:
        agents = dict.fromkeys(agent for treatment in self._treatments for agent in _agents(treatment))
        return {agent: number for number, agent in enumerate(agents)}

    @cached_property
    def _kept(self) -> Reasoner:
        return Reasoner(self._network, self._network.treated)

    @cached_property
    def _plain(self) -> Reasoner:
        return Reasoner(self._network, self._network.plain)

    def _teller(self, treatment: Treatment) -> Teller:
        parts = parts_of(treatment.agents, self._question.drugs)
        return Teller(self._levels, self._cell, self._model.inputs, parts)

    def _settled(self, treatment: Treatment, reaches: Mapping[str, int]) -> tuple[Subspace, Held]:
        network = self._network
        held = network.held(sum(1 << self._numbers[agent] for agent in _agents(treatment)))
        return network.treated.percolate(network.treated.overwrite(network.plain.encode(reaches), held)), held

    def _after_stop(self, known: Subspace, effort: Effort) -> Reasons:
        return self._plain.reasons(known, 0, effort)

    def of_strategy(
        self, strategy: Strategy, picture: Picture | Strategy, effort: Effort | None
    ) -> list[Tale]:
        """The one to show comes first. Without an `effort` it is told only as far as the result has its steps."""
        teller, method = self._teller(strategy), self._question.method
        if effort is None or not self._model.rules:
            tale = teller.of_case(
                _by_steps(strategy, picture, self._model), "While it is kept", method != "instant"
            )
            is_whole = picture.type == 1 and not self._cell.from_ and method != "temporary"
            return [tale if is_whole else tale._replace(gist=_ASK_CHECK if self._model.rules else _NO_RULES)]
        plain, rest = self._network.plain, outside_the_cases(self._question, self._cell, strategy.share)
        if method == "instant":
            tales = teller.of_reasons(self._stopped(plain.encode(picture.reaches), effort), False, rest)
            return [tale._replace(label=tale.label.replace("stopped", "set")) for tale in tales]
        settled, held = self._settled(strategy, picture.reaches)
        stopped = []
        if strategy.releasable and strategy.size:
            reasons = self._stopped(plain.percolate(plain.hull(settled & plain.everything)), effort)
            stopped = teller.of_reasons(reasons, False, rest)
            if method == "temporary":
                locked = {v: case.values[v] for case in reasons.cases for loop in case.loops for v in loop}
                return stopped + self._while_held(
                    strategy, picture.reaches, locked, "While it is held", effort
                )
        return teller.of_reasons(self._kept.reasons(settled, held, effort), True, rest) + stopped

    def of_stages(self, stages: Sequence[Stage], effort: Effort | None) -> list[Tale]:
        """The end comes first, and then each stage while it is held."""
        if stages[-1].attractors is not None:
            return [self._through_attractors(stages[-1], effort)]
        if effort is None or not self._model.rules:
            return [Tale("In the end", _ASK_CHECK if self._model.rules else _NO_RULES, is_kept=False)]
        last = self._stopped(self._network.plain.encode(stages[-1].known), effort)
        tales = self._teller(stages[-1]).of_reasons(
            last, False, outside_the_cases(self._question, self._cell)
        )
        tales = [
            tale._replace(label=tale.label.replace("Once it is stopped", "In the end")) for tale in tales
        ]
        for number, stage in enumerate(stages, 1):
            tales += self._while_held(stage, stage.reaches, awaited(stage), f"Stage {number}", effort)
        return tales

    def _through_attractors(self, last: Stage, effort: Effort | None) -> Tale:
        gist = "Each attractor in which the cell can end has the phenotype."
        if effort and self._model.rules and last.attractors:
            plain, goal = self._network.plain, self._plain.phenotype
            if goal.holds_on(space := plain.percolate(plain.hull(plain.encode(last.attractors[0])))):
                case = self._plain.case_for(goal, space, 0, effort)
                tale = self._teller(last).of_case(case, "In the end", False)
                return tale._replace(
                    gist=f"{gist} {'In one of them: ' * (len(last.attractors) > 1)}{tale.gist}"
                )
        return Tale("In the end", gist, is_kept=False)

    def _while_held(
        self,
        treatment: Treatment,
        reaches: Mapping[str, int],
        wanted: Mapping[str, int],
        label: str,
        effort: Effort,
    ) -> list[Tale]:
        """How it brings about the values that then last."""
        settled, held = self._settled(treatment, reaches)
        plain = self._network.plain
        goal = (plain.encode(wanted) & settled) or (held & plain.everything)
        case = self._kept.case_for(Goal(plain.inside(goal), 1), settled, held, effort)
        return [
            self._teller(treatment).of_case(case, label, True, "what is waited for")._replace(held=treatment)
        ]


def _agents(treatment: Treatment) -> list[Agent]:
    """The edges into one variable stay together, since those from a species to itself act as one."""
    edges = tuple(one for one in interventions_of(treatment) if one.source is not None)
    nodes = (Agent("", (one,)) for one in interventions_of(treatment) if one.source is None)
    return [*nodes, *[Agent("", edges)] * bool(edges)]


def _by_steps(strategy: Strategy, picture: Picture | Strategy, model: ModelSummary) -> Case:
    wires = {(edge.from_, edge.to) for edge in strategy.edges}
    because = {
        step.variable: {v: x for v, x in step.because.items() if (v, step.variable) not in wires}
        for step in picture.steps
    }
    used = [*(v for causes in because.values() for v in causes), *model.readouts]
    order = [*(v for v in used if v not in because), *because]
    return Case({v: picture.reaches[v] for v in order if v in picture.reaches}, because, ())


def _rebuilt(
    question: Question,
    levels: Levels,
    summary: ModelSummary,
    cell: ScenarioRecord,
    agents: Mapping[Agent, int],
) -> Problem:
    rules = read_model("".join(f"{quote(v)}, {text}\n" for v, text in summary.rules.items()), "bnet").rules
    species = {
        name: Species(thresholds, tuple(rules[v].expression for v in thresholds))
        for name, thresholds in levels.items()
        if all(v in rules for v in thresholds)
    }
    stepwise = {v: Rule(rule) for one in species.values() for v, rule in one.rules()}
    model = Model(rules | stepwise, species=species)
    fixed = frozenset(v for name in held_names(cell.fix) for v in model.thresholds(name) if v in rules)
    phenotype = on_levels(parse_phenotype(cell.target, model), model)
    kind = "trap-spaces" if question.attractors == "fixed-points" else question.attractors
    return Problem(model, phenotype, kind, tuple(agents), fixed=fixed)
