"""The attractors that a user vouches for are not verified, but a list that cannot be right is refused."""

from boolsteer._dynamics.core.circuit import Circuit
from boolsteer._errors import InputError
from boolsteer._model.expression import quote
from boolsteer._model.intervention import Intervention, node_values
from boolsteer._model.model import Model


def plausible(
    known: list[dict[str, int]], model: Model, context: tuple[Intervention, ...]
) -> tuple[dict[str, int], ...]:
    """Fixing an input only picks among the attractors. Any other context changes them."""
    circuit = Circuit.of(model.under(context))
    inputs = {name: value for name, value in node_values(context).items() if name in model.inputs}
    kept = []
    for number, attractor in enumerate(known, 1):
        if any(attractor.get(name, value) != value for name, value in inputs.items()):
            continue
        if flaw := _flaw(circuit, circuit.encode(attractor)):
            where = " under --fix" if context else ""
            raise InputError(
                f"known attractor {number} is not the constant part of an attractor{where}: {flaw}"
            )
        kept.append(dict(sorted(attractor.items())))
    if not kept:
        raise InputError("no known attractor agrees with --fix; list those of the network under it")
    return tuple(kept)


def _flaw(circuit: Circuit, box: int) -> str | None:
    """An attractor that lacks one of its constant variables would be overlooked."""
    for name, variable in circuit.index.items():
        forced, given = circuit.functions[variable].on(box), (box >> (2 * variable)) & 3
        if forced and forced != given:
            return f"the rules make {quote(name)}={forced - 1} there"
        if not given and variable in circuit.inputs:
            return f"it gives no value for the input {quote(name)}"
    return None
