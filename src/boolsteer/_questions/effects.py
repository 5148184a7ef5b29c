"""The words in which tables say that a drug or a mutation lowers a gene, or raises it."""

import re
from functools import lru_cache

_LOWERS = (
    r"inhibit\w*|antagon\w*|block\w*|repress\w*|suppress\w*|degrad\w*|inactivat\w*|silenc\w*|delet\w*"
    r"|knock(?:s|ed)?(?:out|down)|ko|kd|off|down(?:regulat\w*)?|loss(?:offunction)?|lost|lof|negative"
)
_RAISES = (
    r"activat\w*|agon[iy]\w*|stimulat\w*|induc\w*|overexpress\w*|amplif\w*|ectopic"
    r"|knock(?:s|ed)?in|oe|ki|on|up(?:regulat\w*)?|gain(?:offunction)?|gof|positive"
)
_SIGNS = {"-": False, "-1": False, "0": False, "+": True, "+1": True, "1": True}


def raises(word: str) -> bool | None:
    """None for a word that says neither."""
    plain = re.sub(r"[\s_-]+", "", word.lower())
    return False if re.fullmatch(_LOWERS, plain) else True if re.fullmatch(_RAISES, plain) else None


@lru_cache
def raises_by_sign(word: str) -> bool | None:
    """Where a column can hold no level, so that a number is a sign too."""
    sign = re.sub(r"[.,]0+$", "", word.replace("−", "-").replace("–", "-").removeprefix("'"))
    return _SIGNS.get(sign, raises(word))
