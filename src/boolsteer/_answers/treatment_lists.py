"""The treatments whose responses are asked for: a list that was given, or all up to a size."""

import os
from collections.abc import Iterable, Mapping
from itertools import combinations
from math import comb
from typing import Any, NamedTuple

from boolsteer._answers.choices import resolve_treatment
from boolsteer._answers.posing import ResolvedQuestion
from boolsteer._errors import InputError
from boolsteer._formats.reading import read_model
from boolsteer._model.agent import Agent
from boolsteer._model.treatment import Treatment
from boolsteer._questions.drugs import read_panel
from boolsteer._questions.record import Question
from boolsteer._questions.treatment_tables import LAYOUT, treatment_rows
from boolsteer._questions.values import InFolder, Interventions
from boolsteer._results.control import ControlResult
from boolsteer._results.result import kind_of
from boolsteer._results.stored.errata import erratum
from boolsteer._results.stored.json_reader import from_document
from boolsteer._text.columns import is_table
from boolsteer._text.decoding import label
from boolsteer._text.json_text import parse_json
from boolsteer._text.messages import at_line, warn
from boolsteer._text.sources import Table, open_table

type Treatments = Table | ControlResult | Mapping[str, Interventions] | Iterable[Interventions]

MOST_TREATMENTS = 200_000
_UNTREATED = ("none", "untreated", "control", "(no intervention)")


class TreatmentList(NamedTuple):
    """Each set of agents once, with its name if it has one. `proof` is the question that they are proved to answer."""

    named: dict[tuple[Agent, ...], str]
    proof: Question | None = None


def all_up_to(agents: tuple[Agent, ...], max_size: int) -> TreatmentList:
    sizes = range(min(max_size, len(agents)) + 1)
    if any(comb(len(agents), size) > MOST_TREATMENTS for size in sizes):
        raise InputError(
            f"{len(agents):,} interventions make over {MOST_TREATMENTS:,} treatments up to size {max_size}; "
            "use a smaller --max-size, --only or --drugs"
        )
    return TreatmentList(
        {one: "" for size in sizes for one in combinations(agents, size) if _can_be_combined(one)}
    )


def _can_be_combined(agents: tuple[Agent, ...]) -> bool:
    held = {one for agent in agents for one in agent.interventions}
    places = {agent.place or agent.name for agent in agents}
    return len(places) == len(agents) and len({(one.variable, one.source) for one in held}) == len(held)


def read_treatments(given: Any, asked: ResolvedQuestion) -> TreatmentList:
    """The untreated cell comes first."""
    file, rows, proof = "", list[tuple[int | None, str, Interventions | InFolder]](), None
    known = {*asked.names.known_names, *asked.panel}
    if isinstance(given, str | os.PathLike) or is_table(given, LAYOUT, known):
        file, given = _in_table(given, asked, rows)
    if isinstance(given, ControlResult):
        if given.question.drugs and not asked.panel:
            asked = asked._replace(panel=read_panel(given.question.drugs, asked.names))
        if file and (doubt := erratum(given)):
            warn(f"{file}: {doubt}")
        if not given.complete:
            warn(f"{file or 'the result'} is incomplete, so strategies may be missing from the treatments")
        proof = given.question if _is_about(given, asked) else None
    if isinstance(given, Mapping):
        rows += ((None, str(name), one) for name, one in given.items())
    else:
        rows += ((None, "", one) for one in ([given] if isinstance(given, Treatment) else given))
    if not rows:
        raise InputError(f"{file or '--treatments'}: there is no treatment in it")
    named: dict[tuple[Agent, ...], str] = {(): ""}
    for line, name, one in rows:
        text = one.text if isinstance(one, InFolder) else one
        with at_line(file, line):
            is_none = isinstance(text, str) and text.lower() in _UNTREATED and text not in known
            agents = () if is_none else resolve_treatment(asked, one, "--treatments")
        named[agents] = " = ".join(dict.fromkeys(filter(None, (named.get(agents), name))))
    return TreatmentList(named, proof)


def _in_table(
    given: object, asked: ResolvedQuestion, rows: list[tuple[int | None, str, Interventions | InFolder]]
) -> tuple[str, ControlResult | Mapping[str, Interventions]]:
    """What messages call it, and its content. The rows of a table are added to `rows` instead."""
    if isinstance(given, str | os.PathLike) and (file := label(given)).lower().endswith((".zginml", ".zip")):
        return file, read_model(given).perturbations
    source = open_table(given, "--treatments")
    file = source.name
    if source.text.lstrip().startswith("{"):
        result = from_document(parse_json(source.text, file), file)
        if not isinstance(result, ControlResult):
            raise InputError(
                f"{file}: --treatments takes a result of control, but this is {kind_of(result)!r}"
            )
        return file, result
    rows += treatment_rows(source, {*asked.names.known_names, *asked.panel}, asked.panel)
    return file, {}


def _is_about(result: ControlResult, asked: ResolvedQuestion) -> bool:
    """Whether its proofs hold for this question. It is said if they do not."""
    theirs, ours = result.question, asked.question
    same = result.model.checksum == asked.scenarios[0].original.checksum and all(
        getattr(theirs, option) == getattr(ours, option) for option in ("fix", "baseline")
    )
    same = same and theirs.from_ in (None, ours.from_) and not (theirs.scenarios or ours.scenarios)
    if not same and not theirs.scenarios:
        warn("the strategies were proved for another model, context, mutation or start than is given here")
    return same and not erratum(result)
