"""Files with unknown rules. AEON, whose format it is, says which models they stand for."""

import csv
import json
from itertools import product
from random import Random

import pytest

import boolsteer

pytestmark = pytest.mark.filterwarnings("ignore::boolsteer.ModelWarning")

ARROWS = ("->", "-|", "->?", "-|?", "-?", "-??")
PARTIAL = "A -> C\nB -|? C\nC ->? C\n$C: A & f(!B, C)\nA ->? B\nC -?? B\n$B: f(A, C) | F(A)\n$A: A\nA -> A\n"


def aeon_models(text):
    aeon = pytest.importorskip("biodivine_aeon")
    network = aeon.BooleanNetwork.from_aeon(text)
    return [colour.instantiate(network) for colour in aeon.AsynchronousGraph(network).mk_unit_colors()]


def star(arrows):
    return "".join(f"x{n} {arrow} Y\nx{n} -> x{n}\n$x{n}: x{n}\n" for n, arrow in enumerate(arrows))


def test_the_choices_are_aeons_colours():
    aeon = pytest.importorskip("biodivine_aeon")
    mixed = (Random(seed).choices(ARROWS, k=2 + seed % 3) for seed in range(20))
    for arrows in (*([arrow] * count for arrow, count in product(ARROWS, range(1, 5))), *mixed):
        colours = aeon.AsynchronousGraph(aeon.BooleanNetwork.from_aeon(star(arrows))).mk_unit_colors()
        assert boolsteer.info(star(arrows))["unknown"].get("Y", 1) == colours.cardinality(), arrows


def random_file(random):
    lines = []
    for target in "ABC":
        sources = random.sample("ABC", 2)
        lines += (f"{source} {random.choice(ARROWS)} {target}" for source in sources)
        rule = random.choice([None, None, "f({}, {})", "{} & g({})", "!g({}) | {}", "g(f({}, !{}))"])
        lines += [f"${target}: {rule.format(*sources)}"] if rule else ()
    return "\n".join(lines) + "\n"


def test_each_arrow_and_shared_table_means_what_it_does_in_aeon():
    compared = refused = 0
    for text in (PARTIAL, *(random_file(Random(seed)) for seed in range(60))):
        try:
            models = aeon_models(text)
        except RuntimeError:
            refused += 1
            with pytest.raises(boolsteer.InputError, match="no rule meets the arrows"):
                boolsteer.fates(text, "*")
            continue
        if len(models) <= 60:
            compared += 1
            found, *each = (
                {tuple(f.fixed.items()) for f in boolsteer.fates(m, "A,B,C")} for m in (text, *models)
            )
            assert found == set().union(*each), text
    assert min(compared, refused) >= 10


def test_convert_keeps_them_in_aeon_alone():
    network = boolsteer.loads(PARTIAL + "A -| D\nB -? D\n")
    again = boolsteer.loads(boolsteer.convert(network, format="aeon"))
    assert (again, again.checksum) == (network, network.checksum)
    assert again != boolsteer.loads(PARTIAL + "A -| D\nB -?? D\n")
    assert (network.rule("D"), network.regulators("D")) == ("unknown(A, B)", {"A": -1, "B": 0})
    with pytest.raises(boolsteer.InputError, match="only aeon can hold unknown rules"):
        boolsteer.convert(network, format="bnet")


@pytest.mark.parametrize(
    "text",
    [
        "A 1 C\nB -1 C\n",
        "A\tactivates\tC\nB\tinhibits\tC\n",
        "source,target,sign\nA,C,+\nB,C,-\n",
        "target,evidence,sign,source\nC,seen once,+,A\nC,,-,B\n",
        "source,interaction,target\nA,activation,C\nB,inhibition,C\n",
    ],
)
def test_a_signed_graph_opens_only_as_uncertain(text):
    assert list(map(str, boolsteer.control(text, "C=1", uncertain="*", exclude_target=True))) == ["A=1 B=0"]
    for call in (lambda: boolsteer.load(text), lambda: boolsteer.control(text, "C=1")):
        with pytest.raises(boolsteer.InputError, match=r"plain graph.*--uncertain"):
            call()
    with pytest.raises(boolsteer.InputError, match="all its rules are unknown"):
        boolsteer.control(text, "C=1", uncertain="A")


