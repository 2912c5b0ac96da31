"""A series as it was read, with its largest steps and those that were left out."""

from collections.abc import Mapping
from itertools import cycle, pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ordlib.analysis import Analysis
from ordlib.charts.chart import DATA, NEUTRAL, SIMULATION, THEORY, Chart, Spec, as_text, axis, figure, points
from ordlib.checks import Floats
from ordlib.data.series import TimeSeries
from ordlib.report import captions
from ordlib.report.corrections import CAUSES
from ordlib.report.vocabulary import words_of
from ordlib.steps.clock import moments_of

Rows = NDArray[np.intp]

MOST_POINTS, MOST_TRACKS = 6_000, 30
# Of each cause. More would only cover each other.
_MOST_MARKS = 500
_LARGEST_COUNT = 10
_LARGEST = {"color": THEORY, "symbol": "circle-open", "size": 13, "line": {"width": 2}}
_LEFT_OUT = ((NEUTRAL, "x"), ("#CC79A7", "square"), (SIMULATION, "triangle-up"), ("#8668D8", "cross"))


def thinned(values: Floats) -> Rows:
    """Which values to draw: both ends, and the lowest and highest of each stretch, so that no spike is lost."""
    if len(values) <= MOST_POINTS:
        return np.arange(len(values))
    edges = np.linspace(0, len(values), MOST_POINTS // 2).astype(int)
    extremes = [start + pick(values[start:end]) for start, end in pairwise(edges) for pick in (np.argmin, np.argmax)]
    return np.unique([0, *extremes, len(values) - 1])


def series_chart(analysis: Analysis) -> Chart:
    words, left_out = words_of(analysis), analysis.left_out
    steps = analysis.largest["step"].head(_LARGEST_COUNT)
    largest = {row: words.move(step, signed=True) for row, step in steps.items()}
    causes = {CAUSES[cause]: rows.to_numpy() for cause, rows in left_out.groupby("left_out").groups.items()}
    return series_line(analysis.series, largest, causes)


def series_line(
    series: TimeSeries, largest: Mapping[int, str] | None = None, left_out: Mapping[str, Rows] | None = None
) -> Chart:
    """A step is marked at the row where it ends.

    `largest` maps the rows of the largest steps to their sizes in words, and `left_out` each cause to its rows.
    """
    largest, tracks = largest or {}, series.tracks
    x, y = _clock(series), series.values
    x_title, y_title = captions.clock_title(series), captions.with_unit("Value", series.unit)
    if tracks is None:
        shown = np.arange(len(y))
        name = "The series" + (", thinned to its highs and lows" if len(y) > MOST_POINTS else "")
    else:
        count = int(tracks[-1]) + 1
        # Spaced evenly over the rows, which favors the long tracks: they have more to show.
        sample = (
            np.union1d(_evenly(tracks, MOST_TRACKS), tracks[list(largest)]) if count > MOST_TRACKS else range(count)
        )
        shown, name = np.flatnonzero(np.isin(tracks, sample)), f"{len(sample):,} of {count:,} tracks"
        name += ", with those of the largest steps" if largest and len(sample) < count else ""
        # Tracks lie far apart, so each is drawn from its own start.
        starts = np.searchsorted(tracks, tracks)
        x = x - x[starts] if series.times is None else (x - x[starts]) / np.timedelta64(1, "s")
        if series.kind == "levels":
            y, y_title = y - y[starts], captions.with_unit("Change since the start", series.unit)
    kept = shown[thinned(y[shown])]
    line = {"x": x[kept], "y": y[kept]}
    if tracks is not None:
        breaks = np.flatnonzero(np.diff(tracks[kept])) + 1
        line = {along: np.insert(values.astype(float), breaks, np.nan) for along, values in line.items()}
    traces: list[Spec] = [line | {"mode": "lines", "name": name, "line": {"color": DATA, "width": 1.2}}]
    for (cause, rows), (color, symbol) in zip((left_out or {}).items(), cycle(_LEFT_OUT)):
        marked = _evenly(np.intersect1d(rows, shown), _MOST_MARKS)
        label = f"Left out: {cause}" + (f" ({len(marked):,} are marked)" if len(marked) < len(rows) else "")
        traces.append(points(x[marked], y[marked], label, {"color": color, "symbol": symbol, "size": 8}))
    if largest:
        sizes = {"text": list(map(as_text, largest.values())), "hovertemplate": "%{text} at %{x}<extra></extra>"}
        traces.append(points(x[list(largest)], y[list(largest)], "Largest steps", _LARGEST, **sizes))
    drawn = figure(traces, 340, showlegend=True, xaxis=axis(as_text(x_title)), yaxis=axis(as_text(y_title)))
    table = {"row": kept + 1} if series.times is None else {"time": series.times[kept]}
    table |= {} if tracks is None else {"track": tracks[kept]}
    return Chart("series", "The values in order", drawn, table | {"value": series.values[kept]})


def _clock(series: TimeSeries) -> NDArray[Any]:
    if series.times is not None:
        # Plotly has no time zones, so times are drawn on the series' own clock.
        return series.times.tz_localize(None).to_numpy()
    return moments_of(series, np.arange(len(series.values)))[1].to_numpy()


def _evenly(rows: Rows, most: int) -> Rows:
    return rows if len(rows) <= most else rows[np.linspace(0, len(rows) - 1, most).astype(int)]
