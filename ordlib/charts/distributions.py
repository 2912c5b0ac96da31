"""Pattern distributions of any length beside each other, with no theory to set them against."""

from collections.abc import Mapping

import numpy as np

from ordlib.charts.chart import DATA, NEUTRAL, SIMULATION, THEORY, Chart, Spec, as_text, axis, figure
from ordlib.charts.drawing import drawing_axes, drawings
from ordlib.patterns import PatternDistribution

_FURTHER_COLORS = (THEORY, "#CC79A7", "#8668D8", "#ABA015", NEUTRAL)
MOST_DISTRIBUTIONS = 1 + len(_FURTHER_COLORS)
_MOST_DRAWN, _MOST_BARS = 24, 120


def distribution_bars(named: Mapping[str, PatternDistribution], *, simulated: bool, height: int = 400) -> Chart:
    """The patterns in lexicographic order. The distributions must have one D."""
    labels = list(next(iter(named.values())).labels)
    colors = (SIMULATION if simulated else DATA, *_FURTHER_COLORS)
    traces: list[Spec] = []
    for (name, found), color in zip(named.items(), colors, strict=False):
        trace = {"name": as_text(name), "y": found.probabilities.tolist(), "text": labels}
        trace["hovertemplate"] = "%{text}: %{y:.4g}" + ("<extra></extra>" if len(named) == 1 else "")
        if len(labels) * len(named) <= 2 * _MOST_BARS:
            traces.append(trace | {"type": "bar", "marker": {"color": color}, "textposition": "none"})
        else:
            # Bars would be thinner than a pixel, and some would vanish.
            traces.append(trace | {"mode": "lines", "line": {"color": color, "width": 1, "shape": "hvh"}})
    y_axis = axis("Probability", rangemode="tozero")
    if len(labels) <= _MOST_DRAWN:
        traces.append(drawings(labels))
        layout = drawing_axes(labels, y_axis, height)
    else:
        # Where the first point's rank changes.
        places = np.arange(0, len(labels), len(labels) // len(labels[0])).tolist()
        ticks = {"tickvals": places, "ticktext": [labels[place] for place in places]}
        layout = {"xaxis": axis(f"{len(labels):,} patterns, in lexicographic order", **ticks), "yaxis": y_axis}
    table = {"pattern": labels} | {name: found.probabilities for name, found in named.items()}
    drawn = figure(traces, height, showlegend=len(named) > 1, **layout)
    return Chart("distributions", "The probability of each pattern", drawn, table)
