"""The mystery sample: guess its q from the histogram, then see the fit and the truth."""

from dataclasses import dataclass

import streamlit as st

from ordlib.checks import generator
from ordlib.inference.fit import QFit, fit_q
from ordlib.laws import QGaussian
from ordlib.ui import jobs, state
from ordlib.ui import settings as s
from ordlib.ui.live import live_slider, send_stops, show_picture
from ordlib.ui.live.histogram import matching_picture

LENGTH = 20_000


@dataclass
class _Attempt:
    """In the session and not in the URL, so that a shared link gives nothing away. `final` is the guess at Reveal."""

    slider: float
    final: float | None = None


@jobs.shared("Drawing the mystery")
def _mystery(number: int) -> tuple[float, QFit]:
    random = generator(number)
    truth = round(0.05 * int(random.integers(10, 51)), 2)
    return truth, fit_q(QGaussian(truth).sample(LENGTH, seed=random))


def _attempt(number: int) -> _Attempt:
    """A link may name a first guess. The first move takes it out of the address, which would pass it on."""
    attempt: _Attempt = st.session_state.setdefault(f"mystery-{number}", _Attempt(s.GUESS.default))
    if s.GUESS.key in state.tokens():
        attempt.slider = state.current(s.GUESS)
    return attempt


def mystery_view(*, locked: bool = False, introduced: bool = False) -> None:
    """`locked` rests the controls. `introduced` is for a caller whose own text says what to do."""
    number = state.current(s.MYSTERY)
    attempt = _attempt(number)

    def move(guess: float) -> None:
        attempt.slider = guess
        if s.GUESS.key in state.tokens():
            state.change({s.GUESS: s.GUESS.default})

    def reveal() -> None:
        move(attempt.slider)
        attempt.final = attempt.slider

    if not introduced:
        st.markdown(
            f"**Mystery {number}:** {LENGTH:,} steps with a secret q. The green bars show how their walk differs from "
            "a Gaussian one. Drag q to bring the orange marks onto them."
        )
    control, buttons = st.columns([3, 2], gap="medium", vertical_alignment="center")
    with control:
        guess = live_slider(s.GUESS, disabled=locked, play=False, value=attempt.slider, on_release=move)
    with buttons.container(horizontal=True, horizontal_alignment="right", gap="xsmall"):
        st.button("Reveal", type="primary", on_click=reveal, disabled=locked or attempt.final is not None)
        following = {s.MYSTERY: number % s.MYSTERY.high + 1, s.GUESS: s.GUESS.default}
        st.button("New mystery", on_click=state.change, args=(following,), disabled=locked)

    truth, fit = _mystery(number)
    assert fit.observed is not None  # A sample of this length always has a curve.
    picture = matching_picture(fit.observed, guess, theory_name="Theory at your guess")
    show_picture(picture, height=340, grow=1)
    if attempt.final is not None:
        _show_answer(attempt.final, truth, fit)
    send_stops(picture)


def _show_answer(guess: float, truth: float, fit: QFit) -> None:
    yours, fitted, real = st.columns([1, 2, 1])
    yours.metric("Your guess", f"{guess:.2f}")
    if fit.q is None or fit.interval is None:
        fitted.markdown(f"The fit gives no q. {fit.reason}")
    else:
        fitted.metric("The fit, with its 95% interval", f"{fit.q:.2f} ({fit.interval[0]:.2f} to {fit.interval[1]:.2f})")
    real.metric("The truth", f"{truth:.2f}")
