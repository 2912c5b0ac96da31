"""A series as it was read, and the tail of its steps."""

from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from ordlib.charts.chart import DATA, NEUTRAL, Chart, Spec, axis, figure, heading, theory_line
from ordlib.checks import Floats
from ordlib.data.series import TimeSeries
from ordlib.inference.tail import Tail

MOST_POINTS = 6_000
_ROUND_SIZES = (0.1, 0.3, 1, 3, 10, 30, 100, 300, 1000)


def thinned(values: Floats) -> NDArray[np.intp]:
    """Which values to draw: both ends, and the lowest and highest of each stretch, so that no spike is lost."""
    if len(values) <= MOST_POINTS:
        return np.arange(len(values))
    edges = np.linspace(0, len(values), MOST_POINTS // 2).astype(int)
    extremes = [start + pick(values[start:end]) for start, end in pairwise(edges) for pick in (np.argmin, np.argmax)]
    return np.unique([0, *extremes, len(values) - 1])


def series_line(series: TimeSeries) -> Chart:
    kept = thinned(series.values)
    # Plotly has no time zones, so times are drawn on the series' own clock.
    x = kept + 1 if series.times is None else series.times[kept].tz_localize(None).to_numpy()
    y = series.values[kept]
    trace = {"type": "scatter", "mode": "lines", "x": x, "y": y, "line": {"color": DATA, "width": 1.2}}
    title = f"The {series.kind}" + (", thinned to their highs and lows" if len(kept) < len(series.values) else "")
    drawn = figure(
        [trace | {"hoverinfo": "x+y"}],
        280,
        title=heading(title),
        xaxis=axis("Row" if series.times is None else None),
        yaxis=axis(),
    )
    table = {"row": x} if series.times is None else {"time": series.times[kept]}
    return Chart("series", f"The {series.kind} in order", drawn, table | {"value": y})


def tail_plot(tail: Tail) -> Chart:
    """On logarithmic axes, where a power tail is a straight line."""
    marker = {"color": DATA, "symbol": "diamond", "size": 6}
    gaussian = {"color": NEUTRAL, "width": 1.5, "dash": "dot"}
    traces: list[Spec] = [
        {"type": "scatter", "mode": "markers", "name": "Data", "x": tail.sizes, "y": tail.observed, "marker": marker},
        theory_line(tail.sizes, tail.gaussian, "Gaussian", line=gaussian),
    ]
    table = {"size": tail.sizes, "data": tail.observed, "gaussian": tail.gaussian}
    if tail.fitted is not None:
        traces.append(theory_line(tail.sizes, tail.fitted, "Fitted q-Gaussian"))
        table["fitted"] = tail.fitted
    # Over a few decades Plotly would label 0.2 and 20 alike, as "2".
    ticks: Spec = {"tickformat": "~g", "tickvals": _ROUND_SIZES if tail.sizes[-1] < _ROUND_SIZES[-1] else None}
    drawn = figure(
        traces,
        340,
        xaxis=axis("Size of a step, in median sizes", type="log", hoverformat=".3~g", **ticks),
        yaxis=axis("Share of steps at least that large", type="log", dtick=1, tickformat="~g", hoverformat=".3~g"),
    )
    return Chart("tail", "The tail of the steps and of the fitted law, on logarithmic axes", drawn, table)
