"""The first screen, in the order in which it is known: the steps under a bell curve, the verdict, the PJSD curves."""

from contextlib import suppress
from typing import NamedTuple

import streamlit as st

from ordlib import progress
from ordlib.analysis import Analysis
from ordlib.charts.bell import bell_chart
from ordlib.charts.chart import Chart
from ordlib.charts.footnote import footnoted
from ordlib.charts.pjsd_curves import MOST_CURVES, pjsd_curves, pjsd_panels, with_short_legend
from ordlib.checks import InputError
from ordlib.report.wording import first_few
from ordlib.ui.show import show_chart, show_error
from ordlib.ui.views.analyze.controls import study_control
from ordlib.ui.views.analyze.downloads import fetched_download
from ordlib.ui.views.analyze.entries import Loaded
from ordlib.ui.views.analyze.verdict import cycle_button, headline_html, judgment, known_headline, show_answers
from ordlib.ui.views.analyze.work import Work, foremost, together

_DENSITY_GUIDE = "How common each size of step is, on a log scale."
_BELL_GUIDE = f"{_DENSITY_GUIDE} Points above the bell curve at its far ends are a **heavy tail**."
_CURVE_GUIDE = (
    "The distance (**PJSD**) from the data's patterns to each **q** is least at the fit. "
    "A true q-Gaussian scores about the baseline, but so can other laws."
)
# In a window 720 pixels high. The files' cards take their room from the charts, and Figure 5 has two panels.
_HEIGHT, _HEIGHTS = 320, {"upload": 295, "figure5": 340}


class _Curves(NamedTuple):
    """`remarks` is text that may name series."""

    chart: Chart | None
    remarks: str = ""


def messages(loaded: Loaded) -> None:
    if loaded.errors:
        show_error("\n".join(loaded.errors))
    if loaded.notice:
        (st.markdown if loaded.entries else st.info)(loaded.notice)


def result_view(source: str, loaded: Loaded, works: list[Work], work: Work) -> bool:
    """Gives whether the judged series could be analyzed. analyze.css lays the parts out by their keys."""
    try:
        analysis, refusal = work.analysis(), ""
    except InputError as error:
        analysis, refusal = None, str(error)
    height, panels = _HEIGHTS.get(source, _HEIGHT), source == "figure5"

    with st.container(key="result-of-several" if works[1:] else "result"):
        headline = st.container(key="headline").empty()
        headline.html(headline_html(work, analysis, known_headline(work) if analysis else "Not analyzed"))
        with st.container(horizontal=True, vertical_alignment="center", horizontal_alignment="right", key="asking"):
            if not work.entry.credit and not work.entry.file:
                fetched_download(work.entry, loaded.entries)
            if work.options.cycle:
                cycle_button(work)
            study_control(work.entry)
        answers = st.container(key="answers").empty()
        if analysis and analysis.fit.grid.size and not panels:
            with st.container(gap="xxsmall", key="steps"):
                show_chart(work.answer("Drawing the steps", lambda found: bell_chart(found, height=height)), grow=1)
                st.caption(_DENSITY_GUIDE if analysis.hides_the_shape else _BELL_GUIDE)

        if analysis is None:
            with answers:
                show_error(refusal)
        else:
            verdict = judgment(work, answers)
            headline.html(headline_html(work, analysis, verdict.headline))
            with answers.container(gap="xxsmall"):
                show_answers(work, verdict, len(works))

        variant = work.name, source
        curves = together(works, "Drawing the curves", lambda: _curves(works, work, height, panels), variant=variant)
        if curves.chart:
            with st.container(gap="xxsmall", key="curves"):
                show_chart(curves.chart, grow=1)
                st.caption(_CURVE_GUIDE)
                if curves.remarks:
                    st.text(curves.remarks)
    return analysis is not None


def _curves(works: list[Work], judged: Work, height: int, panels: bool) -> _Curves:
    """Those of the judged series, and of the first others that have one."""
    found: dict[str, Analysis] = {}
    for work in progress.tracked(foremost(works, judged)):
        with suppress(InputError):
            if len(found) < MOST_CURVES and work.analysis().fit.grid.size:
                found[work.name] = work.analysis()
    if not found:
        return _Curves(None)
    fits = {work.name: found[work.name].shown_fit for work in works if work.name in found}
    if panels:
        chart = pjsd_panels(fits, judged.name, height=height)
    else:
        money = all(each.words.money for each in found.values())
        chart = with_short_legend(pjsd_curves(fits, judged.name, height=height, paper_line=money))
    remarks = []
    if undrawn := [work.name for work in works if work.name not in found]:
        remarks.append(f"Not drawn: {first_few(undrawn)}. The Compare tab has them all.")
    if undated := [work.name for work in works if work.ignores_dates and work is not judged]:
        remarks.append(f"The range of dates does not apply to what has no dates: {first_few(undated)}.")
    chart = footnoted(chart, {name: each.caveat for name, each in found.items()})
    return _Curves(chart, " ".join(remarks))
