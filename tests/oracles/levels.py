"""Multi-valued networks on the levels themselves, and their dynamics. A Boolean one is a special case.

A name is a number, a state a tuple of levels, and a box a tuple of (lowest, highest).
"""

from functools import cache, cached_property
from itertools import combinations, product
from typing import NamedTuple

from . import files
from .memory import remembered


class Part(NamedTuple):
    """Of an agent: it holds a name in a range or, with a source, makes it read that source as `low`."""

    source: int | None
    name: int
    low: int
    high: int


@cache
def states_of(box):
    return frozenset(product(*(range(low, high + 1) for low, high in box)))


def box_of(states):
    return tuple((min(column), max(column)) for column in zip(*states, strict=True))


def changed(state, name, level):
    return (*state[:name], level, *state[name + 1 :])


def clamped(levels, parts):
    for source, name, low, high in parts:
        if source is None:
            levels = changed(levels, name, min(max(levels[name], low), high))
    return tuple(levels)


def start_of(box, parts):
    return tuple(zip(*(clamped(corner, parts) for corner in zip(*box, strict=True)), strict=True))


class Leveled:
    """`whole` is the box of all states, and `aim[state]` has the level that each name tends to."""

    def __init__(self, whole, aim):
        self.whole, self.aim = whole, aim
        self.tops = [top for _, top in whole]
        self.names = [f"x{name}" for name in range(len(whole))]

    def sbml(self):
        return files.sbml(self)

    def thresholds(self, name):
        return (
            [f"x{name}_b{i}" for i in range(1, self.tops[name] + 1)] if self.tops[name] > 1 else [f"x{name}"]
        )

    def values(self, box):
        """In threshold variables, as results have them."""
        return {
            variable: int(i <= low)
            for name, (low, high) in enumerate(box)
            for i, variable in enumerate(self.thresholds(name), 1)
            if not low < i <= high
        }

    def spell(self, part):
        source, name, low, high = part
        if source is not None:
            return f"x{source}->x{name}={low}"
        if low == high:
            return f"x{name}={low}"
        if not low:
            return f"x{name}<={high}"
        return f"x{name}>={low}" if high == self.tops[name] else f"x{name}={low}..{high}"

    def text(self, box):
        return ",".join(self.spell((None, v, *ends)) for v, ends in enumerate(box) if ends != self.whole[v])

    def varies(self, function, name):
        """Whether a function of the state depends on a name."""
        return any(function(state) != function(lower) for state, lower in _neighbours(self.whole, name))

    @remembered
    def depends(self, name, on, level=None):
        """Whether the rule of a name does, or with `level` that of one threshold."""
        return self.varies(lambda s: self.aim[s][name] if level is None else self.aim[s][name] >= level, on)

    @cached_property
    def inputs(self):
        names = range(len(self.whole))
        return [v for v in names if all(aim[v] == state[v] for state, aim in self.aim.items())]

    @remembered
    def parts(self, kind):
        """All interventions on nodes, on edges, or both."""
        levels = [range(low, high + 1) for low, high in self.whole]
        names = range(len(levels))
        ranges = [
            Part(None, v, a, b)
            for v in names
            for a, b in product(levels[v], repeat=2)
            if a <= b and (a, b) != self.whole[v]
        ]
        edges = [Part(u, v, x, x) for v in names for u in names if self.depends(v, u) for x in levels[u]]
        return ranges * (kind != "edge") + edges * (kind != "node")

    @remembered
    def under(self, parts):
        rules = [self._rule(v, frozenset(p for p in parts if p[1] == v)) for v in range(len(self.whole))]
        return Leveled(self.whole, dict(zip(self.aim, zip(*rules, strict=True), strict=True)))

    @remembered
    def _rule(self, name, parts):
        """For each state, the level that a name tends to under the interventions on it."""
        if not parts:
            return [aim[name] for aim in self.aim.values()]
        misread = [(None, source, low, low) for source, _, low, _ in parts if source is not None]
        return [clamped(self.aim[clamped(state, misread)], parts)[name] for state in self.aim]

    def next(self, state):
        return _step(state, self.aim[state])

    @remembered
    def percolate(self, box):
        smaller = box_of(map(self.next, states_of(box)))
        return box if smaller == box else self.percolate(smaller)

    @remembered
    def hull(self, box):
        larger = box_of([*states_of(box), *map(self.next, states_of(box))])
        return box if larger == box else self.hull(larger)

    def successors(self, state, update):
        return _moves(state, self.next(state), update)

    @remembered
    def reachable(self, states, kind):
        """From a set of states. For trap spaces, all of its hull counts."""
        if kind == "trap-spaces":
            return states_of(self.hull(box_of(states)))
        fresh = states
        while fresh := frozenset().union(*(self.successors(state, kind) for state in fresh)) - states:
            states |= fresh
        return states

    @remembered
    def attractors_from(self, box, kind):
        """The smallest closed sets that can be reached."""
        closed = {self.reachable(frozenset([state]), kind) for state in self.reachable(states_of(box), kind)}
        return [states for states in closed if not any(other < states for other in closed)]

    @remembered
    def attractors(self, kind):
        return self.attractors_from(self.whole, kind)


