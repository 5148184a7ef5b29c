"""Models that are Python objects. Other libraries' networks are known by their shape, and never imported."""

from collections.abc import Mapping
from typing import Any

from boolsteer._errors import InputError
from boolsteer._formats.common.draft import Draft
from boolsteer._formats.common.rules import define_rules
from boolsteer._formats.rules.boolnet import BOOLNET
from boolsteer._formats.rules.reader import interpret
from boolsteer._formats.rules.statements import Statement
from boolsteer._model.expression import Expression, conjunction, or_, quote
from boolsteer._model.model import Model
from boolsteer._text.decoding import tidy
lazy from boolsteer._formats import aeon


def read_object(model: Any) -> Model:
    draft = Draft("")
    if hasattr(model, "to_aeon"):
        # The text leaves out a variable that has neither a rule nor a target.
        for name in model.variable_names():
            draft.mention(name, None)
        aeon.read(model.to_aeon(), draft)
    elif not isinstance(model, Mapping):
        raise InputError(f"a model is a file, a text or a dictionary of rules, not {type(model).__name__}")
    elif type(model).__name__ == "MultiValuedNetwork":
        raise InputError("minibn's MultiValuedNetwork is not supported; open the model's SBML or GINsim file")
    else:
        read_dictionary(model, draft)
    return draft.finish()


def read_dictionary(model: Mapping[Any, Any], draft: Draft) -> None:
    if model and all(isinstance(rule, list | tuple) for rule in model.values()):
        for name, primes in model.items():
            with draft.at(None):
                name, rule = _name(name), _from_primes(name, primes, draft)
            draft.define(name, rule, None)
        return
    with draft.at(None):
        statements = [Statement(quote(_name(v)), ",", _text(v, rule), None) for v, rule in model.items()]
    define_rules(draft, interpret(statements, draft, is_bnet=True), BOOLNET)


def _name(name: object) -> str:
    if not isinstance(name, str):
        raise InputError(f"the name of a variable is text, not {name!r}")
    return tidy(name).strip()


def _text(name: str, rule: Any) -> str:
    if isinstance(rule, str):
        return tidy(rule).strip()
    # minibn's rules are boolean.py expressions, which print in bnet's syntax.
    if hasattr(rule, "get_symbols"):
        return str(rule)
    if not hasattr(rule, "__len__") and rule in (0, 1):
        return str(int(rule))
    raise InputError(f"the rule of {name} is {rule!r:.60}; expected text, 0 or 1")


def _from_primes(name: str, primes: Any, draft: Draft) -> Expression:
    """PyBoolNet lists the prime implicants of 0, then those of 1."""
    is_pair = len(primes) == 2 and all(isinstance(side, list | tuple) for side in primes) and any(primes)
    if not is_pair or not all(
        isinstance(p, Mapping) and all(value in (0, 1) for value in p.values())
        for side in primes
        for p in side
    ):
        raise InputError(f"the rule of {name} is a list, but not PyBoolNet's two lists of prime implicants")
    off, on = primes
    # Each of one list contradicts each of the other. The first stands for all, which keeps this linear.
    for first, others in ((off[:1], on), (on[:1], off)):
        if any(all(p.get(v, x) == x for v, x in other.items()) for p in first for other in others):
            raise InputError(f"the primes of {name} give both 0 and 1 for the same values")
    return or_(conjunction({draft.mention(_name(v), None): x for v, x in p.items()}) for p in on)
