"""XML as a tree whose elements know their lines. No entity is expanded, and no DTD is fetched."""

from collections.abc import Container, Iterator
from typing import NoReturn
from xml.parsers import expat

from boolsteer._model.clock import look_at_clock
from boolsteer._text.limits import MAX_DEPTH
from boolsteer._text.messages import error_at

_NO_ATTRIBUTES: dict[str, str] = {}


class Element:
    """Tags and attributes are named without their prefixes, on which writers disagree."""

    __slots__ = ("attributes", "children", "line", "tag", "text")

    def __init__(self, tag: str, attributes: dict[str, str], line: int) -> None:
        self.tag = tag
        self.attributes = attributes
        self.line = line
        self.children: list[Element] = []
        self.text = ""

    def get(self, attribute: str) -> str:
        return self.attributes.get(attribute, "").strip()

    def is_set(self, attribute: str) -> bool:
        return self.get(attribute).lower() in ("true", "1")

    def all(self, *path: str) -> Iterator[Element]:
        """The elements at the end of a path of tags."""
        for child in self.children:
            if child.tag == path[0]:
                yield from child.all(*path[1:]) if path[1:] else (child,)


class _LocalNames(dict[str, str]):
    def __missing__(self, name: str) -> str:
        return self.setdefault(name, name.rpartition(":")[2])


def parse_xml(text: str, file: str, with_text: Container[str] = ("ci", "cn")) -> Element:
    """The root element. Only the elements in `with_text` keep their text, with a space for each child."""
    body = text.lstrip()
    skipped = text.count("\n", 0, len(text) - len(body))
    parser = expat.ParserCreate()
    parser.buffer_text = True
    document = Element("", _NO_ATTRIBUTES, 0)
    stack = [document]
    local = _LocalNames()

    def start(tag: str, attributes: dict[str, str]) -> None:
        look_at_clock()
        line = parser.CurrentLineNumber + skipped
        if len(stack) > MAX_DEPTH:
            raise error_at(file, line, f"the XML is nested too deeply: the limit is {MAX_DEPTH:,}")
        if attributes:
            attributes = {local[key]: value for key, value in attributes.items() if key[:5] != "xmlns"}
        element, parent = Element(local[tag], attributes or _NO_ATTRIBUTES, line), stack[-1]
        if parent.tag in with_text:
            parent.text += " "
        parent.children.append(element)
        stack.append(element)

    def characters(data: str) -> None:
        if stack[-1].tag in with_text:
            stack[-1].text += data

    def entity(name: str, *details: object) -> NoReturn:
        line = parser.CurrentLineNumber + skipped
        raise error_at(file, line, f"the file declares the XML entity {name!r}; entities are never expanded")

    parser.StartElementHandler = start
    parser.EndElementHandler = lambda tag: stack.pop()
    parser.CharacterDataHandler = characters
    parser.EntityDeclHandler = entity
    try:
        parser.Parse(body, True)
    except expat.ExpatError as error:
        raise error_at(
            file, error.lineno + skipped, f"not valid XML: {expat.ErrorString(error.code)}"
        ) from None
    except UnicodeError as error:
        raise error_at(file, None, f"not valid XML: {error}") from None
    return document.children[0]
