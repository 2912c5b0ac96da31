"""The words of notes: each code has one function, which takes the note's facts as keywords."""

from collections.abc import Callable
from typing import NamedTuple, TypeVar

from ordlib.notes import Note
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


def wording(note: Note) -> Wording:
    return WORDINGS[note.code](**note.facts)


@describe.register
def _describe_note(note: Note, part: str = "text") -> str:
    words = wording(note)
    return {"text": words.text, "brief": words.brief or words.text, "method": words.method}[part]
