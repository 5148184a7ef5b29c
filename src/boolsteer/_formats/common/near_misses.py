"""Names without a rule that look like a slip of the finger."""

import re
from collections.abc import Collection, Iterator

from boolsteer._model.expression import quote

# In a single letter that letter is the whole difference; longer names would make the index quadratic.
_LENGTHS = range(2, 100)
_ANY = "\0"


def near_misses(inputs: Collection[str], defined: Collection[str]) -> list[tuple[str, str, bool]]:
    """Each suspect input, what it resembles, and whether a slip is likely. Those that are come first.

    Real genes differ in one character all the time, as IFNA and IFNAR do, but seldom in case or order alone.
    """
    lengths = {len(name) + change for name in inputs for change in (-1, 0, 1)}
    spellings: dict[str, str] = {}
    for name in (*defined, *inputs):
        spellings.setdefault(name.casefold(), name)
    patterns = {key: name for name in defined if len(name) in lengths for key in _patterns(name.casefold())}
    everything = {*defined, *inputs}
    found = []
    for name in inputs:
        if (other := spellings[name.casefold()]) != name:
            found.append((0, name, quote(other)))
        elif len(parts := [part for part in re.split(r"\W+", name) if part in everything]) > 1:
            found.append((0, name, "its parts " + ", ".join(parts)))
        elif others := [patterns[key] for key in _edits(name.casefold()) if key in patterns]:
            # Names that differ in a digit are more often a gene family than a slip.
            rank, other = min((1 + (_letters(other) == _letters(name)), other) for other in others)
            if len(name) > 3 and sorted(name.casefold()) == sorted(other.casefold()) and rank == 1:
                found.append((0, name, quote(other)))
            elif rank == 1 or min(len(name), len(other)) > 2:
                found.append((rank, name, quote(other)))
    return [
        (name, similar, not rank) for rank, name, similar in sorted(found, key=lambda suspect: suspect[0])
    ]


def _patterns(name: str) -> Iterator[str]:
    """The name, and the name with each character left open."""
    yield name
    if len(name) in _LENGTHS:
        yield from (name[:i] + _ANY + name[i + 1 :] for i in range(len(name)))


def _edits(name: str) -> Iterator[str]:
    """The patterns of the names that are one character, or one swap of neighbours, away."""
    if len(name) + 1 in _LENGTHS:
        yield from (name[:i] + _ANY + name[i:] for i in range(len(name) + 1))
    for i in range(len(name) if len(name) in _LENGTHS else 0):
        before, after = name[:i], name[i + 1 :]
        yield from (before + _ANY + after, before + after, before + after[:1] + name[i] + after[1:])


def _letters(name: str) -> str:
    return re.sub(r"\d", "", name)
