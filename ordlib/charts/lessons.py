"""The charts that only lessons show."""

from collections.abc import Mapping
from itertools import pairwise

import numpy as np
import pandas as pd

from ordlib.charts.chart import DATA, SIMULATION, Chart, Spec, axis, faded, figure, fixed_margins, heading, theory_line
from ordlib.charts.estimates import gaussian_line, q_points
from ordlib.checks import Floats
from ordlib.teaching.samples import true_rising_share


def rows_of_walks(shares: Mapping[float, Floats], length: int, *, height: int) -> Chart:
    """A row of dots for each q, on an axis that holds still so that the dots are seen to close in."""
    traces: list[Spec] = []
    for row, (q, found) in enumerate(shares.items()):
        dots = {"x": found, "y": row + np.linspace(-0.3, 0.3, found.size), "hovertemplate": "%{x:.1%}<extra></extra>"}
        dots |= {"marker": {"color": faded(SIMULATION, 0.75), "size": 10}, "name": f"A walk of {length:,} steps"}
        traces.append({"type": "scatter", "mode": "markers", "showlegend": row == 0, **dots})
        truth = [true_rising_share(q)] * 2
        traces.append(theory_line(truth, [row - 0.42, row + 0.42], showlegend=row == 0, hoverinfo="skip"))
    everything = np.concatenate(list(shares.values()))
    span = [min(0.08, everything.min() - 0.005), max(0.27, everything.max() + 0.005)]
    rows = {"tickvals": list(range(len(shares))), "ticktext": [f"q = {q:g}" for q in shares]}
    drawn = figure(
        traces,
        height,
        xaxis=axis("Share of the six patterns that grow with q", range=span, tickformat=".0%", showgrid=True),
        yaxis=axis(None, range=[len(shares) - 0.5, -0.5], showgrid=False, **rows),
    )
    table = {"q": [q for q, found in shares.items() for _ in found], "share": everything}
    return Chart("walks", "The share of six patterns in each walk", drawn, table)


def daily_changes(returns: Floats, days: pd.DatetimeIndex, title: str, *, name: str, height: int) -> Chart:
    years = (days.year + (days.dayofyear - 1) / 366).to_numpy("float32")
    line = {"line": {"color": DATA, "width": 0.8}, "hovertemplate": "%{y:.1%}<extra></extra>"}
    drawn = figure(
        [{"type": "scatter", "mode": "lines", "x": years, "y": returns.astype("float32"), **line}],
        height,
        title=heading(title),
        xaxis=axis(tickformat="d"),
        yaxis=axis(tickformat="+.0%", tickvals=[-0.1, 0.1], range=[-0.12, 0.12]),
        margin=fixed_margins(46, 26, 24),
    )
    return Chart(name, title, drawn, {"day": days, "log_return": returns})


def q_by_block(table: pd.DataFrame, *, height: int) -> Chart:
    """The rows of `reach_q` that have a q so far, on axes that hold still as more are added."""
    days, title = table["reach"].tolist(), "The fitted q, with its interval"
    values = {"text": [f"  {q:.2f}" for q in table["q"]], "textposition": "top right", "textfont": {"size": 14}}
    line = {"mode": "lines+markers+text", "line": {"color": faded(DATA, 0.5)}, "hoverinfo": "skip"}
    ticks = {"tickvals": days, "ticktext": [*(f"{count:,}" for count in days[:-1]), "All"]}
    drawn = figure(
        [q_points(table, "y") | {"x": days, **line, **values}],
        height,
        title=heading(title),
        xaxis=axis("Days in a block", type="log", range=np.log10([days[0] / 1.5, days[-1] * 2.5]), **ticks),
        yaxis=axis(range=[0.9, 1.95], tickvals=[1, 1.25, 1.5, 1.75]),
        shapes=gaussian_line("y"),
        margin=fixed_margins(46, 26, 52),
    )
    return Chart("reach", title, drawn, dict(table))


def pattern_with_steps(label: str, *, height: int) -> Chart:
    """A pattern, large, with its ranks on the points and the direction of each step."""
    ranks, times = [int(rank) for rank in label], list(range(len(label)))
    style = {"line": {"color": SIMULATION, "width": 3}, "marker": {"color": SIMULATION, "size": 24}}
    text = {"text": list(label), "textfont": {"color": "white", "size": 15}, "hoverinfo": "skip", "cliponaxis": False}
    steps = [
        {"x": time + 0.5, "y": (before + after) / 2, "showarrow": False, "yshift": 8, "font": {"size": 14}}
        | ({"text": "up", "xshift": -20} if after > before else {"text": "down", "xshift": 28})
        for time, (before, after) in enumerate(pairwise(ranks))
    ]
    drawn = figure(
        [{"type": "scatter", "mode": "lines+markers+text", "x": times, "y": ranks, **style, **text}],
        height,
        xaxis=axis(range=[-1, len(label)], visible=False),
        yaxis=axis(range=[-0.1, len(label) - 0.9], visible=False),
        annotations=steps,
        margin=fixed_margins(8, 16, 16),
    )
    return Chart(f"pattern-{label}", f"The pattern {label}", drawn, {"point": times, "rank": ranks})
