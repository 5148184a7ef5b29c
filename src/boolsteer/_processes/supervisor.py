"""Running a task in a child process, so that a crash or a hang costs that task alone."""

import pickle
from collections.abc import Callable, Iterator
from contextlib import suppress
from math import inf
from time import monotonic
from typing import Any, NamedTuple

from boolsteer._processes.workers import Pool

GRACE_SECONDS = 10.0
"""What a task gets beyond its timeout, to start and to write down what it found."""


class Task(NamedTuple):
    """`call` is a pickled function without arguments. Only the child process opens it."""

    call: bytes
    timeout: float | None


class Failure(NamedTuple):
    cause: str

    @classmethod
    def of(cls, error: BaseException) -> Failure:
        return cls("out of memory" if isinstance(error, MemoryError) else f"{type(error).__name__}: {error}")


def _perform(call: bytes) -> Iterator[Any]:
    yield pickle.loads(call)()


class Supervisor:
    """Any number of threads may call `run`. Children are used again, since starting one outlasts most tasks."""

    def __init__(self) -> None:
        self._idle: list[Pool] = []

    def run(self, task: Task, abandoned: Callable[[], bool]) -> Any:
        """What the task returns, or a `Failure`."""
        child = self._take()
        child.workers[0].submit(_perform, task.call)
        deadline = monotonic() + (task.timeout or inf) + GRACE_SECONDS
        outcome: Any = None
        while True:
            message = child.receive(0.1)
            if message is None and abandoned():
                outcome = Failure("it was cancelled")
            elif message is None and monotonic() > deadline:
                outcome = Failure("the time ran out (--timeout), and its worker had to be killed")
            elif message is None:
                continue
            elif message.kind == "item":
                outcome = message.content
                continue
            elif message.kind == "done":
                self._idle.append(child)
                return outcome
            elif message.kind == "error":
                outcome = Failure.of(message.content)
            else:
                outcome = Failure(
                    f"its worker process died (status {message.content}), perhaps for lack of memory"
                )
            child.close()
            return outcome

    def _take(self) -> Pool:
        with suppress(IndexError):
            # All that an idle child can say is that it died.
            while (idle := self._idle.pop()).receive(0):
                idle.close()
            return idle
        child = Pool()
        child.start()
        return child

    def dismiss_idle(self) -> None:
        with suppress(IndexError):
            while True:
                self._idle.pop().close()
