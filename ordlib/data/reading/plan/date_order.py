"""Whether the day or the month comes first, judged over a whole column."""

import numpy as np

from ordlib.checks import InputError
from ordlib.data.reading.options import DateOrder
from ordlib.data.reading.values.days import HALF_CONVERTED, Dates, Days, OpenDates
from ordlib.notes import Note, Severity

_ORDERS: tuple[DateOrder, ...] = ("month first", "day first", "year first")  # The earlier wins a tie.
_FEW_MISFITS = 2  # So many impossible dates are slips. More show that the order is wrong.


def choose_order(dates: Dates, given: str | None) -> tuple[str | None, Note | None]:
    """Choose the order of day and month with the fewest faults, unless one is `given`, and note any doubt.

    The order is None if the dates leave no choice.
    """
    if not isinstance(dates, OpenDates):
        return None, None
    orders = [*_ORDERS, *(order + HALF_CONVERTED for order in _ORDERS[:2] if dates.swappable.any())]
    readings = {order: dates.days(order) for order in orders}
    if given:
        if example := _misfit(dates, readings, given):
            raise InputError(f"Dates such as {example} cannot be read {given}: choose another order.")
        return given, None

    faults = {order: _faults(days) for order, days in readings.items()}
    least = min(faults.values())
    alike = [order for order, fault in faults.items() if fault[:2] == least[:2] and fault[2] < least[2] + 0.7]
    if dates.dotted and "day first" in alike:
        alike = ["day first"]  # Nobody puts the month first between dots.
    best = min(alike, key=lambda order: _span(readings[order]))
    if example := _misfit(dates, readings, best):
        raise InputError(
            f"Some dates have the day first and others the month, such as {example}: write them all as 2024-01-31."
        )
    days = readings[best]
    for order in alike:
        if order != "year first" and (differ := np.flatnonzero((readings[order] != days) & ~np.isnat(days))).size:
            day, other_day = str(days[differ[0]]), str(readings[order][differ[0]])
            facts = {"order": best, "day": day, "other_order": order, "other_day": other_day}
            return best, Note("date_order", facts, Severity.DOUBT)
    return best, None


def shared_order(columns: list[Dates]) -> DateOrder | None:
    """Find the only order in which the dates of all files of an archive exist, if there is just one."""
    open_dates = [dates for dates in columns if isinstance(dates, OpenDates)]
    impossible = {order: sum(np.isnat(dates.days(order)).sum() for dates in open_dates) for order in _ORDERS[:2]}
    return min(impossible, key=impossible.__getitem__) if len(set(impossible.values())) > 1 else None


def _misfit(dates: OpenDates, readings: dict[str, Days], order: str) -> str:
    """Give an example of a date that only another order can read, or "" if there are just a few."""
    readable = ~(np.isnat(readings["month first"]) & np.isnat(readings["day first"]))
    misfits = dates.numbers[np.isnat(readings[order]) & readable]
    return "/".join(map(str, misfits[0])) if len(misfits) > _FEW_MISFITS else ""


def _faults(days: Days) -> tuple[int, int, float]:
    """Score a reading of the dates: impossible dates, reversals of their order, and how unevenly they are spaced."""
    real = days[~np.isnat(days)].astype(np.int64)
    moves, gaps = np.diff(real), np.diff(np.unique(real))
    turns = int(min(np.count_nonzero(moves > 0), np.count_nonzero(moves < 0)))
    # In shuffled rows the turns are noise.
    turns = turns if turns < len(moves) / 4 or len(moves) < 12 else len(days)
    return len(days) - len(real), turns, float(np.log(gaps.mean() / np.median(gaps))) if len(gaps) else 0.0


def _span(days: Days) -> int:
    real = days[~np.isnat(days)].astype(np.int64)
    return int(np.ptp(real)) if len(real) else 0
