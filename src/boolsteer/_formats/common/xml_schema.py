"""What an XML file holds that its format does not have. A mistyped tag or attribute would change a rule unseen."""

from collections.abc import Mapping
from functools import lru_cache
lazy from difflib import get_close_matches

from boolsteer._formats.common.draft import Draft
from boolsteer._text.messages import listing
from boolsteer._text.xml_tree import Element

TRUTH = "true|false|1|0"


class Schema:
    """For a tag, its words: `child`, `@attribute` or `@attribute=one|other`. Inside other tags nothing is checked.

    Tools add attributes of their own, so an unknown one is warned of only if it resembles a known one.
    """

    def __init__(self, tags: Mapping[str, str], everywhere: str = "") -> None:
        self._children: dict[str, set[str]] = {}
        self._attributes: dict[str, dict[str, str]] = {}
        for tag, text in tags.items():
            words = f"{text} {everywhere}".split()
            self._children[tag] = {word for word in words if word[0] != "@"}
            self._attributes[tag] = dict(word[1:].partition("=")[::2] for word in words if word[0] == "@")

    def check(self, root: Element, draft: Draft) -> None:
        unknown: dict[str, int] = {}
        queue = [root] if root.tag in self._children else []
        for element in queue:
            tag, children, attributes = (
                element.tag,
                self._children[element.tag],
                self._attributes[element.tag],
            )
            for child in element.children:
                if child.tag not in children:
                    unknown.setdefault(f"<{child.tag[:60]}> in <{tag}>", child.line)
                elif child.tag in self._children:
                    queue.append(child)
            for key, value in element.attributes.items():
                if (choices := attributes.get(key)) == "":
                    continue
                if choices is None and _resembles(key[:60], *attributes):
                    unknown.setdefault(f"{key[:60]} of <{tag}>", element.line)
                elif choices and value.strip().lower() not in choices.lower().split("|"):
                    unknown.setdefault(f"{key}={value[:60]!r} of <{tag}>", element.line)
        if unknown:
            places = [f"{what} (line {line})" for what, line in unknown.items()]
            draft.doubt(f"unknown in this format, and so skipped: {listing(places)}")


@lru_cache(maxsize=256)
def _resembles(attribute: str, *known: str) -> bool:
    return bool(get_close_matches(attribute.lower(), map(str.lower, known), 1, 0.7))
