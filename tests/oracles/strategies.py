"""Strategies and sequences by trying every set of interventions."""

from itertools import combinations, product

from .explicit import changed, states_of


def interventions_of(f, kind):
    places = [(None, v) for v in range(f.size) if kind != "edge"]
    places += [(u, v) for u in range(f.size) for v in range(f.size) if kind != "node" and f.depends(v, u)]
    return [(source, variable, value) for source, variable in places for value in (0, 1)]


def treatments(interventions, max_size):
    for size in range(max_size + 1):
        for chosen in combinations(interventions, size):
            if len({(source, variable) for source, variable, _ in chosen}) == size:
                yield frozenset(chosen)


def spell(treatment):
    return " ".join(sorted(f"x{v}={c}" if u is None else f"x{u}->x{v}={c}" for u, v, c in treatment))


def start_of(source, treatment):
    for edge_source, variable, value in treatment:
        if edge_source is None:
            source = changed(source, variable, value)
    return source


def settled(f, treatment, source=None):
    g = f.under(treatment)
    return g.percolate(g.whole if source is None else g.hull(start_of(source, treatment)))


def is_strategy(f, treatment, phenotype, method, kind, source=None):
    space = settled(f, treatment, source)
    if method == "percolation":
        return states_of(space) <= phenotype
    if method == "temporary":
        return f.is_safe(f.hull(space), phenotype, kind)
    if method == "release":
        own = f.rules_on(space)
        kept = all(space[v] is not None and own[v] == space[v] for _, v, _ in treatment)
        return kept and f.is_safe(space, phenotype, kind)
    network = f if method == "instant" else f.under(treatment)
    start = f.whole if source is None else start_of(source, treatment)
    return all(attractor <= phenotype for attractor in network.attractors_from(start, kind))


def minimal_strategies(f, interventions, max_size, *question):
    found = []
    for treatment in treatments(interventions, max_size):
        if not any(smaller < treatment for smaller in found) and is_strategy(f, treatment, *question):
            found.append(treatment)
    return found


def shortest_sequences(f, interventions, max_size, max_stages, phenotype, kind, source):
    def succeeds(stages):
        known = f.hull(source)
        for stage in stages:
            known = f.percolate(f.hull(settled(f, stage, known)))
        return f.is_safe(known, phenotype, kind)

    for length in range(max_stages + 1):
        found = [s for s in product(list(treatments(interventions, max_size)), repeat=length) if succeeds(s)]
        if found:
            return [
                s
                for s in found
                if not any(o != s and all(map(frozenset.issubset, o, s, strict=False)) for o in found)
            ]
    return []


def by_the_paper(f, phenotype, kind, max_size):
    """List the selected trap spaces, then try the subspaces that hold one, by growing size."""
    selected = [t for t in f.trap_spaces if f.percolate(t) == t and f.is_safe(t, phenotype, kind)]
    accepted = []
    for treatment in treatments(interventions_of(f, "node"), max_size):
        space = start_of(f.whole, treatment)
        held = [states_of(t) for t in selected if states_of(t) <= states_of(space)]
        if held and not any(smaller < treatment for smaller in accepted):
            percolated = states_of(f.percolate(space))
            if any(percolated <= trap_space for trap_space in held):
                accepted.append(treatment)
    return accepted
