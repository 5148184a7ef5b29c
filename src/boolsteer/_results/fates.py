"""What a cell can become, and under which inputs."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import TypeAlias

from boolsteer._model.agent import joined
from boolsteer._model.expression import quote
from boolsteer._model.levels import species_names
from boolsteer._model.treatment import Treatment
from boolsteer._questions.record import Question
from boolsteer._response.fates import Fate
from boolsteer._results import asked, wording
from boolsteer._results.charts.drawing import Chart
from boolsteer._results.charts.matrix import fate_matrix
from boolsteer._results.layout import columns, counted, paragraph, sections, width
from boolsteer._results.pictured import Pictured
from boolsteer._results.result import Table, shortfall
from boolsteer._results.summary import ModelSummary
from boolsteer._text.messages import listing

_MOST_ON_TERMINAL = _MOST_DRAWN = 40
_MOST_COLUMNS = 14
"""A wider matrix does not fit 80 characters."""
_Row: TypeAlias = tuple[list[str], str, str]


@dataclass(frozen=True, repr=False, kw_only=True)
class FatesResult(Pictured):
    """Iterating gives the fates, the most frequent first.

    Attributes:
        shown: The variables that a fate is about.
        inputs: The open inputs that can influence them.
    """

    _kind = "fates"

    question: Question
    model: ModelSummary
    treatment: Treatment
    shown: tuple[str, ...]
    inputs: tuple[str, ...]
    fates: tuple[Fate, ...]

    def __iter__(self) -> Iterator[Fate]:
        return iter(self.fates)

    def __len__(self) -> int:
        return len(self.fates)

    @property
    def _names(self) -> list[str]:
        return species_names(self.shown, self.levels)

    def _cells(self, fate: Fate) -> list[str]:
        """A level, `~` for a Boolean variable that moves, or the levels between which a species does."""
        cells = []
        for name in self._names:
            values = [fate.fixed.get(variable) for variable in self.levels.get(name, [name])]
            low, high = values.count(1), len(values) - values.count(0)
            cells.append(str(low) if low == high else f"{low}~{high}" if name in self.levels else "~")
        return cells

    def _table(self) -> Table:
        rows = [
            [
                number,
                self._spell(fate.fixed),
                " ".join(map(quote, species_names(fate.moving, self.levels))),
                fate.share,
                fate.inputs,
            ]
            for number, fate in enumerate(self, 1)
        ]
        return ["fate", "fixed", "moving", "share", "inputs"], rows

    def _described(self) -> list[tuple[str, str]]:
        lines = asked.describe(self.question, self.model, self.levels)
        more = {
            "Treatment": joined(self.treatment.agents),
            "Inputs": listing([quote(name) for name in self.inputs]),
        }
        return [*lines, *((label, text) for label, text in more.items() if text)]

    @property
    def _under(self) -> str:
        return f" while {joined(self.treatment.agents)} is kept" * bool(self.treatment.size)

    def _headline(self) -> str:
        subject = f" of {listing([quote(name) for name in self._names])}" * bool(self.shown)
        return (
            f"{counted(len(self), 'fate')}{self._so_far}{subject}{self._under}{asked.scope(self.question)}."
        )

    def _notes(self) -> list[str]:
        notes = {
            "~ means that it keeps changing.": any(fate.moving for fate in self),
            "The share is that of the input settings which allow a fate; it is no probability.": bool(
                self.fates
            ),
            "Shares add up to more than 100% where one setting allows several fates.": (
                sum(fate.share or 0 for fate in self) > 1 + 1e-9
            ),
            wording.basis(self.question, None): bool(self.fates),
        }
        return [" ".join(note for note, applies in notes.items() if applies)]

    def _unfinished(self) -> str | None:
        return wording.incomplete(shortfall(self), "There may be more fates, and no share is known.")

    def _rows(self, most: int) -> list[tuple[list[str], float | None, str]]:
        phrases = {None: "(no short expression)" if self.complete else "", "1": "any"}
        return [(self._cells(f), f.share, phrases.get(f.inputs, f.inputs or "")) for f in self.fates[:most]]

    def _charts(self) -> list[Chart]:
        cut = f"The first {_MOST_DRAWN} of {len(self):,} fates." * (len(self) > _MOST_DRAWN)
        title = f"Fates{self._under}{asked.scope(self.question)}"
        cell = asked.caption([asked.record_of(self.question, self.model)], self.levels)
        keys = "A share is no probability." + " ~ keeps changing." * any(fate.moving for fate in self)
        note = " ".join(filter(None, [self._unfinished(), cut, cell, keys]))
        return [fate_matrix(title, note, self._names, self._rows(_MOST_DRAWN))]

    def __str__(self) -> str:
        return self._listed(len(self))

    def _on_terminal(self) -> str:
        return self._listed(_MOST_ON_TERMINAL // (1 if len(self._names) <= _MOST_COLUMNS else 5))

    def _listed(self, most: int) -> str:
        rows = [(cells, wording.spell_share(share), inputs) for cells, share, inputs in self._rows(most)]
        layout = _as_matrix if len(self._names) <= _MOST_COLUMNS else _as_list
        return sections(
            columns(self._described()),
            paragraph(self._headline()),
            layout(list(map(quote, self._names)), rows) if rows else None,
            f"Showing {most} of {len(self):,}; -o FILE writes them all." * (most < len(self)),
            *map(paragraph, self._notes()),
            paragraph(self._unfinished() or ""),
        )


def _as_matrix(names: list[str], rows: list[_Row]) -> str:
    legend = None
    # Where the names do not fit above their columns, numbers stand for them.
    if sum(len(name) + 2 for name in names) > width() - 34:
        legend = paragraph("  ".join(f"{number}:{name}" for number, name in enumerate(names, 1)))
        names = [f"{number}:" for number in range(1, len(names) + 1)]
    return sections(legend, columns([[*cells, *rest] for cells, *rest in rows], [*names, "share", "inputs"]))


def _as_list(names: list[str], rows: list[_Row]) -> str:
    lines = []
    for cells, share, inputs in rows:
        values = " ".join(f"{name}={cell}" for name, cell in zip(names, cells, strict=True) if cell != "0")
        lines += [(share, "fate", values or "all are 0"), *[("", "inputs", inputs)] * bool(inputs)]
    return columns(lines, ["share", "", "variables that are not named are 0"])
