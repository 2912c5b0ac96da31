"""Pictures of the steps themselves: their law's density, a stretch of them, and their walk."""

from collections.abc import Mapping

import numpy as np

from ordlib.charts.chart import NEUTRAL, SIMULATION, Chart, Spec, axis, figure, heading, signed, theory_line
from ordlib.checks import Floats
from ordlib.laws import Law, QGaussian

_REACH = 5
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
        label = f"no {name}" if value is None else name if name == "zero" else f"{name} {signed(value + 0.0, '.2f')}"
        line = {"color": NEUTRAL, "width": 2, "dash": dash}
        traces.append(theory_line([value] * 2, [0, 0.55], label, line=line, hoverinfo="name"))
        table[name] = np.full(x.size, value, dtype=float)
    drawn = figure(
        traces,
        height,
        title=heading("Density of a step"),
        xaxis=axis(range=[-_REACH, _REACH]),
        yaxis=axis(range=[0, 0.55], dtick=0.2),
        showlegend=True,
        legend={"x": 0, "y": 1.08, "bgcolor": "rgba(0,0,0,0)", "font": {"size": 12}},
    )
    return Chart("density", "The density of one step", drawn, table)


def _path(values: Floats, **options: str) -> Spec:
    line = {"color": SIMULATION, "width": 1.5}
    return {"type": "scatter", "mode": "lines", "y": values, "line": line, "hoverinfo": "x+y", **options}


def _scaleless_axis() -> Spec:
    """Patterns ignore the scale, and at high q it runs to dozens of digits."""
    return axis(showticklabels=False, showgrid=False, zeroline=True, zerolinecolor=NEUTRAL)


def stretch(values: Floats, title: str, *, name: str, height: int) -> Chart:
    """Simulated values in order."""
    drawn = figure([_path(values)], height, title=heading(title), xaxis=axis(), yaxis=_scaleless_axis())
    return Chart(name, title, drawn, {"time": np.arange(values.size), "value": values})


def walks_side_by_side(walks: Mapping[str, Floats], *, height: int) -> Chart:
    """A panel for each titled walk. Each has its own scale, since a drift can dwarf every step."""
    traces, titles = [], []
    layout: Spec = {}
    for index, (title, walk) in enumerate(walks.items()):
        number, left = str(index + 1) if index else "", index / len(walks)
        traces.append(_path(walk, xaxis=f"x{number}", yaxis=f"y{number}"))
        layout[f"xaxis{number}"] = axis(domain=[left, left + 0.9 / len(walks)], anchor=f"y{number}", dtick=100)
        layout[f"yaxis{number}"] = _scaleless_axis() | {"anchor": f"x{number}"}
        place = {"x": left, "y": 1, "xref": "paper", "yref": "paper", "xanchor": "left", "yanchor": "bottom"}
        titles.append(place | {"text": title, "showarrow": False, "font": {"size": 13}})
    layout |= {"title": heading("Three walks from the same steps"), "margin": {"l": 8, "r": 8, "t": 48, "b": 8}}
    drawn = figure(traces, height, annotations=titles, showlegend=False, **layout)
    return Chart("walks", "The same steps summed after each centering", drawn, walks)
