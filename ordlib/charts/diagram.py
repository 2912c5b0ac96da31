"""A figure as plain data, so that the screen and the printed page show the same one.

`diagram_chart` draws it with Plotly, and `ordlib.publish.figure` with matplotlib. Neither decides what is in it.
"""

import hashlib
import re
from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field

import numpy as np
import pandas as pd

from ordlib.charts.chart import Chart, Spec, as_text, axis, faded, figure

_MOST_SYMBOLS = 18
# In pixels: the room for a panel's title.
_PANEL_GAP = 26


@dataclass(frozen=True)
class Trace:
    """A line, symbols, or both. `filled` makes it the outline of an area.

    The legend has one entry for each `name`. `dash` and `symbol` are Plotly's names. `hover` is plain text, which is
    shown with the coordinates of the point.
    """

    x: Sequence[float]
    y: Sequence[float]
    color: str
    _: KW_ONLY
    name: str = ""
    width: float = 0
    dash: str = "solid"
    symbol: str | None = None
    size: float = 7
    opacity: float = 1
    filled: bool = False
    hover: str = ""


@dataclass(frozen=True)
class Label:
    """Text centered above the point (x, y)."""

    x: float
    y: float
    text: str


@dataclass(frozen=True)
class Panel:
    title: str
    traces: Sequence[Trace]
    labels: Sequence[Label] = ()


@dataclass(frozen=True)
class Axis:
    """`ticks` maps a place to its text. `percent` shows 0.01 as 1%."""

    title: str
    span: tuple[float, float]
    ticks: Mapping[float, str] = field(default_factory=dict)
    log: bool = False
    percent: bool = False


@dataclass(frozen=True, eq=False)
class Diagram:
    """Panels from top to bottom, on shared axes.

    Attributes
    ----------
    subject
        What the figure is of, in a few words.
    alt
        What a screen reader says.
    table
        The numbers behind the picture.
    caption
        The full caption, which includes `marks`.
    marks
        What the marks in the plot, such as †, stand for.
    """

    panels: Sequence[Panel]
    x: Axis
    y: Axis
    subject: str
    alt: str
    table: pd.DataFrame
    caption: str = ""
    marks: str = ""

    @property
    def file_stem(self) -> str:
        """A file name that is safe on any system. Its digest tells apart two analyses of one series."""
        digest = hashlib.sha256((self.caption + self.table.to_csv()).encode(errors="replace")).hexdigest()
        return "-".join([*re.findall(r"\w+", self.subject[:60]), digest[:6]])


def diagram_chart(diagram: Diagram, name: str, height: int) -> Chart:
    gap = _PANEL_GAP / height if diagram.panels[0].title else 0
    share = 1 / len(diagram.panels)
    traces: list[Spec] = []
    layout: Spec = {"annotations": []}
    listed = {""}
    for row, panel in enumerate(diagram.panels, start=1):
        y = f"y{row}" if row > 1 else "y"
        for trace in panel.traces:
            traces.append(_trace(trace) | {"yaxis": y, "showlegend": trace.name not in listed})
            listed.add(trace.name)
        text = {"showarrow": False, "yanchor": "bottom"}
        for label in panel.labels:
            place = {"x": label.x, "y": np.log10(label.y) if diagram.y.log else label.y, "yref": y}
            layout["annotations"].append(text | place | {"text": f"<b>{_lines(label.text)}</b>", "font": {"size": 14}})
        if panel.title:
            corner = {"x": 0, "xref": "paper", "xanchor": "left", "y": 1, "yref": f"{y} domain"}
            layout["annotations"].append(text | corner | {"text": f"<b>{as_text(panel.title)}</b>"})
        domain = [max(1 - row * share, 0), 1 - (row - 1) * share - gap]
        layout[y.replace("y", "yaxis")] = _axis(diagram.y) | {"domain": domain}
        layout["xaxis"] = _axis(diagram.x) | {"anchor": y, "showgrid": False}
    layout["xaxis"]["title"]["standoff"] = 4
    # The legend keeps clear of the button for downloads.
    drawn = figure(traces, height, showlegend=True, margin={"l": 8, "r": 28, "t": 30, "b": 8}, **layout)
    # A picture that is saved from the screen must explain its marks too.
    about = " ".join([diagram.subject, *diagram.marks.splitlines()])
    return Chart(name, diagram.alt, drawn, dict(diagram.table), about)


def symbol_spacing(trace: Trace) -> int:
    """Return n, where every nth point of the trace gets a symbol."""
    return -(-len(trace.x) // _MOST_SYMBOLS) if trace.width else 1


def _lines(text: str) -> str:
    return as_text(text).replace("\n", "<br>")


def _axis(given: Axis) -> Spec:
    title = _lines(given.title)
    if given.log:
        return axis(title, type="log", range=np.log10(given.span).tolist(), dtick=1, exponentformat="power")
    numbers = {"tickformat": "~%", "hoverformat": ".3~p"} if given.percent else {"hoverformat": ".3~g"}
    ticks = {"tickvals": list(given.ticks), "ticktext": [_lines(text) for text in given.ticks.values()], "tickangle": 0}
    return axis(title, range=given.span, **numbers, **(ticks if given.ticks else {}))


def _trace(trace: Trace) -> Spec:
    modes = [mode for mode, used in (("lines", trace.width), ("markers", trace.symbol)) if used]
    color, name = faded(trace.color, trace.opacity), as_text(trace.name)
    drawn: Spec = {"x": list(trace.x), "y": list(trace.y), "mode": "+".join(modes) or "none"}
    drawn |= {"name": name, "legendgroup": name, "line": {"color": color, "width": trace.width, "dash": trace.dash}}
    if trace.symbol:
        marker = {"symbol": trace.symbol, "size": trace.size, "color": color}
        outline = {"width": 2.5 if trace.symbol.endswith("open") else 0}
        drawn["marker"] = marker | {"line": outline, "maxdisplayed": len(trace.x) // symbol_spacing(trace)}
    if trace.filled:
        drawn |= {"fill": "toself", "fillcolor": color}
    # Users' text goes in `text`, since Plotly would expand "%{…}" in a template.
    hover = {"text": [as_text(trace.hover)] * len(trace.x), "hovertemplate": "%{text}<br>%{y} at %{x}<extra></extra>"}
    return drawn | (hover if trace.hover else {"hoverinfo": "skip"})
