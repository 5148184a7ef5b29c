"""AEON: `exact` control, also with unknown rules or oscillation; `instant`; attractors. All are asynchronous."""

import biodivine_aeon as aeon
from protocol import excluded, serve


def read(model, options):
    network = aeon.BooleanNetwork.from_file(model, repair_graph=not model.endswith(".aeon"))
    if "target" not in options:
        return network
    upstream = network.backward_reachable(list(options["target"]))
    network = network.drop([variable for variable in network.variables() if variable not in upstream])
    return network.name_implicit_parameters()


def control(network, options):
    barred = excluded(options)
    graph = aeon.AsynchronousPerturbationGraph(
        network, [v for v in network.variable_names() if v not in barred]
    )
    target, size = graph.mk_subspace_vertices(truths(options["target"])), options["max_size"]
    if options["method"] == "instant":
        found = aeon.Control.attractor_one_step(graph, truths(options["from_"]), target)
    else:
        oscillation = "required" if "moving" in options["target"].values() else "forbidden"
        found = aeon.Control.phenotype_permanent(graph, target, oscillation, size_limit=size)
    found, colours = found.select_by_size(size, up_to=True), graph.mk_unit_colors()
    treatments = (p.perturbed_named_dict() for p in found.perturbations())
    if colours.is_singleton():
        return list(treatments)
    return [one for one in treatments if colours.is_subset(found.select_perturbation(one))]


def truths(values):
    """A variable that is to move is asked to be on: AEON then requires that it is so only at times."""
    return {name: bool(value) for name, value in values.items()}


def attractors(network, _):
    # With the inputs as parameters, it treats all their values at once.
    for variable in network.variables():
        if (rule := network.get_update_function(variable)) is not None and rule.as_var() == variable:
            network.set_update_function(variable, None)
            network.remove_regulation(variable, variable)
    found = []
    for family in aeon.Attractors.attractors(aeon.AsynchronousGraph(network)):
        for inputs in family.colors():
            states = family.intersect_colors(inputs.to_symbolic()).vertices()
            found.append({"fixed": states.enclosing_named_subspace(), "states": states.cardinality()})
    return found


aeon.LOG_LEVEL = aeon.LOG_NOTHING
serve(read, control=control, attractors=attractors)
