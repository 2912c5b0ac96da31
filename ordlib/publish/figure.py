"""The figures of an analysis for print: one journal column wide, with the caption beneath."""

import io
import threading
import warnings
from collections.abc import Sequence
from string import ascii_lowercase
from typing import TYPE_CHECKING, Any, Literal, TypeAlias, get_args

from ordlib.analysis import Analysis
from ordlib.charts.bell import bell_figure
from ordlib.charts.diagram import Diagram, Trace, symbol_spacing
from ordlib.charts.pjsd_figure import pjsd_figure
from ordlib.checks import InputError, require_choice
from ordlib.data.reading import unique_names
from ordlib.publish.facts import labels_for

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

Format: TypeAlias = Literal["pdf", "svg", "png"]
View: TypeAlias = Literal["density"] | None

# In inches. The width is 8.5 cm, the column of the AIP and APS journals.
_WIDTH, _ALL_PANELS, _LOWEST_PANEL, _TALLEST_PANEL, _X_AXIS = 3.35, 3.4, 0.8, 2.0, 0.55
# In letters of the legend.
_LINE_LENGTH = 74
# Points in print for each pixel on a screen.
_SCALE = 0.5
_SYMBOLS = {"diamond": "D", "square": "s", "triangle-up": "^", "triangle-down": "v", "x": "X", "cross": "P"}
_DASHES = {"solid": (), "dot": (1, 1.5), "dash": (4, 2), "longdash": (8, 2), "dashdot": (4, 2, 1, 2)}
_DASHES |= {"longdashdot": (8, 2, 1, 2)}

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
    "legend.fontsize": 7.5,
    "legend.frameon": False,
    "legend.columnspacing": 1,
    "legend.handletextpad": 0.4,
    "legend.labelspacing": 0.2,
    # Many publishers refuse the default, Type 3 fonts.
    "pdf.fonttype": 42,
    "svg.hashsalt": "ordlib",
}
# Without a date, equal analyses give equal files.
_UNDATED: dict[str, dict[str, Any]] = {"pdf": {"CreationDate": None}, "svg": {"Date": None}, "png": {}}
# matplotlib's settings belong to the whole process.
_lock = threading.Lock()


def print_figure(
    *analyses: Analysis,
    names: Sequence[str] | None = None,
    panels: Sequence[str] | None = None,
    format: Format = "pdf",
    view: View = None,
) -> bytes:
    """Draw each series' PJSD against q for print, 8.5 cm wide, with the caption beneath.

    The curves differ in symbol and dash as well as in color, so the figure also reads in gray.

    Parameters
    ----------
    *analyses : Analysis
        A figure holds twelve curves, and a panel six. The caption names the series that are not drawn.
    names : list of str, optional
        One for each analysis, in place of the series' own. A name with letters that the fonts lack, such as
        Japanese, gives a warning and is printed as "Series 1", "Series 2" and so on.
    panels : list of str, optional
        A title for each analysis. Those with one title share a panel, and all panels share their axes. By default
        the names are grouped by the words they start with: "gold 1h", "gold 1d", "oil 1h", "oil 1d" give two panels.
    format : {"pdf", "svg", "png"}
        LaTeX takes a PDF. A PNG has 600 dots to the inch.
    view : {None, "density"}
        "density" draws the steps of one analysis under a bell curve instead.

    Returns
    -------
    bytes
        The content of the file.

    Examples
    --------
    >>> import ordlib
    >>> analysis = ordlib.analyze(ordlib.QGaussian(1.5).sample(500, seed=1), kind="steps")
    >>> print_figure(analysis, names=["Simulated"])[:4]
    b'%PDF'
    """
    names = _printable(labels_for(analyses, names), "Series")
    panels = None if panels is None else _printable(labels_for(analyses, panels, "panels"), "Panel")
    return printed(_diagram(analyses, names, panels, view), format)


def figure_caption(
    *analyses: Analysis, names: Sequence[str] | None = None, panels: Sequence[str] | None = None, view: View = None
) -> str:
    """Give the caption of `print_figure` as text: the method, and each series' dates, q, corrections and caveat.

    Parameters
    ----------
    *analyses, names, panels, view
        As in `print_figure`.

    Returns
    -------
    str
        Plain text, with a line for each series.

    Examples
    --------
    >>> import ordlib
    >>> analysis = ordlib.analyze(ordlib.QGaussian(1.5).sample(500, seed=1), kind="steps")
    >>> "Simulated: 500 values" in figure_caption(analysis, names=["Simulated"])
    True
    """
    panels = None if panels is None else labels_for(analyses, panels, "panels")
    return _diagram(analyses, labels_for(analyses, names), panels, view).caption


