"""The course, from what a pattern is to why a market's tail is heavy. Each file here holds one `LESSON`.

It is written for a student who has never heard of q: each word is explained in the lesson that first uses it. Nothing
that is shown before the prediction, titles and thumbnails included, gives the answer away.
"""

from importlib import import_module

from ordlib.ui.setting_types import Choice
from ordlib.ui.views.course import Lesson

_FILES = "pattern walk tails blind twelve big_step false_trend short secret_q sums laplace market volatility"
COURSE: tuple[Lesson, ...] = tuple(import_module(f"{__name__}.{name}").LESSON for name in _FILES.split())
LESSONS = {lesson.token: lesson for lesson in COURSE}
MINUTES = sum(lesson.minutes for lesson in COURSE)
CHOSEN = Choice("lesson", "Lesson", "", {"": "All lessons"} | {lesson.token: lesson.title for lesson in COURSE})
