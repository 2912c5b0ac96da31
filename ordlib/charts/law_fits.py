"""The families of laws beside the data: their PJSD curves, and their densities."""

from math import ceil, floor

import numpy as np
import pandas as pd

from ordlib.analysis import Analysis
from ordlib.charts.bell import density_under
from ordlib.charts.chart import NEUTRAL, Chart, Spec, axis, faded, figure, legend_below, points, signed, theory_line
from ordlib.charts.diagram import Trace, diagram_chart
from ordlib.inference.families import FAMILIES
from ordlib.inference.law_comparison import FamilyFit, LawComparison
from ordlib.report.results.law_words import standing

_GAP = 0.06
_BAND: Spec = {"mode": "none", "fill": "tozeroy", "fillcolor": faded(NEUTRAL, 0.25), "legendgroup": "band"}


def _title(fit: FamilyFit) -> str:
    """Name the family and its result, in lines that are short enough for a phone."""
    name = fit.family.name.replace(" ", "<br>") if " " in fit.family.name else f"<br>{fit.family.name}"
    return f"{name}<br>{standing(fit) if fit.ruled_out else '<b>fits</b>'}"


def family_curves(laws: LawComparison, *, height: int = 340) -> Chart:
    """The PJSD against each family's own parameter, over its whole range, in panels with one scale.

    A family fits if its curve dips into the band that chance explains.
    """
    # The far ends of a curve may leave the chart, or they would flatten the minima.
    top = 5 * max(max(fit.distance, fit.by_chance) for fit in laws.fits.values())
    share = (1 + _GAP) / len(FAMILIES)
    traces: list[Spec] = []
    layout: Spec = {"annotations": [], "legend": legend_below(), "margin": {"l": 8, "r": 28, "t": 56, "b": 8}}
    tables = []
    for place, (token, family) in enumerate(FAMILIES.items()):
        fit, (grid, curve) = laws.fits[token], laws.curve(token)
        number, ends = str(place + 1) if place else "", [family.low, family.high]
        hover = f"{family.symbol} = %{{x:.2f}}, PJSD %{{y:.4f}}<extra>{family.name}</extra>"
        panel: Spec = {"xaxis": f"x{number}", "showlegend": False, "hovertemplate": hover}
        band = _BAND | {"x": ends, "y": [fit.by_chance] * 2, "showlegend": place == 0}
        marker = {"color": family.color, "size": 10, "symbol": "circle-open" if fit.ruled_out else "circle"}
        traces += [
            panel | band | {"name": "A law fits if its curve dips in here"},
            panel | theory_line(grid.tolist(), curve.tolist(), family.name, line={"color": family.color, "width": 2.5}),
            panel | points([fit.parameter], [fit.distance], "Minimum", marker, cliponaxis=False),
        ]
        domain = [place * share, min((place + 1) * share - _GAP, 1)]
        # On a log scale the whole numbers would run together.
        ticks = [0.5, 2, 8] if family.log_scale else list(range(ceil(family.low), floor(family.high) + 1))
        scale: Spec = {"type": "log", "range": np.log10(ends).tolist()} if family.log_scale else {"range": ends}
        title = f"{family.symbol}<br><b>{signed(fit.parameter, 'z.2f')}</b>"
        layout[f"xaxis{number}"] = axis(title, domain=domain, anchor="y", tickvals=ticks, tickangle=0, **scale)
        spot = {"x": sum(domain) / 2, "y": 1, "xref": "paper", "yref": "paper", "xanchor": "center"}
        layout["annotations"].append(spot | {"text": _title(fit), "yanchor": "bottom", "showarrow": False})
        tables.append(pd.DataFrame({"family": token, "parameter": grid, "pjsd": curve, "by_chance": fit.by_chance}))
    drawn = figure(traces, height, yaxis=axis("PJSD at D = 6", range=[0, top]), **layout)
    return Chart("laws", "The PJSD curve of each family of laws", drawn, dict(pd.concat(tables, ignore_index=True)))


def density_chart(laws: LawComparison, analysis: Analysis | None = None, *, height: int = 340) -> Chart:
    """The steps under each family's closest law. Laws that fail their test are thin. `analysis` gives the unit."""
    lines = []
    for token, fit in laws.fits.items():
        family, width = fit.family, 1.5 if fit.ruled_out else 2.5
        name = f"{family.name} ({standing(fit)})" if fit.ruled_out else family.name
        lines.append((token, fit.law, Trace([], [], family.color, name=name, dash=family.dash, width=width)))
    return diagram_chart(density_under(laws.density, lines, analysis), "density", height)
