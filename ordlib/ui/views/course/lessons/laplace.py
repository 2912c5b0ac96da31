"""A sharp peak passes for a heavy tail."""

from dataclasses import replace

from ordlib.charts import thumbnails
from ordlib.laws import Laplace
from ordlib.teaching.experiment import Experiment
from ordlib.theory import theoretical_distribution
from ordlib.ui.live.step_pictures import density_picture
from ordlib.ui.views.course import Attempt, Lesson, Prediction
from ordlib.ui.views.course.exhibits import TRY_Q, stacked, to_match


def _exhibit(attempt: Attempt) -> None:
    q = attempt.value(TRY_Q)
    density = density_picture(Experiment("qgaussian", q, 4))
    # Laplace takes the place of the Gaussian as the curve to compare with.
    laplace = Laplace().pdf(density.look["places"])
    look = density.look | {"gaussian": laplace.round(5), "referenceName": "Laplace", "title": "The law at your q"}
    laws = replace(density, look=look, table={**density.table, "laplace": laplace})
    stacked((laws, to_match(theoretical_distribution(Laplace()), q, "Laplace")), (190, 260))


LESSON = Lesson(
    "laplace",
    "A different law",
    4,
    setup="The green curve is the **Laplace** law, which no q gives. Its peak is sharp, so many steps are tiny. "
    "Its tails die out fast, so giants are rare. The green bars are its walk's exact patterns, magnified.",
    question="Will some q put the marks on its bars all the same?",
    predictions=(
        Prediction("Yes, a q well above 1", "Near q = 1.65 every mark fits.", right=True),
        Prediction("Yes, a q near 1, since giants are rare", "It fits near 1.65, as if it were full of giants."),
        Prediction("No, since the law is different", "Four points cannot tell: near q = 1.65 every mark fits."),
    ),
    task="Drag q, and look for a match. Then compare the two laws.",
    explanation="One step can outweigh two because it is huge, or because **the other two are tiny**. Patterns of "
    "four cannot tell which, so a sharp peak passes for a heavy tail. A good match does not prove the law. "
    "Patterns of six points do tell these two apart, and Analyze's Law tab uses them to check.",
    controls=(TRY_Q,),
    exhibit=_exhibit,
    thumbnail=lambda: thumbnails.density(Laplace()),
)
