"""What all options together mean: the scenarios, the agents that are allowed, and the answers."""

from functools import cached_property
from inspect import signature
from itertools import product
from typing import NamedTuple

from .levels import Part, treatments
from .memory import remembered
from .scenario import Scenario
from .unknown import models

METHODS = ("release", "temporary", "percolation", "exact", "instant")


class Entry(NamedTuple):
    """Of `only` or `exclude`: its text, and the interventions or the drug that it covers."""

    text: str
    covers: frozenset[Part | str]


def moving_of(options):
    """The names that must move. They belong to the target, and only to a list of values that lacks them."""
    if len(target := options.get("target", ())) != 1:
        return ()
    named = {part.name for part in target[0]}
    return tuple(v for v in options.get("moving", ()) if v not in named)


class Question:
    """Its attributes are boolsteer's options, with names as numbers and values as parts. One not given is None.

    `scenarios` is a list of rows, each a dictionary of its filled cells.
    """

    def __init__(self, **options):
        self.options = {name: value for name, value in options.items() if value is not None}

    def __getattr__(self, name):
        return self.options.get(name)

    def but(self, **changes):
        return Question(**self.options | changes)

    @cached_property
    def each(self):
        return [Scenario(**self.cells(row)) for row in self.scenarios or [{}]]

    @cached_property
    def families(self):
        """For each scenario, itself in each of the models that the uncertain rules allow."""
        if not self.uncertain:
            return [[one] for one in self.each]
        rows = map(self.cells, self.scenarios or [{}])
        return [
            [
                Scenario(**cells | {"model": f})
                for f in models(cells["model"], self.uncertain, self.observed or ())
            ]
            for cells in rows
        ]

    @cached_property
    def members(self):
        return [one for family in self.families for one in family]

    @property
    def has_unknown_rules(self):
        """One that is forgotten counts even if --observed leaves no choice."""
        return any(len(models(one.model, [name])) > 1 for one in self.each for name in self.uncertain or ())

    @property
    def has_shares(self):
        return not self.has_unknown_rules and self.attractors != "fixed-points"

    def cells(self, row):
        """A filled cell replaces the option. Only mutations add up."""
        given = self.options | row | {"mutations": (*(self.mutations or ()), *row.get("mutations", ()))}
        given["moving"] = moving_of(row if "target" in row else self.options)
        return {name: given[name] for name in signature(Scenario).parameters if given.get(name)}

    @property
    def widest(self):
        """A model with all the names."""
        return max([self.model, *(one.model for one in self.each)], key=lambda model: len(model.whole))

    @cached_property
    def parts(self):
        """The interventions that some model has, whether or not they do anything."""
        return list(dict.fromkeys(p for one in self.each for p in one.model.parts(self.interventions)))

    @cached_property
    def agents(self):
        """The parts of each, by its name."""
        return self.drugs or {self.widest.spell(part): (part,) for part in self.parts}

    @cached_property
    def allowed(self):
        barred = {covered for entry in self.exclude or () for covered in entry.covers}
        wanted = {covered for entry in self.only or () for covered in entry.covers}
        names = set()
        for one in self.each:
            names.update(one.model.inputs if self.exclude_inputs else ())
            names.update(self._observed(one) if self.exclude_target else ())
        return {
            agent: parts
            for agent, parts in self.agents.items()
            if barred.isdisjoint([agent, *parts])
            and names.isdisjoint(part.name for part in parts)
            and (not self.only or agent in wanted or wanted.issuperset(parts))
        }

    def _observed(self, one):
        names = range(len(one.model.whole))
        terms = self.readout or {}
        sets = (
            [one.states_with(term) for term in terms if not isinstance(term, int)]
            if terms
            else [one.phenotype, one.never]
        )
        return [
            v
            for v in names
            if v in terms or v in one.moving or any(one.model.varies(s.__contains__, v) for s in sets)
        ]

    def acting(self, agents):
        """Those that do something in some scenario."""
        return {a: parts for a, parts in agents.items() if any(one.effect(parts) for one in self.members)}

    @remembered
    def parts_of(self, names):
        return frozenset(part for name in names for part in self.agents[name])

    def treatments(self, agents, max_size):
        return [frozenset(names) for names, _ in treatments(agents, max_size, bool(self.drugs))]

    @remembered
    def at_most(self, names):
        """A treatment and all smaller ones: with fewer agents, or with wider ranges."""
        return {frozenset(filter(None, chosen)) for chosen in product(*map(self._widened, names))}

    @remembered
    def _widened(self, agent):
        if self.drugs or (part := self.agents[agent][0]).source is not None:
            return [None, agent]
        others = (p for p in self.widest.parts("node") if p.name == part.name)
        return [None, *(self.widest.spell(p) for p in others if p.low <= part.low and part.high <= p.high)]

    @property
    def is_about_paths(self):
        return self.attractors == "fixed-points" or any(one.never or one.moving for one in self.each)

    def methods(self, has_edges):
        """Those that can answer."""
        if self.has_unknown_rules or self.dependencies or self.is_about_paths:
            return ["exact"]
        barred = {"exact", "instant"} if self.attractors == "none" else set()
        if has_edges or not all(one.source for one in self.each):
            barred.add("instant")
        return [method for method in METHODS if method not in barred]

    @property
    def search_methods(self):
        edges = any(part.source is not None for parts in self.allowed.values() for part in parts)
        return self.methods(edges if self.drugs else self.interventions != "node")

    @remembered
    def works(self, names, method):
        if self.min_share and method == "exact":
            return self.share(names) >= self.min_share
        return all(one.works(self.parts_of(names), method, self.attractors) for one in self.members)

    def share(self, names):
        return sum(one.share(self.parts_of(names), self.attractors) for one in self.each) / len(self.each)

    def minimal(self, candidates, method):
        """Those that work, where no smaller candidate does."""
        candidates, found = set(candidates), set()
        for names in sorted(candidates, key=lambda names: len(self.at_most(names))):
            if found.isdisjoint(self.at_most(names)) and self.works(names, method):
                found.add(names)
        return found

    @remembered
    def strategies(self, method):
        found = self.minimal(self.treatments(self.acting(self.allowed), self.max_size), method)
        return {names for names in found if not self.smallest or len(names) == min(map(len, found))}

    def succeeds(self, stages):
        (one,) = self.each
        if self.through == "attractors":
            parts = tuple(map(self.parts_of, stages))
            known = one.attractors_after(parts, self.method, self.attractors, bool(self.settled))
            return all(states <= one.phenotype for states in known)
        return one.is_safe(one.known_after(tuple(map(self.parts_of, stages))), self.attractors)

    @remembered
    def sequences(self):
        """Those with the fewest stages, from which nothing can be dropped."""
        stages = self.treatments(self.acting(self.allowed), self.max_size)
        for length in range(self.max_stages + 1):
            if found := set(filter(self.succeeds, product(stages, repeat=length))):
                return {s for s in found if found.intersection(product(*map(self.at_most, s))) == {s}}
        return set()
