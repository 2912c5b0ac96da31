"""Write times as the shortest ISO text that keeps their seconds, for date ranges, names of periods and notes."""

import pandas as pd


def time_text(time: pd.Timestamp) -> str:
    clock = "" if not (time.hour or time.minute or time.second) else " %H:%M:%S" if time.second else " %H:%M"
    return str(time.strftime(f"%Y-%m-%d{clock}"))


def span_text(times: pd.DatetimeIndex) -> str:
    return f"{time_text(times.min())} to {time_text(times.max())}"
