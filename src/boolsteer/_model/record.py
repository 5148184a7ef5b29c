"""Comparing and printing a dataclass by its fields, without code of its own.

`dataclass` compiles these three methods anew for each class, which is a tenth of the time of a small question. So
the classes that every question loads inherit them, and say `eq=False, repr=False`.

>>> from dataclasses import dataclass
>>> @dataclass(frozen=True, eq=False, repr=False)
... class Point(Record):
...     x: int
>>> Point(1), Point(1) == Point(2), len({Point(1), Point(1)})
(Point(x=1), False, 1)
"""

from collections.abc import Callable
from dataclasses import fields
from functools import cache
from operator import attrgetter
from typing import Any, cast


class Record:
    def __eq__(self, other: object) -> bool:
        if other.__class__ is not self.__class__:
            return NotImplemented
        return (compared := _compared(cast(Any, self.__class__)))(self) == compared(other)

    def __hash__(self) -> int:
        return hash(_compared(cast(Any, self.__class__))(self))

    def __repr__(self) -> str:
        shown = (f"{one.name}={getattr(self, one.name)!r}" for one in fields(cast(Any, self)) if one.repr)
        return f"{self.__class__.__qualname__}({', '.join(shown)})"


@cache
def _compared(kind: Any) -> Callable[[object], object]:
    return attrgetter(*(one.name for one in fields(kind) if one.compare))
