"""Prime implicants: the largest subspaces on which a function is constant. No search needs them."""

from collections.abc import Iterator

from boolsteer._dynamics.core.budget import Budget
from boolsteer._dynamics.core.function import Function
from boolsteer._dynamics.core.literals import members, value_of, variable_of
from boolsteer._dynamics.core.sat import Solver
from boolsteer._model.bdd import Diagram


def prime_implicants(diagram: Diagram, value: int, budget: Budget) -> Iterator[dict[str, int]]:
    names = diagram.variables
    function = Function(diagram, {name: variable for variable, name in enumerate(names)})
    solver = Solver(budget)
    fixed = solver.block(2 * len(names))
    for zero, one in zip(fixed[::2], fixed[1::2], strict=True):
        solver.add([-zero, -one])
    solver.require([], function, value, fixed)
    while solver.solve():
        prime = members(function.cause(value, solver.read(fixed)))
        solver.add([-fixed[literal] for literal in prime])
        yield dict(sorted((names[variable_of(literal)], value_of(literal)) for literal in prime))
