"""A setting for the processes that boolsteer owns. A user's own Python process is left as it is."""

import gc


def collect_rarely() -> None:
    """A search makes millions of small objects and hardly a cycle."""
    gc.set_threshold(200_000, 50, 100)
