"""A case as a biologist would tell it: what is given, what that forces, what locks in or decides, and what follows.

Terminal, page, notebook and figure all show these *tales*. They speak of names, so a species comes once.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import groupby, pairwise
from typing import Literal, NamedTuple

from boolsteer._display.asked import held_names
from boolsteer._display.layout import columns, paragraph
from boolsteer._dynamics.core.steps import Step
from boolsteer._model.agent import spelling
from boolsteer._model.expression import quote
from boolsteer._model.levels import Levels, Range, ranges
from boolsteer._model.treatment import Treatment
from boolsteer._reasons.records import Case, Cut, Failure, Reasons, Way
from boolsteer._results.summary import ScenarioRecord
from boolsteer._text.messages import listing

type Role = Literal[
    "treatment", "mutation", "context", "constant", "start", "so", "input", "loop", "then", "path"
]

_PHASES: dict[Role, int] = {"so": 1, "input": 2, "loop": 3, "then": 3, "path": 4}
_MOST_ROWS, _MOST_MOVES = 22, 10
KEPT_OUT = "What must never be"


class Link(NamedTuple):
    """One name of a tale. `loop` numbers the loops from 1."""

    role: Role
    name: str
    value: Range | None
    causes: tuple[Range, ...] = ()
    edges: tuple[str, ...] = ()
    """The held edges into it."""
    loop: int = 0

    @property
    def reason(self) -> str:
        causes = [*map(str, self.causes), *self.edges]
        return f"because {' '.join(causes)}" if causes else ""


class Tale(NamedTuple):
    """`gist` sums it up. `pushes` are the edges of a treatment's path, with their signs.

    Each is `passed`, `cut`, or `beyond` that.
    """

    label: str
    gist: str
    links: tuple[Link, ...] = ()
    is_kept: bool = True
    example: str = ""
    pushes: tuple[tuple[str, str, str, int], ...] = ()
    held: Treatment | None = None
    """If it is about one stage."""


class Teller:
    """For one treatment in one scenario. `parts` are its interventions, as text."""

    def __init__(
        self, levels: Levels, cell: ScenarioRecord, inputs: Iterable[str], parts: Iterable[str]
    ) -> None:
        self._levels, self._cell = levels, cell
        self._owners = {v: name for name, thresholds in levels.items() for v in thresholds}
        self._inputs, self._parts = set(map(self._owner, inputs)), list(parts)
        self._fixed = set(held_names(cell.fix))
        self._held = set(held_names(self._parts)) - self._fixed

    def _owner(self, variable: str) -> str:
        return self._owners.get(variable, variable)

    def of_reasons(self, reasons: Reasons, is_kept: bool, rest: str = "") -> list[Tale]:
        """`rest` says why it works outside the cases, if that is not by the attractors alone."""
        count, opening = len(reasons.cases), "" if is_kept else "Once it is stopped"
        coverage = {
            None: "This is the only case." if count == 1 else f"These {count} cases are all.",
            "more": f"There are more cases than these {count}.",
            "unsettled": "Whether there are more cases was not settled.",
            "models": (
                f"{'There are other cases, which depend' if count else 'How it comes about depends'} "
                "on the unknown rules."
            ),
            "outside": rest
            or f"{'Elsewhere' if count else 'Here'} no trap space fixes the phenotype, but every attractor keeps it.",
        }[reasons.rest]
        tales = []
        for number, case in enumerate(reasons.cases, 1):
            tale = self.of_case(case, opening or "While it is kept", is_kept)
            is_plain = count == 1 and reasons.all_cases and not any(one.role == "loop" for one in tale.links)
            label = tale.label if count == 1 else f"{opening}, case {number}" if opening else f"Case {number}"
            tales.append(
                tale._replace(label=label, gist=tale.gist if is_plain else f"{tale.gist} {coverage}")
            )
        if is_kept and tales and reasons.all_cases:
            tales[-1] = tales[-1]._replace(gist=tales[-1].gist + self._unnamed(tales))
        return tales or [Tale(opening or "While it is kept", coverage, (), is_kept)]

    def _unnamed(self, tales: Sequence[Tale]) -> str:
        """Beside a part of the treatment that a case names, one that none does would look needless."""
        named = {link.name for tale in tales for link in tale.links}
        rest = list(map(quote, sorted(self._held - named)))
        if not rest or self._held.isdisjoint(named):
            return ""
        return f" These values leave out {_in_words(rest)}, which may be needed for the cell to get there."

    def of_case(self, case: Case, label: str, is_kept: bool, goal: str = "the phenotype") -> Tale:
        links = self._links(case, is_kept)
        loops = [[quote(one.name) for one in loop] for n, loop in groupby(links, lambda one: one.loop) if n]
        inputs = [str(one.value) for one in links if one.role == "input"]
        verb = "locks in" if is_kept else "keeps itself"
        parts = [f"{_loop_in_words(loop)} {verb}" for loop in loops[:3]]
        parts += [f"so do {len(loops) - 3} more"] * (len(loops) > 3)
        parts += [f"this is for the input{'s' * bool(inputs[1:])} {_in_words(inputs)}"] * bool(inputs)
        gist = f"{goal.capitalize()} follows directly, step by step."
        if parts:
            sentence = f"{'; '.join(parts)}. From there {goal} follows."
            if is_kept and (meeting := _meeting(links)):
                joins = f"That stays without the treatment, which joins in at {meeting}."
                sentence = sentence.replace(". From there", f". {joins} From there")
            gist = sentence[0].upper() + sentence[1:]
        is_apart = not any(one.role == "treatment" or one.edges for one in links)
        if is_kept and goal == "the phenotype" and self._parts and is_apart:
            gist += " These values stay without the treatment:"
            gist += " its part is to leave the cell no end without the phenotype."
        return Tale(label, gist, links, is_kept, self._example(case.way_in, links))

    def of_failure(self, failure: Failure, elsewise: str) -> Tale:
        """`elsewise` says how it fails if no case keeps the phenotype off."""
        tale = Tale("Why it fails", elsewise)
        if failure.case:
            tale = self.of_case(failure.case, tale.label, True, "a state without the phenotype")
            tale = tale._replace(gist=self._kept_off(failure.case, tale.links))
        if failure.cut:
            return self._with_cut(tale, failure.cut)
        in_vain = " The treatment does not overrule that." * bool(self._parts and failure.case)
        return tale._replace(gist=tale.gist + in_vain)

    def of_path(self, path: Sequence[Step], forbidden: Mapping[str, int], is_walk: bool) -> Tale:
        """To some values that must never be."""
        values = listing(list(map(str, ranges(forbidden, self._levels))), 8, " ")
        links = [
            Link(
                "then",
                value.name,
                value,
                tuple(one for one in ranges(step.because, self._levels) if one.name != value.name),
            )
            for step in path
            for value in ranges({step.variable: step.value}, self._levels)
        ]
        moved = {link.name for link in links}
        given = {one.name: one for link in links for one in link.causes if one.name not in moved}
        given |= {one.name: one for one in ranges(forbidden, self._levels) if one.name not in moved}
        first = (
            Link("treatment" if name in self._held else "start", name, value) for name, value in given.items()
        )
        gist = f"From the start, the cell can come to {values} by these changes, in this order. Other ways may exist."
        if not path:
            gist = (
                f"The start itself can have {values}."
                if is_walk
                else f"No trap space around the start rules out {values}."
            )
        return Tale("Why it fails", gist, (*sorted(first, key=lambda link: link.role == "start"), *links))

    def of_standstill(self, case: Case | None, name: str) -> Tale:
        gist = f"The cell can end in an attractor in which {quote(name)} stands still"
        if case is None:
            return Tale("Why it fails", f"{gist}, although no trap space fixes it.")
        return self.of_case(case, "Why it fails", True, "that")._replace(gist=f"{gist}, by these values.")

    def of_kept_out(self, reasons: Reasons, never: str) -> Tale:
        if not reasons.cases:
            return Tale(
                KEPT_OUT, f"No set of values rules out {never}, but no path from the start leads there."
            )
        gist = f"These values hold from the start and keep one another, so they rule out {never} throughout."
        return self.of_case(reasons.cases[0], KEPT_OUT, True, "that")._replace(gist=gist)

    def _kept_off(self, case: Case, links: Sequence[Link]) -> str:
        def given(*roles: Role) -> list[str]:
            values = {role: [str(one.value) for one in links if one.role == role] for role in roles}
            return [f"the {role} {listing(each, 8, ' ')}" for role, each in values.items() if each]

        loops = [_loop_in_words(self._names(loop)) for loop in case.loops[:3]]
        named = [*given("mutation"), *loops] or given("treatment", "context", "constant")
        inputs = [str(one.value) for one in links if one.role == "input"]
        verb = "can rule" if loops else "rule" if named[1:] else "rules"
        text = f"{_in_words(named)} {verb} out the phenotype" if named else "the phenotype is ruled out"
        if inputs:
            text = f"with the input{'s' * bool(inputs[1:])} {listing(inputs, 8, ' ')}, {text}"
        text = f"under this treatment, {text}" if self._parts else text
        return f"{text[0].upper()}{text[1:]} for good."

    def _names(self, variables: Iterable[str]) -> list[str]:
        return list(map(quote, dict.fromkeys(map(self._owner, variables))))

    def _with_cut(self, tale: Tale, cut: Cut) -> Tale:
        path, at = ranges(cut.path, self._levels), self._owner(cut.at)
        obeyed = set(map(self._owner, cut.obeyed))
        place = [one.name for one in path].index(at)
        actual = None if cut.instead is None else ranges({cut.at: cut.instead}, self._levels)[0]
        causes = tuple(one for one in ranges(cut.because, self._levels) if one.name != at)
        more = [
            Link("path", one.name, one if one.name in obeyed else None)
            for n, one in enumerate(path)
            if n != place
        ]
        more += (Link("path", one.name, one) for one in causes)
        known = {link.name for link in tale.links}
        added = {one.name: one for one in [*more, Link("path", at, actual, causes)] if one.name not in known}
        kinds = ["passed"] * (place - 1) + ["cut"] * bool(place) + ["beyond"] * len(path)
        pushes = tuple(
            (a.name, b.name, kind, 1 if bool(a.low) == bool(b.low) else -1)
            for (a, b), kind in zip(pairwise(path), kinds, strict=False)
        )
        why = f" because {' '.join(map(str, causes))}" * bool(causes)
        state = "which it does not fix" if actual is None else f"which stays at {actual}{why}"
        route = " → ".join(map(str, path[: place + 1]))
        cut_at = (
            f"The treatment pushes the other way along {route}, but that path is cut at {quote(at)}, {state}."
        )
        cut_at += " Treating that too need not help."
        return tale._replace(
            gist=f"{tale.gist} {cut_at}", links=(*tale.links, *added.values()), pushes=pushes
        )

    def _links(self, case: Case, is_kept: bool) -> tuple[Link, ...]:
        looped = {self._owner(v): number for number, loop in enumerate(case.loops, 1) for v in loop}
        causes: dict[str, dict[str, int]] = {}
        for variable in case.values:
            name = self._owner(variable)
            causes[name] = causes.pop(name, {}) | case.because.get(variable, {})
        values = {one.name: one for one in ranges(case.values, self._levels)}
        links: dict[str, Link] = {}
        for name, because in causes.items():
            is_own_loop = sum(number == looped.get(name) for number in looped.values()) == 1
            own = tuple(one for one in ranges(because, self._levels) if one.name != name or is_own_loop)
            edges = tuple(
                p for p in self._parts if is_kept and spelling(p).source and spelling(p).name == name
            )
            is_late = any(one.name not in links or _PHASES.get(links[one.name].role, 0) > 1 for one in own)
            role: Role = "loop" if name in looped else "then" if is_late else "so"
            if not own and name not in looped and (not edges or name in self._held):
                role, edges = self._given(name, is_kept), ()
            links[name] = Link(role, name, values[name], own, edges, looped.get(name, 0))
        return tuple(sorted(links.values(), key=lambda link: _PHASES.get(link.role, 0)))

    def _given(self, name: str, is_kept: bool) -> Role:
        if is_kept and name in self._held:
            return "treatment"
        if name in held_names(self._cell.mutations):
            return "mutation"
        if name in self._fixed or name in held_names(self._cell.baseline):
            return "context"
        return "input" if name in self._inputs else "constant"

    def _example(self, way: Way | None, links: Iterable[Link]) -> str:
        if way is None:
            return ""
        moves = [str(one) for move in way.moves for one in ranges(move, self._levels)]
        told = {link.value for link in links if _PHASES.get(link.role, 0) < _PHASES["loop"]}
        start = [str(one) for one in ranges(way.start, self._levels) if one not in told]
        moment = f"from a moment with {listing(start, 8, ' ')}, " * bool(start)
        steps = ", ".join(moves if len(moves) <= _MOST_MOVES else [*moves[:4], "...", *moves[-4:]])
        return f"One way in, as an example: {moment}the cell can change, one after another, {steps}."


def _meeting(links: Iterable[Link]) -> Range | None:
    """If no loop rests on the treatment, the first value that rests on it and on a loop or an input."""
    treated, found = set[str](), None
    for link in links:
        if link.role == "treatment" or link.edges or any(cause.name in treated for cause in link.causes):
            if link.role == "loop":
                return None
            treated.add(link.name)
            found = found or (link.value if link.role == "then" else None)
    return found


def parts_of(agents: Iterable[str], drugs: Mapping[str, tuple[str, ...]] | None) -> list[str]:
    return [part for agent in agents for part in (drugs or {}).get(agent, [agent])]


def _in_words(names: Sequence[str]) -> str:
    return listing(names, 6) if not 1 < len(names) <= 8 else f"{', '.join(names[:-1])} and {names[-1]}"


def _loop_in_words(names: Sequence[str]) -> str:
    return f"the loop through {_in_words(names)}" if names[1:] else f"the loop from {names[0]} to itself"


def as_text(tale: Tale) -> str:
    parts = [paragraph(f"{tale.label}. {tale.gist}"), columns(rows_of(tale)), paragraph(tale.example)]
    return "\n".join(filter(None, parts))


def rows_of(tale: Tale) -> Iterator[tuple[str, str, str]]:
    """A row for each value that has causes. Where that is too long, a row for each run of them, without those."""
    told = [link for link in tale.links if link.role != "path"]
    has_room = sum(bool(link.reason) for link in told) <= _MOST_ROWS
    room = max((len(str(link.value)) for link in told if link.reason), default=0)
    for (role, _), run in groupby(told, lambda link: (link.role, link.loop)):
        links = list(run)
        if has_room and links[0].reason:
            for place, link in enumerate(links):
                yield "", role * (not place), f"{link.value!s:{room}}  {link.reason}"
        else:
            yield "", role, (", " if links[0].reason else " ").join(str(link.value) for link in links)
