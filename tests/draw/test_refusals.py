"""What the definitions make bad input."""

import pytest
from oracles.levels import Part

import boolsteer

from .asking import Asker
from .questions import draw
from .seeds import drawn


@drawn(boolsteer.check, 10, scenarios=0, drugs=0)
def test_no_treatment_gives_a_lost_gene_back(question, ask):
    part = question.model.parts("node")[0]
    lowest = question.model.whole[part.name][0]
    lost = question.but(mutations=(part._replace(low=lowest, high=lowest),))
    with pytest.raises(boolsteer.InputError, match="--apply"):
        ask(boolsteer.check, lost, apply=question.model.spell(part._replace(low=lowest + 1, high=lowest + 1)))


@pytest.mark.parametrize("option", ["fix", "baseline", "from_", "mutations", "apply"])
def test_a_species_with_one_level_has_no_other(option, tmp_path):
    questions = (draw(boolsteer.fates, seed, scenarios=0, fix=0, baseline=0, drugs=0) for seed in range(1000))
    for only, other in ((0, 1), (1, 0), (2, 1)):
        question = next(one for one in questions if (only, only) in one.model.whole)
        value = Part(None, question.model.whole.index((only, only)), other, other)
        with pytest.raises(boolsteer.InputError, match=f"x{value.name}"):
            Asker(tmp_path)(boolsteer.fates, question, **{option: question.model.spell(value)})
