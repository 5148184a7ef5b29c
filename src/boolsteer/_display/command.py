"""The command that asks a question again, with no folder of the machine that it was asked on."""

import re
from dataclasses import fields
from typing import Any

from boolsteer._display.asked import unmutated
from boolsteer._model.levels import spell_values
from boolsteer._questions.options import OPTIONS, flag
from boolsteer._text.messages import shell_word

_FILES = ("drugs", "scenarios", "known_attractors", "profiles", "observed")
_OF_A_SCENARIO = ("target", "fix", "baseline", "mutations", "from_", "never")


def without_folder(name: str) -> str:
    return re.split(r"[/\\]", name)[-1]


def command_for(name: str, result: Any) -> str:
    """A result does not record the names of the other files, so FILE stands for them."""
    question, levels = result.question, result.levels
    words = ["boolsteer", name, shell_word(without_folder(result.model.name) or "MODEL")]
    given = {field.name: getattr(question, field.name) for field in fields(question)}
    given |= {
        option: tuple(unmutated(given[option] or (), question.mutations)) for option in ("fix", "baseline")
    }
    if (defaults := getattr(result, "defaults", None)) is not None:
        given |= {option: defaults.get(option.rstrip("_")) for option in _OF_A_SCENARIO}
    is_by_attractors = all(
        re.fullmatch(r"attractor \d+", one.name) for one in getattr(result, "scenarios", ())
    )
    if simulation := getattr(result, "simulation", None):
        given["profiles"] = simulation.profiles
    if is_by_attractors or (simulation and simulation.profiles_alone):
        del given["scenarios"]
    for option, value in given.items():
        # The largest size is always said, since its default differs between commands.
        is_default = option != "max_size" and option in OPTIONS and value == OPTIONS[option].default
        if value in (None, (), "") or is_default:
            continue
        if value is True:
            words.append(flag(option))
            continue
        if option in _FILES:
            value = "FILE"
        elif isinstance(value, dict):
            value = spell_values(value, levels, ",")
        words += flag(option), shell_word(",".join(value) if isinstance(value, tuple) else str(value))
    return " ".join(words)
