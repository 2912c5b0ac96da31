"""The detail under the curve. Only the open tab is computed."""

from dataclasses import replace

import streamlit as st

from ordlib.charts.series import series_line
from ordlib.data.series import TimeSeries
from ordlib.report.wording import time_text
from ordlib.ui import analyze_settings as s
from ordlib.ui import widgets
from ordlib.ui.show import show_chart, show_note
from ordlib.ui.views.analyze import answers
from ordlib.ui.views.analyze.compare import compare_tab
from ordlib.ui.views.analyze.downloads import downloads_tab
from ordlib.ui.views.analyze.entries import Entry
from ordlib.ui.views.analyze.reading import reading_view
from ordlib.ui.views.analyze.uploads import closed_file
from ordlib.ui.views.analyze.verdict import judgment
from ordlib.ui.views.analyze.work import Options, Work, together

_FIRST_ROWS = 6
_STEPS = {
    "prices": "the log returns of the prices",
    "levels": "the differences between successive levels",
    "steps": "the values themselves",
}
_ANSWERS = {
    "patterns": answers.patterns_tab,
    "tests": answers.law_tab,
    "checks": answers.tail_tab,
    "origins": answers.origin_tab,
}


def detail_tabs(entries: list[Entry], judged: Entry, options: Options, *, analyzed: bool) -> None:
    """A series that could not be `analyzed` has only its data, and the other series."""
    offered = s.TAB.options if analyzed else {token: s.TAB.options[token] for token in ("data", "all")[: len(entries)]}
    works = [Work(entry, options) for entry in entries]
    work = next(each for each in works if each.entry is judged)
    with st.container(key="details"):
        token, tab = widgets.open_tab(replace(s.TAB, options=offered))
    with tab:
        if token == "all":
            compare_tab(works, work)
            return
        if entries[1:]:
            st.text(f"Series: {work.name}")
        if token == "data":
            _data_tab(work, analyzed=analyzed)
        elif token == "downloads":
            downloads_tab(works, work)
        else:
            _ANSWERS[token](work)


def _data_tab(work: Work, *, analyzed: bool) -> None:
    file = closed_file(work.entry)
    if analyzed:
        for note in judgment(work).notes:
            show_note(note.text)
        analysis = work.analysis()
        series = analysis.series
        chart, rows = (st.container(), None) if work.entry.file else st.columns([2.6, 1], gap="medium")
        with chart:
            show_chart(work.answer("Drawing the series", lambda found: series_line(found.series)))
        if rows:
            rows.html(_first_values(series))
        st.caption(f"The analysis uses {len(analysis.steps):,} steps: {_STEPS[series.kind]}. {work.entry.credit}")
    else:
        whole = work.entry.series
        show_chart(together([work], "Drawing the whole series", lambda: series_line(whole)))
    if file:
        st.subheader("How the file is read", anchor=False)
        reading_view(file)


def _first_values(series: TimeSeries) -> str:
    """An HTML table, for a series that comes from no file of the user's. Those all have times."""
    assert series.times is not None
    first = zip(series.times[:_FIRST_ROWS], series.values, strict=False)
    rows = "".join(f"<tr><td>{time_text(time)}</td><td>{value:.10g}</td></tr>" for time, value in first)
    return f'<div class="first-rows"><table><thead><tr><th>Time</th><th>Value</th></tr></thead>{rows}</table></div>'
