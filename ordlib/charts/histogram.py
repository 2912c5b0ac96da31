"""The pattern histogram: simulated or observed bars under theory marks. ui/live/ draws its twin for the sliders."""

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
    heading,
    signed,
    theory_dashes,
    theory_line,
)
from ordlib.charts.drawing import drawing_axes, drawings
from ordlib.charts.histogram_layout import FIXED, GHOST, HistogramLayout
from ordlib.checks import Floats
from ordlib.counting import Flags
from ordlib.patterns import PatternDistribution
from ordlib.theory import fixed_by_symmetry

_BAR_WIDTH, _GHOST_WIDTH = 0.6, 0.84
_QUIET = 0.3
# The backgrounds of the labels of what runs off the axis.
_BEYOND_BAR, _BEYOND_THEORY = "#31333F", "#B04F00"


@dataclass(frozen=True)
class _Bars:
    """What is drawn, in the order of drawing."""

    heights: Floats
    std: Floats | None
    theory: Floats
    gaussian: Floats
    fixed: Flags

    @property
    def places(self) -> Any:
        return np.arange(self.heights.size)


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

    The axes depend on D and `zoom_out` alone. A bar or a mark that leaves them is labeled.
    """
    dim, plan = found.dim, HistogramLayout(found.dim, magnified, zoom_out)
    fixed, order, base = fixed_by_symmetry(dim) & symmetric, plan.order, plan.gaussian if magnified else 0
    bars = _Bars(
        (found.probabilities - base)[order],
        None if std is None else std[order],
        (theory.probabilities - base)[order],
        plan.gaussian[order],
        fixed[order],
    )
    table = plan.table(role, found.probabilities, theory.probabilities, std, fixed)

    traces = _outline(bars, role) if dim >= 6 else _columns(bars, role)
    if not magnified:
        traces.insert(0, _ghost(bars))
    elif dim <= 4 and bars.fixed.any():
        traces.insert(0, _full_columns(bars.places[bars.fixed], plan, _GHOST_WIDTH, 0.08) | {"hoverinfo": "skip"})
    traces.append(_theory_marks(bars, theory_name) | {"hoverinfo": "skip", "hovertemplate": None})
    texts = _descriptions(table, role, theory_name)
    pointed_at = {"hovertext": [texts[index] for index in order], "hoverinfo": "text"}
    traces.append(_full_columns(bars.places, plan, 1, 0) | pointed_at)

    y_axis = axis(plan.y_title, range=plan.span, zeroline=magnified, zerolinecolor=NEUTRAL)
    if plan.log:
        y_axis |= {"type": "log", "range": np.log10(plan.span).tolist(), "dtick": 1, "tickformat": "~f"}
    layout: Spec = {"barmode": "overlay", "hovermode": "closest", "annotations": _beyond(bars, plan)}
    if dim <= 4:
        traces.append(drawings(list(found.labels)))
        layout |= drawing_axes(list(found.labels), y_axis, height)
    else:
        span = [-order.size / 120, order.size * 121 / 120]
        layout |= {"xaxis": axis(plan.x_title, range=span, showticklabels=False), "yaxis": y_axis}
    if title:
        layout |= {"title": heading(title), "showlegend": False}
    alt = f"{role} against theory for the {order.size} patterns of {dim} points"
    return Chart(name, alt, figure(traces, height, **layout), table)


def _descriptions(table: Spec, role: str, theory_name: str) -> list[str]:
    """What pointing at each pattern's column shows."""
    decimals, texts = 4 if len(table["pattern"]) <= 24 else 5, []
    for index, label in enumerate(table["pattern"]):
        found = f"{table[role.lower()][index]:.{decimals}f}"
        if "standard_deviation" in table:
            found += f" ± {table['standard_deviation'][index]:.{decimals}f}"
        lines = [f"<b>Pattern {label}</b>", f"{role} {found}", f"{theory_name} {table['theory'][index]:.{decimals}f}"]
        lines.append(f"{GHOST} {table['gaussian_walk'][index]:.{decimals}f}")
        texts.append("<br>".join(lines + [FIXED] * int(table["fixed_by_symmetry"][index])))
    return texts


