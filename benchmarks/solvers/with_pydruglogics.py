"""pydruglogics on the ensemble of the study, in parallel as its manual has it."""

from pathlib import Path

from protocol import serve
from pydruglogics.input.ModelOutputs import ModelOutputs
from pydruglogics.input.Perturbations import Perturbation
from pydruglogics.model.ModelPredictions import ModelPredictions


def read(folder, options):
    drugs = [line.split("\t") for line in Path(options["drugs"]).read_text().splitlines()[1:] if line]
    return ModelPredictions(
        perturbations=Perturbation([[name, target, effect] for name, effect, target in drugs]),
        model_outputs=ModelOutputs(input_file=options["readout"]),
        model_directory=str(Path(folder, "ensemble")),
        attractor_tool="mpbn",
        attractor_type="trapspaces",
    )


serve(read, respond=lambda predictions, _: predictions.run_simulations(parallel=True, cores=2))
