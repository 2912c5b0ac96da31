"""The first screen: the answer, the PJSD curve and the patterns at the best q."""

from functools import partial

import streamlit as st

from ordlib.charts.misfit import best_patterns
from ordlib.charts.pjsd_curves import curves_chart
from ordlib.publish import print_figure
from ordlib.report.wording import first_few
from ordlib.ui.show import show_chart, show_error
from ordlib.ui.views.analyze.analyzer import Analyzer, cached_for
from ordlib.ui.views.analyze.downloads import save_button
from ordlib.ui.views.analyze.page_figure import page_figure, panels_button
from ordlib.ui.views.analyze.verdict import cached_verdict, headline_html, known_headline, show_answers, tab_link

_CURVE_GUIDE = "How far the data's patterns lie from theory's at each <b>q</b>. Lowest fits best."
# In a window 720 pixels high.
_HEIGHT = 360
# The share of a taller window's spare height that the charts take. More would make them narrow.
_GROWTH = 0.4


def first_screen(analyzers: list[Analyzer], analyzer: Analyzer) -> None:
    """Each part is drawn as soon as it is known, the quickest first. analyze.css lays them out by their keys."""
    with st.container(key="result"):
        headline = st.container(key="headline").empty()
        answers = st.container(key="answers").empty()
        if refusal := analyzer.refusal():
            headline.html(headline_html(analyzer, "Not analyzed"))
            with answers:
                show_error(refusal)
            return
        headline.html(headline_html(analyzer, known_headline(analyzer)))
        # Without the selected series' curve, any other would be taken for it.
        if has_curve := analyzer.has_curve():
            curves = st.container(gap="xxsmall", key="curves")
            with st.container(gap="xxsmall", key="patterns"):
                _show_patterns(analyzer)
        verdict = cached_verdict(analyzer, answers)
        headline.html(headline_html(analyzer, verdict.headline))
        with answers.container(gap="xxsmall"):
            show_answers(analyzer, verdict, len(analyzers))
        if has_curve:
            with curves:
                _show_curves(analyzers, analyzer)


def _show_patterns(analyzer: Analyzer) -> None:
    if analyzer.analysis().fit.expected is not None:
        chart = analyzer.cached("Drawing the best match", lambda analysis: best_patterns(analysis.fit, height=_HEIGHT))
        show_chart(chart, grow=_GROWTH)
    st.html(f'<div class="quiet">{tab_link("data", "The steps under a bell curve")}</div>')


def _show_curves(analyzers: list[Analyzer], selected: Analyzer) -> None:
    figure = page_figure(analyzers, selected)
    draw, variant = partial(curves_chart, figure.diagram, height=_HEIGHT), (selected.name, *figure.panels)
    chart = cached_for(figure.analyzers, "Drawing the curves", draw, variant=variant)
    show_chart(chart, grow=_GROWTH)
    with st.container(horizontal=True, vertical_alignment="center", wrap=False):
        st.html(f'<div class="quiet">{_CURVE_GUIDE}</div>')
        if len(analyzers) > 1:
            panels_button(analyzers, selected)
        save_button("PDF", f"{figure.diagram.file_stem}.pdf", figure.bound(print_figure), type="tertiary")
    if figure.diagram.marks:
        st.text(figure.diagram.marks)
    if undrawn := [analyzer.name for analyzer in analyzers if analyzer not in figure.analyzers]:
        st.text(f"Not drawn: {first_few(undrawn)}. The Compare tab has them all.")
