"""The plain answer: what it means, in the data's own units; then q; then a line for each question that has one."""

from dataclasses import dataclass
from math import exp, floor, isnan, log10
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from ordlib.notes import Note
from ordlib.report import cycle as cycle_words
from ordlib.report.answer_notes import CORRELATED
from ordlib.report.results import law_words, order_words, q_words, tail_words
from ordlib.report.step_notes import TWO_SIDES_NEEDED
from ordlib.report.wording import counted, is_firm, listed, percent, q_text

if TYPE_CHECKING:
    from ordlib.analysis.claims import Claims, Refit
    from ordlib.analysis.result import Analysis

SHAPE_NOT_RISK = "q is a shape, not a risk: to see which series moves most, compare sizes that are equally rare."

_HEADLINES = {
    "far more": "{large} are far more common than a bell curve allows",
    "more": "{large} are more common than a bell curve allows",
    "a little more": "{large} are a little more common than a bell curve allows",
    "maybe more": "{large} may be more common than a bell curve allows",
    "peak": "no sign that {large} are more common than a bell curve allows, though small ones may be",
    "no sign": "no sign that {large} are more common than a bell curve allows",
    "less": "{large} are rarer than under a bell curve",
    "hidden": "the {moves} cannot be set against a bell curve",
}
_LABELS = {"data": "Caveat", "law": "Law", "tail": "Tail", "order": "Order", "cycle": "Cycle"}
# These notes only repeat a line of the answer.
_ANSWERED = ("shape", "skew", "cycle")
# Within this of 1/2, the share of turning points marks a habit that is real but slight.
_SLIGHT_TURNING = 0.05
# A larger log return is no longer nearly the percent change, either up or down.
_NEARLY_PERCENT = 0.2


class Line(NamedTuple):
    """`label` is empty for the lines that go on from the headline."""

    topic: str
    label: str
    text: str


@dataclass(frozen=True)
class Verdict:
    """Plain text throughout. `notes` are those that the lines do not already tell."""

    headline: str
    lines: tuple[Line, ...]
    notes: tuple[Note, ...]

    def __str__(self) -> str:
        lines = (f"{line.label}. {line.text}" if line.label else line.text for line in self.lines)
        return "\n".join([f"{self.headline}.", *lines])


def answer(analysis: "Analysis", claims: "Claims") -> Verdict:
    caveat = claims.caveat
    texts = {
        "size": _size_line(analysis, claims),
        "q": _q_line(analysis, claims),
        "data": None if caveat is None or caveat.code in ("cycle", "one_sided") else caveat.text,
        "cycle": None if claims.void else cycle_words.verdict_line(analysis.cycle),
        "law": _law_line(analysis, claims),
        "tail": _tail_line(analysis, claims),
        "order": _order_line(analysis, claims),
    }
    lines = tuple(Line(topic, _LABELS.get(topic, ""), text) for topic, text in texts.items() if text)
    notes = tuple(note for note in analysis.notes if note != caveat and note.code not in _ANSWERED)
    return Verdict(_headline(analysis, claims), lines, notes)


def _headline(analysis: "Analysis", claims: "Claims") -> str:
    words, fit, caveat = analysis.words, analysis.fit, claims.caveat
    if fit.cause == "equal":
        return f"All the {words.moves} are equal, so they have no shape"
    if fit.cause == "few":
        return f"Too few {words.moves} to tell whether large ones are more common than a bell curve allows"
    if zeros := analysis.real_zeros:
        return f"{percent(zeros).capitalize()} of the values are zero, so no bell curve fits"
    text = _HEADLINES[claims.tails].format(large=f"{words.large} {words.moves}", moves=words.moves)
    if analysis.settings.cycle:
        text = f"without the {cycle_words.name_of(analysis.settings.cycle)}, {text}"
    if caveat and claims.tails != "hidden":
        text += ", but see the caveat"
    elif claims.needed and claims.tails == "no sign":
        text += f", but {words.spans(len(analysis.separate.spread))} are few"
    return text[0].upper() + text[1:]


