"""Patterns of three points are the same for every symmetric law."""

from ordlib.charts import thumbnails
from ordlib.charts.histogram_layout import HistogramLayout
from ordlib.teaching.experiment import Experiment
from ordlib.ui.live.step_pictures import walk_picture
from ordlib.ui.views.course import Attempt, Lesson, Prediction
from ordlib.ui.views.course.exhibits import TRY_Q, histogram, stacked


def _exhibit(attempt: Attempt) -> None:
    tried = Experiment("qgaussian", attempt.value(TRY_Q), 3)
    stacked((walk_picture(tried), histogram(tried, HistogramLayout(3), ghost=False)), (150, 300))


LESSON = Lesson(
    "blind",
    "Patterns of three points",
    3,
    setup="The blue bars count patterns of three points in long simulated walks. The orange marks are theory: "
    "what an endless walk would give. You have seen how much q changes the walk.",
    question="What will the bars do as q goes from 1 to 2.5?",
    predictions=(
        Prediction("012 and 210 will grow", "A giant leap is still only one step up or down."),
        Prediction("The four that turn will grow", "A turn needs a change of direction, and q has no say in that."),
        Prediction("Nothing", "The walk changes beyond recognition, and the bars only tremble.", right=True),
    ),
    task="Drag q from end to end. Watch the walk, and then the bars.",
    explanation="Two steps raise only two questions. Is each up or down? That is a coin toss. Which is larger? "
    "Both come from the same law, so that is a coin toss too. This holds for **every symmetric law**: one in "
    "which a step is as likely down as up by the same amount. Three points cannot see q.",
    controls=(TRY_Q,),
    exhibit=_exhibit,
    thumbnail=lambda: thumbnails.patterns("012", "021", "201"),
)
