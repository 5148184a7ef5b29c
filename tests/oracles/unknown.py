"""The models that uncertain rules stand for, listed one by one."""

from itertools import product

from .levels import Leveled, changed


def regulators(f, name):
    return [other for other in range(len(f.whole)) if f.depends(name, other)]


def can_be_uncertain(f, name, most=3):
    read = regulators(f, name)
    return len(read) <= most and all(f.whole[one] == (0, 1) for one in (name, *read))


def _effects(rule, states, source):
    """What switching a regulator on can do: -1, 1, both or neither."""
    return {rule(changed(state, source, 1)) - rule(changed(state, source, 0)) for state in states} - {0}


def rules_like(f, name):
    """Each depends on just the same regulators, and keeps the sign of those that have one."""
    read, states = regulators(f, name), list(f.aim)
    own = {source: _effects(lambda state: f.aim[state][name], states, source) for source in read}
    rows = list(product((0, 1), repeat=len(read)))
    for values in product((0, 1), repeat=len(rows)):
        table = dict(zip(rows, values, strict=True))
        effects = (_effects(table.__getitem__, rows, place) for place in range(len(read)))
        if all(found and found <= own[source] for source, found in zip(read, effects, strict=True)):
            yield {state: table[tuple(state[source] for source in read)] for state in states}


def with_rules(f, rules):
    """`rules` has, for some names, the value in each state."""
    return Leveled(
        f.whole,
        {s: tuple(rules[v][s] if v in rules else x for v, x in enumerate(aim)) for s, aim in f.aim.items()},
    )


def models(f, names, observed=()):
    each = (
        [rule for rule in rules_like(f, name) if all(rule[s] == s[name] for s in observed)] for name in names
    )
    return [with_rules(f, dict(zip(names, rules, strict=True))) for rules in product(*each)]
