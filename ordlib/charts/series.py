"""A series as it was read."""

from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from ordlib.charts.chart import DATA, Chart, axis, figure, heading
from ordlib.checks import Floats
from ordlib.data.series import TimeSeries

MOST_POINTS = 6_000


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
    trace = {"mode": "lines", "x": x, "y": y, "line": {"color": DATA, "width": 1.2}}
    title = "The series" + (", thinned to its highs and lows" if len(kept) < len(series.values) else "")
    drawn = figure(
        [trace | {"hoverinfo": "x+y"}],
        280,
        title=heading(title),
        xaxis=axis("Row" if series.times is None else None),
        yaxis=axis(),
    )
    table = {"row": x} if series.times is None else {"time": series.times[kept]}
    return Chart("series", "The values in order", drawn, table | {"value": y})
