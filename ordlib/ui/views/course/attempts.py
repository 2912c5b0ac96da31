"""How far the visitor has come in each lesson. It is in the session, so that a shared link gives nothing away."""

from dataclasses import dataclass

import streamlit as st

from ordlib.teaching.lesson import Lesson, Prediction
from ordlib.ui import state
from ordlib.ui.course_settings import TRIED
from ordlib.ui.settings import LESSON, LESSONS_VIEW

_ATTEMPTS = "lesson_attempts"


@dataclass
class Attempt:
    """`predicted_at` holds what the lesson's controls said when the prediction was made."""

    prediction: Prediction | None = None
    predicted_at: tuple[object, ...] = ()
    tried: bool = False
    explained: bool = False

    @property
    def locked(self) -> bool:
        return self.prediction is None

    def predict(self, prediction: Prediction) -> None:
        self.prediction, self.predicted_at = prediction, _controls()

    def notice_trying(self) -> None:
        self.tried |= not self.locked and _controls() != self.predicted_at

    def explain(self) -> None:
        self.explained = True


def _controls() -> tuple[object, ...]:
    return tuple(state.current(setting) for setting in TRIED)


def attempt_at(lesson: Lesson) -> Attempt:
    attempts: dict[str, Attempt] = st.session_state.setdefault(_ATTEMPTS, {})
    return attempts.setdefault(lesson.token, Attempt())


def start_over() -> None:
    st.session_state.pop(_ATTEMPTS, None)


def go_to(lesson: Lesson | None) -> None:
    """Open a lesson with its controls at their start, or with None the list of lessons."""
    defaults = {setting: setting.default for setting in (*TRIED, LESSONS_VIEW)}
    state.change(defaults | {LESSON: lesson.token if lesson else ""})
