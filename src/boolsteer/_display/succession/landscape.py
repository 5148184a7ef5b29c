"""The trap spaces of a result, with what is known of each and what leads from one to another."""

from functools import cache, cached_property
from itertools import islice
from typing import Literal

from boolsteer._dynamics.core.budget import Budget
from boolsteer._dynamics.core.circuit import Circuit, Ladder
from boolsteer._dynamics.core.literals import (
    Bits,
    Literals,
    collect_many,
    from_flags,
    members,
    select,
    variable_of,
)
from boolsteer._dynamics.spaces.inclusion import Inclusion
from boolsteer._dynamics.spaces.motifs import motif, stable_motifs
from boolsteer._dynamics.spaces.trap_spaces import TrapSpaceFormula
from boolsteer._errors import InputError
from boolsteer._formats.reading import read_model
from boolsteer._model.bdd import Diagram
from boolsteer._model.expression import quote
from boolsteer._model.levels import Range, ranges, species_names
from boolsteer._model.rule import Rule
from boolsteer._results.trap_spaces import TrapSpaces

type Status = Literal["type 1", "type 2", "undecided", "unsafe", "listed", "unlisted"]

MOST_SPACES = 20_000
_MOST_MARKERS = 4
_MOST_MOTIFS = 100
_SAMPLE = 200
_OF_TYPE: dict[int | None, Status] = {1: "type 1", 2: "type 2", None: "listed"}


