"""The settings of the Analyze page, each declared once. Those that are arguments of `analyze` follow from its OPTIONS.

A setting belongs to the visit or to one series, and the link holds both. How a file is read is kept with that file.
"""

from dataclasses import replace
from typing import Any

from ordlib.analysis.settings import OPTIONS, Option
from ordlib.data.examples import EXAMPLES
from ordlib.ui.setting_types import Choice, Choices, Flag, Setting, Text, Whole

AUTO = "auto"
_LONGEST_TEXT = 100


def _in_a_link(name: str, option: Option) -> Setting[Any]:
    key, label, default = option.key or name, option.label, option.default
    if option.form == "choice":
        unset = {AUTO: "As detected"} if default is None else {}
        return Choice(key, label, default or AUTO, {**unset, **option.choices}, help=option.help)
    if option.form == "flag":
        return Choice(key, label, AUTO, {AUTO: "As needed", "1": "Yes", "0": "No"}, help=option.help)
    if option.form == "whole" and option.place == "method":
        return Whole(key, label, default, *option.bounds, help=option.help)
    # Text is kept as it was typed, so that a refused value stays in its box beside the reason.
    return Text(key, label, "", _LONGEST_TEXT, help=option.help)


# By the name of the argument.
ARGUMENTS: dict[str, Any] = {name: _in_a_link(name, option) for name, option in OPTIONS.items()}

# The visit's settings.
SOURCE = Choice(
    "source",
    "Source",
    "examples",
    {"examples": "Examples", "upload": "Upload", "yahoo": "Yahoo", "figure5": "Figure 5"},
)
CHOSEN_EXAMPLES = Choices("examples", "Examples", ("sp500",), {token: found.title for token, found in EXAMPLES.items()})
TICKERS = Text("tickers", "Tickers", "^GSPC", 300, help="Yahoo's symbols, with spaces or commas between them.")
BARS = Choice(
    "bars",
    "Bar size",
    "1d",
    {f"{minutes}m": f"{minutes} min" for minutes in (1, 2, 5, 15, 30, 60)}
    | {"1d": "1 day", "1wk": "1 week", "1mo": "1 month"},
)
# A series' id, or its number in the list.
SERIES = Text("series", "Series to judge", "", _LONGEST_TEXT)
# For uploads that have this column, and no choice of their own.
COLUMN = Text("column", "Column", "", 1_000)
# A key of its own, since it has another default.
FIGURE_METHOD = replace(ARGUMENTS["method"], key="figure_method", default="paper")
PANELS = Flag("panels", "Group the curves into panels", True)
TAB = Choice(
    "tab",
    "Detail",
    "data",
    {
        "data": "Data",
        "all": "Compare",
        "patterns": "Patterns",
        "tests": "Law",
        "checks": "Tail",
        "origins": "Origin",
        "downloads": "Downloads",
    },
)
MAGNIFIED = Flag("magnified", "Magnify: subtract the Gaussian walk", False)
# The tokens are columns of `summarize`. Left empty, the data decide.
RANK = Choice(
    "rank",
    "Rank by",
    "",
    {"size": "Rare size", "fall": "Rare fall", "rise": "Rare rise", "bell": "Bell size", "tail": "Heaviest tail"}
    | {"q": "q", "low": "q at least", "high": "q at most", "steps": "Steps", "name": "Name", "listed": "As listed"},
)
# Only the link outlives a reload, so these two let the page say what was lost.
UPLOADED = Flag("uploaded", "The visit had files", False)
FETCHED = Choices("fetched", "The visit had fetched series", (), SOURCE.options)

# The settings of a series. views/analyze/series_settings.py gives each series keys of its own for them.
UNIT = Text("unit", "Unit", "", 20, help="The unit of the values, such as °C or m³/s, for sentences and axes.")
# Left empty, it is the first way that suits the data.
SPLIT = Choice("split", "Compare", "", {"series": "The series", "year": "Year by year", "dates": "Your periods"})
PERIODS = Text(
    "periods",
    "Periods, or dates to cut at",
    "",
    600,
    help="Periods such as 2004-2006, 2008-2009. Or dates that each start a new period, such as 2008-09-15, 2012.",
)
# A period's label, or its number in the list.
AGAINST = Text("against", "Against", "", _LONGEST_TEXT)
OF_A_SERIES: tuple[Setting[Any], ...] = (
    *(ARGUMENTS[name] for name, option in OPTIONS.items() if option.place != "method"),
    UNIT,
    SPLIT,
    PERIODS,
    AGAINST,
)
