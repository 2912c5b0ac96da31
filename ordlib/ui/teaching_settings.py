"""The settings of every page but Analyze, each declared once. docs/app.md lists them."""

from dataclasses import replace

from ordlib.laws import MAX_Q, MIN_Q
from ordlib.patterns import labels
from ordlib.ui.setting_types import Choice, Real, Stops, Text, Whole

Q = Real("q", "q, how heavy the tails are", 1.5, MIN_Q, MAX_Q, 0.05, help=(
    "Steps are bounded below q = 1, Gaussian at 1, and heavy-tailed above. "
    "The variance ends at q = 5/3, and the mean at q = 2."
))  # fmt: skip
DIM = Whole("d", "D, points in a pattern", 4, 3, 6)
CENTERING = Choice(
    "centering",
    "Centering",
    "median",
    {"mean": "mean", "median": "median", "none": "none"},
    help="What is subtracted from every step before the steps are summed.",
)
LAW = Choice(
    "law",
    "Law of the steps",
    "qgaussian",
    {"qgaussian": "q-Gaussian", "skewed": "Skewed q-Gaussian", "laplace": "Laplace", "uniform": "Uniform"},
)
# The ranges keep the largest simulation to about a second, and its longest window inside its shortest walk.
LENGTH = Stops(
    "length",
    "Steps in a run",
    100_000,
    (250, 500, 1_000, 2_000, 5_000, 10_000, 20_000, 50_000, 100_000, 200_000, 500_000, 1_000_000),
)
RUNS = Whole("runs", "Runs", 20, 2, 40)
DELAY = Whole("delay", "Delay τ, steps between a pattern's points", 1, 1, 30)
SEED = Whole("seed", "Seed of the random numbers", 0, 0, 999_999)
SIMULATE_VIEW = Choice(
    "view",
    "View",
    "histogram",
    {"histogram": "Histogram", "magnified": "Magnified", "seven": "Several q at once", "curves": "Curves over q"},
)

CENTERING_VIEW = Choice(
    "compare",
    "View",
    "skewed",
    {"skewed": "Skewed law", "symmetric": "Symmetric law", "curves": "Curves over q"},
)
# A key of its own, because its range is not Q's.
Q_WITHOUT_MEAN = Real("q_heavy", Q.label, 2.3, 1.5, MAX_Q, 0.05, help=Q.help)

SCREEN = Choice(
    "screen", "Screen", "patterns", {"patterns": "1 · Patterns", "walk": "2 · The walk", "why": "3 · Why it works"}
)
NUMBERS = Text("numbers", "Numbers: type or paste your own", "2 6 9 13 8 15 1 18 3 21", 1_500)
COMMAS = Choice(
    "commas",
    "A comma inside a number",
    "auto",
    {"auto": "As detected", "decimal": "1,5 is 1.5", "thousands": "1,200 is 1200", "between": "1,5 is two numbers"},
)
WINDOW_DIM = Whole("window_d", DIM.label, 3, 2, 4)
WINDOW_DELAY = Whole("window_delay", "Delay τ, their spacing", 1, 1, 3)
PATTERN = Choice("pattern", "Pattern", "0321", {label: label for label in labels(4)})
OTHER_PATTERN = Choice("other", "Another pattern", "0231", PATTERN.options)

MYSTERY = Whole("mystery", "Mystery number", 1, 1, 999_999)
GUESS = Real("guess", "Your guess of q", 1.0, MIN_Q, MAX_Q, 0.05)
LESSONS_VIEW = Choice("activity", "View", "lessons", {"lessons": "Lessons and figures", "mystery": "Mystery sample"})
# The token of a lesson, or of one of the paper's figures.
LESSON = Text("lesson", "Lesson", "", 40)

TOPIC = Choice(
    "topic",
    "Topic",
    "estimators",
    {
        "estimators": "Estimating q",
        "laws": "Naming the law",
        "impostors": "Impostors",
        "formulas": "Formulas",
        "limits": "Limits",
    },
)
TRUE_Q = Real("true_q", "True q", 1.5, MIN_Q, MAX_Q, 0.05, help=Q.help)
SAMPLE_LENGTH = Stops("sample", "Steps in a sample", 5_000, (250, 500, 1_000, 2_000, 5_000, 10_000, 20_000))
OUTLIERS = Stops(
    "outliers",
    "Outliers, in percent",
    0,
    (0, 0.1, 0.5, 1, 2, 5, 10),
    help="The share of the steps that is replaced by wild values, as by faults in the data. They lie 50 to 200 "
    "interquartile ranges from the center, and there is at least one.",
)
# A key of its own: this race always shows the clean steps too, so it has no 0.
LAW_OUTLIERS = replace(OUTLIERS, key="law_outliers", default=0.5, stops=OUTLIERS.stops[1:])
IMPOSTOR = Choice(
    "impostor",
    "Impostor",
    "laplace",
    {"laplace": "Laplace", "ticks": "Ticks", "times": "Uneven times", "skew": "Skew"},
)
