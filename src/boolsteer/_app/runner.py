"""Each question in a child process, which is stopped if the page loses interest or a limit is passed."""

import asyncio
import json
from collections.abc import AsyncIterator, Awaitable, Callable
from contextlib import suppress
from pathlib import Path
from secrets import token_hex
from time import monotonic

import psutil

from boolsteer._app.jobs import Order, perform, warm_up
from boolsteer._processes.workers import Message, Pool

GRACE_SECONDS = 60.0
"""What a job gets beyond its time, to draw what it found."""
_SECONDS_TO_STOP = 0.7
_AT_FIRST, _MOST_IDLE = 3, 4


class _Child:
    def __init__(self, folder: Path) -> None:
        self._pool, self._is_warm = Pool(), False
        self._process: psutil.Process | None = None
        self._worker, self.stop_file = self._pool.start(), folder / f"stop-{token_hex(8)}"
        self._worker.submit(warm_up)

    def memory(self) -> int:
        with suppress(psutil.Error):
            return int(self._process.memory_info().rss) if self._process else 0
        return 0

    def _receive(self, seconds: float) -> Message | None:
        """What it says after its warm-up."""
        while message := self._pool.receive(seconds):
            if message.kind in ("error", "died"):
                raise ChildProcessError(message.content)
            if self._is_warm:
                return message
            self._is_warm = message.kind == "done"
            with suppress(psutil.Error):
                self._process = self._process or psutil.Process(message.content)
        return None

    def is_dead(self) -> bool:
        """Of one that is idle, and so has nothing else to say."""
        with suppress(ChildProcessError):
            return self._receive(0) is not None
        return True

    async def lines(self, order: Order) -> AsyncIterator[str]:
        """A blank one whenever there is no news. Raises `ChildProcessError`."""
        self.stop_file.unlink(missing_ok=True)
        self._worker.submit(perform, order._replace(stop_file=str(self.stop_file)))
        while not (message := await asyncio.to_thread(self._receive, 0.05)) or message.kind == "item":
            yield message.content if message else ""

    def close(self) -> None:
        self._pool.close()
        self.stop_file.unlink(missing_ok=True)


class Runner:
    """Children are kept ready and used again, since starting one takes longer than most questions."""

    def __init__(self, folder: Path) -> None:
        self.most_memory = min(8 * 2**30, psutil.virtual_memory().total // 2)
        self._folder = folder
        self._idle = [_Child(folder) for _ in range(_AT_FIRST)]
        self._busy: dict[_Child, asyncio.Task[None]] = {}

    async def run(self, order: Order, is_abandoned: Callable[[], Awaitable[bool]]) -> AsyncIterator[str]:
        """Lines of JSON. The last has `error` or `done`, so the page can tell a broken series from a whole one."""
        while self._idle and self._idle[-1].is_dead():
            self._idle.pop().close()
        child = self._idle.pop() if self._idle else _Child(self._folder)
        lines, left = asyncio.Queue[str | None](), asyncio.Event()
        # The watch outlives a request that is broken off.
        self._busy[child] = asyncio.create_task(self._watch(child, order, lines.put_nowait, left))
        try:
            while (line := await lines.get()) is not None and not await is_abandoned():
                if line:
                    yield f"{line}\n"
        finally:
            left.set()

    async def _watch(
        self, child: _Child, order: Order, tell: Callable[[str | None], None], left: asyncio.Event
    ) -> None:
        deadline, failure = monotonic() + order.seconds + GRACE_SECONDS, None
        try:
            async for line in child.lines(order):
                tell(line)
                if left.is_set():
                    deadline = min(deadline, monotonic() + _SECONDS_TO_STOP)
                    child.stop_file.touch()
                if child.memory() > self.most_memory:
                    failure = (
                        f"the work took over {self.most_memory / 2**30:.1f} GB, and was stopped; ask for less"
                    )
                elif monotonic() > deadline:
                    failure = "the time ran out, and the work had to be stopped before it could answer"
                if failure:
                    break
        except OSError as error:
            failure = f"the process that did the work died ({error}); the app goes on"
        del self._busy[child]
        # Python seldom gives memory back.
        if failure or child.memory() > self.most_memory / 4 or len(self._idle) >= _MOST_IDLE:
            child.close()
        else:
            self._idle.append(child)
        if len(self._idle) + len(self._busy) < _AT_FIRST:
            self._idle.insert(0, _Child(self._folder))
        tell(json.dumps({"error": failure} if failure else {"done": True}))
        tell(None)

    def close(self) -> None:
        for child in (*self._idle, *self._busy):
            child.close()
