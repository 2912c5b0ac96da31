"""The q of many series, from the table of `summarize`."""

import pandas as pd

from ordlib.charts.chart import Chart
from ordlib.charts.estimates import named_estimates
from ordlib.charts.footnote import footnoted


def summary_chart(table: pd.DataFrame, *, height: int | None = None) -> Chart:
    estimates = table[["q", "low", "high"]].astype(float)
    estimates.insert(0, "series", table["name"].astype(str))
    title = "q with its 95% interval" if table["low"].notna().any() else "q"
    # Where there is no q, the chart says so itself.
    doubted = table.dropna(subset=["q", "caveat"])
    caveats = dict.fromkeys(estimates["series"]) | dict(zip(map(str, doubted["name"]), doubted["caveat"], strict=True))
    return footnoted(named_estimates(estimates, name="all-series", title=title, height=height), caveats)
