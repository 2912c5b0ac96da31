"""The detail under the curve. Only the open tab is computed."""

from dataclasses import replace

import pandas as pd
import streamlit as st

from ordlib.analysis import origins
from ordlib.charts.estimates import horizon_estimates, named_estimates, rolling_estimates
from ordlib.charts.histogram import histogram
from ordlib.charts.misfit import shape_misses, turning_patterns
from ordlib.charts.series import series_line, tail_plot
from ordlib.data.times import time_text
from ordlib.inference.tail import tail_of
from ordlib.ui import analyze_settings as s
from ordlib.ui import widgets
from ordlib.ui.show import show_chart, show_note
from ordlib.ui.views.analyze.downloads import downloads_tab
from ordlib.ui.views.analyze.entries import Entry
from ordlib.ui.views.analyze.table import table_tab
from ordlib.ui.views.analyze.work import Options, Work

_FIRST_ROWS = 6
_STEPS = {"prices": "log returns", "levels": "differences", "steps": "the values themselves"}


def detail_tabs(work: Work | None, entries: list[Entry], options: Options) -> None:
    """`work` is that on the judged series, if it has an analysis."""
    offered = {token: label for token, label in s.TAB.options.items() if (entries[1:] if token == "all" else work)}
    if not offered:
        return
    token, tab = widgets.open_tab(replace(s.TAB, options=offered, default=next(iter(offered))))
    with tab:
        if token == "all" or work is None:
            table_tab(entries, options)
            return
        if entries[1:]:
            st.text(f"Series: {work.entry.series.name}")
        _TABS[token](work)


def _data_tab(work: Work) -> None:
    analysis, series = work.analysis, work.analysis.series
    for note in analysis.notes:
        show_note(note.text)
    chart, rows = st.columns([2.6, 1], gap="medium")
    with chart:
        show_chart(work.get("series", lambda: series_line(series)))
    first = {} if series.times is None else {"Time": [time_text(time) for time in series.times[:_FIRST_ROWS]]}
    first["Value"] = [f"{value:.10g}" for value in series.values[:_FIRST_ROWS]]
    rows.dataframe(pd.DataFrame(first), hide_index=True, alt="The first rows that were read")
    rows.caption(f"The first rows. The {len(analysis.steps):,} steps are {_STEPS[series.kind]}.")
    if work.entry.credit:
        st.caption(work.entry.credit)


def _patterns_tab(work: Work) -> None:
    fit = work.analysis.fit
    if fit.observed is None or fit.expected is None:
        show_note(str(fit.reason))
        return
    magnified = widgets.toggle(s.MAGNIFIED)
    name = "Theory at the curve's minimum"
    show_chart(histogram(fit.observed, fit.expected, role="Data", magnified=magnified, theory_name=name))
    st.markdown(
        "The steps are shuffled, centered on their median and summed into a walk. "
        "The PJSD is the distance between its patterns, in the bars, and those of a q-Gaussian walk, in the marks."
    )


def _tests_tab(work: Work) -> None:
    shape, asymmetry = work.analysis.shape, work.analysis.asymmetry
    if shape is None or asymmetry is None:
        show_note(str(work.analysis.fit.reason))
        return
    left, right = st.columns(2, gap="large")
    with left:
        st.subheader("Does any q-Gaussian fit?", anchor=False)
        show_chart(shape_misses(shape))
        st.text(str(shape))
        st.caption("The chart has the five worst misses at D = 6. Even a perfect match has some, by chance.")
    with right:
        st.subheader("Are the steps symmetric?", anchor=False)
        show_chart(turning_patterns(asymmetry))
        st.text(str(asymmetry))


def _checks_tab(work: Work) -> None:
    analysis, fit = work.analysis, work.analysis.fit
    checks = work.with_bar("Estimating q in three other ways", lambda _: analysis.cross_checks)
    if checks is None:
        show_note(str(fit.reason))
        return
    rows = [
        ("Patterns", fit.q, *(fit.interval or (None, None))),
        ("Likelihood", checks.likelihood, None, None),
        ("Quantile ratio", checks.quantile_ratio, None, None),
        ("Hill", checks.hill, None, None),
    ]
    table = pd.DataFrame(rows, columns=["estimator", "q", "low", "high"]).astype(
        dict.fromkeys(("q", "low", "high"), float)
    )
    left, right = st.columns(2, gap="large")
    with left:
        show_chart(named_estimates(table, name="cross-checks", title="q by four estimators", height=340))
    with right:
        show_chart(work.with_bar("Sorting the steps", lambda _: tail_plot(tail_of(analysis.spread_steps, fit.q))))
    st.text(checks.explain(fit))


def _origins_tab(work: Work) -> None:
    analysis = work.analysis
    if analysis.shape is None:
        show_note(str(analysis.fit.reason))
        return
    rescaled = work.with_bar("Dividing by volatility", lambda report: origins.rescaled_q(analysis, progress=report))
    st.text(origins.explain_rescaling(rescaled))
    show_chart(named_estimates(rescaled, name="rescaled", title="q of the steps divided by"))
    left, right = st.columns(2, gap="large")
    with left:
        rolling = work.with_bar("Fitting each window", lambda report: origins.rolling_q(analysis, progress=report))
        if rolling.empty:
            show_note("The series is too short for a rolling window.")
        else:
            show_chart(rolling_estimates(rolling))
            st.markdown("Periods whose bands do not overlap suggest that the law changed. A hole gives no q.")
    with right:
        horizon = work.with_bar("Fitting each horizon", lambda report: origins.horizon_q(analysis, progress=report))
        show_chart(horizon_estimates(horizon))
        st.markdown("Sums of independent steps with a finite variance tend to q = 1. Clustering and gaps hold q up.")
    st.caption("Bars and bands are 95% intervals. This tab always uses the pooled method, since only it has one.")


_TABS = {
    "data": _data_tab,
    "patterns": _patterns_tab,
    "tests": _tests_tab,
    "checks": _checks_tab,
    "origins": _origins_tab,
    "downloads": downloads_tab,
}
