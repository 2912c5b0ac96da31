"""Which columns hold the times, and what the times are."""

import re
from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from ordlib.checks import Floats
from ordlib.data.reading.cells import PADDING, Cell, tidy
from ordlib.data.reading.dates import CLOCK, calendar_days, respelled
from ordlib.data.reading.floats import Numbers
from ordlib.data.reading.numeric_times import compact_clocks, in_order, read_numeric_times, time_form
from ordlib.data.reading.stamps import Durations, read_clocks, read_stamps
from ordlib.data.reading.table import Table, is_missing
from ordlib.data.reading.words import Role, role_of, words
from ordlib.data.series import Note

_PARTS = {
    "year": "year yr yyyy jahr ano annee anno 年",
    "month": "month mo mm monat mes mois mese 月",
    "day": "day dy dd tag dia jour giorno 日",
    "h": "hour hr hh stunde",
    "m": "minute",
    "s": "second",
}


# Under these words 45000 is a count, not a spreadsheet's day number.
_COUNTED = {
    "t",
    "s",
    "ms",
    "us",
    "sec",
    "secs",
    "seconds",
    "min",
    "minutes",
    "elapsed",
    "index",
    "id",
    "n",
    "row",
    "step",
}


@dataclass
class Times:
    """`elapsed` stands in for `index` where the rows have clock times or a running count, but no dates."""

    used: set[int] = field(default_factory=set)
    index: pd.DatetimeIndex | None = None
    elapsed: Floats | None = None
    notes: list[Note] = field(default_factory=list)


def date_columns(table: Table, numbers: Numbers) -> dict[int, str]:
    """The columns that hold dates, each with its form."""
    forms = {index: "text" for index in table.holding(Cell.TIME) if not _holds_clocks(table, index)}
    numeric = table.holding(Cell.NUMBER)
    for place, index in enumerate(numeric if len(numeric) > 1 else []):
        role = role_of(table.headers[index])
        # Beside written dates, only a column with no header of its own may be the same times again.
        unclaimed = role in (Role.UNKNOWN, Role.ROW) and not (forms and table.headers[index]) and place < 12
        if role is Role.TIME or unclaimed:
            leading = not forms and (place == 0 or (place == 1 and role_of(table.headers[numeric[0]]) > Role.LOW))
            form = time_form(numbers.sample(index), named=role is Role.TIME, leading=leading)
            if form and (form != "serial" or not _COUNTED & set(words(table.headers[index]))):
                forms[index] = form
    # Beside surer dates, five digits are more likely the number of a row or of a company.
    return {index: form for index, form in forms.items() if form != "serial"} or forms


def find_times(table: Table, numbers: Numbers, forms: dict[int, str]) -> Times:
    """Of several columns of dates, the one that tells most rows apart."""
    named = {index for index, header in enumerate(table.headers) if role_of(header) is Role.TIME}
    parts = _part_columns(table)
    times = Times(used=set(forms) | set(table.holding(Cell.TIME)))
    readings = {index: _read(table, numbers, index, forms[index]) for index in sorted(forms)[:4]}
    if {"year", "month"} <= parts.keys() and all(form == "years" for form in forms.values()):
        whole = {part: np.nan_to_num(numbers[index]).clip(0, 9999).astype(np.int64) for part, index in parts.items()}
        days = calendar_days(whole["year"], whole["month"], whole.get("day", np.ones_like(whole["year"])))
        readings = {parts["year"]: (pd.DatetimeIndex(days.astype("M8[us]")), [])}
        times.used |= {parts[part] for part in ("year", "month", "day") if part in parts}
    if not readings:
        return _without_dates(table, numbers, times, named)

    def merit(index: int) -> tuple[float, bool]:
        distinct = readings[index][0][:20_000].nunique()
        return round(10 * distinct / min(len(table), 20_000)) + (distinct > 1), forms[index] == "text"

    best = max(readings, key=merit) if len(readings) > 1 else next(iter(readings))
    found, times.notes = readings[best]
    if found.hasnans and (blank := is_missing(table.columns[best]).to_numpy()).mean() > 1 / 3:
        # A date above several rows is written once.
        found = found[np.maximum.accumulate(np.where(blank, 0, np.arange(len(blank))))]
    first = found[:1000].dropna()
    if (first == first.normalize()).all():
        found = _with_clocks(found, best, table, numbers, times, parts)
    if found.isna().mean() > 0.5:
        return _without_dates(table, numbers, Times(times.used), {best})
    times.index = found
    return times


def _read(table: Table, numbers: Numbers, index: int, form: str) -> tuple[pd.DatetimeIndex, list[Note]]:
    return read_stamps(table.columns[index]) if form == "text" else read_numeric_times(numbers[index], form)


