"""Subtracting the mean invents a trend, and the median does not."""

from dataclasses import replace

from ordlib.charts import thumbnails
from ordlib.charts.histogram_layout import HistogramLayout
from ordlib.laws import SkewedQGaussian
from ordlib.teaching.experiment import Experiment
from ordlib.ui.live.step_pictures import walk_picture
from ordlib.ui.setting_types import Choice
from ordlib.ui.views.course import Attempt, Lesson, Prediction
from ordlib.ui.views.course.exhibits import histogram, stacked

# The upward tail is heavy enough for the mean to mislead, and light enough for there to be a mean.
LOPSIDED_Q = 1.8
_CENTER = Choice(
    "try_centering", "Subtract from every step", "none", {"none": "Nothing", "mean": "The mean", "median": "The median"}
)


def _exhibit(attempt: Attempt) -> None:
    tried = Experiment("skewed", LOPSIDED_Q, 3, attempt.value(_CENTER))
    pictures = walk_picture(tried), histogram(tried, HistogramLayout(3, zoom_out=2.1), ghost=False)
    stacked([replace(picture, q=None, stops=None) for picture in pictures], (150, 300))


LESSON = Lesson(
    "false-trend",
    "Lopsided steps",
    4,
    setup="Real steps are often lopsided. These have a heavy tail only upward, so 012 (up-up) beats 210 "
    "(down-down). To remove such a drift we subtract a center from every step: their **mean** (the average), or "
    "their **median** (the middle one).",
    question="Which makes 012 and 210 equally common again?",
    predictions=(
        Prediction("The mean", "The mean overshoots: now 210 towers over 012."),
        Prediction("The median", "It puts both back at 1/4.", right=True),
        Prediction("Either one", "For a symmetric law they would agree. Here the mean overshoots."),
    ),
    task="Subtract the mean, and then the median. Compare the first bar with the last.",
    explanation="Rare giants pull the mean above most steps. Subtract it, and the walk slides down between leaps: "
    "**a trend that was not in the data**. Subtract the median, and exactly half the steps go up. The walk may "
    "still climb by its leaps, but up or down is a coin toss again. So we always subtract the median.",
    controls=(_CENTER,),
    exhibit=_exhibit,
    thumbnail=lambda: thumbnails.density(SkewedQGaussian(LOPSIDED_Q)),
)
