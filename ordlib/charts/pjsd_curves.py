"""The PJSD against q, for one series or several: the paper's Figure 5."""

from collections.abc import Mapping

import numpy as np

from ordlib.charts.chart import (
    DATA,
    NEUTRAL,
    SIMULATION,
    Chart,
    Spec,
    as_text,
    axis,
    faded,
    figure,
    points,
    theory_line,
)
from ordlib.charts.diagram import Diagram, diagram_chart
from ordlib.inference.fit import QFit
from ordlib.laws import MAX_Q, MIN_Q

# Color, symbol and dash. No color is near theory's or simulation's.
_STYLES = (
    (DATA, "diamond", "solid"),
    ("#CC79A7", "square", "dash"),
    ("#8668D8", "triangle-up", "dashdot"),
    ("#ABA015", "x", "longdash"),
    (NEUTRAL, "triangle-down", "longdashdot"),
    ("#BB4466", "cross", "dot"),
)
MOST_CURVES = len(_STYLES)
# Room over the curves for the landmarks' names.
_HEADROOM = 1.08
_PANEL_GAP = 0.1
_ALT = "PJSD between the data and a q-Gaussian walk, against q"


def curves_chart(curves: Diagram, *, height: int = 330, name: str = "curve") -> Chart:
    """For a `pjsd_figure`. `height` is that with one panel."""
    return diagram_chart(curves, name, max(height, 100 + 140 * len(curves.panels) if curves.panels[1:] else 0))


def pjsd_curves(
    fits: Mapping[str, QFit], judged: str, *, name: str = "curve", height: int = 400, paper_line: bool = True
) -> Chart:
    """A curve for each named fit, with its minimum. The one named `judged` also gets its interval and baseline.

    `paper_line` marks q = 5/3, which the paper finds for stock prices and which means nothing for other data.
    """
    level = fits[judged].baseline if judged in fits else None
    traces, bands = _panel(fits, judged, level, dict(zip(fits, _STYLES[: len(fits)], strict=True)))
    y_axis = axis("PJSD", range=_range(fits, level))
    drawn = figure(traces, height, yaxis=y_axis, **_layout(bands, paper_line=paper_line))
    return Chart(name, _ALT, drawn, _table(fits, judged, level))


def pjsd_panels(fits: Mapping[str, QFit], judged: str, *, height: int = 400) -> Chart:
    """As `pjsd_curves`, in the paper's arrangement: a panel for each index, and a style for each bar size.

    A fit is named by both, as in "S&P 500, 2 min". With the index alone, its bars are daily.
    """
    level = fits[judged].baseline if judged in fits else None
    index_of = {label: label.partition(", ")[0] for label in fits}
    bars_of = {label: label.partition(", ")[2] or "1 day" for label in fits}
    styles = dict(zip(dict.fromkeys(bars_of.values()), _STYLES, strict=False))
    indices = sorted(set(index_of.values()), reverse=True)
    traces: list[Spec] = []
    bands: list[Spec] = []
    axes: Spec = {}
    titles = []
    # Panels of one height get the same ticks.
    share = (1 - _PANEL_GAP * (len(indices) - 1)) / len(indices)
    for row, index in enumerate(indices):
        suffix, bottom = str(row + 1) if row else "", row * (share + _PANEL_GAP)
        own = {label: fit for label, fit in fits.items() if index_of[label] == index}
        drawn, band = _panel(own, judged, level, {label: styles[bars_of[label]] for label in own}, bars_of)
        traces += [trace | {"yaxis": f"y{suffix}"} for trace in drawn]
        bands += [shape | {"yref": f"y{suffix} domain"} for shape in band]
        domain = [bottom, min(bottom + share, 1)]
        axes[f"yaxis{suffix}"] = axis("PJSD", range=_range(fits, level), domain=domain)
        # In the corner that the curves leave free. Along so short an axis, the names would run together.
        corner = {"x": MIN_Q, "xanchor": "left", "y": 0, "yref": f"y{suffix} domain", "yanchor": "bottom"}
        titles.append(corner | {"text": f"<b>{as_text(index)}</b>", "showarrow": False})
    listed: set[str] = set()
    for trace in traces:
        trace["showlegend"] = trace.get("showlegend", True) and trace["name"] not in listed
        trace["legendgroup"] = trace["name"]
        listed |= {trace["name"]} if trace["showlegend"] else set()
    layout = _layout(bands, paper_line=True)
    layout["annotations"] += titles
    return Chart("curve", _ALT, figure(traces, height, **axes, **layout), _table(fits, judged, level))


def with_short_legend(chart: Chart) -> Chart:
    """For a narrow chart, where each entry may take a row: it names several curves, or else the marks on one."""
    curves = list(chart.figure.select_traces({"mode": "lines+markers"}))
    marks = [*chart.figure.select_traces({"name": "Minimum", "mode": "markers"}), *chart.figure.layout.shapes]
    for entry in marks if curves[1:] else curves:
        entry.showlegend = False
    return chart


