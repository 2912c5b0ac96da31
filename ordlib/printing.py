"""The hook through which results print themselves. `ordlib.report` registers the words of each kind of result."""

from functools import singledispatch
from typing import Any


@singledispatch
def describe(subject: object, part: str = "text", *context: Any) -> str:
    """Put a result into words.

    `part` names the wanted sentence, such as "reason" or "verdict", and `context` is whatever else that one needs.
    """
    raise TypeError(f"There are no words for a {type(subject).__name__}.")
