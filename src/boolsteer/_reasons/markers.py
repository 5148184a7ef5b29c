"""The few markers of a stage that imply the rest.

Once they read as they should, the stage may be stopped: with what it holds they lie in a trap space of the untreated
cell, which percolates to all that the rest of the sequence relies on.
"""

from boolsteer._control.controlled import ControlledNetwork
from boolsteer._dynamics.core.function import ONE
from boolsteer._dynamics.core.literals import Held, Subspace, collect, members


def key_markers(network: ControlledNetwork, held: Held, is_last: bool) -> Subspace:
    """For a network that starts from what is known before the stage."""
    plain, treated = network.plain, network.treated
    first = treated.hull(network.start(held), held) & treated.real
    reached, known = network.settled(held) & treated.real, network.released(held)
    upstream = plain.encode(dict.fromkeys(network.problem.upstream, 0))
    is_direct = is_last and network.phenotype.on(known) == ONE

    def suffices(markers: Subspace) -> bool:
        after = network.plain_percolated(plain.hull(plain.canonical(first | markers)))
        return network.phenotype.on(after) == ONE if is_direct else not known & plain.both(upstream) & ~after

    # What the untreated cell does not keep is no marker. The others are dropped from the phenotype backwards.
    markers = plain.hull(reached) & plain.both(upstream) & ~first
    if not suffices(markers):
        return reached & ~first
    distance = {plain.index[name]: place for place, name in enumerate(network.problem.upstream)}
    # Most can go, and so they are tried in ever larger groups.
    waiting, most = sorted(members(markers), key=lambda literal: distance[literal >> 1]), 1
    while waiting:
        if suffices(fewer := markers ^ collect(waiting[:most])):
            markers, waiting, most = fewer, waiting[most:], 2 * most
        else:
            waiting, most = waiting[most == 1 :], max(most // 2, 1)
    return markers
