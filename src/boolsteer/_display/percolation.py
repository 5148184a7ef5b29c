"""A percolation as text."""

from boolsteer._display import wording
from boolsteer._display.layout import columns, counted, sections
from boolsteer._model.levels import species_names
from boolsteer._results.percolation import Percolation
from boolsteer._results.phrases import spell_space


def as_text(result: Percolation) -> str:
    return sections(
        f"{wording.spell(result.treatment)} fixes {counted(len(result.fixed), 'variable')} "
        f"and leaves {len(result.free):,} free.",
        wording.spell_steps(result.steps, result.levels),
        columns(
            [
                ("Fixed", spell_space(result.fixed, result.levels)),
                ("Free", ", ".join(species_names(result.free, result.levels)) or "(none)"),
            ]
        ),
    )
