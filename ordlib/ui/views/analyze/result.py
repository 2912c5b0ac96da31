"""The first screen: the answer, the PJSD curve and the patterns at the best q."""

import streamlit as st

from ordlib.charts.misfit import best_patterns
from ordlib.charts.pjsd_curves import curves_chart
from ordlib.report.wording import first_few
from ordlib.ui.show import show_chart, show_error
from ordlib.ui.views.analyze.curves import drawn_curves, figure_of, panels_button
from ordlib.ui.views.analyze.downloads import figure_button
from ordlib.ui.views.analyze.entries import Loaded
from ordlib.ui.views.analyze.verdict import headline_html, judgment, known_headline, show_answers, tab_link
from ordlib.ui.views.analyze.work import Work, together

_CURVE_GUIDE = "How far the data's patterns lie from theory's at each <b>q</b>. Lowest fits best."
# In a window 720 pixels high.
_HEIGHT = 360
# The share of a taller window's spare height that the charts take. More would make them narrow.
_GROWTH = 0.4


def messages(loaded: Loaded) -> None:
    if loaded.errors:
        show_error("\n".join(loaded.errors))
    if loaded.notice:
        (st.markdown if loaded.entries else st.info)(loaded.notice)


def result_view(works: list[Work], work: Work) -> None:
    """Each part is drawn as soon as it is known, the quickest first. analyze.css lays them out by their keys."""
    with st.container(key="result"):
        headline = st.container(key="headline").empty()
        answers = st.container(key="answers").empty()
        if refusal := work.refusal():
            headline.html(headline_html(work, "Not analyzed"))
            with answers:
                show_error(refusal)
            return
        headline.html(headline_html(work, known_headline(work)))
        # Without the selected series' curve, any other would be taken for it.
        if has_curve := work.has_curve():
            curves = st.container(gap="xxsmall", key="curves")
            with st.container(gap="xxsmall", key="patterns"):
                _show_patterns(work)
        verdict = judgment(work, answers)
        headline.html(headline_html(work, verdict.headline))
        with answers.container(gap="xxsmall"):
            show_answers(work, verdict, len(works))
        if has_curve:
            with curves:
                _show_curves(works, work)


def _show_patterns(work: Work) -> None:
    if work.analysis().fit.expected is not None:
        chart = work.answer("Drawing the best match", lambda analysis: best_patterns(analysis.fit, height=_HEIGHT))
        show_chart(chart, grow=_GROWTH)
    st.html(f'<div class="quiet">{tab_link("data", "The steps under a bell curve")}</div>')


def _show_curves(works: list[Work], selected: Work) -> None:
    curves = drawn_curves(works, selected)
    figure, drawn = figure_of(curves, selected), [curve.work for curve in curves]
    variant = selected.name, *(curve.panel for curve in curves)
    chart = together(drawn, "Drawing the curves", lambda: curves_chart(figure, height=_HEIGHT), variant=variant)
    show_chart(chart, grow=_GROWTH)
    with st.container(horizontal=True, vertical_alignment="center", wrap=False):
        st.html(f'<div class="quiet">{_CURVE_GUIDE}</div>')
        if len(works) > 1:
            panels_button(works, selected)
        figure_button("PDF", curves, figure.file_stem, "pdf", type="tertiary")
    if figure.marks:
        st.text(figure.marks)
    if undrawn := [work.name for work in works if work not in drawn]:
        st.text(f"Not drawn: {first_few(undrawn)}. The Compare tab has them all.")
