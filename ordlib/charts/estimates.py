"""Values of q beside each other. A table here has the columns `q`, `low` and `high`, with NaN where there is none."""

from collections.abc import Sequence

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from ordlib.charts.chart import DATA, NEUTRAL, Chart, Spec, as_text, axis, data_points, faded, figure, heading, signed
from ordlib.report.captions import with_unit
from ordlib.report.vocabulary import NEUTRAL as PLAIN_WORDS
from ordlib.report.vocabulary import Vocabulary

_MOST_LABELED = 60


def q_points(table: pd.DataFrame, along: str) -> Spec:
    """Diamonds with their intervals, along "x" or "y"."""
    above, below = (table["high"] - table["q"]).tolist(), (table["q"] - table["low"]).tolist()
    few = len(table) <= _MOST_LABELED
    bars = {"array": above, "arrayminus": below, "thickness": 1.5 if few else 0.6, "width": 4 if few else 0}
    return data_points(None, None, 11 if few else 4) | {along: table["q"].tolist(), f"error_{along}": bars}


def gaussian_line(along: str) -> list[Spec]:
    across = "y" if along == "x" else "x"
    place = {f"{along}0": 1, f"{along}1": 1, f"{across}0": 0, f"{across}1": 1, f"{across}ref": "paper"}
    return [{"type": "line", "line": {"color": NEUTRAL, "width": 1, "dash": "dot"}, "layer": "below", **place}]


def q_axis(table: pd.DataFrame, title: str) -> Spec:
    """Always reaches from the Gaussian to q = 2, so that a small difference never looks large."""
    values = np.append(table[["q", "low", "high"]].to_numpy(float), [1, 2])
    return axis(title, range=[np.nanmin(values) - 0.1, np.nanmax(values) + 0.1], showgrid=True, hoverformat=".2f")


def _q_text(q: float, low: float, high: float) -> str:
    """Format q with the digits of the answer. The paper's method finds whole tenths, and has no interval."""
    if np.isnan(q):
        return "no q"
    tenths = np.isnan(low) and abs(q - round(q, 1)) < 1e-9
    return signed(q, f"z.{1 if tenths else 3 if high - low <= 0.02 else 2}f")


def named_estimates(table: pd.DataFrame, *, name: str, title: str, height: int | None = None) -> Chart:
    """A row for each estimate, named by the table's first column."""
    table = table.astype(dict.fromkeys(("q", "low", "high"), float))
    labels = [as_text(label) for label in table.iloc[:, 0]]
    rows = list(range(len(table)))
    values = [_q_text(*row) for row in table[["q", "low", "high"]].to_numpy(float).tolist()]
    hover = {"text": labels, "customdata": values, "hovertemplate": "%{text}: %{customdata}<extra></extra>"}
    trace = q_points(table, "x") | {"y": rows} | hover
    ticks = [f"{label}  <b>{value}</b>" for label, value in zip(labels, values, strict=True)]
    y_axis = axis(range=[len(rows) - 0.4, -0.6], showgrid=False, tickvals=rows, ticktext=ticks)
    drawn = figure(
        [trace],
        height or min(110 + 32 * len(rows), 640),
        title=heading(title),
        xaxis=q_axis(table, "q (1 is Gaussian)"),
        yaxis=y_axis if len(rows) <= _MOST_LABELED else axis(range=y_axis["range"], visible=False),
        shapes=gaussian_line("x"),
    )
    return Chart(name, title, drawn, dict(table))


def q_band(table: pd.DataFrame, x: ArrayLike, columns: Sequence[str] = ("q", "low", "high")) -> list[Spec]:
    """A line inside the band of its intervals."""
    middle, low, high = (table[column] for column in columns)
    # A filled band cannot be broken, so it spans the rows that have an interval.
    known = low.notna().to_numpy()
    edge = {"mode": "lines", "x": np.asarray(x)[known], "line": {"width": 0}, "hoverinfo": "skip"}
    hover = f"{middle.name} = %{{y}}<extra></extra>"
    return [
        edge | {"y": low[known].tolist()},
        edge | {"y": high[known].tolist(), "fill": "tonexty", "fillcolor": faded(DATA, 0.2)},
        data_points(x, middle.tolist(), mode="lines+markers", line={"color": DATA}, hovertemplate=hover),
    ]


def _band_chart(table: pd.DataFrame, x: ArrayLike, x_axis: Spec, name: str, title: str) -> Chart:
    layout: Spec = {"xaxis": x_axis, "yaxis": q_axis(table, "q (1 is Gaussian)"), "shapes": gaussian_line("y")}
    drawn = figure(q_band(table, x), 300, title=heading(title), showlegend=False, **layout)
    return Chart(name, title, drawn, dict(table))


def rolling_estimates(table: pd.DataFrame, words: Vocabulary = PLAIN_WORDS) -> Chart:
    """q in each window, and beneath it the size of a rare step, if the windows are long enough for one."""
    dated = table["end"].dtype.kind == "M"
    ends = (table["end"].dt.tz_localize(None) if dated else table["end"]).to_numpy()
    title = f"In a rolling window of {table['steps'].iloc[0]:,} steps"
    chart = _band_chart(table, ends, axis("End of the window"), "rolling", title)
    if "size" in table and table["size"].notna().any():
        size = as_text(with_unit(f"Size of 1 in {table['one_in'].max():,.0f}", words.unit))
        y_axis = axis(size, domain=[0, 0.46], rangemode="tozero", **size_format(words))
        band = q_band(table, ends, ("size", "size_low", "size_high"))
        chart.figure.add_traces([trace | {"yaxis": "y2"} for trace in band])
        chart.figure.update_layout(height=440, xaxis_anchor="y2", yaxis_domain=[0.54, 1], yaxis2=y_axis)
    return chart


def size_format(words: Vocabulary) -> Spec:
    """Return the options of an axis in the unit of the steps."""
    return {"tickformat": "~%", "hoverformat": ".3~p"} if words.percent else {"hoverformat": ".3~g"}


def horizon_estimates(table: pd.DataFrame) -> Chart:
    horizons = table["horizon"].tolist()
    x_axis = axis("Steps summed into one", type="log", tickvals=horizons)
    return _band_chart(table, horizons, x_axis, "horizon", "q against the horizon")


def reach_chart(table: pd.DataFrame) -> Chart:
    """Draw the table of `reach_q`. The line is flat for independent steps, and rises where volatility changes."""
    reaches = table["reach"].tolist()
    ticks = [*(f"{reach:,}" for reach in reaches[:-1]), "All"]
    x_axis = axis("Neighboring steps shuffled together", type="log", tickvals=reaches, ticktext=ticks)
    return _band_chart(table, reaches, x_axis, "reach", "q against the reach of the shuffle")
