"""Judging a treatment that the user proposes."""

from __future__ import annotations

from dataclasses import replace
from typing import get_args

from boolsteer._answers.posing import objection, resolve
from boolsteer._answers.run import Run
from boolsteer._control.controlled import ControlledNetwork
from boolsteer._control.explanation import Explainer
from boolsteer._control.verdict import Verdict, judge
from boolsteer._model.kinds import MethodName
from boolsteer._model.treatment import Treatment, nodes_and_edges
from boolsteer._questions.options import Options
from boolsteer._questions.values import Interventions, Values, parse_interventions
from boolsteer._results.check import CheckResult


def check_treatment(source: object, target: Values, apply: Interventions, options: Options) -> CheckResult:
    run = Run(options)
    asked = resolve(run.read(source), target, options)
    treatment = parse_interventions(apply, asked.original)
    asked.refuse_fixed("--apply", treatment)
    problem = replace(asked.problem, allowed=treatment)
    network = ControlledNetwork(problem, run.budget, problem.model.variables)
    edges = any(intervention.source is not None for intervention in treatment)
    methods: list[MethodName] = [m for m in get_args(MethodName) if not objection(m, problem, edges)]
    verdicts: dict[str, Verdict] = {method: Verdict(method, None) for method in methods}
    with run.guarded():
        for method in methods:
            run.status = f"checking {method}"
            verdicts[method] = judge(network, method)
    explainer = Explainer(network, "exact")
    result = CheckResult(
        complete=all(v.works is False or v.minimal is not None for v in verdicts.values()),
        stopped=run.stopped,
        question=asked.question,
        model=asked.summary(),
        treatment=Treatment(*nodes_and_edges(treatment)),
        reaches=network.treated.decode(explainer.reached(network.allowed)),
        steps=explainer.steps(network.allowed),
        verdicts=verdicts,
    )
    return run.finish(result)
