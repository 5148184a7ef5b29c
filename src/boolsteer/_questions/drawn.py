"""A start of which only a part is certain."""

from dataclasses import dataclass

from boolsteer._model.kinetics import StartGroup
from boolsteer._model.record import Record


@dataclass(frozen=True, eq=False, repr=False)
class Drawn(Record):
    """A simulation draws the variables in `groups`. For all else it is the subspace `fixed`."""

    fixed: dict[str, int]
    groups: tuple[StartGroup, ...]

    def __bool__(self) -> bool:
        return bool(self.fixed or self.groups)
