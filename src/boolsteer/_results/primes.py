"""A list of prime implicants."""

from collections.abc import Iterator
from dataclasses import dataclass

from boolsteer._results.result import Result, Table


@dataclass(frozen=True)
class Prime:
    """A largest subspace, `fixed`, on which the rule of `variable` is `value`."""

    variable: str
    value: int
    fixed: dict[str, int]


@dataclass(frozen=True, repr=False, kw_only=True)
class Primes(Result):
    _kind = "primes"

    primes: tuple[Prime, ...]

    def __iter__(self) -> Iterator[Prime]:
        return iter(self.primes)

    def __len__(self) -> int:
        return len(self.primes)

    def _table(self) -> Table:
        return ["variable", "value", "fixed"], [[p.variable, p.value, self._spell(p.fixed)] for p in self]
