"""Models that are Python objects. Other libraries' networks are known by their shape, and never imported."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from boolsteer._errors import InputError
from boolsteer._formats.bnet.boolnet import BOOLNET
from boolsteer._formats.common.draft import Draft
from boolsteer._formats.common.rules import Written, define_rules
from boolsteer._model.expression import Expression, conjunction, or_
from boolsteer._model.model import Model
from boolsteer._text.decoding import tidy


def read_object(model: Any) -> Model:
    draft = Draft("")
    if hasattr(model, "to_aeon"):
        from boolsteer._formats import aeon

        # The text leaves out a variable that has neither a rule nor a target.
        for name in model.variable_names():
            draft.mention(name, None)
        aeon.read(model.to_aeon(), draft)
    elif not isinstance(model, Mapping):
        raise InputError(f"a model is a file, a text or a dictionary of rules, not {type(model).__name__}")
    elif type(model).__name__ == "MultiValuedNetwork":
        raise InputError("minibn's MultiValuedNetwork is not supported; open the model's SBML or GINsim file")
    elif model and all(isinstance(rule, list | tuple) for rule in model.values()):
        for name, primes in model.items():
            draft.define(_name(name), _from_primes(name, primes, draft), None)
    else:
        define_rules(
            draft, [Written(_name(name), _text(name, rule), None) for name, rule in model.items()], BOOLNET
        )
    return draft.finish()


def _name(name: object) -> str:
    if not isinstance(name, str):
        raise InputError(f"the name of a variable is text, not {name!r}")
    return tidy(name).strip()


def _text(name: str, rule: Any) -> str:
    if isinstance(rule, str):
        return tidy(rule)
    # minibn's rules are boolean.py expressions, which print in bnet's syntax.
    if hasattr(rule, "get_symbols"):
        return str(rule)
    if not hasattr(rule, "__len__") and rule in (0, 1):
        return str(int(rule))
    raise InputError(f"the rule of {name} is {rule!r:.60}; expected text, 0 or 1")


def _from_primes(name: str, primes: Any, draft: Draft) -> Expression:
    """PyBoolNet lists the prime implicants of 0, then those of 1."""
    implicants: Any = primes[1] if len(primes) == 2 and isinstance(primes[1], list | tuple) else [None]
    if not all(isinstance(p, Mapping) and all(value in (0, 1) for value in p.values()) for p in implicants):
        raise InputError(f"the rule of {name} is a list, but not PyBoolNet's two lists of prime implicants")
    return or_(conjunction({draft.mention(_name(v), None): x for v, x in p.items()}) for p in implicants)
