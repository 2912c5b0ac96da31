"""A note holds the facts of something that the user should know. `ordlib.report` has its words."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from enum import IntEnum
from typing import Any

from ordlib.printing import describe


class Severity(IntEnum):
    """How much a note matters to the answer. From DOUBT up it is a caveat, which travels with q."""

    REMARK = 0  # worth knowing, and folded away under the details
    NOTICE = 1  # must be seen where the answer is, but says nothing against q
    DOUBT = 2  # may have moved q
    FAULT = 3  # q cannot be taken at face value
    VOID = 4  # q says nothing, so the answer leaves it out


@dataclass(frozen=True, repr=False)
class Note:
    """Something that the user should know about a series or its analysis.

    Attributes
    ----------
    code : str
        A stable word for scripts.
    facts : mapping
        The values from which the text is made.
    severity : Severity
        How much the note matters to the answer.
    text : str
        The note in plain sentences.

    Examples
    --------
    >>> import io, ordlib
    >>> (series,) = ordlib.read_series(io.BytesIO(b"date,close\\n2020-01-07,5\\n2020-01-06,4\\n2020-01-08,6\\n"))
    >>> [note.code for note in series.notes]
    ['unsorted']
    """

    code: str
    facts: Mapping[str, Any] = field(default_factory=dict, hash=False)
    severity: Severity = Severity.REMARK

    @property
    def text(self) -> str:
        return describe(self)

    def __str__(self) -> str:
        return self.text

    def __repr__(self) -> str:
        return f"Note(code={self.code!r}, text={self.text!r})"


def strongest(notes: Iterable[Note]) -> Note | None:
    """Find the note that says most against q, if any does. A tie goes to the first, which may explain the rest."""
    doubts = [note for note in notes if note.severity >= Severity.DOUBT]
    return max(doubts, key=lambda note: note.severity, default=None)
