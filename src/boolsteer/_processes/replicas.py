"""One job's methods, called here or on copies of it in other processes."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any

from boolsteer._dynamics.core.budget import Budget
from boolsteer._errors import Unfinished
lazy from boolsteer._processes.workers import Message, Pool, Worker

PATIENCE = 0.7
"""Seconds of work before other processes are worth starting."""

_copy: Any = None
"""In a worker, its copy of the job."""


def _begin(make: Callable[..., object], arguments: tuple[Any, ...], proof_limit: int) -> tuple[()]:
    global _copy
    _copy = make(*arguments, Budget(None, proof_limit))
    return ()


def _call(method: str, arguments: tuple[Any, ...]) -> Iterator[Any]:
    yield from getattr(_copy, method)(*arguments)


class Replicas:
    """Each worker holds `make(*arguments, budget)`. The clock is kept here: when it runs out, they are killed."""

    def __init__(self, jobs: int, budget: Budget, make: Callable[..., object], *arguments: Any) -> None:
        self._budget = budget
        self._pool = Pool()
        self.close = self._pool.close
        self.size = jobs
        for _ in range(jobs):
            self._pool.start().submit(_begin, make, arguments, budget.proof_limit)
        self._busy = set(self._pool.workers)

    @property
    def is_ready(self) -> bool:
        """Whether they have made their copies. Until then, the caller had best go on alone."""
        while self._busy and (message := self._pool.receive(0)):
            self._note(message)
        return not self._busy

    def spread[T](
        self, method: str, tasks: Sequence[T], arguments: Callable[[Worker, T], tuple[Any, ...]]
    ) -> Iterator[Any]:
        """All that a generator method yields for the tasks, in no fixed order."""
        waiting = list(reversed(tasks))
        while waiting or self._busy:
            for worker in self._pool.workers:
                if waiting and worker not in self._busy:
                    worker.submit(_call, method, arguments(worker, waiting.pop()))
                    self._busy.add(worker)
            self._budget.spend()
            if message := self._pool.receive(0.05):
                if message.kind == "item":
                    yield message.content
                else:
                    self._note(message)

    def _note(self, message: Message) -> None:
        if message.kind == "error":
            raise message.content
        if message.kind == "died":
            raise WorkerDied
        self._busy.remove(message.worker)


class WorkerDied(Unfinished):
    def __str__(self) -> str:
        return "a worker process died, perhaps for lack of memory"
