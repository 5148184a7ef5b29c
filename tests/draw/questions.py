"""Putting the options together into a question that is worth asking."""

from inspect import signature
from random import Random

from oracles.question import Question

from .options import OPTIONS, target

_TARGETS = 4
PARTS_OF_OPTIONS = {"moving": "never", "settled": "through"}
"""Each is drawn for the commands that have the other."""


def draw(command, label, given=None, **chances):
    """A question with the options that a command takes. Some may be `given`, or have other `chances` than usual."""
    taken = {*signature(command).parameters, "shape", "model", "interventions"}
    taken |= {name for name, sign in PARTS_OF_OPTIONS.items() if sign in taken}
    chances = {name: chances.get(name, usual) for name, (usual, _) in OPTIONS.items() if name in taken}
    question = Question(label=label, chances=chances)
    for name, chance in chances.items():
        random = Random(f"{label} {name}")
        if name in (given or ()):
            question = question.but(**{name: given[name]})
        elif random.random() < chance:
            question = question.but(**{name: OPTIONS[name][1](random, question)})
    return _aimed(Random(label), question) if question.target else question


def _aimed(random, question):
    """Most targets hold untreated or are out of reach. So mostly several are tried, and the deepest is kept."""
    if random.random() < 0.15:
        return question
    for _ in range(_TARGETS):
        if _depth(question) > 1:
            break
        question = max(question, _retargeted(random, question), key=_depth)
    return question


def _retargeted(random, question):
    rows = [
        row | {"target": target(random, question.but(**row))} if "target" in row else row
        for row in question.scenarios or ()
    ]
    return question.but(target=target(random, question), scenarios=rows or None)


def _depth(question):
    """How much it takes to answer: stages, agents and cases, or methods that differ."""
    if question.max_stages:
        return max(map(len, question.sequences()), default=0)
    if question.apply is not None:
        verdicts = {question.works(question.apply, method) for method in question.methods(has_edges=True)}
        return len(verdicts) * (True in verdicts)
    if (method := question.method or "temporary") not in question.search_methods:
        return -1
    by_cases = {names: not question.works(names, "percolation") for names in question.strategies(method)}
    return max((len(names) + by_cases[names] for names in by_cases), default=0)
