"""q against the horizon, beside the densities of the steps at a few horizons."""

import numpy as np

from ordlib.analysis.horizon_scan import Horizons
from ordlib.charts.chart import Chart, Spec, axis, data_points, figure, theory_line
from ordlib.charts.estimates import gaussian_line, q_axis, q_band
from ordlib.checks import Floats
from ordlib.inference.density import Density
from ordlib.laws import QGaussian
from ordlib.report.vocabulary import words_of

_MOST_DENSITIES = 4
# Each density lies this many powers of ten below the last, and its bell curve is drawn over so many.
_SHIFT, _DEPTH = 2, 3.5
# In median sizes, of which a bell curve's standard deviation is 1.48.
_WIDEST = 12


def horizon_chart(found: Horizons) -> Chart:
    table, words = found.table, words_of(found.quantity)
    horizons, available = table["horizon"].tolist(), list(found.densities)
    shown = np.linspace(0, len(available) - 1, min(len(available), _MOST_DENSITIES)).round().astype(int)
    traces = [trace | {"showlegend": False} for trace in q_band(table, horizons)]
    labels = []
    for place, horizon in enumerate(available[index] for index in shown):
        label, density = words.spans(horizon), found.densities[horizon]
        traces += _density(density, label, place)
        spot = {"x": 0, "y": -_SHIFT * place - 1.9, "xref": "x2", "yref": "y2"}
        beyond = density.count - int(density.counts[np.abs(_middles(density)) <= _WIDEST].sum())
        text = f"{label}<br>{beyond:,} off the axis" if beyond else label
        labels.append(spot | {"text": text, "showarrow": False, "font": {"size": 12}})
    floor = -_SHIFT * (len(shown) - 1) - _DEPTH - 0.8
    drawn = figure(
        traces,
        400,
        xaxis=axis(f"Horizon, in {words.steps}", type="log", tickvals=horizons[::-2], domain=[0, 0.46]),
        yaxis=q_axis(table, "q (1 is Gaussian)"),
        xaxis2=axis("Step, in median sizes", range=[-_WIDEST, _WIDEST], domain=[0.54, 1], anchor="y2"),
        yaxis2=axis("Density (log scale, stacked)", type="log", range=[floor, 0], dtick=1, anchor="x2")
        | {"showticklabels": False},
        shapes=[line | {"xref": "x domain"} for line in gaussian_line("y")],
        annotations=labels,
    )
    drawn.update_layout(legend={"x": 0.92, "xanchor": "right"})
    return Chart("horizon", "q against the horizon, beside the densities of the steps", drawn, dict(table))


def _middles(density: Density) -> Floats:
    """Give the middle of each bin, in median sizes from the median."""
    return (density.edges[:-1] / 2 + density.edges[1:] / 2 - density.center) / density.scale


def _density(density: Density, label: str, place: int) -> list[Spec]:
    """Draw a density in units of the median size, so that all horizons share one bell curve."""
    seen, lowered = density.counts > 0, density.scale / 10 ** (_SHIFT * place)
    fine = np.linspace(-1, 1, 61) * 1.48 * np.sqrt(2 * _DEPTH * np.log(10))
    bell = density.of_law(QGaussian(1), density.center + density.scale * fine) * lowered
    shared: Spec = {"xaxis": "x2", "yaxis": "y2", "showlegend": place == 0}
    hover = f"{label}: %{{customdata:,}} near %{{x:.1f}}<extra></extra>"
    heights, counts = (density.heights[seen] * lowered).tolist(), density.counts[seen].tolist()
    return [
        theory_line(fine.tolist(), bell.tolist(), "Bell curve", hoverinfo="skip", **shared),
        data_points(_middles(density)[seen].tolist(), heights, 5, customdata=counts, hovertemplate=hover, **shared),
    ]
