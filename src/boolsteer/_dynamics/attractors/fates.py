"""The fates in a trap space, found without listing attractors.

A *fate* is here the set of shown literals that an attractor holds still. SAT proposes a fate that is not yet on
record for some setting of the inputs. Either a lemma rules the proposal out, or it leads to a *region*: a large
trap space with a proof of which fates it has. The settings that the region fixes then go on record with them.

>>> from boolsteer._formats.reading import read_model
>>> circuit = Circuit.of(read_model({"A": "A", "B": "B", "P": "A & !P"}))
>>> inputs, shown = (circuit.both(circuit.encode(dict.fromkeys(names, 0))) for names in ("AB", "P"))
>>> finder = AttractorFates(circuit, shown, inputs, "async", Budget())
>>> sorted(str([circuit.decode(cube), *map(circuit.decode, fates)]) for cube, fates in iter(finder.find, None))
["[{'A': 0}, {'P': 0}]", "[{'A': 1}, {}]"]
"""

from collections.abc import Iterable, Sequence
from functools import partial
from itertools import chain

from boolsteer._dynamics.attractors.candidates import retained_literals
from boolsteer._dynamics.attractors.exits import Exits
from boolsteer._dynamics.attractors.hulls import Hulls
from boolsteer._dynamics.attractors.listing import attractors
from boolsteer._dynamics.core.budget import Budget, ProofLimit
from boolsteer._dynamics.core.circuit import Circuit
from boolsteer._dynamics.core.function import Function
from boolsteer._dynamics.core.literals import (
    Literals,
    State,
    Subspace,
    collect,
    has,
    highest,
    members,
    select,
    variable_of,
)
from boolsteer._dynamics.reachability.paths import Paths
from boolsteer._dynamics.reachability.residual import Residual
from boolsteer._dynamics.reachability.sweeps import Goal
from boolsteer._dynamics.reachability.walks import Walk
from boolsteer._dynamics.spaces.escape import Escape
from boolsteer._dynamics.spaces.trap_spaces import TrapSpaceFormula
from boolsteer._model.kinds import Update
from boolsteer._model.rule import Rule

type Finding = tuple[Subspace, set[Subspace]]
"""Some literals, and fates that occur wherever those hold."""


def shown_functions(circuit: Circuit, shown: Literals) -> list[Function]:
    return [circuit.function(Rule(circuit.names[variable_of(literal)])) for literal in members(shown)[::2]]


class TrapSpaceFates:
    """Of the minimal trap spaces. `shown` and `settings` have both literals of their variables."""

    def __init__(self, circuit: Circuit, shown: Literals, settings: Literals, budget: Budget) -> None:
        self._circuit, self._shown, self._settings, self._budget = circuit, shown, settings, budget
        self._formula = formula = TrapSpaceFormula(circuit, budget)
        formula.only_percolated()
        formula.only_with_inputs_fixed()
        self._recorded = formula.solver.fresh()
        self._any_of: dict[Literals, int] = {}

    def find(self, space: Subspace = 0) -> Finding | None:
        """Fates in a trap space that were not found before, for these settings."""
        formula, circuit = self._formula, self._circuit
        while (found := formula.find([self._recorded, *formula.inside(space)])) is not None:
            narrower = self.narrower(found)
            if narrower is None:
                core = collect(a - formula.fixed.start for a in formula.solver.core() if a in formula.fixed)
                return self._record(self._region(core | (found & self._shown), found), found & self._shown)
            # A minimal trap space that meets a motif lies in it.
            gained = highest(narrower & self._shown & ~found)
            motif, context = circuit.support(gained, narrower, given=found)
            avoided = circuit.opposite(motif & ~found) | gained
            formula.solver.add([-self._recorded, *select(formula.unfixed, context), *formula.inside(avoided)])
        return None

    def narrower(self, space: Subspace) -> Subspace | None:
        """A trap space inside this one that fixes more of what is shown."""
        formula, free = self._formula, self._shown & ~self._circuit.both(space)
        if free not in self._any_of:
            self._any_of[free] = formula.solver.fresh()
            formula.solver.add([-self._any_of[free], *formula.inside(free)])
        return formula.find([self._any_of[free], *formula.inside(space)])

    def _region(self, literals: Subspace, space: Subspace) -> Subspace:
        return self._circuit.support(literals, space).unopposed

    def _record(self, region: Subspace, fate: Subspace) -> Finding:
        formula, cube = self._formula, region & self._settings
        other = _another_fate(self._circuit, formula.fixed, self._shown, fate)
        formula.solver.add([-self._recorded, *select(formula.unfixed, cube), *other])
        return cube, {fate}


def _another_fate(circuit: Circuit, keeps: Sequence[int], shown: Literals, fate: Subspace) -> list[int]:
    """A clause: the shown literals that are kept are not just these."""
    return [*(-kept for kept in select(keeps, fate)), *select(keeps, shown & ~circuit.both(fate))]


