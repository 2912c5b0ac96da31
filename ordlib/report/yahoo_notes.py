"""The words of the notes on a series from Yahoo."""

import pandas as pd

from ordlib.report.note import Wording, words_for
from ordlib.report.wording import counted, time_text


@words_for("yahoo")
def _bars_sent(count: int, interval: str, first: pd.Timestamp, last: pd.Timestamp, one_open: bool) -> Wording:
    text = f"Yahoo sent {counted(count, 'finished bar')} of {interval}, from {time_text(first)} to {time_text(last)}."
    return Wording(f"{text} The bar that is still open was left out." if one_open else text)


@words_for("unadjusted_closes")
def _unadjusted_closes(mostly_missing: bool) -> Wording:
    cause = "Most of Yahoo's adjusted closes are missing" if mostly_missing else "Yahoo's adjusted closes reach zero"
    return Wording(
        f"{cause}, so these are the closes as quoted. Each dividend shows in them as a fall.",
        method="We used closes that are not adjusted for dividends.",
    )


@words_for("yahoo_repaired")
def _repaired(count: int, day: pd.Timestamp, sent: float, repaired: float) -> Wording:
    return Wording(
        f"yfinance corrected Yahoo's adjustment for payouts on {counted(count, 'day')}. The move of {time_text(day)} "
        f"went from {sent:+z.1%} to {repaired:+z.1%}. In Python, fetch_series(..., repair=False) keeps Yahoo's.",
        method="Yahoo's adjustment for dividends and capital gains was corrected with yfinance's price repair.",
    )


@words_for("yahoo_suspect")
def _suspect(count: int, day: pd.Timestamp, sent: float, repaired: float) -> Wording:
    brief = f"yfinance doubts Yahoo's closes on {counted(count, 'day')}."
    return Wording(
        f"{brief} The move of {time_text(day)} is {sent:+z.1%}, where it expects {repaired:+z.1%}. "
        "It may be real, so Yahoo's closes were kept. Check it against another source.",
        brief,
    )


@words_for("yahoo_unchecked")
def _unchecked() -> Wording:
    return Wording("yfinance could not check these bars for Yahoo's known faults, such as a payout counted twice.")
