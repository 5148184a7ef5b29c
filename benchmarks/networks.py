"""Model files that the benchmark writes for itself."""

import random
import re
from pathlib import Path


def rules_of(file):
    """Read as plain text, so that the peers owe nothing to boolsteer's reader. Inputs get a rule."""
    lines = (line.partition("#")[0].partition(",") for line in Path(file).read_text().splitlines())
    rules = {name.strip(): rule.strip() for name, comma, rule in lines if comma and name.strip() != "targets"}
    mentioned = {name for rule in rules.values() for name in names_in(rule)}
    return rules | {name: name for name in sorted(mentioned - rules.keys() - {"true", "false"})}


def names_in(rule):
    return re.findall(r"[A-Za-z_]\w*", rule)


def write(file, rules):
    file.write_text("targets, factors\n" + "".join(f"{name}, {rule}\n" for name, rule in rules.items()))
    return str(file)


def sparse(size, seed=0):
    """One to three regulators each, and an input in a hundred: about four fifths are upstream of `x0`."""
    rng = random.Random(seed)
    names = [f"x{i}" for i in range(size)]
    return {name: name if i % 100 == 99 else _rule(rng, names) for i, name in enumerate(names)}


def chain(size):
    """An input, and each further variable a copy of the one before."""
    return {f"x{i}": f"x{max(i - 1, 0)}" for i in range(size)}


def with_downstream(rules, size, seed=0):
    """The same network, with variables added that nothing in it reads."""
    rng = random.Random(seed)
    added = [f"d{i}" for i in range(size - len(rules))]
    names = [*rules, *added]
    return rules | {name: _rule(rng, names) for name in added}


def _rule(rng, names):
    rule, *others = (rng.choice(["", "", "!"]) + name for name in rng.sample(names, rng.randint(1, 3)))
    for other in others:
        rule = f"({rule} {rng.choice('&|')} {other})"
    return rule
