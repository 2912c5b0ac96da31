"""What a lesson is made of: a prediction, something to try, and then the reason."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass


@dataclass(frozen=True)
class Prediction:
    """One answer to a lesson's question, and what is said to a student who gave it."""

    text: str
    reply: str
    right: bool = False


@dataclass(frozen=True)
class Lesson:
    """`token` appears in links, so it never changes. The texts are Markdown.

    The explanation may name, in braces, figures that `facts` computes. A test checks every other figure.
    """

    token: str
    title: str
    minutes: int
    setup: str
    question: str
    predictions: tuple[Prediction, ...]
    task: str
    explanation: str
    facts: Callable[[], Mapping[str, float]] = dict

    def explain(self) -> str:
        return self.explanation.format(**self.facts())
