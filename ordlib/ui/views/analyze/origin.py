"""The Origin tab: does the tail come from a cycle, short horizons, calm and wild spells, or one stretch of time?"""

import streamlit as st

from ordlib import progress
from ordlib.analysis import Analysis, origins
from ordlib.analysis.horizon_scan import across_horizons
from ordlib.charts.cycles import cycle_chart
from ordlib.charts.estimates import reach_chart, rolling_estimates
from ordlib.charts.horizons import horizon_chart
from ordlib.report.results.order_words import describe_share
from ordlib.report.vocabulary import words_of
from ordlib.ui.show import show_note
from ordlib.ui.views.analyze.answers import Panel, show_panel, with_caveat
from ordlib.ui.views.analyze.work import Work


def origin_tab(work: Work) -> None:
    if void := work.answer("Checking what q means", lambda analysis: analysis.claims.void and analysis.caveat):
        show_note(void)
    if cycle := work.answer("Looking for a cycle", _cycle):
        show_panel(cycle)
    show_panel(work.answer("Fitting each horizon", _horizons))
    if reach := work.answer("Shuffling among neighbors", _reach):
        show_panel(reach)
    if rolling := work.answer("Fitting each window of time", _rolling):
        show_panel(rolling)
    remarks = ["Bands are 95% intervals."]
    if work.options.method != "pooled":
        remarks.append("They come from the pooled method, since the paper's has none.")
    if cycle is None:
        remarks.append("No cycle was found.")
    st.caption(" ".join(remarks))


def _cycle(analysis: Analysis) -> Panel | None:
    if analysis.cycle is None:
        return None
    guide = (
        "The repeats are laid over each other. A cycle can shift the steps (left) or stretch them (right). Either way "
        "it mixes different laws, and q reads the mixture as a shape."
    )
    return Panel("Is there a cycle?", str(analysis.cycle), cycle_chart(analysis.cycle), guide)


def _horizons(analysis: Analysis) -> Panel:
    found = across_horizons(analysis)
    guide = (
        "The **horizon** is the time that one step spans. Many small, independent steps add up to a bell curve, which "
        "is a parabola on the right. Heavy tails spread outside it."
    )
    chart = with_caveat(horizon_chart(found), analysis) if found.table["q"].notna().any() else None
    return Panel("Does the tail fade over longer times?", str(found), chart, guide)


def _reach(analysis: Analysis) -> Panel | None:
    words = words_of(analysis)
    with progress.part(0, 0.8):
        table = origins.reach_q(analysis)
    if analysis.tests.volatility is None:
        return None
    answer = describe_share(analysis.tests.volatility, words)
    chart = with_caveat(reach_chart(table), analysis) if table["low"].iloc[:-1].notna().any() else None
    if chart and analysis.settings.dim != 4:
        answer += f" This is at D = 4, the only one that this shuffle allows, and not at D = {analysis.settings.dim}."
    guide = (
        "Mixing calm and wild times gives a heavy tail even to Gaussian steps. Shuffling only among neighbors keeps "
        "those times apart, so a curve that rises points to them, and a flat one to the steps themselves."
    )
    return Panel(f"Does the tail come from {words.volatility}?", answer, chart, guide)


def _rolling(analysis: Analysis) -> Panel | None:
    table = origins.rolling_q(analysis)
    if table["q"].isna().all():
        return None
    guide = "Windows whose bands do not overlap suggest a change. A gap in the line is a window with no q."
    chart = with_caveat(rolling_estimates(table, words_of(analysis)), analysis)
    return Panel("Do q and the rare size change over time?", "", chart, guide)
