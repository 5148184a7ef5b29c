"""What an XML file holds that its format does not have. A mistyped tag or attribute would change a rule unseen."""

from __future__ import annotations

from collections.abc import Mapping

from boolsteer._formats.common.draft import Draft
from boolsteer._text.messages import listing
from boolsteer._text.xml_tree import Element

TRUTH = "true|false|1|0"


class Schema:
    """For a tag, its words: `child`, `@attribute` or `@attribute=one|other`. Inside other tags nothing is checked.

    Tools add attributes of their own, so an unknown one is warned of only if it resembles a known one.
    """

    def __init__(self, tags: Mapping[str, str], everywhere: str = "") -> None:
        self._words = {
            tag: dict(word.partition("=")[::2] for word in f"{words} {everywhere}".split())
            for tag, words in tags.items()
        }

    def check(self, root: Element, draft: Draft) -> None:
        unknown: dict[str, int] = {}
        seen: set[tuple[str, str]] = set()
        queue = [root] if root.tag in self._words else []
        for element in queue:
            tag, words = element.tag, self._words[element.tag]
            for child in element.children:
                if child.tag not in words:
                    unknown.setdefault(f"<{child.tag[:60]}> in <{tag}>", child.line)
                elif child.tag in self._words:
                    queue.append(child)
            for key, value in element.attributes.items():
                choices = words.get(f"@{key}")
                if choices and value.strip().lower() not in choices.lower().split("|"):
                    unknown.setdefault(f"{key}={value[:60]!r} of <{tag}>", element.line)
                elif choices is None and (tag, key) not in seen:
                    seen.add((tag, key))
                    if _resembles(f"@{key[:60]}", words):
                        unknown.setdefault(f"{key[:60]} of <{tag}>", element.line)
        if unknown:
            places = [f"{what} (line {line})" for what, line in unknown.items()]
            draft.doubt(f"unknown in this format, and so skipped: {listing(places)}")


def _resembles(attribute: str, words: Mapping[str, str]) -> bool:
    from difflib import get_close_matches

    return bool(get_close_matches(attribute.lower(), [w.lower() for w in words if w[0] == "@"], 1, 0.75))
