"""A series as the file that users keep."""

import pandas as pd

from ordlib.data.series import TimeSeries
from ordlib.data.spreadsheet import to_csv

# The header of the values tells their kind. "close" also says that they are a market's prices.
_KINDS = dict.fromkeys(["close", "close,adj close", "positive level"], "prices") | {"level": "levels", "step": "steps"}


def series_csv(series: TimeSeries) -> str:
    """The series as a file that `read_series` reads back."""
    columns: dict[str, object] = {} if series.times is None else {"time": series.times}
    if series.kind != "prices":
        columns[series.kind.removesuffix("s")] = series.values
    elif series.unadjusted is None:
        columns["positive level" if series.priced is False else "close"] = series.values
    else:
        columns |= {"close": series.unadjusted, "adj close": series.values}
    return to_csv(pd.DataFrame(columns))


def saved_kind(headers: list[str]) -> str | None:
    """The kind of the series that `series_csv` saves under just these headers, if it does."""
    return _KINDS.get(",".join(headers).removeprefix("time,"))
