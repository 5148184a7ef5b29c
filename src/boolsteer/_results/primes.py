"""A list of prime implicants."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from boolsteer._results import wording
from boolsteer._results.layout import columns, sections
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

    def _repr_html_(self) -> str:
        from boolsteer._results import html

        return self._html(html.paragraph("Prime implicants"))

    def __str__(self) -> str:
        rows = [(self._spell({p.variable: p.value}), self._spell(p.fixed) or "(always)") for p in self]
        return sections(columns(rows, ["rule", "is forced by"]), wording.incomplete(self.stopped))
