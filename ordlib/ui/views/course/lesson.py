"""One lesson: the question, the picture to try it on, and then the explanation."""

import streamlit as st

from ordlib.teaching.course import COURSE
from ordlib.teaching.lesson import Lesson
from ordlib.teaching.samples import MARKET
from ordlib.ui import analyze_settings, jobs, state
from ordlib.ui.frame import PAGES, asset
from ordlib.ui.live import send_stops
from ordlib.ui.views.course.attempts import Attempt, attempt_at, go_to
from ordlib.ui.views.course.exhibits import EXHIBITS


def numbered_title(lesson: Lesson) -> str:
    return f"{COURSE.index(lesson) + 1} · {lesson.title}"


def _neighbor(lesson: Lesson, offset: int) -> Lesson | None:
    place = COURSE.index(lesson) + offset
    return COURSE[place] if 0 <= place < len(COURSE) else None


def turn_buttons(lesson: Lesson) -> None:
    before, after = _neighbor(lesson, -1), _neighbor(lesson, 1)
    with st.container(horizontal=True, gap="xsmall", vertical_alignment="center", width="content", key="turn"):
        st.button(f"All {len(COURSE)} lessons", type="tertiary", on_click=go_to, args=(None,))
        st.button("Previous", on_click=go_to, args=(before,), disabled=before is None)
        st.button("Next" if after else "Finish", key="next", on_click=go_to, args=(after,))


def lesson_view(lesson: Lesson) -> None:
    st.html(f"<style>{asset('course.css')}</style>")
    attempt = attempt_at(lesson)
    attempt.notice_trying()
    # In this order on a phone. On a wide screen the picture stands beside the other two.
    with st.container(key="course"):
        question, picture, reason = (st.container(key=part, gap="xsmall") for part in ("question", "try", "reason"))
    with question:
        # On a phone, Next is at the foot of a long page. The script runs again whenever its text changes.
        to_top = f"<script>/* {lesson.token} */ document.querySelector('.stMain').scrollTo(0, 0)</script>"
        st.container(key="to-top").html(to_top, unsafe_allow_javascript=True)
        _question(lesson, attempt)
    with reason:
        _reason(lesson, attempt)
    with picture:
        _task(lesson, attempt)
        with st.container(key=f"exhibit-{lesson.token}", gap="xsmall"):
            pictures = EXHIBITS[lesson.token](attempt)
    if pictures:
        send_stops(*pictures)


def _say(text: str) -> None:
    st.markdown(text.replace(" = ", "\N{NO-BREAK SPACE}=\N{NO-BREAK SPACE}"))


def _question(lesson: Lesson, attempt: Attempt) -> None:
    _say(lesson.setup)
    _say(f":blue-badge[Predict] **{lesson.question}**")
    for place, prediction in enumerate(lesson.predictions):
        chosen = prediction == attempt.prediction
        icon = "radio_button_checked" if chosen else "radio_button_unchecked"
        if attempt.explained and (chosen or prediction.right):
            icon = "check_circle" if prediction.right else "cancel"
        st.button(
            f":green[**{prediction.text}**]" if attempt.explained and prediction.right else prediction.text,
            key=f"prediction-{lesson.token}-{place}",
            icon=f":material/{icon}:",
            type="primary" if chosen else "secondary",
            width="stretch",
            # A prediction can be changed until it has been put to the test.
            disabled=attempt.tried or attempt.explained,
            on_click=attempt.predict,
            args=(prediction,),
        )


def _task(lesson: Lesson, attempt: Attempt) -> None:
    with st.container(key="task"):
        if attempt.locked:
            _say(":gray-badge[Try it] :gray[Make your prediction first. That unlocks the picture.]")
        else:
            _say(f":blue-badge[Try it] **{lesson.task}**")


def _reason(lesson: Lesson, attempt: Attempt) -> None:
    if attempt.prediction is None:
        return
    if not attempt.explained:
        # The mystery keeps its own controls, so there is no telling whether they were tried.
        ready = attempt.tried or lesson.token == "mystery"
        label = "Explain what I saw" if ready else "Now try it in the picture"
        st.button(label, key="explain", type="primary", disabled=not ready, on_click=attempt.explain)
        return
    verdict = ":green-badge[Right]" if attempt.prediction.right else ":orange-badge[Not quite]"
    _say(f"{verdict} {attempt.prediction.reply}")
    _say(jobs.run(("explanation", lesson.token), lesson.explain, label="Fitting", public=True))
    if after := _neighbor(lesson, 1):
        st.button(f"Next: {after.title}", key="onward", type="primary", on_click=go_to, args=(after,))
    else:
        parameters = state.encode({analyze_settings.CHOSEN_EXAMPLES: (MARKET,), analyze_settings.TAB: "origins"})
        label = "See the whole verdict, or try your own data"
        st.page_link(PAGES["Analyze"], label=label, icon=":material/arrow_forward:", query_params=parameters)
