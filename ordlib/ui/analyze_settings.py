"""The settings of the Analyze page, each declared once. The seed is `settings.SEED`.

Keys, tokens and defaults are a promise: a saved link must keep opening on the same numbers.
"""

from dataclasses import replace

from ordlib.data.examples import EXAMPLES
from ordlib.ui.setting_types import Choice, Choices, Day, Flag, Text, Whole
from ordlib.ui.settings import DIM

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
KIND = Choice(
    "kind",
    "Kind",
    "auto",
    {"auto": "As detected", "prices": "Prices", "levels": "Levels", "steps": "Steps"},
    help="What a step is: the log return of prices, the difference of levels, or, for steps, the value itself.",
)
START = Day("start", "From", None)
END = Day("end", "To", None)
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
# What was set for one source would silently misread the data of another.
OF_THE_DATA = (SERIES, COLUMN, KIND, START, END, SPLIT, PERIODS, AGAINST)
SKIP_GAPS = Flag(
    "skip_gaps", "Skip gaps", False, help="Leave out the steps that span missing rows, or a night in intraday bars."
)
METHOD = Choice(
    "method",
    "Method",
    "pooled",
    {"pooled": "Pooled", "paper": "The paper's"},
    help="Pooled compares many shuffles of the steps with theory. The paper compares one shuffle with simulations.",
)
# Keys of their own: one has another default, and the other another range.
FIGURE_METHOD = replace(METHOD, key="figure_method", default="paper")
FIT_DIM = Whole("fit_d", DIM.label, 4, 4, 6)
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
