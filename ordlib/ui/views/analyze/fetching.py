"""Series from Yahoo. Only a button or Enter fetches, never a link, and what came stays in the visitor's session."""

import hashlib
import pickle
import time
from dataclasses import replace

import streamlit as st

from ordlib.analysis import export
from ordlib.checks import InputError
from ordlib.data.series import TimeSeries
from ordlib.data.yahoo import fetch_table
from ordlib.ui import analyze_settings as s
from ordlib.ui import state, widgets
from ordlib.ui.views.analyze.entries import Entry, Loaded, example_entry, short_digest, with_names

_INDICES = {"^GSPC": "S&P 500", "^IXIC": "NASDAQ"}
_PAPER_BARS = ("2m", "5m", "60m")
_KEPT_SECONDS = 600
_LOST = "The series that were fetched are kept neither in a link nor over a reload. Fetch them again."


def yahoo_source() -> Loaded:
    # A form, so that Enter presses its button. Its controls can have no callbacks of their own.
    tickers, bars = widgets.bound(s.TICKERS)["key"], widgets.bound(s.BARS)["key"]
    with (
        st.form("yahoo", border=False, width=420),
        st.container(horizontal=True, vertical_alignment="bottom", gap="xsmall", wrap=False),
    ):
        st.text_input(s.TICKERS.label, max_chars=s.TICKERS.max_length, help=s.TICKERS.help, key=tickers)
        st.selectbox(s.BARS.label, list(s.BARS.options), format_func=s.BARS.options.__getitem__, key=bars, width=115)
        st.form_submit_button(
            "Fetch", type="primary", on_click=lambda: _ask_for(st.session_state[tickers], st.session_state[bars])
        )
    with st.container(gap="xxsmall", width="content", key="presets"):
        st.caption("Or the S&P 500 and NASDAQ at")
        with st.container(horizontal=True, gap="xsmall"):
            for size in _PAPER_BARS:
                st.button(s.BARS.options[size], on_click=_ask_for, args=(" ".join(_INDICES), size))
    loaded = _fetched("yahoo")
    invitation = "**Type a ticker and press Enter.** Yahoo sends the longest history that it keeps for the bar size."
    return loaded if loaded.entries else replace(loaded, notice=invitation)


def figure_source() -> Loaded:
    request = "figure5", tuple(_INDICES), _PAPER_BARS
    st.button("Fetch the six series from Yahoo", type="primary", on_click=_ask, args=request)
    loaded = _fetched("figure5")
    if loaded.entries:
        notice = "**The paper's Figure 5 on Yahoo's latest bars,** since its own dates have expired there."
        return replace(loaded, notice=notice)
    cause = "Nothing is fetched yet" if loaded.errors in ([], [_LOST]) else "The fetch failed"
    notice = f"**{cause}, so these are the bundled daily series.** The paper's Figure 5 has intraday bars."
    return Loaded([example_entry("sp500"), example_entry("nasdaq")], loaded.errors, notice, stand_ins=True)


def _ask_for(tickers: str, size: str) -> None:
    state.change({s.TICKERS: tickers, s.BARS: size})
    _ask("yahoo", tuple(tickers.replace(",", " ").upper().split()), (size,))


def _ask(source: str, tickers: tuple[str, ...], sizes: tuple[str, ...]) -> None:
    """Record a request. It is kept until it is answered, so that a click elsewhere does not cancel it."""
    st.session_state[f"asked-{source}"] = tickers, sizes, time.monotonic()


def _fetched(source: str) -> Loaded:
    """Carry out a pending request, and return what was fetched. A failed fetch keeps the earlier series."""
    kept: Loaded = st.session_state.get(f"fetched-{source}", Loaded([]))
    if request := st.session_state.get(f"asked-{source}"):
        tickers, sizes, asked_at = request
        found, fetched_at = _shared_fetch(tickers, sizes)
        # A cached failure holds only for requests made before it. A later request tries again.
        if found.errors and fetched_at < asked_at:
            _shared_fetch.clear(tickers, sizes)
            found, _ = _shared_fetch(tickers, sizes)
        kept = st.session_state[f"fetched-{source}"] = replace(found, entries=found.entries or kept.entries)
        del st.session_state[f"asked-{source}"]
    fetched = state.current(s.FETCHED)
    if kept.entries and source not in fetched:
        state.change({s.FETCHED: (*fetched, source)})
    return Loaded([], [_LOST]) if source in fetched and not (kept.entries or kept.errors) else kept


# Visitors who ask together share one fetch. It bypasses `jobs`, since waiting for the network uses no processor.
@st.cache_resource(ttl=_KEPT_SECONDS, max_entries=16, show_spinner="Asking Yahoo")
def _shared_fetch(tickers: tuple[str, ...], sizes: tuple[str, ...]) -> tuple[Loaded, float]:
    return _fetch(tickers, sizes), time.monotonic()


def _fetch(tickers: tuple[str, ...], sizes: tuple[str, ...]) -> Loaded:
    if not tickers:
        return Loaded([], ["There is no ticker to fetch. Type one, such as AAPL or ^GSPC."])
    try:
        outcomes = fetch_table(tickers, sizes)
    except InputError as error:
        return Loaded([], [str(error)])

    entries, names = [], []
    failed: dict[str, list[str]] = {}
    for (ticker, size), outcome in outcomes.items():
        name = f"{_INDICES.get(ticker, ticker[:30])}, {s.BARS.options[size]}"
        if isinstance(outcome, TimeSeries):
            code = export.yahoo_source(ticker, size)
            entries.append(Entry(short_digest(f"{ticker} {size}"), _digest(outcome), outcome, code, public=True))
            names.append(name)
        else:
            failed.setdefault(str(outcome), []).append(name)
    all_alike = not entries and len(failed) == 1
    errors = [cause if all_alike else f"{'; '.join(missing)}: {cause}" for cause, missing in failed.items()]
    return Loaded(with_names(entries, names), errors)


def _digest(series: TimeSeries) -> str:
    """Return the cache key of a series, so that visitors who fetch the same bars share its results."""
    return hashlib.sha256(pickle.dumps(series)).hexdigest()
