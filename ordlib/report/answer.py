"""The plain answer: what it means, in the data's own units; then q; then a line for each question that has one."""

import html
from dataclasses import dataclass
from math import isnan
from typing import NamedTuple

import pandas as pd

from ordlib.analysis import Analysis
from ordlib.analysis.claims import PRECISE, Rare
from ordlib.notes import Note, Severity, strongest
from ordlib.printing import describe
from ordlib.report.corrections import corrected_line, rhythm_name
from ordlib.report.results import q_words, tail_words
from ordlib.report.vocabulary import Vocabulary, words_of
from ordlib.report.wording import counted, listed, moment_text, percent, q_text
from ordlib.steps.clock import moments_of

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
_LABELS = {"data": "Caveat", "corrected": "Corrected", "why": "Why", "when": "When", "tail": "Tail"}
_NO_LAW = {"gaussian": "Gaussian", "none": "none of those tried", "unclear": "cannot tell"}


class Line(NamedTuple):
    """`label` is empty for the lines that go on from the headline."""

    topic: str
    label: str
    text: str


@dataclass(frozen=True)
class Verdict:
    """Plain text throughout. `notes` must be shown with it, and `remarks` may be folded away."""

    headline: str
    lines: tuple[Line, ...]
    notes: tuple[Note, ...]
    remarks: tuple[Note, ...]

    def __str__(self) -> str:
        lines = (f"{line.label}. {line.text}" if line.label else line.text for line in self.lines)
        return "\n".join([f"{self.headline}.", *lines])


def verdict_of(analysis: Analysis) -> Verdict:
    words, caveat = words_of(analysis), strongest(analysis.notes)
    why, when = _why(analysis, words), _when(analysis, words)
    texts = {
        "size": _size_line(analysis, words),
        "q": _q_line(analysis, caveat),
        "data": caveat.text if caveat and not analysis.claims.void else "",
        "corrected": corrected_line(analysis),
        "why" if why else "when": f"{why} {when}".strip(),
        "tail": _tail_line(analysis, words),
    }
    lines = tuple(Line(topic, _LABELS.get(topic, ""), text) for topic, text in texts.items() if text)
    others = [note for note in analysis.notes if note is not caveat]
    notes = tuple(note for note in others if note.severity >= Severity.NOTICE)
    remarks = tuple(note for note in others if note.severity < Severity.NOTICE)
    return Verdict(_headline(analysis, words, caveat), lines, notes, remarks)


@describe.register
def _describe_analysis(analysis: Analysis, part: str = "text") -> str:
    if part == "caveat":
        return describe(note, "brief") if (note := strongest(analysis.notes)) else ""
    if part == "table_caveat":
        no_q = q_words.why_no_q(analysis.fit) if analysis.fit.q is None and not analysis.claims.void else ""
        event = "Nearly all of the largest steps are one event." if analysis.claims.event else ""
        return " ".join(filter(None, [no_q, analysis.caveat, event]))
    if part == "law":
        laws = analysis.claims.laws
        return _NO_LAW.get(laws or "", "") if not isinstance(laws, list) else listed([law.name for law in laws], "or")
    verdict = verdict_of(analysis)
    if part == "html":
        return _html(analysis.series.name, verdict)
    return "\n".join([str(verdict), *(f"- {note.text}" for note in verdict.notes if part == "text")])


def _html(name: str, verdict: Verdict) -> str:
    """For notebooks. The class keeps MathJax from reading a name with dollar signs as a formula."""
    escape = html.escape
    lines = "".join(f"<br><b>{label and f'{label}. '}</b>{escape(text)}" for _, label, text in verdict.lines)
    notes = "".join(f"<li>{escape(note.text)}</li>" for note in verdict.notes)
    return (
        f'<div class="tex2jax_ignore mathjax_ignore"><p><b><bdi>{escape(name)}</bdi> · '
        f"{escape(verdict.headline)}</b>{lines}</p>{notes and f'<ul>{notes}</ul>'}</div>"
    )


def _headline(analysis: Analysis, words: Vocabulary, caveat: Note | None) -> str:
    claims, prepared = analysis.claims, analysis.prepared
    if analysis.fit.cause == "equal":
        beyond = (
            f" beyond the {rhythm_name(prepared.timetable.periods, prepared.quantity)}" if prepared.timetable else ""
        )
        return f"All the {words.moves} are equal{beyond}, so they have no shape"
    if analysis.fit.cause == "few":
        return f"Too few {words.moves} to tell whether large ones are more common than a bell curve allows"
    if prepared.real_zeros:
        return (
            f"{percent(prepared.real_zeros).capitalize()} of the {words.moves} are zero, so no bell curve and no q fit"
        )
    text = _HEADLINES[claims.tails].format(large=f"{words.large} {words.moves}", moves=words.moves)
    if claims.event:
        text = f"one event holds nearly all of the {words.largest} {words.moves}, far beyond what a bell curve allows"
    openings = [f"over {words.spans(1)}"] if analysis.horizon > 1 else []
    openings += (
        [f"beyond the {rhythm_name(prepared.timetable.periods, prepared.quantity)}"] if prepared.timetable else []
    )
    text = f"{' and '.join(openings)}, {text}" if openings else text
    if caveat and not claims.void:
        text += ", but see the caveat"
    elif claims.needed and claims.tails == "no sign":
        text += f", but {counted(len(prepared.independent), words.step if words.length == 1 else 'step')} are few"
    return text[0].upper() + text[1:]


