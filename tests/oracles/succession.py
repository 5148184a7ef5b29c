"""The succession diagram of a network in levels, from all its boxes."""

from itertools import product

from .levels import states_of


def trap_spaces(f):
    spans = ([(a, b) for b in range(low, high + 1) for a in range(low, b + 1)] for low, high in f.whole)
    return [box for box in product(*spans) if f.hull(box) == box]


def is_inside(inner, outer):
    return states_of(inner) < states_of(outer)


def largest_inside(outer, boxes):
    inside = [box for box in boxes if is_inside(box, outer)]
    return [box for box in inside if not any(is_inside(box, other) for other in inside)]


def arrows(f, listed, by_motif):
    """To the next listed boxes and, `by_motif`, to where each maximal trap space inside percolates."""
    traps = trap_spaces(f)
    pairs = {(outer, inner) for outer in listed for inner in largest_inside(outer, listed)}
    if by_motif:
        pairs |= {(outer, f.percolate(box)) for outer in listed for box in largest_inside(outer, traps)}
    return pairs


def entries(f, outer, inner):
    """The largest trap spaces between two, from which percolation leads into the inner one."""
    between = [
        box
        for box in trap_spaces(f)
        if states_of(f.percolate(box)) <= states_of(inner) <= states_of(box) <= states_of(outer)
    ]
    return [box for box in between if not any(is_inside(box, other) for other in between)]
