"""Attractors, their basins, and spaces of attraction."""

from __future__ import annotations

from typing import Unpack

from boolsteer._answers.attractors import find_spaces_of_attraction, list_attractors, measure_basins
from boolsteer._api.network import ModelSource, unwrapped
from boolsteer._api.signatures import takes
from boolsteer._display.wording import STOPS
from boolsteer._errors import Unfinished
from boolsteer._model.kinds import Update
from boolsteer._questions.options import AttractorOptions, ListingOptions, complete
from boolsteer._questions.values import Values
from boolsteer._results.attractors import Attractors
from boolsteer._results.basins import Basins, SpacesOfAttraction


@takes(AttractorOptions)
def attractors(
    model: ModelSource, *, update: Update = "async", **options: Unpack[AttractorOptions]
) -> Attractors:
    """All attractors under `async`, `sync` or `general` update; with `from_`, those that can be reached.

    >>> [(a.fixed, a.states) for a in attractors({"A": "A", "B": "A & !B"})]
    [({'A': 0, 'B': 0}, 1), ({'A': 1}, 2)]
    """
    return list_attractors(unwrapped(model), update, complete(options))


@takes(ListingOptions)
def basins(
    model: ModelSource,
    *,
    target: Values | None = None,
    update: Update = "async",
    subspaces: bool = False,
    **options: Unpack[ListingOptions],
) -> Basins:
    """The sizes of the weak and strong basin of each attractor, or of the attractors in a target together.

    `subspaces=True` also lists their states, as disjoint subspaces.
    """
    return measure_basins(unwrapped(model), target, update, subspaces, complete(options))


@takes(ListingOptions)
def spaces_of_attraction(
    model: ModelSource,
    target: Values,
    *,
    update: Update = "async",
    restricted: bool = False,
    test: Values | None = None,
    max_size: int | None = None,
    **options: Unpack[ListingOptions],
) -> SpacesOfAttraction:
    """The maximal subspaces from which every reachable attractor lies in the target.

    With `restricted=True`, the network is restricted to each subspace, so that it cannot be left. With
    `test`, only that subspace is tried, and listed if it is one. `max_size` bounds the fixed variables.
    """
    return find_spaces_of_attraction(
        unwrapped(model), target, update, restricted, test, max_size, complete(options)
    )


def is_space_of_attraction(
    model: ModelSource, target: Values, space: Values, *, update: Update = "async", restricted: bool = False
) -> bool:
    """`spaces_of_attraction` with `test`, as yes or no. Raises `Unfinished` if the proof outgrows its limit."""
    result = spaces_of_attraction(model, target, update=update, restricted=restricted, test=space)
    if result.stopped:
        raise Unfinished(STOPS[result.stopped])
    return bool(result.spaces)
