"""Comparing answers. A strategy is a frozenset of terms such as `A=1` and `A->B=0`."""


def from_text(strategies):
    return {frozenset(strategy.split()) for strategy in strategies}


def from_json(strategies):
    return {
        terms(strategy["nodes"]) | {f"{e['from']}->{e['to']}={e['value']}" for e in strategy["edges"]}
        for strategy in strategies
    }


def terms(values):
    return frozenset(f"{name}={value if value == 'moving' else int(value)}" for name, value in values.items())


def minimal(strategies):
    kept = []
    for strategy in sorted(strategies, key=len):
        if not any(smaller <= strategy for smaller in kept):
            kept.append(strategy)
    return set(kept)


def is_right(document, expected):
    """An unfinished answer, too, must list nothing false and miss nothing up to the size that it claims."""
    found, expected = from_json(document["strategies"]), from_text(expected)
    return {s for s in expected if len(s) <= document["complete_to_size"]} <= found <= expected


def agree(document, answer):
    """Whether a peer's answer is boolsteer's."""
    if "strategies" in document:
        return from_json(document["strategies"]) == minimal(map(terms, answer))
    ours = [(terms(attractor["fixed"]), attractor["states"]) for attractor in document["attractors"]]
    if all("fixed" in attractor for attractor in answer):
        theirs = [(terms(attractor["fixed"]), attractor["states"]) for attractor in answer]
        return sorted((sorted(f), n) for f, n in ours) == sorted((sorted(f), n) for f, n in theirs)
    seeds = [terms(attractor["state"]) for attractor in answer]
    return (
        len(seeds) == len(ours)
        and all(any(fixed <= seed for fixed, _ in ours) for seed in seeds)
        and all(any(fixed <= seed for seed in seeds) for fixed, _ in ours)
    )
