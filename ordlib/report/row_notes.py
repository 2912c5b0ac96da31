"""Notes on how values became a series: their order, and the rows that were left out."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from ordlib.report.note import Note, Severity, with_facts
from ordlib.report.wording import counted, first_few, percent

_MIXED = "but the rows may be of several series"
_SEVERAL_SERIES = "If the rows are of several series, set the columns that tell them apart (by), or those of the time."
_CAUSES = {
    "no time": "with no readable time",
    "empty end": "empty at the start or end",
    "no value": "with no value",
    "found marker": "taken for a mark of a missing value",
    "given marker": "marked as missing",
    "repeated time": "whose time comes again",
    "negative": "below zero",
}


def account(counts: Mapping[str, int], broken: int, series: int) -> str:
    """What became of every row, by the causes of `rows_by_cause`. The `broken` ones fit no columns."""
    used = f"Rows used{f' in all {series} series' if series > 1 else ''}: {counts['used']:,}."
    causes = [f"{counts[cause]:,} {words}" for cause, words in _CAUSES.items() if counts.get(cause)]
    causes += [f"{broken:,} with too many or too few cells"] if broken else []
    return f"{used} Left out: {', '.join(causes) or 'none'}."


def left_out(code: str, rows: str, more: str = "") -> Any:
    """`rows` says how many and which, and `more` is for the user alone."""
    return Note(code, f"Left out {rows}. {more}".strip(), brief=f"Left out {rows}.", method=f"We left out {rows}.")


def with_share(note: Any, share: float) -> Any:
    """Many rows left out are a doubt: they nearly always mean a missed key, or a missed part of the time."""
    # A market's holidays alone leave up to 7% of the weekdays empty.
    if share <= (0.1 if note.code == "missing" else 0.05):
        return note
    words = note.facts["worded"]
    words = words._replace(brief=f"{words.brief} That is {percent(share)} of all rows.")
    return replace(note, severity=Severity.DOUBT, facts={**note.facts, "worded": words})


@with_facts
def unsorted() -> Any:
    method = "We sorted the rows by time."
    return Note("unsorted", "The rows were not in time order, so they were sorted by time.", method=method)


@with_facts
def untimed(count: int) -> Any:
    return left_out("no_time", f"{counted(count, 'value')} with no readable time")


@with_facts
def missing(count: int) -> Any:
    return left_out("missing", f"{counted(count, 'row')} with no value")


@with_facts
def marked_missing(count: int, marker: float, *, given: bool) -> Any:
    why = "It was given as the mark of a missing one."
    if not given:
        why = "It lies far from the values around it, so it was taken to mark a missing one."
    return left_out("missing_marker", f"{counted(count, 'row')} with the value {marker:.10g}", why)


@with_facts
def negative_prices(values: Sequence[float], places: Sequence[str]) -> Any:
    named = first_few([f"{value:.10g} {place}" for value, place in zip(values, places, strict=True)])
    rows = f"{counted(len(values), 'value')} below zero, far from the positive values on either side"
    return left_out("negative", rows, f"This was taken for a fault: {named}. If it is real, set the kind to levels.")


@with_facts
def repeated_times(count: int, differing: int) -> Any:
    check = f"Of those rows, {differing:,} had another value. {_SEVERAL_SERIES}" if differing else ""
    return left_out("repeated_times", f"{counted(count, 'row')} whose time comes again, keeping the last", check)


@with_facts
def shared_times() -> Any:
    found = "Most rows share their time with others"
    text = f"{found}, so each was kept as a step and the times were dropped. {_SEVERAL_SERIES}"
    method = "Most rows shared their time with others, so we took each as a step and ignored the times."
    brief = f"{found}, so they may be of several series."
    return Note("repeated_times", text, severity=Severity.DOUBT, brief=brief, rider=_MIXED, method=method)


@with_facts
def repeated_hours(count: int) -> Any:
    found = f"both passes of {counted(count, 'hour')} that came twice as the clocks went back"
    return Note("repeated_times", f"Kept {found}, at half the usual spacing.", method=f"We kept {found}.")


@with_facts
def only_rising() -> Any:
    text = "The values only ever rise, as the times of events do. They were read as levels, so a step is an interval."
    return Note("kind", text)


@with_facts
def too_many_digits() -> Any:
    brief = "The values are so large that their differences are lost in rounding."
    return Note("digits", f"{brief} Subtract the first value from all.", severity=Severity.VOID, brief=brief)
