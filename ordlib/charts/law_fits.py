"""The four families of laws beside the data: their PJSD curves, and their densities."""

import numpy as np

from ordlib.charts.chart import (
    DATA,
    NEUTRAL,
    SIMULATION,
    THEORY,
    Chart,
    Spec,
    axis,
    faded,
    figure,
    legend_below,
    signed,
)
from ordlib.inference.families.family import FAMILIES
from ordlib.inference.law_comparison import FamilyFit, LawComparison

# From Okabe and Ito's palette, as the other colors are. The dashes tell the laws apart without color.
STYLES = {
    "qgaussian": (THEORY, "solid"),
    "exponential_power": (SIMULATION, "longdash"),
    "stable": ("#CC79A7", "dot"),
    "lognormal_mixture": ("#B8960B", "dashdot"),
}
_GAP = 0.035


def _line(token: str, width: float) -> Spec:
    color, dash = STYLES[token]
    return {"type": "scatter", "mode": "lines", "line": {"color": color, "dash": dash, "width": width}}


def _title(fit: FamilyFit) -> str:
    """In short lines, which fit a quarter of a phone's width."""
    name = fit.family.name.replace(" ", "<br>") if " " in fit.family.name else f"<br>{fit.family.name}"
    return f"{name}<br>{'ruled out' if fit.ruled_out else '<b>fits</b>'}"


def family_curves(laws: LawComparison, *, height: int = 340) -> Chart:
    """A panel for each family, on one scale. A family fits if its curve dips into the band that chance explains."""
    top = 2.2 * max(max(fit.distance, fit.by_chance) for fit in laws.fits.values())
    traces: list[Spec] = []
    layout: Spec = {"annotations": []}
    table: dict[str, list[object]] = {"family": [], "parameter": [], "pjsd": []}
    for place, (token, family) in enumerate(FAMILIES.items()):
        fit, (grid, curve) = laws.fits[token], laws.curve(token)
        # Centered on the minimum, so that its label never runs into the next panel's.
        reach = float(np.abs(grid[curve < top] - fit.parameter).max())
        span = [fit.parameter - reach, fit.parameter + reach]
        number = str(place + 1) if place else ""
        panel = {"xaxis": f"x{number}", "showlegend": False}
        hover = {"hovertemplate": f"{family.symbol} = %{{x:.2f}}, PJSD %{{y:.4f}}<extra>{family.name}</extra>"}
        band: Spec = {"type": "scatter", "mode": "none", "fill": "tozeroy", "fillcolor": faded(NEUTRAL, 0.25)}
        band |= {"x": span, "y": [fit.by_chance] * 2, "hoverinfo": "skip"}
        color = STYLES[token][0]
        line = {"type": "scatter", "mode": "lines", "line": {"color": color, "width": 2.5}}
        marker = {"color": color, "size": 10, "symbol": "circle-open" if fit.ruled_out else "circle"}
        least = {"type": "scatter", "mode": "markers", "x": [fit.parameter], "y": [fit.distance], "cliponaxis": False}
        traces += [
            band
            | panel
            | {"name": "A law fits if its curve dips in here", "showlegend": place == 0, "legendgroup": "chance"},
            line | {"x": grid.tolist(), "y": curve.tolist(), "name": family.name} | panel | hover,
            least | {"marker": marker | {"line": {"color": color, "width": 2}}} | panel | hover,
        ]
        domain = [place * (1 + _GAP) / 4, min((place + 1) * (1 + _GAP) / 4 - _GAP, 1)]
        ticks: Spec = {"tickvals": [fit.parameter], "ticktext": [f"{family.symbol} = {signed(fit.parameter, 'z.2f')}"]}
        layout[f"xaxis{number}"] = axis(domain=domain, range=span, anchor="y", showgrid=False, **ticks)
        spot = {"x": sum(domain) / 2, "y": 1, "xref": "paper", "yref": "paper", "xanchor": "center"}
        layout["annotations"].append(spot | {"text": _title(fit), "yanchor": "bottom", "showarrow": False})
        table["family"] += [token] * len(grid)
        table["parameter"] += grid.tolist()
        table["pjsd"] += curve.tolist()
    drawn = figure(
        traces,
        height,
        yaxis=axis("PJSD at D = 6", range=[0, top]),
        margin={"l": 8, "r": 28, "t": 56, "b": 8},
        legend=legend_below(),
        **layout,
    )
    return Chart("laws", "The PJSD curve of each family of laws", drawn, table)


def density_chart(laws: LawComparison, *, height: int = 340) -> Chart:
    """The steps' histogram on a log scale, under each family's closest law. Laws that are ruled out are thin."""
    density = laws.density
    steps, heights = (density.edges[:-1] + density.edges[1:]) / 2, density.heights
    seen = density.counts > 0
    # Four points to a bin, and one on the peak, which may be a cusp.
    fine = np.interp(np.linspace(0, len(steps), 4 * len(steps) + 1), range(len(steps) + 1), density.edges)
    floor, ceiling = heights[seen].min() / 3, heights.max() * 2
    table = {"step": steps, "count": density.counts.astype(int), "density": heights}
    traces = []
    for token, family in FAMILIES.items():
        fit = laws.fits[token]
        # A law that has ended drops out of view.
        curve = np.maximum(density.of_law(fit.law, fine), floor / 100)
        name = family.name + " (ruled out)" * fit.ruled_out
        traces.append(
            _line(token, 1.5 if fit.ruled_out else 2.5)
            | {"x": fine.tolist(), "y": curve.tolist(), "name": name, "hovertemplate": "%{x:.3g}: %{y:.3g}"}
        )
        table[token] = density.of_law(fit.law, steps)
    traces.append(
        {"type": "scatter", "mode": "markers", "name": "Data", "legendrank": 0}
        | {"x": steps[seen].tolist(), "y": heights[seen].tolist(), "customdata": density.counts[seen].tolist()}
        | {"marker": {"color": DATA, "symbol": "diamond", "size": 7}}
        | {"hovertemplate": "%{customdata:,} near %{x:.3g}"}
    )
    y_axis = axis("Density", type="log", range=np.log10([floor, ceiling]).tolist(), dtick=1, exponentformat="power")
    x_axis = axis("Step", range=density.edges[[0, -1]].tolist())
    drawn = figure(traces, height, xaxis=x_axis, yaxis=y_axis, margin={"l": 8, "r": 28, "t": 30, "b": 8})
    return Chart("density", "The density of the steps under the fitted laws", drawn, table)
