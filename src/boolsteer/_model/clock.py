"""A way for a timeout to reach into the reading of a model, whose code knows of no budget."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_LOOK: ContextVar[Callable[[], object]] = ContextVar("look", default=lambda: None)


@contextmanager
def clocked(look: Callable[[], object]) -> Iterator[None]:
    """`look` is called now and then by the work inside, and may end it by raising."""
    token = _LOOK.set(look)
    try:
        yield
    finally:
        _LOOK.reset(token)


def look_at_clock() -> None:
    _LOOK.get()()
