"""The definitions again, fast enough for 13 variables: a set of states is an integer with a bit for each.

An intervention is (source, variable, value) by name, with no source for a node. A subspace is a dictionary.
"""

from functools import cache, cached_property
from itertools import combinations


@cache
def _columns(size):
    """For each variable, the states in which it is 1."""
    return [int(("1" * 2**v + "0" * 2**v) * 2 ** (size - v - 1), 2) for v in range(size)]


@cache
def _compiled(text):
    return compile(text.replace("!", "~"), "rule", "eval")


def members(states):
    return [state for state, bit in enumerate(bin(states)[:1:-1]) if bit == "1"]


class StateGraph:
    def __init__(self, rules, treatment=()):
        self.rules = rules
        self.all = 2**2 ** len(rules) - 1
        self.on = dict(zip(rules, _columns(len(rules)), strict=True))
        self.truth = {name: self.where(rule) for name, rule in rules.items()}
        for _, name, _ in treatment:
            read = {source: self.all * value for source, target, value in treatment if target == name}
            self.truth[name] = read[None] if None in read else self.where(rules[name], read)
        self.attractors = cache(self._attractors)
        self.under = cache(lambda treatment: StateGraph(rules, treatment))

    def where(self, text, read=None):
        return eval(_compiled(text), {}, self.on | (read or {})) & self.all

    def states(self, space):
        states = self.all
        for name, value in space.items():
            states &= self.on[name] if value else ~self.on[name]
        return states

    def depends(self, name, source):
        return self.where(self.rules[name], {source: 0}) != self.where(self.rules[name], {source: self.all})

    def constant(self, truths, states):
        return {v: int(truth & states > 0) for v, truth in truths.items() if truth & states in (0, states)}

    def percolate(self, space):
        while (smaller := self.constant(self.truth, self.states(space)) | space) != space:
            space = smaller
        return space

    def hull(self, space):
        while not space.items() <= (forced := self.constant(self.truth, self.states(space))).items():
            space = dict(space.items() & forced.items())
        return space

    @cached_property
    def _moves(self):
        return [
            (2**place, self.truth[name] & ~on, ~self.truth[name] & on)
            for place, (name, on) in enumerate(self.on.items())
        ]

    def _saturate(self, states, forward=True):
        before = None
        while states != before:
            before = states
            for step, rising, falling in self._moves:
                if forward:
                    states |= (states & rising) << step | (states & falling) >> step
                else:
                    states |= states >> step & rising | states << step & falling
        return states

    @cached_property
    def _images(self):
        rows = [f"{truth:0{self.all.bit_length()}b}"[::-1] for truth in reversed(self.truth.values())]
        return [int("".join(bits), 2) for bits in zip(*rows, strict=True)]

    def _successors(self, state, update):
        image = self._images[state]
        if update == "sync":
            return 1 << image
        states = 1 << (state & image)
        for place in members(state ^ image):
            states |= states << 2**place
        return states

    def reachable(self, states, update):
        done = 0
        while states != done:
            if update != "sync":
                states = self._saturate(states)
            fresh, done = states & ~done, states
            for state in members(fresh) if update != "async" else ():
                states |= self._successors(state, update)
        return states

    def _attractors(self, update):
        if update == "general":
            # Each holds an asynchronous one.
            closed = {self.reachable(attractor, update) for attractor in self.attractors("async")}
            return [one for one in closed if not any(other != one and not other & ~one for other in closed)]
        if update == "sync":
            recurrent = self._images
            for _ in self.rules:
                recurrent = [recurrent[state] for state in recurrent]
            left, found = sum(1 << state for state in set(recurrent)), []
            while left:
                found.append(self.reachable(left & -left, update))
                left &= ~found[-1]
            return found
        left, found = self.all, []
        while left:
            state = left & -left
            while beyond := (ahead := self._saturate(state)) & ~(behind := self._saturate(state, False)):
                state = beyond & -beyond
            found.append(ahead)
            left &= ~behind
        return found

    def ends_in(self, phenotype, space, update):
        """Whether every attractor that can be reached from a subspace lies in the phenotype."""
        states = self.states(space)
        offending = sum(attractor for attractor in self.attractors(update) if attractor & ~phenotype)
        return not offending & states and not (offending and offending & self.reachable(states, update))


def spell(treatment):
    return " ".join(sorted(f"{v}={c}" if u is None else f"{u}->{v}={c}" for u, v, c in treatment))


def is_strategy(f, treatment, phenotype, method, update, source=None):
    g = f.under(treatment)
    start = (source or {}) | {name: value for edge, name, value in treatment if edge is None}
    if method in ("exact", "instant"):
        return (g if method == "exact" else f).ends_in(phenotype, start, update)
    space = g.percolate(g.hull(start))
    if method == "percolation":
        return not f.states(space) & ~phenotype
    if method == "temporary":
        return f.ends_in(phenotype, f.hull(space), update)
    own = f.constant(f.truth, f.states(space))
    kept = all(name in space and own.get(name) == space[name] for _, name, _ in treatment)
    return kept and f.ends_in(phenotype, space, update)


def minimal_strategies(f, interventions, max_size, *question):
    found = []
    for size in range(max_size + 1):
        for treatment in map(frozenset, combinations(interventions, size)):
            consistent = len({place[:2] for place in treatment}) == size
            if (
                consistent
                and not any(map(treatment.issuperset, found))
                and is_strategy(f, treatment, *question)
            ):
                found.append(treatment)
    return found
