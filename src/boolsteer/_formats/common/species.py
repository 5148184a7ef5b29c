"""Species that may have more than two levels, and their Booleanization after van Ham, as in bioLQM."""

from collections import Counter
from collections.abc import Mapping, Sequence
from itertools import accumulate
from typing import NamedTuple

from boolsteer._errors import InputError
from boolsteer._formats.common.draft import Draft
from boolsteer._formats.common.quantities import Quantity
from boolsteer._model.expression import Expression, and_, not_, or_, quote
from boolsteer._model.levels import Species
from boolsteer._model.rule import Rule
from boolsteer._text.limits import MAX_LEVEL


class Declared(NamedTuple):
    """A species as a file declares it. `alias` is its other name: the id, or a description."""

    name: str
    highest: int
    line: int | None
    alias: str = ""
    lowest: int = 0


def whole_number(text: object, what: str) -> int:
    """A level, as an attribute gives it."""
    digits = str(text).strip().removesuffix(".0")
    if not (digits.isascii() and digits.isdecimal()):
        raise InputError(f"{what} is missing" if text is None else f"{what} is {text!r:.60}, not a level")
    if len(digits) > 9 or int(digits) > MAX_LEVEL:
        raise InputError(f"{what} is {digits:.60}: the limit for levels is {MAX_LEVEL}")
    return int(digits)


def preferred_names(labels: Mapping[str, str]) -> dict[str, str]:
    """For each id its label, unless that is missing or could mean another species."""
    count = Counter(labels.values())
    return {
        key: label if label and count[label] == 1 and label not in labels else key
        for key, label in labels.items()
    }


class SpeciesTable:
    """The species of one model by their ids. `X_bi` stands for `X >= i`."""

    def __init__(self, draft: Draft, declared: Mapping[str, Declared]) -> None:
        self._draft = draft
        self._declared = declared
        self._variables: dict[str, tuple[str, ...]] = {}
        self._levels: dict[str, Quantity] = {}
        taken = {species.name for species in declared.values()}
        for key, (name, highest, _, _, lowest) in declared.items():
            variables = [name]
            if highest > 1:
                variables = [_unused(f"{name}_b{i}", taken) for i in range(1, highest + 1)]
            self._variables[key] = tuple(variables)
            if lowest == highest <= 1:
                draft.pinned[name] = lowest
            # The level is the number of leading thresholds that are on.
            reached = accumulate(
                variables[lowest:highest], lambda below, above: and_([below, above]), initial=and_([])
            )
            self._levels[key] = Quantity(range(lowest, highest + 1), list(reached))
        count = Counter(species.alias for species in declared.values())
        for name, _, _, alias, _ in declared.values():
            if alias and count[alias] == 1 and alias not in taken:
                draft.aliases[alias] = name
        multi_valued = [species.name for species in declared.values() if species.highest > 1]
        draft.note("these have more levels than off and on", multi_valued)

    def __contains__(self, key: str) -> bool:
        return key in self._declared

    def level(self, key: str) -> Quantity:
        if key not in self._levels:
            raise InputError(f"{key[:60]!r} is not declared")
        return self._levels[key]

    def define(self, key: str, target: Sequence[Expression], line: int | None) -> None:
        """`target[i - 1]` holds where the species tends to level i or above. It moves one level at a time."""
        variables, declared = self._variables[key], self._declared[key]
        if len(variables) == 1:
            self._draft.define(variables[0], target[0], line)
            return
        targets = tuple(i < declared.lowest or one for i, one in enumerate(target))
        species = self._draft.species[declared.name] = Species(variables, targets, declared.lowest)
        for variable, rule in species.rules():
            self._draft.define(variable, rule, line)

    def define_input(self, key: str) -> None:
        own = Species(self._variables[key], (), self._levels[key].values[0]).reached()
        self.define(key, own, self._declared[key].line)

    def name(self, key: str) -> str:
        self.level(key)
        return self._declared[key].name

    def define_by_cases(
        self, key: str, cases: Sequence[tuple[int, Expression]], default: int, line: int | None
    ) -> None:
        """Each case gives a level and where it applies; `default` applies where none does."""
        name, highest = self._declared[key].name, len(self._variables[key])
        by_level: dict[int, list[Expression]] = {}
        for level, condition in cases:
            by_level.setdefault(level, []).append(condition)
        applies = {level: or_(by_level[level]) for level in sorted(by_level)}
        with self._draft.at(line, name):
            if (top := max([default, *applies])) > highest:
                raise InputError(f"it gives level {top}, but the highest level is {highest}")
            for level, condition in applies.items():
                above = or_(other for higher, other in applies.items() if higher > level)
                if above is not False and Rule(and_([condition, above])).constant != 0:
                    self._draft.doubt(
                        f"in some states the rule of {quote(name)} (line {line}) gives both level {level} "
                        "and a higher one; the higher was taken"
                    )
        target = []
        for i in range(1, highest + 1):
            below = or_(condition for level, condition in applies.items() if level < i)
            enough = or_(condition for level, condition in applies.items() if level >= i)
            target.append(or_([enough, not_(below)]) if default >= i else enough)
        self.define(key, target, line)


def _unused(name: str, taken: set[str]) -> str:
    while name in taken:
        name += "_"
    taken.add(name)
    return name
