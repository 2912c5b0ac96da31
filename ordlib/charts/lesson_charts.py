"""The charts that only lessons show."""

from collections.abc import Mapping, Sequence
from itertools import pairwise

import numpy as np
import pandas as pd

from ordlib.analysis import Analysis
from ordlib.charts.chart import DATA, SIMULATION, Chart, Spec, axis, faded, figure, fixed_margins, heading, theory_line
from ordlib.charts.estimates import gaussian_line, q_points
from ordlib.checks import Floats


def rows_of_walks(shares: Mapping[float, list[float]], truths: Sequence[float], length: int, *, height: int) -> Chart:
    """Draw a row of dots for each q, on an axis that holds still so that the dots are seen to close in."""
    traces: list[Spec] = []
    for row, found in enumerate(shares.values()):
        dots = {"x": found, "y": row + np.linspace(-0.3, 0.3, len(found)), "hovertemplate": "%{x:.1%}<extra></extra>"}
        dots |= {"marker": {"color": faded(SIMULATION, 0.75), "size": 10}, "name": f"A walk of {length:,} steps"}
        traces.append({"mode": "markers", "showlegend": row == 0, **dots})
        traces.append(theory_line([truths[row]] * 2, [row - 0.42, row + 0.42], showlegend=row == 0, hoverinfo="skip"))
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


def daily_changes(market: Analysis, returns: Floats, title: str, *, name: str, height: int) -> Chart:
    """Draw returns, shuffled or not, against the market's days."""
    days = market.step_times
    assert days is not None
    years = (days.year + (days.day_of_year - 1) / 366).to_numpy("float32")
    line = {"line": {"color": DATA, "width": 0.8}, "hovertemplate": "%{y:.1%}<extra></extra>"}
    drawn = figure(
        [{"mode": "lines", "x": years, "y": returns.astype("float32"), **line}],
        height,
        title=heading(title),
        xaxis=axis(tickformat="d"),
        yaxis=axis(tickformat="+.0%", tickvals=[-0.1, 0.1], range=[-0.12, 0.12]),
        margin=fixed_margins(46, 26, 24),
    )
    return Chart(name, title, drawn, {"day": days, "log_return": returns})


def q_so_far(
    curves: Mapping[str, pd.DataFrame], x: str, ticks: Mapping[int, str], x_title: str, color: str, *, height: int
) -> Chart:
    """Draw each table's q against its column `x`, on axes that hold still as rows are added."""
    line = {"mode": "lines+markers+text", "line": {"color": faded(color, 0.5)}, "hoverinfo": "skip"}
    line |= {"marker": {"color": color, "size": 9}, "textposition": "top right", "textfont": {"size": 14}}
    traces = [
        q_points(table, "y") | line | {"x": table[x].tolist(), "text": [f"  {q:.2f}" for q in table["q"]]}
        for table in curves.values()
    ]
    title, span = "The fitted q, with its interval", np.log10([min(ticks) / 1.5, max(ticks) * 2.5])
    drawn = figure(
        traces,
        height,
        title=heading(title),
        xaxis=axis(x_title, type="log", range=span, tickvals=list(ticks), ticktext=list(ticks.values())),
        yaxis=axis(range=[0.9, 2.2], tickvals=[1, 5 / 3, 2], ticktext=["1", "5/3", "2"]),
        shapes=gaussian_line("y"),
        margin=fixed_margins(46, 26, 52),
        showlegend=False,
    )
    return Chart(x, title, drawn, dict(pd.concat(curves, names=["series"]).reset_index("series")))


def patterns_with_steps(labels: Sequence[str], *, height: int) -> Chart:
    """Draw patterns side by side, large, with their ranks on the points and the direction of each step."""
    style = {"mode": "lines+markers+text", "hoverinfo": "skip", "cliponaxis": False}
    style |= {"line": {"color": SIMULATION, "width": 3}, "marker": {"color": SIMULATION, "size": 24}}
    traces, steps, room = [], [], len(labels[0]) + 1
    for place, label in enumerate(labels):
        ranks, times = [int(rank) for rank in label], place * room + np.arange(len(label))
        traces.append(style | {"x": times, "y": ranks, "text": list(label), "textfont": {"color": "white", "size": 15}})
        steps += [
            {"x": time + 0.5, "y": (before + after) / 2, "showarrow": False, "yshift": 8, "font": {"size": 14}}
            | ({"text": "up", "xshift": -20} if after > before else {"text": "down", "xshift": 28})
            for time, (before, after) in enumerate(pairwise(ranks), place * room)
        ]
    drawn = figure(
        traces,
        height,
        xaxis=axis(range=[-1, room * len(labels) - 1], visible=False),
        yaxis=axis(range=[-0.1, room - 1.9], visible=False),
        annotations=steps,
        margin=fixed_margins(46, 16, 16),
        showlegend=False,
    )
    return Chart("patterns", f"The patterns {' and '.join(labels)}", drawn, {"pattern": list(labels)})
