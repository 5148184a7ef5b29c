"""The one place where bytes become text, however an editor or a spreadsheet saved them."""

import codecs
import os
import re
import stat
import sys
from contextvars import ContextVar
lazy from unicodedata import normalize

from boolsteer._errors import InputError
from boolsteer._text.confinement import check_inside
from boolsteer._text.limits import MAX_BYTES

type FilePath = str | os.PathLike[str]

PROTECTED: ContextVar[tuple[FilePath, str] | None] = ContextVar("protected", default=None)
"""The file that the output is going to replace, and what to say if it is read under any of its names."""

# UTF-32's little-endian mark begins with UTF-16's, so it comes first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_SIGNATURES = {
    b"PK\x03\x04": "a zip archive or a workbook; unpack it, or save the sheet as CSV",
    b"\xd0\xcf\x11\xe0": "an Office document; save it as CSV or plain text",
    b"\x1f\x8b": "compressed with gzip; unpack it first",
    b"%PDF-": "a PDF document",
    **dict.fromkeys((b"\x89PNG", b"\xff\xd8\xff", b"GIF87a", b"GIF89a", b"II*\0", b"MM\0*"), "a picture"),
    b"{\\rtf": "rich text (RTF); save it as plain text",
}


def label(path: FilePath) -> str:
    """What messages call a file."""
    return "standard input" if path == "-" else os.fspath(path)


def read_text(path: FilePath, max_bytes: int = MAX_BYTES) -> str:
    """The tidied text of a file, or for `-` of standard input."""
    return decode(read_bytes(path, max_bytes), label(path))[0]


def read_bytes(path: FilePath, max_bytes: int = MAX_BYTES) -> bytes:
    check_inside(path)
    _refuse_output(path)
    try:
        if path == "-":
            if sys.stdin is None:
                raise OSError(0, "it is closed")
            data = sys.stdin.buffer.read(max_bytes + 1)
        else:
            with open(path, "rb") as file:  # noqa: PTH123 (pathlib is slow to import)
                data = file.read(max_bytes + 1)
    except FileNotFoundError:
        raise InputError(f"{label(path)}: no such file") from None
    except OSError as error:
        raise InputError(f"{label(path)}: cannot be read: {error.strerror}") from None
    except ValueError as error:
        raise InputError(f"{label(path)!r}: cannot be read: {error}") from None
    check_size(len(data), label(path), max_bytes)
    return data


def _refuse_output(path: FilePath) -> None:
    output, objection = PROTECTED.get() or (None, "")
    try:
        if output is None or not stat.S_ISREG((written := os.stat(output)).st_mode):  # noqa: PTH116
            return
        same = os.path.samestat(written, os.stat(0 if path == "-" else path))  # noqa: PTH116
    except OSError, ValueError:
        return
    if same:
        raise InputError(f"{label(output)}: {objection}")


def check_size(size: int, name: str, max_bytes: int = MAX_BYTES) -> None:
    if size > max_bytes:
        raise InputError(f"{name}: too large: the limit is {max_bytes >> 20:,} MiB")


def decode(data: bytes, name: str) -> tuple[str, bool]:
    """The tidied text, and whether Windows-1252 had to be assumed for it."""
    for signature, kind in _SIGNATURES.items():
        if data.startswith(signature):
            raise InputError(f"{name}: not a text file: it is {kind}")
    marked = _marked_encoding(data)
    assumed = False
    try:
        text = data.decode(marked or "utf-8")
    except UnicodeDecodeError as error:
        # Read as one code page, a file that is UTF-8 in part would spell one name in two ways.
        if marked or not data.decode("utf-8", "ignore").isascii():
            line = data.count(b"\n", 0, error.start) + 1
            raise InputError(f"{name}, line {line}: not valid {error.encoding}; save it as UTF-8") from None
        text, assumed = _decode_legacy(data, name)
    text = tidy(text)
    if control := re.search(r"[\x00-\x08\x0e-\x1f]", text):
        line = text.count("\n", 0, control.start()) + 1
        raise InputError(f"{name}, line {line}: not a text file: it holds the character {control[0]!r}")
    return text, assumed and not text.isascii()


def _marked_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows in the zero byte of each ASCII character.
    head = data[:400]
    for offset, encoding in ((1, "utf-16-le"), (0, "utf-16-be")):
        if head[offset::2].count(0) > len(head) // 4:
            return encoding
    return None


def _decode_legacy(data: bytes, name: str) -> tuple[str, bool]:
    declared = re.match(rb"""\s*<\?xml[^>]*encoding=["'](?!utf)([\w-]+)""", data, re.IGNORECASE)
    encoding = declared[1].decode() if declared else "windows-1252"
    try:
        return data.decode(encoding), not declared
    except ValueError, LookupError:
        raise InputError(f"{name}: not a text file in UTF-8, UTF-16 or {encoding}") from None


def tidy(text: str) -> str:
    """Plain line ends and spaces, no invisible characters, and one spelling for each accented letter."""
    if "\r" in text:
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    text = text.rstrip("\x1a").replace("\f", "\n").replace("\v", "\n")
    if text.isascii():
        return text
    text = re.sub("[\ufeff\u200b-\u200f\u202a-\u202e\u2060\xad]|^ï»¿", "", text)
    text = re.sub("[\x85\u2028\u2029]", "\n", text)
    return normalize("NFC", re.sub("[\xa0\u2000-\u200a\u202f\u205f\u3000]", " ", text))


def assumed_code_page(text: str) -> str:
    """What to tell of a text for which Windows-1252 was assumed."""
    word = re.search(r"[^\s,;\"<>]{0,20}[^\x00-\x7f][^\s,;\"<>]{0,20}", text)
    example = f"; if {word[0]!r} is not what it says, save it as UTF-8" if word else ""
    return f"the file is not UTF-8, and was read as Windows-1252{example}"
