"""The tail of the steps on logarithmic axes, where the exponent is a slope."""

import numpy as np
import pandas as pd

from ordlib.charts.chart import DATA, NEUTRAL, Chart, Spec, axis, figure, legend_above, points, signed, theory_line
from ordlib.checks import Floats
from ordlib.inference.tail import TailFit
from ordlib.laws import QGaussian
from ordlib.report.vocabulary import NEUTRAL as PLAIN_WORDS
from ordlib.report.vocabulary import Vocabulary

_MARKERS = {
    "gains": {"color": DATA, "symbol": "triangle-up"},
    "losses": {"color": "#B8609A", "symbol": "triangle-down"},
}
_ROUND_SIZES = (0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 50, 100, 200)
_HOVER = "%{y:.3~%} are at least %{x:.3~g} median sizes"


def tail_chart(tail: TailFit, q: float | None = None, words: Vocabulary = PLAIN_WORDS, *, height: int = 380) -> Chart:
    """Both sides under the fitted tail, or under one each if they differ. `q` adds that q-Gaussian."""
    sides = [side for side in (tail.gains, tail.losses) if side and len(side.points.sizes)] or [tail]
    fits = sides if tail.differ or tail.exponent is None else [tail]
    sizes = np.concatenate([np.ones(1), *(side.points.sizes for side in sides)])
    least = min(side.points.observed.min(initial=1) for side in sides) / 3
    span = np.geomspace(sizes.min(), sizes.max(), 120)

    traces = [_points(side, words) for side in sides]
    traces.append(_law(1, span, least, "Gaussian", "dot"))
    curves = [_fitted(fit, words) for fit in fits if fit.exponent is not None]
    if q is not None:
        curves.append(_law(q, span, least, _q_gaussian_name(q), "dash"))
    # Short names and long ones in a column each, or every entry would get a row to itself.
    traces = [trace | {"legendgroup": "short"} for trace in traces]
    traces += [curve | {"legendgroup": "long"} for curve in curves]
    # Over a few decades Plotly would label 0.2 and 20 alike, as "2".
    ticks: Spec = {"tickformat": "~g", "tickvals": _ROUND_SIZES if sizes.max() < 2 * _ROUND_SIZES[-1] else None}
    shares: Spec = {"dtick": 1, "tickformat": "~p", "range": [np.log10(least), 0.05]}
    drawn = figure(
        traces,
        height,
        legend=legend_above(traceorder="grouped", groupclick="toggleitem"),
        xaxis=axis("Distance from the median, in median sizes", type="log", **ticks),
        yaxis=axis("Share at least that large", type="log", **shares),
    )
    rows = [pd.DataFrame({"curve": trace["name"], "size": trace["x"], "share": trace["y"]}) for trace in traces]
    return Chart("tail", "The tail of the steps, on logarithmic axes", drawn, dict(pd.concat(rows, ignore_index=True)))


def _points(side: TailFit, words: Vocabulary) -> Spec:
    name, marker = words.side(side.side).capitalize(), _MARKERS[side.side] | {"size": 7}
    return points(side.points.sizes, side.points.observed, name, marker, hovertemplate=_HOVER)


def _fitted(fit: TailFit, words: Vocabulary) -> Spec:
    known = fit.points.fitted > 0
    name = f"{'Measured' if fit.side == 'both' else words.side(fit.side).capitalize()}: {_exponents(fit.exponent or 0)}"
    dash = "dashdot" if fit.side == "losses" else "solid"
    return theory_line(fit.points.sizes[known], fit.points.fitted[known], name, dash, hovertemplate=_HOVER)


def _law(q: float, sizes: Floats, least: float, name: str, dash: str) -> Spec:
    """The law with the data's median size."""
    law = QGaussian(q)
    shares = 2 * law.cdf(-sizes * law.ppf(0.75))
    shown = shares > least / 10
    line = {"color": NEUTRAL, "width": 1.5, "dash": dash}
    return theory_line(sizes[shown], shares[shown], name, line=line, hovertemplate=_HOVER)


def _q_gaussian_name(q: float) -> str:
    # The paper's method gives tenths.
    name = f"q-Gaussian (q = {signed(q, 'z.1f' if abs(q - round(q, 1)) < 1e-9 else 'z.2f')})"
    # Nearer to 1 the exponent shows only far beyond any data.
    return f"{name}: its exponent {(3 - q) / (q - 1):.2g}" if q > 1.1 else name


def _exponents(exponent: float) -> str:
    return f"exponent {exponent:.1f} (density {exponent + 1:.1f})"
