"""caspo's own example, from the tables of the study."""

import csv
from pathlib import Path
from tempfile import TemporaryDirectory

from caspo import control as controlling
from caspo.core import LogicalNetworkList
from protocol import serve


def rows(file):
    return list(csv.DictReader(file.read_text().splitlines()))


def write(file, records):
    with file.open("w", newline="") as stream:
        writer = csv.DictWriter(stream, sorted({key for record in records for key in record}), restval=0)
        writer.writeheader()
        writer.writerows(records)
    return str(file)


def read(folder, _):
    folder = Path(folder)
    clauses = {
        row["id"]: [
            f"{row['node']}<-{term.strip(' ()').replace(' ', '').replace('&', '+')}"
            for term in row["rule"].split("|")
        ]
        for row in rows(folder / "rules.csv")
    }
    networks = [
        {clause: 1 for id in row["rule_ids"].split() for clause in clauses[id]}
        for row in rows(folder / "networks.csv")
    ]
    scenarios = [
        {
            f"{mark}:{term[:-2]}": 2 * int(term[-1]) - 1
            for mark, key in (("SC", "fix"), ("SG", "target"))
            for term in row[key].split()
        }
        for row in rows(folder / "scenarios.csv")
    ]
    with TemporaryDirectory() as scratch:
        return (
            LogicalNetworkList.from_csv(write(Path(scratch, "networks.csv"), networks)),
            controlling.ScenarioList(write(Path(scratch, "scenarios.csv"), scenarios)),
        )


def control(given, options):
    controller = controlling.Controller(*given)
    controller.control(options["max_size"])
    return [{name: int(sign > 0) for name, sign in strategy} for strategy in controller.strategies]


serve(read, control=control)
