"""Proofs on published models, too large for brute force: what they rest on is recorded, and checked apart."""

import json
from itertools import pairwise

import pytest
from oracles.published import Rules

import boolsteer
from boolsteer._dynamics.attractors import candidates
from boolsteer._dynamics.attractors.safety import Safety
from boolsteer._dynamics.reachability.walks import Walk
from boolsteer._dynamics.spaces.trap_spaces import TrapSpaceFormula


@pytest.fixture
def record(monkeypatch):
    """Keeps `note(answer, *arguments)` for each call of a function."""

    def watch(owner, name, note):
        notes, original = [], getattr(owner, name)

        def watched(*arguments, **options):
            answer = original(*arguments, **options)
            notes.append(note(answer, *arguments))
            return answer

        monkeypatch.setattr(owner, name, watched)
        return notes

    return watch


def replay(rules, states, held, start, goal):
    """The walk is legal, and those of its steps that `start` alone allows reach the goal."""
    known = dict(start)
    assert known.items() <= states[0].items()
    for before, after in pairwise(states):
        ((name, value),) = after.items() - before.items()
        assert name not in held
        assert rules.forces(before, name, value)
        if rules.forces(known, name, value):
            known[name] = value
        else:
            known.pop(name, None)
    assert goal.items() <= known.items()


@pytest.mark.parametrize("model", ["002", "018", "070", "107", "145", "209"])
def test_walks_trap_spaces_and_feedback_sets(shared, record, model):
    def walked(answer, walk, goal):
        decode = walk._circuit.decode
        return list(map(decode, walk.states)), decode(walk._held), decode(answer.start), decode(goal)

    def escaped(escape, safety, space, held=0):
        return escape and (safety.circuit.decode(escape.region), safety.circuit.decode(held), escape.kind)

    walks = record(Walk, "regress", walked)
    cuts = record(candidates, "negative_feedback_set", lambda cut, c, _: (c.names, [c.names[v] for v in cut]))
    motifs = record(TrapSpaceFormula, "fixing", lambda _, one, *parts: list(map(one.circuit.decode, parts)))
    escapes = record(Safety, "escape", escaped)
    file = shared / "corpus" / "models" / f"{model}.bnet"
    questions = map(json.loads, (shared / "corpus" / "exact.jsonl").read_text().splitlines())
    target = next(question["target"] for question in questions if question["model"] == model)
    result = boolsteer.control(file, target, method="exact", max_size=2, exclude_target=True)
    assert result.complete
    assert walks
    assert cuts

    rules = Rules(file)
    for walk in walks:
        replay(rules, *walk)
    for names, cut in cuts:
        assert rules.has_negative_cycle(set(names))
        assert not rules.has_negative_cycle(set(names) - set(cut))
    for motif, context in motifs:
        assert rules.keeps(motif | context, motif, {})
    for region, held, kind in filter(None, escapes):
        assert kind == "attractor" or rules.keeps(region, region, held)
        assert kind != "trap-space" or any(region.get(name) == 1 - value for name, value in target.items())
    for strategy in result:
        assert rules.keeps(strategy.reaches, strategy.reaches, strategy.nodes)
        assert (strategy.type == 1) == (target.items() <= strategy.reaches.items())
