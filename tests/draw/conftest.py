import pytest


@pytest.fixture(autouse=True)
def workers_start_at_once(monkeypatch):
    """Or else `jobs` would do nothing in searches as small as these."""
    for module in ("search.parallel", "stages"):
        monkeypatch.setattr(f"boolsteer._control.{module}.PATIENCE", 0)
    monkeypatch.setattr("boolsteer._processes.replicas.PATIENCE", 0)
    monkeypatch.setattr("boolsteer._processes.replicas.Replicas.is_ready", True)
