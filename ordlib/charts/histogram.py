"""The pattern histogram: simulated or observed bars under theory marks. ui/live/ draws its twin for the sliders."""

import numpy as np

from ordlib.charts.chart import NEUTRAL, ROLE_COLORS, THEORY, Chart, Spec, axis, faded, figure, theory_dashes
from ordlib.charts.drawing import drawing_axes, drawings
from ordlib.charts.histogram_layout import FIXED, GHOST, HistogramLayout
from ordlib.checks import Floats
from ordlib.counting import Flags
from ordlib.patterns import PatternDistribution
from ordlib.theory import fixed_by_symmetry

_HEIGHT = 400
# More bars than this would be thinner than a pixel, and are drawn as one line.
_MOST_BARS = 120


def histogram(
    found: PatternDistribution,
    theory: PatternDistribution,
    *,
    std: Floats | None = None,
    role: str = "Simulation",
    symmetric: bool = True,
    magnified: bool = False,
    theory_name: str = "Theory",
) -> Chart:
    """`role` is "Simulation" or "Data". `magnified` subtracts the Gaussian walk."""
    plan, fixed = HistogramLayout(found.dim, magnified), fixed_by_symmetry(found.dim) & symmetric
    order, labels, color = plan.order, np.array(found.labels)[plan.order], ROLE_COLORS[role]
    base, places = plan.gaussian if magnified else 0, np.arange(order.size)
    heights, marks = ((each.probabilities - base)[order] for each in (found, theory))

    def row(name: str, values: Floats, chosen: Flags | slice = slice(None)) -> Spec:
        pointed_at = {"customdata": labels[chosen].tolist(), "hovertemplate": "%{customdata}: %{y:.4g}"}
        return {"name": name, "x": places[chosen].tolist(), "y": values[chosen].tolist(), **pointed_at}

    def line(name: str, values: Floats, color: str) -> Spec:
        return row(name, values) | {"mode": "lines", "line": {"color": color, "width": 1.3, "shape": "hvh"}}

    traces = [] if magnified else [line(GHOST, plan.gaussian[order], NEUTRAL) | {"legendrank": 1001}]
    if order.size > _MOST_BARS:
        traces += [line(role, heights, color), line(theory_name, marks, THEORY)]
    else:
        name = role if std is None else f"{role} ± s.d."
        for group, chosen, opacity in ((name, ~fixed[order], 1), (FIXED, fixed[order], 0.3)):
            looks = {"type": "bar", "width": 0.6, "marker": {"color": faded(color, opacity)}}
            spread = None if std is None else {"array": std[order][chosen].tolist(), "thickness": 1.3, "width": 0}
            if chosen.any():
                traces.append(row(group, heights, chosen) | looks | {"error_y": spread})
        traces.append(theory_dashes(None, marks, theory_name, width=0.72) | row(theory_name, marks))

    y_axis = axis(plan.y_title, type="log" if plan.log else "linear", zeroline=magnified, zerolinecolor=NEUTRAL)
    if not magnified and not plan.log:
        y_axis["range"] = 0, 1.1 * max(marks.max(), (found.probabilities + (0 if std is None else std)).max())
    if found.dim <= 4:
        traces.append(drawings(list(found.labels)))
        layout = drawing_axes(list(found.labels), y_axis, _HEIGHT)
    else:
        layout = {"xaxis": axis(plan.x_title, showticklabels=False), "yaxis": y_axis}
    drawn = figure(traces, _HEIGHT, barmode="overlay", hovermode="x", **layout)
    table = plan.table(role, found.probabilities, theory.probabilities, std, fixed)
    return Chart(
        "histogram", f"{role} against theory for the {order.size} patterns of {found.dim} points", drawn, table
    )
