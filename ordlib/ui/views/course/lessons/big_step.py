"""The patterns that rise with q are those in which one step outweighs two."""

from ordlib.charts import thumbnails
from ordlib.charts.histogram_layout import HistogramLayout
from ordlib.charts.lesson_charts import patterns_with_steps
from ordlib.patterns import labels
from ordlib.teaching.experiment import Experiment
from ordlib.ui import jobs
from ordlib.ui.views.course import Attempt, Lesson, Prediction
from ordlib.ui.views.course.exhibits import TRY_Q, histogram, stacked

_RIVALS = ("0231", "0321")
_drawings = jobs.shared("Drawing")(patterns_with_steps)


def _exhibit(attempt: Attempt) -> None:
    order = [labels(4).index(label) for label in _RIVALS]
    bars = histogram(Experiment("qgaussian", attempt.value(TRY_Q), 4), HistogramLayout(4), order=order, span=[0, 0.045])
    stacked((_drawings(_RIVALS, height=140), bars), (140, 310))


LESSON = Lesson(
    "big-step",
    "Which bars rise?",
    3,
    setup="Here are two of the twelve that move. Both start lowest and end second lowest. In **0231** two steps go "
    "up, and one comes part of the way back. In **0321** one goes up, and two come part of the way back.",
    question="Which becomes more common as the tails grow heavier?",
    predictions=(
        Prediction("0231", "It falls: more often its step down outweighs both steps up, and ends lowest."),
        Prediction("0321", "It rises by exactly as much as 0231 falls.", right=True),
        Prediction("Both", "They trade: what 0321 gains, 0231 loses."),
    ),
    task="Drag q up to 2.5. Where do the two bars cross?",
    explanation="In 0321 the step up **outweighs the other two**. In 0231 the step down **must not**, though "
    "another step may: +100, +1, −2 will do. Heavy tails supply giants, so one of three steps outweighs the rest "
    "65% of the time at q = 1, and 93% at q = 2.5. The bars cross at 75%, near **q = 1.66**.",
    controls=(TRY_Q,),
    exhibit=_exhibit,
    thumbnail=lambda: thumbnails.patterns(*_RIVALS),
)
