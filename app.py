"""The Start page: what an ordinal pattern is, and why to walk."""

import streamlit as st

from ordlib.ui import state, widgets
from ordlib.ui import teaching_settings as settings
from ordlib.ui.analyze_settings import SOURCE
from ordlib.ui.frame import figure_links, frame, page_link
from ordlib.ui.live import send_stops
from ordlib.ui.views.sliding_window import patterns_screen
from ordlib.ui.views.start import PURPOSE, walk_screen, why_screen

with frame("Start", "What is an ordinal pattern, and why walk?"):
    screen = widgets.segments(settings.SCREEN, label_visibility="collapsed", wrap=True)

pictures = []
if screen == "walk":
    pictures = walk_screen()
elif screen == "why":
    why_screen()
else:
    st.markdown(PURPOSE)
    patterns_screen()

with st.container(horizontal=True, vertical_alignment="center", key="onward"):
    if following := {"patterns": "walk", "walk": "why"}.get(screen):
        label = f"Next: {settings.SCREEN.options[following]}"
        st.button(label, type="primary", on_click=state.change, args=({settings.SCREEN: following},))
    page_link("Simulate", "Move the sliders yourself", icon=":material/arrow_forward:")
    page_link("Lessons", "Take a lesson", icon=":material/arrow_forward:")
    page_link("Analyze", "Analyze your own data", {SOURCE: "upload"}, icon=":material/arrow_forward:")
    figure_links()

send_stops(*pictures)
