"""The pattern histogram: simulated or observed bars under theory marks."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from ordlib.charts.chart import (
    NEUTRAL,
    ROLE_COLORS,
    THEORY,
    Chart,
    Spec,
    axis,
    faded,
    figure,
    fixed_margins,
    heading,
    signed,
    theory_dashes,
    theory_line,
)
from ordlib.charts.drawing import drawing_axes, drawings
from ordlib.checks import Floats
from ordlib.counting import Flags
from ordlib.laws import QGaussian
from ordlib.patterns import PatternDistribution
from ordlib.theory import fixed_by_symmetry, theoretical_distribution

# Wide enough for the largest difference from the Gaussian walk that any q gives a symmetric law.
_MAGNIFIED_REACH = {3: 0.018, 4: 0.018, 5: 0.013, 6: 0.007}
_LOG_FLOOR = 1e-5


@dataclass(frozen=True)
class _Bars:
    """What is drawn, in the order of drawing."""

    labels: list[str]
    heights: Floats
    std: Floats | None
    theory: Floats
    fixed: Flags

    @property
    def places(self) -> Any:
        return np.arange(len(self.labels))


def histogram(
    found: PatternDistribution,
    theory: PatternDistribution,
    *,
    std: Floats | None = None,
    role: str = "Simulation",
    symmetric: bool = True,
    magnified: bool = False,
    zoom_out: float = 1,
    theory_name: str = "Theory",
    name: str = "histogram",
    title: str | None = None,
    height: int = 400,
) -> Chart:
    """`role` is "Simulation" or "Data". `magnified` subtracts the Gaussian walk. A `title` replaces the legend.

    The axes depend on D and `zoom_out` alone, so they hold still while q moves. A bar that leaves them is labeled.
    """
    dim = found.dim
    gaussian = theoretical_distribution(QGaussian(1), dim).probabilities
    fixed = fixed_by_symmetry(dim) & symmetric
    # Hundreds of bars in lexicographic order look like noise. In the Gaussian walk's order they form a curve.
    order = np.argsort(-gaussian, kind="stable") if dim > 4 else np.arange(gaussian.size)
    base = gaussian if magnified else 0
    bars = _Bars(
        [found.labels[index] for index in order],
        (found.probabilities - base)[order],
        None if std is None else std[order],
        (theory.probabilities - base)[order],
        fixed[order],
    )

    reach = zoom_out * (_MAGNIFIED_REACH[dim] if magnified else 1.12 / 2 ** (dim - 1))
    y_axis = axis("Difference from the Gaussian walk" if magnified else "Probability", range=[0, reach])
    if magnified:
        y_axis |= {"range": [-reach, reach], "zeroline": True, "zerolinecolor": NEUTRAL}
    elif dim == 6:
        y_axis = axis("Probability (log scale)", type="log", range=np.log10([_LOG_FLOOR, 2 * reach]).tolist(), dtick=1)
        y_axis["tickformat"], reach = "~f", 2 * reach

    traces = _outline(bars, role) if dim == 6 else _columns(bars, role)
    if magnified and dim <= 5 and bars.fixed.any():
        traces.append(_shading(bars, reach))
    traces.append(_theory_marks(bars, theory_name))
    layout: Spec = {"barmode": "overlay", "hovermode": "x unified", "annotations": _beyond(bars, reach)}
    # Where the legend must wrap, it grows down into the middle of the chart, above the low bars.
    place = {"orientation": "h", "x": 0.5, "xanchor": "center", "y": 1 + 30 / (height - 70), "yanchor": "top"}
    layout["legend"] = place | {"traceorder": "normal", "bgcolor": "rgba(0,0,0,0)", "font": {"size": 13}}
    layout["margin"] = fixed_margins(76 if magnified or dim == 6 else 62, 32, 42 if dim >= 4 else 34)
    if dim <= 4:
        traces.append(drawings(bars.labels))
        layout |= drawing_axes(bars.labels, y_axis, height)
    else:
        span = [-len(order) / 120, len(order) * 121 / 120]
        text = f"{len(order)} patterns, in the Gaussian walk's order"
        layout |= {"xaxis": axis(text, range=span, showticklabels=False), "yaxis": y_axis}
    if title:
        layout |= {"title": heading(title), "showlegend": False}

    table: Spec = {"pattern": found.labels, role.lower(): found.probabilities}
    table |= {} if std is None else {"standard_deviation": std}
    table |= {"theory": theory.probabilities, "fixed_by_symmetry": fixed}
    table |= {"gaussian_walk": gaussian} if magnified else {}
    alt = f"{role} against theory for the {len(order)} patterns of {dim} points"
    return Chart(name, alt, figure(traces, height, **layout), table)


def _groups(bars: _Bars, role: str) -> list[tuple[str, Flags, bool]]:
    label = role if bars.std is None else f"{role}, mean ± s.d."
    if bars.fixed.all():
        return [(f"{label} (all fixed by symmetry)", bars.fixed, True)]
    groups = [(label, ~bars.fixed, False), ("Fixed by symmetry", bars.fixed, True)]
    return [group for group in groups if group[1].any()]


def _columns(bars: _Bars, role: str) -> list[Spec]:
    few = len(bars.labels) <= 24
    traces = []
    for name, chosen, fixed in _groups(bars, role):
        hatched = {"color": NEUTRAL, "pattern": {"shape": "/", "size": 6, "solidity": 0.45}}
        trace = {
            "type": "bar",
            "name": name,
            "x": bars.places[chosen].tolist(),
            "y": bars.heights[chosen].tolist(),
            "width": 0.72,
            "marker": hatched if fixed else {"color": ROLE_COLORS[role]},
            "hovertemplate": "%{y:.4f}",
        }
        if bars.std is not None:
            trace["error_y"] = {"array": bars.std[chosen].tolist(), "thickness": 1.5, "width": 3 if few else 0}
        traces.append(trace)
    return traces


def _outline(bars: _Bars, role: str) -> list[Spec]:
    """A filled step line and a band draw far faster than 720 bars with error bars."""

    def step_line(heights: Floats, **options: Any) -> Spec:
        line = {"width": 0, "shape": "hvh"}
        return {"type": "scatter", "mode": "lines", "y": heights.round(7).tolist(), "line": line} | options

    name, color = _groups(bars, role)[0][0], ROLE_COLORS[role]
    traces = [step_line(bars.heights, name=name, fill="tozeroy", fillcolor=faded(color, 0.5), hovertemplate="%{y:.5f}")]
    if bars.std is not None:
        hidden = {"showlegend": False, "hoverinfo": "skip"}
        traces.append(step_line(bars.heights - bars.std, **hidden))
        traces.append(step_line(bars.heights + bars.std, fill="tonexty", fillcolor=faded(color, 0.5), **hidden))
    if bars.fixed.any():
        marker = {"color": NEUTRAL, "size": 8, "symbol": "x-thin-open", "line": {"width": 1.5}}
        place = {"x": bars.places[bars.fixed].tolist(), "y": bars.heights[bars.fixed].tolist(), "hoverinfo": "name"}
        traces.append({"type": "scatter", "mode": "markers", "name": "Fixed by symmetry", "marker": marker, **place})
    return traces


def _shading(bars: _Bars, reach: float) -> Spec:
    """Magnified, a fixed pattern's bar has no height, so its whole column is marked."""
    places = bars.places[bars.fixed].tolist()
    column = {"type": "bar", "x": places, "base": -reach, "y": [2 * reach] * len(places), "width": 0.72}
    return column | {"marker": {"color": faded(NEUTRAL, 0.15)}, "showlegend": False, "hoverinfo": "skip"}


def _theory_marks(bars: _Bars, name: str) -> Spec:
    heights = bars.theory.round(8).tolist()
    if len(heights) <= 120:
        trace = theory_dashes(None, heights, name, width=0.84)
    else:
        trace = theory_line(None, heights, name, line={"color": THEORY, "width": 1.3, "shape": "hvh"})
    return trace | {"text": bars.labels, "hovertemplate": "%{y:.5f} for %{text}"}


def _beyond(bars: _Bars, reach: float) -> list[Spec]:
    """Labels for the bars that run off the axis. With many patterns, only the tallest gets one."""
    tallest = np.argsort(-abs(bars.heights))[: 6 if len(bars.labels) <= 24 else 1]
    return [
        {
            "x": int(place),
            "y": 1 if bars.heights[place] > 0 else 0,
            "yref": "y domain",
            "yanchor": "top" if bars.heights[place] > 0 else "bottom",
            "text": f"{'▲' if bars.heights[place] > 0 else '▼'}{signed(bars.heights[place], '.2f')}",
            "showarrow": False,
            "bgcolor": "#31333F",
            "font": {"color": "white", "size": 11},
        }
        for place in tallest
        if abs(bars.heights[place]) > reach
    ]
