"""One function for each option, which draws its value in the oracle's terms. None leaves the option out.

Each has a random stream of its own, so a new option leaves the others as they were. It sees the question so far
only to keep to what can be asked, and to what brute force can answer.
"""

from fractions import Fraction
from math import comb, prod

from oracles.explicit import UPDATES
from oracles.levels import Part, box_of, start_of, states_of
from oracles.question import Entry
from oracles.unknown import can_be_uncertain, models

from . import networks

OPTIONS = {}
"""In the order in which they are drawn."""
CELLS = []
"""Those that a row of scenarios may have."""

_MOST_TREATMENTS = 200
_MOST_SEQUENCES = 1500
_MOST_MODELS = 20


def option(chance=1, cell=False):
    def register(function):
        OPTIONS[function.__name__] = chance, function
        CELLS.extend([function.__name__] * cell)
        return function

    return register


def _some(random, items, *counts):
    return tuple(random.sample(list(items), min(random.choice(counts), len(items))))


def _value(random, f, name):
    """Mostly one level, which may be the only one."""
    ranges = [part for part in f.parts("node") if part.name == name]
    level = random.randint(*f.whole[name])
    return random.choice(ranges) if ranges and random.random() < 0.3 else Part(None, name, level, level)


def _values(random, f, *counts):
    return tuple(_value(random, f, name) for name in _some(random, range(len(f.whole)), *counts))


def _outcomes(random, f, *counts):
    """Names, mostly of those that others regulate."""
    names = range(len(f.whole))
    regulated = [v for v in names if any(f.depends(v, u) for u in names if u != v)]
    return _some(random, regulated if regulated and random.random() < 0.85 else names, *counts)


@option()
def shape(random, _):
    """Of the models. It is no option of boolsteer."""
    return random.choices(list(networks.SHAPES), list(networks.SHAPES.values()))[0]


@option(cell=True)
def model(random, question):
    f, shape = question.model, question.shape
    return networks.relative(random, f, shape) if f else shape(random)


@option()
def interventions(random, _):
    return random.choice(["node", "node", "edge", "both"])


@option(cell=True)
def target(random, question):
    """Alternatives, each of some values; or the values of an attractor."""
    f = question.model
    if random.random() < 0.1:
        box = box_of(random.choice(sorted(f.attractors("async"), key=min)))
        if values := tuple(Part(None, v, *ends) for v, ends in enumerate(box) if ends != f.whole[v]):
            return (values,)
    one, other = (tuple(_value(random, f, v) for v in _outcomes(random, f, 1, 1, 2)) for _ in range(2))
    # In `A=1 | Z=0`, where Z is always 0, the definitions leave open whether A is a variable of the phenotype.
    all_vary = all(len(set(f.whole[part.name])) > 1 for part in one + other)
    return (one, other) if all_vary and random.random() < 0.25 else (one,)


@option(0.12, cell=True)
def moving(random, question):
    """Part of the target, and no option of boolsteer. Mostly a name that some intervention can keep moving."""
    f = question.model
    boxes = (
        box_of(one) for part in f.parts("node") for one in f.under(frozenset([part])).attractors("async")
    )
    names = {v for box in boxes for v, (low, high) in enumerate(box) if low < high}
    varying = [v for v, (low, high) in enumerate(f.whole) if low < high]
    return _some(random, sorted(names) or varying, 1, 1, 2)


@option()
def readout(random, question):
    """The weights of some names, and perhaps of a condition, which is drawn like a target."""
    weights = dict(zip(_outcomes(random, question.model, 1, 2, 2), (1, -0.5), strict=False))
    condition, whole = target(random, question), question.model.whole
    holds = set().union(*(states_of(start_of(whole, parts)) for parts in condition))
    varies = all(len(set(whole[part.name])) > 1 for parts in condition for part in parts)
    return (
        weights | {condition: -2}
        if varies and holds != states_of(whole) and random.random() < 0.5
        else weights
    )


