"""The settings of the Analyze and Method pages, each declared once. The seed is `settings.SEED`.

Keys, tokens and defaults are a promise: a saved link must keep opening on the same numbers.
"""

from dataclasses import replace

from ordlib.data.examples import EXAMPLES
from ordlib.laws import MAX_Q, MIN_Q
from ordlib.ui.setting_types import Choice, Choices, Day, Flag, Real, Stops, Text, Whole
from ordlib.ui.settings import DIM, Q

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
# The data give these two their options. A series goes by its number, so that no link tells what a file is called.
SERIES = Choice("series", "Series to judge", "1", {})
COLUMN = Choice("column", "Column", "", {"": "As detected"}, help="Read from every file that has it.")
KIND = Choice(
    "kind",
    "Kind",
    "auto",
    {"auto": "As detected", "prices": "Prices", "levels": "Levels", "steps": "Steps"},
    help="A step is the log return of prices, the difference of levels, or the value itself.",
)
START = Day("start", "From", None)
END = Day("end", "To", None)
# What was set for one source would silently misread the data of another.
OF_THE_DATA = (SERIES, COLUMN, KIND, START, END)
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
        "data": "Data and notes",
        "all": "All series",
        "patterns": "Patterns",
        "tests": "Shape and skew",
        "checks": "Cross-checks",
        "origins": "Origin of the tail",
        "downloads": "Downloads",
    },
)
MAGNIFIED = Flag("magnified", "Magnify: subtract the Gaussian walk", False)

TOPIC = Choice(
    "topic",
    "Topic",
    "estimators",
    {"estimators": "Estimators", "impostors": "Impostors", "formulas": "Formulas", "limits": "Limits"},
)
TRUE_Q = Real("true_q", "True q", 1.5, MIN_Q, MAX_Q, 0.05, help=Q.help)
SAMPLE_LENGTH = Stops("sample", "Steps in a sample", 5_000, (250, 500, 1_000, 2_000, 5_000, 10_000, 20_000))
OUTLIERS = Choice(
    "outliers",
    "Outliers",
    "0",
    {"0": "none"} | {percent: f"{percent}%" for percent in ("0.1", "0.5", "1", "2", "5", "10")},
    help="The share of the steps that is replaced by ±100 interquartile ranges, as by faults in the data.",
)
IMPOSTOR = Choice(
    "impostor",
    "Impostor",
    "laplace",
    {"laplace": "Laplace", "ticks": "Ticks", "times": "Uneven times", "skew": "Skew"},
)