def _panel(
    fits: Mapping[str, QFit],
    judged: str,
    level: float | None,
    styles: Mapping[str, tuple[str, str, str]],
    legend: Mapping[str, str] | None = None,
) -> tuple[list[Spec], list[Spec]]:
    """The traces, and the band of the judged fit's interval. `legend` gives the curves other names than their fits'."""
    curves, marks, bands = [], [], []
    for label, fit in fits.items():
        color, symbol, dash = styles[label]
        line = {"color": color, "dash": dash, "width": 2.5 if label == judged else 1.8}
        curve = _curve(legend[label] if legend else label, fit, symbol, line)
        # Never for a user's name: in a trace that has a meta, Plotly expands "%{…}" in the name.
        curves.append(curve | {"meta": as_text(label)} if legend else curve)
        if fit.q is not None:
            marks.append(_minimum(label, fit, color) | {"showlegend": label == judged})
        if label == judged:
            marks.append(_baseline(fit, level))
            bands += [] if fit.interval is None else [_band(fit.interval, color)]
    # The legend names the curves first, whichever panel they are in.
    return [curve | {"legendrank": 1} for curve in curves] + marks, bands


def _range(fits: Mapping[str, QFit], level: float | None) -> list[float]:
    return [0, _HEADROOM * max([level or 0, *(fit.distances.max(initial=0) for fit in fits.values())])]


def _layout(bands: list[Spec], *, paper_line: bool) -> Spec:
    landmarks = {"Gaussian": 1, "5/3": 5 / 3} if paper_line else {"Gaussian": 1}
    line = {"type": "line", "y0": 0, "y1": 0.93, "yref": "paper", "line": {"color": NEUTRAL, "width": 1}}
    label = {"y": 0.93, "yref": "paper", "yanchor": "bottom", "showarrow": False, "font": {"size": 13}}
    return {
        "xaxis": axis("q of the q-Gaussian law", range=[MIN_Q - 0.05, MAX_Q + 0.05], showgrid=False),
        "shapes": [line | {"x0": q, "x1": q, "layer": "below"} for q in landmarks.values()] + bands,
        "annotations": [label | {"x": q, "text": text} for text, q in landmarks.items()],
        "showlegend": True,
        # The legend keeps clear of the button for downloads.
        "margin": {"l": 8, "r": 28, "t": 30, "b": 8},
    }


def _table(fits: Mapping[str, QFit], judged: str, level: float | None) -> dict[str, list[object]]:
    table: dict[str, list[object]] = {"series": [], "q": [], "pjsd": [], "baseline": []}
    for label, fit in fits.items():
        table["series"] += [label] * fit.grid.size
        table["q"] += fit.grid.tolist()
        table["pjsd"] += fit.distances.tolist()
        table["baseline"] += [level if label == judged else None] * fit.grid.size
    return table


def _curve(label: str, fit: QFit, symbol: str, line: Spec) -> Spec:
    marker = {"symbol": symbol, "size": 7, "maxdisplayed": 14}
    hover = {"hoverlabel": {"namelength": -1}, "hovertemplate": "PJSD %{y:.4f} at q = %{x}"}
    curve = points(fit.grid.tolist(), fit.distances.tolist(), as_text(label), marker, **hover)
    return curve | {"mode": "lines+markers", "line": line}


def _minimum(label: str, fit: QFit, color: str) -> Spec:
    assert fit.q is not None
    marker = {"symbol": "circle-open", "size": 15, "color": color, "line": {"width": 2.5}}
    hover = {"text": [as_text(label)], "hovertemplate": "Minimum at q = %{x:.2f}<extra>%{text}</extra>"}
    least = float(np.interp(fit.q, fit.grid, fit.distances))
    return points([fit.q], [least], "Minimum", marker, cliponaxis=False, **hover)


def _baseline(fit: QFit, level: float | None) -> Spec:
    """Named in the legend, since any place along the line can hold another series' minimum."""
    line = {"color": SIMULATION, "width": 2, "dash": "2px,3px"}
    hover = "A true q-Gaussian of this length scores about %{y:.4f}<extra></extra>"
    return theory_line(fit.grid[[0, -1]].tolist(), [level] * 2, "Baseline", line=line, hovertemplate=hover)


def _band(interval: tuple[float, float], color: str) -> Spec:
    low, high = interval
    place = {"type": "rect", "x0": low, "x1": high, "y0": 0, "y1": 0.93, "yref": "paper", "layer": "below"}
    return place | {"fillcolor": faded(color, 0.22), "line": {"width": 0}, "name": "95% interval", "showlegend": True}
