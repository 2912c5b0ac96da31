"""A fit is the q whose theory is nearest."""

from ordlib.charts import thumbnails
from ordlib.charts.chart import DATA
from ordlib.laws import QGaussian
from ordlib.theory import theoretical_distribution
from ordlib.ui.views.course import Lesson, Prediction
from ordlib.ui.views.course.mystery import mystery_view


def _thumbnail() -> str:
    light, heavy = (theoretical_distribution(QGaussian(q)).probabilities for q in (1, 2))
    return thumbnails.bars(heavy - light, DATA)


LESSON = Lesson(
    "mystery",
    "Find the secret q",
    4,
    setup="Now work backward. The green bars come from 20,000 steps with a secret q, and are magnified: each shows "
    "its change since q = 1. The orange marks are theory for the q that you choose. You see no single step.",
    question="How close to the secret q can the bars alone bring you?",
    predictions=(
        Prediction("Within about 0.1", "With care, most tries land that close.", right=True),
        Prediction("Within about 0.5", "The bars are sharper than that: with care you get within 0.1."),
        Prediction("Not close: sizes are lost", "Comparisons of sizes survive, and they pin q to about 0.1."),
    ),
    task="Drag q until the marks sit on the bars, and press Reveal.",
    explanation="You have just **fitted** q. The computer does the same: for every q it measures the distance "
    "between bars and marks, and picks the q with the least. That distance is called the **PJSD**, and it is the "
    "curve on the Analyze page. Only the order of the walk's points was used.",
    exhibit=lambda attempt: mystery_view(attempt, in_lesson=True),
    thumbnail=_thumbnail,
)
