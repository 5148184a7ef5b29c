"""Long sums of products take a quicker way through the reader, and must mean the same."""

from random import Random

import pytest
from oracles import generate
from oracles.bitsets import StateGraph

from boolsteer import InputError
from boolsteer._formats.reading import read_model

NAMES = [f"gene_{letter}" for letter in "abcdefg"]


def bracketed(random, parts, operator):
    """From the left, from the right, or anyhow."""
    way = random.choice(["left", "right", "any"])
    while len(parts) > 1:
        place = {"left": 0, "right": len(parts) - 2, "any": random.randrange(len(parts) - 1)}[way]
        pair = f"({parts[place]} {operator} {parts[place + 1]})"
        parts[place : place + 2] = ["!" * (way == "any" and random.random() < 0.01) + pair]
    return parts[0]


def product(random):
    """It may repeat a name, or contradict itself."""
    names = random.choices(NAMES, k=random.choice([1, 4, 5, 6, 7, 7, 8, 8, 9, 9, 9, 9]))
    return bracketed(random, [random.choice(["", "!"]) + name for name in names], "&")


def test_a_long_sum_of_products_has_its_truth_table_and_is_written_back():
    shares = set()
    for seed in range(150 * generate.SCALE):
        random = Random(seed)
        text = bracketed(random, [product(random) for _ in range(random.randint(8, 30))], "|")
        text = random.choice(["{}", "!{}", "gene_a & {} | gene_b & gene_c"]).format(text)
        graph = StateGraph(dict.fromkeys(NAMES, "0"))
        rule, expected = read_model({"out": text}).rules["out"], graph.where(text)
        states = (
            {name: (on >> state) & 1 for name, on in graph.on.items()} for state in range(2 ** len(NAMES))
        )
        assert sum(rule.evaluate(state) << place for place, state in enumerate(states)) == expected, text
        assert graph.where(str(rule)) == expected
        shares.add(expected.bit_count())
    assert len(shares) > 40


@pytest.mark.parametrize(
    "part",
    ["(a & 1 & !b)", "(a & !true)", '("a & b")', "any(a & b)", "(a & and)", "(a & !not & b)", "c (a & b)"],
)
def test_a_product_is_read_alike_in_a_long_rule_and_a_short_one(part):
    def outcome(copies):
        try:
            model = read_model({"out": " | ".join([part] + copies * ["(gene_a & !gene_b)"])})
        except InputError as error:
            return str(error)
        return model.inputs, model.rules["out"].diagram

    short, long = outcome(1), outcome(100)
    assert long == short or all("a name is missing" in error for error in (short, long))
