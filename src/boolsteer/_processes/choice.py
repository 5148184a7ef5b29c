"""Which executor does the work."""

from __future__ import annotations

from boolsteer._processes.executors import Executor, Processes


def executor_for(scheduler: str | None, jobs: int | None) -> Executor:
    if scheduler is None:
        return Processes(jobs)
    from boolsteer._processes.cluster import Cluster

    return Cluster(scheduler, jobs)
