"""Multi-valued networks on the levels themselves, with drugs, contexts and shares. A Boolean one is a special case.

A state is a tuple of levels, and a box a tuple of (lowest, highest). A part of an agent is (source, name, low, high):
it holds a name in a range or, with a source, makes it read that source as `low`.
"""

from fractions import Fraction
from functools import cache, cached_property
from itertools import combinations, product


@cache
def states_of(box):
    return frozenset(product(*(range(low, high + 1) for low, high in box)))


def box_of(states):
    return tuple((min(column), max(column)) for column in zip(*states, strict=True))


def changed(state, name, level):
    return (*state[:name], level, *state[name + 1 :])


class Leveled:
    """`aim[state]` has the level that each name tends to."""

    def __init__(self, tops, aim):
        self.tops, self.aim = tops, aim
        self.whole = tuple((0, top) for top in tops)
        self.names = [f"x{name}" for name in range(len(tops))]
        self.next = {
            s: tuple(x + (y > x) - (y < x) for x, y in zip(s, a, strict=True)) for s, a in aim.items()
        }
        self.under, self.reachable, self.attractors = map(
            cache, (self._under, self._reachable, self._attractors)
        )

    def sbml(self):
        def holds(state):
            tests = (f"<apply><eq/><ci>x{v}</ci><cn>{level}</cn></apply>" for v, level in enumerate(state))
            return f"<apply><and/>{''.join(tests)}</apply>"

        def transition(v):
            inputs = "".join(f'<qual:input qual:qualitativeSpecies="{name}"/>' for name in self.names)
            terms = "".join(
                f'<qual:functionTerm qual:resultLevel="{level}"><math><apply><or/>{"".join(map(holds, states))}'
                "</apply></math></qual:functionTerm>"
                for level in range(1, self.tops[v] + 1)
                if (states := [state for state, aim in self.aim.items() if aim[v] == level])
            )
            return (
                f"<qual:transition><qual:listOfInputs>{inputs}</qual:listOfInputs><qual:listOfOutputs>"
                f'<qual:output qual:qualitativeSpecies="x{v}"/></qual:listOfOutputs><qual:listOfFunctionTerms>'
                f'<qual:defaultTerm qual:resultLevel="0"/>{terms}</qual:listOfFunctionTerms></qual:transition>'
            )

        species = (
            f'<qual:qualitativeSpecies qual:id="x{v}" qual:maxLevel="{t}"/>' for v, t in enumerate(self.tops)
        )
        return (
            '<sbml xmlns:qual="http://www.sbml.org/sbml/level3/version1/qual/version1"><model>\n'
            f"<qual:listOfQualitativeSpecies>{''.join(species)}</qual:listOfQualitativeSpecies><qual:listOfTransitions>"
            f"{''.join(map(transition, range(len(self.tops))))}</qual:listOfTransitions></model></sbml>"
        )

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
        top = self.tops[name]
        ends = (
            f"={low}"
            if low == high
            else f"<={high}"
            if not low
            else f">={low}"
            if high == top
            else f"={low}..{high}"
        )
        return f"x{name}{ends}"

    def text(self, box):
        return ",".join(self.spell((None, v, *ends)) for v, ends in enumerate(box) if ends != self.whole[v])

    def depends(self, name, on, level=None):
        def of(state):
            return self.aim[state][name] if level is None else self.aim[state][name] >= level

        return any(of(state) != of(changed(state, on, 0)) for state in self.aim)

    @cached_property
    def inputs(self):
        return [
            v for v in range(len(self.tops)) if all(aim[v] == state[v] for state, aim in self.aim.items())
        ]

    def parts(self, kind):
        names = range(len(self.tops))
        ranges = [
            (None, v, a, b)
            for v in names
            for a in range(self.tops[v] + 1)
            for b in range(a, self.tops[v] + (a > 0))
        ]
        edges = [
            (u, v, x, x) for v in names for u in names if self.depends(v, u) for x in range(self.tops[u] + 1)
        ]
        return ranges * (kind != "edge") + edges * (kind != "node")

    def _under(self, parts):
        def aim(state, name):
            for source, target, low, _ in parts:
                if target == name and source is not None:
                    state = changed(state, source, low)
            return self.aim[state][name]

        return Leveled(self.tops, {s: clamped([aim(s, v) for v in range(len(s))], parts) for s in self.aim})

    def percolate(self, box):
        while (smaller := box_of([self.next[state] for state in states_of(box)])) != box:
            box = smaller
        return box

    def hull(self, box):
        while (larger := box_of([*states_of(box), *(self.next[state] for state in states_of(box))])) != box:
            box = larger
        return box

    def successors(self, state, update):
        unstable = [v for v, level in enumerate(self.next[state]) if level != state[v]]
        sizes = {"async": [1], "sync": [len(unstable)], "general": range(1, len(unstable) + 1)}[update]
        return {
            tuple(self.next[state][v] if v in moved else level for v, level in enumerate(state))
            for size in sizes
            for moved in combinations(unstable, size)
        }

    def _reachable(self, state, update):
        seen, stack = {state}, [state]
        while stack:
            stack += (fresh := self.successors(stack.pop(), update) - seen)
            seen |= fresh
        return frozenset(seen)

    def _attractors(self, kind):
        if kind == "trap-spaces":
            closed = {states_of(self.hull(box_of([state]))) for state in self.aim}
        else:
            closed = {self.reachable(state, kind) for state in self.aim}
        return [states for states in closed if not any(other < states for other in closed)]

    def attractors_from(self, box, kind):
        if kind == "trap-spaces":
            reached = states_of(self.hull(box))
        else:
            reached = set().union(*(self.reachable(state, kind) for state in states_of(box)))
        return [attractor for attractor in self.attractors(kind) if attractor <= reached]


