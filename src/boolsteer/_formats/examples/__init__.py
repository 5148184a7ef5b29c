"""The models that come with boolsteer. The first line of each says what it is about."""

from pathlib import Path

from boolsteer._errors import InputError

_FOLDER = Path(__file__).parent


def described_examples() -> dict[str, str]:
    files = sorted(_FOLDER.glob("*.bnet"))
    return {f"example:{file.stem}": file.read_text("utf-8").partition("\n")[0].lstrip("# ") for file in files}


def locate_example(name: str) -> Path:
    known = [file.stem for file in sorted(_FOLDER.glob("*.bnet"))]
    if name not in known:
        raise InputError(f"there is no example {name!r}; choose from {', '.join(known)}")
    return _FOLDER / f"{name}.bnet"
