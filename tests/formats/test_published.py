"""Published models, in the files that their authors saved."""

import json
import re

import pytest

import boolsteer
from boolsteer import convert, load, loads
from boolsteer._model.expression import substitute
from boolsteer._model.model import Model
from boolsteer._model.rule import Rule

pytestmark = pytest.mark.filterwarnings("ignore::boolsteer.ModelWarning")


def stem(name):
    """The corpus puts `v_` before a name, and `_` for other characters, even for a trailing space."""
    return re.sub(r"[^A-Za-z0-9]", "_", re.sub("^(v_)+", "", name)).rstrip("_")


def test_each_file_equals_its_twin(shared):
    files = sorted((shared / "formats").glob("[0-9]*"))
    assert len(files) > 80
    for file in files:
        network, twin = load(file), load(shared / "corpus" / "models" / f"{file.name[:3]}.bnet")
        by_stem = {stem(name): name for name in twin.variables}
        names = {name: by_stem[stem(name)] for name in network.variables}
        renamed = {
            names[v]: Rule(substitute(rule.expression, names)) for v, rule in network._model.rules.items()
        }
        assert Model(renamed).equivalent(twin._model), file.name


def test_each_unpaired_file_opens(shared):
    sizes = [len(load(file)) for file in (shared / "formats" / "unpaired").iterdir()]
    assert sizes
    assert min(sizes) > 5


@pytest.mark.parametrize("format", ["bnet", "aeon", "sbml"])
def test_small_corpus_models_survive_a_round_trip(format, shared):
    files = [f for f in sorted((shared / "corpus" / "models").iterdir()) if f.stat().st_size < 4000]
    assert files
    for file in files:
        network = load(file)
        assert loads(convert(network, format=format)) == network, file.name


@pytest.mark.parametrize(
    ("file", "model"), [("070.ginsim.zginml", "grieco_mapk"), ("unpaired/T_LGL.zginml", "zhang_tlgl")]
)
def test_the_ginsim_files_give_the_papers_strategies(file, model, shared):
    expected = json.loads((shared / "paper" / "expected.json").read_text())[model]
    result = boolsteer.control(
        shared / "formats" / file,
        expected["target"],
        exclude=expected["exclude"],
        max_size=4,
        method="release",
    )
    found = {frozenset(f"{name}={value}" for name, value in s.nodes.items()) for s in result.strategies}
    assert found == {frozenset(strategy.split()) for strategy in expected["release"]["strategies"]}
