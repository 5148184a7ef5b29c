"""A dictionary saved as JSON: PyBoolNet's primes, or rules."""

from boolsteer._formats.common.draft import Draft
from boolsteer._formats.objects import read_dictionary
from boolsteer._text.json_text import parse_json


def read(text: str, draft: Draft) -> None:
    content = parse_json(text, draft.name)
    if not isinstance(content, dict):
        raise draft.error(None, "expected a JSON object with an entry for each variable")
    read_dictionary(content, draft)
