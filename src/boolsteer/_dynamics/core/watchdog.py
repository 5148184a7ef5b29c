"""A thread that interrupts any native call that has run for too long."""

import os
from _thread import allocate_lock, start_new_thread
from collections.abc import Callable
from time import sleep

_PERIOD = 0.25
"""A call is interrupted after one to two periods, in seconds."""


class _Watchdog:
    """Put a call's way to be interrupted in `running` while it lasts, under a key of its own, and call `wake`."""

    def __init__(self) -> None:
        self.running: dict[object, Callable[[], object]] = {}
        self._awake = allocate_lock()

    def wake(self) -> None:
        if self._awake.acquire(blocking=False):
            # `threading` takes milliseconds to import and to start.
            start_new_thread(self._watch, ())

    def _watch(self) -> None:
        while True:
            before = self.running.copy()
            sleep(_PERIOD)
            for call in before.keys() & self.running.copy():
                before[call]()
            if not self.running:
                # Leave no thread behind in the user's process. A call may have begun just now, so look again.
                self._awake.release()
                if not self.running or not self._awake.acquire(blocking=False):
                    return

    def _forget(self) -> None:
        self.running.clear()
        self._awake = allocate_lock()


watchdog = _Watchdog()
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=watchdog._forget)
