"""MaBoSS, SBML-qual, BMA and GINsim files that release 0.2.0 misread or refused, on the command line."""

import json
from pathlib import Path

import pytest
from control import test_faults as runner

from boolsteer import load


@pytest.mark.parametrize(
    ("folder", "arguments", "demands"), list(runner.cases(Path(__file__).parent / "structured_faults"))
)
def test_the_case_holds(cli, folder, arguments, demands):
    stated = dict(demands)
    done = cli(*arguments, "--format", "json", cwd=folder) if {"mean", "rules"} & stated.keys() else None
    if done and done.returncode == 2 and "or refused" in stated:
        assert stated["or refused"] in done.stderr.splitlines()[-1]
        return
    if "mean" in stated:
        (readout,) = json.loads(done.stdout)["responses"][0]["readouts"]
        assert readout["mean"] == pytest.approx(float(stated["mean"]), abs=0.03)
    if "rules" in stated:
        assert json.loads(done.stdout)["checksum"] == load(folder / stated["rules"]).checksum
    if others := [demand for demand in demands if demand[0] not in ("mean", "rules", "or refused")]:
        runner.test_the_case_holds(cli, folder, arguments, others)
