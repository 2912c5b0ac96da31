"""Notes on how values became a series: their order, and the rows that were left out."""

from collections.abc import Sequence

from ordlib.report.note import Note, with_facts
from ordlib.report.wording import counted, listed

_MOST_NAMED = 3


@with_facts
def unsorted() -> Note:
    return Note("unsorted", "The rows were not in time order, so they were sorted by time.")


@with_facts
def untimed(count: int) -> Note:
    return Note("no_time", f"Left out {counted(count, 'value')} with no readable time.")


@with_facts
def unreadable_index(first: str) -> Note:
    text = (
        f'The index holds text, such as "{first[:40]}", that cannot be read as dates. The values were taken in the '
        "order given, oldest first. If they are dated, convert the index with pandas.to_datetime."
    )
    return Note("no_time", text)


@with_facts
def missing(count: int) -> Note:
    return Note("missing", f"Left out {counted(count, 'row')} with no value.")


@with_facts
def marked_missing(count: int, marker: float, *, given: bool) -> Note:
    why = "It was given as the mark of a missing one."
    if not given:
        why = "It lies far from the values around it, so it was taken to mark a missing one."
    return Note("missing_marker", f"Left out {counted(count, 'row')} with the value {marker:.10g}. {why}")


@with_facts
def negative_prices(values: Sequence[float], places: Sequence[str]) -> Note:
    named = [f"{value:.10g} {place}" for value, place in zip(values[:_MOST_NAMED], places, strict=False)]
    named += [f"{len(values) - _MOST_NAMED:,} more"] * (len(values) > _MOST_NAMED)
    text = (
        f"Left out {counted(len(values), 'value')} below zero, far from the positive prices on either side: "
        f"{listed(named)}. A log return needs positive prices, so this was taken for a fault. A price can really be "
        "negative, as oil's was for a day: to keep it, set the kind to levels."
    )
    return Note("negative", text)


@with_facts
def repeated_times(count: int, differing: int) -> Note:
    text = f"Left out {counted(count, 'row')} whose time comes again. The last value was kept"
    if differing:
        text += f", and {differing:,} of those rows had another. Check that the rows are all of one series"
    return Note("repeated_times", f"{text}.")


@with_facts
def shared_times() -> Note:
    text = (
        "Most rows share their time with others, so each was kept as a step and the times were dropped. "
        "Check that the rows are all of one series."
    )
    return Note("repeated_times", text)
