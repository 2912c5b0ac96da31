"""The tabs Patterns, Law, Tail and Origin. Each asks a few questions, with an answer and a chart for each."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

import pandas as pd
import streamlit as st

from ordlib import progress
from ordlib.analysis import Analysis, origins
from ordlib.analysis.horizon_scan import across_horizons
from ordlib.charts.chart import Chart
from ordlib.charts.cycle_shape import cycle_chart
from ordlib.charts.estimates import named_estimates, reach_chart, rolling_estimates
from ordlib.charts.footnote import footnoted
from ordlib.charts.histogram import histogram
from ordlib.charts.horizons import horizon_chart
from ordlib.charts.lags_and_order import lag_chart, order_chart
from ordlib.charts.law_fits import density_chart, family_curves
from ordlib.charts.misfit import turning_patterns
from ordlib.charts.survival import tail_chart
from ordlib.report import captions
from ordlib.report.results import law_words, order_words, q_words
from ordlib.report.vocabulary import words_of
from ordlib.ui import analyze_settings as s
from ordlib.ui import state, widgets
from ordlib.ui.show import show_chart, show_note
from ordlib.ui.views.analyze.analyzer import Analyzer, cached_for


class Question(NamedTuple):
    """`answer` is plain text about this series. `guide` is Markdown that says how to read the chart."""

    title: str
    answer: str
    chart: Chart | None = None
    guide: str = ""


def questions_tab(analyzer: Analyzer, token: str) -> None:
    if token == "origins":
        if void := analyzer.cached("Checking what q means", lambda analysis: analysis.claims.void and analysis.caveat):
            show_note(void)
        if analyzer.options.method != "pooled":
            show_note("These charts need intervals, so their q is the pooled method's, and not that of the answer.")
    elif not analyzer.cached("Checking the steps", lambda analysis: analysis.tests.steps is not None):
        show_note(str(analyzer.analysis().fit.reason))
        return
    if token == "patterns":
        magnified = state.current(s.MAGNIFIED)
        patterns = analyzer.cached("Drawing the patterns", lambda found: _shuffled(found, magnified), variant=magnified)
        _show(patterns, lambda: widgets.toggle(s.MAGNIFIED))
    for label, ask in PARTS[token].items():
        questions: list[Question] = cached_for([analyzer], label, partial(list, ask(analyzer.analysis())))
        for question in questions:
            _show(question)


def _show(question: Question, control: Callable[[], object] | None = None) -> None:
    words, picture = st.columns([1, 2], gap="medium")
    with words.container(gap="xsmall"):
        st.subheader(question.title, anchor=False)
        if question.answer:
            st.text(question.answer)
        if question.chart:
            st.caption(question.guide)
            if control:
                control()
            with picture:
                show_chart(question.chart)


def _with_caveat(chart: Chart, analysis: Analysis) -> Chart:
    return footnoted(chart, {analysis.series.name: analysis.caveat})


def _shuffled(analysis: Analysis, magnified: bool) -> Question:
    fit, title = analysis.fit, "Which patterns give q?"
    if fit.observed is None or fit.expected is None:
        return Question(title, str(fit.reason))
    chart = histogram(fit.observed, fit.expected, role="Data", magnified=magnified, theory_name="Closest q-Gaussian")
    guide = (
        f"A **pattern** is the order of {analysis.settings.dim} successive points of a walk. The steps are shuffled, "
        "centered and summed into a walk. The bars are that walk's patterns, and the marks those of the closest "
        "q-Gaussian. The PJSD is the distance between the two."
    )
    return Question(title, "", chart, guide)


def _order(analysis: Analysis) -> Iterator[Question]:
    if (memory := analysis.memory) is None:
        yield Question("Is it a random walk?", order_words.TOO_BROKEN)
        return
    guide = "Each bar is the correlation of a step with an earlier one. A bar outside the band points to memory."
    yield Question("Is it a random walk?", order_words.describe(memory, words_of(analysis)), lag_chart(memory), guide)
    guide = (
        "Shuffling the steps removes all memory, so a random walk keeps nearly all its bars inside the gray band. "
        "Steps that persist give too few turns, and steps that reverse too many."
    )
    yield Question("Does the order show in the patterns?", "", order_chart(memory), guide)


def _laws(analysis: Analysis) -> Iterator[Question]:
    laws, asymmetry, words = analysis.laws, analysis.asymmetry, words_of(analysis)
    assert laws
    assert asymmetry
    guide = (
        "Each family of laws has one parameter, and its curve is the PJSD from the data at each value of it. "
        "The lower the curve dips, the better the family fits. Patterns of six points are used, because with four "
        "every symmetric family has a perfect match. So this q can differ a little from the one above."
    )
    finding = f"{law_words.finding(laws, words)} {law_words.caveat(laws, words)}"
    yield Question("Which law fits?", finding, family_curves(laws), guide)
    guide = "On a log scale a Gaussian is a parabola, a sharp peak is a tent, and heavy tails spread outward."
    yield Question("What do the laws look like?", "", density_chart(laws, analysis), guide)
    guide = "In a walk with symmetric steps, these four patterns of three points each have probability 1/8."
    skew = law_words.describe_asymmetry(asymmetry, words)
    yield Question("Are the steps symmetric?", skew, turning_patterns(asymmetry, height=260), guide)


def _tail(analysis: Analysis) -> Iterator[Question]:
    assert analysis.tail
    guide = (
        "The **exponent** is the slope at the far end of this chart: the lower it is, the heavier the tail. "
        "q describes the bulk of the steps, so its q-Gaussian may miss the tail."
    )
    chart = tail_chart(captions.shown_tail(analysis), analysis.q, words_of(analysis))
    yield Question("How heavy is the tail?", captions.of_the_tail(analysis), _with_caveat(chart, analysis), guide)


def _other_estimates(analysis: Analysis) -> Iterator[Question]:
    if analysis.claims.void or (checks := analysis.cross_checks) is None:
        return
    fit = analysis.fit
    others = {"Likelihood": checks.likelihood, "Quantile ratio": checks.quantile_ratio, "Hill": checks.hill}
    rows = [("Patterns", fit.q, *(fit.interval or (None, None))), *((*row, None, None) for row in others.items())]
    table = pd.DataFrame(rows, columns=["estimator", "q", "low", "high"])
    chart = _with_caveat(named_estimates(table, name="cross-checks", title="q by four estimators"), analysis)
    guide = (
        "The likelihood uses every step, the quantile ratio compares large steps with typical ones, and Hill's "
        "estimator uses only the largest."
    )
    answer = q_words.explain_checks(checks, fit, words_of(analysis))
    yield Question("Do other estimates of q agree?", answer, chart, guide)


def _reach(analysis: Analysis) -> Iterator[Question]:
    if analysis.q is None:
        return
    with progress.part(0, 0.8):
        table = origins.reach_q(analysis)
    if (share := analysis.tests.volatility) is None:
        return
    words = words_of(analysis)
    answer = order_words.describe_share(share, words)
    chart = _with_caveat(reach_chart(table), analysis) if table["low"].iloc[:-1].notna().any() else None
    if chart and analysis.settings.dim != 4:
        answer += f" This is at D = 4, the only one that this shuffle allows, and not at D = {analysis.settings.dim}."
    cause, mixed = words.volatility, "calm and wild times"
    if share.among_tracks:
        cause = mixed = "slow and fast tracks"
    guide = (
        f"Mixing {mixed} gives a heavy tail even to Gaussian steps. Shuffling only among neighbors keeps them apart, "
        "so a curve that rises points to them, and a flat one to the steps themselves. The band is the 95% interval."
    )
    yield Question(f"Does the tail come from {cause}?", answer, chart, guide)


def _cycle(analysis: Analysis) -> Iterator[Question]:
    if (cycle := analysis.cycle) is None:
        yield Question("Is there a cycle?", "No cycle was found.")
        return
    guide = (
        "The repeats are laid over each other. A cycle can shift the steps (left) or stretch them (right). Either way "
        "it mixes different laws, and q reads the mixture as a shape."
    )
    yield Question("Is there a cycle?", str(cycle), cycle_chart(cycle), guide)


def _rolling(analysis: Analysis) -> Iterator[Question]:
    table = origins.rolling_q(analysis)
    if table["q"].notna().any():
        guide = "Windows whose 95% bands do not overlap suggest a change. A gap in the line is a window with no q."
        chart = _with_caveat(rolling_estimates(table, words_of(analysis)), analysis)
        yield Question("Do q and the rare size change over time?", "", chart, guide)


def _horizons(analysis: Analysis) -> Iterator[Question]:
    found = across_horizons(analysis)
    guide = (
        "The **horizon** is the time that one step spans. Many small, independent steps add up to a bell curve, which "
        "is a parabola on the right. Heavy tails spread outside it. The band is the 95% interval."
    )
    chart = _with_caveat(horizon_chart(found), analysis) if found.table["q"].notna().any() else None
    yield Question("Does the tail fade over longer times?", str(found), chart, guide)


# By tab and by the label of the progress bar. Each part is shown as soon as it is computed, so the slowest comes last.
PARTS: dict[str, dict[str, Callable[[Analysis], Iterator[Question]]]] = {
    "patterns": {"Setting the real order against shuffles": _order},
    "tests": {"Comparing the laws": _laws},
    "checks": {"Measuring the tail": _tail, "Trying other estimators": _other_estimates},
    "origins": {
        "Shuffling among neighbors": _reach,
        "Looking for a cycle": _cycle,
        "Fitting each window of time": _rolling,
        "Fitting each horizon": _horizons,
    },
}
