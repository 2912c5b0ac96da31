"""The density of the steps on a log scale, where a heavy tail can be seen: under a bell curve, or under any laws."""

from collections.abc import Sequence

import numpy as np

from ordlib.charts.chart import DATA, THEORY, Chart, Spec, axis, figure
from ordlib.checks import Floats
from ordlib.inference.density import Density, density_of
from ordlib.laws import Law, QGaussian

_STEP_NAMES = {"prices": "Percent change (log return)", "levels": "Difference", "steps": "Value"}


def bell_chart(steps: Floats, kind: str, *, height: int = 340) -> Chart:
    """The bell curve has the steps' median size. One with their standard deviation would be stretched by the tail."""
    bell = {"name": "Bell curve", "line": {"color": THEORY, "width": 2.5}}
    alt = "The density of the steps under a bell curve"
    return density_under(density_of(steps), [("bell_curve", QGaussian(1), bell)], kind, "bell", alt, height)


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
        line = {"type": "scatter", "mode": "lines", "x": fine.tolist(), "y": curve.tolist()}
        traces.append(line | style | {"hovertemplate": "%{x}: %{y:.3g}"})
        table[column] = density.of_law(law, steps)
    traces.append(
        {"type": "scatter", "mode": "markers", "name": "Data", "legendrank": 0}
        | {"x": steps[seen].tolist(), "y": heights[seen].tolist(), "customdata": density.counts[seen].tolist()}
        | {"marker": {"color": DATA, "symbol": "diamond", "size": 7}}
        | {"hovertemplate": "%{customdata:,} near %{x}"}
    )
    units: Spec = {"tickformat": "~%", "hoverformat": ".3~p"} if kind == "prices" else {"hoverformat": ".4~g"}
    x_axis = axis(_STEP_NAMES[kind] if kind else "Step", range=density.edges[[0, -1]].tolist(), **units)
    y_axis = axis("Density", type="log", range=np.log10([floor, ceiling]).tolist(), dtick=1, exponentformat="power")
    drawn = figure(traces, height, xaxis=x_axis, yaxis=y_axis, margin={"l": 8, "r": 28, "t": 30, "b": 8})
    return Chart(name, alt, drawn, table)
