"""q against the reach of the shuffle."""

import pandas as pd

from ordlib.charts.chart import DATA, Chart, Spec, axis, faded, figure, heading
from ordlib.charts.estimates import gaussian_line, q_axis, q_points


def reach_chart(table: pd.DataFrame, *, name: str = "reach", height: int = 320) -> Chart:
    """Flat for independent steps, and rising where volatility changes. The table is that of `reach_table`."""
    reaches = table["reach"].tolist()
    ticks = [*(f"{reach:,}" for reach in reaches[:-1]), "All"]
    trace = q_points(table, "y") | {
        "x": reaches,
        "mode": "lines+markers",
        "line": {"color": faded(DATA, 0.5)},
        "hovertemplate": "q = %{y:.2f} among %{x:,} steps<extra></extra>",
    }
    title = "q against the reach of the shuffle"
    x_axis = axis("Neighboring steps shuffled together", type="log", tickvals=reaches, ticktext=ticks)
    layout: Spec = {"xaxis": x_axis, "yaxis": q_axis(table, "q (1 is Gaussian)"), "shapes": gaussian_line("y")}
    return Chart(name, title, figure([trace], height, title=heading(title), **layout), dict(table))