@option(0.15)
def min_share(random, _):
    return Fraction(random.choice(["1/10", "1/3", "1/2", "2/3", "3/4", "1"]))


@option()
def attractors(random, question):
    is_plain = question.target is not None and not question.min_share and not question.moving
    others = ["none", "fixed-points" if "never" in question.chances else "none"]
    return random.choice(
        [*UPDATES, "trap-spaces"] * 4 + others * is_plain * (1 + ("never" in question.chances))
    )


def _has_paths(question):
    return question.attractors not in ("none", "fixed-points")


@option(0.3, cell=True)
def fix(random, question):
    f = question.model
    edges = _some(random, f.parts("edge"), 0, 0, 1)
    return edges + _values(random, f, 0 if edges else 1, 1)


@option(0.25, cell=True)
def baseline(random, question):
    """Only in a table may it meet `fix`."""
    fixed = {part.name for part in question.fix or () if part.source is None and not question.scenarios}
    return tuple(part for part in _values(random, question.model, 1, 1, 2) if part.name not in fixed) or None


@option(0.45, cell=True)
def from_(random, question):
    """Half the time, it leaves the inputs open."""
    if question.attractors == "fixed-points":
        return None
    f = question.model
    others = [v for v in range(len(f.whole)) if v not in f.inputs]
    names = others if others and random.random() < 0.5 else range(len(f.whole))
    return tuple(_value(random, f, name) for name in _some(random, names, 1, 2, 3, 5))


@option(0.3, cell=True)
def never(random, question):
    """Mostly something that the start lacks."""
    if not question.from_ or not _has_paths(question):
        return None
    f, part = question.model, random.choice(question.from_)
    lacking = [p for p in f.parts("node") if p.name == part.name and (p.high < part.low or part.high < p.low)]
    more = [p for p in _values(random, f, 0, 0, 1) if p.name != part.name and len(set(f.whole[p.name])) > 1]
    return ((random.choice(lacking), *more),) if lacking else None


@option(0.25, cell=True)
def mutations(random, question):
    """Now and then two are of one name."""
    return _values(random, question.model, 1) + _values(random, question.model, 0, 0, 1)


@option(0.4)
def scenarios(random, question):
    return [_row(random, question.but(scenarios=[{}])) for _ in range(random.choice([1, 2, 2, 2, 2, 3, 3]))]


@option(0)
def per_scenario(_, question):
    """It changes the kind of the result, so a test must ask for it."""
    return bool(question.scenarios) or None


@option(0.12)
def uncertain(random, question):
    """Few enough for their models to be listed."""
    if question.min_share or not _has_paths(question):
        return None
    given = [one.model for one in question.each]
    sizes = {
        name: max(len(models(f, [name])) for f in given)
        for name in range(len(question.model.whole))
        if all(can_be_uncertain(f, name) for f in given)
    }
    names = _some(random, [name for name, size in sizes.items() if size <= _MOST_MODELS], 1, 2, 3)
    return (
        next(some for some in (names, names[:2], names[:1]) if prod(map(sizes.get, some)) <= _MOST_MODELS)
        or None
    )


@option(0.3)
def observed(random, question):
    stable = [s for s in question.model.aim if all(one.model.aim.get(s) == s for one in question.each)]
    return _some(random, stable, 1, 1, 2) or None if question.uncertain else None


@option(0)
def dependencies(_, question):
    """Its oracle is slow, so a test must ask for it."""
    return (not question.min_share and _has_paths(question)) or None


def _row(random, question):
    """A cell is filled about as often as its option. If the row's model lacks a fixed edge, it is drawn again."""
    row = {}
    for name in CELLS:
        if random.random() < min(question.chances.get(name, 0), 0.6):
            row[name] = OPTIONS[name][1](random, question.but(**row))
    row = {name: value for name, value in row.items() if value}
    if "target" not in row or not _has_paths(question):
        row.pop("moving", None)
    given = question.but(**row)
    fits = all(p.source is None or given.model.depends(p.name, p.source) for p in given.fix or ())
    return row if fits else _row(random, question)