def _size_line(analysis: Analysis, words: Vocabulary) -> str:
    """In the past tense: it describes this record, and is no forecast."""
    if (rare := analysis.claims.rare) is None:
        return ""
    found, bell = _sides(analysis, rare, words, 2)
    # A headline that says "more" must not stand over equal numbers.
    if analysis.claims.heavy and bell in found:
        found, bell = _sides(analysis, rare, words, 3)
    found = f"One {words.step} in {rare.one_in:,} {found}."
    return f"{found} A bell curve of the same median size would say {bell}." if analysis.claims.beside_bell else found


def _sides(analysis: Analysis, rare: Rare, words: Vocabulary, digits: int) -> tuple[str, str]:
    """Say what the rare fall and the rare rise did, and what a bell curve's would."""
    prepared, distance = analysis.prepared, 0 if isnan(rare.bell_side) else rare.bell_side

    def value(step: float) -> str:
        return words.move(step, digits, among=distance or rare.size, signed=True)

    fall, rise, bell = words.move(rare.fall, digits), words.move(rare.rise, digits), words.size(distance, digits)
    usual = "that rhythm" if prepared.timetable else "the usual change over its wait"
    if analysis.claims.only_both_sides_show:
        size, bell = words.size(rare.size, digits), words.size(rare.bell, digits)
        if prepared.steps.centered or analysis.series.kind == "steps":
            return f"was {size} or more off {usual if prepared.steps.centered else 'the median'}", bell
        return f"changed by {size} or more, up or down", bell
    if prepared.steps.centered:
        return f"was {fall} or more below {usual}, and one {rise} above", bell
    verb = "was" if analysis.series.kind == "steps" else "changed by"
    if prepared.side:
        step, beyond, sign = (rare.rise, "more", 1) if prepared.side == "gains" else (rare.fall, "less", -1)
        return f"{verb} {value(step)} or {beyond}", value(rare.usual + sign * distance)
    if prepared.real_zeros and verb != "was":
        return f"changed by {words.size(rare.size, digits)} or more", bell
    if verb == "was" or abs(rare.usual) > rare.size / 10 or not rare.fall < 0 < rare.rise:
        sides = f"{verb} {value(rare.fall)} or less, and one {value(rare.rise)} or more"
        return sides, f"{value(rare.usual - distance)} and {value(rare.usual + distance)}"
    if analysis.series.kind == "angles":
        return f"turned by {fall} or more one way, and one by {rise} the other", bell
    return f"fell by {fall} or more, and one rose by {rise}", bell


def _q_line(analysis: Analysis, caveat: Note | None) -> str:
    fit, claims = analysis.fit, analysis.claims
    if claims.void and caveat:
        return "" if analysis.prepared.real_zeros else f"No q. {caveat.text}"
    more = f"About {claims.needed:,} values would pin q to ±{PRECISE}." if claims.needed else ""
    if fit.q is None:
        if fit.cause == "equal":
            return ""
        if more:
            return f"There is no q from {counted(len(analysis.prepared.independent), 'step')}. {more}"
        if fit.interval and fit.cause in ("low_edge", "high_edge"):
            return f"q is {q_words.bound(fit)}, where 1 is a bell curve."
        return f"No q. {fit.reason}"
    method = "" if fit.interval else " by the paper's method"
    centering = "" if analysis.settings.centering == "median" else f", with centering “{analysis.settings.centering}”"
    return f"q = {q_text(fit.q, fit.interval)}{method}{centering}, where 1 is a bell curve. {more}".rstrip()


def _why(analysis: Analysis, words: Vocabulary) -> str:
    claims = analysis.claims
    if (cause := claims.cause) is None:
        ordinary = claims.gaussian and claims.heavy_tails == "yes" and not claims.event
        return f"Only the rarest stand out: the ordinary {words.moves} follow a bell curve." if ordinary else ""
    dim = "" if analysis.settings.dim == 4 else " at D = 4"
    among = "within tracks" if cause.among_tracks else f"among nearby {words.steps if words.length == 1 else 'steps'}"
    near = "" if cause.near_q is None else f": {among} q is {cause.near_q:z.2f}{dim}"
    reason = "calm and wild times alternate"
    if cause.among_tracks:
        reason = f"the size of the steps differs {'from track to track' if cause.tracks_differ else 'along the tracks'}"
    share = {"most": "Mostly because ", "part": "Partly because "}.get(cause.share)
    return f"{share}{reason}{near}." if share else f"{reason.capitalize()}{near}."


def _when(analysis: Analysis, words: Vocabulary) -> str:
    if (crowd := analysis.claims.crowd) is None:
        return ""
    rows = analysis.prepared.independent.rows[[crowd.first, crowd.last]]
    start, end = moments_of(analysis.series, rows)[1].tolist()
    if isinstance(start, pd.Timestamp) and end - start > pd.Timedelta(days=90):
        first, last = (f"{time.month_name()} {time.year}" for time in (start, end))
    elif isinstance(start, pd.Timestamp) and end - start > pd.Timedelta(days=3):
        first, last = (moment_text(time.normalize()) for time in (start, end))
    else:
        first, last = (moment_text(moment, analysis.series.elapsed_unit) for moment in (start, end))
    share = f"{crowd.held:,}" if crowd.one_event else "Half"
    return f"{share} of the {crowd.count:,} {words.largest} came between {first} and {last}."


def _tail_line(analysis: Analysis, words: Vocabulary) -> str:
    claims = analysis.claims
    if (tail := claims.tail) is None or not tail.exponent or not (claims.heavy or claims.tails == "hidden"):
        return ""
    rarer = tail_words.times_as_rare(tail.exponent)
    far = "as far from the median" if analysis.series.kind == "steps" else "as large"
    exponent = tail_words.exponent_text(tail, brief=True)
    return f"{words.side(tail.side).capitalize()} twice {far} are about {rarer} times as rare: exponent {exponent}."
