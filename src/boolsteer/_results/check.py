"""The verdicts on one treatment."""

from __future__ import annotations

from dataclasses import dataclass

from boolsteer._results import check_text
from boolsteer._results.check_answer import CheckAnswer
from boolsteer._results.result import Table

_COLUMNS = ("method", "works", "minimal", "rests_on", "remark", "state", "inputs_set", "share", "scenario")


@dataclass(frozen=True, repr=False, kw_only=True)
class CheckResult(CheckAnswer):
    """`reaches` is the trap space that the treatment leads to while it is kept, and `steps` say how.

    Attributes:
        outlook: If it works although that trap space is not inside the phenotype, why.
        scenarios: The verdicts in each of a table. `verdicts` are then about all, and the rest about the first.
        shown: The same of the scenario that the text and the figure show: by default, one in which it fails.
    """

    _kind = "check"

    def _table(self) -> Table:
        inputs = " ".join(self.treatment.inputs_set)
        each = [(None, self.verdicts), *((scenario.name, scenario.verdicts) for scenario in self.scenarios)]
        rows = [
            [
                *(v.method, v.works, v.minimal, v.rests_on),
                check_text.remark(v, self.levels, name is None),
                v.witness and self._spell(v.witness.state),
                *(inputs, v.share, name),
            ]
            for name, verdicts in each
            for v in verdicts.values()
        ]
        return list(_COLUMNS), rows

    def _repr_html_(self) -> str:
        from boolsteer._results import html

        heading = html.paragraph(check_text.verdict(self), "font-weight:bold")
        ending = [check_text.why(self), check_text.small_print(self)]
        return self._html(
            heading + html.labelled(check_text.described(self)), "".join(map(html.paragraph, ending))
        )

    def __str__(self) -> str:
        return check_text.check_text(self)
