"""The Lessons page: the course, the paper's figures, and a mystery sample."""

import streamlit as st

from ordlib.teaching.course import LESSONS
from ordlib.ui import settings, widgets
from ordlib.ui.frame import frame
from ordlib.ui.views.course.lesson import lesson_view, numbered_title, turn_buttons
from ordlib.ui.views.course.overview import overview
from ordlib.ui.views.mystery import mystery_view

if lesson := LESSONS.get(st.query_params.get(settings.LESSON.key, "")):
    with frame("Lessons", numbered_title(lesson)):
        turn_buttons(lesson)
    lesson_view(lesson)
else:
    with frame("Lessons", "How can order reveal size?"):
        view = widgets.segments(settings.LESSONS_VIEW, label_visibility="collapsed", wrap=True)
    if view == "mystery":
        mystery_view()
    else:
        overview()
