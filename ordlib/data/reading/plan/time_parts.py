"""Which further columns complete a year or a date: its month, day, hour and so on, or a clock."""

import re

import numpy as np
import pandas as pd

from ordlib.checks import Floats
from ordlib.data.header_words import Meaning, without_brackets, words
from ordlib.data.reading.plan.evidence import FIRST_ROWS, Evidence
from ordlib.data.reading.plan.time_forms import in_order, is_whole
from ordlib.data.reading.spelling.cells import PADDING, Cell
from ordlib.data.reading.spelling.dates import CLOCK, month_number, respelled
from ordlib.data.reading.table.columns import Table
from ordlib.data.reading.values.numeric_times import counted_clocks
from ordlib.data.reading.values.timeline import PARTS, TimeColumn, TimePlan, with_part

_NAMES = {
    "year": "year yr yy yyyy jahr ano annee anno 年",
    "quarter": "quarter qtr quartal trimestre",
    "month": "month mon mo mm monat mes mois mese 月",
    "week": "week wk woche semana semaine",
    "day": "day dy dd dayofmonth tag dia jour giorno 日",
    "day of year": "doy dayofyear yday jday julianday day",
    "hour": "hour hr hh stunde hora heure",
    "minute": "minute min mn mi mm minuto",
    "second": "second sec ss sekunde",
}
_CLOCK_PARTS = ("hour", "minute", "second")
_AFTER_A_YEAR = (("month", "day", *_CLOCK_PARTS), ("day of year", *_CLOCK_PARTS), ("quarter",), ("week",))
_SLOT_WORDS = frozenset({"period", "slot", "interval", "block"})
_MOST_UNREAD = 0.05


def names_part(header: str, part: str) -> bool:
    return "".join(words(without_brackets(header))) in _NAMES[part].split()


def holds_clocks(table: Table, index: int) -> bool:
    cells = table.samples[index] if table.contents[index] is Cell.TIME else []
    return 2 * sum(bool(re.fullmatch(CLOCK, respelled(cell[:80].strip(PADDING)))) for cell in cells) > len(cells)


def with_further_parts(evidence: Evidence, start: TimePlan, columns: list[int], given: bool = False) -> TimePlan:
    """Add to `start` the `columns` that hold its further parts, in their order if the user has `given` them."""
    first = start.columns[0]
    if first.form == "year":
        orders = [columns] if given else _column_orders(first.column, columns)
        plans = [_with_parts(evidence, start, parts, order, given) for parts in _AFTER_A_YEAR for order in orders]
        start = max(plans, key=lambda plan: _merit(evidence, plan))
    known = _first_times(evidence, start).dropna().tz_localize(None)
    if (known != known.normalize()).any() or any(part.form == "hour" for part in start.columns):
        return start
    free = [index for index in columns if index not in start.indices]
    last = start.columns[-1].column
    if clocks := [index for index in free if holds_clocks(evidence.table, index)]:
        return start.extended(TimeColumn(min(clocks, key=lambda index: abs(index - last - 0.1)), "clock"))
    if not given and not evidence.parser.times(start)[:20_000].has_duplicates:
        return start  # One row a day needs no clock, and HR or T may then be a ticker.
    plan = _with_parts(evidence, start, _CLOCK_PARTS, free if given else _column_orders(last, free)[0], given)
    return _with_counted_clock(evidence, start, free, given) if plan == start else plan


def repeated_part(evidence: Evidence, times: pd.DatetimeIndex, index: int) -> str | None:
    """Name the part of the times, such as "month", that a column only repeats, or give None."""
    values, header = evidence.first(index), evidence.table.headers[index]
    known = np.isfinite(values) & ~times[:FIRST_ROWS].isna()
    values, times = values[known], times[:FIRST_ROWS][known]
    if len(values) < 3:
        return None
    parts = {"year": times.year, "quarter": times.quarter, "month": times.month, "day": times.day}
    parts |= {"day of year": times.day_of_year, "hour": times.hour, "minute": times.minute, "second": times.second}
    for part, numbers in parts.items():
        if (values == numbers).all() and (values.min() < values.max() or names_part(header, part)):
            return part
    # A decimal year may mark the middle of a month whose time is its first day.
    near = np.abs(values - times.year - times.day_of_year / 366).max() < 0.1
    if near and in_order(values):
        return "decimal year"
    seconds = (times - times[0]).total_seconds().to_numpy()
    # Nothing that is measured follows the clock so exactly.
    moves = np.ptp(seconds) > 0 and 0 < np.ptp(values.clip(-1e100, 1e100)) < 1e100 and len(values) > 20
    return "time" if moves and np.corrcoef(seconds, values)[0, 1] > 1 - 1e-10 else None


def _merit(evidence: Evidence, plan: TimePlan) -> tuple[int, int, int]:
    named = sum(names_part(evidence.table.headers[part.column], part.form) for part in plan.columns)
    return named, _first_times(evidence, plan).nunique(), len(plan.columns)


def _column_orders(at: int, columns: list[int]) -> list[list[int]]:
    """List the orders in which parts with no header may stand: after the year, or as day and month before it."""
    after = sorted(columns, key=lambda index: (index < at, index))
    if after[:1] != [at + 1]:
        after = [-1, *after]  # No neighbor follows, so only headers can name a part.
    if not {at - 1, at - 2} <= set(columns):
        return [after]
    return [after, [at - 1, at - 2, *after], [at - 2, at - 1, *after]]


