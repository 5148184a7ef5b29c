"""Spreading tasks over an executor, and the executor that uses this machine."""

import os
from collections.abc import Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from threading import Event
from typing import Any, Protocol

from boolsteer._processes.supervisor import Failure, Supervisor, Task


class Executor(Protocol):
    def capacity(self) -> int:
        """How many tasks to keep submitted. Raises `ConnectionError` if none will finish any more."""

    def submit(self, task: Task) -> Any:
        """A future."""

    def close(self) -> None:
        """Stop whatever is running."""


def spread(executor: Executor, tasks: Iterable[tuple[int, Task]]) -> Iterator[list[tuple[int, Any]]]:
    """The tasks that have ended, with their outcomes, at least ten times a second. Each is taken when it is due."""
    waiting = iter(tasks)
    due = next(waiting, None)
    running: dict[int, Any] = {}
    woken = Event()
    while due or running:
        capacity = executor.capacity()
        while due and len(running) < capacity:
            (key, task), due = due, next(waiting, None)
            running[key] = executor.submit(task)
            running[key].add_done_callback(lambda _: woken.set())
        woken.wait(0.1)
        woken.clear()
        ended = []
        for key in [key for key, future in running.items() if future.done()]:
            try:
                ended.append((key, running[key].result(timeout=30)))
            except TimeoutError:
                continue  # The outcome was lost with its worker, and is being computed again.
            except Exception as error:
                ended.append((key, Failure.of(error)))
            del running[key]
        yield ended


class Processes:
    def __init__(self, jobs: int | None) -> None:
        cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
        self._jobs = jobs or cores or 1
        self._threads = ThreadPoolExecutor(self._jobs)
        self._supervisor = Supervisor()
        self._closed = Event()

    def capacity(self) -> int:
        # A task in reserve keeps each process busy while a result is written.
        return 2 * self._jobs

    def submit(self, task: Task) -> Any:
        return self._threads.submit(self._supervisor.run, task, self._closed.is_set)

    def close(self) -> None:
        self._closed.set()
        self._threads.shutdown(cancel_futures=True)
        self._supervisor.dismiss_idle()
