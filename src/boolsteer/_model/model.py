"""A Boolean network as the inner layers know it. Users get it behind `boolsteer.Network`."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from functools import cached_property

from boolsteer._errors import InputError
from boolsteer._model.intervention import Intervention
from boolsteer._model.rule import Rule


class Model:
    """One Boolean rule for each variable.

    Attributes:
        name: Where the model came from.
        levels: For each multi-valued species, its threshold variables from level 1 up.
        aliases: Other names by which a question may call a variable or a multi-valued species.
        notes: What the reader assumed.
    """

    def __init__(
        self,
        rules: Mapping[str, Rule],
        *,
        name: str = "",
        levels: Mapping[str, tuple[str, ...]] | None = None,
        aliases: Mapping[str, str] | None = None,
        notes: Iterable[str] = (),
    ) -> None:
        self.rules = dict(rules)
        for rule in rules.values():
            for regulator in rule.names:
                if regulator not in self.rules:
                    self.rules[regulator] = Rule(regulator)
        if not self.rules:
            raise InputError(f"{name or 'the model'}: the model is empty: it has no rules")
        self.name = name
        self.levels: Mapping[str, tuple[str, ...]] = dict(levels or {})
        self.aliases: Mapping[str, str] = dict(aliases or {})
        self.notes = tuple(notes)

    @cached_property
    def variables(self) -> tuple[str, ...]:
        """In the order of the file; those without a rule come last."""
        return tuple(self.rules)

    @cached_property
    def inputs(self) -> tuple[str, ...]:
        """The variables that keep whichever value they have."""
        rules = self.rules.items()
        return tuple(v for v, rule in rules if rule.regulators == (v,) and rule.evaluate({v: 1}))

    @cached_property
    def outputs(self) -> tuple[str, ...]:
        """The variables that no rule depends on."""
        read = {regulator for rule in self.rules.values() for regulator in rule.regulators}
        return tuple(variable for variable in self.rules if variable not in read)

    @property
    def constants(self) -> dict[str, int]:
        return {v: rule.constant for v, rule in self.rules.items() if rule.constant is not None}

    @cached_property
    def checksum(self) -> str:
        """Tells networks apart by their variables and Boolean functions, however those were written."""
        from boolsteer._model.checksum import checksum

        return checksum({variable: rule.diagram for variable, rule in self.rules.items()})

    def resolve(self, name: str) -> str:
        """The variable that a user means by a name."""
        variable = name if name in self.rules else self.aliases.get(name, name)
        if variable in self.rules:
            return variable
        if variable in self.levels:
            thresholds = ", ".join(self.levels[variable])
            raise InputError(f"{name!r} is multi-valued: name one of its threshold variables ({thresholds})")
        from difflib import get_close_matches

        spellings: dict[str, list[str]] = {}
        for known in (*self.rules, *self.levels, *self.aliases):
            spellings.setdefault(known.lower(), []).append(known)
        nearest = get_close_matches(name.lower(), spellings) or get_close_matches(
            name.lower(), spellings, 3, 0
        )
        names = ", ".join(known for close in nearest for known in spellings[close])
        case = " (names are case-sensitive)" if name.lower() in spellings else ""
        raise InputError(f"unknown variable {name!r}{case}; the nearest names are {names}")

    def under(self, interventions: Iterable[Intervention]) -> Model:
        rules = dict(self.rules)
        for variable, value, source in interventions:
            rules[variable] = (
                Rule(bool(value)) if source is None else rules[variable].restrict({source: value})
            )
        return Model(rules, name=self.name, levels=self.levels, aliases=self.aliases, notes=self.notes)

    def upstream(self, variables: Iterable[str]) -> list[str]:
        """These variables and all that can influence them, nearest first."""
        found = list(dict.fromkeys(variables))
        seen = set(found)
        for variable in found:
            fresh = [regulator for regulator in self.rules[variable].regulators if regulator not in seen]
            seen.update(fresh)
            found += fresh
        return found

    def __len__(self) -> int:
        return len(self.rules)

    def equivalent(self, other: Model) -> bool:
        """Whether they have the same variables with the same Boolean functions."""
        if self.rules.keys() != other.rules.keys():
            return False
        return all(rule.equivalent(other.rules[variable]) for variable, rule in self.rules.items())
