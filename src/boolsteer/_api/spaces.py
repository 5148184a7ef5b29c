"""Percolation, prime implicants and trap spaces."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import Unpack

from boolsteer._answers.spaces import list_primes, list_trap_spaces, percolation_of, stream_trap_spaces
from boolsteer._api.network import ModelSource, unwrapped
from boolsteer._api.signatures import takes
from boolsteer._model.kinds import TrapSpaceKind
from boolsteer._questions.options import ModelOptions, PrimeOptions, TrapSpaceOptions, complete
from boolsteer._questions.values import Interventions, Values
from boolsteer._results.percolation import Percolation
from boolsteer._results.primes import Primes
from boolsteer._results.trap_spaces import TrapSpace, TrapSpaces


@takes(ModelOptions)
def percolate(
    model: ModelSource, apply: Values | Interventions | None = None, **options: Unpack[ModelOptions]
) -> Percolation:
    """What comes to be fixed, step by step, while a treatment is kept.

    >>> percolate({"C": "A & B | A & !B"}, "A=1").fixed
    {'A': 1, 'C': 1}
    """
    return percolation_of(unwrapped(model), apply, complete(options))


@takes(PrimeOptions)
def primes(
    model: ModelSource, *, only: str | Iterable[str] | None = None, **options: Unpack[PrimeOptions]
) -> Primes:
    """The prime implicants of each rule and of its negation; `only="A,B=1"` narrows that.

    A wide rule can have very many, so consider a `limit`.
    """
    return list_primes(unwrapped(model), only, complete(options))


@takes(ModelOptions)
def iter_trap_spaces(
    model: ModelSource, *, kind: TrapSpaceKind = "minimal", **options: Unpack[ModelOptions]
) -> Iterator[TrapSpace]:
    """The trap spaces one at a time, for models that have too many to list."""
    return stream_trap_spaces(unwrapped(model), kind, complete(options))


@takes(TrapSpaceOptions)
def trap_spaces(
    model: ModelSource,
    *,
    kind: TrapSpaceKind | None = None,
    target: Values | None = None,
    **options: Unpack[TrapSpaceOptions],
) -> TrapSpaces:
    """The `minimal` (default), `maximal`, `percolated` or `all` trap spaces.

    With a target, only the safe ones, each with its type; the default kind is then `percolated`, which gives
    the selected trap spaces.

    >>> [space.fixed for space in trap_spaces({"A": "B", "B": "A"})]
    [{'A': 0, 'B': 0}, {'A': 1, 'B': 1}]
    """
    return list_trap_spaces(unwrapped(model), kind, target, complete(options))
