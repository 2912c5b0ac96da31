"""The Analyze page: the q of an example, an upload or a ticker, and whether to believe it."""

import streamlit as st

from ordlib.ui import analyze_settings as settings
from ordlib.ui import widgets
from ordlib.ui.frame import asset, frame
from ordlib.ui.views.analyze.controls import fit_controls, source_controls
from ordlib.ui.views.analyze.judged import series_control
from ordlib.ui.views.analyze.result import messages, result_view
from ordlib.ui.views.analyze.tabs import detail_tabs
from ordlib.ui.views.analyze.uploads import files_view

with frame("Analyze", "Which q fits my data?"):
    source = widgets.segments(settings.SOURCE, resets=settings.OF_THE_DATA, label_visibility="collapsed")
    st.html(f"<style>{asset('analyze.css')}</style>")

with st.container(horizontal=True, vertical_alignment="bottom", key="controls"):
    loaded = source_controls(source)
    with st.container(horizontal=True, vertical_alignment="bottom", gap="xsmall", width="content", key="options"):
        judged = series_control(source, loaded.entries)
        options = fit_controls(source, loaded.entries)

# Always there, so that what follows keeps its place in the page whatever is said here.
with st.container(gap="xsmall"):
    messages(loaded)
    if source == "upload":
        files_view(judged)

if judged:
    analyzed = result_view(source, loaded, judged, options)
    detail_tabs(loaded.entries, judged, options, analyzed=analyzed)
