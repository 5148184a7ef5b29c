"""The models of the draw. They are small enough for brute force, and each shape makes something common."""

from math import prod

from oracles import generate, levels

_MOST_STATES = 36
_SPANS = {(0, 1): 8, (0, 2): 5, (0, 3): 1, (1, 2): 2, (1, 3): 2, (0, 0): 1, (1, 1): 1, (2, 2): 0.5}


def _states(whole):
    return prod(high - low + 1 for low, high in whole)


def _spans(random, names, boolean):
    """The levels of each name. `boolean` is the chance that all have two."""
    whole = [(0, 1)] * random.choice(names)
    if random.random() >= boolean:
        whole = random.choices(list(_SPANS), list(_SPANS.values()), k=len(whole))
    return tuple(whole) if 8 <= _states(whole) <= _MOST_STATES else _spans(random, names, 0)


def _network(random, whole, *style):
    lowest, tops = zip(*whole, strict=True)
    return levels.network(random, tops, lowest, *style)


def mixed(random, whole=None):
    """Rules of every kind."""
    return _network(random, whole or _spans(random, [4, 5], 0.4))


def sparse(random, whole=None):
    """Some inputs, and names that follow one of them or latch on it, so that much lies outside any one cone."""
    whole = whole or _spans(random, [4, 5, 5], 0.8)
    inputs = random.sample(range(len(whole)), 3)

    def rule(name):
        source, on, keep = random.choice(inputs), random.random() < 0.7, random.choice([None, None, min, max])

        def aim(state):
            level = whole[name][(state[source] > whole[source][0]) == on]
            return keep(level, state[name]) if keep else level

        return (lambda state: state[name]) if name in inputs else aim

    rules = list(map(rule, range(len(whole))))
    return levels.Leveled(whole, {s: tuple(one(s) for one in rules) for s in sorted(levels.states_of(whole))})


def tangled(random, whole=None):
    """Each level of an input selects a network in which all rules read all names, so little percolates."""
    whole = whole or (random.choice([(0, 2), (0, 2), (0, 3), (1, 3)]), *[(0, 1)] * random.randint(2, 3))
    states = sorted(levels.states_of(whole))
    return levels.Leveled(whole, {state: (state[0], *random.choice(states)[1:]) for state in states})


def funnel(random, whole=None):
    """Inputs that all meet in the last rule, so that shares have many values."""
    whole = whole or _spans(random, [4, 5, 5], 0.7)
    f = _network(random, whole, {"input": 9, "threshold": 1})
    table = {state[:-1]: random.randint(*whole[-1]) for state in f.aim}
    return levels.Leveled(whole, {state: (*aim[:-1], table[state[:-1]]) for state, aim in f.aim.items()})


def chained(random, whole=None):
    """A tree of AND and OR gates towards the first name, with a loop or two, so that many agents do the same."""
    whole = whole or _spans(random, [5], 0.85)
    names = range(len(whole))
    parents = [random.randrange(max(name - 2, 0), name) if name else None for name in names]

    def rule(name):
        read = [other for other in names if parents[other] == name]
        read += [random.choice([0, 0, name, random.choice(names)])] * (not read or random.random() < 0.15)
        wanted, gate = [random.random() < 0.7 for _ in read], random.choice([all, any])
        return lambda state: whole[name][
            gate((state[other] > whole[other][0]) == on for other, on in zip(read, wanted, strict=True))
        ]

    rules = list(map(rule, names))
    return levels.Leveled(whole, {s: tuple(one(s) for one in rules) for s in sorted(levels.states_of(whole))})


def disputed(random, whole=None):
    """The kinds of attractor disagree."""
    if whole:
        return mixed(random, whole)
    f = generate.disputed(random, random.randint(3, 4))[0]
    return levels.Leveled(((0, 1),) * f.size, f.image)


SHAPES = {mixed: 5, sparse: 1, tangled: 2, funnel: 1, disputed: 1}


def relative(random, f, shape):
    """Another model with the same names: with some or all rules changed, and perhaps one name more."""
    whole = f.whole + ((0, 1),) * (2 * _states(f.whole) <= _MOST_STATES and random.random() < 0.5)
    size, aims = len(f.whole), {}
    kept = random.sample(range(size), random.choice([0, random.randrange(size)]))
    for state, aim in shape(random, whole).aim.items():
        aims[state] = tuple(f.aim[state[:size]][v] if v in kept else level for v, level in enumerate(aim))
    return levels.Leveled(whole, aims)
