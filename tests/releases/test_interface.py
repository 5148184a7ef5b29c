"""A program written against a release keeps working: nothing that it could use may go or change.

`surface` describes the installed boolsteer. Run under a new release, this file prints that release's record.
"""

import contextlib
import dataclasses
import inspect
import json
import shutil
import sys
import tempfile
from importlib.metadata import entry_points
from pathlib import Path

import click
import pytest

import boolsteer

HERE = Path(__file__).parent
RULES = {"Pulse": "Pulse", "Latch": "Latch | Pulse", "Out": "Latch & !Pulse"}


def _functions():
    for name in boolsteer.__all__:
        thing = getattr(boolsteer, name)
        yield f"name {name}"
        if inspect.isclass(thing):
            yield from (
                f"class {name} is {base.__name__}"
                for base in thing.__mro__
                if issubclass(base, BaseException)
            )
        for place, p in enumerate(
            inspect.signature(thing).parameters.values() if inspect.isfunction(thing) else ()
        ):
            # What had to be given may become optional.
            for default in (
                () if p.kind is p.VAR_KEYWORD else {"", "" if p.default is p.empty else f"={p.default!r}"}
            ):
                yield f"argument {name}({p.name}{default})" + (
                    "" if p.kind is p.KEYWORD_ONLY else f" at {place}"
                )


def _commands():
    (script,) = entry_points(group="console_scripts", name="boolsteer")
    (group,) = (
        thing
        for thing in vars(sys.modules[script.load().__module__]).values()
        if isinstance(thing, click.Group)
    )
    for name in group.list_commands(None):
        for parameter in group.get_command(None, name).params:
            for spelling in parameter.opts:
                yield f"flag {name} {spelling}"
                yield from (
                    f"flag {name} {spelling} {choice}" for choice in getattr(parameter.type, "choices", ())
                )


def _fields(value, path):
    """The keys of the JSON, other than names of variables."""
    if isinstance(value, list):
        yield from (field for entry in value for field in _fields(entry, f"{path}[]"))
    for key, entry in value.items() if isinstance(value, dict) else ():
        if key not in RULES:
            yield f"field {path}.{key}"
            yield from _fields(entry, f"{path}.{key}")


def _attributes(thing):
    if isinstance(thing, tuple | dict):
        yield from (
            a for entry in (thing.values() if isinstance(thing, dict) else thing) for a in _attributes(entry)
        )
    elif type(thing).__module__.startswith("boolsteer"):
        public = [
            name for name in dir(thing) if name[0] != "_" or name in ("__iter__", "__len__", "_repr_html_")
        ]
        yield from (f"attribute {type(thing).__name__}.{name}" for name in public)
        for field in dataclasses.fields(thing) if dataclasses.is_dataclass(thing) else ():
            yield from _attributes(getattr(thing, field.name))


def _results():
    network = boolsteer.load(RULES)
    yield from _attributes(network)
    yield from _fields(boolsteer.info(network), "info")
    with tempfile.TemporaryDirectory() as scratch, contextlib.chdir(scratch):
        shutil.copytree(HERE / "0.1.0" / "screen", "old")
        screen = boolsteer.screen("old/questions.csv", "new", jobs=1)
        yield from (
            f"column rows.csv {c}" for c in Path("new/rows.csv").read_text().split("\n")[0].split(",")
        )
        Path("cells.csv").write_text("name,fix\nfirst,\nsecond,Latch=0\n")
        cells = {"scenarios": "cells.csv", "drugs": {"pulse": "Pulse=1", "block": "Out=0"}}
        in_cells = (
            boolsteer.control(network, "Out=0", method="exact", min_share=0.9, **cells),
            boolsteer.control(network, "Out=1", **cells),
            boolsteer.check(network, "Out=1", "pulse", **cells),
            boolsteer.respond(network, "Out", max_size=2, **cells),
        )
    proved = boolsteer.control(network, "Out=0")
    for result in (
        screen,
        *in_cells,
        boolsteer.fates(network),
        boolsteer.respond(network, "Out", treatments=proved, by="simulation", runs=10, jobs=1),
        boolsteer.check({"Latch": "!Pulse", "Out": "Latch | Pulse"}, "Out=1", ""),
        boolsteer.control(network, "Out=1", method="exact", interventions="both"),
        boolsteer.compare(network, "Out=1"),
        boolsteer.check(network, "Out=1", "Latch=1"),
        boolsteer.check(network, "Latch=1", "Latch=1,Pulse=1"),
        boolsteer.sequence(network, "Out=1", only="Pulse"),
        boolsteer.trap_spaces(network, target="Out=1"),
        boolsteer.attractors(network),
        boolsteer.basins(network, subspaces=True),
        boolsteer.spaces_of_attraction(network, "Out=1"),
        boolsteer.percolate(network, "Pulse=1"),
        boolsteer.primes(network),
    ):
        document = json.loads(result.to_json())
        yield from _fields(document, document["kind"])
        yield from (f"column {document['kind']} {c}" for c in result.to_csv().split("\n")[0].split(","))
        yield from _attributes(result)


def surface():
    return {*_functions(), *_commands(), *_results()}


@pytest.mark.parametrize("record", sorted(HERE.glob("*/interface.txt")), ids=lambda file: file.parent.name)
def test_the_released_interface_is_still_there(record):
    released = set(record.read_text().splitlines())
    assert len(released) > 500
    assert sorted(released - surface()) == []


if __name__ == "__main__":
    print(*sorted(surface()), sep="\n")
