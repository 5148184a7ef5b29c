"""A Boolean network as the inner layers know it. Users get it behind `boolsteer.Network`."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

from boolsteer._errors import InputError
from boolsteer._model.expression import quote, substitute
from boolsteer._model.intervention import Intervention
from boolsteer._model.kinetics import Kinetics
from boolsteer._model.levels import Range, Species
from boolsteer._model.rule import OversizedRule, Rule, plain_rule
lazy from boolsteer._model.checksum import checksum
lazy from boolsteer._model.unknown import UnknownRule


@dataclass(eq=False, repr=False)
class Model:
    """One Boolean rule for each variable. A *name* is a multi-valued species, or a variable that is in none.

    Attributes:
        name: Where the model came from.
        species: The multi-valued ones, whose thresholds are among the variables.
        aliases: Other names by which a question may call a variable or a species.
        notes: What the reader assumed.
        declared: The sign that the file gives an edge between two names: 1, -1, or 0 for none in particular.
        perturbations: Those that the file stores, each as the text of its interventions; likewise `states`.
        pinned: The variables that have one level only, each with that.
        hidden: The variables that were added to pose a question. No treatment touches them; no result shows them.
        unknown: The variables whose rules are not known. In `rules` they have stand-ins, which no engine may be given.
        is_graph: Whether the file had no rules at all, but only signed edges.
    """

    rules: dict[str, Rule]
    name: str = ""
    species: Mapping[str, Species] = field(default_factory=dict)
    aliases: Mapping[str, str] = field(default_factory=dict)
    notes: tuple[str, ...] = ()
    kinetics: Kinetics = field(default_factory=Kinetics)
    declared: Mapping[tuple[str, str], int] = field(default_factory=dict)
    perturbations: Mapping[str, str] = field(default_factory=dict)
    states: Mapping[str, str] = field(default_factory=dict)
    pinned: Mapping[str, int] = field(default_factory=dict)
    hidden: frozenset[str] = frozenset()
    unknown: Mapping[str, UnknownRule] = field(default_factory=dict)
    is_graph: bool = False

    @cached_property
    def variables(self) -> tuple[str, ...]:
        """In the order of the file; those without a rule come last."""
        return tuple(self.rules)

    @cached_property
    def levels(self) -> dict[str, tuple[str, ...]]:
        return {name: species.thresholds for name, species in self.species.items()}

    @cached_property
    def known_names(self) -> frozenset[str]:
        """All by which a question may call something."""
        return frozenset([*self.rules, *self.species, *self.aliases]) - self.hidden

    @cached_property
    def _owners(self) -> dict[str, str]:
        return {variable: name for name, thresholds in self.levels.items() for variable in thresholds}

    def owner(self, variable: str) -> str:
        """The name behind a variable."""
        return self._owners.get(variable, variable)

    def thresholds(self, name: str) -> tuple[str, ...]:
        """The variables behind a name."""
        return self.levels.get(name, (name,))

    def span(self, name: str) -> Range:
        """All levels that a name can have."""
        if name in self.pinned:
            return Range(name, self.pinned[name], self.pinned[name])
        highest = len(self.thresholds(name))
        return Range(name, self.species[name].lowest if name in self.species else 0, highest, highest)

    def unused_name(self, wanted: str) -> str:
        while wanted in self.rules or wanted in self.species:
            wanted += "'"
        return wanted

    @cached_property
    def targets(self) -> dict[str, Rule]:
        """The rules as the file has them. Those of thresholds lack what only makes a level move in steps."""
        pairs = (pair for s in self.species.values() for pair in zip(s.thresholds, s.targets, strict=True))
        return (
            self.rules | {variable: Rule(target) for variable, target in pairs}
            if self.species
            else self.rules
        )

    @cached_property
    def inputs(self) -> tuple[str, ...]:
        """The variables that keep whichever value they have."""
        kept = {
            variable
            for species in self.species.values()
            if all(
                self.targets[v].equivalent(Rule(own))
                for v, own in zip(species.thresholds, species.reached(), strict=True)
            )
            for variable in species.thresholds[species.lowest :]
        }
        return tuple(
            v
            for v, rule in self.rules.items()
            if (v in kept if v in self._owners else rule.regulators == (v,) and rule.evaluate({v: 1}))
            and v not in self.hidden
            and v not in self.unknown
        )

    @cached_property
    def outputs(self) -> tuple[str, ...]:
        """The variables that no rule depends on."""
        read = {self.owner(regulator) for rule in self.targets.values() for regulator in rule.regulators}
        return tuple(variable for variable in self.rules if self.owner(variable) not in read)

    @property
    def constants(self) -> dict[str, int]:
        known = (item for item in self.targets.items() if item[0] not in self.unknown)
        return {v: rule.constant for v, rule in known if rule.constant is not None}

    @cached_property
    def checksum(self) -> str:
        """Tells networks apart by their variables and Boolean functions, however those were written."""
        known = {v: str(r) if isinstance(r, OversizedRule) else r.diagram for v, r in self.rules.items()}
        return checksum(known | self._unknown_texts)

    @property
    def _unknown_texts(self) -> dict[str, str]:
        return {
            v: repr((sorted(map(tuple, one.arrows)), "".join(one.text.split())))
            for v, one in self.unknown.items()
        }

    def edges_into(self, name: str) -> dict[str, list[tuple[str, str]]]:
        """For each name that the file's rule depends on, the edges between their variables."""
        found: dict[str, list[tuple[str, str]]] = {}
        for variable in self.thresholds(name):
            for regulator in self.targets[variable].regulators:
                if regulator not in self.hidden:
                    found.setdefault(self.owner(regulator), []).append((regulator, variable))
        return found

    def under(self, interventions: Iterable[Intervention]) -> Model:
        """With the interventions worked into the rules. A level still moves to a held one in steps."""
        interventions = sorted(interventions, key=lambda intervention: intervention.source is None)
        if not interventions:
            return self
        rules, species = dict(self.rules), dict(self.species)
        for variable, value, source in interventions:
            if (name := self.owner(variable)) not in species:
                rules[variable] = (
                    plain_rule(bool(value)) if source is None else rules[variable].restrict({source: value})
                )
                continue
            targets = dict(zip(species[name].thresholds, species[name].targets, strict=True))
            targets[variable] = (
                bool(value) if source is None else substitute(targets[variable], {source: bool(value)})
            )
            species[name] = species[name]._replace(targets=tuple(targets.values()))
        for name in species:
            if species[name] is not self.species[name]:
                rules |= {variable: Rule(rule) for variable, rule in species[name].rules()}
        unknown = dict(self.unknown)
        for variable, _, source in reversed(interventions):
            if unknown.pop(variable, None) and source is not None:
                raise InputError(
                    f"the rule of {quote(variable)} is unknown, so an edge cannot be worked into it"
                )
        return replace(
            self, rules=rules, species=species, kinetics=self.kinetics.under(interventions), unknown=unknown
        )

    def upstream(self, variables: Iterable[str]) -> list[str]:
        """These variables and all that can influence them, nearest first. A species comes whole."""
        found = list(dict.fromkeys(variables))
        seen = set(found)
        targets, owners = self.targets, self._owners
        for variable in found:
            others = targets[variable].regulators
            for other in (*others, *self.levels[owners[variable]]) if variable in owners else others:
                if other not in seen:
                    seen.add(other)
                    found.append(other)
        return found

    def without_outputs(self, kept: Iterable[str] = ()) -> list[str]:
        """The variables that feed a loop, a species or one of `kept`. The others only follow those."""
        readers = Counter(regulator for rule in self.targets.values() for regulator in rule.regulators)
        readers.update([*kept, *self._owners])
        idle = [variable for variable in self.rules if not readers[variable]]
        for variable in idle:
            for regulator in self.targets[variable].regulators:
                readers[regulator] -= 1
                idle += [regulator] * (not readers[regulator])
        return [variable for variable in self.rules if readers[variable]]

    def within_limits(self) -> list[str]:
        """The variables that depend on no rule past the size limit."""
        out = {variable for variable, rule in self.rules.items() if isinstance(rule, OversizedRule)}
        while out and (
            more := {v for v, rule in self.rules.items() if not out.isdisjoint(rule.regulators)} - out
        ):
            out |= more
        return [variable for variable in self.rules if variable not in out]

    def __len__(self) -> int:
        return len(self.rules)

    def equivalent(self, other: Model) -> bool:
        """Whether they have the same variables with the same Boolean functions."""
        if self.rules.keys() != other.rules.keys() or self._unknown_texts != other._unknown_texts:
            return False
        return all(rule.equivalent(other.rules[variable]) for variable, rule in self.rules.items())
