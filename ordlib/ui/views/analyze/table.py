"""All the series at once: a sortable table, and one chart of their q."""

from typing import Any

import pandas as pd
import streamlit as st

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
    # Only rows are kept, and not the analyses behind them. After an interruption the work goes on where it stopped.
    keys = [(entry.key, options) for entry in entries]
    earlier = st.session_state.get("rows", {})
    rows = st.session_state["rows"] = {key: earlier[key] for key in keys if key in earlier}

    def untested() -> bool:
        return any(key not in rows or rows[key]["doubt"] == _UNTESTED for key in keys)

    offer = st.empty()
    test = len(entries) <= _MOST_TESTED_UNASKED or (untested() and offer.button(f"Test all {len(entries)} series"))
    with progress_bar(
        f"Fitting {len(entries)} series", at_once=len(rows) < len(keys) or (test and untested())
    ) as report:
        for done, (key, entry) in enumerate(zip(keys, entries, strict=True), 1):
            if key not in rows or (test and rows[key]["doubt"] == _UNTESTED):
                rows[key] = _row(work_on(entry, options), test)
                report(done / len(entries))
    if not untested():
        offer.empty()

    table = pd.DataFrame([rows[key] for key in keys]).astype(dict.fromkeys(("q", "low", "high"), float))
    number = st.column_config.NumberColumn
    digits = "%.2f" if options.method == "pooled" else "%.1f"
    columns = {
        "series": "Series",
        "q": number("q", format=digits),
        "low": number("95% from", format=digits),
        "high": number("to", format=digits),
        "steps": number("Steps", format="localized"),
        "doubt": st.column_config.TextColumn("Strongest doubt", width=720),
    }
    st.html(_NO_EXPORT)
    st.dataframe(table, hide_index=True, column_config=columns, placeholder="–", alt="q of every series")
    title = "q with its 95% interval" if options.method == "pooled" else "q by the paper's method"
    ordered = table if len(table) <= _MOST_TESTED_UNASKED else table.sort_values("q")
    show_chart(named_estimates(ordered, name="all-series", title=title + ", not yet tested" * untested()))


def _row(work: Work, test: bool) -> dict[str, Any]:
    row = {"series": work.entry.series.name} | dict.fromkeys(("q", "low", "high", "steps"))
    try:
        fit = work.analysis.fit
    except InputError as error:
        return row | {"doubt": str(error)}
    low, high = fit.interval or (None, None)
    if fit.q is None:
        doubt = str(fit.reason)
    else:
        # A verdict with a q ends on its strongest doubt.
        doubt = work.verdict.rpartition(". ")[2] if test or work.has("verdict") else _UNTESTED
    return row | {"q": fit.q, "low": low, "high": high, "steps": len(work.analysis.steps), "doubt": doubt}