class Landscape:
    """Spaces are numbered from the largest down. Number 0 is the whole space, or what percolates from it."""

    def __init__(self, result: TrapSpaces) -> None:
        self._levels, self._origin = result.levels, result.model
        entries = [(space.fixed, _OF_TYPE[space.type]) for space in result]
        entries += ((space.fixed, "undecided") for space in result.undecided)
        entries += ((space.fixed, "unsafe") for space in result.unsafe)
        entries.sort(key=lambda entry: len(entry[0]))
        self.left_out = max(len(entries) - MOST_SPACES, 0)
        del entries[MOST_SPACES:]
        self.has_rules = bool(result.model and result.model.rules)
        diagrams = _diagrams(result, {v for fixed, _ in entries for v in fixed})
        self._circuit = circuit = Circuit(diagrams, ladders=map(Ladder, self._levels.values()))
        known = {circuit.encode(fixed): status for fixed, status in entries}
        # Any other top would have values that no arrow explains, as in a list that was cut off.
        top = next(iter(known), None)
        if top is None or top & ~circuit.percolate(0) or any(top & ~space for space in known):
            known = {0: "unlisted", **known}
        self.order = Inclusion(list(known))
        self.status = list(known.values())
        self._numbers = {space: number for number, space in enumerate(known)}
        self.motif, self._by_motif = cache(self._motif), cache(self._by_one_motif)
        self._is_succession = self.has_rules and result.selection == "percolated"
        self.is_whole = result.complete and not self.left_out and result.selection in ("percolated", "all")
        """Whether nothing inside a space has been overlooked."""
        self._lists_minimal = result.selection == "minimal"
        self.size = len(species_names(circuit.names, self._levels)) if self.has_rules else None
        inputs = dict.fromkeys(result.model.inputs if result.model else (), 0)
        self.inputs = circuit.both(circuit.encode(inputs))
        thresholds = {v: 0 for names in self._levels.values() for v in names}
        self.switches = self.inputs & ~circuit.both(circuit.encode(thresholds))
        """The literals of the Boolean inputs."""
        self._has_target = result.question is not None

    def having(self, *statuses: Status) -> Bits:
        return from_flags(bytes(map(statuses.__contains__, self.status)))

    def is_minimal(self, number: int) -> bool:
        """False if that is not known: a space that holds no listed one may hold others."""
        if self.status[number] == "unlisted" or self.order.inside(number):
            return False
        is_state = (
            self.has_rules and self._circuit.both(self.order.spaces[number]) == self._circuit.everything
        )
        return self.is_whole or self._lists_minimal or is_state

    @cached_property
    def smallest(self) -> Bits:
        return self.order.smallest()

    @cached_property
    def with_inputs_set(self) -> Bits:
        spaces, both = self.order.spaces, self._circuit.both
        return collect_many((n for n, s in enumerate(spaces) if not self.inputs & ~both(s)), len(spaces))

    @cached_property
    def outcomes(self) -> list[Literals | None]:
        """For each space, the markers of the smallest ones in it, if they all have the same."""
        order, alike = self.order, dict[Literals, Bits]()
        for number in members(self.smallest):
            marks = order.spaces[number] & self.markers
            alike[marks] = alike.get(marks, 0) | (1 << number)

        def outcome(number: int) -> Literals | None:
            ends = (order.inside(number) | (1 << number)) & self.smallest
            marks = order.spaces[ends.bit_length() - 1] & self.markers
            return None if ends & ~alike[marks] else marks

        return list(map(outcome, range(len(order.spaces))))

    def steps(self, outer: int, among: Bits, most: int) -> list[int]:
        """The largest of some spaces inside one, and those to which a single stable motif leads."""
        inside = self.order.inside(outer) & among
        direct = [inner for inner in (self._by_motif(outer) if inside else ()) if (inside >> inner) & 1]
        return sorted({*islice(self.order.largest(inside), most), *direct})

    @cached_property
    def _formula(self) -> TrapSpaceFormula:
        formula = TrapSpaceFormula(self._circuit, Budget())
        formula.only_canonical()
        return formula

    def _by_one_motif(self, outer: int) -> dict[int, Literals]:
        """Inclusion alone would hide a motif from which another one follows."""
        if not self._is_succession or self.status[outer] == "unlisted":
            return {}
        space = self.order.spaces[outer]
        motifs = sorted(islice(stable_motifs(self._formula, space), _MOST_MOTIFS), key=int.bit_count)
        reached = ((self._numbers.get(self._circuit.percolate(space | one)), one) for one in reversed(motifs))
        return {inner: one for inner, one in reached if inner is not None}

    def _motif(self, outer: int, inner: int) -> Literals:
        """With what the outer space says of the same species, so that it reads as the range that results."""
        circuit, larger, smaller = self._circuit, self.order.spaces[outer], self.order.spaces[inner]
        if any(circuit.hull(space) != space for space in (larger, smaller)):
            raise InputError("the result is damaged: it lists what is no trap space of model.rules")
        found = self._by_motif(outer).get(inner) or motif(circuit, larger, smaller)
        for name in species_names(circuit.decode(found), self._levels):
            found |= larger & self._literals(name)
        return found

    def _literals(self, name: str) -> Literals:
        return self._circuit.both(self._circuit.encode(dict.fromkeys(self._levels.get(name, [name]), 0)))

    def values(self, literals: Literals) -> list[Range]:
        """The inputs first."""
        decode = self._circuit.decode
        return ranges(decode(literals & self.inputs) | decode(literals), self._levels)

    def free_markers(self, space: Literals) -> list[str]:
        names = species_names(
            (self._circuit.names[variable_of(m)] for m in members(self.markers)), self._levels
        )
        return [name for name in names if not space & self._literals(name)]

    @cached_property
    def markers(self) -> Literals:
        """Of the few variables that each box shows: the readouts, or else those that tell the smallest spaces apart."""
        readouts = species_names(self._origin.readouts if self._origin else (), self._levels)
        masks = [mask for mask in map(self._literals, readouts) if self._has_target or mask & ~self.inputs]
        ends, chosen = select(self.order.spaces, self.smallest)[:_SAMPLE], 0

        def told_apart(mask: Literals) -> int:
            return len({space & (chosen | mask) for space in ends})

        first = sum(masks[:_MOST_MARKERS])
        if not self._has_target and told_apart(sum(masks)) < min(len(ends), 2):
            names = species_names(self._circuit.names, self._levels)
            masks = [mask for mask in map(self._literals, names) if not mask & self.inputs]
        elif len(masks) <= _MOST_MARKERS:
            return first
        for _ in range(_MOST_MARKERS):
            best = max(masks, key=told_apart, default=0)
            chosen |= best if told_apart(best) > told_apart(0) else 0
        return chosen or first


def _diagrams(result: TrapSpaces, names: set[str]) -> dict[str, Diagram]:
    """Without rules each variable keeps itself, so that a motif is all that a space adds."""
    if not (result.model and result.model.rules):
        return {name: Rule(name).diagram for name in sorted(names)}
    try:
        model = read_model("".join(f"{quote(v)}, {rule}\n" for v, rule in result.model.rules.items()), "bnet")
    except InputError as error:
        raise InputError(f"the result is damaged: model.rules: {error}") from None
    if strangers := names - model.rules.keys():
        raise InputError(f"the result is damaged: model.rules lacks {min(strangers)!r}")
    return {name: rule.diagram for name, rule in model.rules.items()}
