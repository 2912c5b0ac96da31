"""Twelve of the 24 patterns of four points move with q."""

from ordlib.charts import thumbnails
from ordlib.charts.histogram_layout import HistogramLayout
from ordlib.laws import QGaussian
from ordlib.teaching.experiment import Experiment
from ordlib.theory import theoretical_distribution
from ordlib.ui.setting_types import Flag
from ordlib.ui.views.course import Attempt, Lesson, Prediction
from ordlib.ui.views.course.exhibits import CHANGE, TRY_Q, histogram, stacked

_MAGNIFIED = Flag("try_magnified", "Magnify", False)


def _exhibit(attempt: Attempt) -> None:
    layout = HistogramLayout(4, attempt.value(_MAGNIFIED))
    axis = CHANGE if layout.magnified else layout.y_title
    # Marking the bars that symmetry fixes would give their number away.
    tried = Experiment("qgaussian", attempt.value(TRY_Q))
    stacked([histogram(tried, layout, pinned=attempt.explained, yTitle=axis)], [450])


LESSON = Lesson(
    "twelve",
    "Patterns of four points",
    4,
    setup="Make the window one point longer. Four points are joined by three steps, and can be ranked in "
    "**24** ways. Each has its bar, with its shape drawn beneath. The outlines mark where the bars stand at q = 1.",
    question="How many of the 24 bars will move with q?",
    predictions=(
        Prediction("None, as before", "The third step brings something new."),
        Prediction("Half of them", "Six rise, six fall, and twelve never move.", right=True),
        Prediction("All of them", "Twelve never move: coin tosses still settle those."),
    ),
    task="Drag q to 2.5. Then switch on Magnify, which shows only each bar's change since q = 1, and count.",
    explanation="Three steps raise a new question: is **one step larger than the other two together**? That is no "
    "coin toss. It depends on the law. Twelve patterns hinge on it, and they move with q. The other twelve never "
    "ask it, so symmetry fixes them: 0123 is up-up-up, always 1/8.",
    controls=(TRY_Q, _MAGNIFIED),
    exhibit=_exhibit,
    thumbnail=lambda: thumbnails.bars(theoretical_distribution(QGaussian(1)).probabilities),
)
