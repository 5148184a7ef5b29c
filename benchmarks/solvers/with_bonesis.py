"""BoNesis: `exact` control of minimal trap spaces, by its default and faster algorithm (CEGAR), and of fixed points."""

import bonesis
from bonesis.reprogramming import (
    marker_reprogramming_fixpoints,
    prune_domain_for_marker,
    trapspace_reprogramming,
)
from colomoto import minibn
from protocol import excluded, serve


def read(model, options):
    if options["attractors"] == "fixed-points":
        # Any rule can stand in the way of a stable state.
        return bonesis.BooleanNetwork(model)
    # It would drop the rules downstream of the target too, but only after putting them in normal form.
    return bonesis.BooleanNetwork(prune_domain_for_marker(minibn.BooleanNetwork(model), options["target"]))


def control(network, options):
    barred = sorted(excluded(options))
    solve = (
        marker_reprogramming_fixpoints if options["attractors"] == "fixed-points" else trapspace_reprogramming
    )
    return list(solve(network, options["target"], options["max_size"], exclude=barred))


bonesis.settings["quiet"] = True
bonesis.settings["parallel"] = 1
serve(read, control=control)