def size_text(size: float, kind: str) -> str:
    """In the data's own units, with two digits. A log return is told as a percent change, or as a factor."""
    if kind != "prices":
        return _rounded(size)
    return f"{_rounded(100 * size)}%" if size < _NEARLY_PERCENT else f"a factor of {_rounded(exp(min(size, 700)), 3)}"


def _rounded(number: float, digits: int = 2) -> str:
    if not 1e-6 < abs(number) < 1e12:
        return f"{number:.{digits}g}"
    return f"{number:,.{max(digits - 1 - floor(log10(abs(number))), 0)}f}"


def _size_line(analysis: "Analysis", claims: "Claims") -> str | None:
    """In the past tense: it describes this record, and is no forecast."""
    if (rare := claims.rare) is None:
        return None
    words, kind = analysis.words, analysis.series.kind
    size, bell = size_text(rare.size, kind), None if isnan(rare.bell) else size_text(rare.bell, kind)
    start = "Before its removal, one" if analysis.settings.cycle else "One"
    # Where most steps are tied, the size is one of a few values, and is itself often reached.
    more = "at least" if analysis.hides_the_shape else "more than"
    if analysis.reaches:
        sign, beyond = (1, "at least") if analysis.reaches == "gains" else (-1, "at most")
        did, bell = (
            f"was {beyond} {_rounded(rare.usual + sign * rare.size)}",
            bell and _rounded(rare.usual + sign * rare.bell),
        )
    elif kind == "steps":
        did = f"lay {more} {size} from the usual"
    elif abs(rare.usual) > rare.size / 10:
        did = f"differed from the usual change by {more} {size}"
    else:
        did = f"{'moved' if words.money else 'changed'} by {more} {size}"
    side = (
        f", nearly all of them {words.side(rare.side)}" if rare.side and claims.heavy and not analysis.reaches else ""
    )
    found = f"{start} {words.step} in {rare.one_in:,} {did}{side}."
    if analysis.real_zeros:
        steps = analysis.measured_steps
        return f"The usual value among the others was {_rounded(float(np.median(steps[steps != 0])))}. {found}"
    return f"{found} A bell curve would say {bell}." if bell else found


def _q_line(analysis: "Analysis", claims: "Claims") -> str | None:
    fit = analysis.fit
    if claims.void:
        return TWO_SIDES_NEEDED if analysis.reaches else None
    more = f"About {claims.needed:,} values would pin q to ±{claims.precision}." if claims.needed else ""
    if fit.q is None:
        if fit.cause == "equal" or (analysis.cycle and analysis.cycle.q is not None):
            return None
        if more:
            return f"There is no q from {counted(fit.count, 'step')}. {more}"
        if fit.interval and fit.cause in ("low_edge", "high_edge"):
            return f"q is {q_words.bound(fit)}, where 1 is a bell curve."
        return f"No q. {q_words.reason(fit)}"
    method = "" if fit.interval else " by the paper's method"
    return f"q = {q_text(fit.q, fit.interval)}{method}, where 1 is a bell curve. {more}".rstrip()


def _law_line(analysis: "Analysis", claims: "Claims") -> str | None:
    laws, skew, words = analysis.laws, analysis.asymmetry, analysis.words
    if laws is None or skew is None or claims.void:
        return None
    sentences = []
    # That a law fits says little under a caveat, or where the tests were eased for rounding or could rule out none.
    tested_well = not (laws.spread or claims.needed or claims.caveat) and len(laws.survivors) < len(laws.fits)
    if claims.gaussian and claims.heavy and laws.misfit in (None, "many_large"):
        sentences.append(f"The ordinary {words.moves} do follow a bell curve, as far as can be told.")
    elif laws.misfit and is_firm(laws.q_gaussian.p_value):
        sentences.append(law_words.no_q_gaussian(laws, words))
        if laws.survivors and laws.survivors[0].nearly:
            sentences.append(f"It is nearly {laws.survivors[0].nearly}.")
    elif tested_well and claims.q is not None and not (laws.misfit or claims.gaussian or is_firm(skew.p_value)):
        sentences.append("A q-Gaussian fits.")
    wider, narrower = ("losses", "gains") if skew.direction == "left" else ("gains", "losses")
    told = laws.misfit in ("skew_left", "skew_right") and is_firm(laws.q_gaussian.p_value)
    # The rarest steps may lean the other way, and then this would seem to contradict them.
    against = narrower in (claims.tail and claims.tail.side, claims.rare and claims.rare.side)
    if is_firm(skew.p_value) and not (told or against):
        sentences.append(f"{words.side(wider).capitalize()} tend to reach farther than {words.side(narrower)}.")
    return " ".join(sentences)


