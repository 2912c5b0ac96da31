"""The detail under the curve. Only the open tab is computed."""

from dataclasses import replace

import streamlit as st

from ordlib.charts.bell import bell_chart
from ordlib.charts.series_line import series_chart, series_line
from ordlib.report import captions
from ordlib.ui import analyze_settings as s
from ordlib.ui import widgets
from ordlib.ui.show import show_chart, show_note
from ordlib.ui.views.analyze.analyzer import Analyzer
from ordlib.ui.views.analyze.compare import compare_tab
from ordlib.ui.views.analyze.downloads import downloads_tab
from ordlib.ui.views.analyze.file_settings import reading_view
from ordlib.ui.views.analyze.questions import questions_tab
from ordlib.ui.views.analyze.uploads import closed_file

# A file with so many series opens on their table.
_MANY_COLUMNS = 5
_DENSITY_GUIDE = "How common each size of step is, on a log scale."
_BELL_GUIDE = "The bell curve has the same median size as the steps. Points above its far ends are a **heavy tail**."


def detail_tabs(analyzers: list[Analyzer], analyzer: Analyzer) -> None:
    wide = analyzer.entry.file and sum(each.entry.file == analyzer.entry.file for each in analyzers) >= _MANY_COLUMNS
    with st.container(key="details"):
        token, tab = widgets.open_tab(replace(s.TAB, default="all") if wide else s.TAB)
    with tab:
        if token == "all":
            compare_tab(analyzers, analyzer)
            return
        if len(analyzers) > 1:
            st.text(f"Series: {analyzer.name}")
        if token == "data":
            _data_tab(analyzer)
        elif analyzer.refusal():
            show_note("The series was not analyzed, so this tab is empty. The reason stands above.")
        elif token == "downloads":
            downloads_tab(analyzers, analyzer)
        else:
            questions_tab(analyzer, token)


def _data_tab(analyzer: Analyzer) -> None:
    if analyzer.refusal():
        show_chart(series_line(analyzer.series))
    else:
        bell, line, largest = st.columns([6, 8, 7])
        if analyzer.has_curve():
            with bell:
                show_chart(analyzer.cached("Drawing the steps", bell_chart))
                hidden = analyzer.analysis().tests.shape_is_hidden
                st.caption(_DENSITY_GUIDE if hidden else f"{_DENSITY_GUIDE} {_BELL_GUIDE}")
        with line:
            show_chart(analyzer.cached("Drawing the series", series_chart))
        table = analyzer.cached("Finding the largest steps", captions.largest_steps)
        largest.dataframe(table, height=316, row_height=28, hide_index=True, alt="The largest steps")
        largest.caption("The largest steps as recorded, before any correction.")
    if analyzer.entry.credit:
        st.caption(analyzer.entry.credit)
    if file := closed_file(analyzer.entry):
        st.subheader("How the file is read", anchor=False)
        reading_view(file)
