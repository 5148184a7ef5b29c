"""Worker processes that can be killed at any moment, and whose death costs only their own task.

`multiprocessing` would either fork a process that may have threads, or import the user's script again.
"""

import os
import pickle
import subprocess
import sys
from collections.abc import Callable, Iterable
from contextlib import suppress
from queue import Empty, SimpleQueue
from threading import Thread
from typing import IO, Any, Literal, NamedTuple

from boolsteer._processes.memory import collect_rarely

_SERVE = (
    "import signal, sys; signal.signal(signal.SIGINT, signal.SIG_IGN); sys.path[:] = sys.argv[1:]; "
    "from boolsteer._processes.workers import serve; serve()"
)


class Message(NamedTuple):
    """A task sends any number of `item`s, and ends with `done`, `error` (the exception) or `died`."""

    worker: Worker
    kind: Literal["item", "done", "error", "died"]
    content: Any = None


class Worker:
    def __init__(self, inbox: SimpleQueue[Message]) -> None:
        # In a session or group of its own, Ctrl-C reaches only the parent, which decides what becomes of the work.
        self._process = subprocess.Popen(
            [sys.executable, "-c", _SERVE, *sys.path],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            start_new_session=True,
            creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
        )
        self._tasks: SimpleQueue[bytes] = SimpleQueue()
        Thread(target=self._send, args=(self._process.stdin,), daemon=True).start()
        Thread(target=self._listen, args=(self._process.stdout, inbox), daemon=True).start()

    def submit(self, task: Callable[..., Iterable[Any]], *arguments: Any) -> None:
        """Run a module-level generator function in the worker."""
        self._tasks.put(pickle.dumps((task, arguments)))

    def kill(self) -> None:
        self._process.kill()
        self._process.wait()
        self._tasks.put(b"")

    def _send(self, pipe: IO[bytes]) -> None:
        with suppress(OSError), pipe:
            while task := self._tasks.get():
                pipe.write(task)
                pipe.flush()

    def _listen(self, pipe: IO[bytes], inbox: SimpleQueue[Message]) -> None:
        with suppress(EOFError, pickle.UnpicklingError), pipe:
            while True:
                inbox.put(Message(self, *pickle.load(pipe)))
        inbox.put(Message(self, "died", self._process.wait()))


class Pool:
    def __init__(self) -> None:
        self._inbox: SimpleQueue[Message] = SimpleQueue()
        self.workers: list[Worker] = []

    def start(self) -> Worker:
        self.workers.append(Worker(self._inbox))
        return self.workers[-1]

    def receive(self, timeout: float) -> Message | None:
        try:
            return self._inbox.get(timeout=timeout)
        except Empty:
            return None

    def close(self) -> None:
        for worker in self.workers:
            worker.kill()


def serve() -> None:
    collect_rarely()
    results = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)
    # On Windows, loading a library waits for any thread that is reading standard input.
    orders = os.fdopen(os.dup(0), "rb")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    tasks: SimpleQueue[Any] = SimpleQueue()

    def listen() -> None:
        try:
            while True:
                tasks.put(pickle.load(orders))
        finally:
            # The parent is gone, even if it was killed: do not outlive it.
            os._exit(0)

    def send(kind: str, content: Any = None) -> None:
        try:
            results.write(pickle.dumps((kind, content)))
            results.flush()
        except BrokenPipeError:
            os._exit(0)

    Thread(target=listen, daemon=True).start()
    while True:
        task, arguments = tasks.get()
        try:
            for item in task(*arguments):
                send("item", item)
        except Exception as error:
            send("error", error)
        else:
            send("done")
