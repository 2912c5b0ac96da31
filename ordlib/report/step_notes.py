"""Notes on how a series became steps: made-up rows, jumps, gaps and ties."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from ordlib.report.note import Note, Severity, with_facts
from ordlib.report.vocabulary import Vocabulary
from ordlib.report.wording import counted, listed, percent, q_alone, q_text

if TYPE_CHECKING:
    from ordlib.data.steps.jumps import Jump

JUMPS_LISTED = 3
TWO_SIDES_NEEDED = "q is made for laws with two like sides, so it does not describe these values."
# The shares of ties at which spreading starts to blur q, and at which it no longer corrects it.
_SPREAD_SHOWS = 0.15
_TICKS_TOO_COARSE = 0.4
# A smaller share of steps across gaps moves q by less than its interval.
_MANY_GAPS = 0.03


@with_facts
def rounded_twice() -> Any:
    found = "The adjusted closes were rounded a second time, which raises q."
    done = "the returns from the quoted closes, except on the days of an adjustment."
    return Note("ticks", f"{found} So ordlib took {done}", method=f"{found} So we took {done}")


@with_facts
def interpolated(count: int) -> Any:
    rows = f"{count:,} rows on weekends that lie on a straight line between their neighbors"
    text = f"Left out {rows}, because interpolated values raise q. Holidays may be interpolated too, and they stayed."
    return Note("filled", text, method=f"We left out {rows}.")


@with_facts
def filled(count: int, words: Vocabulary, *, daily: bool, closed: bool, holidays: bool, zeros_remain: bool) -> Any:
    hours = "while the market is closed" if words.money else "in the same hours day after day"
    places = {"on weekends" if daily else hours: closed, "on what seem to be holidays": holidays}
    rows = f"{count:,} rows that only repeat the last value, {listed([place for place in places if places[place]])}"
    text = f"Left out {rows}. Values that are filled forward raise q."
    if zeros_remain:
        text += " Holidays may be filled too, but they cannot be told from real zeros, so they stayed."
    return Note("filled", text, method=f"We left out {rows}.")


def _likeness(jump: "Jump", words: Vocabulary) -> str:
    if jump.like == "unit":
        return f"looks like a change of unit by {jump.ratio:,.0f}"
    if jump.like == "spike":
        return "leaps away and straight back"
    if jump.like == "stray" or not words.money:
        return "is far from its neighbors"
    if jump.ratio > 1:
        return f"looks like a 1-for-{jump.ratio:g} reverse split"
    return "looks like a 3-for-2 split" if jump.ratio > 0.6 else f"looks like a {1 / jump.ratio:g}-for-1 split"


@with_facts
def jumps(largest: Sequence[tuple[str, "Jump"]], count: int, total: int, words: Vocabulary) -> Any:
    """`largest` has the place of each listed jump."""
    named = "; ".join(f"{place} {_likeness(jump, words)}" for place, jump in largest)
    more = f"; and {count - len(largest):,} more" if count > len(largest) else ""
    text = f"One jump stands out: {named}. It was kept."
    if count > 1:
        text = f"{count:,} jumps stand out: {named}{more}. They were kept."
    method = f"We kept {counted(count, 'jump')} that may come from faults in the data."
    if count <= 0.003 * total + 2:
        return Note("jumps", f"{text} So few barely move q, but they can make the tail look heavier.", method=method)
    return Note(
        "jumps",
        f"{text} So many raise q, and make the tail look heavier.",
        severity=Severity.FAULT,
        brief=f"{count:,} jumps look like faults in the data, and they raise q.",
        rider="but some may be faults",
        method=method,
    )


@with_facts
def uneven_times() -> Any:
    text = (
        "The times are uneven. Steps over long and short spans mix into a heavy tail: a Gaussian walk read at "
        "random times gives a q near 5/3. Resample the series to even spans that each hold several readings."
    )
    brief = "The times are uneven, which can give a high q with no heavy tail."
    return Note(
        "uneven_times", text, severity=Severity.FAULT, brief=brief, rider="but the times are uneven", method=brief
    )


@with_facts
def no_gaps(*, dated: bool) -> Any:
    if dated:
        return Note("no_gaps", "Uneven times have no usual spacing to tell a gap by, so no step was left out.")
    return Note("no_gaps", "The series has no times, so no gap can be found and no step was left out.")


@with_facts
def gaps(count: int, total: int, words: Vocabulary, *, intraday: bool, skipped: bool) -> Any:
    share = count / total
    cause = ", from nights, weekends or missing rows" if intraday and words.money else ""
    spans = "spans" if count == 1 else "span"
    found = f"{count:,} of the {total:,} steps ({percent(share)}) {spans} a gap in time{cause}."
    if skipped:
        return Note("gaps_skipped", f"{found} Such steps were left out.", method=f"{found} We left such steps out.")
    return Note(
        "gaps",
        f"{found} Such steps tend to be larger, which raises q. Skip gaps to leave them out.",
        severity=Severity.DOUBT if share >= _MANY_GAPS else Severity.REMARK,
        brief="Many steps span a gap in time, which raises q.",
        rider="but gaps in time widen some steps",
        method=f"{found} We kept such steps.",
    )


@with_facts
def no_zeros() -> Any:
    brief = "The values are rounded, yet almost no step is zero. If rows with no change were dropped, q is false."
    text = f"{brief} Nothing here can correct that. Use a series that keeps every row."
    return Note(
        "no_zeros", text, severity=Severity.VOID, brief=brief, rider="but rows seem to be missing", method=brief
    )


@with_facts
def ticks(share: float, smallest: float, largest: float, words: Vocabulary, *, zero: bool, spread: bool) -> Any:
    unit = f"{smallest:.3g}" if largest < 1.05 * smallest else f"about {smallest:.2g} to {largest:.2g}"
    tied = f"{percent(share)} of the steps are {'zero' if zero else 'equal'}"
    found = f"{tied}, because the values are rounded to {unit}."
    severity, effect, advice = Severity.REMARK, "", " Finer values or longer steps would give a firmer q."
    done = "We spread each step at random over ±½ of that unit, and widened the interval of q to allow for that."
    spreading = "Each step was spread over ±½ of that unit, and the interval widened to allow for that."
    if not spread:
        severity, effect, advice = Severity.FAULT, "That raises q by the paper's method.", " Use the pooled method."
        done = "For q we broke those ties by a vanishing noise, and in the tests we allowed for them."
    elif share > _TICKS_TOO_COARSE:
        severity, effect = Severity.VOID, "Rounding this coarse hides their shape."
    elif share > _SPREAD_SHOWS and words.money:
        severity, effect = (
            Severity.DOUBT,
            "If prices were rounded twice, as adjusted closes in cents are, q is too high.",
        )
    elif share > _SPREAD_SHOWS:
        spreading += " That does not allow for a second rounding, as after a change of unit, which raises q."
    return Note(
        "ticks",
        f"{found} {effect}{advice}" if effect else f"{found} {spreading}",
        severity=severity,
        brief=f"Rounding makes many steps equal. {effect}",
        rider="but the values are coarsely rounded",
        method=f"{found} {done}",
    )


@with_facts
def stale(share: float, q: float | None, interval: tuple[float, float] | None, *, zero: bool, decisive: bool) -> Any:
    """`q` and `interval` are those of the other steps, and `decisive` says that they are clearly not those of all."""
    found = f"{percent(share)} of the steps are {'zeros' if zero else 'repeats of one value'} that no rounding explains"
    without, briefly = ("there is no q" if q is None else f"q is {worded(q, interval)}" for worded in (q_text, q_alone))
    text = (
        f"{found}. They were kept, and without them {without}. If they are not real, as when a reading was only "
        "repeated, remove them."
    )
    return Note(
        "stale",
        text,
        severity=_severity_of_ties(share) if decisive else Severity.REMARK,
        brief=f"{found}. Without them {briefly}.",
        rider=f"but many steps are {'zero' if zero else 'equal'}",
        method=f"{found}. We kept them.",
    )


@with_facts
def ties(share: float) -> Any:
    brief = f"{percent(share)} of the steps have one and the same value, which no rounding explains."
    text = f"{brief} Look for a limit that clipped them, or a value that was filled in."
    return Note(
        "ties", text, severity=_severity_of_ties(share), brief=brief, rider="but many steps are equal", method=brief
    )


def _severity_of_ties(share: float) -> Severity:
    return Severity.VOID if share > _TICKS_TOO_COARSE else Severity.FAULT


@with_facts
def one_sided(zeros: float) -> Any:
    """`zeros` is the share of the values that are zero, if it is large."""
    found = "The values reach out to one side only"
    if zeros:
        found = f"{percent(zeros)} of the values are zero, and the rest lie to one side"
    text = f"{found}. {TWO_SIDES_NEEDED}"
    return Note("one_sided", text, severity=Severity.VOID, brief=text, rider="and lie on one side only", method=text)
