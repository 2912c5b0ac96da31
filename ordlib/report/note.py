"""The words of notes: each code has one function, which takes the note's facts as keywords."""

from collections.abc import Callable
from typing import Any, NamedTuple, TypeVar

from ordlib import notes
from ordlib.notes import Severity as Severity
from ordlib.printing import describe


class Wording(NamedTuple):
    """A note's words for each outlet.

    `brief` is one sentence on what was found, with no advice, which travels with q if the note is a caveat.
    `method` says what was done, for a paper's methods.
    """

    text: str
    brief: str = ""
    method: str = ""


Words = TypeVar("Words", bound=Callable[..., Wording])
WORDINGS: dict[str, Callable[..., Wording]] = {}


def words_for(code: str) -> Callable[[Words], Words]:
    """Register the function that words the notes with this code."""

    def register(words: Words) -> Words:
        WORDINGS[code] = words
        return words

    return register


def wording(note: notes.Note) -> Wording:
    return note.facts.get("worded") or WORDINGS[note.code](**note.facts)


@describe.register
def _describe_note(note: notes.Note, part: str = "text") -> str:
    words = wording(note)
    return {"text": words.text, "brief": words.brief or words.text, "method": words.method}[part]


# TRANSITIONAL, as is "worded" above: for the notes that are still made with their words.
def Note(
    code: str, text: str, *, severity: Severity = Severity.REMARK, brief: str = "", method: str = "", **_: str
) -> Any:
    return notes.Note(code, {"worded": Wording(text, brief, method)}, severity)


def with_facts(word: Callable[..., Any]) -> Callable[..., notes.Note]:
    import inspect
    from dataclasses import replace

    def note(*facts: Any, **named: Any) -> notes.Note:
        made = word(*facts, **named)
        return replace(made, facts={**inspect.signature(word).bind(*facts, **named).arguments, **made.facts})

    return note
