"""A plain count needs about 10,000 steps to tell q = 1 from q = 1.5."""

from dataclasses import replace

from ordlib.charts import thumbnails
from ordlib.charts.chart import Chart
from ordlib.charts.lesson_charts import rows_of_walks
from ordlib.checks import generator
from ordlib.laws import QGaussian
from ordlib.patterns import PatternDistribution
from ordlib.progress import tracked
from ordlib.theory import theoretical_distribution
from ordlib.ui import jobs
from ordlib.ui import teaching_settings as settings
from ordlib.ui.setting_types import Choice
from ordlib.ui.views.course import Attempt, Lesson, Prediction
from ordlib.ui.views.course.exhibits import stacked
from ordlib.walks import walk_distribution

_RIVAL_QS = (1.0, 1.5)
_WALKS = 40
_LENGTH = Choice(
    "try_length", "Steps in a walk", "250", {str(count): f"{count:,}" for count in (250, 500, 2_000, 10_000, 100_000)}
)
_SEED = replace(settings.SEED, key="try_seed")


def rising_share(found: PatternDistribution) -> float:
    """Return the total share of the six patterns in which one step outweighs the other two."""
    return sum(found[label] for label in ("0321", "1230", "2103", "3012", "2301", "1032"))


def rising_shares(length: int, seed: int) -> dict[float, list[float]]:
    """Simulate walks at each of the two q, and return the `rising_share` of each."""
    random = generator(seed)
    return {
        q: [rising_share(walk_distribution(QGaussian(q).sample(length, seed=random))) for _ in tracked(range(_WALKS))]
        for q in tracked(_RIVAL_QS)
    }


@jobs.shared("Simulating the walks")
def _rows(length: int, seed: int) -> Chart:
    truths = [rising_share(theoretical_distribution(QGaussian(q))) for q in _RIVAL_QS]
    return rows_of_walks(rising_shares(length, seed), truths, length, height=440)


def _exhibit(attempt: Attempt) -> None:
    stacked([_rows(int(attempt.value(_LENGTH)), attempt.value(_SEED))], [440])


LESSON = Lesson(
    "short",
    "How much data?",
    4,
    setup="Each dot is one simulated walk, placed by how often it shows the six patterns that grow with q. One row "
    "has q = 1, the other q = 1.5. With 250 steps, a year of daily prices, chance mixes the rows up.",
    question="How many steps does it take before the two rows hardly overlap?",
    predictions=(
        Prediction("About 500", "At 500 most walks could belong to either row."),
        Prediction("About 2,000", "At 2,000 many walks could still belong to either row."),
        Prediction("About 10,000", "That is 40 years of daily prices.", right=True),
    ),
    task="Lengthen the walks until the rows come apart. Draw again to see what is luck.",
    explanation="The true shares are close: 16% and 18%. Chance scatters a walk around its share, and **four times "
    "the steps only halve the scatter**. Shuffling the steps and counting again, many times over, gets more out of "
    "the same data. Even so, never trust a q without its **interval**: the range that chance leaves open.",
    controls=(_LENGTH, _SEED),
    exhibit=_exhibit,
    thumbnail=lambda: thumbnails.rows_of_dots(*rising_shares(250, 0).values()),
)
