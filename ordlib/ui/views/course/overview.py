"""The list of lessons, each with its thumbnail, and the links to the paper's figures."""

from base64 import b64encode

import streamlit as st

from ordlib.charts.thumbnails import thumbnail
from ordlib.teaching.course import COURSE, MINUTES
from ordlib.teaching.lesson import Lesson
from ordlib.ui import jobs
from ordlib.ui.frame import PAGES, asset
from ordlib.ui.lessons import FIGURES, link_parameters
from ordlib.ui.views.course.attempts import attempt_at, go_to, start_over


def overview() -> None:
    st.html(f"<style>{asset('course.css')}</style>")
    left = [lesson for lesson in COURSE if not attempt_at(lesson).explained]
    begun = len(left) < len(COURSE)
    with st.container(horizontal=True, vertical_alignment="center"):
        if left:
            label = f"Continue with lesson {COURSE.index(left[0]) + 1}" if begun else "Start the course"
            st.button(label, type="primary", on_click=go_to, args=(left[0],))
        st.markdown(_progress() if begun else _INVITATION, width="stretch")
        if begun:
            st.button("Start over", type="tertiary", on_click=start_over)
    pictures = _thumbnails()
    with st.container(key="cards"):
        for number, lesson in enumerate(COURSE, 1):
            _card(number, lesson, pictures[lesson.token])

    st.subheader("The paper's figures, live", anchor=False)
    with st.container(horizontal=True, gap="xsmall"):
        for token, figure in FIGURES.items():
            parameters = link_parameters(token)
            st.page_link(
                PAGES[figure.page], label=figure.title, icon=":material/arrow_forward:", query_params=parameters
            )
    st.caption(
        "The paper: Mateos Roig, Zunino and Olivares, "
        "“Unveiling Amplitude Distributions via the Ordinal Language of Random Walks”."
    )


_INVITATION = (
    f"{len(COURSE)} lessons, about {MINUTES} minutes. In each you **predict**, **try it**, and then learn why."
)


def _progress() -> str:
    made = [attempt.prediction for attempt in map(attempt_at, COURSE) if attempt.explained and attempt.prediction]
    right = sum(prediction.right for prediction in made)
    return f"You have finished **{len(made)} of {len(COURSE)}** lessons, and predicted {right} correctly."


@jobs.shared("Drawing the lessons")
def _thumbnails() -> dict[str, str]:
    return {lesson.token: b64encode(thumbnail(lesson.token).encode()).decode() for lesson in COURSE}


def _card(number: int, lesson: Lesson, picture: str) -> None:
    note = "✓ Done" if attempt_at(lesson).explained else f"{lesson.minutes} min"
    with st.container(key=f"card-{lesson.token}", gap=None):
        st.html(f'<img alt="" src="data:image/svg+xml;base64,{picture}"><small>{note}</small>')
        st.button(f"{number} · {lesson.title}", type="tertiary", on_click=go_to, args=(lesson,))
