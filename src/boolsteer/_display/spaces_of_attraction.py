"""Spaces of attraction as text."""

from boolsteer._display import wording
from boolsteer._display.layout import columns, counted, paragraph, sections
from boolsteer._results.basins import SpacesOfAttraction
from boolsteer._results.phrases import spell_space
from boolsteer._results.result import shortfall


def as_text(result: SpacesOfAttraction) -> str:
    where = "the network restricted to it" if result.restricted else "the network"
    about = f"of attraction of {result.target} in {where}, under {wording.UPDATES[result.update]} update"
    ending = wording.incomplete(shortfall(result))
    if result.tested is not None:
        verb = "is" if result.spaces else "is not" if result.complete else "may or may not be"
        return sections(
            paragraph(f"{spell_space(result.tested, result.levels)} {verb} a space {about}."), ending
        )
    bound = "" if result.max_size is None else f", with up to {counted(result.max_size, 'fixed variable')}"
    title = paragraph(f"{counted(len(result), 'maximal space')}{wording.so_far(result)} {about}{bound}.")
    return sections(title, columns([spell_space(space, result.levels)] for space in result), ending)