def _holds_clocks(table: Table, index: int) -> bool:
    cells = table.samples[index]
    return 2 * sum(bool(re.fullmatch(CLOCK, respelled(cell[:80].strip(PADDING)))) for cell in cells) > len(cells)


def _part_columns(table: Table) -> dict[str, int]:
    headers = {" ".join(words(table.headers[index])): index for index in table.holding(Cell.NUMBER)}
    return {part: headers[name] for part, names in _PARTS.items() for name in names.split() if name in headers}


def _with_clocks(
    days: pd.DatetimeIndex, at: int, table: Table, numbers: Numbers, times: Times, parts: dict[str, int]
) -> pd.DatetimeIndex:
    """Add the time of day from its own column or columns."""
    if written := [index for index in table.holding(Cell.TIME) if _holds_clocks(table, index)]:
        clocks = read_clocks(table.columns[min(written, key=lambda index: abs(index - at - 0.1))])
        return days + np.where(np.isnat(clocks) & (np.isnat(clocks).mean() > 0.5), np.timedelta64(0, "us"), clocks)
    if not days[:20_000].has_duplicates:
        return days  # One row a day needs no clock, and HR or T may then be a ticker.
    if "h" in parts and not np.nansum(numbers[parts["h"]] % 1):
        for unit in [unit for unit in "hms" if unit in parts]:
            days = days + pd.to_timedelta(numbers[parts[unit]].clip(0, 60), unit=unit).as_unit("us")
            times.used.add(parts[unit])
        return days
    for index in table.holding(Cell.NUMBER):
        named = role_of(table.headers[index]) is Role.TIME and index not in parts.values()
        if index == at or not (named or (index == at + 1 and role_of(table.headers[index]) is Role.UNKNOWN)):
            continue
        if not named and days[:1000].duplicated().mean() < 0.5:
            continue
        if (counted := _counted_clocks(numbers[index], named)) is not None:
            joined = days + counted
            # With no header to vouch for it, a clock must run: a ticker's number stays put while the days go by.
            if named or (in_order(joined.asi8.astype(float)) and not joined[:1000].has_duplicates):
                times.used.add(index)
                return joined
    return days


def _counted_clocks(values: Floats, named: bool) -> Durations | None:
    """From fractions of a day, hours, HHMM, HHMMSS or HHMMSSmmm."""
    if np.isnan(values).mean() > 0.05 or np.nanmin(values) < 0 or (high := np.nanmax(values)) > 2.4e8:
        return None
    if high <= 1 and named:
        return pd.to_timedelta((values * 86_400).round(3), unit="s").as_unit("us").to_numpy()
    if np.nansum(values % 1) or (high < 23 and not named):
        return None
    whole = np.nan_to_num(values, nan=-1).astype(np.int64)
    if high > 240_000:
        clocks = compact_clocks(whole // 1000) + (whole % 1000).astype("m8[ms]")
    else:
        clocks = compact_clocks(whole * (10_000 if high <= 24 else 100 if high <= 2400 else 1))
    return None if np.isnat(clocks).mean() > 0.05 else clocks


def _is_even(values: Floats) -> bool:
    moves = np.diff(values[np.abs(values) < 1e100])
    return len(moves) > 0 and bool(np.isclose(moves, np.median(moves), rtol=0.01, atol=0).mean() > 0.9)


def _without_dates(table: Table, numbers: Numbers, times: Times, named: set[int]) -> Times:
    numeric = table.holding(Cell.NUMBER)
    if clocks := [index for index in table.holding(Cell.TIME) if _holds_clocks(table, index)]:
        seconds = read_clocks(table.columns[clocks[0]]) / np.timedelta64(1, "s")
        times.elapsed = np.unwrap(pd.Series(seconds).ffill().bfill().fillna(0).to_numpy(), period=86_400)
        return times
    for index in numeric if len(numeric) > 1 else []:
        unclaimed = index == 0 and role_of(table.headers[0]) is Role.UNKNOWN and len(table) >= 20
        if not ((index in named or unclaimed) and in_order(numbers.sample(index)) and in_order(numbers[index])):
            continue
        # Under an unknown header, a column that grows unevenly may as well be a series.
        if index in named or not table.headers[index] or _is_even(numbers[index]):
            times.elapsed = numbers[index]
            times.used.add(index)
            return times
    for index in sorted(named - set(numeric)):
        if cells := table.samples[index]:
            text = f'Times such as "{tidy(cells[0])[:40]}" could not be read, so the rows were taken in file order.'
            times.notes = [Note("no_time", f"{text} Dates written as 2024-01-31 can be.")]
    return times
