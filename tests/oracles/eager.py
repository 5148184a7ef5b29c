"""Makes the shortcuts of long searches begin at once, so that small questions go through them.

Others, which would settle all small questions, are turned off.
"""

_SETTINGS = {
    "_control.search.loop": {"_BEFORE_SIFTING": 0, "_SIFTED_FOR_ONE": 7, "_BATCH": 7},
    "_control.search.enumeration": {
        "_DEEP": 2,
        "_STEPS_A_TURN": 0,
        "_STEPS_A_SURVIVOR": 0,
        "_WORK_A_TURN": 4_000,
    },
    "_control.dead_ends": {"_MOST_LESSONS": 5, "_STAGES_A_REFUTATION": 3},
    "_control.outcomes": {"_LANES": 13, "_MOST_KEPT": 40},
    "_control.explanation": {"_FEW": 1, "_PIECE": 2},
    "_control.search.describing": {"_ONE_BY_ONE": 0, "_MOST_IN_BATCH": 3},
    "_dynamics.core.batches": {"_SPACES_A_NODE": 0},
    "_dynamics.reachability.lanes": {"_FEWEST_LANES": 1, "_SHORT": 0, "_FIRST_LAP": 1},
    "_dynamics.reachability.walks": {"_LONG": 1},
    "_dynamics.reachability.induction": {"_GROWTH": 1},
    "_dynamics.attractors.cycles": {"_PERIODS": (2,), "_TRIES": 0},
    "_dynamics.attractors.from_start": {"_MOST_OPEN": 0},
    "_dynamics.attractors.reachable": {"_TRIES": 0},
}


def make_eager(monkeypatch):
    for module, settings in _SETTINGS.items():
        for name, value in settings.items():
            monkeypatch.setattr(f"boolsteer.{module}.{name}", value)
