"""In a walk, ranking the points compares the steps."""

import numpy as np

from ordlib.charts import thumbnails
from ordlib.charts.histogram_layout import HistogramLayout
from ordlib.laws import QGaussian
from ordlib.patterns import pattern_distribution
from ordlib.ui import jobs
from ordlib.ui.live import Picture
from ordlib.ui.live.histogram import histogram_look
from ordlib.ui.live.step_pictures import STRETCH
from ordlib.ui.setting_types import Choice
from ordlib.ui.views.course import Attempt, Lesson, Prediction
from ordlib.ui.views.course.exhibits import stacked, stretch_of

_SUMMED = Choice("try_sum", "Count the patterns of", "steps", {"steps": "The steps", "walk": "Their running total"})


@jobs.shared("Counting patterns")
def _pictures(summed: bool) -> tuple[Picture, Picture]:
    """Gaussian steps or their running total, and the histogram of its patterns of three."""
    steps, layout = QGaussian(1).sample(100_000, seed=0), HistogramLayout(3)
    values = steps.cumsum() if summed else steps
    title = f"The walk's first {STRETCH} points" if summed else f"The first {STRETCH} of {steps.size:,} steps"
    bars = pattern_distribution(values, 3).probabilities
    theory = layout.gaussian if summed else np.full(6, 1 / 6)
    level = [1 / 4, "1/4"] if summed else [1 / 6, "1/6"]
    look = histogram_look(layout, pinned=False, ghost=False, level=level, title="How common each pattern is")
    table = layout.table("Simulation", bars, theory, None, look["fixed"])
    counted = Picture("histogram", "histogram", look["title"], look, None, {"bars": bars, "theory": theory}, table)
    return stretch_of(values, "walk", title, joined=summed), counted


def _exhibit(attempt: Attempt) -> None:
    stacked(_pictures(attempt.value(_SUMMED) == "walk"), (150, 300))


LESSON = Lesson(
    "walk",
    "From steps to a walk",
    4,
    setup="These numbers are random, each drawn afresh from a bell curve. Call them **steps**. Their six patterns "
    "are equally common. Their running total is a **walk**, as a price is the total of its daily changes.",
    question="Which patterns will be the most common in the walk?",
    predictions=(
        Prediction("None: all six stay equal", "That holds for the steps. A walk's points build on each other."),
        Prediction("The four that turn, such as 021", "Half of all windows turn, but four patterns share them."),
        Prediction("The two straight ones, 012 and 210", "Each is twice as common as any other.", right=True),
    ),
    task="Switch to the running total. Point at a bar to see where its pattern occurs.",
    explanation="Three points of a walk are joined by two steps. Like two coins, they go up-up, down-down, "
    "up-down or down-up, each **1/4** of the time. Up-up is always 012. But up-down is 021 or 120, depending "
    "on **which step is larger**, so those get 1/8 each. In a walk, the order of the points compares the sizes of "
    "the steps. The orange marks are these exact values: **theory**.",
    controls=(_SUMMED,),
    exhibit=_exhibit,
    thumbnail=lambda: thumbnails.line(QGaussian(1).sample(120, seed=0).cumsum()),
)