def _with_parts(evidence: Evidence, plan: TimePlan, parts: tuple[str, ...], order: list[int], given: bool) -> TimePlan:
    """Add each part in turn, from the column that is named after it, or else from the next column in `order`."""
    settled = plan
    for part in parts:
        free = [index for index in order if index not in plan.indices]
        named = [index for index in free if index >= 0 and names_part(evidence.table.headers[index], part)]
        column = next((found for index in named if (found := _as_part(evidence, index, part, True))), None)
        if column is None and free and free[0] >= 0 and part not in ("quarter", "week"):
            unclaimed = not any(names_part(evidence.table.headers[free[0]], other) for other in _NAMES)
            if unclaimed and (given or evidence.meanings[free[0]] is Meaning.UNKNOWN):
                column = _as_part(evidence, free[0], part, given)
            if column and not given and not _continues_times(evidence, plan, column):
                column = None
        if column is None:
            break
        plan = plan.extended(column)
        # A constant with no header is a part only if a smaller part follows it.
        if given or column.column in named or np.nanstd(evidence.parser.part_numbers(column)) > 0:
            settled = plan
    return settled


def _as_part(evidence: Evidence, index: int, part: str, vouched: bool) -> TimeColumn | None:
    """Take a column as that part of the time if its values lie in the part's range, and else give None.

    Fractions of a day or an hour count only if a header or the user has `vouched` for the column.
    """
    table = evidence.table
    by_name = part == "month" and table.contents[index] is Cell.TEXT and all(map(month_number, table.samples[index]))
    if not by_name and table.contents[index] is not Cell.NUMBER:
        return None
    low, high = PARTS[part]
    if not by_name and not ((sample := evidence.sample(index)).size and low <= np.median(sample) < high + 1):
        return None
    column = evidence.as_time(index, part)
    values = evidence.parser.part_numbers(column)
    known = values[np.isfinite(values)]
    in_range = len(known) >= (1 - _MOST_UNREAD) * len(values) and low <= known.min() and known.max() < high + 1
    divisible = part == "second" or (vouched and part in ("day of year", "hour"))
    return column if in_range and (divisible or is_whole(known)) else None


def _continues_times(evidence: Evidence, plan: TimePlan, column: TimeColumn) -> bool:
    """Tell whether the times so far repeat, and adding this column puts them in order, as a key would not."""
    before = _first_times(evidence, plan)
    values = evidence.parser.part_numbers(column)[:FIRST_ROWS]
    after = with_part(before, values, column.form)
    moved = np.count_nonzero(np.diff(before.asi8))
    if len(before) < 3 or moved > 0.7 * len(before) or after.isna().mean() > _MOST_UNREAD:
        return False
    if column.form == "hour" and not _could_tell_the_time(evidence, column.column, after):
        return False
    low, high = PARTS[column.form]
    # Over several years the months come round, and so on for each part.
    comes_round = moved < 2 or np.nanmax(values) - np.nanmin(values) >= (high - low) / 2
    return bool(comes_round and (after.nunique() == 1 or in_order(after.dropna().asi8.astype(float))))


def _with_counted_clock(evidence: Evidence, start: TimePlan, free: list[int], given: bool) -> TimePlan:
    """Add the time of day from a number such as 0930, or from the number of a period within its day."""
    days = _first_times(evidence, start)
    for index in free:
        header, meaning = evidence.table.headers[index], evidence.meanings[index]
        of_date = any(names_part(header, part) for part in _NAMES if part not in _CLOCK_PARTS)
        named = given or (meaning is Meaning.TIME and not of_date)
        follows = index == start.columns[-1].column + 1 and meaning is Meaning.UNKNOWN
        if evidence.table.contents[index] is not Cell.NUMBER:
            continue
        if (named or _SLOT_WORDS & set(words(header))) and _are_slots(evidence.numbers(index)):
            return start.extended(evidence.as_time(index, "slot"))
        if not (named or follows) or not _could_be_clocks(evidence.numbers(index), named):
            continue
        plan = start.extended(evidence.as_time(index, "counted clock"))
        times = _first_times(evidence, plan)
        # With no header to vouch for it, a clock must run: a ticker's number stays put while the days go by.
        runs = days.duplicated().mean() >= 0.5 and in_order(times.asi8.astype(float)) and not times.has_duplicates
        if named or (runs and _could_tell_the_time(evidence, index, times)):
            return plan
    return start


def _could_tell_the_time(evidence: Evidence, index: int, times: pd.DatetimeIndex) -> bool:
    """Tell whether numbers under an unknown header go evenly round the day. If not, they may name stations."""
    seconds = np.unique((times - times.normalize()).dropna().total_seconds())
    return not evidence.table.headers[index] or len(np.unique(np.diff(seconds, append=seconds[:1] + 86_400))) == 1


def _are_slots(values: Floats) -> bool:
    """Tell whether the values count from 0 or 1 with no gap, to more than a day's hours."""
    found = np.sort(pd.unique(values))
    return bool(len(found) > 25 and found[0] in (0, 1) and (np.diff(found) == 1).all())


def _could_be_clocks(values: Floats, named: bool) -> bool:
    if np.isnan(values).mean() > _MOST_UNREAD or np.nanmin(values) < 0:
        return False
    high = np.nanmax(values)
    plausible = (named and high <= 1) or (is_whole(values) and (named or high >= 23))
    return bool(plausible and np.isnat(counted_clocks(values)).mean() <= _MOST_UNREAD)


def _first_times(evidence: Evidence, plan: TimePlan) -> pd.DatetimeIndex:
    """Work out the times of only the first rows, which is enough to judge a plan that may be dropped."""
    first, *parts = plan.columns
    times = evidence.parser.times(plan._replace(columns=(first,)))[:FIRST_ROWS]
    for part in parts:
        times = with_part(times, evidence.parser.part_numbers(part)[:FIRST_ROWS], part.form)
    return times
