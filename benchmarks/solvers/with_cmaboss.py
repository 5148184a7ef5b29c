"""Bare cmaboss on one thread: one simulation of the model's own files for each treatment, and one without."""

import csv
import re
from importlib import import_module
from pathlib import Path

from protocol import serve


def read(file, _):
    return Path(file).read_text(), Path(file).with_suffix(".cfg").read_text()


def respond(model, options):
    (network, configuration), readout, treatments = model, options["readout"], options["treatments"]
    nodes = re.findall(r"(?i)\bnode\s+(\w+)", network)
    module = import_module(
        "cmaboss" + ("" if len(nodes) <= 64 else "_128n" if len(nodes) <= 128 else "_256n")
    )
    configuration += "\nthread_count = 1;" + "".join(
        f"{n}.is_internal = {int(n not in readout)};" for n in nodes
    )
    for row in [None, *csv.DictReader(Path(treatments).read_text().splitlines())]:
        treated = network
        if row:
            name, value = row["treatment"].split("=")
            rates = f"rate_up = {1e9 * int(value)}; rate_down = {1e9 * (1 - int(value))};"
            treated = re.sub(rf"(?i:node)\s+{name}\s*\{{[^}}]*\}}", f"node {name} {{ {rates} }}", network)
        module.MaBoSSSim(network_str=treated, config_str=configuration).run(
            only_last_state=True
        ).get_last_probtraj()


serve(read, respond=respond)
