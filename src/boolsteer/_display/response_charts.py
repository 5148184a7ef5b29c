"""The charts of a table of responses: for each readout the grid, the bars, the pairs, and the time course."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import combinations

from boolsteer._display.charts.bars import Bar, ranked_bars
from boolsteer._display.charts.curves import COLOURS, curves
from boolsteer._display.charts.drawing import Chart
from boolsteer._display.charts.heat_map import heat_map
from boolsteer._display.layout import counted
from boolsteer._display.response_grid import grid_chart, is_grid
from boolsteer._display.response_values import (
    LEAST_MARKED,
    by_bliss,
    by_hsa,
    ends,
    figure,
    label_of,
    span_of,
    spread,
)
from boolsteer._model.agent import agent_order
from boolsteer._response.synergy import ERRORS_FOR_SYNERGY
from boolsteer._results.response import ResponseResult
from boolsteer._results.response_rows import Response

_MOST_BARS, _MOST_PAIRED = 40, 20


def response_charts(result: ResponseResult, place: int, warning: str, mean: str) -> Iterator[Chart]:
    """For the readout at one place. `warning` goes on each, since a chart travels alone; `mean` on all but a grid."""
    ranked = sorted(result, key=lambda one: (one.size > 0, round(one.readouts[place].mean, 12)))
    if not ranked:
        return
    readout, simulation, suffix = result.readouts[place], result.simulation, f"-{place + 1}" * bool(place)
    span = span_of(readout, result.levels)
    basis = f"Estimated from {simulation.runs:,} runs, at time {simulation.time:g}." if simulation else ""
    if not simulation and result.question.attractors == "trap-spaces":
        basis = "Minimal trap spaces stand for the attractors."
    if is_grid(result):
        yield grid_chart(result, place, f"grid{suffix}", f"{warning} {basis}".strip())
    warning = f"{mean} {warning}".strip()
    yield _bars(f"responses{suffix}", readout, f"{warning} {basis}", ranked, place, span)
    yield from _pairs(f"pairs{suffix}", readout, f"{warning} {basis}", ranked, place, span)
    if simulation:
        shown = ranked[: len(COLOURS)]
        cut = f"The {len(shown) - 1} treatments that end lowest." * (len(shown) < len(ranked))
        note = f"{warning} Estimated from {simulation.course_runs:,} runs each. {cut}".strip()
        series = [(label_of(one), one.readouts[place].course, not one.size) for one in shown]
        if simulation.times and all(course for _, course, _ in series):
            yield curves(f"time-course{suffix}", f"{readout} over time", note, simulation.times, series)


def _bars(name: str, readout: str, basis: str, ranked: Sequence[Response], place: int, span: float) -> Chart:
    stands_for = _idle(ranked, place, span) if len(ranked) > _MOST_BARS // 4 else {}
    alike, first = Counter(stands_for.values()), ranked[0].readouts[place]
    kept = [one for one in ranked if one.agents not in stands_for]
    reach = (
        "the least and the greatest attractor" if first.low is None else "the bounds of the readout in them"
    )
    notes = {
        basis: True,
        f"{counted(len(stands_for), 'combination')} with the same mean as a part, or nearly, "
        "went into that part's bar.": bool(stands_for),
        f"The lowest {_MOST_BARS - 1} of {len(kept) - 1:,} bars.": len(kept) > _MOST_BARS,
        f"Dots are means over the attractors, and whiskers reach to {reach}.": bool(ends(first)),
        "Dots are means, and whiskers reach to two standard errors.": not ends(first),
        "Dashed: untreated.": not ranked[0].size,
    }
    note = " ".join(" ".join(words for words, applies in notes.items() if applies).split())
    bars = [_bar(one, place, span, alike[one.agents]) for one in kept[:_MOST_BARS]]
    return ranked_bars(
        name, readout, note, bars, None if ranked[0].size else first.mean, f"mean of {readout}"
    )


def _idle(ranked: Sequence[Response], place: int, span: float) -> dict[tuple[str, ...], tuple[str, ...]]:
    """Each combination that adds nothing to its best part, with the treatment whose bar stands for it."""
    values = {one.agents: one.readouts[place] for one in ranked}
    stands_for: dict[tuple[str, ...], tuple[str, ...]] = {}
    for agents in sorted((agents for agents in values if len(agents) > 1), key=len):
        whole = values[agents]
        parts = [part for part in combinations(agents, len(agents) - 1) if part in values]
        if parts and not by_hsa(whole, span):
            best = min(parts, key=lambda part: (values[part].mean, spread(values[part]) != spread(whole)))
            best = stands_for.get(best, best)
            doubt = max(LEAST_MARKED * span, ERRORS_FOR_SYNERGY * (whole.hsa_error or 0))
            if abs(whole.mean - values[best].mean) < doubt and spread(whole) == spread(values[best]):
                stands_for[agents] = best
    return stands_for


def _bar(response: Response, place: int, span: float, alike: int) -> Bar:
    value = response.readouts[place]
    low, high = ends(value) or (value.mean - 2 * (value.error or 0), value.mean + 2 * (value.error or 0))
    kinds = " and ".join(["HSA"] * by_hsa(value, span) + ["Bliss"] * by_bliss(value))
    remarks = (
        kinds and f"{kinds} synergy",
        alike and f"{counted(alike, 'combination adds', 'combinations add')} nothing",
    )
    remark = "; ".join(str(one) for one in remarks if one)
    return Bar(label_of(response), value.mean, low, high, figure(value.mean) + f" ({remark})" * bool(remark))


def _pairs(
    name: str, readout: str, basis: str, ranked: Sequence[Response], place: int, span: float
) -> Iterator[Chart]:
    values = ((one.agents, one.readouts[place]) for one in ranked if one.size == 2)
    pairs = sorted(
        (value.hsa, agents, by_hsa(value, span)) for agents, value in values if value.hsa is not None
    )
    if not pairs:
        return
    agents = list(dict.fromkeys(agent for _, pair, _ in pairs for agent in pair))
    cut = f"The {_MOST_PAIRED} of {len(agents)} agents with the lowest excess." * (len(agents) > _MOST_PAIRED)
    note = f"{basis} {cut} A pair's mean, less that of its better part (HSA excess)."
    shown = sorted(agents[:_MOST_PAIRED], key=agent_order)
    cells = {frozenset(pair): (excess, is_synergy) for excess, pair, is_synergy in pairs}
    yield heat_map(name, f"Pairs: {readout}", " ".join(note.split()), shown, cells)
