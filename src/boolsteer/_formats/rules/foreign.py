"""Notations that look like rules but mean something else. Each is refused by its name."""

import re

from boolsteer._formats.common.draft import Draft
from boolsteer._formats.rules.statements import Line

_EDGE_LIST = (
    r"""(?i)[\s,;"']*(source|from|regulator|tf|node ?1)\w*[\s,;"']++"""
    r"""(?:(?:sign|type|interaction|effect|weight)[\s,;"']++)?(?:target|to\b|node ?2)"""
)
_PINT = r"""(?:"[^"]*"|\w++) *+(?:\[ *+["\w]++(?: *, *["\w]++)+ *\]$|["\w]++ *-> *["\w]++ +when\b)"""
_REACTION = r"[^=]*=\s*+(?:\d+ +)?[^\s&|!()]*+(?:\s*\|\s*(?:[\d.-]+\s*)*+)?"


def refuse_edges(first: Line, text: str, draft: Draft) -> None:
    edges = re.match(_EDGE_LIST, first[1])
    if edges and len(re.findall(rf"(?<!\w){edges[1]}(?![^\W_])", text)) == 1:
        cause = "this is a list of edges, which has no rules: it does not say how regulators combine"
        raise draft.error(first[0], cause)


def refuse_other_tools(lines: list[Line], draft: Draft) -> None:
    for number, line in lines[:40]:
        if ("[" in line or "when" in line) and re.match(_PINT, line):
            raise draft.error(number, "this is an automata network of Pint; convert it to bnet or SBML-qual")
    equations = [(number, line) for number, line in lines if "=" in line]
    # A reaction has its operators on the left, and one name on the right.
    if all("*" not in line and re.fullmatch(_REACTION, line) for _, line in equations):
        for number, line in equations:
            if re.search(r"!|\w ?\+ ?(?!1\b)\w|^\S+\s+1 \w", re.sub(r"[(\[{].*|=.*", "", line)):
                cause = "these are reactions of CellNetAnalyzer or CellNOpt, with the target on the right"
                raise draft.error(number, f"{cause}; export the model as SBML-qual")
    arrows = [(number, line.replace("<=", "<-")) for number, line in lines if "<" in line]
    if any(re.search(r"[&|]|\w \w", line) for _, line in arrows):
        return
    targets = set()
    for number, line in arrows:
        target, arrow, rule = line.partition("<-")
        if arrow and (target.strip() in targets or re.search(r"(?<!\bt)(?<!\bt )\+ ?[!\w]", rule)):
            cause = "these are clauses as caspo writes them, with + for 'and' and several for one target"
            raise draft.error(number, f"{cause}; write one rule for each, with & and |")
        targets.add(target.strip())
