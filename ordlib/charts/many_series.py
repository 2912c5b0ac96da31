"""Many series at once: the q of each, and how each differs from one of them."""

from dataclasses import replace

import numpy as np
import pandas as pd

from ordlib.analysis.difference import Difference, Differences
from ordlib.charts.chart import DATA, NEUTRAL, Chart, Spec, as_text, axis, faded, figure, signed
from ordlib.charts.estimates import named_estimates
from ordlib.charts.footnote import footnoted
from ordlib.report.names import shortened
from ordlib.report.tables import sizes_in_words
from ordlib.report.wording import p_text

# The axis reaches at least this far to each side, so that a small difference never looks large.
_LEAST_REACH = 0.2
_LONGEST_LABEL = 32


def _label(name: str) -> str:
    return as_text(shortened(name, _LONGEST_LABEL))


def summary_chart(table: pd.DataFrame, *, height: int | None = None) -> Chart:
    """Draw the table of `summarize`: each q with its interval, beside the rare size."""
    estimates = table[["q", "low", "high"]].copy()
    estimates.insert(0, "series", table["name"].astype(str))
    title = "q with its 95% interval" if table["low"].notna().any() else "q"
    # Where there is no q, the chart says so itself.
    doubted = table.dropna(subset=["q", "caveat"])
    caveats = dict.fromkeys(estimates["series"]) | dict(zip(map(str, doubted["name"]), doubted["caveat"], strict=True))
    chart = named_estimates(estimates, name="all-series", title=title, height=height)
    if "size" in table and table["size"].notna().any():
        chart = _with_sizes(chart, table.reset_index(drop=True))
    return footnoted(chart, caveats)


def _with_sizes(chart: Chart, table: pd.DataFrame) -> Chart:
    """Beside each q, the size of a rare step: as a bar where all sizes measure alike, and otherwise as text alone."""
    rows = table.dropna(subset="size")
    one_rarity, texts = rows["one_in"].nunique() == 1, sizes_in_words(rows)["size"]
    texts = (texts if one_rarity else texts + ", 1 in " + rows["one_in"].astype(str)).map(as_text).tolist()
    # Percent changes are alike in any currency.
    units = rows[["kind", "one_in", "horizon"]].assign(unit=rows["unit"].where(rows["kind"] != "prices"))
    lengths = rows["size"] * (len(units.drop_duplicates()) == 1)
    bars = {"x": lengths.tolist(), "y": rows.index.tolist(), "text": texts, "marker_color": faded(DATA, 0.35)}
    chart.figure.add_bar(**bars, orientation="h", xaxis="x2", width=0.7, hoverinfo="text", textposition="outside")
    title = f"Size of<br>1 in {rows['one_in'].iloc[0]}" if one_rarity else "Rare size"
    x_axis = axis(title, domain=[0.68, 1], range=[0, 1.6 * lengths.max() or 1], showticklabels=False, showgrid=False)
    chart.figure.update_layout(xaxis_domain=[0, 0.62], xaxis2=x_axis | {"anchor": "y"}, showlegend=False)
    return replace(chart, table={**chart.table, **table[["one_in", "size", "kind", "unit"]].to_dict("list")})


def _size_tests(table: pd.DataFrame) -> dict[int, str]:
    """Map each row whose rare size was tested to its ratio, in bold where it differs from 1."""
    return {
        row.Index: f"<b>size × {row.size_ratio:.2f}</b>" if row.size_differs else "size not clear"
        for row in table.dropna(subset="size_ratio").itertuples()
    }


def difference_chart(found: Difference | Differences, *, height: int | None = None) -> Chart:
    """Draw each series' difference of q, filled where it is significant, beside the ratio of the rare sizes."""
    each = found if isinstance(found, Differences) else Differences(found.names[1], (found,))
    table = each.table
    tested = table.dropna(subset="p_value")
    allowing = f", allowing for {len(tested)} tests" if len(tested) > 1 else ""
    traces: list[Spec] = []
    for differs, rows in tested.groupby("differs"):
        middle = rows["difference"]
        bars = {"array": (rows["high"] - middle).tolist(), "arrayminus": (middle - rows["low"]).tolist()}
        color = DATA if differs else NEUTRAL
        hover = [
            f"{as_text(row.series)}: {signed(row.difference, '+z.2f')} "
            f"({signed(row.low, '+z.2f')} to {signed(row.high, '+z.2f')})<br>"
            + as_text(p_text(row.adjusted_p_value) + allowing)
            for row in rows.itertuples()
        ]
        traces.append(
            {"mode": "markers", "name": "Differs" if differs else f"Not clear{allowing}"}
            | {"x": middle.tolist(), "y": rows.index.tolist(), "error_x": bars | {"color": color, "thickness": 1.5}}
            | {"marker": {"color": color, "symbol": "diamond" if differs else "diamond-open", "size": 11}}
            | {"text": hover, "hovertemplate": "%{text}<extra></extra>"}
        )
    ticks = [
        f"{_label(name)}  <b>{'no test' if np.isnan(value) else signed(value, '+z.2f')}</b>"
        for name, value in zip(table["series"], table["difference"], strict=True)
    ]
    reach = 1.08 * float(np.abs(tested[["low", "high"]].to_numpy()).max(initial=_LEAST_REACH))
    spot = {"x": 0.73, "xref": "paper", "xanchor": "left", "showarrow": False}
    sizes = [spot | {"y": row, "text": text} for row, text in _size_tests(table).items()]
    zero = {"type": "line", "x0": 0, "x1": 0, "y0": 0, "y1": 1, "yref": "paper", "layer": "below"}
    drawn = figure(
        traces,
        height or min(120 + 26 * len(table), 1700),
        xaxis=axis(
            f"q minus the q of “{_label(each.reference)}”",
            range=[-reach, reach],
            showgrid=True,
            domain=[0, 0.7 if sizes else 1],
        ),
        yaxis=axis(range=[len(table) - 0.4, -0.6], showgrid=False, tickvals=list(range(len(table))), ticktext=ticks),
        annotations=sizes,
        shapes=[zero | {"line": {"color": NEUTRAL, "width": 1.5}}],
        showlegend=True,
    )
    chart = Chart("differences", "Differences of q with their 95% intervals", drawn, table.to_dict("list"))
    return footnoted(chart, each.caveats)
