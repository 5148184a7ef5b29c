"""A landscape as boxes and arrows, whole at first and then ever more folded. Every arrow stays a true inclusion."""

from collections.abc import Callable, Hashable, Iterator
from contextlib import suppress
from typing import Literal, NamedTuple

from boolsteer._display.succession.landscape import Landscape
from boolsteer._dynamics.core.literals import Bits, Literals, collect, collect_many, members, variable_of

type Fold = Literal["safe", "unsafe", "settled", "inputs", "ways", "direct", "alike", "cut"]

_MOST_ARROWS = 60
_MOST_ENDS = 256
_MOST_APART = 24
_DEEPEST = 5
_BRANCHES = (16, 12, 8, 4)
_EFFORT = 15_000
"""Ends times variables."""


class Arrow(NamedTuple):
    """Between boxes, by their places. Of alike spaces, each has one of the `motifs`."""

    outer: int
    inner: int
    motifs: list[Literals]


class Diagram(NamedTuple):
    """A box has the numbers of its spaces. The first is the top, and no arrow leads to an earlier one."""

    boxes: list[list[int]]
    arrows: list[Arrow]
    folds: tuple[Fold, ...]


class _TooDeep(Exception):
    pass


class _Tree(NamedTuple):
    space: int
    motif: Literals
    branches: list[_Tree]
    likeness: Hashable


def diagrams(land: Landscape) -> Iterator[Diagram]:
    """The last one is always small."""
    order, safe = land.order, land.having("type 1", "type 2")
    undecided = land.having("undecided")
    yield from _graph(land, order.all, ())
    folds: tuple[Fold, ...] = ()
    is_flat = land.smallest == (order.all & ~1)
    if safe or undecided or land.having("unsafe"):
        ends, folds = collect(order.largest(safe)), ("safe",) if safe else ()
        for number in members(ends):
            undecided &= ~order.inside(number)
        yield from _graph(land, order.all, (*folds, "unsafe"), ends | undecided)
        ends |= collect(order.largest(undecided))
    else:
        ends = land.smallest
        if land.inputs and not is_flat and not ends & ~land.with_inputs_set:
            yield from _graph(land, land.with_inputs_set, ("inputs",))
            yield from _trees(land, ends, land.with_inputs_set, ("inputs", "ways"))
        if land.outcomes[0] is None and not is_flat:
            settled = (number for number, marks in enumerate(land.outcomes) if marks is not None)
            ends, folds = collect(order.largest(collect_many(settled, len(order.spaces)))), ("settled",)
            yield from _graph(land, order.all, folds, ends)
    if not is_flat:
        yield from _trees(land, ends, order.all, (*folds, "ways"))
    some = collect(members(ends & ~1)[: _most_ends(land)])
    folds += () if ends == (order.all & ~1) else ("direct",)
    folds += () if (ends & ~1) == some else ("cut",)
    tree = _grown(land, 0, 0, some, some)
    yield from _apart_and_alike(land, tree, folds)
    kinds = list(dict.fromkeys(branch.likeness for branch in tree.branches))
    for count in (count for count in _BRANCHES if count < len(kinds)):
        few = [branch for branch in tree.branches if branch.likeness in kinds[:count]]
        yield _drawn(land, tree._replace(branches=few), (*folds, "cut"), lambda one: one.likeness)


def _most_ends(land: Landscape) -> int:
    return min(max(_EFFORT // (land.size or 1), _BRANCHES[0]), _MOST_ENDS)


def _graph(land: Landscape, among: Bits, folds: tuple[Fold, ...], ends: Bits = -1) -> Iterator[Diagram]:
    """All steps from each space that holds one of the ends; nothing if those are too many."""
    pairs: list[tuple[int, int]] = []
    reached = [0]
    for outer in reached:
        inners = land.steps(outer, among, _MOST_ARROWS + 1) if land.order.inside(outer) & ends else []
        pairs += ((outer, inner) for inner in inners)
        reached += [inner for inner in inners if inner not in reached]
        if len(pairs) > _MOST_ARROWS:
            return
    reached.sort()
    arrows = [Arrow(reached.index(a), reached.index(b), [land.motif(a, b)]) for a, b in pairs]
    yield Diagram([[number] for number in reached], arrows, folds)


def _trees(land: Landscape, ends: Bits, among: Bits, folds: tuple[Fold, ...]) -> Iterator[Diagram]:
    if ends.bit_count() <= _most_ends(land):
        with suppress(_TooDeep):
            yield from _apart_and_alike(land, _grown(land, 0, 0, ends, among), folds)


def _apart_and_alike(land: Landscape, tree: _Tree, folds: tuple[Fold, ...]) -> Iterator[Diagram]:
    apart = _drawn(land, tree, folds, lambda one: one.space)
    if len(apart.boxes) <= _MOST_APART:
        yield apart
    yield _drawn(land, tree, folds, lambda one: one.likeness)


def _grown(land: Landscape, space: int, motif: Literals, ends: Bits, among: Bits, depth: int = 0) -> _Tree:
    """One way to each of the ends: a single step, or else through spaces that many of them share."""
    order, branches = land.order, []
    ends &= order.inside(space)
    if ends and depth == _DEEPEST:
        raise _TooDeep
    steps = land.steps(space, among, len(order.spaces)) if ends else []
    holds = {inner: ends & (order.inside(inner) | (1 << inner)) for inner in steps}
    while ends:
        inner = max(holds, key=lambda n: ((ends >> n) & 1, (holds[n] & ends).bit_count(), n))
        branches.append(_grown(land, inner, land.motif(space, inner), ends & holds[inner], among, depth + 1))
        ends &= ~holds.pop(inner)
    branches.sort(key=lambda one: one.space)
    looks = land.status[space], order.spaces[space] & land.markers, land.outcomes[space]
    return _Tree(space, motif, branches, (looks, frozenset((one.motif, one.likeness) for one in branches)))


def _drawn(
    land: Landscape, tree: _Tree, folds: tuple[Fold, ...], key: Callable[[_Tree], Hashable]
) -> Diagram:
    """Branches of one box that have the same key share a box."""
    groups, arrows = [[tree]], []
    for place, group in enumerate(groups):
        alike: dict[Hashable, list[_Tree]] = {}
        for branch in (branch for one in group for branch in one.branches):
            alike.setdefault(key(branch), []).append(branch)
        for branches in alike.values():
            arrows.append(Arrow(place, len(groups), _joined({one.motif for one in branches}, land.switches)))
            groups.append(branches)
    boxes = [[one.space for one in group] for group in groups]
    return Diagram(boxes, arrows, (*folds, "alike") if max(map(len, boxes)) > 1 else folds)


def _joined(motifs: set[Literals], switches: Literals) -> list[Literals]:
    """Two that differ only in the value of an input become one that does not name it."""
    for variable in dict.fromkeys(map(variable_of, members(switches))):
        off, on = 1 << (2 * variable), 2 << (2 * variable)
        for rest in [one ^ off for one in motifs if one & off and (one ^ off ^ on) in motifs]:
            motifs = (motifs - {rest | off, rest | on}) | {rest}
    return sorted(motifs, key=lambda one: (one.bit_count(), one))
