"""Reasons, as a result holds them."""

from dataclasses import dataclass
from typing import Literal

from boolsteer._dynamics.core.steps import Step


@dataclass(frozen=True)
class Way:
    """An example: from any state with the values of `start`, the cell can make these `moves`, one at a time."""

    start: dict[str, int]
    moves: tuple[dict[str, int], ...]


@dataclass(frozen=True)
class Case:
    """Values that keep themselves. Each comes after its causes, as far as the loops allow.

    Attributes:
        because: The causes that force each value. One that is held, fixed or an input's has no entry.
        loops: The sets of variables that are one another's causes.
        way_in: How the loops can come about, if a way was looked for and found.
    """

    values: dict[str, int]
    because: dict[str, dict[str, int]]
    loops: tuple[tuple[str, ...], ...]
    way_in: Way | None = None


@dataclass(frozen=True)
class Reasons:
    """The cases that have the phenotype, the smallest first.

    Attributes:
        all_cases: Whether every minimal trap space that remains lies in one of them.
        rest: If not, what is known of the others: there are `more` cases; some trap space lies `outside` every
            case, so that only its attractors or the start keep the phenotype; they differ between the `models` of
            unknown rules; or the search was `unsettled`.
    """

    all_cases: bool
    cases: tuple[Case, ...]
    rest: Literal["more", "outside", "unsettled", "models"] | None = None


@dataclass(frozen=True)
class Cut:
    """The shortest path on which a treatment pushes towards the phenotype.

    Attributes:
        path: The value that the treatment would give each variable on it, in order.
        obeyed: Those of them that do have that value in the escape.
        at: The first that has the other value there or, if there is no case, that has none.
        instead: The value that this has in the escape, if it is fixed there.
        because: The causes of that.
    """

    path: dict[str, int]
    obeyed: tuple[str, ...]
    at: str
    instead: int | None
    because: dict[str, int]


@dataclass(frozen=True)
class Failure:
    """`case` keeps the phenotype off for good. There is none where the phenotype comes and goes.

    If the cell can pass what must never be, `path` has the steps that lead there.
    """

    case: Case | None
    cut: Cut | None
    path: tuple[Step, ...] = ()
