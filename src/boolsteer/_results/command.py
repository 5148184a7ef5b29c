"""The command that asks a question again, with no folder of the machine that it was asked on."""

from __future__ import annotations

import re
from dataclasses import fields

from boolsteer._model.levels import Levels, spell_values
from boolsteer._questions.options import OPTIONS, flag
from boolsteer._questions.record import Question
from boolsteer._text.messages import shell_word

_FILES = ("drugs", "scenarios", "known_attractors")


def without_folder(name: str) -> str:
    return re.split(r"[/\\]", name)[-1]


def command_for(name: str, model: str, question: Question, levels: Levels) -> str:
    """A result does not record the names of the other files, so FILE stands for them."""
    words = ["boolsteer", name, shell_word(without_folder(model) or "MODEL")]
    for field in fields(question):
        value = getattr(question, field.name)
        # The largest size is always said, since its default differs between commands.
        is_default = (
            field.name != "max_size" and field.name in OPTIONS and value == OPTIONS[field.name].default
        )
        if value in (None, (), "") or is_default:
            continue
        if field.name in _FILES:
            value = "FILE"
        elif isinstance(value, dict):
            value = spell_values(value, levels, ",")
        words += flag(field.name), shell_word(",".join(value) if isinstance(value, tuple) else str(value))
    return " ".join(words)
