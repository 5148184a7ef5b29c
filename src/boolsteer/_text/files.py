"""Writing a file whole or not at all."""

# pathlib is slow to import, and every command that writes comes through here.
# ruff: noqa: PTH100, PTH101, PTH105, PTH108, PTH110, PTH112, PTH113, PTH116, PTH118, PTH120, PTH123

import errno
import os
import stat
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from boolsteer._errors import InputError
from boolsteer._text.decoding import PROTECTED, FilePath

type Text = str | Iterator[str]
"""Whole, or part by part."""


def encoded(text: Text) -> Iterator[bytes]:
    return (part.encode("utf-8", "backslashreplace") for part in ([text] if isinstance(text, str) else text))


def write_whole(path: FilePath, text: Text) -> None:
    """Replace a file by UTF-8 text in one step. A link keeps pointing at it, and it keeps its permissions."""
    with reported(path):
        if _is_stream(path):
            with open(path, "ab") as stream:
                stream.writelines(encoded(text))
            return
        target = os.path.realpath(path)
        with _scratch_beside(target) as scratch:
            with suppress(FileNotFoundError):
                os.chmod(scratch, stat.S_IMODE(os.stat(target).st_mode))
            with open(scratch, "wb") as file:
                file.writelines(encoded(text))
                file.flush()
                os.fsync(file.fileno())
            os.replace(scratch, target)


def check_writable(path: FilePath) -> None:
    """Fail now where `write_whole` would fail after the work."""
    with reported(path):
        if not _is_stream(path):
            with _scratch_beside(os.path.realpath(path)):
                pass


@contextmanager
def writing_to(
    output: FilePath | None,
    objection: str = "that file is read by this command; choose another for the output",
) -> Iterator[None]:
    """Around the work of a command with `-o`: the file must be writable, and may not be read inside."""
    if output is None or output == "-":
        yield
        return
    check_writable(output)
    token = PROTECTED.set((output, objection))
    try:
        yield
    finally:
        PROTECTED.reset(token)


def _is_stream(path: FilePath) -> bool:
    """Devices, pipes and open descriptors (which may lead to a file) cannot be replaced."""
    name = os.path.abspath(path)
    if name in ("/dev/stdout", "/dev/stderr") or name.startswith(("/dev/fd/", "/proc/self/fd/")):
        return True
    return os.path.exists(name) and not os.path.isfile(name) and not os.path.isdir(name)


@contextmanager
def _scratch_beside(target: str) -> Iterator[str]:
    if os.path.isdir(target):
        raise OSError(errno.EISDIR, "it is a folder")
    if os.path.exists(target) and not os.access(target, os.W_OK):
        raise OSError(errno.EACCES, "it is read-only")
    scratch = os.path.join(os.path.dirname(target), f".boolsteer-{os.urandom(6).hex()}.tmp")
    open(scratch, "xb").close()
    try:
        yield scratch
    finally:
        with suppress(FileNotFoundError):
            os.unlink(scratch)


@contextmanager
def reported(path: FilePath) -> Iterator[None]:
    try:
        yield
    except BrokenPipeError:
        raise
    except OSError as error:
        cause = "its folder does not exist" if error.errno == errno.ENOENT else error.strerror
        raise InputError(f"{os.fspath(path)}: cannot be written: {cause}") from None
