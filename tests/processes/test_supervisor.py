"""Tasks in child processes."""

import os
import pickle

from boolsteer._processes.supervisor import LEAKS_PER_CHILD, Supervisor, Task


def test_a_child_is_kept_unless_its_tasks_leak():
    supervisor = Supervisor()

    def children(leaks):
        task = Task(pickle.dumps(os.getpid), None, leaks)
        return {supervisor.run(task, lambda: False) for _ in range(2 * LEAKS_PER_CHILD + 1)}

    assert (len(children(leaks=False)), len(children(leaks=True))) == (1, 3)
    supervisor.dismiss_idle()
