"""The whole draw, and then some corners of it in which several features must meet for anything to go wrong."""

import boolsteer

from . import networks
from .claims import assert_control
from .seeds import drawn

FEW_CONTEXTS = {"fix": 0.15, "baseline": 0.1, "mutations": 0.1}
FEW_BARS = {"exclude": 0.1, "only": 0.1, "exclude_target": 0.1, "exclude_inputs": 0, "drugs": 0.1}


@drawn(boolsteer.control, 300)
def test_all_minimal_strategies_and_no_other(question, ask):
    assert_control(question, ask(boolsteer.control, question))


@drawn(
    boolsteer.control,
    150,
    {"shape": networks.funnel, "interventions": "edge"},
    min_share=1,
    from_=0.8,
    only=0.8,
    scenarios=0.1,
    exclude_target=0.1,
    **FEW_CONTEXTS,
)
def test_shares_where_only_some_edges_may_be_held(question, ask):
    assert_control(question, ask(boolsteer.control, question))


@drawn(
    boolsteer.control,
    150,
    {"shape": networks.chained, "method": "exact", "max_size": 2},
    from_=0.05,
    scenarios=0.05,
    limit=0.05,
    never=0,
    **FEW_CONTEXTS | FEW_BARS | {"drugs": 0.3},
)
def test_agents_along_a_chain(question, ask):
    question = question.but(attractors="sync") if question.attractors == "none" else question
    assert_control(question, ask(boolsteer.control, question))


@drawn(
    boolsteer.control,
    120,
    {"shape": networks.sparse, "interventions": "node", "method": "release", "max_size": 3},
    scenarios=1,
    min_share=0,
    never=0,
    uncertain=0,
    moving=0,
    from_=0.1,
    **FEW_CONTEXTS | FEW_BARS,
)
def test_release_where_scenarios_have_different_cones(question, ask):
    """No other method asks what an agent does away from the phenotype."""
    question = question.but(attractors="async") if question.is_about_paths else question
    assert_control(question, ask(boolsteer.control, question))


@drawn(
    boolsteer.control,
    100,
    {"shape": networks.tangled, "interventions": "node"},
    also=[486, 577],
    proof_limit=1,
    scenarios=0.05,
    limit=0,
    jobs=0,
    **FEW_CONTEXTS | FEW_BARS,
)
def test_every_proof_limit_leaves_a_trace(question, ask):
    """A limit can only be lost where it stops one proof and not the next, so it is doubled until all is proved."""
    for power in range(4, 28):
        assert_control(question, result := ask(boolsteer.control, question, proof_limit=2**power))
        if result.complete:
            break
    assert result.complete


@drawn(boolsteer.control, 4, jobs=1)
def test_several_processes(question, ask):
    assert_control(question, ask(boolsteer.control, question))


@drawn(boolsteer.control, 80, from_=1, never=1, **FEW_CONTEXTS | FEW_BARS)
def test_what_must_never_be(question, ask):
    assert_control(question, ask(boolsteer.control, question))


@drawn(boolsteer.control, 80, {"shape": networks.tangled}, also=[382], moving=1, **FEW_CONTEXTS | FEW_BARS)
def test_what_must_keep_moving(question, ask):
    assert_control(question, ask(boolsteer.control, question))


@drawn(boolsteer.control, 60, {"attractors": "fixed-points"}, moving=0, min_share=0)
def test_stable_states_alone(question, ask):
    assert_control(question, ask(boolsteer.control, question))
