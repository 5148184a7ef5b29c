"""A model under one treatment that is kept."""

from __future__ import annotations

from collections.abc import Iterable

from boolsteer._control.problem import Problem
from boolsteer._model.agent import Agent
from boolsteer._model.intervention import Intervention, node_values


def effects(problem: Problem, treatment: Iterable[Agent]) -> list[Intervention]:
    return [one for agent in treatment for one in problem.effect(agent)]


def start_under(problem: Problem, interventions: Iterable[Intervention]) -> dict[str, int] | None:
    """Held variables start at their values."""
    return None if problem.source is None else problem.source | node_values(interventions)
