"""The PJSD against q, for one series or several: the paper's Figure 5, as a `Diagram`."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import TypeVar

import numpy as np
import pandas as pd

from ordlib.analysis import Analysis
from ordlib.charts.chart import DATA, NEUTRAL, SIMULATION, THEORY
from ordlib.charts.diagram import Axis, Diagram, Label, Panel, Trace
from ordlib.charts.panels import default_panels, short_names
from ordlib.checks import InputError
from ordlib.inference.fit import QFit
from ordlib.report import captions
from ordlib.report.corrections import NEW_Q
from ordlib.report.names import shortened

Key = TypeVar("Key")

# Color, symbol and dash, each of which tells the curves apart. No color is near theory's or simulation's.
_STYLES = (
    (DATA, "diamond", "solid"),
    ("#CC79A7", "square", "dash"),
    ("#8668D8", "triangle-up", "dashdot"),
    ("#ABA015", "x", "longdash"),
    (NEUTRAL, "triangle-down", "longdashdot"),
    ("#BB4466", "cross", "dot"),
)
MOST_IN_A_PANEL, MOST_CURVES = len(_STYLES), 2 * len(_STYLES)
_LONGEST_NAME = 32
# Baselines that all lie within this share of a panel's height are drawn as one band.
_TOO_CLOSE = 0.06
# The space keeps it clear of "bell curve" on a phone.
_FIVE_THIRDS = "5/3\n\N{EN SPACE}stocks"
_BASELINE = "Baseline: what a true match scores"


@dataclass(frozen=True)
class _Curve:
    """`label` is the name in the legend, and `mark` refers to a caveat.

    A `detailed` curve also shows its interval, and `recorded`, its fit with no correction.
    """

    name: str
    label: str
    fit: QFit
    style: tuple[str, str, str]
    mark: str
    detailed: bool
    recorded: QFit | None


def pjsd_figure(
    results: Mapping[str, Analysis | QFit], panels: Sequence[str] | None = None, *, selected: str | None = None
) -> Diagram:
    """A curve for each named result, with its minimum and baseline. Runs the tests of those that are drawn.

    `panels` has a title for each result. The `selected` curve, and one that has a panel to itself, also gets its
    interval and its curve as recorded. The caption names the results that have no curve or find no room.
    """
    titles = dict(zip(results, default_panels(list(results)) if panels is None else panels, strict=True))
    ordered = sorted(titles, key=lambda name: name != selected)
    kept = with_room(ordered, titles, lambda name: captions.shown_fit(results[name]).grid.size > 0)
    titles = {name: title for name, title in titles.items() if name in kept}
    if not titles:
        raise InputError(f"There is no curve to draw. {captions.shown_fit(next(iter(results.values()))).reason}")
    drawn = {name: results[name] for name in titles}
    caveats = {name: captions.caveat_of(result) for name, result in drawn.items()}
    marks, labels = captions.marks_for(caveats), short_names(titles)
    styles = list(dict.fromkeys(labels.values()))
    curves = []
    for name, result in drawn.items():
        detailed = name == selected or list(titles.values()).count(titles[name]) == 1
        style = _style(styles.index(labels[name]))
        recorded = _recorded(result) if detailed else None
        curves.append(_Curve(name, labels[name], captions.shown_fit(result), style, marks[name], detailed, recorded))

    fits = [fit for curve in curves for fit in (curve.fit, curve.recorded) if fit]
    top = max(max(fit.distances.max() for fit in fits), *(curve.fit.baseline or 0 for curve in curves))
    span = min(fit.grid[0] for fit in fits), max(fit.grid[-1] for fit in fits)
    # 5/3 is the paper's value for stock prices, and means nothing for other data.
    priced = all(isinstance(result, Analysis) and result.prepared.quantity.money for result in drawn.values())
    five_thirds = priced or all(fit.method == "paper" for fit in fits)
    ticks = {-1: "−1", 0: "0", 1: "1\nbell curve", 2: "2"} | ({5 / 3: _FIVE_THIRDS} if five_thirds else {})
    grouped = {title: [curve for curve in curves if titles[curve.name] == title] for title in titles.values()}
    alone = len(grouped) == 1
    return Diagram(
        [_panel(title, own, span, top, five_thirds=five_thirds, alone=alone) for title, own in grouped.items()],
        Axis("← lighter tails      q      heavier tails →", (span[0] - 0.05, span[1] + 0.05), ticks),
        Axis("Distance from the data (PJSD)" if alone else "PJSD", (0, top * (1.12 if alone else 1.18))),
        subject=f"{' '.join(filter(None, grouped)) or ' '.join(drawn)} PJSD",
        alt="PJSD between the data and a q-Gaussian walk, against q",
        table=pd.concat([_rows(curve, titles[curve.name], caveats[curve.name]) for curve in curves], ignore_index=True),
        caption=captions.of_the_curves(drawn, [name for name in results if name not in drawn], five_thirds=five_thirds),
        marks=captions.marks_text(caveats),
    )


def _recorded(result: Analysis | QFit) -> QFit | None:
    """The fit with no correction, if the corrections moved q."""
    if isinstance(result, QFit) or result.q is None:
        return None
    fit = result.recorded.shown_fit
    return fit if fit.q is not None and abs(fit.q - result.q) >= NEW_Q else None


def with_room(ordered: Iterable[Key], panels: Mapping[Key, str], has_curve: Callable[[Key], bool]) -> list[Key]:
    """Take series in order while their panel and the figure have room. `has_curve` is asked only of those."""
    kept: list[Key] = []
    for series in ordered:
        neighbors = sum(panels[other] == panels[series] for other in kept)
        if len(kept) < MOST_CURVES and neighbors < MOST_IN_A_PANEL and has_curve(series):
            kept.append(series)
    return kept


def _style(number: int) -> tuple[str, str, str]:
    """Once the colors run out, each comes again with another symbol."""
    turn, place = divmod(number, len(_STYLES))
    return _STYLES[place][0], *_STYLES[(place + turn) % len(_STYLES)][1:]


def _panel(
    title: str, curves: list[_Curve], span: tuple[float, float], top: float, *, five_thirds: bool, alone: bool
) -> Panel:
    """In the order of the legend. `alone` says that the figure has no other panel."""
    traces = [Trace([1, 1], [0, top], THEORY, width=1.5)]
    if five_thirds:
        traces.append(Trace([5 / 3] * 2, [0, top], NEUTRAL, width=1))
    rings = []
    for curve in curves:
        fit, (color, symbol, dash) = curve.fit, curve.style
        name = shortened(curve.label, _LONGEST_NAME)
        if alone and curves[1:]:
            name += f": {captions.q_label(fit)}{curve.mark}"
        line = Trace(fit.grid.tolist(), fit.distances.tolist(), color, name=name, width=2.5, hover=curve.name)
        traces.append(replace(line, symbol=symbol, dash=dash, width=1.8) if curves[1:] or not alone else line)
        if fit.q is not None:
            least = float(np.interp(fit.q, fit.grid, fit.distances))
            rings.append(Trace([fit.q], [least], color, symbol="circle-open", size=14, hover=f"{curve.name}: minimum"))
    for curve in curves:
        if curve.detailed:
            traces += _details(curve, top)
    best = [curve.fit for curve in curves if curve.fit.q is not None]
    # Away from the edges, which would cut the text.
    middle = float(np.clip(np.mean([fit.q or 0 for fit in best] or [1]), span[0] + 1, span[1] - 1))
    marks = " ".join(dict.fromkeys(curve.mark for curve in curves if curve.mark))
    labels = [Label(middle, top, f"{captions.best_match(best)} {marks}".strip())]
    return Panel(shortened(title, _LONGEST_NAME), [*traces, *_baselines(curves, span, top), *rings], labels)


def _details(curve: _Curve, top: float) -> list[Trace]:
    color, recorded, traces = curve.style[0], curve.recorded, []
    if recorded:
        x, y = recorded.grid.tolist(), recorded.distances.tolist()
        hover = f"{curve.name}, as recorded: {captions.q_label(recorded)}"
        traces.append(Trace(x, y, color, name="As recorded", width=2, opacity=0.35, hover=hover))
    if curve.fit.interval:
        traces.append(Trace(*_box(curve.fit.interval, (0, top)), color, name="95% interval", opacity=0.18, filled=True))
    return traces


def _baselines(curves: list[_Curve], span: tuple[float, float], top: float) -> list[Trace]:
    levels = [curve.fit.baseline or 0 for curve in curves]
    if curves[1:] and np.ptp(levels) < _TOO_CLOSE * top:
        band = _box(span, (min(levels), max(levels)))
        return [Trace(*band, SIMULATION, name=_BASELINE, width=1, opacity=0.35, filled=True, hover="Baselines")]
    # Each line has its curve's color, so the legend gets a gray one.
    traces = [Trace([np.nan], [np.nan], NEUTRAL, name=_BASELINE, width=1.8, dash="dot")] if curves[1:] else []
    for curve, level in zip(curves, levels, strict=True):
        color, x = curve.style[0] if curves[1:] else SIMULATION, curve.fit.grid.tolist()
        hover = f"{curve.name}: a true q-Gaussian of this length scores about"
        traces.append(Trace(x, [level] * len(x), color, name=_BASELINE, width=1.8, dash="dot", hover=hover))
    return traces


def _box(x: tuple[float, float], y: tuple[float, float]) -> tuple[list[float], list[float]]:
    return [x[0], x[1], x[1], x[0], x[0]], [y[0], y[0], y[1], y[1], y[0]]


def _rows(curve: _Curve, title: str, caveat: str | None) -> pd.DataFrame:
    fit = curve.fit
    rows = pd.DataFrame({"series": curve.name, "q": fit.grid, "pjsd": fit.distances, "baseline": fit.baseline})
    extras = {"panel": title or None, "pjsd_as_recorded": curve.recorded and curve.recorded.distances, "caveat": caveat}
    return rows.assign(**{column: value for column, value in extras.items() if value is not None})
