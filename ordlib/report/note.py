"""A note: its facts, and their words for each outlet. The stages of the work pass facts to the `*_notes` modules."""

import inspect
from collections.abc import Callable, Iterable, Mapping
from dataclasses import KW_ONLY, dataclass, field, replace
from enum import IntEnum
from functools import wraps
from typing import Any, ParamSpec

Facts = ParamSpec("Facts")


class Severity(IntEnum):
    """How much a note says against q. From DOUBT up it is a caveat: the strongest changes the headline."""

    REMARK = 0  # worth knowing
    DOUBT = 1  # may have moved q
    FAULT = 2  # q cannot be taken at face value
    VOID = 3  # q says nothing, so the answer leaves it out


@dataclass(frozen=True)
class Note:
    """Something the user should know: `code` is a stable word for scripts, `text` is plain sentences.

    The other fields are not public. `facts` has the values that the words were made from. `brief` is one sentence on
    what was found, with no advice, which travels with q if the note is a caveat. The headline then ends in the clause
    `rider`. `method` says what was done, for a paper's methods.
    """

    code: str
    text: str
    _: KW_ONLY
    severity: Severity = field(default=Severity.REMARK, compare=False, repr=False)
    brief: str = field(default="", compare=False, repr=False)
    rider: str = field(default="but the file may have been misread", compare=False, repr=False)
    method: str = field(default="", compare=False, repr=False)
    facts: Mapping[str, Any] = field(default_factory=dict, compare=False, repr=False)

    def __str__(self) -> str:
        return self.text


def with_facts(word: Callable[Facts, Note]) -> Callable[Facts, Note]:
    """Keeps the arguments of a function that words a note, by name, as that note's facts."""

    @wraps(word)
    def note(*facts: Facts.args, **named: Facts.kwargs) -> Note:
        return replace(word(*facts, **named), facts=inspect.signature(word).bind(*facts, **named).arguments)

    return note


def strongest(notes: Iterable[Note]) -> Note | None:
    """The note that says most against q, if any does. Of equals it is the first, which may explain the later ones."""
    doubts = [note for note in notes if note.severity >= Severity.DOUBT]
    return max(doubts, key=lambda note: note.severity, default=None)
