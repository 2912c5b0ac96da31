"""The Analyze page: the q of an example, an upload or a ticker, and whether to believe it."""

import streamlit as st

from ordlib.ui import analyze_settings as settings
from ordlib.ui import widgets
from ordlib.ui.frame import frame
from ordlib.ui.views.analyze.controls import fit_controls, series_control, source_controls
from ordlib.ui.views.analyze.downloads import fetched_download
from ordlib.ui.views.analyze.result import HOW_TO_READ, result_view
from ordlib.ui.views.analyze.tabs import detail_tabs

with frame("Analyze", "Which q fits my data?"):
    source = widgets.segments(settings.SOURCE, resets=settings.OF_THE_DATA, label_visibility="collapsed")

main, panel = st.columns([2.9, 1], gap="medium")
with panel.container(gap="xsmall"):
    loaded = source_controls(source)
    judged = series_control(loaded.entries)
    options = fit_controls(source, loaded.entries)
    if judged and source != "upload" and not judged.public:
        fetched_download(judged)
    # The other sources' controls leave no room on the first screen.
    if source in ("examples", "figure5"):
        st.caption(HOW_TO_READ)
with main.container(gap="xsmall"):
    work = result_view(loaded, judged, options)

detail_tabs(work, loaded.entries, options)
