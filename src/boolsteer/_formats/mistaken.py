"""The other files of a question, which people open in place of its model."""

import re

_BY_START = {
    r'\s*\{\s*"format"\s*:\s*\d+\s*,\s*"kind"': "an answer that boolsteer saved, not a model; open its model",
    r'\s*\{\s*"boolsteer-question"': "a question that the app saved, not a model; open it there, by itself",
}
_TABLE = "a table of {}, not a model; open the model, and then give the table as {}"
_BY_HEADER = {
    r"drugs?(?=.*,(?:effect|interventions|inhibits)\b)(?:,\w+)+": _TABLE.format("drugs", "--drugs"),
    r"(?:name|patient|scenario|sample)(?:,\w+)*,(?:mutations|baseline|fix)(?:,\w+)*": _TABLE.format(
        "patients or scenarios", "--scenarios"
    ),
    r"[^,]+(?:,[^,]+){2,},complete": "the table of an answer, not a model; open its model",
}


def what_else(text: str) -> str | None:
    """Only for a text that could not be read as a model, so that a wrong guess refuses none."""
    head = text[:20_000]
    header = re.sub(r'[ "]', "", re.sub(r"[;\t]", ",", head.lstrip().partition("\n")[0].lower()))
    kinds = [kind for start, kind in _BY_START.items() if re.match(start, head)]
    kinds += (kind for headings, kind in _BY_HEADER.items() if re.fullmatch(headings, header))
    return kinds[0] if kinds else None
