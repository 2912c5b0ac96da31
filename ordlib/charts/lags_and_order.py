"""What the memory test saw: the patterns of the real order against shuffles, and the correlation at each lag."""

from itertools import groupby, pairwise

import numpy as np

from ordlib.charts.chart import DATA, NEUTRAL, Chart, Spec, axis, faded, figure
from ordlib.charts.drawing import drawing_axes, drawings
from ordlib.checks import Floats
from ordlib.inference.memory import MemoryTest

_GROUPS = ("No turn", "One turn", "Two turns")
_BARS: Spec = {"type": "bar", "name": "Real order", "width": 0.55, "marker": {"color": DATA}}


def order_chart(test: MemoryTest, *, height: int = 340) -> Chart:
    """Sort the patterns by their number of turns, so that persistence raises the first bars and reversal the last."""
    labels = test.observed.labels
    order = sorted(range(len(labels)), key=lambda index: _turns(labels[index]))
    patterns = [labels[index] for index in order]
    observed, shuffled, spread = (
        values[order] for values in (test.observed.probabilities, test.shuffled.probabilities, test.spread)
    )
    # A pattern that no shuffle shows has nothing to be measured against.
    unit = np.where(shuffled > 0, shuffled, np.nan)
    excess, chance = observed / unit - 1, 2 * spread / unit
    hover = "%{customdata[0]}: %{customdata[1]:.2%} in real order, %{customdata[2]:.2%} shuffled<extra></extra>"
    details = {"customdata": list(zip(patterns, observed, shuffled, strict=True)), "hovertemplate": hover}
    traces = [_band(chance, "Range of 95% of the shuffles"), _BARS | details | {"y": excess}, drawings(patterns)]
    # Room on top for the groups' names.
    low, high = float(np.nanmin([excess, -chance])), float(np.nanmax([excess, chance]))
    y_axis = axis("Excess over shuffled", tickformat="~%", range=[1.05 * low, high + 0.25 * (high - low)])
    y_axis |= {"zeroline": True, "zerolinecolor": NEUTRAL}
    drawn = figure(traces, height, barmode="overlay", **_groups(patterns), **drawing_axes(patterns, y_axis, height))
    table = {"pattern": patterns, "real_order": observed, "shuffled": shuffled, "excess": excess}
    return Chart("order", "The patterns in real order against shuffled", drawn, table | {"shuffled_std": spread})


def lag_chart(test: MemoryTest, *, height: int = 280) -> Chart:
    """Draw the rank autocorrelation. Patterns span three steps, so only this chart shows memory at longer lags."""
    lags, limits = np.arange(1, test.farthest + 1), test.limits
    bars = _BARS | {"x": lags, "y": test.correlations, "hovertemplate": "%{y:.3f} at lag %{x}<extra></extra>"}
    traces = [_band(limits, "What chance allows") | {"x": lags}, bars]
    strongest = {"x": test.lag, "y": test.lag_correlation, "text": f"<b>Lag {test.lag}</b>", "ax": 45, "ay": 0}
    drawn = figure(
        traces,
        height,
        barmode="overlay",
        xaxis=axis("Lag, in steps"),
        yaxis=axis("Rank correlation", zeroline=True, zerolinecolor=NEUTRAL),
        annotations=[strongest | {"arrowcolor": NEUTRAL}] if test.lag else [],
    )
    table = {"lag": lags, "correlation": test.correlations, "limit": limits}
    return Chart("lags", "The correlation of each step with earlier ones", drawn, table)


def _band(limits: Floats, name: str) -> Spec:
    """Draw the range from −limit to +limit behind each bar."""
    looks = {"type": "bar", "width": 1, "marker": {"color": faded(NEUTRAL, 0.25), "line": {"width": 0}}}
    return looks | {"name": name, "y": 2 * limits, "base": -limits, "hoverinfo": "skip"}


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
