"""The verdict as a value, which the page, the command and a notebook each lay out."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

from ordlib.analysis import answers
from ordlib.analysis.fitting import plausible_range
from ordlib.inference.fit import QFit
from ordlib.report.note import Severity, strongest
from ordlib.report.step_notes import hide_the_law
from ordlib.report.wording import q_alone, q_text

if TYPE_CHECKING:
    from ordlib.analysis.result import Analysis

# An interval that reaches farther allows clearly heavy tails too, and the series is just too short to tell.
_NEARLY_GAUSSIAN = 1.3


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
    """Runs the tests, unless the analysis already has."""
    fit, fault = analysis.fit, strongest(analysis.data_notes)
    laws, asymmetry, tail, memory = analysis.laws, analysis.asymmetry, analysis.tail, analysis.memory
    headline, brief = headline_of(fit), fault.brief if fault else None
    if laws is None or asymmetry is None or tail is None or memory is None:
        return Verdict(headline, brief)

    hidden = hide_the_law(analysis.data_notes)
    q = None if laws.none_near or hidden else fit.q
    span = plausible_range(fit)
    gaussian = q is not None and span is not None and span[0] <= 1 <= span[1] <= _NEARLY_GAUSSIAN
    law = answers.law_line(laws, asymmetry, gaussian=gaussian)
    if hidden:
        law = "Cannot tell: the fault in the data decides the patterns."
    elif laws.none_near:
        law = f"All four laws fail: {laws.miss}."
        if fit.q is not None:
            headline = "No law comes near, so q does not describe these steps"
            law += f" The closest q-Gaussian has q = {q_alone(fit.q, fit.interval)}."
    if fit.q is not None and (hidden or not laws.none_near) and fault and fault.severity >= Severity.FAULT:
        headline += ", not to be taken at face value"
    return Verdict(
        headline,
        brief,
        law,
        answers.tail_line(tail, analysis.tail_without_suspects, q),
        answers.order_line(memory, analysis.volatility if memory.clusters else None),
        "cannot tell" if hidden else answers.law_label(laws),
        answers.tail_label(tail, analysis.tail_without_suspects),
    )
