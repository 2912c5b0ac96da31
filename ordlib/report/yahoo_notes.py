"""The note on a series from Yahoo."""

import pandas as pd

from ordlib.report.note import Note, with_facts
from ordlib.report.wording import counted, time_text


@with_facts
def bars_sent(times: pd.DatetimeIndex, interval: str, *, one_open: bool) -> Note:
    span = f"from {time_text(times[0])} to {time_text(times[-1])}"
    text = f"Yahoo sent {counted(len(times), 'finished bar')} of {interval}, {span}."
    return Note("yahoo", text + " The bar that is still open was left out." * one_open)
