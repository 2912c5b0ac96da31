"""The Centering page's views."""

from dataclasses import replace

import streamlit as st

from ordlib.charts.against_q import probability_curves
from ordlib.charts.chart import NEUTRAL, Chart
from ordlib.charts.histogram_layout import HistogramLayout
from ordlib.progress import part, tracked
from ordlib.report.simulation_words import centering_advice
from ordlib.teaching.experiment import Experiment
from ordlib.ui import jobs
from ordlib.ui.live import Picture, send_stops, settled, show_picture
from ordlib.ui.live.histogram import simulated_histogram
from ordlib.ui.live.step_pictures import density_picture, walk_picture
from ordlib.ui.show import one_menu, show_chart
from ordlib.ui.simulations import q_grid, sweep, theory_sweep

TITLES = {"mean": "Mean subtracted", "none": "Nothing subtracted", "median": "Median subtracted"}
_LAYOUT = HistogramLayout(3, zoom_out=2.2)


@jobs.shared("Simulating")
def _walks_and_histograms(experiment: Experiment) -> list[tuple[Picture, Picture]]:
    pairs = []
    for centering, title in tracked(TITLES.items()):
        centered = replace(experiment, centering=centering)
        histogram = simulated_histogram(centered, _LAYOUT, False, f"histogram-{centering}", title)
        pairs.append((walk_picture(centered, f"walk-{centering}", title), histogram))
    return pairs


def side_by_side_view(experiment: Experiment) -> None:
    pairs, density = _walks_and_histograms(experiment), density_picture(experiment, centers=True)
    with one_menu("centerings"):
        law, *columns = st.columns(4, gap="medium")
        with law:
            show_picture(density, height=260, grow=0.8)
            settled("centering").markdown(centering_advice(experiment))
        for column, (walk, histogram) in zip(columns, pairs, strict=True):
            with column.container(gap=None):
                show_picture(walk, height=150, grow=0.35)
                show_picture(histogram, height=292, grow=0.65)
    st.caption(
        "All three walks sum the same steps, on one scale, and the number is where each ends. Blue bars are the "
        "simulated shares of the patterns of three points (± standard deviation over the runs), orange marks are "
        "theory, and gray shows a Gaussian walk."
    )
    send_stops(density, *(picture for pair in pairs for picture in pair))


@jobs.shared("Simulating each value of q")
def _curves(experiment: Experiment) -> Chart:
    with part(0, 0.4):
        theory = theory_sweep(experiment, q_grid(1.95 if experiment.centering == "mean" else 2.5, 0.05))
    with part(0.4, 1):
        found = sweep(experiment, q_grid(2.5, 0.25))
    patterns = {"012": "012", "210": "210", "021": "021, 102", "120": "120, 201"}
    name, title = f"against-q-{experiment.centering}", TITLES[experiment.centering]
    chart = probability_curves(patterns, theory, found, span=(-0.02, 1.02), name=name, title=title, height=415)
    line = {"color": NEUTRAL, "width": 1, "dash": "dash"}
    chart.figure.add_shape(type="line", xref="x domain", x0=0, x1=1, y0=1 / 4, y1=1 / 4, line=line, layer="below")
    chart.figure.update_yaxes(tickvals=[0, 0.25, 0.5, 0.75, 1], ticktext=["0", "<b>1/4</b>", "1/2", "3/4", "1"])
    # One legend serves all three panels, in a corner that the curves leave empty.
    corner = {"orientation": "v", "x": 0.02, "y": 1, "yref": "paper", "yanchor": "top"}
    chart.figure.update_layout(showlegend=experiment.centering == "mean", legend=corner)
    return replace(chart, about="Skewed q-Gaussian, D = 3")


def curves_view(experiment: Experiment) -> None:
    """Show the paper's Figure 4."""
    with one_menu("centerings"):
        for column, centering in zip(st.columns(3), TITLES, strict=True):
            with column:
                show_chart(_curves(replace(experiment, centering=centering)), grow=1)
    st.markdown(
        "**The paper's Figure 4: the skewed law at D = 3.** Orange lines are theory, and blue points simulation. Above "
        "q = 1, subtracting the mean favors 210, and subtracting nothing favors 012. Only the median keeps both at "
        "1/4. From q = 2 on there is no mean."
    )
