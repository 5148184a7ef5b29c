"""Names that stand for many: `IL*`, `CD?`, and `inputs` for all the inputs."""

import re
from collections.abc import Iterable

from boolsteer._errors import InputError
from boolsteer._model.model import Model
from boolsteer._questions.terms import Term
from boolsteer._text.messages import listing, warn


def matching(pattern: str, names: Iterable[str]) -> list[str]:
    """`*` is any text and `?` any one character."""
    compiled = re.compile(re.sub(r"(?:\\\*)+", ".*", re.escape(pattern)).replace(r"\?", "."))
    return list(filter(compiled.fullmatch, names))


def expanded(terms: Iterable[Term], model: Model) -> list[Term]:
    """With a term for each name that a pattern matches. A name overrules a pattern, and a pattern a wider one."""
    named, matched = [], dict[str, list[tuple[Term, frozenset[str]]]]()
    for term in terms:
        is_wild = isinstance(term.name, str) and (term.name == "inputs" or re.search(r"[*?]", term.name))
        if not is_wild or term.source is not None or term.value is None or term.name in model.known_names:
            named.append(term)
            continue
        every = dict.fromkeys(map(model.owner, model.inputs if term.name == "inputs" else model.variables))
        if not (names := list(every) if term.name == "inputs" else matching(term.name, every)):
            raise InputError(f"the pattern {term.name} matches nothing in the model")
        reach = frozenset(names)
        for name in names:
            matched.setdefault(name, []).append((term, reach))
    taken = (
        {model.owner(model.aliases.get(t.name, t.name)) for t in named if t.source is None} if matched else ()
    )
    return [*_narrowest({name: found for name, found in matched.items() if name not in taken}), *named]


def _narrowest(matched: dict[str, list[tuple[Term, frozenset[str]]]]) -> list[Term]:
    """Each name has its patterns, with all that they match. Only where none is narrowest does the order count."""
    terms, disputed = [], dict[tuple[str, str], list[str]]()
    for name, found in matched.items():
        *rivals, last = (term for term, reach in found if not any(other < reach for _, other in found))
        terms.append(last._replace(name=name))
        for rival in rivals:
            if rival._replace(name=name) != terms[-1]:
                disputed.setdefault((rival.name, last.name), []).append(name)
    for (earlier, later), names in disputed.items():
        warn(
            f"the patterns {earlier} and {later} disagree on {listing(names)}, and neither is narrower, "
            "so the later one was taken; a value given by name overrules both"
        )
    return terms