def clamped(levels, parts):
    levels = list(levels)
    for source, name, low, high in parts:
        if source is None:
            levels[name] = min(max(levels[name], low), high)
    return tuple(levels)


def start_of(box, parts):
    return box_of([clamped(state, parts) for state in states_of(box)])


class Scenario:
    """`fix` and `baseline` are parts, and `source` and `target` boxes."""

    def __init__(self, model, target, fix=(), baseline=(), source=None):
        self.model, self.target, self.fix, self.baseline, self.source = model, target, fix, baseline, source
        self.f = model.under(frozenset([*fix, *baseline]))

    def effect(self, parts):
        fixed = {name for _, name, _, _ in self.fix}
        return frozenset(
            p for p in parts if p[1] not in fixed and (p[0] is None or self.f.depends(p[1], p[0]))
        )

    def attractors(self, parts, kind):
        parts = self.effect(parts)
        return self.f.under(parts).attractors_from(start_of(self.source or self.f.whole, parts), kind)

    def works(self, parts, method, kind):
        f, parts, phenotype = self.f, self.effect(parts), states_of(self.target)
        g, start = f.under(parts), start_of(self.source or f.whole, parts)
        if method in ("exact", "instant"):
            return all(a <= phenotype for a in (g if method == "exact" else f).attractors_from(start, kind))
        space = g.percolate(g.hull(start) if self.source else g.whole)
        if method == "percolation":
            return states_of(space) <= phenotype
        if method == "release" and not all(self._keeps(part, space) for part in parts):
            return False
        return all(a <= phenotype for a in f.attractors(kind) if a <= states_of(f.hull(space)))

    def _keeps(self, part, space):
        """Whether each threshold whose rule is changed is fixed, and kept by its own rule."""
        source, name, low, high = part
        own = [level for state in states_of(space) for level in (self.f.next[state][name], state[name])]
        return all(
            min(own) >= i or max(own) < i
            for i in range(1, self.f.tops[name] + 1)
            if (not low < i <= high if source is None else self.f.depends(name, source, i))
        )

    def settings(self):
        """This scenario under each setting of its open inputs."""
        source = self.source or self.f.whole
        inputs = [v for v in self.f.inputs if source[v] == self.f.whole[v]]
        for levels in product(*(range(self.f.tops[v] + 1) for v in inputs)):
            setting = [(None, v, level, level) for v, level in zip(inputs, levels, strict=True)]
            start = self.source and start_of(self.source, setting)
            yield Scenario(self.model, self.target, self.fix, (*self.baseline, *setting), start)

    def share(self, parts, kind):
        verdicts = [setting.works(parts, "exact", kind) for setting in self.settings()]
        return Fraction(sum(verdicts), len(verdicts))