@cache
def _neighbours(whole, name):
    return [(s, changed(s, name, s[name] - 1)) for s in states_of(whole) if s[name] > whole[name][0]]


@cache
def _step(state, aim):
    return tuple(x + (y > x) - (y < x) for x, y in zip(state, aim, strict=True))


@cache
def _moves(state, after, update):
    unstable = [v for v, level in enumerate(after) if level != state[v]]
    sizes = {"async": [1], "sync": [len(unstable)], "general": range(1, len(unstable) + 1)}[update]
    return frozenset(
        tuple(after[v] if v in moved else level for v, level in enumerate(state))
        for size in sizes
        for moved in combinations(unstable, size)
    )


def treatments(agents, max_size, are_drugs=False):
    """`agents` has the parts of each by its name. Gives the names and the parts of each set that can be given."""

    def clash(one, other):
        return one[:2] == other[:2] and not (are_drugs and one[2] <= other[3] and other[2] <= one[3])

    for size in range(max_size + 1):
        for names in combinations(sorted(agents), size):
            parts = [part for name in names for part in agents[name]]
            if not any(clash(*pair) for pair in combinations(set(parts), 2)):
                yield names, frozenset(parts)


STYLES = {"input": 3, "constant": 0.4, "copy": 1, "latch": 2, "threshold": 3, "table": 3}


def _random_rule(random, whole, name, styles):
    levels = [range(low, high + 1) for low, high in whole]
    (low, high), (style,) = whole[name], random.choices(list(styles), list(styles.values()))
    if style == "input":
        return lambda state: state[name]
    count = {"constant": 0, "copy": 1}.get(style, random.randint(1, 3))
    regulators = random.sample(range(len(whole)), count)
    if style in ("constant", "table"):
        table = {row: random.choice(levels[name]) for row in product(*(levels[r] for r in regulators))}
        return lambda state: table[tuple(state[r] for r in regulators)]
    tests = [(r, random.choice(levels[r][1:] or levels[r]), random.random() < 0.7) for r in regulators]
    spare = random.randint(0, max(count - (high - low), 0))

    def level(state):
        votes = sum((state[r] >= least) == on for r, least, on in tests)
        return min(low + max(votes - spare, 0), high)

    keep = random.choice([min, max])
    return (lambda state: keep(state[name], level(state))) if style == "latch" else level


def network(random, tops, lowest=None, styles=STYLES):
    """`styles` has a weight for each kind of rule."""
    whole = tuple(zip(lowest or [0] * len(tops), tops, strict=True))
    rules = [_random_rule(random, whole, name, styles) for name in range(len(whole))]
    return Leveled(whole, {s: tuple(rule(s) for rule in rules) for s in sorted(states_of(whole))})


def random_tops(random, multi_valued):
    return (
        tuple(random.sample([2, random.choice([1, 2, 3]), 1], 3))
        if multi_valued
        else (1,) * random.randint(4, 5)
    )


def random_box(random, f, count):
    chosen = random.sample(range(len(f.tops)), count)
    return start_of(f.whole, [random.choice([p for p in f.parts("node") if p[1] == name]) for name in chosen])
