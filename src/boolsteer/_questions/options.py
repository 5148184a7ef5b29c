"""The one home of each option that several commands share.

An entry here gives the keyword argument with its type, default and description, the flag on the command line,
the column of a screen, and the check of its value. A function takes the options of one of the groups at the end.
"""

from collections.abc import Callable, Iterable, Mapping
from typing import Annotated, Any, Literal, NamedTuple, TypedDict, cast, get_args, get_origin

from boolsteer._errors import InputError
from boolsteer._model.kinds import DEFAULT_PROOF_LIMIT, AttractorChoice, InterventionKind, MethodName
from boolsteer._questions.values import Attractors, Drugs, Interventions, Selectors, Values
from boolsteer._text.sources import Table

type Progress = Callable[[str], object]
"""Is given a line about the state of the work, up to ten times a second."""


class Option(NamedTuple):
    """`kind` says how it is written: a `list` is text that adds up when it is repeated; a `hook` is Python only."""

    kind: Literal["choice", "flag", "count", "seconds", "fraction", "text", "list", "file", "hook"]
    default: Any
    help: str
    metavar: str | None = None
    least: int = 1
    """Of a count."""
    choices: tuple[str, ...] = ()
    """Filled in from the type."""
    yields: bool = False
    """Whether other options can change its default. Unless it is given, `complete` then leaves it None."""


class Reading(TypedDict, total=False):
    input_format: Annotated[
        str | None, Option("text", None, "The model's format, if its content does not tell.", "FORMAT")
    ]


class _Method(TypedDict, total=False):
    method: Annotated[
        MethodName,
        Option(
            "choice", "release", "What is asked of a strategy; exact, if only that can answer.", yields=True
        ),
    ]


class _Attractors(TypedDict, total=False):
    attractors: Annotated[
        AttractorChoice,
        Option("choice", "async", "What counts as an attractor; fixed-points is for control and check."),
    ]


class _Size(TypedDict, total=False):
    max_size: Annotated[int, Option("count", 3, "The most interventions at a time.", least=0, yields=True)]


class _Choices(TypedDict, total=False):
    interventions: Annotated[InterventionKind, Option("choice", "node", "Hold variables, edges or both.")]
    exclude: Annotated[
        Selectors | None,
        Option("list", None, "What may not be touched; A also bars the edges into it.", "A,B=1,IL*|FILE"),
    ]
    exclude_target: Annotated[bool, Option("flag", False, "Do not touch the variables of the phenotype.")]
    exclude_inputs: Annotated[bool, Option("flag", False, "Do not touch the inputs.")]
    only: Annotated[
        Selectors | None,
        Option("list", None, "What alone may be touched; '*=0' is all knock-outs.", "A,B=0,C->D|FILE"),
    ]


class _Fix(TypedDict, total=False):
    fix: Annotated[
        Values | Interventions | None,
        Option("list", None, "The context: constants that no treatment can change.", "A=1,B=0"),
    ]


class _Baseline(TypedDict, total=False):
    baseline: Annotated[
        Values | None,
        Option("list", None, "Values that variables rest at unless a treatment holds them.", "VALUES|FILE"),
    ]
    mutations: Annotated[
        Values | Interventions | None,
        Option("list", None, "Genes that are lost for good (A=0), or on unless inhibited (B=1).", "A=0,B=1"),
    ]


class _Drugs(TypedDict, total=False):
    drugs: Annotated[
        Drugs | None, Option("file", None, "A table of drugs, which are then the only agents.", "FILE")
    ]


class _Scenarios(TypedDict, total=False):
    scenarios: Annotated[
        Table | None,
        Option("file", None, "A table of models, contexts, starts and targets, all to be met.", "FILE"),
    ]


class _Grid(TypedDict, total=False):
    per_scenario: Annotated[
        bool | None, Option("flag", None, "Answer for each scenario: a grid of treatments by scenarios.")
    ]


class _Share(TypedDict, total=False):
    min_share: Annotated[
        float | None,
        Option("fraction", None, "For exact: work in at least this fraction of the input settings.", "P"),
    ]


class _Start(TypedDict, total=False):
    from_: Annotated[
        Values | None,
        Option(
            "list",
            None,
            "The states that the cell starts in, or 'attractors with A=1'.  [default: all]",
            "VALUES|FILE",
        ),
    ]


class _Unknown(TypedDict, total=False):
    uncertain: Annotated[
        Selectors | None,
        Option(
            "list", None, "Rules that may be wrong: any with the same signed regulators counts.", "A,B,IL*"
        ),
    ]
    observed: Annotated[
        Attractors | None,
        Option("file", None, "Whole states that the untreated cell is known to stay in.", "FILE"),
    ]


