"""The Centering page's views."""

from dataclasses import replace

import streamlit as st

from ordlib.charts.against_q import probability_curves
from ordlib.charts.chart import Chart
from ordlib.charts.histogram import histogram
from ordlib.charts.steps import density, stretch
from ordlib.ui.caches import Experiment, cached_chart, q_grid, simulation, sweep, theory_sweep, walk_stretch
from ordlib.ui.show import show_chart

TITLES = {"mean": "Mean subtracted", "none": "Nothing subtracted", "median": "Median subtracted"}


@cached_chart
def _histogram(experiment: Experiment) -> Chart:
    found, name = simulation(experiment), f"histogram-{experiment.centering}"
    title = "Marks: median-centered theory" if experiment.lacks_mean else "Its patterns"
    return histogram(
        found.mean,
        experiment.theory(),
        std=found.std,
        name=name,
        title=title,
        symmetric=False,
        zoom_out=2.2,
        height=290,
    )


@cached_chart
def _density(experiment: Experiment) -> Chart:
    law = experiment.law
    mean = law.center("mean") if law.has_mean else None
    return density(law, centers={"mean": mean, "zero": 0.0, "median": law.center("median")}, height=250)


@cached_chart
def _walk(experiment: Experiment) -> Chart:
    title = f"{TITLES[experiment.centering]}: the walk"
    return stretch(walk_stretch(experiment), title, name=f"walk-{experiment.centering}", height=125)


def side_by_side_view(experiment: Experiment) -> None:
    law, *columns = st.columns(4, gap="medium")
    for column, centering in zip(columns, TITLES, strict=True):
        centered = replace(experiment, centering=centering)
        with column.container(gap=None):
            show_chart(_walk(centered))
            show_chart(_histogram(centered))
    with law:
        show_chart(_density(experiment))
        st.markdown(_notice(experiment))
    st.caption(
        "All three walks sum the same steps. Blue bars are simulation at D = 3, mean ± standard deviation over the "
        "runs, and orange marks are theory."
    )


def _notice(experiment: Experiment) -> str:
    law = experiment.law
    if experiment.family == "qgaussian":
        if law.has_mean:
            return "**Below q = 2 the mean exists,** and is 0, though a sample finds it slowly. Now move q past 2."
        return (
            "**The law is symmetric, yet the sample mean invents a drift.** From q = 2 on a few huge steps decide it, "
            "so each run goes steadily up or down, and 012 and 210 share the windows."
        )
    if law.symmetric:
        return "**At q = 1 the law is Gaussian:** mean, zero and median coincide, and so do the three histograms."
    text = "**Subtract the median.** The walk may drift, but half its steps go up, so 012 and 210 stay at 1/4."
    if law.has_mean:
        return f"{text} The skew then shows in the other four patterns alone."
    return f"{text} From q = 2 on there is no mean: a few huge steps set a sample's."


def curves_view(experiment: Experiment) -> None:
    """The paper's Figure 4."""
    patterns = {"012": "012", "210": "210", "021": "021, 102", "120": "120, 201"}
    for column, centering in zip(st.columns(3), TITLES, strict=True):
        centered = replace(experiment, centering=centering)
        with column:
            theory = theory_sweep(centered, q_grid(1.95 if centering == "mean" else 2.5, 0.05))
            found = sweep(centered, q_grid(2.5, 0.25))
            name, title = f"against-q-{centering}", TITLES[centering]
            show_chart(probability_curves(patterns, theory, found, span=(-0.02, 1.02), name=name, title=title))
    st.markdown(
        "**The paper's Figure 4: the skewed law at D = 3.** Orange lines are theory, and blue points simulation. Above "
        "q = 1 the mean favors 210, no centering favors 012, and the median neither. From q = 2 on there is no mean."
    )
