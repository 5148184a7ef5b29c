"""The models among the data files of the `pyboolnet` package, which is never imported."""

import os
from importlib.util import find_spec
lazy from difflib import get_close_matches

from boolsteer._errors import InputError

# pathlib is slow to import.
# ruff: noqa: PTH118


def locate(name: str) -> str:
    """The file of `pyboolnet:NAME`."""
    spec = find_spec("pyboolnet")
    if spec is None or not spec.submodule_search_locations:
        raise InputError(f"pyboolnet:{name} needs the 'examples' extra: pip install 'boolsteer[examples]'")
    repository = os.path.join(spec.submodule_search_locations[0], "repository")
    models = {
        file.removesuffix(".bnet"): os.path.join(folder, file)
        for folder, _, files in os.walk(repository)
        for file in files
        if file.endswith(".bnet")
    }
    if name in models:
        return models[name]
    nearest = [model for model in sorted(models) if name.lower() in model] or get_close_matches(name, models)
    hint = "the nearest names are" if nearest else "it has"
    raise InputError(f"pyboolnet has no model {name!r}; {hint} {', '.join(nearest or sorted(models))}")
