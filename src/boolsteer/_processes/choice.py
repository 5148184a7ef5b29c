"""Which executor does the work."""

from boolsteer._processes.executors import Executor, Processes
lazy from boolsteer._processes.cluster import Cluster


def executor_for(scheduler: str | None, jobs: int | None) -> Executor:
    if scheduler is None:
        return Processes(jobs)
    return Cluster(scheduler, jobs)