def _tail_line(analysis: "Analysis", claims: "Claims") -> str | None:
    tail, words = claims.tail, analysis.words
    if tail is None or tail.exponent is None:
        # For values with one side the tail is the answer, so even its absence is told.
        return tail_words.why_no_exponent(tail, words) if tail and analysis.reaches and tail.cause != "few" else None
    found = tail_words.thins_out(tail, words, brief=True)
    if claims.refit:
        return f"{found}. {without_suspects(claims.refit)}"
    if tail.side == "both" or analysis.reaches:
        return f"{found}."
    return f"{found}, more slowly than the {words.losses if tail.side == 'gains' else words.gains}."


def without_suspects(refit: "Refit") -> str:
    jumps = [counted(refit.jumps, "suspect step")] if refit.jumps else []
    gaps = [f"{counted(refit.gaps, 'step')} across gaps"] if refit.gaps else []
    exponent = tail_words.exponent_text(refit.tail, brief=True)
    left = f"the exponent is {exponent}" if refit.tail.exponent else "there is no exponent"
    return f"Without {listed(jumps + gaps)} {left}."


def _order_line(analysis: "Analysis", claims: "Claims") -> str | None:
    memory, words, cycle = analysis.memory, analysis.words, analysis.cycle
    if memory is None:
        return None
    sentences = []
    slight = abs(memory.turning_rate - 0.5) < _SLIGHT_TURNING
    # What a cycle explains is told in its own line.
    left_in = None if cycle is None or cycle.removed or claims.void else cycle
    explained = left_in and left_in.explains_memory
    habit = order_words.habit(memory, words)
    if habit and not explained and not (slight and memory.clusters):
        strong = abs(memory.rank_correlation) >= CORRELATED
        sentences.append(f"{habit} (correlation {memory.rank_correlation:.2f})" if strong else habit)
    # A habit already shows in the next few steps.
    if not explained and not (habit and (memory.lag or 0) <= 3) and (echo := order_words.echo(memory, words)):
        sentences.append(echo)
    if memory.clusters and not (left_in and left_in.explains_runs):
        sentences.append(order_words.clustering(words))
        share = analysis.volatility if claims.q is not None and claims.heavy else None
        if share and share.share in ("most", "part") and share.near_q is not None:
            dim = "" if analysis.settings.dim == 4 else " at D = 4"
            sentences.append(f"Among nearby {words.step}s q is only {share.near_q:z.2f}{dim}")
    elif (
        memory.p_value is not None
        and claims.rare
        and not (memory.rejected or memory.clusters or claims.needed or left_in)
    ):
        sentences.append(order_words.no_memory(memory, words))
    return " ".join(f"{sentence}." for sentence in sentences)


def table_caveat(analysis: "Analysis", claims: "Claims") -> str | None:
    """What must stand beside a row's q and tail, or why it has no q."""
    no_q = q_words.why_no_q(analysis.fit) if analysis.fit.q is None and not claims.void else None
    suspects = without_suspects(claims.refit) if claims.refit else None
    return " ".join(filter(None, [no_q, analysis.caveat, suspects])) or None


def law_label(analysis: "Analysis", claims: "Claims") -> str | None:
    """The laws that fit, in a few words for a table."""
    if (laws := analysis.laws) is None or claims.void:
        return None
    # Near the Gaussian the families meet, so which of them is closest is chance.
    if (claims.gaussian or (laws.q_gaussian.nearly and not claims.needed)) and not is_firm(laws.q_gaussian.p_value):
        return "Gaussian"
    if all(is_firm(fit.p_value) for fit in laws.fits.values()):
        return "none of those tried"
    return listed([fit.family.name for fit in laws.survivors], "or") if 0 < len(laws.survivors) < 3 else "cannot tell"
