"""The Analyze page: how heavy-tailed an example, an upload or a ticker is, and whether to believe it."""

import streamlit as st

from ordlib.ui.frame import frame
from ordlib.ui.views.analyze.controls import linked_options, option_buttons, source_controls, source_switch
from ordlib.ui.views.analyze.judged import series_control
from ordlib.ui.views.analyze.result import messages, result_view
from ordlib.ui.views.analyze.tabs import detail_tabs
from ordlib.ui.views.analyze.uploads import files_view
from ordlib.ui.views.analyze.verdict import follow_links
from ordlib.ui.views.analyze.work import Work

with frame("Analyze", "How heavy-tailed is my data?"):
    source = source_switch()

with st.container(gap="xsmall", key="inputs"):
    follow_links()
    row = st.container(horizontal=True, vertical_alignment="bottom", key="controls")
    with row:
        loaded = source_controls(source)
        buttons = st.container(
            horizontal=True, vertical_alignment="bottom", gap="xsmall", width="content", key="options"
        )
    with buttons:
        judged = series_control(source, loaded.entries)
    options = linked_options(source)
    with buttons:
        option_buttons(source, loaded.entries, options)
    messages(loaded)
    if source == "upload":
        files_view(judged)

if judged:
    works = [Work(entry, options) for entry in loaded.entries]
    work = next(each for each in works if each.entry is judged)
    analyzed = result_view(source, loaded, works, work)
    detail_tabs(works, work, analyzed=analyzed)
