"""The Analyze page: how heavy-tailed an example, an upload or a ticker is, and whether to believe it."""

import streamlit as st

from ordlib.ui.frame import frame
from ordlib.ui.show import show_error
from ordlib.ui.views.analyze import controls
from ordlib.ui.views.analyze.downloads import fetched_button
from ordlib.ui.views.analyze.result import messages, result_view
from ordlib.ui.views.analyze.tabs import detail_tabs
from ordlib.ui.views.analyze.uploads import files_view
from ordlib.ui.views.analyze.verdict import follow_links
from ordlib.ui.views.analyze.work import Work

with frame("Analyze", "How heavy-tailed is my data?"):
    source = controls.source_switch()

with st.container(gap="xsmall", key="inputs"):
    follow_links()
    with st.container(horizontal=True, vertical_alignment="bottom", gap="xsmall", key="controls"):
        loaded = controls.source_controls(source)
        buttons = st.container(horizontal=True, gap="xsmall", width="content", key="options")
    works = [Work(entry) for entry in loaded.entries]
    selected = None
    if works:
        with buttons:
            selected = controls.series_control(works)
            controls.series_buttons(works, selected)
            controls.method_button(selected)
            if not selected.entry.credit and not selected.entry.file:
                fetched_button(selected, works)
        if selected.unused_settings:
            show_error("\n".join(selected.unused_settings))
    messages(loaded)
    if source == "upload":
        files_view(selected.entry if selected else None)

if selected:
    result_view(works, selected)
    detail_tabs(works, selected)
