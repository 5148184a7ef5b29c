"""The regulatory graph inside a zginml archive. Nothing is unpacked to disk."""

from __future__ import annotations

import io
import zipfile
import zlib

from boolsteer._errors import InputError
from boolsteer._formats.common.draft import Draft
from boolsteer._text.limits import MAX_BYTES

_ENTRIES = ("GINsim-data/regulatoryGraph.ginml", "ginml")
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError, ValueError)


def unpack(data: bytes, draft: Draft) -> bytes:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            names = archive.namelist()
            graphs = [name for name in _ENTRIES if name in names][:1] or [
                name for name in names if name.endswith(".ginml") and not name.startswith("__MACOSX")
            ]
            if len(graphs) != 1:
                cause = f"a zip archive, but not GINsim's: it has no {_ENTRIES[0]}"
                raise draft.error(None, f"{cause}; unpack it, or if it is a workbook save the sheet as CSV")
            entry = archive.getinfo(graphs[0])
            if entry.file_size > MAX_BYTES:
                raise draft.error(None, f"too large once unpacked: the limit is {MAX_BYTES >> 20} MiB")
            # Only deflate can be unpacked in bounded steps, and GINsim writes nothing else.
            if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                raise draft.error(None, "the archive uses an unusual compression; unpack it first")
            with archive.open(entry) as file:
                content = file.read(MAX_BYTES)
    except InputError:
        raise
    except _DAMAGE as error:
        raise draft.error(None, f"the zip archive is damaged or locked: {error}") from None
    if any(name.endswith(("mutant", "initialState")) for name in names):
        draft.note("any perturbations and initial states that the archive stores are ignored")
    return content
