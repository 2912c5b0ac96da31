"""The patterns of the walk in its real order, against those of its shuffles."""

from itertools import groupby, pairwise

import numpy as np

from ordlib.charts.chart import DATA, NEUTRAL, Chart, Spec, axis, faded, figure
from ordlib.charts.drawing import drawing_axes, drawings
from ordlib.inference.memory import MemoryTest

_GROUPS = ("No turn", "One turn", "Two turns")


def order_chart(test: MemoryTest, *, height: int = 340) -> Chart:
    """The patterns go by their number of turns, so persistence raises the first bars and reversal the last."""
    labels = test.observed.labels
    order = sorted(range(len(labels)), key=lambda index: _turns(labels[index]))
    patterns = [labels[index] for index in order]
    observed, shuffled, spread = (
        values[order] for values in (test.observed.probabilities, test.shuffled.probabilities, test.spread)
    )
    # A pattern that no shuffle shows has nothing to be measured against.
    unit = np.where(shuffled > 0, shuffled, np.nan)
    excess, chance = observed / unit - 1, 2 * spread / unit
    band = {"type": "bar", "name": "Range of 95% of the shuffles", "y": 2 * chance, "base": -chance, "width": 1}
    bars = {"type": "bar", "name": "Real order", "y": excess, "width": 0.55, "marker": {"color": DATA}}
    hover = "%{customdata[0]}: %{customdata[1]:.2%} in real order, %{customdata[2]:.2%} shuffled<extra></extra>"
    traces: list[Spec] = [
        band | {"marker": {"color": faded(NEUTRAL, 0.25), "line": {"width": 0}}, "hoverinfo": "skip"},
        bars | {"customdata": list(zip(patterns, observed, shuffled, strict=True)), "hovertemplate": hover},
        drawings(patterns),
    ]
    # Room on top for the groups' names.
    low, high = float(np.nanmin([excess, -chance])), float(np.nanmax([excess, chance]))
    y_axis = axis("Excess over shuffled", tickformat="~%", range=[1.05 * low, high + 0.25 * (high - low)])
    y_axis |= {"zeroline": True, "zerolinecolor": NEUTRAL}
    drawn = figure(traces, height, barmode="overlay", **_groups(patterns), **drawing_axes(patterns, y_axis, height))
    table = {"pattern": patterns, "real_order": observed, "shuffled": shuffled, "excess": excess}
    return Chart("order", "The patterns in real order against shuffled", drawn, table | {"shuffled_std": spread})


def _turns(label: str) -> int:
    rises = [after > before for before, after in pairwise(label)]
    return sum(before != after for before, after in pairwise(rises))


def _groups(patterns: list[str]) -> Spec:
    counts = [len(list(group)) for _, group in groupby(patterns, _turns)]
    starts = np.cumsum([0, *counts[:-1]]) - 0.5
    top = {"yref": "y domain", "y": 1, "yanchor": "top", "xanchor": "left", "showarrow": False, "font": {"size": 12}}
    rule = {"type": "line", "yref": "paper", "y0": 0, "y1": 1, "line": {"color": NEUTRAL, "width": 1, "dash": "dot"}}
    # The first group is too narrow for its name on one line.
    names = [_GROUPS[0].replace(" ", "<br>"), *_GROUPS[1:]]
    return {
        "annotations": [top | {"x": start, "text": name} for start, name in zip(starts, names, strict=True)],
        "shapes": [rule | {"x0": start, "x1": start} for start in starts[1:]],
    }
