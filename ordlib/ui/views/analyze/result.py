"""The first screen, in the order in which it is known: the two charts, the verdict, and the curve's baseline."""

from dataclasses import dataclass
from typing import Any

import streamlit as st

from ordlib import progress
from ordlib.analysis import Analysis
from ordlib.charts.bell import bell_chart
from ordlib.charts.chart import Chart
from ordlib.charts.footnote import footnoted, shown_fit
from ordlib.charts.pjsd_curves import MOST_CURVES, pjsd_curves, pjsd_panels, with_short_legend
from ordlib.checks import InputError
from ordlib.report import captions
from ordlib.report.wording import first_few
from ordlib.ui.show import show_chart, show_error
from ordlib.ui.views.analyze.controls import study_control
from ordlib.ui.views.analyze.downloads import fetched_download
from ordlib.ui.views.analyze.entries import Loaded
from ordlib.ui.views.analyze.verdict import headline_html, is_judged, judgment, show_answers, way_back
from ordlib.ui.views.analyze.work import Work, foremost, is_ready, together

_BELL_GUIDE = (
    "How common each size of step is, on a log scale. Points above the bell curve at its far ends are a **heavy tail**."
)
_CURVE_GUIDE = "The distance (**PJSD**) from the data's patterns to those of each **q** is least at the fit."
_BASELINE = "Simulating the baseline"
# In a window 720 pixels high. The files' cards take their room from the charts, and Figure 5 has two panels.
_HEIGHT, _HEIGHTS = 320, {"upload": 295, "figure5": 340}


@dataclass(frozen=True)
class _Curves:
    """`without` names the series that were passed over for having no curve."""

    drawn: dict[str, Analysis]
    without: list[str]


def messages(loaded: Loaded) -> None:
    if loaded.errors:
        show_error("\n".join(loaded.errors))
    if loaded.notice:
        (st.markdown if loaded.entries else st.info)(loaded.notice)


def result_view(source: str, loaded: Loaded, works: list[Work], work: Work) -> bool:
    """Gives whether the judged series could be analyzed. analyze.css lays the parts out by their keys."""
    curves = together(works, "Fitting q", lambda: _curves(works, work), variant=work.name)
    try:
        analysis, refusal = work.analysis(), ""
    except InputError as error:
        analysis, refusal = None, str(error)
    height = _HEIGHTS.get(source, _HEIGHT)
    panels = source == "figure5"

    with st.container(key="result"):
        headline = st.container(key="headline").empty()
        headline.html(headline_html(work, analysis, _known(work, analysis)))
        with st.container(horizontal=True, vertical_alignment="center", horizontal_alignment="right", key="asking"):
            if not work.entry.credit and not work.entry.file:
                fetched_download(work.entry, loaded.entries)
            way_back(work)
            study_control(work.entry)
        answers = st.container(key="answers").empty()
        steps = st.container(gap="xxsmall", key="steps") if work.name in curves.drawn and not panels else None
        picture = st.container(gap="xxsmall", key="curves")

    variant = work.name, height, panels
    # Emptying a slot makes the browser draw its chart anew, so a finished chart gets a plain container.
    ready = is_ready(works, _BASELINE, variant=variant)
    slot = picture.container() if ready else picture.empty()
    if curves.drawn and not ready:
        first = together(works, "Drawing", lambda: _curve(curves, *variant, whole=False), variant=variant)
        with slot.container():
            show_chart(first, grow=1)
    if steps:
        with steps:
            show_chart(
                together([work], "Drawing the steps", lambda: bell_chart(work.analysis(), height=height)), grow=1
            )
            st.caption(_BELL_GUIDE)

    if analysis is None:
        with answers:
            show_error(refusal)
    else:
        found = judgment(work, answers)
        headline.html(headline_html(work, analysis, found.headline))
        with answers.container(gap="xxsmall"):
            show_answers(work, found, len(works))

    if curves.drawn:
        whole = together(works, _BASELINE, lambda: _curve(curves, *variant, whole=True), variant=variant)
        with slot if ready else slot.container():
            show_chart(whole, grow=1)
        meaning = work.answer("Reading the curve", captions.under_the_curve) if work.name in curves.drawn else ""
        picture.caption(f"{_CURVE_GUIDE} {meaning}")
        if remarks := _remarks(works, work, curves):
            picture.text(remarks)
    return analysis is not None


def _known(work: Work, analysis: Analysis | None) -> str:
    """The headline, as far as it can be given without waiting."""
    if analysis is None:
        return "Not analyzed"
    return judgment(work).headline if is_judged(work) else "Working out the answer…"


def _curve(curves: _Curves, judged: str, height: int, panels: bool, *, whole: bool) -> Chart:
    """Only the `whole` chart has what is slow: the baseline and the caveats."""
    fits = {name: shown_fit(each) if whole else each.fit for name, each in curves.drawn.items()}
    money = all(each.words.money for each in curves.drawn.values())
    look: dict[str, Any] = {"name": "curve" if whole else "first-curve", "height": height, "baseline": whole}
    if panels:
        chart = pjsd_panels(fits, judged, **look)
    else:
        chart = with_short_legend(pjsd_curves(fits, judged, paper_line=money, **look))
    return footnoted(chart, {name: each.caveat for name, each in curves.drawn.items()}) if whole else chart


def _curves(works: list[Work], judged: Work) -> _Curves:
    """Those of the judged series, and of the first others that have one."""
    drawn: dict[str, Analysis] = {}
    without = []
    places = min(len(works), MOST_CURVES)
    for work in foremost(works, judged):
        if len(drawn) == places:
            break
        with progress.part(len(drawn) / places, (len(drawn) + 1) / places):
            try:
                analysis = work.analysis()
            except InputError:
                analysis = None
        if analysis and analysis.fit.grid.size:
            drawn[work.name] = analysis
        elif work is not judged:
            without.append(work.name)
    return _Curves({work.name: drawn[work.name] for work in works if work.name in drawn}, without)


def _remarks(works: list[Work], judged: Work, curves: _Curves) -> str:
    sentences = []
    if curves.without:
        sentences.append(f"No curve for {first_few(curves.without)}: the Compare tab says why.")
    if len(curves.drawn) + len(curves.without) + (judged.name not in curves.drawn) < len(works):
        sentences.append(f"At most {MOST_CURVES} curves are drawn.")
    if undated := [work.name for work in works if work.ignores_dates and work is not judged]:
        sentences.append(f"The range of dates does not apply to what has no dates: {first_few(undated)}.")
    return " ".join(sentences)