class _ClaimedHulls(Hulls):
    """Hulls and candidates, each with the fate that is claimed for their attractor."""

    def __init__(self, circuit: Circuit, shown: Literals, retained: Literals, budget: Budget) -> None:
        super().__init__(circuit, circuit.function(Rule(False)), retained, budget, 0)
        self._shown, self._solver = shown, self._hull.solver
        self._keeps = self._solver.block(2 * circuit.size)
        for literal, keeps in enumerate(self._keeps):
            self._solver.add([-keeps, *select(self._candidates.state.has, shown & (1 << literal))])
            if has(shown, literal):
                self._solver.add([keeps, self._hull.unfixed[literal]])

    def claim(self) -> Subspace:
        return self._solver.read(self._keeps)

    def refutes(self, walk: Walk, claim: Subspace) -> bool:
        """Whether a walk from the candidate moves what is claimed to be still."""
        if not walk.cut_at(lambda state: claim & ~state):
            return False
        lost = (claim & ~walk.state).bit_length() - 1
        start, _, _ = walk.regress(1 << (lost ^ 1))
        self._candidates.dismiss(start, unless=[-self._keeps[lost]])
        return True

    def record(self, region: Subspace, cube: Subspace, fates: Iterable[Subspace]) -> None:
        self._candidates.dismiss(region)
        for fate in fates:
            other = _another_fate(self._circuit, self._keeps, self._shown, fate)
            self._solver.add([*select(self._hull.unfixed, cube), *other])


class AttractorFates:
    """Under `async` or `general` update."""

    def __init__(
        self, circuit: Circuit, shown: Literals, settings: Literals, update: Update, budget: Budget
    ) -> None:
        self._circuit, self._shown, self._settings, self._budget = circuit, shown, settings, budget
        self._update: Update = update
        self._retained = retained_literals(circuit, budget)
        self._hulls = _ClaimedHulls(circuit, shown, self._retained, budget)
        self._spaces = TrapSpaceFates(circuit, shown, settings, budget)
        self._paths = Paths(circuit, circuit.function(Rule(False)), update, budget, 0)
        self._exits: dict[int, Exits] = {}
        self._listed: dict[object, list[Subspace]] = {}

    def find(self, space: Subspace = 0) -> Finding | None:
        """Fates in a trap space, of which one at least was not found before for these settings; or a last region."""
        circuit, hulls = self._circuit, self._hulls
        while proposal := hulls.find(space, 0):
            hull, state = proposal
            claim = hulls.claim()
            if not self._shown & ~circuit.both(hull):
                found = circuit.support(claim, hull).unopposed, {claim}
            elif self._rules_out(self._paths.by_chance(state, 0), hull, claim):
                continue
            else:
                settled = self._budget.take_turns(
                    partial(self._by_lemmas, hull, state, claim), partial(self._by_listing, hull)
                )
                if settled is None:
                    continue
                found = settled
            region, fates = found
            hulls.record(region, region & self._settings, fates)
            return region & self._settings, fates
        return None

    def _rules_out(self, walks: Iterable[Walk], hull: Subspace, claim: Subspace) -> bool:
        return any(self._hulls.learn(walk, hull, 0) or self._hulls.refutes(walk, claim) for walk in walks)

    def _by_lemmas(self, hull: Subspace, state: State, claim: Subspace) -> Finding | None:
        """A region in which all attractors move what the hull leaves free, or None if the proposal is ruled out."""
        circuit, paths = self._circuit, self._paths
        if self._spaces.narrower(hull) is None:
            region = circuit.support(hull & self._shown, hull).unopposed
            for literal in members(self._shown & ~circuit.both(hull)):
                if not isinstance(found := self._exits_from(literal).prove(hull, 0), Escape):
                    break
                region |= found.region
            else:
                return region, {hull & self._shown}
        goal = Goal(beyond=hull, outranking=self._retained)
        if self._rules_out(
            chain(paths.by_sweeps(state, 0, goal), paths.by_chance(state, 0, far=True)), hull, claim
        ):
            return None
        raise ProofLimit

    def _exits_from(self, literal: int) -> Exits:
        if literal not in self._exits:
            circuit, budget = self._circuit, self._budget
            holds = circuit.outside(1 << (literal ^ 1))
            paths = Paths(circuit, holds, self._update, budget, 0)
            self._exits[literal] = Exits(circuit, holds, paths, self._retained, budget, 0)
        return self._exits[literal]

    def _by_listing(self, hull: Subspace) -> Finding:
        residual = Residual(self._circuit, hull, *shown_functions(self._circuit, self._shown))
        if residual.key not in self._listed:
            found = attractors(residual.circuit, self._update, self._budget)
            self._listed[residual.key] = [residual.lift(attractor.box) for attractor in found]
        fates = {(hull | box) & self._shown for box in self._listed[residual.key]}
        return residual.enclosure(0).unopposed, fates
