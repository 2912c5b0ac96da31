"""The tabs behind the verdict's lines. Each is a few questions, with an answer and a picture for each."""

from collections.abc import Callable
from dataclasses import dataclass

import pandas as pd
import streamlit as st

from ordlib.analysis import Analysis
from ordlib.charts.chart import Chart
from ordlib.charts.estimates import named_estimates
from ordlib.charts.footnote import footnoted
from ordlib.charts.histogram import histogram
from ordlib.charts.law_fits import density_chart, family_curves
from ordlib.charts.memory import lag_chart, order_chart
from ordlib.charts.misfit import turning_patterns
from ordlib.charts.tail import tail_chart
from ordlib.report import captions
from ordlib.report.results import law_words, order_words, q_words
from ordlib.report.vocabulary import words_of
from ordlib.ui import analyze_settings as s
from ordlib.ui import state, widgets
from ordlib.ui.show import show_chart, show_note
from ordlib.ui.views.analyze.work import Work


@dataclass(frozen=True)
class Panel:
    """`answer` is plain text about this series. `guide` is Markdown that says how to read the chart."""

    question: str
    answer: str
    chart: Chart | None = None
    guide: str = ""


def answers_tab(work: Work, token: str) -> None:
    if not work.answer("Checking the steps", lambda analysis: analysis.tests.steps is not None):
        show_note(str(work.analysis().fit.reason))
        return
    label, panels = {
        "patterns": ("Setting the real order against shuffles", _order),
        "tests": ("Comparing the laws", _laws),
        "checks": ("Measuring the tail", lambda analysis: [_tail(analysis), _other_estimates(analysis)]),
    }[token]
    if token == "patterns":
        magnified = state.current(s.MAGNIFIED)
        drawing = "Drawing the magnified patterns" if magnified else "Drawing the patterns"
        show_panel(work.answer(drawing, lambda found: _shuffled(found, magnified)), lambda: widgets.toggle(s.MAGNIFIED))
    for panel in work.answer(label, panels):
        show_panel(panel)


def show_panel(panel: Panel, control: Callable[[], object] | None = None) -> None:
    """The words stand beside their picture, as the verdict does."""
    words, picture = st.columns([1, 2], gap="medium")
    with words.container(gap="xsmall"):
        st.subheader(panel.question, anchor=False)
        if panel.answer:
            st.text(panel.answer)
        if panel.chart:
            st.caption(panel.guide)
            if control:
                control()
    if panel.chart:
        with picture:
            show_chart(panel.chart)


def with_caveat(chart: Chart, analysis: Analysis) -> Chart:
    """For a chart that shows q."""
    return footnoted(chart, {analysis.series.name: analysis.caveat})


def _order(analysis: Analysis) -> list[Panel]:
    if (memory := analysis.memory) is None:
        return [Panel("Is it a random walk?", order_words.TOO_BROKEN)]
    patterns = (
        "Shuffling the steps removes all memory, so a random walk keeps nearly all its bars inside the gray band. "
        "Steps that persist give too few turns, and steps that reverse too many."
    )
    lags = "Each bar is the correlation of a step with an earlier one. A bar outside the band points to memory."
    return [
        Panel("Is it a random walk?", order_words.describe(memory, words_of(analysis)), lag_chart(memory), lags),
        Panel("Does the order show in the patterns?", "", order_chart(memory), patterns),
    ]


def _shuffled(analysis: Analysis, magnified: bool) -> Panel:
    fit, question = analysis.fit, "Which patterns give q?"
    if fit.observed is None or fit.expected is None:
        return Panel(question, str(fit.reason))
    chart = histogram(fit.observed, fit.expected, role="Data", magnified=magnified, theory_name="Closest q-Gaussian")
    guide = (
        f"A **pattern** is the order of {analysis.settings.dim} successive points of a walk. The steps are shuffled, "
        "centered and summed into a walk. The bars are that walk's patterns, and the marks those of the closest "
        "q-Gaussian. The PJSD is the distance between the two."
    )
    return Panel(question, "", chart, guide)


def _laws(analysis: Analysis) -> list[Panel]:
    laws, asymmetry, words = analysis.laws, analysis.asymmetry, words_of(analysis)
    assert laws
    assert asymmetry
    curves = (
        "Each family of laws has one parameter, and its curve is the PJSD from the data at each value of it. "
        "The lower the curve dips, the better the family fits. Patterns of six points are used, because with four "
        "every symmetric family has a perfect match. So this q can differ a little from the one above."
    )
    density = "On a log scale a Gaussian is a parabola, a sharp peak is a tent, and heavy tails spread outward."
    turning = "In a walk with symmetric steps, these four patterns of three points each have probability 1/8."
    densities, skew = density_chart(laws, analysis), law_words.describe_asymmetry(asymmetry, words)
    finding = f"{law_words.finding(laws, words)} {law_words.caveat(laws, words)}"
    return [
        Panel("Which law fits?", finding, family_curves(laws), curves),
        Panel("What do the laws look like?", "", densities, density),
        Panel("Are the steps symmetric?", skew, turning_patterns(asymmetry, height=260), turning),
    ]


def _tail(analysis: Analysis) -> Panel:
    assert analysis.tail
    guide = (
        "The **exponent** is the slope at the far end of this chart: the lower it is, the heavier the tail. "
        "q describes the bulk of the steps, so its q-Gaussian may miss the tail."
    )
    chart = with_caveat(tail_chart(analysis.tail, analysis.q, words_of(analysis)), analysis)
    return Panel("How heavy is the tail?", captions.of_the_tail(analysis), chart, guide)


def _other_estimates(analysis: Analysis) -> Panel:
    fit, checks = analysis.fit, analysis.cross_checks
    question = "Do other estimates of q agree?"
    assert checks
    if analysis.claims.void:
        return Panel(question, str(analysis.caveat))
    others = {"Likelihood": checks.likelihood, "Quantile ratio": checks.quantile_ratio, "Hill": checks.hill}
    rows = [("Patterns", fit.q, *(fit.interval or (None, None))), *((*row, None, None) for row in others.items())]
    table = pd.DataFrame(rows, columns=["estimator", "q", "low", "high"])
    table = table.astype(dict.fromkeys(("q", "low", "high"), float))
    chart = with_caveat(named_estimates(table, name="cross-checks", title="q by four estimators"), analysis)
    guide = (
        "The likelihood uses every step, the quantile ratio compares large steps with typical ones, and Hill's "
        "estimator uses only the largest."
    )
    return Panel(question, q_words.explain_checks(checks, fit, words_of(analysis)), chart, guide)
