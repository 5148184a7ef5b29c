"""The two things that end work early: the clock for a whole run, and a limit on the work of one proof."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from math import inf
from time import monotonic

from boolsteer._errors import Unfinished
from boolsteer._model.kinds import DEFAULT_PROOF_LIMIT

_TICK_SECONDS = 0.1
_STEPS_A_CALL = 300
"""About what the work between two calls of `spend` is worth, where it is not counted."""


class Timeout(Unfinished):
    def __str__(self) -> str:
        return "the time ran out"


class ProofLimit(Unfinished):
    def __str__(self) -> str:
        return "a proof outgrew its limit; raise the proof limit to go on"


class Budget:
    """Every long loop calls `spend`, and no native call is let run long between two such calls."""

    def __init__(
        self,
        timeout: float | None = None,
        proof_limit: int = DEFAULT_PROOF_LIMIT,
        tick: Callable[[], object] | None = None,
    ) -> None:
        self.deadline = inf if timeout is None else monotonic() + timeout
        self.proof_limit = proof_limit
        self.tick = tick
        self.left: float = inf
        self._next_look = 0.0

    @property
    def max_nodes(self) -> int:
        """The largest BDD of a proof: this bounds memory, and the length of one native call."""
        return min(self.proof_limit // 100 + 1, 2**31)

    def spend(self, steps: int = 0) -> None:
        self.left -= steps
        now = monotonic()
        if now >= self._next_look:
            if now >= self.deadline:
                raise Timeout
            self._next_look = min(now + _TICK_SECONDS, self.deadline)
            if self.tick:
                self.tick()
        if self.left < 0:
            raise ProofLimit

    @contextmanager
    def proof(self, share: float = 1.0) -> Iterator[None]:
        """Limit the work inside to a share of one proof's limit, or of what an enclosing proof has left."""
        before = self.left
        granted = self.left = min(before, self.proof_limit) * share
        try:
            yield
        finally:
            self.left = before - (granted - self.left)

    def take_turns[T](self, usual: Callable[[], T], other: Callable[[], T]) -> T:
        """The answer of either of two ways to prove one thing: they take ever longer turns."""
        for way, share in ((usual, 0.05), (other, 0.03), (usual, 0.15), (other, 0.15), (usual, 0.8)):
            with suppress(ProofLimit), self.proof(share):
                return way()
        return other()


class Exhausted(Exception):
    """Unlike a `ProofLimit`, this is not caught to try another way."""


class Allowance(Budget):
    """For side work, which may take only so many steps in all. It keeps the clock of the run."""

    def __init__(self, run: Budget, steps: int) -> None:
        super().__init__(None, run.proof_limit, run.tick)
        self.deadline = run.deadline
        self._rest = steps

    def spend(self, steps: int = 0) -> None:
        self._rest -= steps + _STEPS_A_CALL
        if self._rest < 0:
            raise Exhausted
        super().spend(steps)
