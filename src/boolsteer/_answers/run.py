"""Running long work so that whatever ends it, what was found is kept."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from boolsteer._dynamics.core.budget import Budget, ProofLimit, Timeout
from boolsteer._errors import InputError, Interrupted
from boolsteer._formats.reading import read_model
from boolsteer._model.agent import union
from boolsteer._model.clock import clocked
from boolsteer._model.expression import quote
from boolsteer._model.model import Model
from boolsteer._questions.options import Options
from boolsteer._questions.treatments import parse_treatment
from boolsteer._results.result import Result, Stop
from boolsteer._text.messages import listing
lazy from boolsteer._processes.replicas import WorkerDied


class Run:
    """The clock starts when this is made."""

    def __init__(self, options: Options, command: str = "") -> None:
        """`command` names one that can be asked more than the others."""
        self.options, self.command = options, command
        self.limit, progress = options["limit"], options["progress"]
        self.status = "working"
        self.budget = Budget(
            options["timeout"], options["proof_limit"], progress and (lambda: progress(self.status))
        )
        self.stopped: Stop | None = None

    def read(self, source: object) -> Model:
        """Raises `Timeout` if that takes all the time."""
        if source is None:
            raise InputError("there is no model; name one, in the command or in each scenario")
        with clocked(self.budget.spend):
            return self.admitted(read_model(source, self.options["input_format"]))

    def admitted(self, model: Model) -> Model:
        if model.is_graph and not self.options["uncertain"]:
            raise InputError(
                f"{model.name or 'the model'}: this is a plain graph, which "
                "has no rules: it does not say how regulators "
                "combine. With --uncertain '*', control, check and fates answer for all rules that have its signs"
            )
        if model.unknown and self.command not in ("control", "check", "fates", "info", "convert"):
            raise InputError(
                f"{model.name or 'the model'}: the rule of {listing(list(map(quote, model.unknown)))} is unknown, "
                "and only control, check and fates can answer for unknown rules"
            )
        return model

    def read_in_context(self, source: object) -> Model:
        model = self.read(source)
        return model.under(union(parse_treatment(self.options["fix"], model)))

    @contextmanager
    def guarded(self) -> Iterator[None]:
        """Note in `stopped` what ends the work inside early."""
        try:
            yield
        except Timeout:
            self.stopped = "timeout"
        except ProofLimit:
            self.stopped = "proof-limit"
        except WorkerDied:
            self.stopped = "worker-died"
        except KeyboardInterrupt:
            self.stopped = "interrupted"

    def gather[T](self, items: Iterable[T], noun: str) -> list[T]:
        found: list[T] = []
        with self.guarded():
            for item in items:
                if len(found) == self.limit:
                    self.stopped = "limit"
                    break
                found.append(item)
                self.status = f"{len(found):,} {noun} so far"
        return found

    def finish[R: Result](self, result: R) -> R:
        if self.stopped == "interrupted":
            raise Interrupted(result)
        return result
