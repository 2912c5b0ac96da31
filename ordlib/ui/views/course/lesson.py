"""What a lesson is made of: a prediction, something to try, and then the reason."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from ordlib.ui.setting_types import Setting
from ordlib.ui.views.course.attempts import Attempt


@dataclass(frozen=True)
class Prediction:
    """One answer to a lesson's question, and what is said to a student who gave it."""

    text: str
    reply: str
    right: bool = False


@dataclass(frozen=True)
class Lesson:
    """One lesson of the course. `token` names it in links, and the texts are Markdown.

    Attributes
    ----------
    exhibit
        Shows the pictures for the values that the attempt gives its controls.
    thumbnail
        Returns the shapes on the lesson's card, from `charts.thumbnails`.
    controls
        Drawn above the exhibit. Their keys start with `try_`, so that no other page can preset them.
    facts
        Computes the figures that the explanation names in braces. A test checks every other figure.
    """

    token: str
    title: str
    minutes: int
    setup: str
    question: str
    predictions: tuple[Prediction, ...]
    task: str
    explanation: str
    exhibit: Callable[[Attempt], None]
    thumbnail: Callable[[], str]
    controls: tuple[Setting[Any], ...] = ()
    facts: Callable[[], Mapping[str, float]] = dict

    def explain(self) -> str:
        return self.explanation.format(**self.facts())
