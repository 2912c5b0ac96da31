"""A series as the file that users keep."""

import pandas as pd

from ordlib.data.series import TimeSeries
from ordlib.data.spreadsheet import to_csv

_HEADERS = {"prices": "close", "levels": "level", "steps": "step"}


def series_csv(series: TimeSeries) -> str:
    """The series as a file that `read_series` reads back."""
    columns: dict[str, object] = {} if series.times is None else {"time": series.times}
    if series.unadjusted is None:
        columns[_HEADERS[series.kind]] = series.values
    else:
        columns |= {"close": series.unadjusted, "adj close": series.values}
    return to_csv(pd.DataFrame(columns))
