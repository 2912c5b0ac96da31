"""The S&P 500 is far from Gaussian."""

from ordlib.analysis import Analysis, analyze
from ordlib.charts import thumbnails
from ordlib.charts.chart import DATA, Chart
from ordlib.charts.lesson_charts import daily_changes
from ordlib.data.examples import load_example
from ordlib.ui import jobs
from ordlib.ui.views.course import Attempt, Lesson, Prediction
from ordlib.ui.views.course.exhibits import TRY_Q, stacked, to_match

MARKET = "sp500"


@jobs.shared("Fitting")
def market() -> Analysis:
    """Analyze the S&P 500, as the Analyze page does."""
    return analyze(load_example(MARKET))


@jobs.shared("Drawing")
def market_days(height: int) -> Chart:
    return daily_changes(market(), market().steps, "The S&P 500's daily changes", name="daily-changes", height=height)


def _exhibit(attempt: Attempt) -> None:
    observed = market().fit.observed
    assert observed is not None
    stacked((market_days(150), to_match(observed, attempt.value(TRY_Q), "Data")), (150, 300))


def _facts() -> dict[str, float]:
    fit = market().fit
    assert fit.q is not None and fit.interval is not None
    return {"q": fit.q, "low": fit.interval[0], "high": fit.interval[1]}


LESSON = Lesson(
    "market",
    "A real market",
    4,
    setup="These steps are real: 20 years of daily changes in the **S&P 500**, an index of US stock prices. We "
    "shuffle them, so that only their sizes matter, subtract the median, sum them, and count the patterns. "
    "Textbook finance takes such steps to be Gaussian.",
    question="Which q will fit the market?",
    predictions=(
        Prediction("About 1, as in the textbook", "At q = 1 the marks lie flat, and the bars plainly do not."),
        Prediction("About 1.3: a little heavier", "At 1.3 the marks still fall short of the bars."),
        Prediction("About 1.7: much heavier", "The market is far from Gaussian.", right=True),
    ),
    task="Drag q until the marks are as near the bars as they can get. Real data never fit exactly.",
    explanation="The fit gives **q = {q:.2f}**, with an interval from {low:.2f} to {high:.2f}, so 1 is ruled out. "
    "But remember the last lesson: Laplace steps give nearly the same q. So all we know is that large and "
    "small days differ more than a bell curve allows. Why? For a clue, look at when the large days come.",
    facts=_facts,
    controls=(TRY_Q,),
    exhibit=_exhibit,
    thumbnail=lambda: thumbnails.line(load_example(MARKET).values[::20], DATA, width=1.5),
)
