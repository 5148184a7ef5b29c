"""What the search learns from a refutation."""

from __future__ import annotations

from typing import NamedTuple


class Nogood(NamedTuple):
    """No set that has all of `required` and none of `breakers` needs another look."""

    required: int
    breakers: int
