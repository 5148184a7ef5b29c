"""Values that work out their costly fields only when those are read."""

from collections.abc import Callable
from dataclasses import fields
from typing import TYPE_CHECKING, Any, cast


class Deferring:
    """For a frozen dataclass. Copying or pickling one works everything out."""

    if not TYPE_CHECKING:

        def __getattr__(self, name):
            work = vars(self).get("_deferred", {}).get(name)
            if work is None:
                raise AttributeError(f"{type(self).__name__!r} object has no attribute {name!r}")
            return vars(self).setdefault(name, work())

    def __dir__(self) -> list[str]:
        return sorted({*super().__dir__(), *vars(self).get("_deferred", ())})

    def __getstate__(self) -> dict[str, object]:
        return {field.name: getattr(self, field.name) for field in fields(cast(Any, self))}


def glance(value: object, name: str) -> Any:
    """What was deferred under a name, which is not kept. None if nothing was."""
    work = vars(value).get("_deferred", {}).get(name)
    return work and work()


def known_fields(value: Deferring) -> dict[str, Any]:
    """Those that need not be worked out."""
    known = vars(value).copy()
    known.pop("_deferred", None)
    return known


def deferring[T: Deferring](kind: type[T], deferred: dict[str, Callable[[], object]], **known: object) -> T:
    """An instance with the `known` fields, and a function for each of the others."""
    instance = object.__new__(kind)
    vars(instance).update(known, _deferred=deferred)
    return instance
