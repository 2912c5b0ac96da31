"""One series split into periods, so that their q can be compared."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple, TypeAlias

import pandas as pd

from ordlib.analysis.pipeline import analyze
from ordlib.analysis.result import Analysis
from ordlib.checks import InputError
from ordlib.data.iso_times import span_text, time_text
from ordlib.data.series import TimeSeries
from ordlib.data.times import When, between, bound_text
from ordlib.progress import tracked

MAX_PERIODS = 60
_LONGER_GAPS = 0.99

Split: TypeAlias = str | Sequence[When | tuple[When, When]]

# A hyphen joins two years only where the second can be no month, as it is in 2004-06.
_RANGE = re.compile(r"\s*(?:\.\.+|–|—|\bto\b|\s-\s)\s*|(?<=^\d{4})-(?=(?:\d{4}|1[3-9]|[2-9]\d)$)")
_HELP = 'Give "year", dates to cut at such as "2008-09-15, 2012", or ranges such as "2004..2006, 2008..2009".'


class Period(NamedTuple):
    """`start` and `end` are as `analyze` takes them: both included, and None for an end of the series."""

    label: str
    start: str | None
    end: str | None


def periods(series: TimeSeries, by: Split = "year") -> list[Period]:
    """Split a series that has dates.

    `by` is "year"; or dates, each of which starts a new period; or ranges, as (start, end) or "2004..2006". Beside a
    range, a lone year or month is a period of its own. One text may list several, with commas between them.

    Examples
    --------
    >>> from ordlib.data.examples import load_example
    >>> [period.label for period in periods(load_example("sp500"), "2004..2006, 2015-17")]
    ['2004–2006', '2015–2017']
    """
    if series.times is None or series.tracks is not None:
        raise InputError("The series has no dates in one order, so it cannot be split into periods.")
    if isinstance(by, str) and by.strip().lower() == "year":
        found = [Period(*[f"{year:04}"] * 3) for year in series.times.year.unique()]
        if len(found) == 1:
            raise InputError(f"The whole series lies in {found[0].label}. Give dates to split it at.")
    else:
        items = _items(by)
        if all(len(item) == 1 for item in items):
            found = _cut(series, [item[0] for item in items])
        else:
            found = [_range(series, item[0], item[-1]) for item in dict.fromkeys(items)]
    if len(found) > MAX_PERIODS:
        raise InputError(f"That makes {len(found)} periods, and at most {MAX_PERIODS} can be compared. Give ranges.")
    return found


def analyze_periods(analysis: Analysis, by: Split = "year") -> list[Analysis]:
    """Each period analyzed with the settings of the whole, and named by its label."""

    def analyzed(period: Period) -> Analysis:
        series = replace(analysis.series, name=period.label)
        settings = replace(analysis.settings, start=period.start, end=period.end)
        try:
            # At one horizon, or the periods could not be compared.
            return analyze(series, **replace(settings, horizon=analysis.horizon))
        except InputError:
            if settings.horizon != "auto":
                raise
            # A stub of a year is too short for a horizon that rounding asked for. It must not cost the other periods.
            return analyze(series, **replace(settings, horizon=1))

    return [analyzed(period) for period in tracked(periods(analysis.series, by))]


def first_with_q(analyses: Sequence[Analysis]) -> int:
    """The place of the period that the others are tested against by default. A part of a year often has no q."""
    return next((place for place, analysis in enumerate(analyses) if analysis.q is not None), 0)


def _items(by: Split) -> list[tuple[str, ...]]:
    """Each item as one date or two, in ISO text."""
    if not isinstance(by, str | list | tuple):
        raise InputError(f"The periods must be a text or a list, not {by!r}. {_HELP}")
    given = [text for text in re.split("[,;\n]", by) if text.strip()] if isinstance(by, str) else by
    if not given:
        raise InputError(f"No period was given. {_HELP}")
    if len(given) > MAX_PERIODS:
        raise InputError(f"At most {MAX_PERIODS} periods can be compared, not {len(given):,}.")
    items = []
    for item in given:
        ends = _RANGE.split(item.strip()) if isinstance(item, str) else item if isinstance(item, tuple) else [item]
        if len(ends) == 2 and re.fullmatch(r"\d{4} \d\d", f"{ends[0]} {ends[1]}"):
            ends = [ends[0], f"{str(ends[0])[:2]}{ends[1]}"]
        try:
            dates = tuple(bound_text(end, "A date") or "" for end in ends)
        except InputError:
            dates = ()
        if len(dates) not in (1, 2) or not all(dates):
            raise InputError(f'"{str(item).strip()}" is no date or range of dates. {_HELP}')
        items.append(dates)
    return items


def _range(series: TimeSeries, start: str, end: str) -> Period:
    """A period that the series covers only in part is named by the dates that it has."""
    times, inside = series.times, between(series, start, end).times
    assert times is not None and inside is not None
    # A year of trading days begins after its first day, so the series is allowed one of its longer gaps at each end.
    slack = times.to_series().diff().fillna(pd.Timedelta(0)).quantile(_LONGER_GAPS)
    # ISO texts sort as their times do, also in years that pandas 2 cannot count to.
    if time_text(times[0] - slack) >= start or time_text(times[-1] + slack)[: len(end)] <= end:
        return Period(span_text(inside), start, end)
    joint = "–" if len(start) == len(end) == 4 else " to "
    return Period(start if start == end else f"{start}{joint}{end}", start, end)


def _cut(series: TimeSeries, dates: list[str]) -> list[Period]:
    times = series.times
    assert times is not None
    starts = {}
    for date in dates:
        try:
            row = len(times) - len(between(series, date, None).values)
        except InputError:
            row = 0
        if row == 0:
            span = span_text(times)
            raise InputError(f"{date} does not split the series, which runs from {span}. Give a date within that.")
        starts[row] = date
    found = []
    for first, after in pairwise([0, *sorted(starts), len(times)]):
        start, end = starts.get(first), starts.get(after)
        label = f"before {end}" if start is None else f"from {start}" if end is None else f"{start} until {end}"
        found.append(Period(label, start, None if end is None else _exact(times[after - 1])))
    return found


def _exact(time: pd.Timestamp) -> str:
    # A bare date would take in the whole day.
    return str(time.isoformat(sep=" "))
