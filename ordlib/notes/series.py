"""Notes on how values became a series: their order, the rows that were left out, and their kind."""

from collections.abc import Sequence

from ordlib.notes import Note, Severity
from ordlib.notes.wording import counted, listed, q_alone, q_text

_SET_THE_KIND = "Set the kind if you know it."
_MOST_NAMED = 3


def unsorted() -> Note:
    return Note("unsorted", "The rows were not in time order, so they were sorted by time.")


def untimed(count: int) -> Note:
    return Note("no_time", f"Left out {counted(count, 'value')} with no readable time.")


def unreadable_index(first: str) -> Note:
    text = (
        f'The index holds text, such as "{first[:40]}", that cannot be read as dates. The values were taken in the '
        "order given, oldest first. If they are dated, convert the index with pandas.to_datetime."
    )
    return Note("no_time", text)


def missing(count: int) -> Note:
    return Note("missing", f"Left out {counted(count, 'row')} with no value.")


def marked_missing(count: int, marker: float, *, given: bool) -> Note:
    why = "It was given as the mark of a missing one."
    if not given:
        why = "It lies far from the values around it, so it was taken to mark a missing one."
    return Note("missing_marker", f"Left out {counted(count, 'row')} with the value {marker:.10g}. {why}")


def negative_prices(values: Sequence[float], places: Sequence[str]) -> Note:
    named = [f"{value:.10g} {place}" for value, place in zip(values[:_MOST_NAMED], places, strict=False)]
    named += [f"{len(values) - _MOST_NAMED:,} more"] * (len(values) > _MOST_NAMED)
    text = (
        f"Left out {counted(len(values), 'value')} below zero, far from the positive prices on either side: "
        f"{listed(named)}. A log return needs positive prices, so this was taken for a fault. A price can really be "
        "negative, as oil's was for a day: to keep it, set the kind to levels."
    )
    return Note("negative", text)


def repeated_times(count: int, differing: int) -> Note:
    text = f"Left out {counted(count, 'row')} whose time comes again. The last value was kept"
    if differing:
        text += f", and {differing:,} of those rows had another. Check that the rows are all of one series"
    return Note("repeated_times", f"{text}.")


def shared_times() -> Note:
    text = (
        "Most rows share their time with others, so each was kept as a step and the times were dropped. "
        "Check that the rows are all of one series."
    )
    return Note("repeated_times", text)


def reaches_zero(lowest: float) -> Note:
    text = (
        f"The values wander as prices do but reach {lowest:g}, where a log return does not exist. "
        "They were read as levels, so the steps are differences."
    )
    return Note("levels", text)


def walk_or_steps(walk: str, kind: str, persistence: float) -> Note:
    text = (
        f"The values could be {walk} or steps: each follows the one before only loosely (rank correlation "
        f"{persistence:.2f}). They were read as {kind}, and the other kind gives another q. {_SET_THE_KIND}"
    )
    brief = f"The values could be {walk} or steps, and were read as {kind}. {_SET_THE_KIND}"
    return Note("kind", text, severity=Severity.VOID, brief=brief)


def prices_that_do_not_wander() -> Note:
    text = (
        "The values could be prices or steps: the header names prices, but they do not wander as prices do. "
        f"They were read as steps, and prices give another q. {_SET_THE_KIND}"
    )
    brief = f"The values could be prices or steps, and were read as steps. {_SET_THE_KIND}"
    return Note("kind", text, severity=Severity.VOID, brief=brief)


def prices_or_levels(q: float, interval: tuple[float, float] | None) -> Note:
    """`q` is that of the same values as levels."""
    text = (
        "The values could be prices or levels, and the answer depends on which. They were read as prices, whose steps "
        f"are log returns. As levels, whose steps are differences, q is {q_text(q, interval)}. {_SET_THE_KIND}"
    )
    shown = q_alone(q, interval)
    brief = f"The values were read as prices. If they are levels, such as temperatures, q is {shown}: set the kind."
    return Note("kind", text, severity=Severity.DOUBT, brief=brief)


def contrary_kind(kind: str) -> Note:
    """The kind that was asked for is plainly not that of the values."""
    found = "they do not wander: they look like steps already"
    if kind == "steps":
        found = "they wander as prices or levels do, which makes q false"
    text = f"The values were taken as {kind}, but {found}. Check the kind."
    return Note("kind", text, severity=Severity.VOID, brief=text)