WIDE = {"Y": " | ".join(f"x{n}" for n in range(10))}
TWO = {"Y": "A & B"}


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: boolsteer.load(star(["->"] * 10)), "Y has 10 regulators, but an unknown one may have 9"),
        (lambda: boolsteer.control(WIDE, "Y=1", uncertain="Y"), "Y has 10 regulators"),
        (lambda: boolsteer.load("A -> B\nA -| B\n"), "line 2: there are two different arrows"),
        (lambda: boolsteer.load("A -> B\n$B: f(A) | f(A, B)\n"), "f has 2 arguments here, and 1 elsewhere"),
        (lambda: boolsteer.info("A -| B\n$B: A & f(A)\n"), "no rule meets the arrows into B"),
        (lambda: boolsteer.control(TWO, "Y=1", uncertain="Y", observed="A=1,B=1,Y=0"), "no rule of Y does"),
        (lambda: boolsteer.control(TWO, "Y=1", observed="A=1,B=0,Y=1"), "the rule of Y changes it"),
        (lambda: boolsteer.control(TWO, "Y=1", uncertain="Y", observed="A=1,Y=1"), "no one value for B"),
        (lambda: boolsteer.control(TWO, "Y=1", uncertain="Y=1"), "takes names or patterns"),
        (lambda: boolsteer.control(TWO, "Y=1", uncertain="Y", method="release"), "use --method exact"),
        (lambda: boolsteer.control(TWO, "Y=1", uncertain="Y", min_share=0.5), "shares of the models"),
        (lambda: boolsteer.check(TWO, "Y=1", "A=1", uncertain="Y", attractors="none"), "is about attractors"),
        (lambda: boolsteer.attractors(PARTIAL), "only control, check and fates"),
        (lambda: boolsteer.sequence(PARTIAL, "C=1"), "only control, check and fates"),
        (
            lambda: boolsteer.respond(None, "C", scenarios=[{"model": PARTIAL}]),
            "only control, check and fates",
        ),
    ],
)
def test_what_cannot_be_asked(call, cause):
    with pytest.raises(boolsteer.InputError, match=cause):
        call()


def test_a_species_is_refused_or_untested(shared):
    model = shared / "studies/ags/ags.zginml"
    with pytest.raises(boolsteer.InputError, match="Prosurvival is not Boolean"):
        boolsteer.control(model, "Prosurvival<=1", uncertain="Prosurvival")
    verdict = boolsteer.check(model, "Prosurvival=0", "cMYC=0,CCND1=0", dependencies=True).verdicts["exact"]
    assert (verdict.dependencies, verdict.untested) == ((), ("Prosurvival",))


def test_a_wide_rule_is_never_taken_as_safe():
    one, every = (
        boolsteer.check(WIDE, "Y=1", apply, dependencies=True).verdicts["exact"]
        for apply in ("x0=1", {f"x{n}": 1 for n in range(10)})
    )
    assert ([found.rule.count("&") for found in one.dependencies], one.untested) == ([9], ())
    assert (every.dependencies, every.untested) == ((), ("Y",))


def test_an_empty_answer_names_the_rule_in_the_way():
    result = boolsteer.control({"Y": "A | B", "B": "C & D"}, "Y=1", only="A", uncertain="*")
    assert "A=1 works in one of the models, but fails with another rule for Y." in " ".join(
        str(result).split()
    )


def test_the_published_questions(shared):
    folder = shared / "studies/unknown-rules"
    for asked in map(json.loads, (folder / "questions.jsonl").read_text().splitlines()):
        options = {key: asked[key] for key in ("target", "exclude", "max_size", "attractors")}
        result = boolsteer.control(folder / asked["model"], **options)
        assert result.complete
        assert {frozenset(s.agents) for s in result} == {frozenset(s.split()) for s in asked["strategies"]}


def test_the_dependencies_of_mapk(shared):
    with (shared / "studies/unknown-rules/mapk_dependencies.csv").open() as file:
        expected = {row["strategy"]: row["rules"].split() for row in csv.DictReader(file)}
    options = {"exclude": "Apoptosis,Proliferation,Growth_Arrest", "max_size": 1, "dependencies": True}
    found = boolsteer.control("pyboolnet:grieco_mapk", "Apoptosis=1", **options)
    assert {str(s): [one.variable for one in s.dependencies] for s in found} == {
        strategy: rules for strategy, rules in expected.items() if " " not in strategy
    }
