"""The marks that say "the next value of": `A'`, `A*`, `A_next`, `f(A)`, `A(t+1)`."""

import re

from boolsteer._formats.common.draft import Draft
from boolsteer._formats.rules.placeholders import is_input
from boolsteer._formats.rules.statements import Statement
from boolsteer._text.logic import CONSTANTS, is_quoted, tokenizer, unquote

_PRIMES = ("'", "′", "’", "*", "∗")
_SIGNS_OF_MARKS = (*_PRIMES, *"+⁺)]}", "next", "new", "f_", "_t-")
_MARKED = r"(?:next|new|f)_?[({](.+)[)}]|(?:next|new|f)_(.+)|(.*\S)\s*(?:['′’*∗+⁺]|[_.](?:next|new))"
_STEP = r"(?P<clock>[tnk]) ?(?P<step>[-+−–] ?\w{1,9})?"
_INDEX = rf"(?<=[^\s(\[{{&|!~¬])(?: ?[_^]?(?P<open>[(\[{{]) ?|_){_STEP}(?(open) ?[)\]}}]|(?!\w))"


def without_marks(statements: list[Statement], draft: Draft) -> list[Statement]:
    """A statement that had a mark gets the sign `*=`, which tells it from an initial value."""
    variables = "\n".join([statement.variable for statement in statements])
    if not any(sign in variables for sign in _SIGNS_OF_MARKS):
        return statements
    indexes = [re.search(rf'{_INDEX}"?$', statement.variable) for statement in statements]
    clocks = [index for index in indexes if index and (index["clock"] == "t" or index["step"])]
    if any(_step(index) == 1 for index in clocks) or sum(bool(i["open"]) for i in clocks) > len(indexes) / 2:
        return [_without_time(s, index, draft) for s, index in zip(statements, indexes, strict=True)]
    return _without_affixes(statements, draft)


def _step(index: re.Match[str]) -> int | None:
    step = re.sub("[−–]", "-", index["step"] or "0").replace(" ", "")
    return int(step) if step.lstrip("+-").isdecimal() else None


def _without_time(statement: Statement, target: re.Match[str] | None, draft: Draft) -> Statement:
    if target is None:
        return statement._replace(variable=re.sub(r" ?[(\[](?:t ?= ?)?0[)\]]$", "", statement.variable))

    def erase(index: re.Match[str]) -> str:
        if index["clock"] != target["clock"] or not (index["open"] or "_" in target[0]):
            return index[0]
        if (before := _step(index)) is None or before + 1 != _step(target):
            cause = f"{index[0].strip()} is not one step before {target[0].strip()}"
            raise draft.error(statement.line, f"{cause}; time delays are not part of a Boolean network")
        return ""

    if _step(target) is None:
        raise draft.error(
            statement.line, "the target has a time delay, which is not part of a Boolean network"
        )
    variable = statement.variable[: target.start()] + '"' * target[0].endswith('"')
    return _marked(statement, variable)._replace(text=re.sub(_INDEX, erase, statement.text))


def _without_affixes(statements: list[Statement], draft: Draft) -> list[Statement]:
    """`Ca2+` and `A'` may be names. They are not if most rules have a mark, and their regulators none."""
    rules = {unquote(s.variable): s for s in statements if s.sign != "initial"}
    stems = {
        name: mark[mark.lastindex or 0]
        for name, rule in rules.items()
        if rule.sign != "*=" and (mark := re.fullmatch(_MARKED, name))
    }
    if not stems:
        return statements
    plain = {name for name, s in rules.items() if name not in stems and not (is_value(s.text) or is_input(s))}
    tokens = tokenizer({*rules, *stems.values()})
    used = {unquote(token): s.line for s in statements for token in tokens.findall(s.text)}
    cut = [name for name, stem in stems.items() if stem in used and stem not in plain]
    primed = [name for name in stems if name.endswith(_PRIMES)]
    regulators = [name for name in stems if name in used]
    is_notation = bool(primed and cut) if regulators else bool(primed or cut)
    if len(stems) <= len(plain) or not is_notation:
        for name in set(cut).intersection(primed).difference(used):
            if not is_quoted(rules[name].variable):
                cause = (
                    f"{name} looks like the next value of {stems[name]}, but other rules have no such mark"
                )
                raise draft.error(rules[name].line, f"{cause}; if it is a name, put it in double quotes")
        return statements
    if regulators:
        cause = f"{regulators[0]} is a next value; a rule can only use the present ones"
        raise draft.error(used[regulators[0]], cause)
    first = next(iter(stems))
    (draft.note if primed else draft.doubt)(
        f"{first} was read as the next value of {stems[first]}, and so on"
    )
    return [_marked(s, stems[name]) if (name := unquote(s.variable)) in stems else s for s in statements]


def _marked(statement: Statement, variable: str) -> Statement:
    return statement._replace(variable=variable, sign="*=" if statement.sign == "=" else statement.sign)


def is_value(text: str) -> bool:
    """Whether this can be an initial value, or the end of a chain such as `A = B = True`."""
    value = text.rpartition("=")[2].strip().lower()
    return value in CONSTANTS or re.fullmatch(r"on|off|random|\([\d\s.]+,[\d\s.,]+\)", value) is not None
