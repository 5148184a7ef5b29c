"""Results that were saved."""

from __future__ import annotations

import os
from typing import Any

from boolsteer._screening.stored import open_result


def load_result(source: str | os.PathLike[str]) -> Any:
    """The result whose JSON is in a file, or is the given text; of the class that wrote it."""
    return open_result(source)
