"""The Centering page's views."""

from dataclasses import replace

import streamlit as st

from ordlib.charts.against_q import probability_curves
from ordlib.charts.chart import Chart
from ordlib.charts.histogram import histogram
from ordlib.charts.steps import density, walks_side_by_side
from ordlib.ui.caches import PAPER_GRID, Experiment, cached_chart, simulation, sweep, walk_stretch
from ordlib.ui.show import show_chart

TITLES = {"mean": "Mean subtracted", "none": "Nothing subtracted", "median": "Median subtracted"}
_SHORT = {"mean": "less the mean", "none": "as they are", "median": "less the median"}


@cached_chart
def _histogram(experiment: Experiment) -> Chart:
    found = simulation(experiment)
    title = TITLES[experiment.centering] + " (marks: median theory)" * experiment.lacks_mean
    name = f"histogram-{experiment.centering}"
    return histogram(
        found.mean,
        experiment.theory(),
        std=found.std,
        name=name,
        title=title,
        symmetric=False,
        zoom_out=2.2,
        height=250,
    )


@cached_chart
def _density(experiment: Experiment) -> Chart:
    law = experiment.law
    mean = law.center("mean") if law.has_mean else None
    return density(law, centers={"mean": mean, "zero": 0.0, "median": law.center("median")}, height=175)


@cached_chart
def _walks(experiment: Experiment) -> Chart:
    walks = {_SHORT[centering]: walk_stretch(replace(experiment, centering=centering)) for centering in TITLES}
    return walks_side_by_side(walks, height=175)


def side_by_side_view(experiment: Experiment) -> None:
    left, right = st.columns([1, 2])
    for column, centering in zip(st.columns(3), TITLES, strict=True):
        with column:
            show_chart(_histogram(replace(experiment, centering=centering)))
    st.markdown(_notice(experiment))
    st.caption("Blue bars: simulation at D = 3, mean ± standard deviation over the runs. Orange marks: theory.")
    with left:
        show_chart(_density(experiment))
    with right:
        show_chart(_walks(experiment))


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
    text = "**Subtract the median:** it alone keeps 012 and 210 at 1/4, and leaves the skew to the turning patterns."
    return (
        text if law.has_mean else f"{text} From q = 2 on there is no mean, and a sample's is set by its hugest steps."
    )


def curves_view(experiment: Experiment) -> None:
    """The paper's Figure 4."""
    patterns = {"012": "012", "210": "210", "021": "021, 102", "120": "120, 201"}
    for column, centering in zip(st.columns(3), TITLES, strict=True):
        centered = replace(experiment, centering=centering)
        points = [replace(centered, q=q) for q in PAPER_GRID.tolist()]
        theory = [None if point.lacks_mean else point.theory() for point in points]
        with column:
            found = sweep(centered, PAPER_GRID)
            name, title = f"against-q-{centering}", TITLES[centering]
            show_chart(
                probability_curves(patterns, PAPER_GRID, theory, found, span=(-0.02, 1.02), name=name, title=title)
            )
    st.markdown(
        "**The paper's Figure 4: the skewed law at D = 3.** The mean makes a downward trend and no centering an upward "
        "one, as q passes 1. The median makes none. Theory for the mean ends at q = 2, where the mean ceases to exist."
    )
