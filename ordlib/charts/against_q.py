"""Pattern probabilities as q varies: the paper's Figures 1, 2 and 4."""

from collections.abc import Mapping

import numpy as np
from plotly.colors import sample_colorscale

from ordlib.charts.chart import (
    NEUTRAL,
    SIMULATION,
    Chart,
    Spec,
    axis,
    figure,
    heading,
    legend_above,
    legend_below,
    signed,
    theory_dashes,
    theory_line,
)
from ordlib.charts.drawing import drawing_axes, drawings
from ordlib.patterns import PatternDistribution, labels
from ordlib.simulation import Simulation
from ordlib.theory import fixed_by_symmetry

# Color says theory or simulation, so a pattern is told by its dash and its symbol.
_STYLES = (("solid", "circle"), ("dash", "square-open"), ("dot", "triangle-up"), ("dashdot", "triangle-down-open"))
# The paper's Figure 2 has dots for 0231 and squares for 0321, so these two take the first styles in this order.
_FIGURE_2 = ("0231", "0321")


def probability_curves(
    patterns: Mapping[str, str],
    theory: Mapping[float, PatternDistribution],
    simulations: Mapping[float, Simulation],
    *,
    span: tuple[float, float],
    name: str = "against-q",
    title: str | None = None,
    height: int = 400,
) -> Chart:
    """Theory lines and simulated points, each given by its q. `patterns` maps a label to its name in the legend.

    The probability axis covers `span`, and more if a line or a point needs it.
    """
    grid = sorted({*theory, *simulations})
    if set(patterns) == set(_FIGURE_2):
        patterns = {label: patterns[label] for label in _FIGURE_2}
    traces, table = [], {"q": grid}
    for (label, text), (dash, symbol) in zip(patterns.items(), _STYLES, strict=False):
        exact = table[f"theory_{label}"] = [theory[q][label] if q in theory else np.nan for q in grid]
        marker = {"color": SIMULATION, "symbol": symbol, "size": 8, "line": {"width": 1.5 if "open" in symbol else 0}}
        traces.append(theory_line(grid, exact, f"{text}, theory", dash, legendgroup=label, showlegend=False))
        # One entry in the legend shows both the line and the symbol.
        mode = "lines+markers" if simulations else "lines"
        traces.append(theory_line([None], [None], text, dash, legendgroup=label, mode=mode, marker=marker))
        if simulations:
            index = labels(len(label)).index(label)
            mean = table[f"simulation_{label}"] = [
                simulations[q].mean[label] if q in simulations else np.nan for q in grid
            ]
            std = [simulations[q].std[index] if q in simulations else np.nan for q in grid]
            table[f"standard_deviation_{label}"] = std
            error = {"array": std, "color": SIMULATION, "thickness": 1, "width": 0}
            points = {"mode": "markers", "x": grid, "y": mean, "marker": marker, "error_y": error}
            traces.append(points | {"name": f"{text}, simulation", "legendgroup": label, "showlegend": False})
    distributions = [*theory.values(), *(found.mean for found in simulations.values())]
    shown = [distribution[label] for distribution in distributions for label in patterns]
    room = 0.02 * (span[1] - span[0])
    span = min(span[0], max(min(shown) - room, 0)), max(span[1], max(shown) + room)
    drawn = figure(
        traces,
        height,
        xaxis=axis("q", dtick=0.5),
        yaxis=axis("Probability", range=span, hoverformat=".4f"),
        hovermode="x unified",
        legend=(legend_below if title else legend_above)(tracegroupgap=0, itemwidth=40),
        title=heading(title or ""),
    )
    return Chart(name, f"{title or ' and '.join(patterns)}: probability against q", drawn, table)


def grouped_by_pattern(
    theory: Mapping[float, PatternDistribution], simulations: Mapping[float, Simulation], *, symmetric: bool
) -> Chart:
    """A bar for each q in each D = 4 pattern. A symmetric law shows the first half, which the second mirrors."""
    grid = np.array(list(simulations))
    count, height = 12 if symmetric else 24, 400
    patterns, fixed = list(labels(4)[:count]), fixed_by_symmetry(4)[:count] & symmetric
    width = 0.84 / grid.size
    places = np.arange(count) + width * (np.arange(grid.size) - (grid.size - 1) / 2)[:, None]
    mean = np.array([found.mean.probabilities[:count] for found in simulations.values()])
    std = np.array([found.std[:count] for found in simulations.values()])
    exact = np.array([theory[q].probabilities[:count] for q in simulations])

    shades = sample_colorscale(["#B5D9F5", SIMULATION, "#175A94"], grid.size)
    hover = {"hovertemplate": "%{customdata}: %{y:.4f}"}
    traces: list[Spec] = []
    for row, q in enumerate(grid):
        bars = {"type": "bar", "name": f"q = {signed(q)}", "x": places[row], "y": mean[row], "customdata": patterns}
        spread = {"array": std[row], "thickness": 1, "width": 0}
        traces.append(bars | hover | {"width": width, "marker": {"color": shades[row]}, "error_y": spread})
    marks = theory_dashes(places.ravel(), exact.ravel(), "Theory", width=width)
    traces += [marks | hover | {"customdata": patterns * grid.size}, drawings(patterns)]
    note = {"yshift": 14, "showarrow": False, "font": {"size": 13, "color": NEUTRAL}}
    notes = [note | {"x": x, "y": y, "text": f"1/{1 / y:.0f}"} for x, y in enumerate(exact[0]) if fixed[x]]
    layout = drawing_axes(patterns, axis("Probability", rangemode="tozero"), height)
    table = {
        "q": grid.repeat(count),
        "pattern": patterns * grid.size,
        "simulation": mean.ravel(),
        "standard_deviation": std.ravel(),
        "theory": exact.ravel(),
    }
    drawn = figure(traces, height, barmode="overlay", annotations=notes, **layout)
    return Chart("seven-values-of-q", "The D = 4 probabilities for seven values of q", drawn, table)
