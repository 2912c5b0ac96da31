"""The Simulate page's views."""

import time
from dataclasses import replace

import streamlit as st

from ordlib.charts.against_q import grouped_by_pattern, probability_curves
from ordlib.charts.chart import Chart
from ordlib.charts.histogram import histogram
from ordlib.charts.steps import density, stretch
from ordlib.ui.caches import STRETCH, Experiment, cached_chart, q_grid, simulation, sweep, theory_sweep, walk_stretch
from ordlib.ui.sentences import agreement
from ordlib.ui.show import show_chart


@cached_chart
def _histogram(experiment: Experiment, magnified: bool) -> Chart:
    found = simulation(experiment)
    # A drift, from skew or from the sample mean, can make one bar many times taller.
    drifts = experiment.family == "skewed" or experiment.centering == "mean"
    return histogram(
        found.mean,
        experiment.theory(),
        std=found.std,
        symmetric=experiment.law.symmetric and not experiment.lacks_mean,
        magnified=magnified,
        zoom_out=(4 if magnified else 2) if drifts else 1,
        theory_name="Theory, median-centered" if experiment.lacks_mean else "Theory",
    )


@cached_chart
def _density(experiment: Experiment) -> Chart:
    return density(experiment.law, height=180)


@cached_chart
def _walk(experiment: Experiment) -> Chart:
    return stretch(walk_stretch(experiment), f"The walk's first {STRETCH} steps", name="walk", height=180)


def histogram_view(experiment: Experiment, *, magnified: bool) -> None:
    main, side = st.columns([3.2, 1])
    with main:
        show_chart(_histogram(experiment, magnified))
        st.markdown(agreement(experiment, simulation(experiment)))
    # The browser draws all that arrives together before it shows any of it. Let the histogram go first.
    time.sleep(0.06)
    with side:
        show_chart(_density(experiment))
        show_chart(_walk(experiment))


def sweep_view(experiment: Experiment, *, grouped: bool) -> None:
    """The paper's Figure 1 if `grouped`, else its Figure 2."""
    if not experiment.has_q:
        st.info("This view varies q, which this law does not have. It shows the q-Gaussian instead.")
        experiment = replace(experiment, family="qgaussian")
    grid = q_grid(2, 0.5) if grouped else q_grid(2.5, 0.1)
    found, theory = sweep(experiment, grid), theory_sweep(experiment, grid)
    symmetric = experiment.family == "qgaussian"
    if grouped:
        show_chart(grouped_by_pattern(theory, found, symmetric=symmetric))
        text = "**The paper's Figure 1, at D = 4.** In each group q grows from left to right."
        if symmetric:
            text += " Symmetry fixes the groups marked with a fraction. The other twelve patterns mirror these."
    else:
        span = (0.02, 0.042) if symmetric and experiment.centering != "mean" else (0, 0.09)
        show_chart(probability_curves({"0321": "0321", "0231": "0231"}, theory, found, span=span))
        text = "**The paper's Figure 2, at D = 4.** Orange lines are theory, and blue points simulation."
    text += f" Error bars are the standard deviation over {experiment.runs} runs of {experiment.length:,} steps."
    if experiment.delay > 1:
        text += f" The delay is {experiment.delay}, where the paper's is 1."
    if experiment.centering == "mean":
        text += " From q = 2 on there is no mean: theory is median-centered there, and the simulation drifts from it."
    st.markdown(text)
