"""From a question in the oracle's terms to a call of one of boolsteer's public functions."""

import csv
from fractions import Fraction
from functools import cache
from inspect import signature
from itertools import count
from zlib import crc32

from oracles import files
from oracles.levels import Leveled, Part
from oracles.question import Entry, moving_of

import boolsteer


class Asker:
    """Files go into `folder`, and `calls` has what was asked, as Python."""

    def __init__(self, folder):
        self.folder, self.calls = folder, []
        self._numbers, self._models = count(), {}
        self._loaded = cache(boolsteer.load)

    def __call__(self, command, question, **more):
        arguments = self.arguments_for(command, question) | more
        self.calls.append(f"boolsteer.{command.__name__}(**{arguments})")
        if "model" in arguments:
            arguments["model"] = self._loaded(arguments["model"])
        return command(**arguments)

    def arguments_for(self, command, question):
        taken = {*signature(command).parameters, "moving", "settled"}
        return self.arguments(question, {k: v for k, v in question.options.items() if k in taken})

    def arguments(self, question, options):
        arguments = {name: self._argument(name, value, question) for name, value in options.items()}
        if arguments.pop("moving", None) and "target" in options:
            arguments["target"] += "".join(f",x{name}=moving" for name in moving_of(options))
        if arguments.pop("settled", None):
            arguments["from_"] = f"attractors with {','.join(arguments['from_'])}"
        return arguments

    def _argument(self, name, value, question):
        f = question.widest
        match name, value:
            case "target" | "never", _:
                return " | ".join((" & " if value[1:] else ",").join(map(f.spell, one)) for one in value)
            case "show", int():
                return f"row{value}"
            case "observed", _:
                return self.table([dict(zip(f.names, state, strict=False)) for state in value])
            case "show" | "uncertain", _:
                return [f.names[v] for v in value]
            case "readout", _:
                return {
                    f.names[v] if isinstance(v, int) else f"[{self._argument('target', v, question)}]": weight
                    for v, weight in value.items()
                }
            case "drugs", _:
                rows = [{"drug": d, "interventions": list(map(f.spell, parts))} for d, parts in value.items()]
                return self.table(rows)
            case "scenarios", _:
                return self.table([self.arguments(question, row) for row in value])
            case _, Leveled():
                return self._model(value)
            case _, Part():
                return f.spell(value)
            case _, Entry():
                return value.text
            case _, Fraction():
                return float(value)
            case _, frozenset():
                return sorted(value)
            case _, tuple():
                return [self._argument(None, item, question) for item in value]
        return value

    def _model(self, f):
        """In one of the formats that can hold it."""
        if f not in self._models:
            formats = list(files.formats(f).items())
            ending, write = formats[crc32(repr(f.aim).encode()) % len(formats)]
            self._models[f] = self.path(ending)
            self._models[f].write_text(write(f))
        return str(self._models[f])

    def table(self, rows):
        """A CSV file of rows of arguments. A row without a drug gets its number as a name."""
        named = [row if "drug" in row else {"name": f"row{n}", **row} for n, row in enumerate(rows)]
        columns = list(dict.fromkeys(column for row in named for column in row))
        cells = ([row.get(column, "") for column in columns] for row in named)
        with (path := self.path("csv")).open("w", newline="") as file:
            writer = csv.writer(file)
            writer.writerow(column.rstrip("_") for column in columns)
            writer.writerows([",".join(c) if isinstance(c, list) else c for c in row] for row in cells)
        return str(path)

    def path(self, ending):
        self.folder.mkdir(exist_ok=True)
        return self.folder / f"{next(self._numbers)}.{ending}"
