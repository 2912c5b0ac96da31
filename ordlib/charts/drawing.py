"""Patterns drawn as walks: one large, as in the paper's Figure 3, or a row of small ones under a chart's bars."""

from itertools import pairwise

import numpy as np

from ordlib.charts.chart import NEUTRAL, SIMULATION, Chart, Spec, axis, figure


def pattern_drawing(label: str, *, name: str, height: int = 230) -> Chart:
    ranks = [int(rank) for rank in label]
    times = list(range(len(ranks)))
    style = {"line": {"color": SIMULATION, "width": 3}, "marker": {"color": SIMULATION, "size": 13}}
    trace = {"mode": "lines+markers", "x": times, "y": ranks, "hoverinfo": "skip", **style}
    steps = [
        {
            "x": time + 0.5,
            "y": (before + after) / 2,
            "xshift": -16 if after > before else 16,
            "yshift": 10,
            "text": f"<i>x</i><sub>{time + 1}</sub>",
            "showarrow": False,
            "font": {"size": 18},
        }
        for time, (before, after) in enumerate(pairwise(ranks))
    ]
    span = [-0.3, len(ranks) - 0.7]
    drawn = figure(
        [trace],
        height,
        xaxis=axis(range=span, tickvals=times, ticktext=[f"<i>y</i><sub>{time}</sub>" for time in times]),
        yaxis=axis("Rank", range=span, dtick=1, tickcolor=NEUTRAL),
        annotations=steps,
        margin={"l": 8, "r": 8, "t": 8, "b": 8},
    )
    return Chart(name, f"The walk of pattern {label}", drawn, {"point": times, "rank": ranks})


def drawings(patterns: list[str]) -> Spec:
    """Every pattern's little drawing, as one broken line on the lower y axis of `drawing_axes`."""
    x: list[float | None] = []
    y: list[float | None] = []
    for place, label in enumerate(patterns):
        x += [*(place + np.linspace(-0.3, 0.3, len(label))).round(3).tolist(), None]
        y += [*(int(rank) / (len(label) - 1) for rank in label), None]
    style = {"line": {"color": NEUTRAL, "width": 1.5}, "marker": {"color": NEUTRAL, "size": 4}}
    hidden = {"showlegend": False, "hoverinfo": "skip"}
    return {"mode": "lines+markers", "x": x, "y": y, "yaxis": "y2", **style, **hidden}


def drawing_axes(patterns: list[str], y_axis: Spec, height: int) -> Spec:
    strip = 34 / (height - 70)
    places = list(range(len(patterns)))
    x_axis = axis(range=[-0.6, len(patterns) - 0.4], tickvals=places, ticktext=patterns, anchor="y2", showgrid=False)
    return {
        "xaxis": x_axis | {"tickfont": {"size": 12}, "autotickangles": [0, -90]},
        "yaxis": y_axis | {"domain": [strip * 1.15, 1]},
        "yaxis2": axis(domain=[0, strip], range=[-0.15, 1.15], visible=False),
    }
