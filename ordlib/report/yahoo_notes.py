"""The notes on a series from Yahoo."""

from typing import Any

import pandas as pd

from ordlib.report.note import Note, with_facts
from ordlib.report.wording import counted, span_text


@with_facts
def bars_sent(times: pd.DatetimeIndex, interval: str, *, one_open: bool) -> Any:
    text = f"Yahoo sent {counted(len(times), 'finished bar')} of {interval}, from {span_text(times)}."
    return Note("yahoo", f"{text} The bar that is still open was left out." if one_open else text)


@with_facts
def unadjusted_closes(*, mostly_missing: bool) -> Any:
    cause = "Most of Yahoo's adjusted closes are missing" if mostly_missing else "Yahoo's adjusted closes reach zero"
    return Note(
        "yahoo",
        f"{cause}, so these are the closes as quoted. Each dividend shows in them as a fall.",
        method="We used closes that are not adjusted for dividends.",
    )
