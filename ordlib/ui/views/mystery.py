"""The mystery sample: guess its q from the histogram, then see the fit and the truth."""

import streamlit as st

from ordlib.charts.histogram import histogram
from ordlib.checks import generator
from ordlib.inference.fit import QFit, fit_q
from ordlib.laws import QGaussian
from ordlib.theory import theoretical_distribution
from ordlib.ui import settings as s
from ordlib.ui import state, widgets
from ordlib.ui.show import show_chart

LENGTH = 20_000
# In the session and not in the URL, so that a shared link gives nothing away.
_REVEALED = "revealed_mystery"


@st.cache_resource(max_entries=100, show_spinner=False)
def _mystery(number: int) -> tuple[float, QFit]:
    random = generator(number)
    truth = round(0.05 * int(random.integers(10, 51)), 2)
    return truth, fit_q(QGaussian(truth).sample(LENGTH, seed=random))


def mystery_view() -> None:
    number = state.current(s.MYSTERY)
    truth, fit = _mystery(number)
    text, control, buttons = st.columns([1.5, 1.3, 1], gap="medium", vertical_alignment="center")
    text.markdown(
        f"**Mystery {number}:** {LENGTH:,} steps with a secret q. Bring the orange marks onto the green bars."
    )
    with control:
        guess = widgets.slider(s.GUESS)
    with buttons.container(horizontal=True, horizontal_alignment="right", gap="xsmall"):
        st.button("Reveal", type="primary", on_click=st.session_state.update, args=({_REVEALED: number},))
        following = {s.MYSTERY: number % s.MYSTERY.high + 1, s.GUESS: s.GUESS.default}
        st.button("New mystery", on_click=state.change, args=(following,))

    if st.session_state.get(_REVEALED) == number:
        yours, fitted, real = st.columns(3)
        yours.metric("Your guess", f"{guess:.2f}")
        if fit.q is None or fit.interval is None:
            fitted.markdown(f"The fit gives no q. {fit.reason}")
        else:
            fitted.metric(
                "The fit, with its 95% interval", f"{fit.q:.2f} ({fit.interval[0]:.2f} to {fit.interval[1]:.2f})"
            )
        real.metric("The truth", f"{truth:.2f}")
    assert fit.observed is not None  # A sample of this length always has a curve.
    marks = theoretical_distribution(QGaussian(guess))
    show_chart(histogram(fit.observed, marks, role="Data", magnified=True, theory_name="Theory at your guess"))
