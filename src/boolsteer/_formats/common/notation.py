"""What a rule may hold beside names and operators, and the names that are really notation."""

import re
from collections.abc import Collection

from boolsteer._errors import InputError
from boolsteer._text.logic import LOGIC, OPERATOR_CHARACTERS

_LETTER = rf'[^\s(),;"{OPERATOR_CHARACTERS}\[\]{{}}]'
INDEXED_WORD = rf"(?i:not|and|x?or)(?=[\[{{])|{_LETTER}+(?:[\[{{]{_LETTER}*+[\]}}]{_LETTER}*+)*"
"""Square and curly brackets group, unless they hang on a name, as in `x[1]`."""

_CLOSING = {"(": ")", "[": "]", "{": "}"}
_FOOTNOTES = "†‡§⁰¹²³⁴⁵⁶⁷⁸⁹ᵃᵇᶜ"
_DELAY = "time delays are not part of a Boolean network"
_QUOTE_IT = "if it is a name, put it in double quotes"


def with_round_brackets(words: list[str]) -> list[str]:
    expected = []
    for word in words:
        if word in _CLOSING:
            expected.append(_CLOSING[word])
        elif word in (")", "]", "}") and expected and (closing := expected.pop()) != word:
            raise InputError(f"syntax error: a {closing!r} is missing at {word!r}")
    return ["(" if word in _CLOSING else ")" if word in ("]", "}") else word for word in words]


def without_empty_groups(words: list[str]) -> list[str]:
    """Cell Collective writes `OR ( )` for a condition that was never filled in."""
    kept: list[str] = []
    skip = False
    for word, following in zip(words, [*words[1:], ")"], strict=False):
        if skip:
            skip = False
            continue
        kept.append(word)
        if kept[-2:] != ["(", ")"]:
            continue
        start = len(kept) - 2
        while start and kept[start - 1].lower() in LOGIC.prefix:
            start -= 1
        before = kept[start - 1] if start else "("
        left, right = LOGIC.infix.get(before.lower()), LOGIC.infix.get(following.lower())
        # In `A OR ( ) AND B`, it matters which operator goes with the group.
        if left and right in (None, left):
            del kept[start - 1 :]
        elif before == "(":
            del kept[start:]
            skip = right is not None
    return kept


def refuse_delay(text: str) -> None:
    if delay := re.search(r"\[(?:-|\w+=|t\])|[(\[_]t ?[-−–] ?\w|\b(?:THR|MOD|ANY)_\w+\[", text):
        term = text[: delay.start()].rpartition(" ")[2][-40:] + text[delay.start() :].partition(" ")[0][:20]
        raise InputError(f"{term!r} is a temporal term; {_DELAY}")


def undecorated(name: str) -> str:
    """Without punctuation or a footnote at its ends, and without a remark in brackets."""
    word = re.search(r"\w(?:[^(\[]*\w)?", name.rstrip(_FOOTNOTES))
    return word[0] if word else name


def check_input(name: str, known: Collection[str], indexed: Collection[str]) -> str | None:
    """Refuse a name without a rule that is notation around a `known` one; if it only may be, say why.

    `indexed` are the stems of names with a rule such as `x[1]`.
    """
    shown = repr(name[:60])
    if name.startswith(("THR_", "MOD_", "ANY_")) and name[4:] in known:
        raise InputError(f"{shown} is SPIDDOR's delay of {name[4:]}; {_DELAY}")
    if name.lower() in ("on", "off") or name in ("T", "F"):
        return f"{shown} was read as the name of an input; a constant is 0 or 1"
    if name[-1] in _FOOTNOTES and name.rstrip(_FOOTNOTES) in known:
        return f"{shown} was read as an input, with no link to {name.rstrip(_FOOTNOTES)}"
    if name.replace("_", "").isalnum():
        stem, _, suffix = name.rpartition("_")
        if suffix.rstrip("0123456789") not in ("prev", "old", "lag", "delay", "delayed", "tm"):
            stem = name[3:].lstrip("_") if name[:3].lower() == "not" else ""
        return f"{shown} was read as an input, with no link to {stem}" if stem in known else None
    if (index := re.fullmatch(r"(.+)\[\d+\]", name)) and index[1] not in indexed:
        raise InputError(f"{shown} has a delay or a level; {_DELAY}; {_QUOTE_IT}")
    refuse_delay(name)
    core = re.sub(r"^\W+|(?:[^\w+⁺⁻−\]}-]|:\d+)$", "", name)
    joined = re.split(r"[+·×∗•⋅](?=[^\W_])", name)
    if (core != name and core in known) or (joined[1:] and any(part in known for part in joined)):
        raise InputError(f"syntax error: {shown} is neither a name nor an operator (!, &, |); {_QUOTE_IT}")
    if re.search(r"^\W|['′’]$|[^\W\d][+·×∗•⋅][^\W_]", name):
        return f"{shown} was read as the name of an input, and no part of it as an operator"
    return None


def exported_words(text: str, tokens: re.Pattern[str]) -> list[str]:
    """Exports put brackets around each `&`, in rules of a megabyte. With each product as one word, they are read fast.

    >>> exported_words("(((A & !B) & C) | (D & (E & F))) & G", re.compile(r"\\S"))
    ['(', '(', 'A & !B & C', ')', '|', '(', 'D & E & F', ')', ')', '&', 'G']
    """

    def flat(match: re.Match[str]) -> str:
        chain = match[0]
        spare = chain.count("(") - chain.count(")")
        if spare and (spare > 0) != (match.lastgroup == "left"):
            return chain
        return f"{'(' * spare}({chain.replace('(', '').replace(')', '')}){')' * -spare}"

    if not re.fullmatch(r"[\w\s!&|()]*+", text):
        return tokens.findall(text)
    name = r"!?\w++"
    left = rf"(?P<left>(?<!\()\(++{name} & {name}\)(?: & {name}\))++)"
    text = re.sub(rf"{left}|\((?:{name} & \(){{1,100}}+{name} & {name}\)++", flat, text)
    return re.findall(rf"(?<=\(){name}(?: & {name})++(?=\))|{tokens.pattern}", text)
