"""The steps against a bell curve: their density on a log scale, where a heavy tail shows, and their rare sizes."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import pandas as pd

from ordlib.analysis import Analysis
from ordlib.charts.chart import DATA, THEORY, Chart, axis, data_points, figure, theory_line
from ordlib.charts.diagram import Axis, Diagram, Panel, Trace, diagram_chart
from ordlib.checks import InputError
from ordlib.inference.density import Density, density_of
from ordlib.laws import Law, QGaussian
from ordlib.report import captions
from ordlib.report.vocabulary import NEUTRAL, words_of


def bell_chart(analysis: Analysis, *, height: int = 340) -> Chart:
    return diagram_chart(bell_figure(analysis, analysis.series.name), "bell", height)


def bell_figure(analysis: Analysis, name: str) -> Diagram:
    """The bell curve has the steps' median size, and is left out where ties hide that size."""
    if not analysis.fit.grid.size:
        raise InputError(f"There is no density to draw. {analysis.fit.reason}")
    bell = Trace([], [], THEORY, name="Bell curve of the same median size", width=2.5)
    laws = [] if analysis.tests.shape_is_hidden else [("bell_curve", QGaussian(1), bell)]
    steps = analysis.prepared.steps
    others = steps.values[steps.values != 0]
    # Many zeros would squeeze the other values out of sight.
    apart = analysis.prepared.real_zeros and np.ptp(others) > 0
    diagram = density_under(density_of(others if apart else steps.jittered), laws, analysis)
    if apart:
        diagram = replace(diagram, x=replace(diagram.x, title=f"{diagram.x.title}\nThe zeros are not drawn."))
    return replace(diagram, subject=f"{name} density", caption=captions.of_the_density(analysis, name, bell=bool(laws)))


def sizes_chart(table: pd.DataFrame) -> Chart:
    """Draw the table `Analysis.sizes`."""
    rarities, sizes = [f"1 in {one_in:,}" for one_in in table["one_in"]], table["size"]
    interval = {"array": (table["high"] - sizes).tolist(), "arrayminus": (sizes - table["low"]).tolist()}
    data = data_points(rarities, sizes.tolist(), 11, name="Data, with its 95% interval", error_y=interval)
    bell = theory_line(rarities, table["bell"].tolist(), "Bell curve of the same median size", mode="lines+markers")
    y_axis = axis("Distance from the median step", rangemode="tozero")
    drawn = figure([data, bell], 340, xaxis=axis("Share of the steps that went farther"), yaxis=y_axis)
    return Chart("sizes", "The sizes of rare steps, beside a bell curve's", drawn, dict(table))


def density_under(density: Density, laws: Sequence[tuple[str, Law, Trace]], analysis: Analysis | None) -> Diagram:
    """Draw the density under these laws. Each has its column's name in the table, and an empty trace for its style."""
    words = words_of(analysis) if analysis else NEUTRAL
    title = captions.step_title(words)
    if analysis and analysis.prepared.steps.scale is not None:
        # Rescaled steps are no longer in the series' unit.
        center, scale = density.center, density.scale
        edges, farthest = (density.edges - center) / scale, (density.farthest - center) / scale
        density = replace(density, center=0, scale=1, edges=edges, farthest=farthest)
        words, title = NEUTRAL, "Corrected step, in median sizes"
    steps, heights = (density.edges[:-1] + density.edges[1:]) / 2, density.heights
    seen = density.counts > 0
    # Four points to a bin, and one on the peak, which may be a cusp.
    fine = np.interp(np.linspace(0, len(steps), 4 * len(steps) + 1), range(len(steps) + 1), density.edges)
    floor, ceiling = heights[seen].min() / 3, heights.max() * 2
    table = pd.DataFrame({"step": steps, "count": density.counts.astype(int), "density": heights})
    traces = [Trace(steps[seen].tolist(), heights[seen].tolist(), DATA, name="Data", symbol="diamond", hover="Data")]
    for column, law, style in laws:
        # Beyond the support of a bounded law the density is 0, which a log axis cannot draw.
        curve = np.maximum(density.of_law(law, fine), floor / 100)
        traces.append(replace(style, x=fine.tolist(), y=curve.tolist(), hover=style.name))
        table[column] = density.of_law(law, steps)
    # Values with one side leave half of the bins empty.
    first, last = np.flatnonzero(seen)[[0, -1]]
    low, high = density.edges[[max(first - 2, 0), min(last + 3, len(steps))]].tolist()
    beyond, left_out = density.count - int(density.counts.sum()), len(analysis.left_out) if analysis else 0
    missing = captions.not_drawn(beyond, words.move(density.farthest, signed=True), left_out=left_out)
    x_axis = Axis("\n".join([title, *missing]), (low, high), percent=words.percent)
    y_axis = Axis("Density", (floor, ceiling), log=True)
    return Diagram([Panel("", traces)], x_axis, y_axis, "density", "The density of the steps", table)
