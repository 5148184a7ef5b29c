"""A bnet file of any size, read as plain text and evaluated by Python itself. A subspace is a dictionary."""

import re
from functools import cache
from pathlib import Path


class Rules:
    def __init__(self, file):
        lines = [line.partition(",") for line in Path(file).read_text().splitlines() if "," in line]
        texts = {name.strip(): rule.strip() for name, _, rule in lines if name.strip() != "targets"}
        self.reads = {name: sorted(set(re.findall(r"v_\w+", rule))) for name, rule in texts.items()}
        for name in {name for read in self.reads.values() for name in read} - texts.keys():
            texts[name], self.reads[name] = name, [name]
        self._code = {name: compile(rule.replace("!", "~"), name, "eval") for name, rule in texts.items()}
        self._table = cache(self._table)

    def _table(self, name, fixed):
        """The rule's truth table over the regulators that are not fixed, as bits, and a table of all ones."""
        free = [regulator for regulator in self.reads[name] if regulator not in dict(fixed)]
        ones = 2**2 ** len(free) - 1
        columns = {v: ones // (2**2**place + 1) << 2**place for place, v in enumerate(free)}
        values = columns | {v: ones * value for v, value in fixed} | {"true": ones, "false": 0}
        return eval(self._code[name], values) & ones, ones

    def forces(self, space, name, value):
        table, ones = self._table(name, tuple((v, space[v]) for v in self.reads[name] if v in space))
        return table == ones * value

    def keeps(self, space, wanted, held):
        """Whether the rules keep the wanted values throughout a subspace, where they are not held."""
        return all(held.get(v) == value or self.forces(space, v, value) for v, value in wanted.items())

    def signs(self, name, regulator):
        """1 if the regulator ever activates, and -1 if it ever inhibits."""
        low, high = (self._table(name, ((regulator, value),))[0] for value in (0, 1))
        return [sign for sign, seen in ((1, high & ~low), (-1, low & ~high)) if seen]

    def has_negative_cycle(self, names):
        """Among these variables: whether some variable reaches itself through an odd number of inhibitions."""
        arrows = {v: [(u, s) for u in self.reads[v] if u in names for s in self.signs(v, u)] for v in names}
        for root in names:
            seen = {(root, 1)}
            while fresh := {(u, sign * s) for v, sign in seen for u, s in arrows[v]} - seen:
                seen |= fresh
            if (root, -1) in seen:
                return True
        return False
