"""Judging a treatment that the user proposes."""

from __future__ import annotations

from dataclasses import replace
from typing import get_args

from .._control.cell import Cell
from .._control.explanation import Explainer
from .._control.problem import MethodName
from .._control.strategy import Treatment, nodes_and_edges
from .._control.verdict import Verdict, judge
from .._dynamics.budget import DEFAULT_PROOF_LIMIT
from .._dynamics.escape import AttractorKind
from .._formats.questions import Interventions, Values, parse_interventions
from .._results.check import CheckResult
from .models import Model, load
from .posing import objection, pose
from .running import Progress, Run


def check(
    model: Model,
    target: Values,
    apply: Interventions,
    *,
    attractors: AttractorKind = "async",
    fix: Values | Interventions | None = None,
    from_: Values | None = None,
    timeout: float | None = None,
    proof_limit: int = DEFAULT_PROOF_LIMIT,
    input_format: str | None = None,
    progress: Progress | None = None,
) -> CheckResult:
    """Each method's verdict on a treatment, with the reason. The options are those of `control`.

    >>> verdicts = check({"A": "!A", "B": "A"}, "B=1", "A=1").verdicts
    >>> verdicts["percolation"].works, verdicts["release"].works
    (True, False)
    """
    run = Run(timeout, proof_limit, progress)
    posed = pose(load(model, input_format=input_format), target, attractors, run, fix, from_)
    treatment = parse_interventions(apply, posed.original)
    posed.refuse_fixed("--apply", treatment)
    problem = replace(posed.problem, allowed=treatment)
    cell = Cell(problem, run.budget, problem.network.variables)
    edges = any(intervention.source is not None for intervention in treatment)
    methods: list[MethodName] = [m for m in get_args(MethodName) if not objection(m, problem, edges)]
    verdicts: dict[str, Verdict] = {method: Verdict(method, None) for method in methods}
    with run.guarded():
        for method in methods:
            run.status = f"checking {method}"
            verdicts[method] = judge(cell, method)
    explainer = Explainer(cell, "exact")
    result = CheckResult(
        complete=all(v.works is False or v.minimal is not None for v in verdicts.values()),
        stopped=run.stopped,
        question=posed.question,
        model=posed.summary(),
        treatment=Treatment(*nodes_and_edges(treatment)),
        reaches=cell.treated.decode(explainer.reached(cell.allowed)),
        steps=explainer.steps(cell.allowed),
        verdicts=verdicts,
    )
    return run.finish(result)