@option()
def show(random, question):
    """For `fates` some names; for `check`, perhaps the place of a scenario."""
    if question.target:
        return random.choice([None, *range(len(question.scenarios or ()))])
    return _outcomes(random, question.model, 1, 2, 3)


@option(0.3)
def drugs(random, question):
    """An edge is read at an end of its range: two levels that a rule does not tell apart are no contradiction."""
    whole = question.widest.whole
    parts = [part for part in question.parts if part.source is None or part.low in whole[part.source]]
    each = ({part[:2]: part for part in _some(random, parts, 1, 1, 2, 3)} for _ in range(6))
    return {f"D{number}": tuple(drug.values()) for number, drug in enumerate(each)} if parts else None


def _entries(random, question, *counts):
    """Each is made from an agent that acts, since `only` refuses to name what is fixed."""
    entries = []
    for agent, (part, *_) in _some(random, question.acting(question.agents).items(), *counts):
        forms = {
            agent: [agent],
            f"x{part.name}": [other for other in question.parts if other.name == part.name],
        }
        if part.source is not None:
            forms[f"x{part.source}->x{part.name}"] = [p for p in question.parts if p[:2] == part[:2]]
        elif part.high == 0:
            forms["*=0"] = [p for p in question.parts if p.source is None and p.high == 0]
        text = random.choice([agent, *forms])
        entries.append(Entry(text, frozenset(forms[text])))
    return tuple(entries) or None


@option(0.25)
def exclude(random, question):
    return _entries(random, question, 1, 2)


@option(0.25)
def only(random, question):
    return _entries(random, question, 2, 4, 6)


@option(0.3)
def exclude_target(*_):
    return True


@option(0.1)
def exclude_inputs(*_):
    return True


@option(0.5)
def through(_, question):
    return "attractors" if _has_paths(question) else "trap-spaces"


@option(0.4)
def settled(_, question):
    """Whether the start is given as `attractors with` its values."""
    is_plain = question.from_ and question.through == "attractors" and not question.mutations
    return bool(is_plain and question.each[0].settled(question.attractors)) or None


@option()
def method(random, question):
    """`instant` can seldom be asked for, so where it can, it counts double."""
    if "through" in question.chances:
        may_set = "instant" in question.but(from_=question.target[0]).search_methods
        return (
            random.choice(["temporary", *["instant"] * may_set]) if question.through == "attractors" else None
        )
    methods = ["exact"] if question.min_share else question.search_methods
    return random.choice(methods + ["instant"] * ("instant" in methods))


@option()
def max_stages(random, question):
    return min(random.choice([1, 2, 2, 3, 3]), 3 if len(question.allowed) <= 24 else 2)


@option()
def max_size(random, question):
    agents = len(question.allowed)
    most = _MOST_SEQUENCES ** (1 / max(question.max_stages, 2)) if question.max_stages else _MOST_TREATMENTS
    most = most / 8 if question.readout else most / 3 if question.uncertain else most
    return max(
        size for size in range(1, random.choice([1, 2, 3, 3]) + 1) if size == 1 or comb(agents, size) <= most
    )


@option()
def apply(random, question):
    """Only in a table may it meet what is fixed."""
    agents = question.agents if question.scenarios or question.drugs else question.acting(question.agents)
    few = dict(_some(random, agents.items(), 1, 2, 3, 3))
    return random.choice(question.treatments(few, 3)[random.random() < 0.9 and bool(few) :])


@option(0.1)
def smallest(_, question):
    return not question.per_scenario or None


@option(0.05)
def limit(random, _):
    return random.randint(1, 3)


@option(0.2)
def proof_limit(random, _):
    return round(10 ** random.uniform(1, 4.5))


@option(0.002)
def jobs(*_):
    return 2
