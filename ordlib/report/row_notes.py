"""Notes on how values became a series: their order, and the rows that were left out."""

from collections.abc import Mapping, Sequence

import pandas as pd

from ordlib.report.kind_notes import way_to
from ordlib.report.note import Wording, words_for
from ordlib.report.wording import counted, listed, percent, time_text

_SEVERAL_SERIES = "If the rows are of several series, split them by the column that tells them apart."
_CAUSES = {
    "no track": "with no track",
    "no time": "with no readable time",
    "empty end": "empty at the start or end",
    "no value": "with no value",
    "found marker": "taken for a mark of a missing value",
    "given marker": "marked as missing",
    "repeated time": "whose time comes again",
    "twice in a track": "whose track has their time twice",
    "negative": "below zero",
}


def account(counts: Mapping[str, int], broken: int, series: int) -> str:
    """Say what became of every row, by the causes of `rows_by_cause`. The `broken` ones fit no columns."""
    used = f"Rows used{f' in all {series} series' if series > 1 else ''}: {counts['used']:,}."
    causes = [f"{counts[cause]:,} {words}" for cause, words in _CAUSES.items() if counts.get(cause)]
    causes += [f"{broken:,} with too many or too few cells"] if broken else []
    return f"{used} Left out: {', '.join(causes) or 'none'}."


def left_out(count: int, which: str, share: float | None = None, more: str = "") -> Wording:
    """Word some rows that were left out. A note has their `share` only if it is large. `more` is for the user alone."""
    rows = f"{counted(count, 'row')} {which}"
    brief = f"Left out {rows}." + ("" if share is None else f" That is {percent(share)} of all rows.")
    return Wording(f"{brief} {more}".strip(), brief, f"We left out {rows}.")


@words_for("unsorted")
def _unsorted() -> Wording:
    return Wording("The rows were not in time order, so they were sorted.", method="We sorted the rows by time.")


@words_for("restarts")
def _restarts(count: int) -> Wording:
    found = f"The clock starts over {counted(count, 'time')}"
    text = f"{found}, so the rows were kept in the order given, with a gap at each restart. {_SEVERAL_SERIES}"
    return Wording(text, method=f"{found}, which we took for gaps in the record.")


@words_for("no_time")
def _no_time(count: int = 0, share: float | None = None, example: str | None = None) -> Wording:
    if example is None:
        return left_out(count, _CAUSES["no time"], share)
    found = f'Times such as "{example}" could not be read, so the rows were taken in the order given.'
    method = "The times could not be read, so we took the rows in the order given."
    return Wording(f"{found} Write them as 2024-01-31 09:30.", found, method)


@words_for("no_track")
def _no_track(count: int) -> Wording:
    return left_out(count, _CAUSES["no track"])


@words_for("track_repeats")
def _track_repeats(count: int, share: float | None = None) -> Wording:
    return left_out(count, _CAUSES["twice in a track"], share, _SEVERAL_SERIES if share else "")


@words_for("missing")
def _missing(count: int, share: float | None = None) -> Wording:
    return left_out(count, _CAUSES["no value"], share)


@words_for("missing_marker")
def _missing_marker(count: int, marker: float, given: bool, share: float | None = None) -> Wording:
    why = 'It seems to mark a missing value. If it is real, set the missing values to "none".'
    return left_out(count, f"with the value {marker:.10g}", share, "" if given else why)


@words_for("negative")
def _negative(
    count: int, values: Sequence[float], clock: Sequence[pd.Timestamp | float], share: float | None = None
) -> Wording:
    named = [f"{value:.10g} {_place(time)}" for value, time in zip(values, clock, strict=True)]
    named += [f"{count - len(named):,} more"] if count > len(named) else []
    advice = f"This was taken for a fault: {listed(named)}. If it is real, {way_to('levels')}."
    return left_out(count, "below zero, far from the positive values on either side", share, advice)


def _place(time: pd.Timestamp | float) -> str:
    """Say where a row is, by its date, its elapsed time or, if it is a whole number, its place from 0."""
    if isinstance(time, pd.Timestamp):
        return f"on {time_text(time)}"
    return f"at time {time:.10g}" if isinstance(time, float) else f"as value {time + 1:,}"


@words_for("repeated_times")
def _repeated_times(count: int, differing: int = 0, share: float | None = None, kept: str | None = None) -> Wording:
    if kept == "hours":
        found = f"both passes of {counted(count, 'hour')} that came twice as the clocks went back"
        return Wording(f"Kept {found}, at half the usual spacing.", method=f"We kept {found}.")
    if kept == "rows":
        found = f"{counted(count, 'row')} whose time comes again, in the order given"
        return Wording(f"Kept {found}. {_SEVERAL_SERIES}", method=f"We kept {found}.")
    check = f"Of those rows, {differing:,} had another value. {_SEVERAL_SERIES}" if differing else ""
    return left_out(count, "whose time comes again, keeping the last", share, check)


@words_for("event_times")
def _event_times() -> Wording:
    return Wording("The values only ever rise, as the times of events do, so a step is the interval between two.")


@words_for("digits")
def _digits() -> Wording:
    brief = "The values are so large that their differences are lost in rounding."
    return Wording(f"{brief} Subtract the first value from all.", brief)
