"""Seeded networks on which asynchronous proofs are hard, and phenotypes that one overlooked attractor decides."""

from .bitsets import StateGraph, members


def _signed(random, name, negative=0.5):
    return f"!{name}" if random.random() < negative else name


def _mixed(random, rule, names, chance):
    while random.random() < chance:
        rule = f"({rule}) {random.choice('&|')} {_signed(random, random.choice(names))}"
        chance /= 2
    return rule


def tangled(random, names):
    """One ring with chords: short and long cycles of both signs pass through the same variables."""
    return {name: _mixed(random, _signed(random, names[i - 1]), names, 0.7) for i, name in enumerate(names)}


def rejoining(random, names):
    """Paths that part and meet again with either sign, so that a search which visits a variable once misses cycles."""
    roles, spare = dict(zip("abcdfh", names, strict=False)), names[6:]
    shape = {
        "a": "({c} | {d}) & !{f}",
        "b": "!{h}",
        "c": "{f} | {h}",
        "d": "!{c} | {a}",
        "f": "!{b}",
        "h": "{d}",
    }
    rules = {}
    for role, rule in shape.items():
        reads = dict(roles)
        if spare and random.random() < 0.25:
            delayed = random.choice([other for other in shape if f"{{{other}}}" in rule])
            *spare, reads[delayed] = spare
            rules[reads[delayed]] = roles[delayed]
        rules[roles[role]] = rule.format(**reads)
    return rules | {name: _mixed(random, _signed(random, random.choice(names)), names, 0.5) for name in spare}


def oscillators(random, names):
    """Negative rings that gate one another."""
    rules, rest = {}, names
    while rest:
        length = random.randint(1, 4)
        ring, rest = rest[:length], rest[length:]
        for place, name in enumerate(ring):
            rules[name] = _mixed(random, ring[place - 1] if place else f"!{ring[-1]}", names, 0.45)
    return rules


def avoidant(random, names):
    """Two variables that take turns, and so never enter the trap space in which both are on."""
    a, b, c, *rest = names
    turns = random.choice([f"!{a} & !{b}", f"!{a} & !{b}", f"!{a} & !{b} & {_signed(random, rest[0])}"])
    rules = {a: f"{turns} | {c}", b: f"{turns} | {c}", c: _mixed(random, f"{a} & {b}", rest, 0.3)}
    others = random.choice([tangled, oscillators])(random, rest)
    return rules | {name: _mixed(random, rule, names[:3], 0.3) for name, rule in others.items()}


def chaotic(random, names):
    """Rules that are not monotone, and an input."""
    rules = tangled(random, names)
    for name in random.sample(names, 3):
        rules[name] = f"({rules[name]}) ^ {random.choice(names)}"
    return rules | {names[0]: names[0]}


FAMILIES = (tangled, rejoining, oscillators, avoidant, chaotic)


def _cube(random, f, states, size):
    state = random.choice(members(states))
    places = random.sample(range(len(f.rules)), size)
    return " & ".join("!" * (1 - (state >> place & 1)) + list(f.rules)[place] for place in places)


def question(random, family, size):
    """Rules and a target."""
    names = [f"x{variable}" for variable in range(size - 1)]
    random.shuffle(names)
    rules = dict(sorted(family(random, names).items()))
    f = StateGraph(rules)
    attractor = random.choice(f.attractors("async"))
    # A subspace that the attractor misses, though its hull may not.
    around = f.states(f.hull(f.constant(f.on, attractor)))
    cubes = [_cube(random, f, around & ~attractor or f.all, random.randint(2, 4)) for _ in range(12)]
    missed = next((cube for cube in cubes if not f.where(cube) & attractor), cubes[0])
    visited = _cube(random, f, attractor, random.randint(2, 4))
    rule, target = random.choice(
        [(f"Z | {missed}", "Z"), (f"Z | {visited}", "Z"), (missed, "!Z"), (visited, f"!({missed})")]
    )
    return rules | {"Z": rule}, target
