"""A chart with its numbers, and the visual language that all charts share.

Theory is orange: a dash over a bar, or a line. Simulation is blue: bars, or circles. Data is green: bars, or
diamonds. What symmetry fixes is faint. The colors come from Okabe and Ito's palette for color-blind
viewers, shifted where needed to read on both a light and a dark page, so no figure depends on the theme.
"""

import html
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, TypeAlias

import plotly.graph_objects as go
from plotly.colors import hex_to_rgb

THEORY, SIMULATION, DATA, NEUTRAL = "#E0690B", "#3D8FD1", "#009E73", "#8A8F98"
ROLE_COLORS = {"Simulation": SIMULATION, "Data": DATA}

# Column name -> values, for the CSV download.
Table: TypeAlias = Mapping[str, Any]
Spec: TypeAlias = dict[str, Any]


@dataclass(frozen=True)
class Chart:
    """`name` names the downloads and is unique on a page. `alt` is what a screen reader says.

    `about` is what a saved file cannot show by itself, such as the law and q. It goes into its name and its picture.
    """

    name: str
    alt: str
    figure: go.Figure
    table: Table
    about: str = ""


def as_text(text: str) -> str:
    """Escape a user's text for a name, title or tick, where Plotly would render tags and, in a notebook, formulas."""
    return html.escape(text, quote=False).replace("$", "&#36;")


def signed(number: float, spec: str = "g") -> str:
    """A number with a true minus sign."""
    return format(number, spec).replace("-", "−")


def faded(color: str, opacity: float) -> str:
    return f"rgba({', '.join(map(str, hex_to_rgb(color)))}, {opacity})"


def axis(title: str | None = None, **options: Any) -> Spec:
    """An axis that stays put under a scrolling finger, and is large enough for a projector."""
    return {
        "title": {"text": title, "font": {"size": 14}, "standoff": 12},
        "tickfont": {"size": 13},
        "fixedrange": True,
        "zeroline": False,
    } | options


def heading(text: str) -> Spec:
    return {"text": text, "font": {"size": 14}, "x": 0, "xref": "container", "xanchor": "left"}


def fixed_margins(left: int, top: int, bottom: int) -> Spec:
    """For charts that answer a slider. Fitting margins to labels takes Plotly several passes, thrice the time."""
    return {"l": left, "r": 8, "t": top, "b": bottom, "autoexpand": False}


def legend_above(**options: Any) -> Spec:
    """A row over the plot. Where it wraps, it pushes the plot down, unless the margins are fixed."""
    place = {"orientation": "h", "x": 0, "y": 1.01, "yanchor": "bottom"}
    return place | {"traceorder": "normal", "bgcolor": "rgba(0,0,0,0)", "font": {"size": 13}} | options


def legend_below(**options: Any) -> Spec:
    """A row along the chart's bottom edge, under the axis' title: for a chart that has a heading."""
    return legend_above(y=0, yref="container") | options


def points(x: Any, y: Any, name: str, marker: Spec, **options: Any) -> Spec:
    return {"mode": "markers", "x": x, "y": y, "name": name, "marker": marker} | options


def data_points(x: Any, y: Any, size: int = 7, **options: Any) -> Spec:
    return points(x, y, "Data", {"color": DATA, "symbol": "diamond", "size": size}) | options


def theory_line(x: Any, y: Any, name: str = "Theory", dash: str = "solid", **options: Any) -> Spec:
    line = {"color": THEORY, "width": 2.5, "dash": dash}
    return {"mode": "lines", "x": x, "y": y, "name": name, "line": line} | options


def theory_dashes(x: Any, y: Any, name: str, *, width: float) -> Spec:
    """The dashes are error bars, whose width is in the axis' units and so follows the bars' on any screen."""
    marker = {"symbol": "line-ew", "size": 7, "line": {"color": THEORY, "width": 3}}
    dash = {"type": "constant", "value": width / 2, "color": THEORY, "thickness": 3, "width": 0}
    # Plotly would print the dash's half width beside x, as if it were an error.
    return points(x, y, name, marker, error_x=dash, hovertemplate="%{y:.4f}")


def figure(traces: Sequence[Spec], height: int, **layout: Any) -> go.Figure:
    """A figure from plain dictionaries, with the legend in a row on top."""
    shared = {
        "height": height,
        "margin": {"l": 8, "r": 8, "t": 30, "b": 8},
        "legend": legend_above(),
        "dragmode": False,
    }
    return go.Figure({"data": list(traces), "layout": shared | layout})
