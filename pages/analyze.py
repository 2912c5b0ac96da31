"""The Analyze page: how heavy-tailed an example, an upload or a ticker is, and whether to believe it."""

import streamlit as st

from ordlib.ui.frame import frame
from ordlib.ui.show import show_error
from ordlib.ui.views.analyze import controls
from ordlib.ui.views.analyze.analyzer import Analyzer
from ordlib.ui.views.analyze.downloads import fetched_button
from ordlib.ui.views.analyze.first_screen import first_screen
from ordlib.ui.views.analyze.tabs import detail_tabs
from ordlib.ui.views.analyze.uploads import files_view
from ordlib.ui.views.analyze.verdict import add_style_and_script

with frame("Analyze", "How heavy-tailed is my data?"):
    source = controls.source_switch()

with st.container(gap="xsmall", key="inputs"):
    add_style_and_script()
    with st.container(horizontal=True, vertical_alignment="bottom", gap="xsmall", key="controls"):
        loaded = controls.source_controls(source)
        buttons = st.container(horizontal=True, gap="xsmall", width="content", key="options")
    analyzers = [Analyzer(entry) for entry in loaded.entries]
    selected = None
    if analyzers:
        with buttons:
            selected = controls.series_control(analyzers)
            controls.series_buttons(analyzers, selected)
            controls.method_button(selected)
            if not selected.entry.credit and not selected.entry.file:
                fetched_button(selected, analyzers)
        if selected.refused_settings:
            show_error("\n".join(selected.refused_settings))
    if loaded.errors:
        show_error("\n".join(loaded.errors))
    if loaded.notice:
        (st.markdown if loaded.entries else st.info)(loaded.notice)
    if source == "upload":
        files_view(selected.entry if selected else None)

if selected:
    first_screen(analyzers, selected)
    detail_tabs(analyzers, selected)
