"""Giving a public function the shared options."""

from __future__ import annotations

from collections.abc import Callable
from functools import wraps
from inspect import Parameter, cleandoc, signature
from typing import cast

from boolsteer._questions.options import options_of


def takes[F: Callable[..., object]](group: type) -> Callable[[F], F]:
    """Refuse any other option, and spell out `**options` for `help` and for completion in notebooks."""

    def decorate(function: F) -> F:
        shared, own = options_of(group), signature(function)
        named = [p for p in own.parameters.values() if p.kind != p.VAR_KEYWORD]

        @wraps(function)
        def checked(*arguments: object, **given: object) -> object:
            if unknown := given.keys() - shared.keys() - {parameter.name for parameter in named}:
                raise TypeError(f"{function.__name__}() got an unexpected keyword argument {min(unknown)!r}")
            return function(*arguments, **given)

        keywords = [Parameter(name, Parameter.KEYWORD_ONLY, default=o.default) for name, o in shared.items()]
        vars(checked)["__signature__"] = own.replace(parameters=named + keywords)
        lines = "".join(
            f"\n    {name}: {one.help}" + f" One of {', '.join(one.choices)}." * bool(one.choices)
            for name, one in shared.items()
        )
        checked.__doc__ = f"{cleandoc(function.__doc__ or '')}\n\nOptions:{lines}"
        return cast(F, checked)

    return decorate
