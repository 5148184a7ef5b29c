"""Sets of states as BDDs, and what can be reached from them under each update.

This is exact, and the last resort: a BDD can grow with the number of states, so each has a size limit.

>>> from boolsteer._formats.reading import read_model
>>> circuit = Circuit.of(read_model({"A": "1", "B": "!A"}))
>>> start = circuit.encode({"A": 0, "B": 0})
>>> spaces = [StateSpace(circuit, update, Budget()) for update in ("async", "sync")]
>>> [states.count(states.reach(states.subspace(start), forward=True)) for states in spaces]
[4, 3]
"""

from collections import deque
from collections.abc import Callable, Iterator
from functools import cache, cached_property

from boolsteer._dynamics.core.budget import Budget, ProofLimit
from boolsteer._dynamics.core.circuit import Circuit
from boolsteer._dynamics.core.function import Function
from boolsteer._dynamics.core.literals import State, Subspace, collect, members, variable_of
from boolsteer._model.kinds import Update
from boolsteer._text.messages import warn

try:
    from biodivine_aeon import Bdd, BddVariable, BddVariableSet
except ImportError:
    _HAS_BDDS = False
else:
    _HAS_BDDS = True

_CALL_COST = 50
_MAX_VARIABLES = 32_000
"""The library numbers its variables in 16 bits."""


def _and(left: bool | None, right: bool | None) -> bool | None:
    return False if left is False or right is False else True if left and right else None


@cache
def _tell_of_missing_bdds() -> None:
    warn(
        "the package biodivine-aeon is not installed, so a proof that needs its decision diagrams stays undecided, "
        "whatever the --proof-limit; it exists for macOS, and for x86-64 Python on Windows and on Linux with glibc "
        "2.28 or later: pip install biodivine-aeon"
    )