def treatments(agents, max_size):
    """`agents` has the parts of each by its name. Gives the names and the parts of each set that can be given."""
    for size in range(max_size + 1):
        for names in combinations(sorted(agents), size):
            parts = {part for name in names for part in agents[name]}
            if len({part[:2] for part in parts}) == len(parts):
                yield names, frozenset(parts)


def minimal(agents, max_size, works, by_ranges=True):
    """A smaller treatment has fewer agents or, `by_ranges`, a wider range."""

    def covers(wide, narrow):
        if wide == narrow or not by_ranges:
            return wide == narrow
        ((source, name, low, high),), (other,) = agents[wide], agents[narrow]
        return source is None and other[:2] == (None, name) and low <= other[2] and other[3] <= high

    found = [names for names, parts in treatments(agents, max_size) if works(parts)]
    return [
        names
        for names in found
        if not any(o != names and all(any(covers(a, b) for b in names) for a in o) for o in found)
    ]


def network(random, tops):
    def rule(name):
        style = random.choices(["input", "table", "threshold"], [3, 4, 4])[0]
        if style == "input":
            return lambda state: state[name]
        regulators = random.sample(range(len(tops)), random.randint(1, min(len(tops), 3)))
        if style == "threshold":
            tests = [(r, random.randint(1, tops[r]), random.random() < 0.7) for r in regulators]
            return lambda state: min(sum((state[r] >= level) == on for r, level, on in tests), tops[name])
        table = {
            row: random.randint(0, tops[name]) for row in product(*(range(tops[r] + 1) for r in regulators))
        }
        return lambda state: table[tuple(state[r] for r in regulators)]

    rules = [rule(name) for name in range(len(tops))]
    return Leveled(
        tops, {s: tuple(rule(s) for rule in rules) for s in states_of(tuple((0, top) for top in tops))}
    )


def random_tops(random, multi_valued):
    return (
        tuple(random.sample([2, random.choice([1, 2, 3]), 1], 3))
        if multi_valued
        else (1,) * random.randint(4, 5)
    )


def random_box(random, f, count):
    chosen = random.sample(range(len(f.tops)), count)
    return start_of(f.whole, [random.choice([p for p in f.parts("node") if p[1] == name]) for name in chosen])


def random_scenario(random, f, has_source):
    first, second = (
        (None, v, x, x) for v in random.sample(range(len(f.tops)), 2) for x in [random.randint(0, f.tops[v])]
    )
    return Scenario(
        f,
        random_box(random, f, random.choice([1, 1, 2])),
        (first,) * (random.random() < 0.3),
        (second,) * (random.random() < 0.4),
        random_box(random, f, random.randint(1, len(f.tops))) if has_source else None,
    )


def random_drugs(random, f, kind):
    """Two drugs hold one name at the same level, or contradict each other."""
    single = [part for part in f.parts(kind) if part[2] == part[3]]
    # Two levels that a rule does not tell apart are no contradiction on an edge.
    single = [part for part in single if part[0] is None or part[2] in (0, f.tops[part[0]])]
    return {
        f"D{n}": tuple({p[:2]: p for p in random.choices(single, k=random.randint(1, 2))}.values())
        for n in range(6)
    }


def options_for(scenario):
    spell = scenario.model.spell
    return {
        "fix": ",".join(map(spell, scenario.fix)) or None,
        "baseline": ",".join(map(spell, scenario.baseline)) or None,
        "from_": scenario.source and scenario.model.text(scenario.source),
    }
