"""The list of lessons, each with its thumbnail, and the links to the paper's figures."""

from base64 import b64encode

import streamlit as st

from ordlib.charts.thumbnails import svg
from ordlib.ui import jobs
from ordlib.ui.frame import figure_links
from ordlib.ui.paper_figures import PAPER
from ordlib.ui.views.course.attempts import attempt_at, attempts
from ordlib.ui.views.course.lessons import COURSE, MINUTES
from ordlib.ui.views.course.mystery import next_mystery
from ordlib.ui.views.course.player import go_to, numbered_title


def lesson_list() -> None:
    figure_links()
    left = [lesson for lesson in COURSE if not attempt_at(lesson.token).explained]
    begun = not all(attempt.locked for attempt in attempts().values())
    with st.container(horizontal=True, vertical_alignment="center"):
        if left:
            label = f"Continue with lesson {COURSE.index(left[0]) + 1}" if begun else "Start the course"
            st.button(label, type="primary", on_click=go_to, args=(left[0],))
        st.markdown(_progress(), width="stretch")
        if begun:
            st.button("Start over", type="tertiary", on_click=_start_over)
    pictures = _thumbnails()
    with st.container(key="cards"):
        for lesson, picture in zip(COURSE, pictures, strict=True):
            note = f"{lesson.minutes} min" if lesson in left else "✓ Done"
            with st.container(key=f"card-{lesson.token}", gap=None):
                st.html(f'<img alt="" src="data:image/svg+xml;base64,{picture}"><small>{note}</small>')
                st.button(numbered_title(lesson), type="tertiary", on_click=go_to, args=(lesson,))
    st.caption(PAPER)


def _start_over() -> None:
    attempts().clear()
    # The old secret is known by now.
    next_mystery()


def _progress() -> str:
    tried = [(lesson, attempt_at(lesson.token)) for lesson in COURSE]
    right = [lesson.predictions[attempt.prediction or 0].right for lesson, attempt in tried if attempt.explained]
    if right:
        return f"You have finished **{len(right)} of {len(COURSE)}** lessons, and predicted {sum(right)} correctly."
    return f"{len(COURSE)} lessons, about {MINUTES} minutes. In each you **predict**, **try it**, and then learn why."


@jobs.shared("Drawing the lessons")
def _thumbnails() -> list[str]:
    return [b64encode(svg(lesson.thumbnail()).encode()).decode() for lesson in COURSE]
