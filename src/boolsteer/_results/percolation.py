"""The outcome of a percolation."""

from dataclasses import dataclass

from boolsteer._dynamics.core.steps import Step
from boolsteer._model.treatment import Treatment
from boolsteer._results.result import Result, Table


@dataclass(frozen=True, repr=False, kw_only=True)
class Percolation(Result):
    """`fixed` is the trap space that the treatment leads to, and `free` names the other variables."""

    _kind = "percolation"

    treatment: Treatment
    fixed: dict[str, int]
    free: tuple[str, ...]
    steps: tuple[Step, ...]

    def _table(self) -> Table:
        rows: list[list[object]] = [[0, name, value, "held"] for name, value in self.treatment.nodes.items()]
        rows += [[n, s.variable, s.value, self._spell(s.because)] for n, s in enumerate(self.steps, 1)]
        return ["step", "variable", "value", "because"], rows
