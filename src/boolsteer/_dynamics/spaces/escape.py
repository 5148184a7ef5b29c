"""The evidence that a phenotype is not forced."""

from typing import Literal, NamedTuple

from boolsteer._dynamics.core.circuit import Premises
from boolsteer._dynamics.core.literals import Literals

EscapeKind = Literal[
    "trap-space",
    "oscillation",
    "attractor",
    "unsettled",
    "relapse",
    "stable-state",
    "no-stable-state",
    "never",
    "still",
]


class Escape(NamedTuple):
    """No attractor that can be reached from a state with the literals of `region` lies in the phenotype.

    A trap space that leaves all of `region` possible is therefore not safe.

    | kind | the region |
    |---|---|
    | `trap-space` | is a trap space outside the phenotype: this holds for every kind of attractor |
    | `oscillation` | is a trap space in which the phenotype never comes to stay |
    | `attractor` | is part of a state that leads to an attractor that leaves the phenotype |
    | `unsettled` | is merely outside the phenotype: all that counts where no attractors are considered |

    The other kinds are those of single methods; see `Counterexample`.
    """

    kind: EscapeKind
    region: Literals
    premises: Premises
