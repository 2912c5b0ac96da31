"""Pictures of the steps themselves: their law's density, a stretch of them, and their walk."""

from collections.abc import Mapping

import numpy as np

from ordlib.charts.chart import NEUTRAL, SIMULATION, Chart, axis, figure, fixed_margins, heading, signed, theory_line
from ordlib.checks import Floats
from ordlib.laws import Law, QGaussian

_REACH = 5
_NEAR = [-2.5, 3.5]
_DASHES = ("dash", "dot", "solid")


def density(law: Law, *, centers: Mapping[str, float | None] | None = None, height: int) -> Chart:
    """The law's density on fixed axes: over the Gaussian's or, if given, with its centers marked (None: no such)."""
    x = np.linspace(-_REACH, _REACH, 401).round(3)
    table = {"step": x, "density": law.pdf(x), "gaussian": QGaussian(1).pdf(x)}
    traces = [theory_line(x, table["density"], "This law", showlegend=False, hovertemplate="%{y:.3f}")]
    if centers is None:
        line = {"color": NEUTRAL, "width": 1.5, "dash": "dot"}
        traces.insert(0, theory_line(x, table["gaussian"], "Gaussian", line=line, hoverinfo="skip"))
    for (name, value), dash in zip((centers or {}).items(), _DASHES, strict=False):
        label = f"no {name}" if value is None else name if name == "zero" else f"{name} {signed(value, 'z,.2f')}"
        shown = value is not None and value < _NEAR[1]
        label += ", off the chart" * (value is not None and not shown)
        line = {"color": NEUTRAL, "width": 2 * shown, "dash": dash}
        traces.append(theory_line([value] * 2, [0, 0.55], label, line=line, hoverinfo="name"))
        table[name] = np.full(x.size, value, dtype=float)
    # Marked centers lie close together, so their view is nearer and their legend goes below.
    span, place = ([-_REACH, _REACH], {"y": 1.08}) if centers is None else (_NEAR, {"y": -0.24, "yanchor": "top"})
    drawn = figure(
        traces,
        height,
        title=heading("Density of a step"),
        xaxis=axis(range=span),
        yaxis=axis(range=[0, 0.55], dtick=0.2),
        showlegend=True,
        margin=fixed_margins(36, 30, 34 if centers is None else 96),
        legend={"x": 0, **place, "bgcolor": "rgba(0,0,0,0)", "font": {"size": 12}},
    )
    return Chart("density", "The density of one step", drawn, table)


def stretch(values: Floats, title: str, *, name: str, height: int) -> Chart:
    """Simulated values in order, with no scale: patterns ignore it, and at high q it runs to dozens of digits."""
    line = {"color": SIMULATION, "width": 1.5}
    trace = {"type": "scatter", "mode": "lines", "y": values, "line": line, "hoverinfo": "x+y"}
    y_axis = axis(showticklabels=False, showgrid=False, zeroline=True, zerolinecolor=NEUTRAL)
    drawn = figure([trace], height, title=heading(title), xaxis=axis(), yaxis=y_axis, margin=fixed_margins(8, 30, 34))
    return Chart(name, title, drawn, {"time": np.arange(values.size), "value": values})
