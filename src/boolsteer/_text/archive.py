"""The entries of a zip archive. Nothing is unpacked to disk."""

import io
import zipfile
import zlib
from collections.abc import Callable

from boolsteer._errors import InputError
from boolsteer._text.limits import MAX_BYTES

_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError, ValueError)


def unpack(data: bytes, name: str, wanted: Callable[[str], object]) -> dict[str, bytes]:
    """The content of each wanted entry."""
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            entries = [
                e for e in archive.infolist() if wanted(e.filename) and not e.filename.startswith("__MACOSX")
            ]
            if sum(entry.file_size for entry in entries) > MAX_BYTES:
                raise InputError(f"{name}: too large once unpacked: the limit is {MAX_BYTES >> 20} MiB")
            found = {}
            for entry in entries:
                # Only deflate can be unpacked in bounded steps.
                if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                    raise InputError(f"{name}: the archive uses an unusual compression; unpack it first")
                with archive.open(entry) as file:
                    found[entry.filename] = file.read(entry.file_size + 1)
            return found
    except InputError:
        raise
    except _DAMAGE as error:
        raise InputError(f"{name}: the zip archive is damaged or locked: {error}") from None
