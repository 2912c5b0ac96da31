"""A few patterns of the data against theory: those behind q, the shape test and the asymmetry test."""

import numpy as np

from ordlib.charts.chart import DATA, NEUTRAL, THEORY, Chart, Spec, axis, faded, figure, points, theory_dashes
from ordlib.charts.drawing import drawing_axes, drawings
from ordlib.inference.asymmetry import AsymmetryTest
from ordlib.inference.fit import QFit
from ordlib.inference.shape import ShapeTest
from ordlib.laws import Laplace, QGaussian
from ordlib.report.captions import q_label
from ordlib.theory import theoretical_distribution

# At D = 4, these and their mirror images are all that symmetry leaves free.
_MOST_PATTERNS = 6


def _bars(heights: list[float], hover: str) -> Spec:
    looks = {"type": "bar", "width": 0.6, "marker": {"color": faded(DATA, 0.6)}}
    return looks | {"name": "Data", "y": heights, "hovertemplate": hover}


def best_patterns(fit: QFit, *, height: int = 330) -> Chart:
    """The patterns that q moves most, in the data and in theory at the curve's minimum. The fit must have a curve."""
    assert fit.observed
    assert fit.expected
    bell, heavy = (theoretical_distribution(QGaussian(q), fit.dim).probabilities for q in (1, 2))
    # In theory the second half of the patterns mirrors the first.
    moved = np.argsort(-np.abs(heavy - bell)[: len(bell) // 2].round(9), kind="stable")[:_MOST_PATTERNS]
    shown = sorted(moved, key=lambda index: -heavy[index].round(9))
    labels = [fit.observed.labels[index] for index in shown]
    columns = {"data": fit.observed.probabilities, "theory": fit.expected.probabilities, "gaussian_walk": bell}
    observed, expected, gaussian = (column[shown].tolist() for column in columns.values())
    ghost = {"name": "Bell curve", "mode": "lines", "line": {"color": NEUTRAL, "width": 1.3, "shape": "hvh"}}
    traces = [
        _bars(observed, "%{y:.4f}"),
        ghost | {"y": gaussian, "hovertemplate": "%{y:.4f}", "legendrank": 1001},
        theory_dashes(None, expected, "Theory" if fit.q is None else q_label(fit), width=0.8),
        drawings(labels),
    ]
    layout = drawing_axes(labels, axis("Probability", rangemode="tozero", nticks=5), height)
    layout["xaxis"]["title"] |= {"text": "Patterns that q moves", "standoff": 4}
    # One column, which keeps clear of the button for downloads.
    drawn = figure(traces, height, **layout).update_layout(legend_orientation="v")
    table = {"pattern": fit.observed.labels} | columns
    return Chart("patterns", "The data's patterns against theory at the best q", drawn, table)


def shape_misses(test: ShapeTest, *, height: int = 320) -> Chart:
    """How much too common or too rare the patterns that miss most are, and what Laplace steps would do to them."""
    labels = [miss.label for miss in test.misses]
    observed, expected = np.transpose([(miss.observed, miss.expected) for miss in test.misses])
    theory = theoretical_distribution(Laplace(), test.observed.dim)
    laplace = np.array([theory[label] for label in labels])
    marker = {"color": THEORY, "symbol": "circle-open", "size": 13, "line": {"width": 2.5}}
    traces = [
        _bars((observed / expected - 1).tolist(), "%{y:+.1%}"),
        theory_dashes(None, [0] * len(labels), "Closest q-Gaussian", width=0.7) | {"hoverinfo": "skip"},
        points(None, (laplace / expected - 1).tolist(), "Laplace", marker, hovertemplate="%{y:+.1%}"),
        drawings(labels),
    ]
    drawn = figure(traces, height, **drawing_axes(labels, axis("Excess over the q-Gaussian", tickformat="~%"), height))
    table = {"pattern": labels, "data": observed, "closest_q_gaussian": expected, "laplace": laplace}
    return Chart("shape", "The patterns that the closest q-Gaussian misses most", drawn, table)


def turning_patterns(test: AsymmetryTest, *, height: int = 320) -> Chart:
    """The four D = 3 patterns that turn, which a symmetric law gives 1/8 each."""
    labels = ["021", "102", "120", "201"]
    observed = [test.share / 4] * 2 + [(1 - test.share) / 4] * 2
    symmetric = [1 / 8] * 4
    marks = theory_dashes(None, symmetric, "Any symmetric law", width=0.7)
    traces = [_bars(observed, "%{y:.4f}"), marks, drawings(labels)]
    drawn = figure(traces, height, **drawing_axes(labels, axis("Probability", range=[0, 0.25]), height))
    table = {"pattern": labels, "data": observed, "symmetric_law": symmetric}
    return Chart("asymmetry", "The four turning patterns of three points", drawn, table)
