"""Times as ISO text, as short as loses nothing. It serves as a bound of a date range and as the name of a period."""

import pandas as pd


def time_text(time: pd.Timestamp) -> str:
    clock = "" if not (time.hour or time.minute or time.second) else " %H:%M:%S" if time.second else " %H:%M"
    return str(time.strftime(f"%Y-%m-%d{clock}"))


def span_text(times: pd.DatetimeIndex) -> str:
    return f"{time_text(times.min())} to {time_text(times.max())}"
