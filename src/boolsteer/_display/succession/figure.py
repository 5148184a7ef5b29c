"""The words and colours of the diagram of trap spaces."""

from collections.abc import Sequence
from textwrap import wrap

from boolsteer._display import wording
from boolsteer._display.charts.drawing import BLUE, GREY, INK, ORANGE, PALE_ORANGE, Chart, chart, shortened
from boolsteer._display.charts.flow import Box, Flow, Link, Look, key
from boolsteer._display.command import without_folder
from boolsteer._display.layout import counted
from boolsteer._display.succession.folding import Diagram, Fold, diagrams
from boolsteer._display.succession.landscape import MOST_SPACES, Landscape, Status
from boolsteer._display.trap_spaces import unfinished
from boolsteer._dynamics.core.literals import Literals
from boolsteer._model.expression import quote
from boolsteer._results.stored.errata import erratum
from boolsteer._results.trap_spaces import TrapSpaces
from boolsteer._text.messages import listing

_WIDEST, _TALLEST = 1500, 1150
_LETTERS, _LONG_LINE, _MOST_VALUES, _SHARED_LINES = 34, 64, 20, 40
_LOOKS: dict[Status, Look] = {
    "type 1": Look(BLUE, BLUE, "#fff"),
    "type 2": Look("#cfe5f5", BLUE, INK),
    "undecided": Look("#fff", ORANGE, INK, "4 3"),
    "unsafe": Look(PALE_ORANGE, ORANGE, INK),
    "listed": Look("#f1f3f6", GREY, INK),
    "unlisted": Look("#fff", GREY, INK, "1 3"),
}
_SMALLEST = Look("#dde2e8", INK, INK)
_KEYS: dict[Status, str] = {
    "type 1": "safe, type 1: inside the phenotype",
    "type 2": "safe, type 2: only its attractors are",
    "undecided": "undecided: no proof either way",
    "unsafe": "unsafe: an attractor in it leaves the phenotype",
    "unlisted": "not in the list",
}
_FOLDS: dict[Fold, str] = {
    "safe": "All inside a safe space is safe, and is not drawn.",
    "unsafe": "An unsafe space is opened only if it holds a {end}; any other safe one lies in a drawn one.",
    "settled": "A space is not opened if the smallest listed in it agree on the values shown.",
    "inputs": "The inputs are set all at once.",
    "ways": "Just one way to each {end} is drawn.",
    "direct": "Only the {end}s are drawn, each with all the motifs that lead to it.",
    "alike": "Spaces with the same values shown and the same branches share a box; an input that their arrow "
    "does not name may have either value.",
    "cut": "NOT ALL {end}s are drawn; --fix for some inputs narrows the list.",
}


