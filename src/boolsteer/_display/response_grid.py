"""The responses in each scenario, as a table and as a heat map."""

from collections.abc import Hashable

from boolsteer._display.charts.drawing import Chart
from boolsteer._display.charts.key import diverging, scale
from boolsteer._display.charts.sheet import sheet_chart
from boolsteer._display.folding import Field, Sheet
from boolsteer._display.response_values import by_hsa, ends, figure, label_of, span_of, spread
from boolsteer._display.sheet_text import sheet_text
from boolsteer._results.response import ResponseResult
from boolsteer._results.response_rows import ReadoutValue


def is_grid(result: ResponseResult) -> bool:
    return any(one.scenarios for one in result)


def grid_text(result: ResponseResult, place: int, is_cut: bool) -> str:
    sheet = _sheet(result, place)
    return sheet_text(sheet, _key(sheet), is_cut)


def grid_chart(result: ResponseResult, place: int, name: str, note: str) -> Chart:
    sheet = _sheet(result, place)
    largest = max(abs(field.shade) for row in sheet.fields for field in row)
    colour = "The colour is the change of the mean from the same scenario untreated."
    return sheet_chart(
        name,
        f"{result.readouts[place]} in each scenario",
        f"{note} {colour if sheet.pinned else 'Untreated was not measured: no colours.'}".strip(),
        sheet,
        lambda field: diverging(field.shade, largest, field.text),
        scale(largest, "as untreated") * sheet.pinned,
        _key(sheet),
    )


def _sheet(result: ResponseResult, place: int) -> Sheet:
    span = span_of(result.readouts[place], result.levels)
    ranked = sorted(result, key=lambda one: (one.size > 0, round(one.readouts[place].mean, 12), one.size))
    fields = [[_field(part.readouts[place], span) for part in one.scenarios] for one in ranked]
    pinned = sum(not one.size for one in ranked)
    # A grid that is cut should still have the best treatment of each scenario, however poor its mean.
    best = {
        min(range(len(ranked)), key=lambda n: round(ranked[n].scenarios[column].readouts[place].mean, 12))
        for column in range(len(fields[0]))
    }
    order = sorted(range(len(ranked)), key=lambda n: (n >= pinned, n not in best))
    names = [part.name for part in ranked[0].scenarios]
    return Sheet(
        [label_of(ranked[n]) for n in order],
        names,
        [fields[n] for n in order],
        pinned,
        marks=dict.fromkeys(result.simulation.unprofiled if result.simulation else (), "no profile"),
        first="each scenario's lowest, and then the lowest on average",
        column_keys=_in_all_readouts(result) if len(result.readouts) > 1 else (),
    )


def _in_all_readouts(result: ResponseResult) -> list[Hashable]:
    """For each scenario, all that its fields are made of."""
    return [
        tuple((v.mean, ends(v), v.hsa, v.synergy) for part in column for v in part.readouts)
        for column in zip(*(one.scenarios for one in result), strict=True)
    ]


def _field(value: ReadoutValue, span: float) -> Field:
    words, limits = figure(value.mean), spread(value, "..")
    if limits:
        words = limits if figure(sum(ends(value) or ()) / 2) == words else f"{words} ({limits})"
    return Field(words + "*" * by_hsa(value, span), round(value.change or 0, 3))


def _key(sheet: Sheet) -> str:
    texts = {field.text for row in sheet.fields for field in row}
    notes = {
        "A field is the readout in that scenario.": True,
        "a..b: it moves, or differs between attractors, within these bounds; the mean is midway unless it is "
        "given.": any(".." in one for one in texts),
        "* is HSA synergy there: lower than with any part.": any("*" in one for one in texts),
    }
    return " ".join(note for note, applies in notes.items() if applies)
