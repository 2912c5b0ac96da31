"""The settings of the Analyze page, each declared once. Those that are arguments of `analyze` follow from its OPTIONS.

Keys, tokens and defaults are a promise: a saved link must keep opening on the same numbers.
"""

from dataclasses import replace
from typing import Any

from ordlib.analysis.settings import OPTIONS, Option
from ordlib.data.examples import EXAMPLES
from ordlib.ui.setting_types import Choice, Choices, Day, Flag, Setting, Text, Whole

_LONGEST_TEXT = 100


def _in_a_link(name: str, option: Option) -> Setting[Any]:
    key, label, default = option.key or name, option.label, option.default
    if option.form == "choice":
        unset = {"auto": "As detected"} if default is None else {}
        return Choice(key, label, default or "auto", {**unset, **option.choices}, help=option.help)
    if option.form == "whole":
        return Whole(key, label, default, *option.bounds, help=option.help)
    if option.form == "flag":
        return Flag(key, label, default, help=option.help)
    if option.form == "day":
        return Day(key, label, default, help=option.help)
    return Text(key, label, default or "", _LONGEST_TEXT, help=option.help)


# By the name of the argument.
ARGUMENTS: dict[str, Any] = {name: _in_a_link(name, option) for name, option in OPTIONS.items()}
START: Day = ARGUMENTS["start"]
END: Day = ARGUMENTS["end"]
# A key of its own, since it has another default.
FIGURE_METHOD = replace(ARGUMENTS["method"], key="figure_method", default="paper")

SOURCE = Choice(
    "source",
    "Source",
    "examples",
    {"examples": "Examples", "upload": "Upload", "yahoo": "Yahoo", "figure5": "Figure 5"},
)
CHOSEN_EXAMPLES = Choices(
    "examples", "Examples: choose one or more", ("sp500",), {token: found.title for token, found in EXAMPLES.items()}
)
TICKERS = Text("tickers", "Tickers", "^GSPC", 300, help="Yahoo's symbols, with spaces or commas between them.")
BARS = Choice(
    "bars",
    "Bar size",
    "1d",
    {f"{minutes}m": f"{minutes} min" for minutes in (1, 2, 5, 15, 30, 60)}
    | {"1d": "1 day", "1wk": "1 week", "1mo": "1 month"},
)
# The data give it its options. A series goes by its number, so that no link tells what a file is called.
SERIES = Choice("series", "Series to judge", "1", {})
# For uploads these two are defaults, which a file's own settings overrule.
COLUMN = Text("column", "Column", "", 1_000)
KIND: Choice = ARGUMENTS["kind"]
# Where a way to compare does not suit the data, the next one that does is the default.
SPLIT = Choice("split", "Compare", "series", {"series": "The series", "year": "Year by year", "dates": "Your periods"})
PERIODS = Text(
    "periods",
    "Periods, or dates to cut at",
    "",
    600,
    help="Periods such as 2004-2006, 2008-2009. Or dates that each start a new period, such as 2008-09-15, 2012.",
)
AGAINST = Choice("against", "Against", "1", {})
# What was set for one series would silently misread another.
OF_THE_SERIES = (
    SPLIT,
    PERIODS,
    AGAINST,
    *(ARGUMENTS[name] for name, option in OPTIONS.items() if option.place == "study" and name != "kind"),
)
OF_THE_DATA = (SERIES, COLUMN, KIND, START, END, *OF_THE_SERIES)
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
