"""The detail under the curve. Only the open tab is computed."""

from dataclasses import replace

import streamlit as st

from ordlib.charts.series import series_line
from ordlib.ui import analyze_settings as s
from ordlib.ui import widgets
from ordlib.ui.show import show_chart
from ordlib.ui.views.analyze.answers import answers_tab
from ordlib.ui.views.analyze.compare import compare_tab
from ordlib.ui.views.analyze.downloads import downloads_tab
from ordlib.ui.views.analyze.origin import origin_tab
from ordlib.ui.views.analyze.reading import reading_view
from ordlib.ui.views.analyze.uploads import closed_file
from ordlib.ui.views.analyze.work import Work, together

# A file with so many series opens on their table.
_MANY_COLUMNS = 5


def detail_tabs(works: list[Work], work: Work, *, analyzed: bool) -> None:
    """A series that could not be `analyzed` has only its data, and the other series."""
    offered = s.TAB.options if analyzed else {token: s.TAB.options[token] for token in ("data", "all")[: len(works)]}
    wide = work.entry.file and sum(each.entry.file == work.entry.file for each in works) >= _MANY_COLUMNS
    with st.container(key="details"):
        token, tab = widgets.open_tab(replace(s.TAB, options=offered, default="all" if wide else s.TAB.default))
    with tab:
        if token == "all":
            compare_tab(works, work)
            return
        if works[1:]:
            st.text(f"Series: {work.name}")
        if token == "data":
            _data_tab(work, analyzed=analyzed)
        elif token == "downloads":
            downloads_tab(works, work)
        elif token == "origins":
            origin_tab(work)
        else:
            answers_tab(work, token)


def _data_tab(work: Work, *, analyzed: bool) -> None:
    series = work.analysis().series if analyzed else work.entry.series
    show_chart(together([work], "Drawing the series", lambda: series_line(series)))
    if work.entry.credit:
        st.caption(work.entry.credit)
    if file := closed_file(work.entry):
        st.subheader("How the file is read", anchor=False)
        reading_view(file)