class _Smallest(TypedDict, total=False):
    smallest: Annotated[
        bool | None,
        Option("flag", None, "List all of the least size that has one; any size, without --max-size."),
    ]


class _Exact(_Unknown, total=False):
    never: Annotated[
        Values | None,
        Option("list", None, "What the cell may not have even in passing; needs --from.", "TEXT|FILE"),
    ]
    dependencies: Annotated[
        bool | None, Option("flag", None, "Name each rule that could defeat a treatment if it were wrong.")
    ]


class _Known(TypedDict, total=False):
    known_attractors: Annotated[
        Attractors | None,
        Option("file", None, "A file of all attractors, trusted in place of a proof."),
    ]


class _Limit(TypedDict, total=False):
    limit: Annotated[int | None, Option("count", None, "List no more than this many.", "N")]


class _Clock(TypedDict, total=False):
    timeout: Annotated[
        float | None, Option("seconds", None, "Stop then, and keep what was found.", "SECONDS")
    ]
    progress: Annotated[
        Progress | None, Option("hook", None, "Called now and then with a line about the state of the work.")
    ]


class _Proofs(_Clock, total=False):
    proof_limit: Annotated[
        int, Option("count", DEFAULT_PROOF_LIMIT, "The work after which one proof is given up.", "STEPS")
    ]


class _Jobs(TypedDict, total=False):
    jobs: Annotated[int, Option("count", 1, "Processes to use.", "N")]


class ModelOptions(Reading, _Fix): ...


class PrimeOptions(ModelOptions, _Limit, _Clock): ...


class ListingOptions(ModelOptions, _Limit, _Proofs): ...


class TrapSpaceOptions(Reading, _Attractors, _Known, ListingOptions): ...


class CheckOptions(Reading, _Attractors, _Drugs, _Fix, _Baseline, _Start, _Scenarios, _Exact, _Proofs): ...


class AttractorOptions(ListingOptions, _Start): ...


class FateOptions(Reading, _Attractors, _Drugs, _Fix, _Baseline, _Start, _Scenarios, _Unknown, _Proofs): ...


class ResponseOptions(
    Reading, _Attractors, _Choices, _Drugs, _Fix, _Baseline, _Start, _Scenarios, _Grid, _Proofs
): ...


class _Question(
    Reading, _Attractors, _Size, _Choices, _Drugs, _Fix, _Baseline, _Start, _Known, _Limit, _Proofs
): ...


class SearchOptions(_Question, _Jobs): ...


class CompareOptions(SearchOptions, _Scenarios): ...


class ScreenOptions(_Method, _Question, _Scenarios, _Share, _Exact, _Smallest): ...


class ControlOptions(Reading, _Method, CompareOptions, _Share, _Exact, _Smallest): ...


class GridOptions(ControlOptions, _Grid): ...


class Options(GridOptions):
    """All of them, as `complete` returns them."""


def options_of(group: type) -> dict[str, Option]:
    found = {}
    for name, annotation in group.__annotations__.items():
        hint, option = get_args(annotation)
        found[name] = option._replace(choices=get_args(hint)) if get_origin(hint) is Literal else option
    return found


OPTIONS = options_of(Options)


def flag(name: str) -> str:
    return "--" + name.rstrip("_").replace("_", "-")


def complete(given: Mapping[str, object]) -> Options:
    """Check the options that were given, and give all others their defaults."""
    for name, value in given.items():
        option = OPTIONS[name]
        if value is None and (option.default is None or option.yields):
            continue
        if option.kind == "choice":
            check_choice(flag(name), value, option.choices)
        elif option.kind == "count":
            check_count(flag(name), value, option.least)
        elif option.kind == "seconds" and not (isinstance(value, int | float) and 0 < value < float("inf")):
            raise InputError(f"{flag(name)} must be a positive number of seconds, not {value!r}")
        elif option.kind == "fraction" and not (isinstance(value, int | float) and 0 < value <= 1):
            raise InputError(
                f"{flag(name)} must be a fraction above 0 and up to 1, as 0.5 for half, not {value!r}"
            )
    defaults = {name: None if option.yields else option.default for name, option in OPTIONS.items()}
    return cast(Options, defaults | {name: given[name] for name in OPTIONS if name in given})


def check_count(option: str, value: object, least: int) -> None:
    if isinstance(value, bool) or not isinstance(value, int) or value < least:
        raise InputError(f"{option} must be a whole number of at least {least}, not {value!r}")


def check_choice(option: str, value: object, choices: Iterable[str]) -> None:
    if value not in (choices := tuple(choices)):
        raise InputError(f"{option} must be one of {', '.join(choices)}, not {value!r}")
