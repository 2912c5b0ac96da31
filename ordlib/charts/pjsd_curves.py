"""The PJSD against q, for one series or several: the paper's Figure 5."""

from collections.abc import Mapping

import numpy as np

from ordlib.charts.chart import DATA, NEUTRAL, SIMULATION, Chart, Spec, as_text, axis, faded, figure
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
_LANDMARKS = {"Gaussian": 1, "5/3": 5 / 3}
# Room over the curves for the landmarks' names.
_HEADROOM = 1.08


def pjsd_curves(
    fits: Mapping[str, QFit], judged: str, *, name: str = "curve", height: int = 400, baseline: bool = True
) -> Chart:
    """A curve for each named fit, with its minimum. The one named `judged` also gets its interval and baseline.

    The baseline takes a simulation. `baseline=False` leaves its line out and all else in place, for a first drawing.
    """
    level = fits[judged].baseline if baseline and judged in fits else None
    traces: list[Spec] = []
    minima: list[Spec] = []
    table: dict[str, list[object]] = {"series": [], "q": [], "pjsd": [], "baseline": []}
    for (label, fit), (color, symbol, dash) in zip(fits.items(), _STYLES[: len(fits)], strict=True):
        line = {"color": color, "dash": dash, "width": 2.5 if label == judged else 1.8}
        marker = {"symbol": symbol, "size": 7, "maxdisplayed": 14}
        traces.append(_curve(label, fit) | {"line": line, "marker": marker})
        if fit.q is not None:
            minima.append(_minimum(label, fit, color) | {"showlegend": label == judged})
        table["series"] += [label] * fit.grid.size
        table["q"] += fit.grid.tolist()
        table["pjsd"] += fit.distances.tolist()
        table["baseline"] += [level if label == judged else None] * fit.grid.size

    shapes, annotations = _landmarks()
    if judged in fits:
        fit, color = fits[judged], _STYLES[list(fits).index(judged)][0]
        minima.append(_baseline(fit, level))
        shapes += [] if fit.interval is None else [_band(fit.interval, color)]
    highest = max([level or 0, *(fit.distances.max(initial=0) for fit in fits.values())])
    layout: Spec = {
        "xaxis": axis("q of the q-Gaussian law", range=[MIN_Q - 0.05, MAX_Q + 0.05], showgrid=False),
        "yaxis": axis("PJSD, the distance from the data", range=[0, _HEADROOM * highest]),
        "shapes": shapes,
        "annotations": annotations,
        "showlegend": True,
    }
    alt = "The distance between the patterns of the data and of a q-Gaussian walk, against q"
    return Chart(name, alt, figure(traces + minima, height, **layout), table)


def _curve(label: str, fit: QFit) -> Spec:
    return {
        "type": "scatter",
        "mode": "lines+markers",
        "name": as_text(label),
        "x": fit.grid.tolist(),
        "y": fit.distances.tolist(),
        "hoverlabel": {"namelength": -1},
        "hovertemplate": "PJSD %{y:.4f} at q = %{x}",
    }


def _minimum(label: str, fit: QFit, color: str) -> Spec:
    assert fit.q is not None
    return {
        "type": "scatter",
        "mode": "markers",
        "name": "Minimum",
        "x": [fit.q],
        "y": [float(np.interp(fit.q, fit.grid, fit.distances))],
        "marker": {"symbol": "circle-open", "size": 15, "color": color, "line": {"width": 2.5}},
        "cliponaxis": False,
        "text": [as_text(label)],
        "hovertemplate": "Minimum at q = %{x:.2f}<extra>%{text}</extra>",
    }


def _baseline(fit: QFit, level: float | None) -> Spec:
    """Named in the legend, since any place along the line can hold another series' minimum."""
    return {
        "type": "scatter",
        "mode": "lines",
        "name": "Baseline",
        "x": fit.grid[[0, -1]].tolist(),
        "y": [level] * 2,
        "line": {"color": SIMULATION, "width": 2, "dash": "2px,3px"},
        "hovertemplate": "A true q-Gaussian of this length scores about %{y:.4f}<extra></extra>",
    }


def _band(interval: tuple[float, float], color: str) -> Spec:
    place = {"type": "rect", "x0": interval[0], "x1": interval[1], "y0": 0, "y1": 1, "yref": "paper", "layer": "below"}
    return place | {"fillcolor": faded(color, 0.22), "line": {"width": 0}, "name": "95% interval", "showlegend": True}


def _landmarks() -> tuple[list[Spec], list[Spec]]:
    line = {"type": "line", "y0": 0, "y1": 0.93, "yref": "paper", "line": {"color": NEUTRAL, "width": 1}}
    label = {"y": 0.93, "yref": "paper", "yanchor": "bottom", "showarrow": False, "font": {"size": 13}}
    return (
        [line | {"x0": q, "x1": q, "layer": "below"} for q in _LANDMARKS.values()],
        [label | {"x": q, "text": text} for text, q in _LANDMARKS.items()],
    )
