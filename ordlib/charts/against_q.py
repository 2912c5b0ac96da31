"""Pattern probabilities as q varies: the paper's Figures 1, 2 and 4."""

from collections.abc import Mapping, Sequence

import numpy as np
from plotly.colors import sample_colorscale

from ordlib.charts.chart import NEUTRAL, SIMULATION, Chart, Spec, axis, figure, heading, signed, theory_line
from ordlib.charts.histogram import drawing_axes, drawings, theory_dashes
from ordlib.checks import Floats
from ordlib.patterns import PatternDistribution, labels
from ordlib.simulation import Simulation
from ordlib.theory import fixed_by_symmetry

# Color says theory or simulation, so a pattern is told by its dash and its symbol.
_STYLES = (("solid", "circle"), ("dash", "square-open"), ("dot", "triangle-up"), ("dashdot", "triangle-down-open"))


def probability_curves(
    patterns: Mapping[str, str],
    grid: Floats,
    theory: Sequence[PatternDistribution | None],
    simulations: Sequence[Simulation] = (),
    *,
    span: tuple[float, float],
    name: str = "against-q",
    title: str | None = None,
    height: int = 400,
) -> Chart:
    """Theory lines, with simulated points if given. `patterns` maps a label to its name in the legend.

    Where `theory` holds None there is none, and the line ends.
    """
    traces, table = [], {"q": grid}
    for (label, text), (dash, symbol) in zip(patterns.items(), _STYLES, strict=False):
        exact = np.array([np.nan if found is None else found[label] for found in theory])
        table[f"theory_{label}"] = exact
        traces.append(theory_line(grid, exact, f"{text} theory" if simulations else text, dash, legendgroup=label))
        if simulations:
            index = labels(len(label)).index(label)
            mean = table[f"simulation_{label}"] = np.array([found.mean[label] for found in simulations])
            std = table[f"standard_deviation_{label}"] = np.array([found.std[index] for found in simulations])
            marker = {"color": SIMULATION, "symbol": symbol, "size": 6 if title else 8}
            error = {"array": std, "color": SIMULATION, "thickness": 1, "width": 0}
            points = {"type": "scatter", "mode": "markers", "x": grid, "y": mean, "legendgroup": label}
            traces.append(
                points | {"name": "simulated" if title else f"{text} simulated", "marker": marker, "error_y": error}
            )
    layout: Spec = {"xaxis": axis("q", dtick=0.5), "yaxis": axis("Probability", range=span), "hovermode": "x unified"}
    layout["yaxis"]["hoverformat"] = ".4f"
    if title:
        legend = {"x": 0.02, "y": 1, "bgcolor": "rgba(0,0,0,0)", "tracegroupgap": 0, "font": {"size": 12}}
        layout |= {"title": heading(title), "legend": legend}
    return Chart(name, f"Probability against q for {', '.join(patterns)}", figure(traces, height, **layout), table)


def grouped_by_pattern(
    grid: Floats, theory: Sequence[PatternDistribution], simulations: Sequence[Simulation], *, symmetric: bool
) -> Chart:
    """A bar for each q in each D = 4 pattern. A symmetric law shows the first half, which the second mirrors."""
    count, height = 12 if symmetric else 24, 400
    patterns, fixed = list(labels(4)[:count]), fixed_by_symmetry(4)[:count] & symmetric
    width = 0.84 / grid.size
    places = np.arange(count) + width * (np.arange(grid.size) - (grid.size - 1) / 2)[:, None]
    mean = np.array([found.mean.probabilities[:count] for found in simulations])
    std = np.array([found.std[:count] for found in simulations])
    exact = np.array([found.probabilities[:count] for found in theory])

    shades = sample_colorscale(["#B5D9F5", SIMULATION, "#175A94"], grid.size)
    traces: list[Spec] = [
        {
            "type": "bar",
            "name": f"q = {signed(q)}",
            "x": places[row],
            "y": mean[row],
            "width": width,
            "marker": {"color": shades[row]},
            "error_y": {"array": std[row], "thickness": 1, "width": 0},
            "hovertemplate": "%{y:.4f}",
        }
        for row, q in enumerate(grid)
    ]
    traces += [theory_dashes(places.ravel(), exact.ravel(), "Theory", size=108 / count), drawings(patterns)]
    notes = [
        {
            "x": int(place),
            "y": exact[0, place],
            "yshift": 14,
            "text": f"1/{1 / exact[0, place]:.0f}",
            "showarrow": False,
        }
        | {"font": {"size": 13, "color": NEUTRAL}}
        for place in np.flatnonzero(fixed)
    ]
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
