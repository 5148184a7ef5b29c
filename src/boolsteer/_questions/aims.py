"""A target, some of whose values may be `moving`."""

import re
from collections.abc import Mapping
from typing import Any, NamedTuple

from boolsteer._errors import InputError
from boolsteer._model.expression import quote
from boolsteer._model.model import Model
from boolsteer._model.rule import Rule, plain_rule
from boolsteer._questions.targets import spell_target
from boolsteer._questions.terms import WORD, resolve_name
from boolsteer._questions.values import InFolder, file_meant, located, parse_phenotype
from boolsteer._text.decoding import tidy
from boolsteer._text.logic import name_pattern, unquote

_MOVING = r"(?i:moving|oscillat(?:ing|es))|~"


class Aim(NamedTuple):
    phenotype: Rule
    moving: tuple[str, ...] = ()

    def spelled(self, model: Model) -> str:
        values = (
            [] if self.moving and self.phenotype.constant else [spell_target(self.phenotype, model.levels)]
        )
        return ", ".join([*values, *(f"{quote(name)}=moving" for name in self.moving)])


def parse_aim(given: Any, model: Model) -> Aim:
    value, folder = located(given)
    names, rest = list[str](), value
    if isinstance(value, Mapping):
        names = [name for name, level in value.items() if re.fullmatch(_MOVING, str(level).strip())]
        rest = {name: level for name, level in value.items() if name not in names}
    elif (
        isinstance(value, str)
        and re.search(rf"=\s*(?:{_MOVING}|/)", value)
        and not file_meant(value, model, folder)
    ):
        names, rest = _in_text(tidy(value), model)
    if not names:
        return Aim(parse_phenotype(given, model))
    moving = {model.owner(resolve_name(name, model)): resolve_name(name, model) for name in names}
    if thresholds := [name for owner, name in moving.items() if name != owner]:
        raise InputError(f"a species moves as a whole: say {quote(model.owner(thresholds[0]))}=moving")
    phenotype = (
        parse_phenotype(InFolder(rest, folder) if folder else rest, model) if rest else plain_rule(True)
    )
    return Aim(phenotype, tuple(sorted(moving)))


def _in_text(text: str, model: Model) -> tuple[list[str], str]:
    name = name_pattern(model.known_names, WORD)
    if expanded := re.search(rf"(?:^|[,;\s])({name})\s*=/", text):
        raise InputError(
            f"the shell has turned ~ into a folder; write {expanded[1]}=moving, or put the target in quotes"
        )
    names, rest, position = [], "", 0
    for term in re.finditer(rf"(?:^|(?<=[,;\s(&|!]))({name})\s*==?\s*(?:{_MOVING})(?![\w(])", text):
        before, after = text[: term.start()].rstrip(), text[term.end() :].lstrip()
        is_inside = before.count("(") > before.count(")") or re.search(
            r"(?i)(?:[&|!^]|\b(?:and|or|not))$", before
        )
        if is_inside or re.match(r"(?i)[&|^]|(?:and|or)\b", after):
            raise InputError(f"{term[0]} cannot be part of an expression; join it to the rest with a comma")
        names.append(unquote(term[1]))
        rest += text[position : term.start()].rstrip(",; ")
        position = term.end()
    return names, (rest + text[position:]).strip(",; \n")