class StateSpace:
    """The state graph of a circuit without wires. Every operation is charged to the budget."""

    def __init__(self, circuit: Circuit, update: Update, budget: Budget) -> None:
        self.circuit = circuit
        self._update = update
        self._budget = budget
        if not _HAS_BDDS:
            _tell_of_missing_bdds()
        if circuit.size > _MAX_VARIABLES or not _HAS_BDDS:
            raise ProofLimit
        # Each variable is followed by its value after a step.
        self._context = BddVariableSet(2 * circuit.size)
        ids = self._context.variable_ids()
        self._now, self._next = ids[::2], ids[1::2]
        self.nothing, self.everything = self._context.mk_false(), self.subspace(circuit.pinned)
        """`everything` has the states that exist."""
        for below, above in circuit.rungs:
            self.everything = self.minus(
                self.everything, self.subspace((1 << (2 * below)) | (2 << (2 * above)))
            )
        self._rules = [self.where(function) for function in circuit.functions]
        self._unstable = [
            self._checked(rule.l_xor, self._context.mk_literal(variable, True))
            for rule, variable in zip(self._rules, self._now, strict=True)
        ]

    def _checked(self, operation: Callable[..., Bdd], *operands: object, **options: object) -> Bdd:
        try:
            result = operation(*operands, **options, limit=self._budget.max_nodes)
        except InterruptedError:
            raise ProofLimit from None
        sizes = sum(len(operand) for operand in operands if isinstance(operand, Bdd))
        self._budget.spend(_CALL_COST + sizes + len(result))
        return result

    def meet(self, left: Bdd, right: Bdd) -> Bdd:
        return self._checked(Bdd.l_and, left, right)

    def join(self, left: Bdd, right: Bdd) -> Bdd:
        return self._checked(Bdd.l_or, left, right)

    def minus(self, left: Bdd, right: Bdd) -> Bdd:
        return self._checked(Bdd.l_and_not, left, right)

    def subspace(self, space: Subspace) -> Bdd:
        return self._context.mk_conjunctive_clause({self._now[m >> 1]: bool(m & 1) for m in members(space)})

    def freeing(self, states: Bdd, literals: Subspace) -> Bdd:
        """With any values for the variables of some literals."""
        return states.r_exists([self._now[variable_of(m)] for m in members(literals)]) if literals else states

    def where(self, function: Function) -> Bdd:
        built = [self.nothing, self._context.mk_true()]
        for literal, low, high, _ in function.nodes[2:]:
            test = self.subspace(2 << literal)
            built.append(self.join(self.meet(built[high], test), self.minus(built[low], test)))
        return built[function.diagram.root]

    def stable(self, literal: int) -> Bdd:
        """The states that lack a literal, or in which its rule agrees with it."""
        return self.meet(self.subspace(1 << literal), self._unstable[variable_of(literal)]).l_not()

    def pick(self, states: Bdd) -> State:
        values = states.valuation_first().values()
        return collect(2 * variable + value for variable, value in enumerate(values[::2]))

    def count(self, states: Bdd) -> int:
        return states.cardinality() >> self.circuit.size

    def box(self, states: Bdd) -> Subspace:
        """The smallest subspace that holds a non-empty set."""
        return collect(int(variable) + value for variable, value in states.clause_necessary().items())

    def subspaces(self, states: Bdd) -> Iterator[Subspace]:
        """Disjoint subspaces that make up a set."""
        for clause in states.clause_iterator():
            self._budget.spend(100 * self.circuit.size)
            yield collect(int(variable) + value for variable, value in clause.items())

    def growth(self, states: Bdd, forward: bool, within: Bdd | None = None) -> Iterator[Bdd]:
        """Ever larger sets, each within one step of the last, up to all that is reachable.

        Variables low in the order are saturated first, which keeps the BDDs small. Steps of two variables
        that do not read each other commute, so a step reopens only its neighbours. The costly relation of
        `general` is tried only when no asynchronous step is left. `within` must be a closed set.
        """
        together = -1
        every = set() if self._update == "sync" else set(range(self.circuit.size))
        if self._update != "async":
            every.add(together)
        pending = every.copy()
        if within is None and not forward and self.circuit.ladders:
            within = self.everything
        yield states
        while pending:
            pending.remove(move := max(pending))
            moved = (
                self._step_all(forward, states) if move == together else self._step_one(move, forward, states)
            )
            if within is not None:
                moved = self.meet(moved, within)
            larger = self.join(states, moved)
            if not larger.structural_eq(states):
                yield (states := larger)
                pending |= every if move == together else self._neighbours[move]

    @cached_property
    def _neighbours(self) -> list[set[int]]:
        pairs = zip(self.circuit.functions, self.circuit.successors, strict=True)
        return [{*function.regulators, *readers} - {v} for v, (function, readers) in enumerate(pairs)]

    def reach(self, states: Bdd, forward: bool, within: Bdd | None = None) -> Bdd:
        return deque(self.growth(states, forward, within), maxlen=1)[0]

    def _step_one(self, variable: int, forward: bool, states: Bdd) -> Bdd:
        flip = {"flip_output" if forward else "flip_left": self._now[variable]}
        return self._checked(Bdd.apply2, states, self._unstable[variable], _and, **flip)

    @cached_property
    def _relations(self) -> list[Bdd]:
        relations = []
        for rule, now, later in zip(self._rules, self._now, self._next, strict=True):
            after = self._context.mk_literal(later, True)
            relation = self._checked(Bdd.l_iff, rule, after)
            if self._update == "general":
                relation = self.join(relation, after.l_iff(self._context.mk_literal(now, True)))
            relations.append(relation)
        return relations

    @cached_property
    def _last_read_by(self) -> list[list[BddVariable]]:
        """For each relation, the variables that no later one reads."""
        done: list[list[BddVariable]] = [[] for _ in self._now]
        for variable, readers in enumerate(self.circuit.successors):
            done[max([variable, *readers])].append(self._now[variable])
        return done

    def _step_all(self, forward: bool, states: Bdd) -> Bdd:
        if not forward:
            states = states.rename(list(zip(self._now, self._next, strict=True)))
        for variable, relation in enumerate(self._relations):
            states = self.meet(states, relation)
            for done in self._last_read_by[variable] if forward else [self._next[variable]]:
                self._budget.spend(3 * len(states))
                states = states.r_exists(done)
        return states.rename(list(zip(self._next, self._now, strict=True))) if forward else states

    def attractor_from(self, state: State) -> Bdd:
        """An attractor that can be reached from a state."""
        while True:
            pivot = self.subspace(state)
            ahead = self.reach(pivot, forward=True)
            beyond = self.minus(ahead, self.reach(pivot, forward=False, within=ahead))
            if beyond.is_false():
                return ahead
            state = self.pick(beyond)

    def staying(self, states: Bdd, closed: Bdd) -> Bdd:
        """The states of a closed set that cannot leave `states`."""
        return self.minus(closed, self.reach(self.minus(closed, states), forward=False, within=closed))

    def doomed(self, phenotype: Bdd, closed: Bdd) -> Bdd:
        """The states of a closed set that can reach no attractor in the phenotype."""
        return self.minus(closed, self.reach(self.staying(phenotype, closed), forward=False, within=closed))

    def path(self, layers: list[Bdd], state: State) -> list[State]:
        """A trajectory from the first of these `growth` sets to a state of the last."""
        states = [state]
        for layer in reversed(layers):
            here = self.subspace(states[-1])
            if self.meet(layer, here).is_false():
                before = self.nothing if self._update == "async" else self._step_all(False, here)
                for variable in range(self.circuit.size if self._update == "async" else 0):
                    before = self.join(before, self._step_one(variable, False, here))
                states.append(self.pick(self.meet(layer, before)))
        return states[::-1]
