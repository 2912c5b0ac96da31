"""The PJSD against q, drawn for print: black on white, one journal column wide.

The minima of real series lie within a line's width of each other, so each series gets a panel of its own. The panels
share the q axis, and need neither colors nor a legend of series.
"""

import io
import textwrap
import threading
import warnings
from collections.abc import Sequence
from dataclasses import dataclass
from string import ascii_lowercase
from typing import TYPE_CHECKING, Any, Literal, TypeAlias, get_args

import numpy as np

from ordlib.analysis import Analysis
from ordlib.checks import InputError, require_choice
from ordlib.inference.fit import QFit
from ordlib.progress import tracked
from ordlib.publish.facts import labels_for, q_cells
from ordlib.report.names import shortened

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

Format: TypeAlias = Literal["pdf", "svg", "png"]

# More would not fit on a page.
MOST_PANELS = 10
_MARKS = ("†", "‡", "§", "¶", "#", "††", "‡‡", "§§", "¶¶", "##")

# In inches. The width is 8.5 cm, the column of the AIP and APS journals.
_WIDTH, _LEFT, _RIGHT = 3.35, 0.52, 0.07
_LEGEND, _TITLE, _BOTTOM, _FOOTNOTE = 0.17, 0.26, 0.36, 0.13
_ALL_PANELS, _LOWEST_PANEL, _TALLEST_PANEL = 2.6, 0.55, 1.7
# How far the q axis reaches past the intervals and the Gaussian.
_MARGIN_IN_Q = 0.3
# In letters.
_FOOTNOTE_LENGTH = 68

_FONTS = ["STIXGeneral", "DejaVu Sans"]  # Both come with matplotlib.
_STYLE: dict[Any, Any] = {
    "font.family": _FONTS,
    "font.size": 8.5,
    "mathtext.fontset": "stix",
    "axes.linewidth": 0.6,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "xtick.major.width": 0.6,
    "ytick.major.width": 0.6,
    "ytick.major.size": 2.5,
    "xtick.direction": "in",
    # Many publishers refuse the default, Type 3 fonts.
    "pdf.fonttype": 42,
    "svg.hashsalt": "ordlib",
}
# Without a date, equal analyses give equal files.
_UNDATED: dict[str, dict[str, Any]] = {"pdf": {"CreationDate": None}, "svg": {"Date": None}, "png": {}}
# matplotlib's settings belong to the whole process.
_lock = threading.Lock()


@dataclass(frozen=True)
class _Panel:
    label: str
    fit: QFit
    baseline: float | None
    mark: str


def print_figure(*analyses: Analysis, names: Sequence[str] | None = None, format: Format = "pdf") -> bytes:
    """Each series' PJSD against q, with its minimum, interval and baseline, as the bytes of a file. Runs the tests.

    Args:
        analyses: The first ten that have a curve are drawn, and the figure says so if there are more.
        names: One for each analysis, in place of the series' own. A name with letters that the fonts lack, such as
            Japanese, gives a warning and is printed as "Series 1", "Series 2" and so on.
        format: "pdf", which LaTeX takes, "svg", or "png" at 600 dots to the inch.
    """
    require_choice(format, "format", get_args(Format))
    named = list(zip(labels_for(analyses, names), analyses, strict=True))
    drawable = [(label, analysis) for label, analysis in named if analysis.fit.grid.size]
    if not drawable:
        raise InputError(f"There is no curve to draw. {analyses[0].fit.reason}")
    panels = []
    marks: dict[str, str] = {}
    for number, (label, analysis) in enumerate(tracked(drawable[:MOST_PANELS]), start=1):
        if not is_printable(label):
            warnings.warn(f'The fonts lack letters of "{label}", so it is printed as "Series {number}".', stacklevel=2)
            label = f"Series {number}"
        mark = marks.setdefault(analysis.caveat, _MARKS[len(marks)]) if analysis.caveat else ""
        panels.append(_Panel(label, analysis.shown_fit, analysis.fit.baseline, mark))
    footnotes = [line for caveat, mark in marks.items() for line in textwrap.wrap(f"{mark} {caveat}", _FOOTNOTE_LENGTH)]
    if len(panels) < len(analyses):
        footnotes.append(f"{len(panels)} of {len(analyses):,} series are shown.")

    import matplotlib

    file = io.BytesIO()
    # The caller's own style may be dark, or set all text with TeX.
    defaults: dict[Any, Any] = {key: value for key, value in matplotlib.rcParamsDefault.items() if key != "backend"}
    with _lock, matplotlib.rc_context(defaults | _STYLE):
        _drawn(panels, footnotes).savefig(file, format=format, dpi=600, metadata=_UNDATED[format])
    return file.getvalue()


