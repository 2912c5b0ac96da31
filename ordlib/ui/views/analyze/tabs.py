"""The detail under the curve. Only the open tab is computed."""

from dataclasses import replace

import streamlit as st

from ordlib.charts.bell import bell_chart
from ordlib.charts.series import series_chart, series_line
from ordlib.ui import analyze_settings as s
from ordlib.ui import widgets
from ordlib.ui.show import show_chart, show_note
from ordlib.ui.views.analyze.answers import answers_tab
from ordlib.ui.views.analyze.compare import compare_tab
from ordlib.ui.views.analyze.downloads import downloads_tab
from ordlib.ui.views.analyze.origin import origin_tab
from ordlib.ui.views.analyze.reading import reading_view
from ordlib.ui.views.analyze.uploads import closed_file
from ordlib.ui.views.analyze.work import Work

# A file with so many series opens on their table.
_MANY_COLUMNS = 5
_DENSITY_GUIDE = "How common each size of step is, on a log scale."
_BELL_GUIDE = "The bell curve has the same median size as the steps. Points above its far ends are a **heavy tail**."


def detail_tabs(works: list[Work], work: Work) -> None:
    wide = work.entry.file and sum(each.entry.file == work.entry.file for each in works) >= _MANY_COLUMNS
    with st.container(key="details"):
        token, tab = widgets.open_tab(replace(s.TAB, default="all") if wide else s.TAB)
    with tab:
        if token == "all":
            compare_tab(works, work)
            return
        if len(works) > 1:
            st.text(f"Series: {work.name}")
        if token == "data":
            _data_tab(work)
        elif work.refusal():
            show_note("The series was not analyzed, so this tab is empty. The reason stands above.")
        elif token == "downloads":
            downloads_tab(works, work)
        elif token == "origins":
            origin_tab(work)
        else:
            answers_tab(work, token)


def _data_tab(work: Work) -> None:
    bell, line = st.columns([2, 3], gap="medium") if work.has_curve() else (None, st.container())
    if bell:
        with bell:
            show_chart(work.answer("Drawing the steps", bell_chart))
            hidden = work.analysis().tests.shape_is_hidden
            st.caption(_DENSITY_GUIDE if hidden else f"{_DENSITY_GUIDE} {_BELL_GUIDE}")
    with line:
        show_chart(series_line(work.series) if work.refusal() else work.answer("Drawing the series", series_chart))
        if work.entry.credit:
            st.caption(work.entry.credit)
    if file := closed_file(work.entry):
        st.subheader("How the file is read", anchor=False)
        reading_view(file)
