"""Series from Yahoo. Only a button fetches, never a link, and what came stays in the visitor's session."""

import uuid
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import streamlit as st

from ordlib.analysis import export
from ordlib.checks import InputError
from ordlib.data.series import TimeSeries
from ordlib.data.yahoo import fetch_many
from ordlib.ui import analyze_settings as s
from ordlib.ui import state, widgets
from ordlib.ui.show import progress_bar
from ordlib.ui.views.analyze.entries import Entry, Loaded, example_entry, with_names

_INDICES = {"^GSPC": "S&P 500", "^IXIC": "NASDAQ"}
_PAPER_BARS = ("2m", "5m", "60m")


def yahoo_source() -> Loaded:
    tickers = widgets.text_box(s.TICKERS)
    with st.container(horizontal=True, vertical_alignment="bottom", wrap=False):
        bars = widgets.select_box(s.BARS)
        asked = st.button("Fetch", type="primary")
    with st.container(gap="xxsmall"):
        st.caption("Or fetch the S&P 500 and NASDAQ at")
        with st.container(horizontal=True, gap="xsmall"):
            for size in _PAPER_BARS:
                preset = {s.TICKERS: " ".join(_INDICES), s.BARS: size}
                asked |= st.button(s.BARS.options[size], on_click=state.change, args=(preset,), width="stretch")
    loaded = _kept("yahoo", _fetch(tickers.replace(",", " ").upper().split(), (bars,)) if asked else None)
    invitation = "**Type a ticker and press Fetch.** Yahoo sends the longest history that it keeps for the bar size."
    return loaded if loaded.entries else replace(loaded, notice=invitation)


def figure_source() -> Loaded:
    asked = st.button("Fetch the six series from Yahoo", type="primary", width="stretch")
    loaded = _kept("figure5", _fetch(list(_INDICES), _PAPER_BARS) if asked else None)
    if loaded.entries:
        return replace(
            loaded, notice="**The paper's Figure 5 on Yahoo's latest bars,** since its own dates have expired there."
        )
    cause = "The fetch failed" if loaded.errors else "Nothing is fetched yet"
    notice = f"**{cause}, so these are the bundled daily series.** The paper's Figure 5 has intraday bars."
    return Loaded([example_entry("sp500"), example_entry("nasdaq")], loaded.errors, notice)


def _kept(source: str, fetched: Loaded | None) -> Loaded:
    """A fetch that brings nothing leaves the earlier series on the page."""
    key = f"fetched-{source}"
    if fetched:
        earlier = st.session_state.get(key, fetched)
        st.session_state[key] = replace(fetched, entries=fetched.entries or earlier.entries)
    return st.session_state.get(key, Loaded([]))


def _fetch(tickers: list[str], sizes: tuple[str, ...]) -> Loaded:
    if not tickers:
        return Loaded([], ["There is no ticker to fetch. Type one, such as AAPL or ^GSPC."])
    try:
        # All sizes at once, so that they share one deadline.
        with progress_bar("Asking Yahoo", at_once=True), ThreadPoolExecutor(len(sizes)) as pool:
            replies = dict(zip(sizes, pool.map(lambda size: fetch_many(tickers, size), sizes), strict=True))
    except InputError as error:
        return Loaded([], [str(error)])

    entries, names = [], []
    failed: dict[str, list[str]] = {}
    for ticker in dict.fromkeys(tickers):
        for size in sizes:
            name, outcome = f"{_INDICES.get(ticker, ticker[:30])}, {s.BARS.options[size]}", replies[size][ticker]
            if isinstance(outcome, TimeSeries):
                entries.append(Entry(uuid.uuid4().hex, outcome, export.yahoo_source(ticker, size)))
                names.append(name)
            else:
                failed.setdefault(str(outcome), []).append(name)
    all_alike = not entries and len(failed) == 1
    errors = [cause if all_alike else f"{'; '.join(missing)}: {cause}" for cause, missing in failed.items()]
    return Loaded(with_names(entries, names), errors)
