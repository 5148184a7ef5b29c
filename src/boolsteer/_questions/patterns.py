"""Names that stand for many: `IL*`, `CD?`, and `inputs` for all the inputs."""

from __future__ import annotations

import re
from collections.abc import Iterable

from boolsteer._errors import InputError
from boolsteer._model.model import Model
from boolsteer._questions.terms import Term


def matching(pattern: str, names: Iterable[str]) -> list[str]:
    """`*` is any text and `?` any one character."""
    compiled = re.compile(re.sub(r"(?:\\\*)+", ".*", re.escape(pattern)).replace(r"\?", "."))
    return list(filter(compiled.fullmatch, names))


def expanded(terms: Iterable[Term], model: Model) -> list[Term]:
    """With a term for each name that a pattern matches. A name overrules a pattern, and a pattern an earlier one."""
    named, matched = [], dict[str, Term]()
    for term in terms:
        is_wild = isinstance(term.name, str) and (term.name == "inputs" or re.search(r"[*?]", term.name))
        if not is_wild or term.source is not None or term.value is None or term.name in model.known_names:
            named.append(term)
            continue
        every = dict.fromkeys(map(model.owner, model.inputs if term.name == "inputs" else model.variables))
        if not (names := list(every) if term.name == "inputs" else matching(term.name, every)):
            raise InputError(f"the pattern {term.name} matches nothing in the model")
        matched |= {name: term._replace(name=name) for name in names}
    taken = (
        {model.owner(model.aliases.get(t.name, t.name)) for t in named if t.source is None} if matched else ()
    )
    return [*(term for name, term in matched.items() if name not in taken), *named]