def legible(land: Landscape) -> tuple[Diagram, Flow]:
    """The least folded that fits a page."""
    for diagram in diagrams(land):
        most = max(_SHARED_LINES // (sum(len(arrow.motifs) > 1 for arrow in diagram.arrows) or 1), 4)
        # A single column of labels has room.
        letters = _LETTERS if any(arrow.outer for arrow in diagram.arrows) else _LONG_LINE
        links = [
            Link(outer, inner, *_label(land, motifs, most, letters, len(diagram.boxes[inner]) > 1))
            for outer, inner, motifs in diagram.arrows
        ]
        flow = Flow([_box(land, spaces, "settled" in diagram.folds) for spaces in diagram.boxes], links)
        if flow.width <= _WIDEST and flow.height <= _TALLEST:
            break
    return diagram, flow


def succession_chart(result: TrapSpaces) -> Chart:
    land = Landscape(result)
    diagram, flow = legible(land)
    drawn = {land.status[box[0]] for box in diagram.boxes}
    keys = {_LOOKS[status]: words for status, words in _KEYS.items() if status in drawn}
    if "unsafe" in drawn and result.question and result.question.attractors == "none":
        keys[_LOOKS["unsafe"]] = "unsafe: not inside the phenotype"
    if any(_look(land, box) == _SMALLEST for box in diagram.boxes):
        keys[_SMALLEST] = "minimal trap space"
    width = max(flow.width, 640)
    legend, height = key(keys, flow.height + 14, width)
    is_partial = not result.complete or land.left_out or "cut" in diagram.folds
    title = "INCOMPLETE: " * bool(is_partial) + _title(result)
    return chart("trap-spaces", title, _note(result, land, diagram), width, height, [*flow.parts(), *legend])


def _title(result: TrapSpaces) -> str:
    is_succession = result.selection == "percolated"
    title = "Succession diagram" if is_succession else f"{result.selection.capitalize()} trap spaces"
    name = without_folder(result.model.name) if result.model else ""
    target = f", for {shortened(result.question.target, 200)}" if result.question else ""
    return title + (name and f" of {name}") + target


def _note(result: TrapSpaces, land: Landscape, diagram: Diagram) -> str:
    total = len(result) + len(result.undecided) + len(result.unsafe) + result.more_unsafe
    shown = sum(land.status[space] != "unlisted" for box in diagram.boxes for space in box)
    part = f"{shown:,} of " if shown < total else "fewer boxes for all "
    end = "largest safe or undecided space" if result.undecided else "largest safe space"
    if not result.question:
        end = "largest such space" if "settled" in diagram.folds else "smallest space"
    folds = " ".join(_FOLDS[fold].format(end=end) for fold in dict.fromkeys(diagram.folds))
    fix = result.model.fix if result.model else result.question.fix if result.question else ()
    arrows = (
        "the stable motifs that it adds: values that keep themselves, and from which the rest follows."
        if land.has_rules
        else "all the values that it adds: this result lacks the rules that stable motifs need."
    )
    sentences = [
        (doubt := erratum(result)) and f"WARNING: {doubt}.",
        unfinished(result),
        result.stopped and "Spaces may be missing, also along an arrow.",
        fix and f"Context: {listing(fix, 16, ' ')}.",
        f"A box is a trap space. An arrow leads to one inside it, and names {arrows}",
        folds and f"Folded, to {part}{counted(total, 'space')}. {folds}",
        land.left_out and f"Only the {MOST_SPACES:,} largest spaces were looked at.",
        result.more_unsafe and f"The {result.more_unsafe:,} smallest unsafe spaces were not kept.",
        result.question and not result.model and "It does not record the unsafe spaces.",
        result.question and f"A colour tells whether a space is safe. {wording.basis(result.question, None)}",
        result.question
        and not len(result)
        and ("None is safe." if result.complete else "None is known to be safe."),
        result.selection == "minimal" and "--kind percolated draws the spaces in between.",
    ]
    return " ".join(str(sentence) for sentence in sentences if sentence)


def _look(land: Landscape, spaces: Sequence[int]) -> Look:
    status = land.status[spaces[0]]
    return _SMALLEST if status == "listed" and all(map(land.is_minimal, spaces)) else _LOOKS[status]


def _box(land: Landscape, spaces: Sequence[int], with_outcome: bool) -> Box:
    first, status = land.order.spaces[spaces[0]], land.status[spaces[0]]
    each = [land.values(land.order.spaces[space]) for space in spaces]
    counts = [sum(value.low == value.high for value in values) for values in each]
    low, high = min(counts), max(counts)
    extent = f"{low}" + f"–{high}" * (low < high) + (f" of {land.size}" if land.size else "") + " fixed"
    words = [
        f"{len(spaces)} alike" * (len(spaces) > 1),
        "safe, " * status.startswith("type") + status * (status not in ("listed", "unlisted")),
        "whole space" if not first else "stable state" if low == land.size else extent,
    ]
    lines = [", ".join(filter(None, words)), *_values(land, first & land.markers)]
    if _look(land, spaces) == _SMALLEST:
        lines += _free(land, first)
    elif with_outcome and land.order.inside(spaces[0]) and (outcome := land.outcomes[spaces[0]]) is not None:
        later = [*_values(land, outcome, first), *_free(land, outcome)]
        heading = "in its minimal spaces:" if land.is_whole else "in its smallest so far:"
        lines += [heading, *later] if later else []
    if status == "unsafe" and land.is_whole and len(spaces) == 1:
        inside = land.order.inside(spaces[0])
        safe = (inside & land.having("type 1", "type 2")).bit_count()
        lines += [f"{safe:,} safe inside" if safe else "none safe inside"] * bool(inside)
    details = "One of them: " * (len(spaces) > 1) + (" ".join(map(str, each[0])) or "nothing is fixed")
    return Box(lines, _look(land, spaces), details)


def _free(land: Landscape, space: Literals) -> list[str]:
    names = [shortened(quote(name), _LETTERS) for name in land.free_markers(space)]
    return _wrapped(["not fixed:", *names]) if names else []


def _values(land: Landscape, literals: Literals, said: Literals = 0) -> list[str]:
    known = land.values(said)
    return _wrapped([shortened(str(one), _LETTERS) for one in land.values(literals) if one not in known])


def _label(
    land: Landscape, motifs: Sequence[Literals], most: int, letters: int, is_shared: bool
) -> tuple[list[str], str]:
    """Its lines, and all of it for a tooltip."""

    def spell(values: Sequence[str]) -> list[str]:
        words = [shortened(value, _LETTERS) for value in values[:_MOST_VALUES]]
        words += [f"and {len(values) - len(words)} more"] * (len(values) > len(words))
        return _wrapped(words or ["any inputs" if is_shared and land.switches else "by percolation"], letters)

    spelled = [list(map(str, land.values(motif))) for motif in motifs]
    # What all ways share is said once, or a shortened one might not show how it differs.
    common = [value for value in spelled[0] if all(value in values for values in spelled)]
    common = [] if len(common) == min(map(len, spelled)) else common
    lines = [*spell(common), "— and either —"] if common else []
    for number, values in enumerate(spelled):
        more = ["— or —"] * bool(number) + spell([value for value in values if value not in common])
        if number and len(lines) + len(more) > most:
            lines.append(f"— or {counted(len(spelled) - number, 'other way')} —")
            break
        lines += more
    return lines, " or ".join(" ".join(values) for values in spelled)


def _wrapped(values: Sequence[str], letters: int = _LETTERS) -> list[str]:
    """A value stays on one line, though its name may have spaces."""
    text = " ".join(value.replace(" ", "\xa0") for value in values)
    lines = wrap(text, letters, break_long_words=False, break_on_hyphens=False)
    return [line.replace("\xa0", " ") for line in lines]
