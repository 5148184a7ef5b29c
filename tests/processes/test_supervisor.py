"""Tasks in child processes."""

import os
import pickle

from boolsteer._processes.supervisor import Supervisor, Task


def test_a_child_is_kept():
    supervisor, task = Supervisor(), Task(pickle.dumps(os.getpid), None)
    assert len({supervisor.run(task, lambda: False) for _ in range(100)}) == 1
    supervisor.dismiss_idle()
