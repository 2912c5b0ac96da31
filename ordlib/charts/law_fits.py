"""The families of laws beside the data: their PJSD curves, and their densities."""

import numpy as np

from ordlib.charts.bell import density_under
from ordlib.charts.chart import NEUTRAL, Chart, Spec, axis, faded, figure, legend_below, signed
from ordlib.charts.diagram import Trace, diagram_chart
from ordlib.data.series import TimeSeries
from ordlib.inference.families import FAMILIES
from ordlib.inference.law_comparison import FamilyFit, LawComparison
from ordlib.report.results.law_words import standing

_GAP = 0.035


def _title(fit: FamilyFit) -> str:
    """In short lines, which fit a panel on a phone."""
    name = fit.family.name.replace(" ", "<br>") if " " in fit.family.name else f"<br>{fit.family.name}"
    return f"{name}<br>{standing(fit) if fit.ruled_out else '<b>fits</b>'}"


def family_curves(laws: LawComparison, *, height: int = 340) -> Chart:
    """A panel for each family, on one scale. A family fits if its curve dips into the band that chance explains."""
    top = 2.2 * max(max(fit.distance, fit.by_chance) for fit in laws.fits.values())
    share = (1 + _GAP) / len(FAMILIES)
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
        band: Spec = {"mode": "none", "fill": "tozeroy", "fillcolor": faded(NEUTRAL, 0.25)}
        band |= {"x": span, "y": [fit.by_chance] * 2, "hoverinfo": "skip"}
        color = family.color
        line = {"mode": "lines", "line": {"color": color, "width": 2.5}}
        marker = {"color": color, "size": 10, "symbol": "circle-open" if fit.ruled_out else "circle"}
        least = {"mode": "markers", "x": [fit.parameter], "y": [fit.distance], "cliponaxis": False}
        traces += [
            band
            | panel
            | {"name": "A law fits if its curve dips in here", "showlegend": place == 0, "legendgroup": "chance"},
            line | {"x": grid.tolist(), "y": curve.tolist(), "name": family.name} | panel | hover,
            least | {"marker": marker | {"line": {"color": color, "width": 2}}} | panel | hover,
        ]
        domain = [place * share, min((place + 1) * share - _GAP, 1)]
        ticks: Spec = {"tickvals": [fit.parameter], "ticktext": [f"{family.symbol}<br>{signed(fit.parameter, 'z.2f')}"]}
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


def density_chart(laws: LawComparison, series: TimeSeries | None = None, *, height: int = 340) -> Chart:
    """The steps under each family's closest law. Laws that fail their test are thin. `series` gives the unit."""
    series = series if isinstance(series, TimeSeries) else None
    lines = []
    for token, fit in laws.fits.items():
        family, width = fit.family, 1.5 if fit.ruled_out else 2.5
        name = f"{family.name} ({standing(fit)})" if fit.ruled_out else family.name
        lines.append((token, fit.law, Trace([], [], family.color, name=name, dash=family.dash, width=width)))
    return diagram_chart(density_under(laws.density, lines, series), "density", height)
