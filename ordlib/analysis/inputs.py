"""Whatever `analyze` is given becomes a TimeSeries: an array, a pandas series or a table of bars."""

from dataclasses import replace

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from ordlib.checks import InputError, as_floats, finite_floats, require_choice
from ordlib.data.building import build_series, with_kind
from ordlib.data.reading import read_times
from ordlib.data.series import KINDS, TimeSeries
from ordlib.report.note import Note
from ordlib.report.row_notes import unreadable_index
from ordlib.report.wording import listed

_CLOSES = ("adj close", "close")
_PRICE_NAMES = (*_CLOSES, "open", "high", "low", "price")
# pandas.read_csv leaves dates such as 20240131 as whole numbers.
_FIRST_DAY, _LAST_DAY = 1700_01_01, 2200_12_31


def as_series(given: TimeSeries | ArrayLike, kind: str | None) -> TimeSeries:
    """A checked copy, of this kind if one is named."""
    if isinstance(given, TimeSeries):
        series = _own_copy(given)
    else:
        # Prices need be positive only within the date range, so that is checked later.
        series = _from_values(given, "levels" if kind == "prices" else kind)
    return series if kind is None else with_kind(series, kind)


def _own_copy(series: TimeSeries) -> TimeSeries:
    """Checked, since anyone can make a TimeSeries."""
    require_choice(series.kind, "kind", KINDS)
    values = finite_floats(series.values, "values").copy()
    times = None if series.times is None else pd.DatetimeIndex(series.times)
    unadjusted = None if series.unadjusted is None else as_floats(series.unadjusted, "unadjusted closes")
    if not len(values):
        raise InputError(f'"{series.name}" has no values.')
    if any(part is not None and len(part) != len(values) for part in (times, unadjusted)):
        raise InputError("A TimeSeries needs as many times, and unadjusted closes, as values.")
    if times is not None and not (times.is_monotonic_increasing and (np.diff(times.asi8) > 0).all()):
        raise InputError("The times of a TimeSeries must rise. Pass a pandas series to have them sorted.")
    return replace(series, values=values, times=times, unadjusted=unadjusted)


def _from_values(series: ArrayLike, kind: str | None) -> TimeSeries:
    if isinstance(series, list | tuple) and series and isinstance(series[0], TimeSeries):
        raise InputError("analyze takes one series, and read_series gives a list. Pass one of its items.")
    if isinstance(series, str):
        raise InputError("analyze takes values, not a name. Use read_series for a file, or fetch_series for a ticker.")
    given: object = series
    if isinstance(given, pd.DataFrame):
        return _from_table(given, kind)
    if isinstance(given, pd.Series):
        return _from_column(given, "series" if given.name is None else str(given.name), kind)
    values = np.ma.filled(series.astype(float), np.nan) if isinstance(series, np.ma.MaskedArray) else series
    return build_series("series", values, None, kind=kind)


def _from_table(table: pd.DataFrame, kind: str | None) -> TimeSeries:
    """One column, or bars as yfinance returns them: with a level of tickers above or below the fields, or none."""
    headers = [header if isinstance(header, tuple) else (header,) for header in table.columns]
    places = {field: [place for place, parts in enumerate(headers) if field in map(_plain, parts)] for field in _CLOSES}
    field = next((field for field in _CLOSES if places[field]), None)
    if field is None:
        if len(headers) != 1:
            raise InputError(
                f"analyze takes one series, and this table has {len(headers)} columns, none named Close. "
                "Pass one of them."
            )
        return _from_values(table.iloc[:, 0], kind)
    tickers = [" ".join(str(part) for part in headers[place] if _plain(part) != field) for place in places[field]]
    if len(tickers) > 1:
        raise InputError(
            f"analyze takes one series, and this table has the bars of {listed(tickers[:5])}"
            f"{' among others' * (len(tickers) > 5)}. Pass the closes of one."
        )
    # reset_index() turns yfinance's times into a column.
    dated = [place for place, dtype in enumerate(table.dtypes) if dtype.kind == "M"]
    if dated and not isinstance(table.index, pd.DatetimeIndex):
        table = table.set_axis(pd.DatetimeIndex(table.iloc[:, dated[0]]))
    place = places[field][0]
    label = next(str(part) for part in headers[place] if _plain(part) == field)
    quoted = table.iloc[:, places["close"][0]] if field != "close" and places["close"] else None
    return _from_column(table.iloc[:, place].rename(label), tickers[0] or label, kind, quoted)


def _plain(header: object) -> str:
    return str(header).strip().casefold().replace("_", " ")


def _from_column(column: pd.Series, name: str, kind: str | None, quoted: pd.Series | None = None) -> TimeSeries:
    times, notes = _times_of(column.index)
    priced = _plain(column.name) in _PRICE_NAMES
    unadjusted = None if quoted is None else _numbers(quoted)
    return build_series(name, _numbers(column), times, kind=kind, priced=priced, notes=notes, unadjusted=unadjusted)


def _numbers(column: pd.Series) -> ArrayLike:
    return np.asarray(column.to_numpy(float, na_value=np.nan) if column.dtype.kind in "iuf" else column.to_numpy())


def _times_of(index: pd.Index) -> tuple[pd.DatetimeIndex | None, list[Note]]:
    if isinstance(index, pd.MultiIndex):
        levels = [_times_of(index.get_level_values(level)) for level in range(index.nlevels)]
        return next((found for found in levels if found[0] is not None), (None, []))
    if isinstance(index, pd.PeriodIndex):
        return index.to_timestamp(), []
    if isinstance(index, pd.DatetimeIndex):
        return index, []
    if index.dtype.kind in "iu" and len(index) and _FIRST_DAY <= index.min() <= index.max() <= _LAST_DAY:
        days = pd.to_datetime(index.astype(str), format="%Y%m%d", errors="coerce")
        return (None if days.hasnans else days), []
    if index.inferred_type not in ("date", "datetime", "string"):
        return None, []
    # pandas.read_csv leaves dates as text unless asked, and times with mixed UTC offsets even then.
    for utc in (False, True):
        try:
            return pd.to_datetime(index, format="ISO8601", utc=utc), []
        except ValueError:
            continue
    times, notes = read_times([str(label) for label in index])
    return times, [unreadable_index(str(index[0]))] if times is None else notes
