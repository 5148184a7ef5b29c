"""Keeping a question that came from a web page to the files that came with it."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from boolsteer._errors import InputError

_FOLDER: ContextVar[str | None] = ContextVar("folder", default=None)


@contextmanager
def confined_to(folder: str | None) -> Iterator[None]:
    """The folder must hold no links. None lifts the rule, for the models that come with a package."""
    token = _FOLDER.set(folder)
    try:
        yield
    finally:
        _FOLDER.reset(token)


def check_inside(path: str | os.PathLike[str]) -> None:
    """By its name alone, so that the refusal does not tell whether the file exists."""
    folder = _FOLDER.get()
    if folder is not None and not (os.path.abspath(path) + os.sep).startswith(folder + os.sep):  # noqa: PTH100
        raise InputError(
            f"{os.fspath(path)[:200]}: the app reads only what was uploaded; "
            "upload the files together, and name each without a folder"
        )
