"""The orders of variables in which a rule's decision diagram is tried."""

from collections.abc import Iterator

from boolsteer._model.expression import Expression, Gate


def variable_orders(expression: Expression, names: list[str]) -> Iterator[list[str]]:
    # By name keeps the thresholds of a multi-valued species together, and mostly ends the matter.
    yield sorted(names)
    yield _interleaved_order(expression)
    yield names


def _interleaved_order(expression: Expression) -> list[str]:
    """Put each new variable right after the one read before it, so that those of one term stay together."""
    following: dict[str | None, str | None] = {None: None}
    last: str | None = None
    seen: set[Gate] = set()
    stack = [expression]
    while stack:
        item = stack.pop()
        gates: list[Expression] = []
        # A gate's own literals go above its inner gates: then a deep chain grows by one node a gate.
        for operand in item.operands if isinstance(item, Gate) else (item,):
            while isinstance(operand, Gate) and operand.operator == "!":
                operand = operand.operands[0]
            if isinstance(operand, str):
                if operand not in following:
                    following[operand], following[last] = following[last], operand
                last = operand
            elif isinstance(operand, Gate) and operand not in seen:
                seen.add(operand)
                gates.append(operand)
        stack += reversed(gates)
    order = []
    name = following[None]
    while name is not None:
        order.append(name)
        name = following[name]
    return order
