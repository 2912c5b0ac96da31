"""The Start page's second and third screens."""

import numpy as np
import streamlit as st

from ordlib.charts.against_q import probability_curves
from ordlib.charts.chart import Chart
from ordlib.charts.drawing import pattern_drawing
from ordlib.charts.histogram import histogram
from ordlib.charts.steps import stretch
from ordlib.laws import MAX_Q, QGaussian
from ordlib.patterns import PatternDistribution, pattern_distribution
from ordlib.theory import theoretical_distribution
from ordlib.ui import settings as s
from ordlib.ui import widgets
from ordlib.ui.caches import STRETCH, Experiment, cached_chart, first_run, q_grid
from ordlib.ui.sentences import dependence_on_law, inequalities
from ordlib.ui.show import show_chart
from ordlib.walks import walk_distribution


@cached_chart
def _as_they_are_and_summed(experiment: Experiment) -> list[Chart]:
    steps = first_run(experiment)
    flat = PatternDistribution(np.full(24, 1 / 24))
    return [
        stretch(steps[:STRETCH], "Independent steps, as they are", name="steps", height=110),
        histogram(pattern_distribution(steps), flat, symmetric=False, name="step-patterns", height=280),
        stretch(np.r_[0, steps[:STRETCH].cumsum()], "The same steps, summed into a walk", name="walk", height=110),
        histogram(walk_distribution(steps), experiment.theory(), name="walk-patterns", height=280),
    ]


def walk_screen() -> None:
    text, control = st.columns([2, 1], gap="large", vertical_alignment="center")
    text.markdown(
        "Draw random **steps** from a **law** (a distribution), and count patterns of four: the histogram is **flat, "
        "whatever the law**. Count them in the steps' running total, the **walk**, and it is not. **Move q** to make "
        "huge steps rarer or commoner: the left histogram stays flat, and the blue bars on the right answer."
    )
    with control:
        q = widgets.slider(s.Q)
    charts = _as_they_are_and_summed(Experiment("qgaussian", q, 4, "none", length=500_000, runs=1, delay=1, seed=0))
    for column, pair in zip(st.columns(2, gap="medium"), (charts[:2], charts[2:]), strict=True):
        with column.container(gap=None):
            for chart in pair:
                show_chart(chart)


def why_screen() -> None:
    st.markdown(
        "A walk's points $y$ are sums of its steps $x$, so **ranking the points weighs the steps against each other**. "
        "The larger q is, the heavier the tails of the steps' law."
    )
    *columns, right = st.columns([1, 1, 1.5], gap="medium")
    chosen = {}
    for column, setting in zip(columns, (s.PATTERN, s.OTHER_PATTERN), strict=True):
        with column:
            label = widgets.select_box(setting)
            show_chart(pattern_drawing(label, name=f"drawing-{setting.key}", height=190))
            st.markdown(rf"$\begin{{array}}{{l}} {inequalities(label)} \end{{array}}$", text_alignment="center")
            st.markdown(dependence_on_law(label))
        chosen[label] = label
    theory = {q: theoretical_distribution(QGaussian(q)) for q in q_grid(MAX_Q, 0.1)}
    top = 1.1 * max(found[label] for found in theory.values() for label in chosen)
    with right:
        show_chart(probability_curves(chosen, theory, {}, span=(0, max(top, 0.046)), height=420))
