"""Keeping a second screen out of a folder. The system drops the lock with the process, so none is left behind."""

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from boolsteer._errors import InputError
from boolsteer._text.files import reported


@contextmanager
def locked(folder: Path) -> Iterator[None]:
    with reported(folder):
        # Windows cannot lock a folder, only a file in it.
        is_windows = sys.platform == "win32"
        descriptor = (
            os.open(folder / ".lock", os.O_RDWR | os.O_CREAT) if is_windows else os.open(folder, os.O_RDONLY)
        )
    try:
        try:
            _lock(descriptor)
        except BlockingIOError, PermissionError:
            raise InputError(f"{folder}: another screen is writing to this folder") from None
        except OSError:
            pass  # Some network file systems have no locks.
        yield
    finally:
        os.close(descriptor)


def _lock(descriptor: int) -> None:
    if sys.platform == "win32":
        import msvcrt

        msvcrt.locking(descriptor, msvcrt.LK_NBLCK, 1)
    else:
        import fcntl

        fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
