"""Runs one lesson: the question, the picture to try it on, and then the explanation."""

from typing import Any

import streamlit as st

from ordlib.ui import state, widgets
from ordlib.ui.frame import PAGES
from ordlib.ui.live import live_slider
from ordlib.ui.setting_types import Choice, Flag, Real, Setting, Whole
from ordlib.ui.teaching_settings import LESSON, LESSONS_VIEW
from ordlib.ui.views.course.attempts import Attempt, attempt_at, keep_in_tab
from ordlib.ui.views.course.lesson import Lesson
from ordlib.ui.views.course.lessons import COURSE
from ordlib.ui.views.course.lessons.market import MARKET

_LOCKED = ":gray-badge[Try it] Make your prediction first. It is final, and it unlocks the picture."
# The button that was pressed is gone or disabled, so lead the keyboard and a phone's screen to what comes next.
# The script runs again whenever its text changes.
_ATTEND = """<script>{{ /* {token} */
  const part = document.querySelector(".st-key-{part}");
  part.tabIndex = -1;
  if (!document.activeElement.closest(".st-key-turn")) part.focus({{ preventScroll: true }});
  (part.matches(".st-key-question") ? document.querySelector("h1") : part).scrollIntoView({{ block: "nearest" }});
}}</script>"""


def numbered_title(lesson: Lesson) -> str:
    return f"{COURSE.index(lesson) + 1} · {lesson.title}"


def go_to(lesson: Lesson | None) -> None:
    """Open a lesson with its controls as they were left, or with None the list of lessons."""
    values = {setting: setting.default for other in COURSE for setting in (*other.controls, LESSONS_VIEW, LESSON)}
    if lesson:
        left = attempt_at(lesson.token).tokens
        values |= {control: control.parse(left[control.key]) for control in lesson.controls if control.key in left}
        values[LESSON] = lesson.token
    state.change(values)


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
    attempt = attempt_at(lesson.token)
    for control in lesson.controls:
        attempt.tokens[control.key] = control.token(attempt.value(control))
        attempt.tried |= attempt.value(control) != control.default
    keep_in_tab()
    # In this order on a phone. On a wide screen the picture stands beside the other two.
    with st.container(key="course"):
        question, picture, reason = (st.container(key=part, gap="xsmall") for part in ("question", "try", "reason"))
    with question:
        _question(lesson, attempt)
    with reason:
        _reason(lesson, attempt)
    part = "question" if attempt.locked else "reason" if attempt.explained else "try"
    st.container(key="attend").html(_ATTEND.format(token=lesson.token, part=part), unsafe_allow_javascript=True)
    with picture:
        with st.container(key="task"):
            _say(_LOCKED if attempt.locked else f":blue-badge[Try it] **{lesson.task}**")
        with st.container(key=f"exhibit-{lesson.token}", gap="xsmall"):
            with st.container(horizontal=True, vertical_alignment="bottom"):
                for control in lesson.controls:
                    _control(lesson, attempt.shown(control), disabled=attempt.locked)
            lesson.exhibit(attempt)


def _say(text: str) -> None:
    st.markdown(text.replace(" = ", "\N{NO-BREAK SPACE}=\N{NO-BREAK SPACE}"))


def _question(lesson: Lesson, attempt: Attempt) -> None:
    _say(lesson.setup)
    _say(f":blue-badge[Predict] **{lesson.question}**")
    for place, prediction in enumerate(lesson.predictions):
        chosen = place == attempt.prediction
        icon = "radio_button_checked" if chosen else "radio_button_unchecked"
        if attempt.explained and (chosen or prediction.right):
            icon = "check_circle" if prediction.right else "cancel"
        st.button(
            f":green[**{prediction.text}**]" if attempt.explained and prediction.right else prediction.text,
            key=f"prediction-{lesson.token}-{place}",
            icon=f":material/{icon}:",
            type="primary" if chosen else "secondary",
            width="stretch",
            disabled=not attempt.locked,
            on_click=attempt.predict,
            args=(place,),
        )


def _control(lesson: Lesson, setting: Setting[Any], *, disabled: bool) -> None:
    """Show the widget for a setting. A whole number is a seed, and text is changed by the exhibit itself."""

    def release(q: float) -> None:
        # Lessons share this slider, and word of a move can arrive after the page has turned.
        if state.current(LESSON) == lesson.token:
            state.change({setting: q})

    match setting:
        case Real():
            live_slider(setting, disabled=disabled, play=False, on_release=release)
        case Choice():
            widgets.segments(setting, disabled=disabled, wrap=True)
        case Flag():
            widgets.toggle(setting, disabled=disabled)
        case Whole():
            widgets.draw_again(setting, disabled=disabled)


def _reason(lesson: Lesson, attempt: Attempt) -> None:
    if attempt.prediction is None:
        return
    if not attempt.explained:
        label = "Explain what I saw" if attempt.tried else "Now try it in the picture"
        st.button(label, key="explain", type="primary", disabled=not attempt.tried, on_click=attempt.explain)
        return
    prediction = lesson.predictions[attempt.prediction]
    _say(f"{':green-badge[Right]' if prediction.right else ':orange-badge[Not quite]'} {prediction.reply}")
    _say(lesson.explain())
    if after := _neighbor(lesson, 1):
        st.button(f"Next: {after.title}", key="onward", type="primary", on_click=go_to, args=(after,))
    else:
        label, link = "See the whole answer, or try your own data", {"examples": MARKET, "tab": "origins"}
        st.page_link(PAGES["Analyze"], label=label, icon=":material/arrow_forward:", query_params=link)
