"""CellNOpt's SIF: signed edges, of which those into a variable are ORed and those into a gate `andN` ANDed.

Without a gate it is a signed graph, whose rules are all unknown.
"""

import re

from boolsteer._formats.common.draft import Draft
from boolsteer._model.expression import Expression, and_, not_, or_
from boolsteer._model.unknown import Arrow, UnknownRule
from boolsteer._text.columns import Layout, read_table
from boolsteer._text.lines import content_lines
from boolsteer._text.logic import unquote
from boolsteer._text.messages import listing
from boolsteer._text.sources import Source

_GATE = re.compile(r"(?i)and\d+")
_NO_NAME = re.compile(r"(?i)^!|[=^]|^and(?:[-_ ]\d+)?$|^-?\d*\.\d+$")
_SIGNS = {"1": 1, "+1": 1, "-1": -1}
_SIGN = re.compile(
    r"(?i)(\+1?|1|--?>|(?:activat|stimulat|promot|up-?regulat|positive)\w*)|"
    r"-1?|--?\||(?:inhibit|repress|down-?regulat|negative)\w*"
)
_EDGES = Layout(
    {
        "source": "source_gene source_node from regulator tf node1",
        "sign": "interaction effect type relation mode weight",
        "target": "target_gene target_node to node2",
    },
    [{"source", "sign", "target"}],
    "source",
    literal={"sign"},
)


def read(text: str, draft: Draft) -> None:
    records = read_table(Source(draft.name, text), _EDGES)
    edges = [(one.line, one.cell("source"), one.cell("sign"), one.cell("target")) for one in records or ()]
    wide = []
    for number, line in content_lines(text) if records is None else ():
        cells = [
            unquote(cell.strip())
            for cell in (re.split(r"[\t,;]+", line) if re.search(r"[\t,;]", line) else line.split())
        ]
        if len(cells) < 3:
            raise draft.error(
                number, f"syntax error: expected 'source 1 target' in this SIF, but found {line[:60]!r}"
            )
        if cells[3:]:
            wide.append(str(number))
        edges += ((number, cells[0], cells[1], target) for target in cells[2:])
    for number, source, _, target in edges:
        if not (source and target):
            raise draft.error(number, f"this edge has no {'target' if source else 'source'}")
    if edges and not any(_GATE.fullmatch(target) for *_, target in edges):
        _read_graph(edges, draft)
    if wide:
        draft.doubt(f"cells after the third were read as further targets: line {listing(wide)}")
    if draft.is_graph:
        return
    into: dict[str, list[tuple[int, str, int]]] = {}
    for number, source, sign, target in edges:
        if sign not in _SIGNS:
            raise draft.error(number, f"the sign of an edge is 1 or -1, not {sign[:60]!r}")
        if odd := next(filter(_NO_NAME.search, (source, target)), None):
            raise draft.error(number, f"{odd[:60]!r} is neither a name nor a gate such as and1")
        if _GATE.fullmatch(source) and _GATE.fullmatch(target):
            raise draft.error(number, "a gate leads into a gate")
        into.setdefault(target, []).append((number, source, _SIGNS[sign]))

    def operand(number: int, source: str, sign: int) -> Expression:
        if _GATE.fullmatch(source) and source not in into:
            raise draft.error(number, f"nothing leads into the gate {source}")
        value = (
            and_(operand(*edge) for edge in into[source])
            if _GATE.fullmatch(source)
            else draft.mention(source, number)
        )
        return value if sign > 0 else not_(value)

    used = {source for _, source, _, _ in edges}
    for target, incoming in into.items():
        if not _GATE.fullmatch(target):
            draft.define(target, or_(operand(*edge) for edge in incoming), incoming[0][0])
        elif target not in used:
            raise draft.error(incoming[0][0], f"the gate {target} leads nowhere")


def _read_graph(edges: list[tuple[int, str, str, str]], draft: Draft) -> None:
    """An edge that is drawn with both signs can act both ways."""
    draft.is_graph = True
    sources: dict[str, dict[str, int]] = {}
    for number, source, word, target in edges:
        if not _SIGN.fullmatch(word) and _SIGN.fullmatch(target):
            word, target = target, word
        if not (sign := _SIGN.fullmatch(word)):
            cause = f"this is a plain graph, which has no rules, and {word[:60]!r} is no sign"
            raise draft.error(number, f"{cause} such as 1, -1, activates or inhibits")
        draft.declare(draft.mention(source, number), target, 1 if sign[1] else -1)
        sources.setdefault(target, {}).setdefault(source, number)
    for target, lines in sources.items():
        arrows = tuple(Arrow(source, draft.declared[source, target]) for source in lines)
        draft.define_unknown(target, UnknownRule(arrows), min(lines.values()))
