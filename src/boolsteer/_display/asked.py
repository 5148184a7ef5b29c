"""The question behind a result, in words: as labelled lines, and as what a sentence must add to be true alone."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence

from boolsteer._display.layout import counted
from boolsteer._display.wording import percent
from boolsteer._model.agent import spelling
from boolsteer._model.expression import quote
from boolsteer._model.levels import Levels, ranges, species_names
from boolsteer._questions.record import Question
from boolsteer._results.summary import ModelSummary, ScenarioRecord
from boolsteer._text.messages import listing

_KINDS = {None: "", "node": "", "edge": ", on edges", "both": ", on variables and edges"}
_ALONE = " (no other can answer this)"
_MOST_NAMED, _LONG = 6, 12


def describe(
    question: Question,
    model: ModelSummary,
    levels: Levels,
    scenarios: Sequence[ScenarioRecord] = (),
    in_full: bool = False,
) -> list[tuple[str, str]]:
    """Of several scenarios, a line has what they all share, and then what only some have. Long lists are summed up."""
    cells = scenarios or [record_of(question, model)]
    share = f", in at least {percent(question.min_share)} of the input settings" if question.min_share else ""
    names = listing([scenario.name for scenario in scenarios], _MOST_NAMED)
    lines = {
        "Scenarios": f"{len(scenarios):,}: {names}" if scenarios else question.scenarios and "the first is:",
        "Model": _model(question, model, levels, scenarios),
        "Phenotype": _by_scenario(cells, [cell.target for cell in cells]),
        "Never": _by_scenario(cells, [cell.never for cell in cells]),
        **_circumstances(cells, levels, in_full),
        "Unknown": unknown_rules(question, model, in_full),
        "Method": model.checksum
        and question.method
        and question.method
        + _KINDS[None if question.drugs else question.interventions]
        + share
        + ", through attractors" * bool(question.through)
        + _ALONE * is_for_exact_alone(question, model, scenarios),
        "Drugs": _panel(question.drugs or {}, in_full),
        "Excluded": listing(question.exclude, len(question.exclude) if in_full else _LONG, " "),
        "Only": " ".join(question.only or ()),
    }
    return [(label, text) for label, text in lines.items() if text]


def is_for_exact_alone(
    question: Question, model: ModelSummary, scenarios: Sequence[ScenarioRecord] = ()
) -> bool:
    """Then it is not asked whether a treatment may be stopped."""
    return bool(model.unknown) or is_about_more_than_ends(question, scenarios)


def is_about_more_than_ends(question: Question, scenarios: Sequence[ScenarioRecord] = ()) -> bool:
    """Then no treatment works just directly or by cases."""
    cells: Sequence[Question | ScenarioRecord] = scenarios or [question]
    return question.attractors == "fixed-points" or any(
        one.never or one.target.endswith("=moving") for one in cells
    )


def aim(cells: Sequence[Question | ScenarioRecord]) -> tuple[str, str]:
    """What a treatment is to do, as a verb and what follows it."""
    nevers = {cell.never for cell in cells} - {None}
    avoided = (
        f"{nevers.pop()}" if len(nevers) == 1 and all(cell.never for cell in cells) else "what must never be"
    )
    if not any(cell.never for cell in cells):
        return "force", "the phenotype"
    if not any(cell.target for cell in cells):
        return "keep", f"the cell from ever having {avoided}"
    if not all(cell.target and cell.never for cell in cells):
        return "do", "what is asked"
    return "force", f"the phenotype without ever passing {avoided}"


def heading(cells: Sequence[Question | ScenarioRecord]) -> str:
    """What is asked, for a title."""
    each = {" and ".join(filter(None, [one.target, one.never and f"never {one.never}"])) for one in cells}
    return each.pop() if len(each) == 1 else "the phenotype of each scenario"


def unknown_rules(question: Question, model: ModelSummary, in_full: bool = False) -> str:
    names = list(map(quote, model.unknown))
    stable = counted(len(question.observed or ()), "observed state")
    narrowed = f"; only models that keep {stable} count" * bool(question.observed)
    return (
        f"the rule{'s' * bool(names[1:])} of {listing(names, len(names) if in_full else _LONG)}{narrowed}"
        * bool(names)
    )


def in_every_model(model: ModelSummary) -> str:
    return " in all the models that the unknown rules allow" * bool(model.unknown)


def caption(cells: Sequence[ScenarioRecord], levels: Levels) -> str:
    """What a figure must say of its cells, since it travels alone."""
    return " ".join(f"{label}: {text}." for label, text in _circumstances(cells, levels).items() if text)


def record_of(question: Question, model: ModelSummary) -> ScenarioRecord:
    """The one scenario of a question without a table."""
    parts = question.target, question.fix, question.baseline or (), question.from_
    return ScenarioRecord("", model.name, *parts, mutations=question.mutations or (), never=question.never)


def unmutated(agents: Iterable[str], mutations: Iterable[str] | None) -> list[str]:
    """Those of a context or a baseline that no mutation put there."""
    mutated = set(mutations or ())
    return [agent for agent in agents if agent not in mutated]


def held_names(agents: Iterable[str]) -> list[str]:
    return [agent.name for agent in map(spelling, agents) if agent.source is None]


def scope(question: Question, scenarios: Sequence[ScenarioRecord] = ()) -> str:
    """To follow a claim that something works."""
    started = any(scenario.from_ for scenario in scenarios) if scenarios else question.from_
    is_mean = question.min_share is not None
    parts = {
        f" in all {len(scenarios):,} scenarios": len(scenarios) > 1 and not is_mean,
        " from the given start": started,
        " where there is one": started and not all(scenario.from_ for scenario in scenarios),
        ", going by trap spaces": question.attractors == "trap-spaces" and question.method != "percolation",
        ", counting only stable states": question.attractors == "fixed-points",
        ", going by your list of attractors": question.known_attractors is not None,
    }
    return "".join(part for part, applies in parts.items() if applies)


def in_share(share: float, scenarios: Sequence[ScenarioRecord], bound: str = "") -> str:
    mean = f", on average over {len(scenarios):,} scenarios" * (len(scenarios) > 1)
    return f"in {bound}{percent(share)} of the input settings{mean}"


def _model(
    question: Question, model: ModelSummary, levels: Levels, scenarios: Sequence[ScenarioRecord]
) -> str:
    if (count := len({scenario.model for scenario in scenarios})) > 1:
        return f"{count:,} models; the first is {model.name}"
    size = model.size - sum(len(thresholds) - 1 for thresholds in levels.values())
    extent = counted(size, "variable")
    if question.target and len(scenarios) < 2 and question.attractors != "fixed-points":
        extent += f", {len(species_names(model.upstream, levels)):,} upstream of the phenotype"
    return (f"{model.name}: " if model.name else "") + (extent if model.checksum else "not read in time")


def _panel(drugs: Mapping[str, tuple[str, ...]], in_full: bool) -> str:
    if len(drugs) > _LONG and not in_full:
        return f"{len(drugs):,}: {listing(drugs, _LONG)}"
    return "; ".join(f"{drug} ({' '.join(parts) or 'no target here'})" for drug, parts in drugs.items())


def _circumstances(cells: Sequence[ScenarioRecord], levels: Levels, in_full: bool = False) -> dict[str, str]:
    lists = {
        "Context": [unmutated(cell.fix, cell.mutations) for cell in cells],
        "Baseline": [unmutated(cell.baseline, cell.mutations) for cell in cells],
        "Mutations": [list(cell.mutations) for cell in cells],
        "Start": [list(map(str, ranges(cell.from_ or {}, levels))) for cell in cells],
    }
    lines = {label: _merged(each, in_full=in_full) for label, each in lists.items()}
    return lines | {"Start": lines["Start"] or "any state" * any(cell.from_ is not None for cell in cells)}


def _by_scenario(cells: Sequence[ScenarioRecord], texts: Sequence[str | None]) -> str:
    if len(set(texts)) == 1:
        return texts[0] or ""
    names: dict[str, list[str]] = {}
    for cell, text in zip(cells, texts, strict=True):
        if text:
            names.setdefault(text, []).append(cell.name)
    return listing([f"{text} in {listing(where, 3)}" for text, where in names.items()], _MOST_NAMED, "; ")


def _merged(lists: Sequence[Sequence[str]], separator: str = " ", in_full: bool = True) -> str:
    counts = Counter(item for items in lists for item in items)
    shared = [item for item, count in counts.items() if count == len(lists)]
    some = listing([item for item, count in counts.items() if count < len(lists)], _LONG, separator)
    common = separator.join(shared) if in_full else briefly(shared, separator)
    return "; ".join(filter(None, [common, some and f"only in some scenarios: {some}"]))


def briefly(values: Sequence[str], separator: str = " ") -> str:
    """Many are told by those that are not at the most usual value."""
    if len(values) <= _LONG:
        return separator.join(values)
    ((usual, count),) = Counter(spelling(one).condition for one in values).most_common(1)
    others = [one for one in values if spelling(one).condition != usual]
    return f"{count:,} variables at {usual.removeprefix('=')}" + f", and {listing(others, 8, ' ')}" * bool(
        others
    )
