"""The files of a question. They lie together in a folder that never changes, and that the page knows by a key."""

import re
from collections.abc import Mapping
from hashlib import sha256
from pathlib import Path

from boolsteer._errors import InputError
from boolsteer._text.decoding import check_size, read_bytes
from boolsteer._text.sources import split_pick

MOST_FILES = 5000
_NOT_A_NAME = re.compile(
    r'[/\\:*?"<>|\x00-\x1f\ud800-\udfff]|^[-@]|^\.*$|^(?i:con|prn|aux|nul|com\d|lpt\d)(\.|$)'
)
_SHEET = re.compile("(?i)species|transitions|interactions|model")


class Folders:
    def __init__(self, root: Path) -> None:
        self._root = root
        self._known: dict[str, Path] = {}

    def store(self, files: Mapping[str, bytes]) -> str:
        if len(files) > MOST_FILES:
            raise InputError(f"that is more than {MOST_FILES:,} files")
        digest = sha256()
        for name, data in sorted(files.items()):
            if _NOT_A_NAME.search(name) or len(name.encode()) > 200:
                raise InputError(f"{name[:200]!r} is not a plain name of a file; rename it")
            check_size(len(data), name)
            digest.update(name.encode() + b"\0" + sha256(data).digest())
        if (key := digest.hexdigest()[:32]) not in self._known:
            folder = self._root / key
            folder.mkdir(exist_ok=True)
            for name, data in files.items():
                (folder / name).write_bytes(data)
            self._known[key] = folder
        return key

    def path(self, key: str) -> Path:
        if key not in self._known:
            raise InputError("the app was started anew, and no longer has these files; open them again")
        return self._known[key]

    def contents(self, key: str) -> dict[str, bytes]:
        return {file.name: file.read_bytes() for file in self.path(key).iterdir()}


def with_companions(model: str) -> tuple[str, dict[str, bytes]]:
    """What the page calls a model of the command line, and the files that its reader may want."""
    if model.startswith(("example:", "pyboolnet:")):
        return model, {}
    if model == "-":
        return "model.txt", {"model.txt": read_bytes(model)}
    given, sheet = split_pick(model)
    path, data = Path(given), read_bytes(given)

    def belongs(other: Path) -> bool:
        if other.suffix.lower() in (".bnd", ".cfg"):
            return path.suffix.lower() in (".bnd", ".cfg") or other.stem in (path.stem, path.name)
        return _SHEET.sub("*", other.name) == _SHEET.sub("*", path.name)

    beside = {one.name: read_bytes(one) for one in path.parent.iterdir() if belongs(one) and one.is_file()}
    return path.name + f"#{sheet}" * bool(sheet), beside | {path.name: data}