def _diagram(analyses: Sequence[Analysis], names: list[str], panels: list[str] | None, view: View) -> Diagram:
    if view is None:
        return pjsd_figure(dict(zip(unique_names(names), analyses, strict=True)), panels)
    require_choice(view, "view", ["density"])
    if analyses[1:]:
        raise InputError('view="density" is for one analysis, since each series has its own scale.')
    return bell_figure(analyses[0], names[0])


def printed(diagram: Diagram, format: Format = "pdf") -> bytes:
    import matplotlib

    require_choice(format, "format", get_args(Format))
    file = io.BytesIO()
    # The caller's own style may be dark, or set all text with TeX.
    defaults: dict[Any, Any] = {key: value for key, value in matplotlib.rcParamsDefault.items() if key != "backend"}
    with _lock, matplotlib.rc_context(defaults | _STYLE):
        _drawn(diagram).savefig(file, format=format, dpi=600, metadata=_UNDATED[format])
    return file.getvalue()


def _drawn(diagram: Diagram) -> "Figure":
    from matplotlib.figure import Figure
    from matplotlib.ticker import PercentFormatter

    count = len(diagram.panels)
    figure = Figure((_WIDTH, _WIDTH), dpi=600, layout="constrained")
    rows = figure.subplots(count, sharex=True, sharey=True, squeeze=False)[:, 0]
    entries: dict[str, Any] = {}
    for letter, axes, panel in zip(ascii_lowercase, rows, diagram.panels, strict=False):
        for trace in panel.traces:
            entries.setdefault(_plain(trace.name), _draw(axes, trace))
        for label in panel.labels:
            axes.text(label.x, label.y, _plain(label.text), ha="center", va="bottom", fontsize=8)
        if panel.title:
            axes.set_title(f"({letter}) {_plain(panel.title)}", loc="left", fontsize=8.5, pad=3)
        axes.set(ylabel=diagram.y.title, yscale="log" if diagram.y.log else "linear", ylim=diagram.y.span)
    if diagram.x.ticks:
        rows[-1].set_xticks(list(diagram.x.ticks), diagram.x.ticks.values(), linespacing=1)
    elif diagram.x.percent:
        rows[-1].xaxis.set_major_formatter(PercentFormatter(1))
    rows[-1].set(xlim=diagram.x.span, xlabel=_plain(diagram.x.title))

    entries.pop("", None)
    widths = sorted(map(len, entries), reverse=True)
    # An entry's symbol is as wide as eight letters.
    columns = next((number for number in (4, 3, 2) if sum(widths[:number]) + 8 * number <= _LINE_LENGTH), 1)
    legend = figure.legend(entries.values(), entries, loc="outside upper center", ncols=columns)
    text = _plain(diagram.caption).replace(" = ", "\N{NO-BREAK SPACE}=\N{NO-BREAK SPACE}")
    caption = figure.supxlabel(text, x=0.01, ha="left", fontsize=7.5, linespacing=1.15, wrap=True)
    texts = (legend.get_window_extent().height + caption.get_window_extent().height) / figure.dpi
    figure.set_figheight(count * min(max(_ALL_PANELS / count, _LOWEST_PANEL), _TALLEST_PANEL) + _X_AXIS + texts)
    return figure


def _draw(axes: "Axes", trace: Trace) -> Any:
    looks: dict[str, Any] = {"color": trace.color, "alpha": trace.opacity, "linewidth": _SCALE * trace.width}
    if trace.filled:
        return axes.fill(trace.x, trace.y, **looks)[0]
    if trace.symbol:
        looks |= {"marker": _SYMBOLS.get(trace.symbol, "o"), "markersize": _SCALE * trace.size}
        looks |= {"markevery": symbol_spacing(trace), "markeredgewidth": 0}
    if trace.symbol == "circle-open":
        looks |= {"fillstyle": "none", "markeredgewidth": 1, "clip_on": False}
    return axes.plot(trace.x, trace.y, dashes=_DASHES[trace.dash], **looks)[0]


def _plain(text: str) -> str:
    """matplotlib would read what stands between two dollar signs as a formula."""
    return text.replace("$", r"\$")


def _printable(names: list[str], word: str) -> list[str]:
    """Equal names get equal numbers, so that they still share a panel."""
    distinct = enumerate(dict.fromkeys(names), start=1)
    replaced = {name: f"{word} {number}" for number, name in distinct if not is_printable(name)}
    for name, plain in replaced.items():
        warnings.warn(f'The fonts lack letters of "{name}", so it is printed as "{plain}".', stacklevel=3)
    return [replaced.get(name, name) for name in names]


def is_printable(name: str) -> bool:
    """Whether the fonts have all its letters."""
    if name.isascii():
        return True
    from matplotlib.font_manager import findfont, get_font

    fonts = [get_font(findfont(family)) for family in _FONTS]
    return all(any(font.get_char_index(ord(letter)) for font in fonts) for letter in name)
