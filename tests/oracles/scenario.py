"""One cell, and what the methods, shares, fates and stages mean in it."""

from collections import Counter
from fractions import Fraction
from itertools import product

from .levels import Part, box_of, clamped, start_of, states_of
from .memory import remembered


class Scenario:
    """The arguments are the options of these names, as parts. A target is a list of alternatives."""

    def __init__(self, model, target=(), fix=(), baseline=(), from_=(), mutations=(), never=(), moving=()):
        mutated = {part.name: part for part in mutations}
        losses = [p for p in mutated.values() if p.high == model.whole[p.name][0]]
        context = [p for p in fix if p.source is not None or p.name not in mutated] + losses
        self.fixed = {part.name for part in context if part.source is None}
        resting = ({part.name: part for part in baseline} | mutated).values()
        self.model = model
        self.f = model.under(frozenset([*context, *(p for p in resting if p.name not in self.fixed)]))
        self.source = start_of(start_of(model.whole, from_), mutated.values()) if from_ else None
        self.phenotype, self.never, self.moving = self.states_with(target), self.states_with(never), moving

    def states_with(self, alternatives):
        return frozenset().union(*(states_of(start_of(self.model.whole, parts)) for parts in alternatives))

    def effect(self, parts):
        return frozenset(filter(self.feels, parts))

    @remembered
    def feels(self, part):
        source, name, _, _ = part
        is_there = max(name, source or 0) < len(self.f.whole)
        return is_there and name not in self.fixed and (source is None or self.f.depends(name, source))

    def attractors(self, parts, kind, source=None):
        """Those of the treated cell."""
        parts = self.effect(parts)
        return self.f.under(parts).attractors_from(start_of(source or self.first, parts), kind)

    @property
    def first(self):
        return self.source or self.f.whole

    def reaches(self, parts, source=None):
        """The trap space `S`."""
        g = self.f.under(parts := self.effect(parts))
        return g.percolate(g.hull(start_of(source or self.first, parts)))

    @remembered
    def is_safe(self, space, kind):
        inside = [states_of(space)] if kind == "none" else self.f.attractors_from(space, kind)
        return self._have_phenotype(inside)

    def _have_phenotype(self, sets):
        return all(
            states <= self.phenotype and all(len({s[v] for s in states}) > 1 for v in self.moving)
            for states in sets
        )

    def _works_from(self, parts, kind, source=None):
        g = self.f.under(parts := self.effect(parts))
        if kind == "fixed-points":
            stable = {state for state in g.aim if g.next(state) == state}
            return bool(stable) and stable <= self.phenotype
        start = states_of(start_of(source or self.first, parts))
        is_spared = not self.never or self.never.isdisjoint(g.reachable(start, kind))
        return is_spared and self._have_phenotype(self.attractors(parts, kind, source))

    def works(self, parts, method, kind):
        if method == "exact":
            return self._works_from(parts, kind)
        if method == "instant":
            start = start_of(self.source, self.effect(parts))
            return self._have_phenotype(self.f.attractors_from(start, kind))
        space = self.reaches(parts)
        if method == "percolation":
            return states_of(space) <= self.phenotype
        if method == "release" and not all(self._keeps(part, space) for part in self.effect(parts)):
            return False
        return self.is_safe(self.f.hull(space), kind)

    def _keeps(self, part, space):
        """Whether each threshold whose rule is changed is fixed, and kept by its own rule."""
        source, name, low, high = part
        own = [level for state in states_of(space) for level in (self.f.next(state)[name], state[name])]
        return all(
            min(own) >= i or max(own) < i
            for i in range(1, self.f.tops[name] + 1)
            if (not low < i <= high if source is None else self.f.depends(name, source, i))
        )

    @remembered
    def settings(self, parts):
        """The source under each setting: an open input keeps its rule, and starts at one level.

        Without a start every attractor counts, so the level of an input that has lost its rule does not.
        """
        cut = set() if self.source else {one.name for one in self.effect(parts) if one.source == one.name}
        open_ = [
            (v, *self.first[v]) for v in self.f.inputs if self.first[v] == self.f.whole[v] and v not in cut
        ]
        levels = ([Part(None, v, x, x) for x in range(low, high + 1)] for v, low, high in open_)
        return [start_of(self.first, setting) for setting in product(*levels)]

    def share(self, parts, kind):
        verdicts = [self._works_from(parts, kind, start) for start in self.settings(parts)]
        return Fraction(sum(verdicts), len(verdicts))

    def readouts(self, parts, weights, kind):
        """In each attractor: the weighted sum with each term at its lowest, in the middle, and at its highest."""

        def ends(term, attractor):
            if isinstance(term, int):
                return box_of(attractor)[term]
            return [state in self.states_with(term) for state in attractor]

        def sums(attractor):
            each = [[weight * end for end in ends(term, attractor)] for term, weight in weights.items()]
            low, high = sum(map(min, each)), sum(map(max, each))
            return low, (low + high) / 2, high

        return list(map(sums, self.attractors(parts, kind)))

    @remembered
    def known_after(self, stages):
        if not stages:
            return self.f.hull(self.first)
        return self._after(self.known_after(stages[:-1]), stages[-1])

    @remembered
    def _after(self, known, parts):
        return self.f.percolate(self.f.hull(self.reaches(parts, known)))

    def settled(self, kind):
        """The attractors that hold the values of the start still."""
        return [states for states in self.f.attractors(kind) if states <= states_of(self.source)]

    @remembered
    def attractors_after(self, stages, method, kind, is_settled):
        if not stages:
            return frozenset(self.settled(kind) if is_settled else self.f.attractors_from(self.first, kind))
        parts, known = self.effect(stages[-1]), self.attractors_after(stages[:-1], method, kind, is_settled)
        return frozenset().union(*(self._through(one, parts, method, kind) for one in known))

    @remembered
    def _through(self, attractor, parts, method, kind):
        ends = [frozenset(clamped(state, parts) for state in attractor)]
        for f in [self.f.under(parts)] * (method == "temporary") + [self.f]:
            ends = [one for one in f.attractors(kind) if any(one <= f.reachable(end, kind) for end in ends)]
        return frozenset(ends)


def fates_of(family, parts, shown, kind):
    """The share of the settings in which some model has each. A fate has the ends of each shown name."""
    settings = family[0].settings(parts)
    counts = Counter(
        fate
        for start in settings
        for fate in {
            tuple(box_of(a)[v] for v in shown) for one in family for a in one.attractors(parts, kind, start)
        }
    )
    return {fate: Fraction(count, len(settings)) for fate, count in counts.items()}
