"""The steps against a bell curve: their density on a log scale, where a heavy tail shows, and their rare sizes."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from ordlib.analysis import Analysis
from ordlib.charts.chart import Chart, Spec, axis, data_points, figure, theory_line
from ordlib.inference.density import Density, density_of
from ordlib.laws import Law, QGaussian

_TITLES = {"prices": "Percent change", "levels": "Difference", "steps": "Value", None: "Step"}


def bell_chart(analysis: Analysis, *, height: int = 340) -> Chart:
    """The bell curve has the steps' median size, and is left out where ties hide that size."""
    laws = [] if analysis.hides_the_shape else [("bell_curve", QGaussian(1), {"name": "Bell curve"})]
    others = analysis.measured_steps[analysis.measured_steps != 0]
    # Many zeros would squeeze the other values out of sight.
    apart = analysis.real_zeros and np.ptp(others) > 0
    density = density_of(others if apart else analysis.prepared.spread)
    chart = density_under(density, laws, analysis.series.kind, "bell", "The density of the steps", height)
    if apart:
        chart.figure.layout.xaxis.title.text += ", without the zeros"
    return chart


def sizes_chart(table: pd.DataFrame) -> Chart:
    """For `Analysis.sizes`."""
    rarities, sizes = [f"1 in {one_in:,}" for one_in in table["one_in"]], table["size"]
    interval = {"array": (table["high"] - sizes).tolist(), "arrayminus": (sizes - table["low"]).tolist()}
    data = data_points(rarities, sizes.tolist(), 11, name="Data, with its 95% interval", error_y=interval)
    bell = theory_line(rarities, table["bell"].tolist(), "Bell curve", mode="lines+markers")
    y_axis = axis("Distance from the median step", rangemode="tozero")
    drawn = figure([data, bell], 340, xaxis=axis("Share of the steps that went farther"), yaxis=y_axis)
    return Chart("sizes", "The sizes of rare steps, beside a bell curve's", drawn, dict(table))


def density_under(
    density: Density, laws: Sequence[tuple[str, Law, Spec]], kind: str | None, name: str, alt: str, height: int
) -> Chart:
    """Each law comes with the name of its column in the table, and with its line's name and style."""
    steps, heights = (density.edges[:-1] + density.edges[1:]) / 2, density.heights
    seen = density.counts > 0
    # Four points to a bin, and one on the peak, which may be a cusp.
    fine = np.interp(np.linspace(0, len(steps), 4 * len(steps) + 1), range(len(steps) + 1), density.edges)
    floor, ceiling = heights[seen].min() / 3, heights.max() * 2
    table = {"step": steps, "count": density.counts.astype(int), "density": heights}
    traces = []
    for column, law, style in laws:
        # A law that has ended drops out of view.
        curve = np.maximum(density.of_law(law, fine), floor / 100)
        traces.append(theory_line(fine.tolist(), curve.tolist(), hovertemplate="%{x}: %{y:.3g}") | style)
        table[column] = density.of_law(law, steps)
    data = data_points(steps[seen].tolist(), heights[seen].tolist(), legendrank=0)
    traces.append(data | {"customdata": density.counts[seen].tolist(), "hovertemplate": "%{customdata:,} near %{x}"})
    units: Spec = {"tickformat": "~%", "hoverformat": ".3~p"} if kind == "prices" else {"hoverformat": ".4~g"}
    # Values with one side leave half of the bins empty.
    first, last = np.flatnonzero(seen)[[0, -1]]
    span = density.edges[[max(first - 2, 0), min(last + 3, len(steps))]].tolist()
    x_axis = axis(_TITLES[kind], range=span, **units)
    y_axis = axis("Density", type="log", range=np.log10([floor, ceiling]).tolist(), dtick=1, exponentformat="power")
    drawn = figure(traces, height, xaxis=x_axis, yaxis=y_axis, margin={"l": 8, "r": 28, "t": 30, "b": 8})
    return Chart(name, alt, drawn, table)
