"""What was done to the steps: in a line of the answer, in a few words for a table, and for a paper's methods."""

from collections.abc import Iterator, Sequence

from ordlib.analysis import Analysis
from ordlib.report.vocabulary import words_of
from ordlib.report.wording import counted, listed, moment_text, q_alone
from ordlib.steps.correcting import Quantity
from ordlib.steps.leaving_out import CAUSES as LEFT_OUT
from ordlib.steps.timetable import Period

# A label for each cause in `Analysis.corrections`.
CAUSES = {
    "gap": "across a gap",
    "unit": "change of unit",
    "reset": "reset",
    "shut": "closed weekday",
    "filled": "filled hole",
    "clipped": "clipped",
    "stuck": "standstill",
    "interpolated": "interpolated",
    "stale": "stale reading",
    "closed": "filled while closed",
    "held": "held reading",
    "waits": "uneven waits",
    "rounding": "rounding",
    "timetable": "timetable",
}
# Each follows a number of steps.
_WHERE = {
    "gap": "across gaps",
    "unit": "at a change of unit (the values were converted)",
    "reset": "at resets",
    "shut": "on weekdays that are always zero",
    "filled": "at filled holes",
    "clipped": "at a clipped limit",
    "stuck": "in long standstills",
    "interpolated": "in interpolated stretches",
    "stale": "at stale readings",
}
_ROWS = {"closed": "filled row", "held": "repeated reading"}
# A smaller change of q, or of the rare size by a smaller share, is not worth a sentence or a second curve.
NEW_Q, _NEW_SIZE = 0.02, 0.1


def rhythm_name(periods: Sequence[Period], quantity: Quantity | None = None) -> str:
    """Give a name such as "daily and yearly rhythm", to follow "the"."""
    if isinstance(periods[0], str):
        adjectives = ["daily" if period == "day" else f"{period}ly" for period in periods]
        return f"{listed(adjectives)} rhythm"
    # The number stays one of rows, so that it can be given as the cycle.
    row = words_of(quantity._replace(horizon=1)) if quantity else None
    return f"cycle of {periods[0]:,.6g} {row.span if row and row.length == 1 and row.span != 'step' else 'row'}s"


def what_was_done(analysis: Analysis) -> str:
    """List the corrections in one sentence, or give "" if there were none."""
    prepared, done = analysis.prepared, []
    if prepared.timetable:
        done.append(f"took out the {rhythm_name(prepared.timetable.periods, prepared.quantity)}")
    if "waits" in prepared.counts:
        done.append("evened out uneven waits")
    if "rounding" in prepared.counts:
        done.append(f"took steps of {words_of(analysis).spans(1)}, as rounding hides shorter ones")
    rows = [counted(prepared.counts[cause], name) for cause, name in _ROWS.items() if cause in prepared.counts]
    if left_out := rows + _left_out(analysis):
        done.append(f"left out {listed(left_out)}")
    text = done[0] if len(done) == 1 else f"{', '.join(done[:-1])}, and {done[-1]}" if done else ""
    return text and f"{text[0].upper()}{text[1:]}."


def corrected_line(analysis: Analysis) -> str:
    """Say what was done, and what the record says without it."""
    if not (done := what_was_done(analysis)):
        return ""
    return " ".join(filter(None, [done, _as_recorded(analysis), _largest_left_out(analysis)]))


def _left_out(analysis: Analysis) -> list[str]:
    counts = {cause: count for cause, count in analysis.prepared.counts.items() if cause in LEFT_OUT}
    seconds = analysis.prepared.quantity.seconds
    nights = analysis.prepared.quantity.money and seconds and seconds < 86_400 / 2
    where = _WHERE | ({"gap": "across nights and gaps"} if nights else {})
    if counts.get("gap") == 1:
        where["gap"] = "across a gap"
    return [
        f"{f'{count:,}' if place else counted(count, 'step')} {where[cause]}"
        for place, (cause, count) in enumerate(counts.items())
    ]


def _as_recorded(analysis: Analysis) -> str:
    recorded, rare, parts = analysis.recorded, analysis.claims.rare, []
    q = None if recorded.tests.shape_is_hidden or analysis.claims.void else recorded.fit.q
    if q is not None and (analysis.q is None or abs(q - analysis.q) >= NEW_Q):
        parts.append(f"q = {q_alone(q, recorded.fit.interval)}")
    if recorded.horizon != analysis.horizon or "held" in analysis.prepared.counts:
        return f"As recorded, {parts[0]} over {words_of(recorded).spans(1)}." if parts else ""
    if rare and (other := recorded.claims.rare_at(rare.one_in)) and abs(other.size / rare.size - 1) >= _NEW_SIZE:
        words = words_of(recorded)
        parts.append(f"one in {rare.one_in:,} reached {words.size(other.size)} either way")
    return f"As recorded, {', and '.join(parts)}." if parts else ""


def _largest_left_out(analysis: Analysis) -> str:
    if not analysis.prepared.largest_is_left_out:
        return ""
    moment, step, _ = analysis.largest.iloc[:1].astype(object).iloc[0]
    size = words_of(analysis).move(step, signed=True)
    when = moment_text(moment, analysis.series.elapsed_unit)
    return f"The largest of all was left out: {'+' if step > 0 else ''}{size} at {when}."


def method_sentences(analysis: Analysis) -> Iterator[str]:
    prepared, horizon = analysis.prepared, analysis.horizon
    if left_out := _left_out(analysis):
        yield f"We left out {listed(left_out)}, and no longer step or lag spans such a break."
    if "waits" in prepared.counts:
        yield "We subtracted the drift over each step's wait, and divided by a fitted power of that wait."
    if horizon > 1:
        why = ", since rounding hides the shape of shorter ones" if "rounding" in prepared.counts else ""
        yield (
            f"Each step spans {horizon:,} rows{why}. We fitted q to all such steps, which overlap, and gave one in "
            f"every {horizon:,} to the tests of law, tail, skew and memory."
        )
    if timetable := prepared.timetable:
        mean = "" if timetable.center is None else "subtracted the mean and "
        yield (
            f"We removed the {rhythm_name(timetable.periods)}: we {mean}divided by the size that the other steps have "
            "at the same phase, fitted robustly by harmonics and slots of the clock. Rare sizes were not rescaled."
        )
