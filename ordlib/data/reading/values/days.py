"""The three numbers of written dates become days, in the order of day, month and year that is given."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import date
from typing import TypeAlias

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ordlib.checks import Flags
from ordlib.data.reading.spelling.dates import Parts

Days: TypeAlias = NDArray[np.datetime64]

# A spreadsheet set to the other order converts the dates that it can, wrongly, and leaves the rest as text.
HALF_CONVERTED = ", half converted"
_PLACES = {"day first": (2, 1, 0), "month first": (2, 0, 1), "year first": (0, 1, 2)}


@dataclass(frozen=True)
class OpenDates:
    """A column of dates such as 03/04/05, whose order of day, month and year is still to be chosen.

    `numbers` has the three numbers of each distinct date, in order of first appearance. `shown` has the order that each
    date's own text settles, or "". `placed` turns one day for each distinct date into the times of all rows.
    """

    numbers: NDArray[np.int64]
    shown: NDArray[np.str_]
    dotted: bool
    placed: Callable[[Days], pd.DatetimeIndex]

    @property
    def swappable(self) -> Flags:
        """Which dates a spreadsheet may have converted with the day and the month swapped."""
        return (self.shown == "year first") & (self.numbers[:, 2] <= 12)

    def days(self, order: str) -> Days:
        numbers = self.numbers
        if order.endswith(HALF_CONVERTED):
            numbers = np.where(self.swappable[:, None], numbers[:, [0, 2, 1]], numbers)
        orders = np.where(self.shown == "", order.removesuffix(HALF_CONVERTED), self.shown)
        arranged = np.zeros_like(numbers)
        for name, places in _PLACES.items():
            arranged[orders == name] = numbers[orders == name][:, places]
        year, month, day = arranged.T
        if (short := (year < 100) & (month > 0)).any():
            year[short] = full_years(year[short])
        return calendar_days(year, month, day)


Dates: TypeAlias = pd.DatetimeIndex | OpenDates


def open_dates(
    parts: Sequence[Parts | None], placed: Callable[[Days], pd.DatetimeIndex], dotted: bool = False
) -> Dates:
    """Give the times if every date shows its order, and else the dates with their order left open."""
    numbers = np.array([part[:3] if part else (0, 0, 0) for part in parts], dtype=np.int64).reshape(-1, 3)
    dates = OpenDates(numbers, np.array([part.order if part else "day first" for part in parts]), dotted, placed)
    if (dates.shown == "").any():
        return dates
    days = dates.days("")
    return placed(np.full_like(days, np.datetime64("NaT", "D")) if _lack_years(days) else days)


def in_given_order(dates: Dates, order: str | None) -> pd.DatetimeIndex:
    return dates.placed(dates.days(order or "")) if isinstance(dates, OpenDates) else dates


def calendar_days(year: NDArray[np.int64], month: NDArray[np.int64], day: NDArray[np.int64]) -> Days:
    """Make dates from their year, month and day, with NaT where there is no such day."""
    months = ((year - 1970) * 12 + month - 1).astype("M8[M]")
    days = months.astype("M8[D]") + (day - 1).astype("m8[D]")
    real = (year >= 1000) & (year <= 9999) & (month >= 1) & (month <= 12) & (days.astype("M8[M]") == months)
    return np.where(real, days, np.datetime64("NaT", "D"))


def full_years(years: NDArray[np.int64]) -> NDArray[np.int64]:
    """Add the century to two-digit years. Years in order may cross a century, and do not start in the future."""
    running = np.unwrap(years, period=100)
    if (np.diff(running) >= 0).all() or (np.diff(running) <= 0).all():
        running = running + (date.today().year - running.min()) // 100 * 100
        return running - 100 * (running.max() > 2068)
    return years + np.where(years < 50, 2000, 1900)


def _lack_years(days: Days) -> bool:
    """Tell whether texts such as "Jan 15" were wrongly read as months of 2015, when they are days with no year."""
    months = days[~np.isnat(days)].astype("M8[M]")
    if len(months) < 12 or (months != days[~np.isnat(days)]).any():
        return False
    counts = months.astype(np.int64)
    moves = counts[1:] - counts[:-1]
    return bool(np.median(np.abs(moves)) == 12 and np.remainder(moves, 12).any() and moves.min() < 0 < moves.max())