def _drawn(panels: list[_Panel], footnotes: list[str]) -> "Figure":
    from matplotlib.backends.backend_agg import FigureCanvasAgg
    from matplotlib.figure import Figure

    count = len(panels)
    tall = float(np.clip(_ALL_PANELS / count, _LOWEST_PANEL, _TALLEST_PANEL))
    bottom = _BOTTOM + _FOOTNOTE * len(footnotes)
    height = _LEGEND + count * (_TITLE + tall) + bottom
    figure = Figure((_WIDTH, height), dpi=600)
    FigureCanvasAgg(figure)
    grid = {"left": _LEFT / _WIDTH, "right": 1 - _RIGHT / _WIDTH, "hspace": _TITLE / tall}
    grid |= {"bottom": bottom / height, "top": 1 - (_LEGEND + _TITLE) / height}
    rows = figure.subplots(count, sharex=True, squeeze=False, gridspec_kw=grid)[:, 0]

    rows[-1].set(xlim=_span([panel.fit for panel in panels]), xlabel="$q$")
    rows[-1].xaxis.labelpad = 2
    dims = {panel.fit.dim for panel in panels}
    for letter, axes, panel in zip(ascii_lowercase, rows, panels, strict=False):
        axes.locator_params("y", nbins=3 if count > 2 else 5, steps=[1, 2, 5, 10])
        _draw_curve(axes, panel)
        _write_title(axes, panel, f"({letter}) " if count > 1 else "", with_dim=len(dims) > 1)

    title = f"PJSD, $D$ = {min(dims)}" if len(dims) == 1 else "PJSD"
    figure.text(0.01, (grid["bottom"] + grid["top"]) / 2, title, rotation=90, va="center")
    marks = {name: mark for axes in rows for mark, name in zip(*axes.get_legend_handles_labels(), strict=True)}
    spacing = {"handlelength": 1.5, "handletextpad": 0.4, "columnspacing": 1.1, "borderaxespad": 0.1}
    figure.legend(marks.values(), marks, loc="upper right", ncols=4, frameon=False, fontsize=8, **spacing)
    for line, footnote in enumerate(reversed(footnotes)):
        figure.text(0.01, (0.04 + line * _FOOTNOTE) / height, footnote, fontsize=7.5, parse_math=False)
    return figure


def _span(fits: list[QFit]) -> tuple[float, float]:
    """The surroundings of the minima and the Gaussian, or the whole range if no series has a q."""
    first, last = min(fit.grid[0] for fit in fits), max(fit.grid[-1] for fit in fits)
    marked = [q for fit in fits if fit.q is not None for q in (1, fit.q, *(fit.interval or ()))] or [first, last]
    return max(min(marked) - _MARGIN_IN_Q, first), min(max(marked) + _MARGIN_IN_Q, last)


def _draw_curve(axes: "Axes", panel: _Panel) -> None:
    fit, (low, high) = panel.fit, axes.get_xlim()
    # Each panel has its own height, or one series that fits badly would flatten all the others.
    axes.set_ylim(0, 1.05 * max(np.interp(np.linspace(low, high), fit.grid, fit.distances).max(), panel.baseline or 0))
    axes.plot(fit.grid, fit.distances, color="black", linewidth=1, zorder=3)
    if fit.q is not None:
        least = np.interp(fit.q, fit.grid, fit.distances)
        axes.plot(fit.q, least, "ko", markersize=4, markerfacecolor="white", clip_on=False, zorder=4, label="minimum")
    if fit.interval:
        axes.axvspan(*fit.interval, color="0.82", linewidth=0, label="95% interval")
    if panel.baseline is not None:
        axes.axhline(panel.baseline, color="black", linewidth=0.7, linestyle=(0, (1, 1.5)), label="baseline")
    axes.axvline(1, color="0.35", linewidth=0.6, linestyle=(0, (5, 3)), label="Gaussian")


def _write_title(axes: "Axes", panel: _Panel, letter: str, *, with_dim: bool) -> None:
    """The name at the left, cut to the room that the estimate at the right leaves."""
    q, interval = q_cells(panel.fit)
    estimate = "no $q$" if q is None else f"$q$ = {q}" + (f" ({interval})" if interval else "")
    estimate = (f"$D$ = {panel.fit.dim}, " if with_dim else "") + estimate + panel.mark
    place: dict[str, Any] = {"xycoords": "axes fraction", "xytext": (0, 3), "textcoords": "offset points"}
    right = axes.annotate(estimate, (1, 1), ha="right", **place)
    left = axes.annotate("", (0, 1), parse_math=False, **place)
    label = shortened(panel.label, 80)
    for length in range(len(label), 0, -1):
        left.set_text(letter + shortened(label, length))
        if left.get_window_extent().x1 < right.get_window_extent().x0 - 0.1 * axes.figure.dpi:
            break


def is_printable(name: str) -> bool:
    """Whether the fonts have all its letters."""
    if name.isascii():
        return True
    from matplotlib.font_manager import findfont, get_font

    fonts = [get_font(findfont(family)) for family in _FONTS]
    return all(any(font.get_char_index(ord(letter)) for font in fonts) for letter in name)
