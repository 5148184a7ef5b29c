"""The stored answers that an earlier release may have got wrong. docs/results.md lists the same."""

from collections.abc import Iterator
from typing import Any

from boolsteer._model.agent import spelling
from boolsteer._results.result import Result, kind_of, proved_for, release_of

FAULTY_PROOF = (
    "boolsteer 0.1.0 could overlook an attractor under async or general update, so what it gave as "
    "proved may be wrong or incomplete"
)


def erratum(result: Result) -> str | None:
    """Why a result should be asked again, if it should."""
    if rests_on_faulty_proof(result):
        return FAULTY_PROOF
    fault = next(_posing_faults(result), None) if release_of(result) == "0.2.0" else None
    return fault and f"boolsteer 0.2.0 could {fault}, so this answer may be wrong or incomplete"


def rests_on_faulty_proof(result: Result) -> bool:
    return release_of(result) == "0.1.0" and proved_for(result) in ("async", "general")


def ignores_single_levels(result: Result) -> bool:
    """A result does not tell whether its model has a species with one level, which these let start at another."""
    return release_of(result) in ("0.1.0", "0.2.0")


def _posing_faults(result: Any) -> Iterator[str]:
    kind = kind_of(result)
    if kind not in ("control", "comparison", "sequences", "check", "fates"):
        return
    question = result.question
    if kind == "fates":
        if not set(result.shown) <= set(result.model.readouts):
            yield "miscount the fates of a species whose lowest level is above 0"
        if result.treatment.edges:
            yield "drop an intervention on the edge from an input to itself"
        return
    if kind == "check":
        exact = result.verdicts.get("exact")
        has_share = bool(result.treatment.edges and exact and not exact.works)
        has_ranges = any(spelling(agent).name in result.levels for agent in result.treatment.agents)
    else:
        parts = [part for parts in (question.drugs or {}).values() for part in parts]
        edges = any(spelling(part).source for part in parts) if parts else question.interventions != "node"
        has_share = bool(question.min_share and edges)
        has_ranges = bool(result.levels) and not question.drugs and question.interventions != "edge"
        if question.scenarios and not question.drugs and question.method in ("release", None):
            yield "miss a strategy of release over several scenarios"
    if has_share:
        yield "miscount the share of a treatment on edges"
    if has_ranges and question.method != "percolation" and proved_for(result) not in (None, "none"):
        yield "lose sight of a range of levels whose proof outgrew its limit"
