"""The executor that uses a Dask cluster. Tasks carry all that they need, so no disk is shared."""

from threading import Timer
from time import monotonic
from typing import Any

lazy from distributed import get_worker

from boolsteer._errors import InputError
from boolsteer._processes.supervisor import Failure, Supervisor, Task
from boolsteer._version import __version__

CONNECT_SECONDS = 10
ANSWER_SECONDS = 60
PATIENCE_SECONDS = 120
"""How long a cluster may have no worker."""

_IDLE_SECONDS = 10

_supervisor = Supervisor()
_dismissal: Timer | None = None


class Cluster:
    def __init__(self, address: str, jobs: int | None) -> None:
        try:
            import distributed
        except ImportError:
            raise InputError("--scheduler needs the 'dask' extra: pip install 'boolsteer[dask]'") from None
        if not isinstance(address, str) or not address.strip():
            raise InputError(f"--scheduler must be an address such as tcp://HOST:8786, not {address!r}")
        connect: Any = distributed.Client
        try:
            self._client = connect(address, timeout=CONNECT_SECONDS, set_as_default=False)
        except (OSError, ValueError, RuntimeError) as error:
            raise InputError(f"no Dask scheduler answers at {address}: {error}") from None
        self._jobs = jobs
        self._threads = 0
        self._next_count = 0.0
        self._empty_since: float | None = None

    def capacity(self) -> int:
        if (now := monotonic()) >= self._next_count or self._client.status != "running":
            threads = self._ask("nthreads", callback_timeout=ANSWER_SECONDS)
            self._threads, self._next_count = sum(threads.values()), now + 1
            self._empty_since = None if self._threads else self._empty_since or now
            if self._empty_since and now - self._empty_since > PATIENCE_SECONDS:
                raise ConnectionError(f"the Dask cluster has had no worker for {PATIENCE_SECONDS} s")
        # The surplus hides the network's delay, and makes an adaptive cluster grow.
        return self._jobs or 2 * self._threads + 2

    def submit(self, task: Task) -> Any:
        return self._ask("submit", answer_row, __version__, *task, pure=False)

    def _ask(self, method: str, *arguments: object, **options: object) -> Any:
        try:
            if self._client.status != "running":
                raise OSError
            return getattr(self._client, method)(*arguments, **options)
        except OSError, RuntimeError, AttributeError:
            raise ConnectionError("the connection to the Dask scheduler was lost") from None

    def close(self) -> None:
        self._client.close(timeout=2)


def answer_row(version: str, *task: Any) -> Any:
    """On a Dask worker. It cannot stop a thread, so here too the work is done by a child process."""
    global _dismissal
    if version != __version__:
        return Failure(f"the Dask worker has boolsteer {__version__}, not {version}")
    worker = get_worker()
    state = worker.state.tasks[worker.get_current_task()]
    try:
        return _supervisor.run(Task(*task), lambda: state.state == "cancelled")
    finally:
        # The cluster outlives the screen, and should get its memory back.
        if _dismissal:
            _dismissal.cancel()
        _dismissal = timer = Timer(_IDLE_SECONDS, _supervisor.dismiss_idle)
        timer.daemon = True
        timer.start()
