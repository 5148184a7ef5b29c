"""A table of profiles: for each patient or cell line, how far each gene is expressed, from 0 to 1."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace

from boolsteer._errors import InputError
from boolsteer._model.expression import quote
from boolsteer._model.model import Model
from boolsteer._questions.mutation_tables import absent_genes, turned, warn_of_summaries
from boolsteer._questions.scenario import Scenario
from boolsteer._questions.scenarios import NAME_WORDS
from boolsteer._questions.terms import resolve_name
from boolsteer._questions.values import opened
from boolsteer._text.columns import Layout, Record, no_header, read_table
from boolsteer._text.messages import at_line, listing, nearest, warn
from boolsteer._text.sources import Source, Table
from boolsteer._text.tables import find_table

type Profile = Mapping[str, float]

_NO_PROFILE = "no_profile"
_LAYOUT = Layout({"name": NAME_WORDS}, [], "name", literal={"name"}, takes_genes=True, level=r".*[0-9].*")
_NUMBER = re.compile(r"[-+]?(?:[0-9]+[.,]?[0-9]*|[.,][0-9]+)(?:[eE][-+]?[0-9]+)?")


def read_profiles(table: Table, model: Model) -> dict[str, Profile]:
    """By the names of the rows. `model` has the names of all scenarios."""
    source, names = opened(table, "--profiles"), model.known_names
    records = read_table(_with_genes_in_columns(source, names), _LAYOUT, names)
    if records is None:
        raise no_header(source, "a gene of the model, in its own capitals")
    # A row of units, such as `,-,-`, has neither a name nor a value.
    records = [record for record in records if record.cell("name") or any(record.genes.values())]
    if not records:
        raise InputError(f"{source.name}: there is no profile below the header")
    if absent := absent_genes(records[0].genes, names):
        warn(f"{source.name}: the model lacks these genes, so they are left out: {listing(absent, 20)}")
    warn_of_summaries(records, source.name)
    profiles: dict[str, Profile] = {}
    for record in records:
        with at_line(source.name, record.line):
            if (name := record.cell("name") or f"line {record.line}") in profiles:
                raise InputError(f"{name} has a profile already; keep one of the two")
            profiles[name] = _profile(record, model)
    return profiles


def _profile(record: Record, model: Model) -> Profile:
    profile = {}
    for gene, cell in record.genes.items():
        if not cell or gene not in model.known_names:
            continue
        name = gene if gene in model.species else resolve_name(gene, model)
        if model.owner(name) in model.species:
            raise InputError(
                f"{quote(gene)} has several levels, but a profile is for a gene that is on or off; drop its column"
            )
        value = float(cell.replace(",", ".")) if _NUMBER.fullmatch(cell) else None
        if value is None or not 0 <= value <= 1:
            raise InputError(
                f"{quote(gene)} has {cell!r}, but a profile is a number from 0 to 1; "
                "scale it to that, or leave the cell blank"
            )
        profile[name] = value
    # The order of the columns must not decide which random numbers a gene gets.
    return dict(sorted(profile.items()))


def _with_genes_in_columns(source: Source, names: frozenset[str]) -> Source:
    """Expression data usually have a row for each gene."""
    rows = [
        cells for _, cells in find_table(source.text, source.name, lambda cells: sum(map(bool, cells)) > 1)
    ]
    if not any(cells[0] in names for cells in rows[1:]) or any(names.intersection(row[1:]) for row in rows):
        return source
    return source._replace(text=turned(rows[0], rows[1:]))


def with_profiles(
    scenarios: Sequence[Scenario], profiles: Mapping[str, Profile], is_table: bool
) -> list[Scenario]:
    """Without a table of scenarios, each profile is one."""
    if not is_table:
        scenarios = [scenarios[0]._replace(name=name) for name in profiles]
    rows = dict.fromkeys(s.name if s.name in profiles else s.row or s.name for s in scenarios)
    unused = [name for name in profiles if name not in rows]
    if len(unused) == len(profiles):
        raise InputError(
            f"no row of --profiles is named as a scenario is: it has {listing(unused, 3)}, "
            f"and --scenarios has {listing(rows, 3)}"
        )
    bare = [name for name in rows if name not in profiles]
    if unused:
        hint = nearest(unused[0], bare).replace("; no name is near it", "") if len(unused) == 1 else ""
        warn(f"these rows of --profiles match no scenario, and are left out: {listing(unused)}{hint}")
    if bare:
        warn(f"these scenarios have no row in --profiles, and keep the model's own rates: {listing(bare)}")
    own = (profiles.get(s.name, profiles.get(s.row)) for s in scenarios)
    return [
        s._replace(profile=profile) if profile else s._replace(model=_marked(s.model))
        for s, profile in zip(scenarios, own, strict=True)
    ]


def _marked(model: Model) -> Model:
    """The mark goes with the other settings of a simulation."""
    settings = {**model.kinetics.settings, _NO_PROFILE: 1.0}
    return replace(model, kinetics=model.kinetics._replace(settings=settings))


def lacks_profile(model: Model) -> bool:
    """Of a scenario that `with_profiles` gave: it has no row, or a blank one."""
    return _NO_PROFILE in model.kinetics.settings
