"""A few numbers as people type them. A comma can mean three things, so each possible reading is kept."""

import math
import re
from collections.abc import Callable

from ordlib.checks import InputError

MAX_NUMBERS = 40
_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?", re.IGNORECASE)
_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?")
_DECIMAL = re.compile(r"[+-]?(\d+|\d{1,3}(\.\d{3})+),\d+(e[+-]?\d+)?", re.IGNORECASE)

# What each reading makes of a word with a comma inside. A word that it cannot read stays as it is, and is refused.
_READERS: dict[str, Callable[[str], list[str]]] = {
    "thousands": lambda word: [word.replace(",", "") if _GROUPED.fullmatch(word) else word],
    "decimal": lambda word: [word.replace(".", "").replace(",", ".") if _DECIMAL.fullmatch(word) else word],
    "between": lambda word: [part for part in word.split(",") if part],
}


def readings(text: str) -> dict[str, list[float]]:
    """Return the numbers under each meaning of the comma that fits the text, the likeliest first."""
    words = [word.strip(",") for word in re.split(r"[\s;]+", text.replace("−", "-").strip("[](){} \t\n;"))]
    words = [word for word in words if word]
    # With nothing else to separate the numbers, commas must.
    in_doubt = len(words) > 1 and any("," in word for word in words)
    found, refusal = {}, None
    for meaning in _READERS if in_doubt else ["between"]:
        parts = [part for word in words for part in (_READERS[meaning](word) if "," in word else [word])]
        try:
            found[meaning] = _numbers(parts)
        except InputError as error:
            refusal = error
    if refusal and not found:
        raise refusal
    return found


def _numbers(words: list[str]) -> list[float]:
    for word in words:
        if not _NUMBER.fullmatch(word) or not math.isfinite(float(word)):
            raise InputError(f"“{word[:20]}” is not a number. Put spaces between numbers, as in 2 6 9.5 13.")
    if len(words) > MAX_NUMBERS:
        raise InputError(f"This picture has room for {MAX_NUMBERS} numbers, not {len(words)}.")
    return [float(word) for word in words]


def written(numbers: list[float]) -> list[str]:
    """Write each number as the shortest text that reads back as the same."""
    return [repr(float(number) + 0.0).removesuffix(".0") for number in numbers]
