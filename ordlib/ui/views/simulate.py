"""The Simulate page's views."""

from dataclasses import replace

import streamlit as st

from ordlib.charts.against_q import grouped_by_pattern, probability_curves
from ordlib.charts.chart import Chart
from ordlib.charts.histogram_layout import HistogramLayout
from ordlib.progress import part
from ordlib.report.simulation_words import agreement_text
from ordlib.teaching.experiment import Experiment, agreement
from ordlib.ui import jobs
from ordlib.ui.live import send_stops, settled, show_picture
from ordlib.ui.live.histogram import simulated_histogram
from ordlib.ui.live.step_pictures import density_picture, walk_picture
from ordlib.ui.show import one_menu, show_chart
from ordlib.ui.simulations import q_grid, simulation, sweep, theory_of, theory_sweep
from ordlib.ui.teaching_settings import LAW


def _what_to_try(experiment: Experiment, *, magnified: bool) -> str:
    """Say what to try, and how to read the picture. It holds at every q, so it stays put during a drag."""
    if not experiment.has_q:
        text = "This law has no q."
    elif experiment.family == "qgaussian" and experiment.dim == 3 and experiment.centering != "mean":
        text = "Drag q: with three points no bar moves, and 012 and 210 stay at 1/4. Now raise D."
    elif experiment.delay > 1:
        text = "Move q: at this delay the bars follow when you let go."
    elif experiment.family == "qgaussian" and experiment.centering != "mean":
        text = "Drag q: the solid bars move, and the faint ones never do."
    else:
        text = "Drag q, and watch the bars."
    if magnified:
        text += " Zero is a walk of Gaussian steps (q = 1)."
    elif experiment.dim > 3 or experiment.family == "skewed":
        text += " Gray shows a walk of Gaussian steps (q = 1)."
    return f"{text} Point at a bar to find its pattern in the walk."


def histogram_view(experiment: Experiment, *, magnified: bool) -> None:
    found, theory = simulation(experiment), theory_of(experiment).probabilities
    # Skew makes the walk drift, and one bar many times taller. Starting with that room keeps the axis still in a drag.
    zoom_out = (4 if magnified else 2) if experiment.family == "skewed" else 1
    layout = HistogramLayout(experiment.dim, magnified, zoom_out).with_room_for(found.mean.probabilities, theory)
    histogram = simulated_histogram(experiment, layout, pinned=True)
    density, walk = density_picture(experiment), walk_picture(experiment)
    with one_menu("simulation"):
        main, side = st.columns([2.7, 1], gap="medium")
        with main:
            show_picture(histogram, height=408, grow=1)
        with side.container(gap=None):
            show_picture(density, height=184, grow=0.4)
            show_picture(walk, height=224, grow=0.6)
    with st.container(gap="xxsmall"):
        st.markdown(_what_to_try(experiment, magnified=magnified))
        settled("agreement").markdown(agreement_text(experiment, agreement(experiment, found, theory)))
    send_stops(histogram, density, walk)


@jobs.shared("Simulating each value of q")
def _sweep_chart(experiment: Experiment, grouped: bool) -> Chart:
    grid = q_grid(2, 0.5) if grouped else q_grid(2.5, 0.1)
    with part(0, 0.75):
        found = sweep(experiment, grid)
    with part(0.75, 1):
        theory = theory_sweep(experiment, grid)
    symmetric = experiment.family == "qgaussian"
    if grouped:
        return grouped_by_pattern(theory, found, symmetric=symmetric)
    span = (0.02, 0.042) if symmetric and experiment.centering != "mean" else (0, 0.09)
    return probability_curves({"0231": "0231", "0321": "0321"}, theory, found, span=span)


def sweep_view(experiment: Experiment, *, grouped: bool) -> None:
    """Show D = 4 over many q, as in the paper's Figure 1 if `grouped`, else as in its Figure 2."""
    if not experiment.has_q:
        st.info("This view varies q, which this law does not have. It shows the q-Gaussian instead.")
        experiment = replace(experiment, family="qgaussian")
    about = f"{LAW.options[experiment.family]}, delay = {experiment.delay}, centering = {experiment.centering}"
    show_chart(replace(_sweep_chart(replace(experiment, q=1), grouped), about=about), grow=1)

    symmetric, figure = experiment.family == "qgaussian", f"Figure {1 if grouped else 2}"
    differences = {"the skewed law": not symmetric, f"a delay of {experiment.delay}": experiment.delay > 1}
    if unlike := [text for text, differs in differences.items() if differs]:
        text = f"**Patterns of D = 4 points, with {' and '.join(unlike)}.**"
    else:
        text = f"**The paper's {figure}: patterns of D = 4 points.**"
    if grouped:
        text += " Each pattern has a bar for each q, from the lightest tails to the heaviest."
        if symmetric:
            text += " Symmetry fixes the groups marked with a fraction. The other twelve patterns mirror these."
    else:
        text += " Orange lines are theory, and blue points simulation."
    text += f" Error bars are the standard deviation over {experiment.runs} runs of {experiment.length:,} steps."
    if experiment.centering == "mean":
        text += " From q = 2 on there is no mean: theory is median-centered there, and the simulation drifts from it."
    st.markdown(text)
