"""Each row of a screen is what `control` gives, and what the oracle gives."""

import pytest
from oracles.question import Question

import boolsteer

from .claims import agents, assert_control
from .questions import draw
from .seeds import drawn


def assert_rows(ask, rows, questions, options):
    output = ask.path("answers")
    result = ask(boolsteer.screen, options, questions=ask.table(rows), output=output, jobs=1)
    holds = {}
    for row, question in zip(result.rows, questions, strict=True):
        if row.status == "failed":
            with pytest.raises(boolsteer.InputError):
                ask(boolsteer.control, question)
            continue
        stored = boolsteer.load_result(output / row.result)
        assert (row.status == "complete", row.strategies) == (stored.complete, len(stored))
        assert_control(question, stored)
        assert stored.strategies == ask(boolsteer.control, question).strategies
        for names in agents(stored):
            holds[names] = (*holds.get(names, ()), row.row)
    assert {frozenset(count.agents): count.rows for count in result.summary} == holds


@drawn(boolsteer.screen, 3, scenarios=1, jobs=0, observed=0)
def test_filled_cells_replace_the_options(question, ask):
    """The rows of the scenarios are those of the screen. One whose model does not fit the options is refused."""
    options = question.but(scenarios=None)
    cells = [{"model": question.model} | row for row in question.scenarios]
    questions = [options.but(moving=None).but(**options.cells(row)) for row in cells]
    assert_rows(ask, [ask.arguments(question, row) for row in cells], questions, options)


@drawn(boolsteer.control, 1)
def test_every_option_is_a_column(question, ask):
    questions = [draw(boolsteer.control, f"{question.label} {row}", jobs=0) for row in range(25)]
    rows = [ask.arguments_for(boolsteer.control, one) for one in questions]
    assert_rows(ask, rows, questions, Question(model=question.model))
