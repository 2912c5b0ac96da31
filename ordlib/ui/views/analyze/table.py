"""All the series at once: a sortable table, and one chart of their q."""

from typing import Any

import pandas as pd
import streamlit as st

from ordlib.analysis.result import doubt_of
from ordlib.charts.estimates import named_estimates
from ordlib.checks import InputError
from ordlib.ui.show import progress_bar, show_chart
from ordlib.ui.views.analyze.entries import Entry
from ordlib.ui.views.analyze.work import Options, Work, work_on

# The tests take up to a second a series, which for hundreds must be asked for.
_MOST_TESTED_UNASKED = 12
_UNTESTED = "Not tested yet, so this q may be false."
# Streamlit's export would let a name run as a formula in a spreadsheet. The chart's CSV has the same table.
_NO_EXPORT = '<style>.stDataFrame [aria-label^="Download as CSV"] { display: none; }</style>'


def table_tab(entries: list[Entry], options: Options) -> None:
    table = pd.DataFrame(_rows(entries, options)).astype(dict.fromkeys(("q", "low", "high"), float))
    number = st.column_config.NumberColumn
    digits = "%.2f" if options.method == "pooled" else "%.1f"
    columns: dict[str, Any] = {
        "series": "Series",
        "q": number("q", format=digits),
        "low": number("95% from", format=digits),
        "high": number("to", format=digits),
        "steps": number("Steps", format="localized"),
        "doubt": st.column_config.TextColumn("Strongest doubt", width=880),
    }
    st.html(_NO_EXPORT)
    st.dataframe(table, hide_index=True, column_config=columns, placeholder="–", alt="q of every series")
    title = "q with its 95% interval" if options.method == "pooled" else "q by the paper's method"
    title += ", not all tested yet" if (table["doubt"] == _UNTESTED).any() else ""
    ordered = table if len(table) <= _MOST_TESTED_UNASKED else table.sort_values("q")
    show_chart(named_estimates(ordered, name="all-series", title=title))


def _rows(entries: list[Entry], options: Options) -> list[dict[str, Any]]:
    """The session keeps the rows and not the analyses behind them. Interrupted work goes on where it stopped."""
    by_key = {(entry.key, options): entry for entry in entries}
    earlier = st.session_state.get("rows", {})
    rows = st.session_state["rows"] = {key: earlier[key] for key in by_key if key in earlier}

    def untested() -> list[tuple[str, Options]]:
        return [key for key in by_key if key not in rows or rows[key]["doubt"] == _UNTESTED]

    offer = st.empty()
    test = len(by_key) <= _MOST_TESTED_UNASKED or (bool(untested()) and offer.button(f"Test all {len(by_key)} series"))
    due = [key for key in untested() if test or key not in rows or work_on(by_key[key], options).has("verdict")]
    with progress_bar(f"{'Testing' if test else 'Fitting'} {len(due)} series", at_once=bool(due)) as report:
        for done, key in enumerate(due, 1):
            rows[key] = _row(work_on(by_key[key], options), test)
            report(done / len(due))
    if not untested():
        offer.empty()
    return [rows[key] for key in by_key]


def _row(work: Work, test: bool) -> dict[str, Any]:
    row = {"series": work.entry.series.name} | dict.fromkeys(("q", "low", "high", "steps"))
    try:
        fit = work.analysis.fit
    except InputError as error:
        return row | {"doubt": str(error)}
    low, high = fit.interval or (None, None)
    if fit.q is None:
        doubt = str(fit.reason)
    elif test or work.has("verdict"):
        doubt = work.get("doubt", lambda: doubt_of(work.analysis))
    else:
        doubt = _UNTESTED
    return row | {"q": fit.q, "low": low, "high": high, "steps": len(work.analysis.steps), "doubt": doubt}
