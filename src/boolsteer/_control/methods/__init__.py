"""What makes a set of interventions a strategy: one file for each method."""

from boolsteer._control.controlled import ControlledNetwork
from boolsteer._control.methods.exact import Exact, Instant
from boolsteer._control.methods.method import Method
from boolsteer._control.methods.percolation import Percolation
from boolsteer._control.methods.release import Release
from boolsteer._control.methods.temporary import Temporary
from boolsteer._model.kinds import MethodName
lazy from boolsteer._control.methods.stable_states import StableStates

_METHODS: dict[MethodName, type[Method]] = {
    "release": Release,
    "temporary": Temporary,
    "percolation": Percolation,
    "exact": Exact,
    "instant": Instant,
}


def method_named(name: MethodName, network: ControlledNetwork) -> Method:
    if network.problem.by_stable_states:
        return StableStates(network)
    return _METHODS[name](network)
