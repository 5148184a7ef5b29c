"""The parts of a table of responses."""

from dataclasses import dataclass

from boolsteer._model.kinds import AttractorChoice, MethodName
from boolsteer._model.treatment import Treatment


@dataclass(frozen=True, kw_only=True)
class ReadoutValue:
    """One readout under one treatment. What does not apply is None.

    Attributes:
        least: With `greatest`, its range over the `attractors` of all scenarios.
        low: With `high`, its bounds over those attractors, with each moving term at its own lowest and highest.
        attractors: Their number. None if they were not counted, since all give the same.
        error: The standard error of a simulation; likewise `hsa_error` and `bliss_error`.
        change: The mean, less that of the untreated cell.
        hsa: The excess of a combination over its best part; `synergy` says that it is below 0 beyond doubt.
        bliss: The excess over independent parts; `bliss_synergy` likewise.
        course: The mean in each window of time.
    """

    mean: float
    least: float | None = None
    greatest: float | None = None
    error: float | None = None
    hsa: float | None = None
    bliss: float | None = None
    change: float | None = None
    synergy: bool | None = None
    bliss_synergy: bool | None = None
    hsa_error: float | None = None
    bliss_error: float | None = None
    attractors: int | None = None
    course: tuple[float, ...] = ()
    low: float | None = None
    high: float | None = None


@dataclass(frozen=True)
class ScenarioResponse:
    """Change and synergy are taken within the scenario."""

    name: str
    readouts: tuple[ReadoutValue, ...]


@dataclass(frozen=True, repr=False)
class Response(Treatment):
    """`name` is the one that a list gave it. With `per_scenario`, `scenarios` has the figures of each."""

    readouts: tuple[ReadoutValue, ...]
    name: str | None = None
    scenarios: tuple[ScenarioResponse, ...] = ()

    __hash__ = Treatment.__hash__


@dataclass(frozen=True)
class Simulation:
    """A time course is from `course_runs` runs, and `times` are the middles of its windows."""

    time: float
    runs: int
    seed: int
    course_runs: int
    times: tuple[float, ...]
    drawn: tuple[str, ...] = ()
    """The variables that start by the probabilities in a `--from` file."""
    profiles: tuple[str, ...] = ()
    """The genes that have a profile."""
    unprofiled: tuple[str, ...] = ()
    """With profiles, the scenarios that have none."""
    profiles_alone: bool = False
    """Whether the rows of the profiles are the scenarios, for want of a table of those."""


@dataclass(frozen=True)
class Guarantee:
    """What `control` proved of each treatment."""

    target: str
    method: MethodName
    attractors: AttractorChoice
    min_share: float | None
