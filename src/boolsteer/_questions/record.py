"""The record, inside a result, of what was asked. It is a stored format, so its fields are only ever added to."""

from dataclasses import dataclass

from boolsteer._model.kinds import AttractorChoice, InterventionKind, MethodName, Through
from boolsteer._model.record import Record


@dataclass(frozen=True, eq=False, repr=False)
class Question(Record):
    """The options, with names resolved. Each can be passed again as it is.

    `fix`, `baseline` and `from_` have the `mutations` worked in. Of several scenarios, they are the first one's.
    """

    target: str
    attractors: AttractorChoice
    proof_limit: int
    method: MethodName | None = None
    max_size: int | None = None
    max_stages: int | None = None
    interventions: InterventionKind | None = None
    exclude: tuple[str, ...] = ()
    only: tuple[str, ...] | None = None
    fix: tuple[str, ...] = ()
    from_: dict[str, int] | None = None
    known_attractors: tuple[dict[str, int], ...] | None = None
    limit: int | None = None
    timeout: float | None = None
    baseline: tuple[str, ...] | None = None
    drugs: dict[str, tuple[str, ...]] | None = None
    min_share: float | None = None
    scenarios: str | None = None
    """A checksum of the scenarios, which the result lists, and of their profiles."""
    mutations: tuple[str, ...] | None = None
    per_scenario: bool | None = None
    uncertain: tuple[str, ...] | None = None
    observed: tuple[dict[str, int], ...] | None = None
    dependencies: bool | None = None
    never: str | None = None
    smallest: bool | None = None
    through: Through | None = None
