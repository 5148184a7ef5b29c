"""The charts of a table of responses: for each readout the bars, the pairs, and the time course."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from boolsteer._display.charts.bars import Bar, ranked_bars
from boolsteer._display.charts.curves import COLOURS, curves
from boolsteer._display.charts.drawing import Chart
from boolsteer._display.charts.heat_map import heat_map
from boolsteer._model.agent import agent_order, joined
from boolsteer._results.response_rows import Response, Simulation

_MOST_BARS, _MOST_PAIRED = 40, 20


def response_charts(
    responses: Sequence[Response], place: int, readout: str, simulation: Simulation | None, warning: str
) -> Iterator[Chart]:
    """For the readout at one place. `warning` goes on each, since a chart travels alone."""
    ranked = sorted(responses, key=lambda response: (response.size > 0, response.readouts[place].mean))
    if not ranked:
        return
    suffix = f"-{place + 1}" * bool(place)
    basis = f"Estimated from {simulation.runs:,} runs, at time {simulation.time:g}." if simulation else ""
    spread = "two standard errors" if simulation else "the least and the greatest attractor"
    over = "" if simulation else " over the attractors"
    cut = f"The lowest {_MOST_BARS - 1} of {len(ranked) - 1:,} treatments." * (len(ranked) > _MOST_BARS)
    base = None if ranked[0].size else ranked[0].readouts[place].mean
    note = f"{warning} {basis} {cut} Dots are means{over}, and whiskers reach to {spread}. Dashed: untreated."
    bars = [_bar(response, place) for response in ranked[:_MOST_BARS]]
    yield ranked_bars(f"responses{suffix}", readout, " ".join(note.split()), bars, base)
    yield from _pairs(f"pairs{suffix}", readout, f"{warning} {basis}", ranked, place)
    if simulation:
        shown = ranked[: len(COLOURS)]
        cut = f"The {len(shown) - 1} treatments that end lowest." * (len(shown) < len(ranked))
        note = f"{warning} Estimated from {simulation.course_runs:,} runs each. {cut}".strip()
        series = [(label_of(one), one.readouts[place].course, not one.size) for one in shown]
        if simulation.times and all(course for _, course, _ in series):
            yield curves(f"time-course{suffix}", f"{readout} over time", note, simulation.times, series)


def label_of(response: Response) -> str:
    treatment = joined(response.agents) or "untreated"
    return f"{response.name} ({treatment})" if response.name and response.name != treatment else treatment


def figure(value: float | None) -> str:
    return "" if value is None else f"{round(value, 3) + 0.0:.10g}"


def _bar(response: Response, place: int) -> Bar:
    value = response.readouts[place]
    low = value.mean - 2 * (value.error or 0) if value.least is None else value.least
    high = value.mean + 2 * (value.error or 0) if value.greatest is None else value.greatest
    return Bar(
        label_of(response), value.mean, low, high, figure(value.mean) + ", HSA synergy" * bool(value.synergy)
    )


def _pairs(name: str, readout: str, basis: str, ranked: Sequence[Response], place: int) -> Iterator[Chart]:
    values = ((one.agents, one.readouts[place]) for one in ranked if one.size == 2)
    pairs = sorted(
        (value.hsa, agents, bool(value.synergy)) for agents, value in values if value.hsa is not None
    )
    if not pairs:
        return
    agents = list(dict.fromkeys(agent for _, pair, _ in pairs for agent in pair))
    cut = f"The {_MOST_PAIRED} of {len(agents)} agents with the lowest excess." * (len(agents) > _MOST_PAIRED)
    note = f"{basis} {cut} A pair's mean, less that of its better part (HSA excess). Framed: synergy."
    shown = sorted(agents[:_MOST_PAIRED], key=agent_order)
    cells = {frozenset(pair): (excess, is_synergy) for excess, pair, is_synergy in pairs}
    yield heat_map(name, f"Pairs: {readout}", " ".join(note.split()), shown, cells)