def _groups(bars: _Bars, role: str) -> list[tuple[str, Flags, float]]:
    """The name, the members and the opacity of the bars that can move, and of the fixed ones."""
    label = role if bars.std is None else f"{role} ± s.d."
    if bars.fixed.all():
        return [(f"{label}: {FIXED.lower()}", bars.fixed, _QUIET)]
    return [group for group in ((label, ~bars.fixed, 1), (FIXED, bars.fixed, _QUIET)) if group[1].any()]


def _columns(bars: _Bars, role: str) -> list[Spec]:
    traces = []
    for name, chosen, opacity in _groups(bars, role):
        trace = {"type": "bar", "name": name, "x": bars.places[chosen].tolist(), "y": bars.heights[chosen].tolist()}
        trace |= {"width": _BAR_WIDTH, "marker": {"color": faded(ROLE_COLORS[role], opacity)}, "hoverinfo": "skip"}
        if bars.std is not None:
            trace["error_y"] = {"array": bars.std[chosen].tolist(), "thickness": 1.3, "width": 0}
        traces.append(trace)
    return traces


def _step_line(heights: Floats, **options: Any) -> Spec:
    line = {"width": 0, "shape": "hvh"}
    return {
        "type": "scatter",
        "mode": "lines",
        "y": heights.round(7).tolist(),
        "line": line,
        "hoverinfo": "skip",
    } | options


def _outline(bars: _Bars, role: str) -> list[Spec]:
    """A filled step line and a band draw far faster than 720 bars with error bars."""
    name, color = _groups(bars, role)[0][0], faded(ROLE_COLORS[role], 0.5)
    traces = [_step_line(bars.heights, name=name, fill="tozeroy", fillcolor=color)]
    if bars.std is not None:
        traces.append(_step_line(bars.heights - bars.std, showlegend=False))
        traces.append(_step_line(bars.heights + bars.std, fill="tonexty", fillcolor=color, showlegend=False))
    return traces


def _ghost(bars: _Bars) -> Spec:
    """The Gaussian walk, behind the bars that can leave it. It comes after them in the legend."""
    if bars.heights.size > 24:
        return _step_line(
            bars.gaussian, name=GHOST, line={"width": 1, "shape": "hvh", "color": NEUTRAL}, legendrank=1001
        )
    place = {"x": bars.places[~bars.fixed].tolist(), "y": bars.gaussian[~bars.fixed].tolist(), "width": _GHOST_WIDTH}
    marker = {"color": faded(NEUTRAL, 0.13), "line": {"color": faded(NEUTRAL, 0.75), "width": 1}}
    return {"type": "bar", "name": GHOST, **place, "marker": marker, "hoverinfo": "skip", "legendrank": 1001}


def _full_columns(places: Any, plan: HistogramLayout, width: float, opacity: float) -> Spec:
    """Columns as tall as the plot: a bar of no height can be neither seen nor pointed at."""
    low, high = plan.span
    column = {"type": "bar", "x": places.tolist(), "base": low, "y": [high - low] * places.size, "width": width}
    return column | {"marker": {"color": faded(NEUTRAL, opacity), "line": {"width": 0}}, "showlegend": False}


def _theory_marks(bars: _Bars, name: str) -> Spec:
    heights = bars.theory.round(8).tolist()
    if len(heights) <= 120:
        return theory_dashes(None, heights, name, width=_BAR_WIDTH + 0.12)
    return theory_line(None, heights, name, line={"color": THEORY, "width": 1.3, "shape": "hvh"})


def _beyond(bars: _Bars, plan: HistogramLayout) -> list[Spec]:
    """Labels for the bars and marks that run off the axis. With many patterns, only the farthest gets one."""
    reach = plan.span[1]
    notes: list[Spec] = []
    for values, color in ((bars.heights, _BEYOND_BAR), (bars.theory, _BEYOND_THEORY)):
        for place in np.argsort(-abs(values))[: 24 if values.size <= 24 else 1]:
            value, up = values[place], values[place] > 0
            if abs(value) > reach:
                row = sum(note["x"] == place and note["y"] == int(up) for note in notes)
                text = f"{'▲' if up else '▼'}{signed(value, '.3f' if abs(value) < 0.1 else '.2f')}"
                anchor = {"y": int(up), "yref": "y domain", "yanchor": "top" if up else "bottom"}
                looks = {"showarrow": False, "bgcolor": color, "font": {"color": "white", "size": 11}}
                notes.append({"x": int(place), **anchor, "yshift": row * (-18 if up else 18), "text": text, **looks})
    return notes
