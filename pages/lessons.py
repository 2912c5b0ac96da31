"""The Lessons page: the course, the paper's figures, and a mystery sample."""

import streamlit as st

from ordlib.ui import state, widgets
from ordlib.ui import teaching_settings as settings
from ordlib.ui.frame import asset, frame
from ordlib.ui.views.course.attempts import attempt_at, keep_in_tab
from ordlib.ui.views.course.lesson_list import lesson_list
from ordlib.ui.views.course.lessons import CHOSEN, LESSONS
from ordlib.ui.views.course.mystery import INTRODUCTION, mystery_view
from ordlib.ui.views.course.player import lesson_view, numbered_title, turn_buttons

lesson = LESSONS.get(state.linked().get(CHOSEN.key, ""))
title_row = frame("Lessons", numbered_title(lesson) if lesson else "How can order reveal size?")
st.html(f"<style>{asset('course.css')}</style>")
# Reading a setting makes the page speak of a mistyped value, even where no control shows it yet.
for setting in (lesson.controls if lesson else ()) + (CHOSEN, settings.MYSTERY, settings.GUESS):
    state.current(setting)
if lesson:
    with title_row:
        turn_buttons(lesson)
    lesson_view(lesson)
else:
    with title_row:
        view = widgets.segments(settings.LESSONS_VIEW, label_visibility="collapsed", wrap=True)
    keep_in_tab()
    if view == "mystery":
        st.markdown(INTRODUCTION)
        mystery_view(attempt_at("sample"))
    else:
        lesson_list()
