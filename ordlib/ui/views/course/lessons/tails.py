"""Heavy tails turn a walk into a few leaps."""

from ordlib.charts import thumbnails
from ordlib.laws import QGaussian
from ordlib.teaching.experiment import Experiment
from ordlib.ui.live.step_pictures import density_picture, walk_picture
from ordlib.ui.views.course import Attempt, Lesson, Prediction
from ordlib.ui.views.course.exhibits import TRY_Q, stacked


def _exhibit(attempt: Attempt) -> None:
    tried = Experiment("qgaussian", attempt.value(TRY_Q), 3)
    stacked((density_picture(tried), walk_picture(tried)), (210, 240))


LESSON = Lesson(
    "tails",
    "Meet q",
    4,
    setup="The curve shows how likely each size of step is: the steps' **law**. Its far ends are its **tails**. "
    "One number, **q**, sets their weight. At q = 1 the law is the bell curve, or **Gaussian**. A larger q lifts "
    "the tails a little above it.",
    question="What will the walk look like at q = 2.5?",
    predictions=(
        Prediction("Nearly flat, with a few giant leaps", "A few steps dwarf all the rest.", right=True),
        Prediction("More jagged all along", "Most steps stay ordinary. Beside a few giants they look flat."),
        Prediction("The same shape, only larger", "Not all steps grow alike: a few dwarf all the rest."),
    ),
    task="Drag q slowly from 1 to 2.5, and watch the walk. Then try a q below 1.",
    explanation="A slightly higher tail makes a huge difference. A step over ten times the typical size comes once "
    "in 65 billion steps at q = 1, and **once in 16** at q = 2. Such laws are called **heavy-tailed**. From q = 2 "
    "on, even the average step never settles: there is “no mean”. Below q = 1 steps have a largest possible size. "
    "Our goal is to read q from the patterns alone.",
    controls=(TRY_Q,),
    exhibit=_exhibit,
    thumbnail=lambda: thumbnails.density(QGaussian(2)),
)
