"""Notes on how a series became steps: made-up rows, jumps, gaps and ties."""

from collections.abc import Iterable, Sequence

from ordlib.report.note import Note, Severity, with_facts
from ordlib.report.wording import percent, q_alone, q_text

JUMPS_LISTED = 5
# The shares of ties at which spreading starts to blur q, and at which it no longer corrects it.
_SPREAD_SHOWS = 0.15
_TICKS_TOO_COARSE = 0.4
# A smaller share of steps across gaps moves q by less than its interval.
_MANY_GAPS = 0.03


@with_facts
def rounded_twice() -> Note:
    text = (
        "The adjusted closes were rounded a second time, which raises q. So the returns were taken from the quoted "
        "closes, except on the days of an adjustment."
    )
    return Note("ticks", text)


@with_facts
def interpolated(count: int) -> Note:
    text = (
        f"{count:,} rows on weekends lie on a straight line between their neighbors. They were left "
        "out, because interpolated values raise q. Holidays may be interpolated too, and they stayed."
    )
    return Note("filled", text)


@with_facts
def filled(count: int, *, daily: bool, closed: bool, holidays: bool, zeros_remain: bool) -> Note:
    places = ["on weekends" if daily else "while the market is closed"] * closed
    places += ["on what seem to be holidays"] * holidays
    text = (
        f"{count:,} rows only repeat the last value, {' and '.join(places)}. "
        "They were left out, because values that are filled forward raise q."
    )
    if zeros_remain:
        text += " Holidays may be filled too, but they cannot be told from real zeros, so they stayed."
    return Note("filled", text)


@with_facts
def jumps(largest: Sequence[tuple[str, str]], count: int, total: int) -> Note:
    """`largest` has the place of each listed jump, and what it looks like."""
    named = "; ".join(f"{place} looks like {likeness}" for place, likeness in largest)
    more = f"; and {count - len(largest):,} more" if count > len(largest) else ""
    text = f"{'One jump stands' if count == 1 else f'{count:,} jumps stand'} out: {named}{more}. "
    text += "It was kept." if count == 1 else "They were kept."
    if count <= 0.003 * total + 2:
        return Note("jumps", f"{text} So few steps barely move q, but they can make the tail look heavier.")
    brief = f"{count:,} jumps look like faults in the data, and they raise q."
    return Note(
        "jumps", f"{text} So many raise q, and make the tail look heavier.", severity=Severity.FAULT, brief=brief
    )


@with_facts
def uneven_times() -> Note:
    text = (
        "The times are uneven. Steps over long and short spans mix into a heavy tail: a Gaussian walk read at "
        "random times gives a q near 5/3. Resample the series to even bars that each hold several readings."
    )
    brief = "The times are uneven, which can give a high q with no heavy tail."
    return Note("uneven_times", text, severity=Severity.FAULT, brief=brief)


@with_facts
def no_gaps(*, dated: bool) -> Note:
    if dated:
        return Note("no_gaps", "Uneven times have no usual bar to tell a gap by, so no step was left out.")
    return Note("no_gaps", "The series has no times, so no gap can be found and no step was left out.")


@with_facts
def gaps(count: int, total: int, *, intraday: bool, skipped: bool) -> Note:
    share = count / total
    cause = "nights, weekends or missing rows" if intraday else "missing rows"
    found = f"{count:,} of the {total:,} steps ({percent(share)}) span{'s' * (count == 1)} a gap, from {cause}."
    if skipped:
        return Note("gaps_skipped", f"{found} Such steps were left out.")
    return Note(
        "gaps",
        f"{found} Such steps follow a wider law, which raises q. Skip gaps to leave them out.",
        severity=Severity.DOUBT if share >= _MANY_GAPS else Severity.REMARK,
        brief=f"{percent(share)} of the steps span a gap in time, which raises q. Skip gaps to leave them out.",
    )


@with_facts
def no_zeros() -> Note:
    text = (
        "The steps move in ticks, yet almost none is zero. If rows with no change were dropped, q is false, "
        "and nothing here can correct it. Use a series that keeps every bar."
    )
    brief = "Steps of zero seem to have been dropped from the data, which makes q false."
    return Note("no_zeros", text, severity=Severity.VOID, brief=brief)


@with_facts
def ticks(share: float, smallest: float, largest: float, *, zero: bool, spread: bool) -> Note:
    tied = f"{percent(share)} of the steps are {'zero' if zero else 'equal'}"
    tick = f"{smallest:.3g}" if largest < 1.05 * smallest else f"about {smallest:.2g} to {largest:.2g}"
    text = f"{tied}, because the values move in ticks of {tick}."
    if not spread:
        text += " The paper's method breaks such ties by tiny noise, which raises q. Use the pooled method."
        return Note("ticks", text, severity=Severity.FAULT, brief=f"{tied}, which raises q by the paper's method.")
    text += " Each step was spread over ±½ tick, and the interval widened to allow for that."
    if share > _TICKS_TOO_COARSE:
        text += " With a tick this coarse that corrects q only in part. Use longer bars."
        return Note("ticks", text, severity=Severity.VOID, brief=f"{tied}, and a tick this coarse hides their law.")
    if share > _SPREAD_SHOWS:
        twice = "values that were rounded twice, such as adjusted closes in cents"
        text += f" It does not allow for {twice}, which raise q further."
        brief = f"{tied}. The tick blurs q, and for {twice}, the whole interval can be too high."
        text += " Longer bars or finer values would give a firmer q."
        return Note("ticks", text, severity=Severity.FAULT, brief=brief)
    return Note("ticks", text)


@with_facts
def stale(share: float, q: float | None, interval: tuple[float, float] | None, *, zero: bool) -> Note:
    """`q` and `interval` are those of the other steps."""
    value = "zeros" if zero else "repeats of one value"
    without, briefly = ("there is no q" if q is None else f"q is {worded(q, interval)}" for worded in (q_text, q_alone))
    text = (
        f"{percent(share)} of the steps are {value} that no tick explains, such as stale or filled readings. They were "
        f"kept and they raise q: without them {without}. If they are not real, remove them or use longer bars."
    )
    brief = f"Stale {value} in {percent(share)} of the steps raise q: without them {briefly}."
    return Note("stale", text, severity=_severity_of_ties(share), brief=brief)


@with_facts
def ties(share: float) -> Note:
    found = f"{percent(share)} of the steps have one and the same value"
    text = f"{found}, which no tick explains. Look for a limit that clipped them, or a value that was filled in."
    return Note("ties", text, severity=_severity_of_ties(share), brief=f"{found}, which no q-Gaussian allows.")


def _severity_of_ties(share: float) -> Severity:
    return Severity.VOID if share > _TICKS_TOO_COARSE else Severity.FAULT


def hide_the_law(notes: Iterable[Note]) -> bool:
    """Whether ties, or their absence, decide the patterns, so that any law that fits them fits by accident."""
    return any(note.severity is Severity.VOID and note.code in ("ticks", "stale", "ties", "no_zeros") for note in notes)
