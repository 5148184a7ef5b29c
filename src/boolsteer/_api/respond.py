"""How far each treatment moves some readouts."""

from __future__ import annotations

from typing import Unpack

from boolsteer._answers.respond import By, Manner, measure_responses
from boolsteer._answers.treatment_lists import Treatments
from boolsteer._api.network import ModelSource, unwrapped
from boolsteer._api.signatures import takes
from boolsteer._questions.options import ResponseOptions, complete
from boolsteer._questions.readouts import Readouts
from boolsteer._results.response import ResponseResult
from boolsteer._text.sources import Table


@takes(ResponseOptions)
def respond(
    model: ModelSource | None = None,
    readout: Readouts | None = None,
    *,
    treatments: Treatments | None = None,
    max_size: int | None = None,
    by: By = "attractors",
    time: float | None = None,
    runs: int | None = None,
    seed: int | None = None,
    profiles: Table | None = None,
    jobs: int | None = None,
    scheduler: str | None = None,
    **options: Unpack[ResponseOptions],
) -> ResponseResult:
    """Each treatment's mean of a weighted sum of variables, ranked, with the synergy of combinations.

    Args:
        readout: A sum such as `"Growth - 0.5*Death"`, a dictionary of weights, a file, or a list of these.
        treatments: A list of them, a table, or a result of `control`. By default, all up to `max_size` (1).
        by: `attractors` for the exact mean over those, or `simulation` for an estimate from random runs.
        time: Where a simulation ends. Like `runs` and `seed`, it is by default the model's own.
        profiles: For a simulation, a table with a row for each scenario and a value from 0 to 1 for each gene.
        jobs: Processes to use; by default one, or for a simulation one for each core.
        scheduler: The address of a Dask scheduler, whose workers then do the work.

    >>> rules = {"A": "1", "B": "1", "Growth": "A | B"}
    >>> best = respond(rules, "Growth", only="A=0,B=0", max_size=2).responses[1]
    >>> str(best), best.readouts[0].mean, best.readouts[0].synergy
    ('A=0 B=0', 0.0, True)
    """
    manner = Manner(by, max_size, time, runs, seed, profiles, jobs, scheduler)
    return measure_responses(unwrapped(model), readout, treatments, manner, complete(options))
