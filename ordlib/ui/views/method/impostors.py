"""Four kinds of data with no power law that the fit reads as a q near 5/3, and what finds each out."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import streamlit as st

from ordlib.analysis import analyze
from ordlib.charts.chart import Chart
from ordlib.charts.misfit import shape_misses, turning_patterns
from ordlib.charts.pjsd_curves import pjsd_curves
from ordlib.checks import Floats
from ordlib.inference import impostors
from ordlib.inference.asymmetry import asymmetry_test
from ordlib.inference.fit import QFit, fit_quietly
from ordlib.inference.shape import shape_test
from ordlib.ui import analyze_settings as s
from ordlib.ui import widgets
from ordlib.ui.settings import SEED
from ordlib.ui.show import show_chart
from ordlib.ui.views.once import shared

_HEIGHT = 320


@dataclass(frozen=True)
class _Exposure:
    """The impostor's steps, the name of what finds it out, and that finding as a chart and in words."""

    steps: Floats
    title: str
    chart: Chart
    finding: str


def _curve(fit: QFit, name: str) -> Chart:
    return pjsd_curves({"Data": fit}, "Data", name=name, height=_HEIGHT)


def _laplace(seed: int) -> _Exposure:
    steps = impostors.laplace_steps(seed=seed)
    test = shape_test(steps, seed=seed)
    return _Exposure(steps, "the shape test, at D = 6", shape_misses(test, height=_HEIGHT), str(test))


def _ticks(seed: int) -> _Exposure:
    prices = impostors.ticked_prices(seed=seed)
    mended = analyze(prices, kind="prices", seed=seed)
    finding = " ".join([str(mended.fit), *(note.text for note in mended.notes if note.code == "ticks")])
    return _Exposure(
        np.diff(np.log(prices)), "spreading each step over its tick", _curve(mended.fit, "mended"), finding
    )


def _times(seed: int) -> _Exposure:
    times, levels = impostors.unevenly_timed_walk(seed=seed)
    mended = fit_quietly(np.diff(levels) / np.sqrt(np.diff(times)), seed=seed)
    finding = f"{mended} The Analyze page does not divide for you, but it sees uneven times and warns of them."
    return _Exposure(np.diff(levels), "dividing each step by √wait", _curve(mended, "mended"), finding)


def _skew(seed: int) -> _Exposure:
    steps = impostors.skewed_steps(seed=seed)
    test = asymmetry_test(steps, seed=seed)
    return _Exposure(steps, "the asymmetry test, at D = 3", turning_patterns(test, height=_HEIGHT), str(test))


_IMPOSTORS: dict[str, tuple[Callable[[int], _Exposure], str]] = {
    "laplace": (_laplace, "Laplace steps have exponential tails, yet at D = 4 their patterns are a q-Gaussian's."),
    "ticks": (_ticks, "A Gaussian walk is rounded to a price tick, and its many zero steps pose as a sharp peak."),
    "times": (_times, "A Gaussian walk is read at random times, and its short and long waits mix into Laplace steps."),
    "skew": (_skew, "Exponential steps lean to one side, and the fit takes the lean for a heavy tail."),
}


def _story(token: str, seed: int, report: Callable[[float], None]) -> tuple[QFit, Chart, _Exposure]:
    exposure = _IMPOSTORS[token][0](seed)
    report(0.8)
    fit = fit_quietly(exposure.steps, seed=seed)
    return fit, _curve(fit, "impostor"), exposure


def impostors_view() -> None:
    with st.container(horizontal=True, vertical_alignment="center", horizontal_alignment="distribute"):
        token = widgets.segments(s.IMPOSTOR, label_visibility="collapsed")
        seed = widgets.draw_again(SEED)
    st.markdown(f"**A q near 5/3, and no power law.** {_IMPOSTORS[token][1]}")
    with st.container():
        fit, curve, exposure = shared("impostor", token, seed).with_bar(
            "Fitting and testing the impostor", lambda report: _story(token, seed, report)
        )
    left, right = st.columns(2, gap="large")
    with left.container(gap="xxsmall"):
        st.subheader("The disguise: taken at face value", anchor=False)
        show_chart(curve)
        st.text(f"{fit} The sample has {len(exposure.steps):,} steps.")
    with right.container(gap="xxsmall"):
        st.subheader(f"What finds it out: {exposure.title}", anchor=False)
        show_chart(exposure.chart)
        st.text(exposure.finding)
