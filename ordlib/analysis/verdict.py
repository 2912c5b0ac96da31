"""The verdict as a value, which the page, the command and a notebook each lay out."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

from ordlib.inference.fit import QFit
from ordlib.notes import Severity, strongest
from ordlib.notes.wording import q_text

if TYPE_CHECKING:
    from ordlib.analysis.result import Analysis


class Line(NamedTuple):
    topic: str
    label: str
    text: str


@dataclass(frozen=True)
class Verdict:
    """Plain text throughout. A part is None where there is nothing to say.

    `closest_law` and `tail_label` are a few words each, for a table of many series.
    """

    headline: str
    fault: str | None = None
    law: str | None = None
    tail: str | None = None
    order: str | None = None
    closest_law: str | None = None
    tail_label: str | None = None

    @property
    def lines(self) -> tuple[Line, ...]:
        texts = {"data": self.fault, "law": self.law, "tail": self.tail, "order": self.order}
        return tuple(Line(topic, topic.capitalize(), text) for topic, text in texts.items() if text)

    def __str__(self) -> str:
        return "\n".join(
            [f"{self.headline.removesuffix('.')}.", *(f"{line.label}. {line.text}" for line in self.lines)]
        )


def headline_of(fit: QFit) -> str:
    """What the fit alone can say, to show while the tests run."""
    if fit.q is None:
        reason = str(fit.reason)
        return f"No q: {reason[0].lower()}{reason[1:]}"
    method = "" if fit.interval else " by the paper's method, which gives no interval"
    return f"q = {q_text(fit.q, fit.interval)}{method}"


def verdict_of(analysis: "Analysis") -> Verdict:
    fault, shape = strongest(analysis.data_notes), analysis.shape
    law = shape and ("No q-Gaussian fits." if shape.rejected else "A q-Gaussian fits.")
    headline = headline_of(analysis.fit)
    if analysis.fit.q is not None and fault and fault.severity >= Severity.FAULT:
        headline += ", not to be taken at face value"
    return Verdict(headline, fault and fault.brief, law)
