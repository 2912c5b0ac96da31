"""Every note's code, severity and wording. The stages of the work pass facts to the functions of this package."""

from collections.abc import Iterable
from dataclasses import KW_ONLY, dataclass, field
from enum import IntEnum


class Severity(IntEnum):
    """How much a note says against q. The verdict repeats the strongest note from DOUBT up."""

    REMARK = 0  # worth knowing
    DOUBT = 1  # may have moved q
    FAULT = 2  # q cannot be taken at face value
    VOID = 3  # q may be wholly false, and other faults may only follow from this one


@dataclass(frozen=True)
class Note:
    """Something the user should know: `code` is a stable word for scripts, `text` is plain sentences.

    `brief` says it in one sentence, for the verdict.
    """

    code: str
    text: str
    _: KW_ONLY
    severity: Severity = field(default=Severity.REMARK, compare=False, repr=False)
    brief: str = field(default="", compare=False, repr=False)

    def __str__(self) -> str:
        return self.text


def strongest(notes: Iterable[Note]) -> Note | None:
    """The note that says most against q, if any does. Of equals it is the first, which may explain the later ones."""
    doubts = [note for note in notes if note.severity >= Severity.DOUBT]
    return max(doubts, key=lambda note: note.severity, default=None)
