"""Phenotypes written as Boolean expressions, with comparisons such as `p53>=1` as operands."""

from __future__ import annotations

import operator
import re
from collections.abc import Callable
from functools import partial
from itertools import groupby

from boolsteer._errors import InputError
from boolsteer._model.expression import Expression, and_, not_, or_, quote
from boolsteer._model.model import Model
from boolsteer._questions.terms import WORD, known_names, level, thresholds
from boolsteer._text.decoding import tidy
from boolsteer._text.logic import AND, CONSTANTS, LOGIC, SYMBOL, name_pattern, unquote
from boolsteer._text.parser import LIST, parse

_GRAMMAR = LOGIC._replace(infix={**LOGIC.infix, **dict.fromkeys(",;", AND._replace(binding=LIST))})
_RELATIONS: dict[str, Callable[[int, int], bool]] = {
    **dict.fromkeys(("==", "=", "%"), operator.eq),
    **dict.fromkeys(("!=", "≠"), operator.ne),
    **dict.fromkeys((">=", "≥"), operator.ge),
    **dict.fromkeys(("<=", "≤"), operator.le),
    ">": operator.gt,
    "<": operator.lt,
}


def parse_expression(text: str, model: Model) -> Expression:
    names = known_names(model)
    comparison = re.compile(rf"({name_pattern(names, WORD)})(?:\s*({'|'.join(_RELATIONS)})\s*({WORD}))?")
    tokens = [match[0] for match in re.finditer(f"{comparison.pattern}|{SYMBOL}", tidy(text).strip(" ,;\n"))]

    def operand(token: str) -> Expression:
        if token.lower() in CONSTANTS and token not in names:
            return CONSTANTS[token.lower()]
        match = comparison.fullmatch(token)
        if match is None:
            raise InputError(f"syntax error: a name is missing at {token!r}")
        return _compare(unquote(match[1]), match[2], match[3], model)

    return parse(tokens, _GRAMMAR, operand)


def _compare(name: str, relation: str | None, value: str | None, model: Model) -> Expression:
    variables = thresholds(name, model)
    if relation is None:
        if len(variables) > 1:
            raise InputError(f"{quote(name)} is multi-valued: say {quote(name)}>=1 or {quote(name)}=2")
        return variables[0]
    holds = partial(lambda a, b: _RELATIONS[relation](b, a), level(name, value, len(variables)))
    runs = [list(run) for inside, run in groupby(range(len(variables) + 1), holds) if inside]
    return or_(and_([*variables[: run[0]], *map(not_, variables[run[-1] :])]) for run in runs)
