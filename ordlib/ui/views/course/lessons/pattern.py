"""A pattern keeps the order and forgets the sizes."""

from dataclasses import replace

from ordlib.charts import thumbnails
from ordlib.charts.chart import DATA
from ordlib.checks import InputError
from ordlib.ui import teaching_settings as settings
from ordlib.ui.typed_numbers import readings
from ordlib.ui.views.course import Attempt, Lesson, Prediction
from ordlib.ui.views.sliding_window import sliding_window

NUMBERS = (4, 9, 7, 2, 5, 12, 6, 3, 8, 10)
_DRAGGED = replace(settings.NUMBERS, key="try_numbers", default="")


def _exhibit(attempt: Attempt) -> None:
    try:
        numbers = readings(attempt.value(_DRAGGED)).get("between", [])
    except InputError:
        numbers = []
    if len(numbers) != len(NUMBERS):
        numbers = list(map(float, NUMBERS))
    sliding_window(_DRAGGED, numbers, height=510, locked=attempt.locked)


LESSON = Lesson(
    "pattern",
    "What is a pattern?",
    3,
    setup="A window slides along ten numbers and **ranks** three at a time: 0 for the lowest, 2 for the highest. "
    "So 4, 9, 7 becomes **021**. That is a **pattern**. Each window adds a brick to its pattern's bar.",
    question="The 12 is the largest number. If it grew much larger, how many bricks would change bars?",
    predictions=(
        Prediction("None", "The highest point stays the highest, so no rank changes.", right=True),
        Prediction("One", "Not even one: the 12 already has the top rank, and there is none higher."),
        Prediction("Three: one for each window that holds it", "In all three windows it stays on top."),
    ),
    task="Drag the 12 as high as it goes. Then drag it down past its neighbors.",
    explanation="A pattern keeps the **order** of the numbers and forgets their sizes. A brick moves only when one "
    "point passes another in its window. So a wild value or a change of units hardly disturbs the bars. It seems "
    "that patterns can say nothing about sizes. This course shows how they can.",
    controls=(_DRAGGED,),
    exhibit=_exhibit,
    thumbnail=lambda: thumbnails.line(NUMBERS, DATA, dotted=True),
)
