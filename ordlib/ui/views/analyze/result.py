"""The top of the page, in the order in which it is known: the headline, the curves, the baseline, the verdict."""

from dataclasses import dataclass

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from ordlib import progress
from ordlib.analysis.verdict import headline_of
from ordlib.charts.chart import Chart
from ordlib.charts.pjsd_curves import MOST_CURVES, pjsd_curves, pjsd_panels
from ordlib.checks import InputError
from ordlib.inference.fit import QFit
from ordlib.report.wording import first_few
from ordlib.ui.show import show_chart, show_error
from ordlib.ui.views.analyze.downloads import fetched_download
from ordlib.ui.views.analyze.entries import Entry, Loaded
from ordlib.ui.views.analyze.verdict import headline_html, is_judged, judgment, show_answers
from ordlib.ui.views.analyze.work import Options, Work, foremost, is_ready, together

_HOW_TO_READ = (
    "**q** describes the steps from one value to the next: 1 is Gaussian, and more means a sharper peak and heavier "
    "tails. The curve is the distance (**PJSD**) from the data's patterns to those of each q, so its lowest point is "
    "the fit. A perfect match scores about the **baseline**."
)
_BASELINE = "Simulating the baseline"
_MOST_ERRORS = 5
# In a window 720 pixels high. The files' cards and a notice take their room from the chart.
_HEIGHT, _CARDS_HEIGHT, _NOTICE_HEIGHT = 410, 55, 35


@dataclass(frozen=True)
class _Curves:
    """`without` names the series that were passed over for having no curve."""

    fits: dict[str, QFit]
    without: list[str]


def messages(loaded: Loaded) -> None:
    if errors := loaded.errors:
        more = [f"And {len(errors) - _MOST_ERRORS} more."] * (len(errors) > _MOST_ERRORS)
        show_error("\n".join(errors[:_MOST_ERRORS] + more))
    if loaded.notice:
        (st.markdown if loaded.entries else st.info)(loaded.notice)


def result_view(source: str, loaded: Loaded, judged: Entry, options: Options) -> bool:
    """Gives whether the judged series could be analyzed."""
    works = [Work(entry, options) for entry in loaded.entries]
    work = next(each for each in works if each.entry is judged)
    curves = together(works, "Fitting q", lambda: _curves(works, work), variant=work.name, slow=False)
    try:
        analysis, refusal = work.analysis(), ""
    except InputError as error:
        analysis, refusal = None, str(error)

    with st.container(horizontal=True, vertical_alignment="center"):
        headline = st.container(key="headline").empty()
        if not judged.credit and not judged.file:
            fetched_download(judged, loaded.entries)
    if analysis is None:
        headline.html(headline_html(work, judged.series, "Not analyzed"))
    else:
        known = judgment(work).verdict.headline if is_judged(work) else headline_of(analysis.fit)
        headline.html(headline_html(work, analysis.series, known))
    words, picture = st.columns([1, 2], gap="medium") if curves.fits else (st.container(), st.container())
    answers = words.container(key="answers").empty()
    if curves.fits:
        height = _HEIGHT - _CARDS_HEIGHT * (source == "upload") - _NOTICE_HEIGHT * bool(loaded.notice)
        with words.container(gap="xxsmall", key="how-to-read"):
            if remarks := _remarks(works, work, curves):
                st.text(remarks)
            st.caption(_HOW_TO_READ)
        with picture:
            _curves_view(works, work, curves, height, panels=source == "figure5", progress_slot=answers)

    if analysis is None:
        with answers:
            show_error(refusal)
        return False
    found = judgment(work, answers)
    headline.html(headline_html(work, analysis.series, found.verdict.headline))
    with answers:
        show_answers(found)
    return True


def _curves(works: list[Work], judged: Work) -> _Curves:
    """Those of the judged series, and of the first others that have one."""
    fits: dict[str, QFit] = {}
    without = []
    places = min(len(works), MOST_CURVES)
    for work in foremost(works, judged):
        if len(fits) == places:
            break
        with progress.part(len(fits) / places, (len(fits) + 1) / places):
            try:
                fit = work.analysis().fit
            except InputError:
                fit = None
        if fit and fit.grid.size:
            fits[work.name] = fit
        elif work is not judged:
            without.append(work.name)
    return _Curves({work.name: fits[work.name] for work in works if work.name in fits}, without)


def _curves_view(
    works: list[Work], judged: Work, curves: _Curves, height: int, *, panels: bool, progress_slot: DeltaGenerator
) -> None:
    def chart(name: str, *, baseline: bool) -> Chart:
        draw = pjsd_panels if panels else pjsd_curves
        return draw(curves.fits, judged.name, name=name, height=height, baseline=baseline)

    variant = judged.name, height, panels
    # Emptying a slot makes the browser draw its chart anew, so a finished chart gets a plain container.
    ready = is_ready(works, _BASELINE, variant=variant)
    slot = st.container() if ready else st.empty()
    if not ready:
        first = together(works, "Drawing", lambda: chart("first-curve", baseline=False), variant=variant, slow=False)
        with slot.container():
            show_chart(first, grow=1)
    whole = together(works, _BASELINE, lambda: chart("curve", baseline=True), variant=variant, slot=progress_slot)
    with slot if ready else slot.container():
        show_chart(whole, grow=1)


def _remarks(works: list[Work], judged: Work, curves: _Curves) -> str:
    sentences = []
    if curves.without:
        sentences.append(f"No curve for {first_few(curves.without)}: the Compare tab says why.")
    if len(curves.fits) + len(curves.without) + (judged.name not in curves.fits) < len(works):
        sentences.append(f"At most {MOST_CURVES} curves are drawn. The Compare tab has all {len(works)} series.")
    if undated := [work.name for work in works if work.ignores_dates and work is not judged]:
        sentences.append(f"The range of dates does not apply to what has no dates: {first_few(undated)}.")
    return " ".join(sentences)
