"""What ruff does not ask for: brackets wherever a bit operator meets another operator."""

import ast
from collections.abc import Iterator
from pathlib import Path

import pytest

SOURCE = Path(__file__).parents[1] / "src" / "boolsteer"
CHAINS = (ast.BitOr, ast.BitAnd, ast.BitXor)
ON_BITS = (*CHAINS, ast.LShift, ast.RShift)


def mixed_operands(tree: ast.AST) -> Iterator[ast.BinOp]:
    for node in ast.walk(tree):
        if isinstance(node, ast.Compare):
            operands, outer = [node.left, *node.comparators], None
        elif isinstance(node, ast.BinOp):
            operands, outer = [node.left, node.right], type(node.op)
        else:
            continue
        for operand in operands:
            if isinstance(operand, ast.BinOp):
                inner = type(operand.op)
                if (outer in ON_BITS or inner in ON_BITS) and not (inner is outer and inner in CHAINS):
                    yield operand


def unbracketed(text: str) -> list[ast.BinOp]:
    lines = text.encode().splitlines()

    def is_bracketed(node: ast.BinOp) -> bool:
        before = b"".join([*lines[: node.lineno - 1], lines[node.lineno - 1][: node.col_offset]])
        after = b"".join([lines[node.end_lineno - 1][node.end_col_offset :], *lines[node.end_lineno :]])
        return before.rstrip().endswith(b"(") and after.lstrip().startswith(b")")

    return [node for node in mixed_operands(ast.parse(text)) if not is_bracketed(node)]


@pytest.mark.parametrize(
    ("bare", "bracketed"),
    [
        ("a & b & ~c | d", "(a & b & ~c) | d"),
        ("1 << f(a) - 1", "1 << (f(a) - 1)"),
        ("f(a & b == b)", "f((a & b) == b)"),
        ("(a >> 2 * b) & 3", "(a >> (2 * b)) & 3"),
        ("(a) ^ (b) | c + d * e", "((a) ^ (b)) | (c + d * e)"),
    ],
)
def test_a_bare_mix_is_told_from_a_bracketed_one(bare, bracketed):
    assert unbracketed(bare)
    assert not unbracketed(bracketed)


def test_bit_operators_need_no_table_of_precedence():
    files = sorted(SOURCE.rglob("*.py"))
    assert files
    assert [
        f"{file.relative_to(SOURCE)}:{node.lineno}: {ast.unparse(node)}"
        for file in files
        for node in unbracketed(file.read_text("utf-8"))
    ] == []
