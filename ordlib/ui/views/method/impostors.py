"""Four kinds of data with no power law that the bare fit reads as a q near 5/3, and what exposes each."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import pandas as pd
import streamlit as st

from ordlib.analysis import analyze
from ordlib.charts.chart import Chart
from ordlib.charts.law_fits import family_curves
from ordlib.charts.misfit import turning_patterns
from ordlib.charts.pjsd_curves import curves_chart
from ordlib.charts.pjsd_figure import pjsd_figure
from ordlib.checks import Floats, generator
from ordlib.inference.asymmetry import asymmetry_test
from ordlib.inference.fit import QFit, fit_quietly
from ordlib.inference.law_comparison import compare_laws
from ordlib.laws import Laplace
from ordlib.ui import jobs, widgets
from ordlib.ui import teaching_settings as s
from ordlib.ui.show import one_menu, show_chart

_LENGTH, _HEIGHT = 5000, 370
# A true q-Gaussian's least PJSD is seldom more than this many times the baseline, which is its mean.
_PLAUSIBLE = 3


@dataclass(frozen=True)
class _Exposure:
    """The impostor's steps, the name of what exposes it, and that finding as a chart and in words."""

    steps: Floats
    title: str
    chart: Chart
    finding: str


def _curve(fit: QFit, name: str) -> Chart:
    return curves_chart(pjsd_figure({"Data": fit}), name=name, height=_HEIGHT)


def _laplace(seed: int) -> _Exposure:
    steps = Laplace().sample(_LENGTH, seed=seed)
    laws = compare_laws(steps, seed=seed)
    return _Exposure(steps, "other laws, at D = 6", family_curves(laws, height=_HEIGHT), laws.finding)


def _ticks(seed: int) -> _Exposure:
    walk = generator(seed).normal(scale=0.013, size=_LENGTH).cumsum()
    prices = (100 + walk - walk.min()).round(2)
    fixed = analyze(prices, kind="prices", seed=seed)
    zeros = np.mean(np.diff(prices) == 0)
    finding = f"{fixed.fit} Analyze sees that {zeros:.0%} of the returns are zero, and allows for the tick of 0.01."
    return _Exposure(np.diff(np.log(prices)), "allowing for the rounding", _curve(fixed.fit, "corrected"), finding)


def _times(seed: int) -> _Exposure:
    random = generator(seed)
    # Exponential waits make the steps exactly Laplace.
    waits = random.exponential(size=_LENGTH)
    steps = np.sqrt(waits) * random.standard_normal(_LENGTH)
    fixed = analyze(pd.Series(steps.cumsum(), pd.to_timedelta(waits.cumsum(), "min")), kind="levels", seed=seed)
    finding = f"{fixed.fit} Analyze finds the uneven times in a file, and divides each step by a power of its wait."
    return _Exposure(steps, "evening out the waits", _curve(fixed.fit, "corrected"), finding)


def _skew(seed: int) -> _Exposure:
    steps = generator(seed).exponential(size=_LENGTH)
    test = asymmetry_test(steps, seed=seed)
    return _Exposure(steps, "the asymmetry test, at D = 3", turning_patterns(test, height=_HEIGHT), str(test))


_IMPOSTORS: dict[str, tuple[Callable[[int], _Exposure], str]] = {
    "laplace": (_laplace, "Laplace steps have exponential tails, yet at D = 4 their patterns are a q-Gaussian's."),
    "ticks": (
        _ticks,
        "A price takes Gaussian steps and is rounded to cents. Its many zero returns pose as a sharp peak.",
    ),
    "times": (_times, "A Gaussian walk is read at random times, and its short and long waits mix into Laplace steps."),
    "skew": (_skew, "Exponential steps lean to one side, and the fit takes the lean for a heavy tail."),
}


def _disguise(fit: QFit) -> tuple[str, str]:
    """Return a title and a sentence on how well the bare fit is fooled."""
    assert fit.baseline
    times = float(fit.distances.min()) / fit.baseline
    if times < _PLAUSIBLE:
        return "A full disguise", f"The bare fit gives {fit} Its curve nears the baseline, as a q-Gaussian's does."
    return (
        "Half a disguise: only q is fooled",
        f"The bare fit gives {fit} But its curve stays {times:.0f} times as high as the baseline.",
    )


@jobs.shared("Fitting and testing the impostor")
def _story(token: str, seed: int) -> tuple[tuple[str, Chart, str], ...]:
    """Return the title, the chart and the text of the disguise, and of what exposes it."""
    exposure = _IMPOSTORS[token][0](seed)
    fit = fit_quietly(exposure.steps, seed=seed)
    title, text = _disguise(fit)
    return (
        (title, _curve(fit, "impostor"), text),
        (f"What exposes it: {exposure.title}", exposure.chart, exposure.finding),
    )


def impostors_view() -> None:
    with st.container(horizontal=True, vertical_alignment="center", horizontal_alignment="distribute"):
        token = widgets.segments(s.IMPOSTOR, label_visibility="collapsed", wrap=True)
        seed = widgets.draw_again(s.SEED)
    st.markdown(f"**A q near 5/3, and no power law.** {_IMPOSTORS[token][1]}")
    story = _story(token, seed)
    with one_menu("impostor"):
        for column, (title, chart, text) in zip(st.columns(2, gap="large"), story, strict=True):
            with column.container(gap="xxsmall"):
                st.subheader(title, anchor=False)
                show_chart(chart, grow=1)
                st.text(text)
