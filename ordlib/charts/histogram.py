"""The pattern histogram: simulated or observed bars under theory marks. ui/live/ draws its twin for the sliders."""

import numpy as np

from ordlib.charts.chart import NEUTRAL, ROLE_COLORS, Chart, Spec, axis, faded, figure, theory_dashes
from ordlib.charts.drawing import drawing_axes, drawings
from ordlib.charts.histogram_layout import FIXED, GHOST, HistogramLayout
from ordlib.checks import Flags, Floats
from ordlib.patterns import PatternDistribution
from ordlib.theory import fixed_by_symmetry

_HEIGHT = 400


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
    """Draw `found` as bars, named by `role`: "Simulation" or "Data". `magnified` subtracts the Gaussian walk."""
    plan, fixed = HistogramLayout(found.dim, magnified), fixed_by_symmetry(found.dim) & symmetric
    order, labels, color = plan.order, np.array(found.labels)[plan.order], ROLE_COLORS[role]
    base, places = plan.gaussian if magnified else 0, np.arange(order.size)
    heights, marks = ((each.probabilities - base)[order] for each in (found, theory))

    def row(name: str, values: Floats, chosen: Flags | slice = slice(None)) -> Spec:
        pointed_at = {"customdata": labels[chosen].tolist(), "hovertemplate": "%{customdata}: %{y:.4g}"}
        return {"name": name, "x": places[chosen].tolist(), "y": values[chosen].tolist(), **pointed_at}

    ghost = {"mode": "lines", "line": {"color": NEUTRAL, "width": 1.3, "shape": "hvh"}, "legendrank": 1001}
    traces = [] if magnified else [row(GHOST, plan.gaussian[order]) | ghost]
    name = role if std is None else f"{role} ± s.d."
    for group, chosen, opacity in ((name, ~fixed[order], 1), (FIXED, fixed[order], 0.3)):
        looks = {"type": "bar", "width": 0.6, "marker": {"color": faded(color, opacity)}}
        spread = None if std is None else {"array": std[order][chosen].tolist(), "thickness": 1.3, "width": 0}
        if chosen.any():
            traces.append(row(group, heights, chosen) | looks | {"error_y": spread})
    traces.append(theory_dashes(None, marks, theory_name, width=0.72) | row(theory_name, marks))
    traces.append(drawings(labels.tolist()))

    y_axis = axis(plan.y_title, zeroline=magnified, zerolinecolor=NEUTRAL)
    if not magnified:
        y_axis["range"] = 0, 1.1 * max(marks.max(), (found.probabilities + (0 if std is None else std))[order].max())
    layout = drawing_axes(labels.tolist(), y_axis, _HEIGHT)
    if found.dim > 4:
        layout["xaxis"]["title"]["text"] = plan.x_title
    drawn = figure(traces, _HEIGHT, barmode="overlay", hovermode="x", **layout)
    table = plan.table(role, found.probabilities, theory.probabilities, std, fixed)
    return Chart("histogram", f"{role} against theory for the patterns of {found.dim} points", drawn, table)
