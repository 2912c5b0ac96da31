"""The mystery sample: guess its q from the histogram, then see the fit and the truth."""

import streamlit as st

from ordlib.checks import generator
from ordlib.inference.fit import QFit, fit_q
from ordlib.laws import QGaussian
from ordlib.report.wording import q_text
from ordlib.ui import jobs, state
from ordlib.ui import teaching_settings as s
from ordlib.ui.live import live_slider, send_stops, show_picture
from ordlib.ui.live.histogram import matching_picture
from ordlib.ui.views.course.attempts import Attempt

LENGTH = 20_000
INTRODUCTION = (
    f"{LENGTH:,} steps have a secret q. The green bars show how their walk differs from a Gaussian one. "
    "Drag q to bring the orange marks onto them."
)


@jobs.shared("Drawing the mystery")
def mystery(number: int, in_lesson: bool = False) -> tuple[float, QFit]:
    """Return a secret q, and the fit to its sample. The lesson has other secrets than the Mystery view."""
    random = generator(number + s.MYSTERY.high if in_lesson else number)
    truth = round(0.05 * int(random.integers(10, 51)), 2)
    return truth, fit_q(QGaussian(truth).sample(LENGTH, seed=random))


def next_mystery() -> None:
    state.change({s.MYSTERY: state.current(s.MYSTERY) % s.MYSTERY.high + 1, s.GUESS: s.GUESS.default})


def mystery_view(attempt: Attempt, *, in_lesson: bool = False) -> None:
    """Show the game. Guesses are kept in the attempt, so that a copied link does not pass them on."""
    number, locked = state.current(s.MYSTERY), in_lesson and attempt.locked
    moved, final = f"guess-{number}", f"final-{number}"

    def move(guess: float) -> None:
        attempt.tokens[moved] = s.GUESS.token(guess)
        if s.GUESS.key in state.tokens():
            state.change({s.GUESS: s.GUESS.default})

    # A link may name a first guess.
    guess = s.GUESS.default if locked else float(attempt.tokens.get(moved, state.current(s.GUESS)))
    control, buttons = st.columns([3, 2], gap="medium", vertical_alignment="center")
    with control:
        live_slider(s.GUESS, disabled=locked, play=False, value=guess, on_release=move)
    with buttons.container(horizontal=True, horizontal_alignment="right", gap="xsmall"):
        # Not in a callback, which could run before that of a move that arrives with it.
        if st.button("Reveal", type="primary", disabled=locked) and final not in attempt.tokens:
            move(guess)
            attempt.tokens[final], attempt.tried = attempt.tokens[moved], True
            st.rerun()
        st.button("New mystery", on_click=next_mystery, disabled=locked)

    truth, fit = mystery(number, in_lesson)
    assert fit.q is not None and fit.observed is not None  # A sample of this length always has them.
    answer = "Its q is still secret."
    if final in attempt.tokens:
        yours, fitted = float(attempt.tokens[final]), q_text(fit.q, fit.interval)
        answer = f"You guessed **{yours:.2f}**. The truth is **{truth:.2f}**, and the computer finds {fitted}."
    # Above the picture, where a phone shows it beside the button.
    st.markdown(f"**Mystery {number}.** {answer}")
    picture = matching_picture(fit.observed, guess, theory_name="Theory at your guess")
    show_picture(picture, height=390, grow=1)
    send_stops(picture)
